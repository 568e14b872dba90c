"""What holds for every style of indicator, tried on seeded random ones."""

import asyncio
import math
from random import Random
from unittest.mock import patch

import pytest

from custom_components.led_driver.indicators.config import Style
from custom_components.led_driver.indicators.styles import Painter
from homeassistant.config_entries import ConfigEntryState, ConfigSubentry
from homeassistant.helpers import entity_registry as er, issue_registry as ir
from tests.forms import Flow

pytestmark = pytest.mark.parametrize("style", [x.value for x in Style])

RULES = [
    {"state": "on, 40", "rgb_color": "navy"},
    {"state": "'Off'", "brightness": 9.6, "effect": "Solid"},
    {"above": 20.5, "rgb_color": "amber", "effect": "Breathe slowly"},
    {"above": -3, "below": 0},
]
JUNK = [None, "", "x", -7, 1e308, math.nan, [], [None], [1, 2], [-1, 999, 0], {"a": []}]
ATTRIBUTES = [
    "brightness",
    "current_position",
    "device_class",
    "duration",
    "finishes_at",
    "hvac_action",
    "icon",
    "max",
    "min",
    "rgb_color",
    "unit_of_measurement",
]


def repairs(hass):
    return sorted(x.translation_key for x in ir.async_get(hass).issues.values())


def store(board, **data):
    """Add an indicator as a release, or damage, may have left it."""
    subentry = ConfigSubentry(
        data={"registry_ids": {}} | data,
        subentry_type="indicator",
        title="Stored",
        unique_id=None,
    )
    board.rig.hass.config_entries.async_add_subentry(board.entry, subentry)
    return subentry.subentry_id


async def remove(board, key):
    board.rig.hass.config_entries.async_remove_subentry(board.entry, key)
    await board.rig.settle()


@pytest.fixture
async def sign(rig):
    """A display on the first 40 of 48 pixels."""
    board = await rig.add("pixels", count=48, individual=True)
    board.key = await board.add("display", {"width": 8}, name="Sign", leds="1-40")
    return board


async def add_healthy(sign):
    """Add an indicator on the last pixel. Return what checks that it still works."""
    hass = sign.rig.hass
    await sign.add("indicator", entities=["switch.healthy"], leds="48")

    async def check():
        assert sign.entry.state is ConfigEntryState.LOADED
        for state in ("on", "off"):
            hass.states.async_set("switch.healthy", state)
            await sign.rig.settle()
            assert (48 in sign.colors()) == (state == "on")

    await check()
    return check


async def test_an_unchanged_form_changes_nothing(rig, hass, sign, style):
    random, registry = Random(style), er.async_get(hass)
    entities = [f"sensor.n{n}" for n in range(4)]

    def put(entity_id):
        known = [("unit_of_measurement", "%"), ("Tank", 30), ("tanks", 2)]
        attributes = dict(random.sample(known, random.randint(0, 3)))
        hass.states.async_set(entity_id, random.choice([-2, 7, 40]), attributes)

    async def add():
        chosen = random.sample(entities, random.randint(1, 3))
        hass.states.async_set(chosen[0], 40, {"Tank": 30, "unit_of_measurement": "%"})
        places = [{"light": sign.entity(sign.key)}, {"leds": "47-41"}]
        form = {"entities": chosen, "style": style}
        form |= places[style != "text" and random.random() < 0.4]
        if style == "rules" or random.random() < 0.4:
            form["rules"] = random.sample(RULES, 2)
        extras = [("attribute", "tank"), ("minimum", -9), ("from_zero", False)]
        await sign.add("indicator", **form, **dict(random.sample(extras, 2)))

    def disturb(place):
        entity_id = entities[place]
        hass.states.async_remove(entity_id)
        if not registry.async_get(entity_id):
            registry.async_get_or_create(
                "sensor", "test", entity_id, suggested_object_id=entity_id[7:]
            )
        elif random.random() < 0.3:
            registry.async_remove(entity_id)
        else:
            entities[place] += "x"
            registry.async_update_entity(entity_id, new_entity_id=entities[place])
        put(entities[place])

    def snapshot():
        subentries = [x.as_dict() for x in sign.entry.subentries.values()]
        return subentries, sign.light(), hass.states.async_all("switch")

    rules = [{"above": 1.0}]
    store(sign, entities=entities[:2], light=sign.key, style=style, rules=rules)
    for _ in range(4):
        await add()
        for place in random.choices(range(4), k=4):
            disturb(place)
            await rig.settle()
        keys = list(sign.entry.runtime_data.indicators)
        for key in keys:
            before = snapshot()
            flow = await Flow.subentry(hass, sign.entry, "indicator", key)
            assert (await flow.submit_as_shown()).outcome == "reconfigure_successful"
            await rig.settle()
            assert snapshot() == before
        if random.random() < 0.5:
            await remove(sign, random.choice(keys))


async def test_damaged_settings_stop_no_other(rig, hass, sign, patience, style):
    random, check = Random(style), await add_healthy(sign)
    hass.states.async_set("sensor.n", 5)
    good = {"entities": ["sensor.n"], "light": sign.key, "style": style}
    fields = [*good, "registry_ids", "rules", "attribute", "minimum", "maximum"]
    of_rules = ["state", "above", "rgb_color", "brightness", "effect"]
    damages = [
        *({x: random.choice(JUNK)} for x in fields),
        *({"rules": [{"below": 9, x: random.choice(JUNK)}]} for x in of_rules),
        {"light": None, "leds": random.choice(JUNK)},
    ]
    keys = [store(sign, **good | damage) for damage in damages]
    await check()
    await sign.reload()
    await check()
    issues = " ".join(x for _, x in ir.async_get(hass).issues)
    assert all(x in sign.entry.runtime_data.indicators or x in issues for x in keys)
    assert "indicator_unreadable" in repairs(hass)
    for key in keys:
        flow = await Flow.subentry(hass, sign.entry, "indicator", key)
        await flow.submit(**good | {"light": "light.sign", "rules": RULES})
        assert flow.outcome == "reconfigure_successful"
    await patience()
    assert repairs(hass) == []


async def test_odd_states_stop_no_other(rig, hass, sign, style):
    random, check = Random(style), await add_healthy(sign)
    domains = ["binary_sensor", "climate", "cover", "light", "sensor", "timer"]
    entities = [f"{x}.odd" for x in domains]
    for entity_id in entities:
        store(sign, entities=[entity_id], light=sign.key, style=style, rules=[])
    for _ in range(8):
        for entity_id in entities:
            attributes = {x: random.choice(JUNK) for x in random.sample(ATTRIBUTES, 6)}
            state = random.choice(["on", "active", "1e308", "5"])
            hass.states.async_set(entity_id, state, attributes)
        await check()
    hass.states.async_set("light.odd", "on", {"rgb_color": [1, 2]})
    hass.states.async_set("climate.odd", "heat", {"hvac_action": [None]})
    await sign.reload()
    await check()


async def test_a_failure_is_reported_until_it_ends(rig, hass, sign, patience, style):
    check = await add_healthy(sign)
    hass.states.async_set("sensor.bad", 5)
    paint = Painter.paint

    def fail(painter, reading, now):
        if reading.text == "5":
            raise RuntimeError("broken")
        return paint(painter, reading, now)

    with patch.object(Painter, "paint", fail):
        store(sign, entities=["sensor.bad"], light=sign.key, style=style)
        await sign.reload()
        await check()
        await rig.advance(3.36)
        assert len(sign.colors()) == 40
        await patience()
        (issue,) = ir.async_get(hass).issues.values()
        assert issue.translation_placeholders == {
            "name": "Stored",
            "entities": "`sensor.bad`",
            "detail": "RuntimeError: broken",
        }
        hass.states.async_set("sensor.bad", 6)
        await check()
        assert repairs(hass) == []


async def test_deleting_one_during_a_reload(rig, hass, matrix, caplog, style):
    board, random = await matrix(8), Random(style)
    hass.states.async_set("sensor.n", 5)
    data = {"entities": ["sensor.n"], "light": board.key, "style": style}
    keys = [store(board, **data) for _ in range(12)]
    await rig.settle()
    entries = hass.config_entries
    forward = entries.async_forward_entry_setups

    async def delete_all():
        while keys:
            entries.async_remove_subentry(board.entry, keys.pop())
            for _ in range(random.randint(0, 2)):
                await asyncio.sleep(0)

    async def forward_meanwhile(*arguments):
        await asyncio.gather(delete_all(), forward(*arguments))

    with patch.object(entries, "async_forward_entry_setups", forward_meanwhile):
        await board.reload()
    await rig.settle()
    assert board.entry.state is ConfigEntryState.LOADED
    assert (board.colors(), hass.states.async_all("switch")) == ({}, [])
    assert [x.message for x in caplog.records if x.levelname == "ERROR"] == []
