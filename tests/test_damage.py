"""An entry with damaged settings fails alone, and says why."""

from itertools import permutations
from random import Random
from types import MappingProxyType

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.led_driver.damage import is_readable
from custom_components.led_driver.entry_data import DATA_SCHEMA
from custom_components.led_driver.flows.trial import corrected_order
from custom_components.led_driver.leds.layout import PIXEL_ORDERS
from homeassistant.config_entries import ConfigEntryState, ConfigSubentry
from homeassistant.helpers import entity_registry as er, issue_registry as ir
from tests.forms import Flow
from tests.releases.stores import Release
from tests.rig import DOMAIN
from tests.simulated import KINDS, Simulated

I2C = {"transport": "i2c", "bus": "/dev/i2c-7", "bus_identity": "x", "address": 0x50}
CHIP = {"chip": "aip3333", "wiring": "mono", "order": "rgb", "leds": "all"}
SPI = {"transport": "spi", "device": "/dev/spidev1.0"}
STRIP = {"chip": "pixels", "count": 8, "order": "rgb", "timing": "ws2812b"}
MODULES = {
    "chip": "max7219_matrix",
    "modules": 4,
    "rows": 1,
    "first_module": "top_left",
}
SOUND = {
    "chip": I2C | CHIP,
    "chain": I2C | CHIP | {"more_addresses": [0x51], "synced": False},
    "board": I2C | {"chip": "scroll_phat_hd", "address": 0x74},
    "strip": SPI | STRIP,
    "modules": SPI | MODULES | {"transport": "spi_board"},
    "simulated": {"transport": "simulated"} | CHIP,
    "node": I2C | CHIP | {"transport": "esphome", "node": "gone", "name": "Gone"},
}
JUNK = None, 81.5, "what", [None], {"a": 1}, -1


def store(hass, data, **more):
    entry = MockConfigEntry(domain=DOMAIN, data={"individual": False} | data, **more)
    entry.add_to_hass(hass)
    return entry


async def use_another_entry(rig):
    """Start an entry, call an action, and go through the forms that look at others."""
    board = await rig.add("aip3333")
    await board.on("all")
    await rig.call("clear_alert", entity_id="all")
    assert board.lit()
    await board.reconfigure(0x50)
    strip = await rig.add("pixels")
    flow = await (await Flow.reconfigure(rig.hass, strip.entry)).finish()
    assert flow.outcome == "reconfigure_successful"
    await Simulated.create(rig, *KINDS["chain"])


@pytest.mark.parametrize(
    ("data", "more", "reason"),
    [
        (SOUND["modules"] | {"modules": None}, {}, "modules: None"),
        (SOUND["chain"] | {"more_addresses": 81}, {}, "more_addresses: 81"),
        (SOUND["chip"] | {"transport": "pigeon"}, {}, "transport: 'pigeon'"),
        (STRIP, {}, "transport: —"),
        (SOUND["chip"] | {"leds": "1-999"}, {}, "leds_out_of_range"),
        (SOUND["simulated"], {"options": {"gamma": None}}, "gamma: None"),
        (SOUND["simulated"], {"options": {"startup": "x"}}, "startup: 'x'"),
        (SOUND["simulated"], {"options": {"white_balance": 1}}, "white_balance: 1"),
        (SOUND["simulated"], {"options": {"night_start": "22:00"}}, "night_end: "),
        (SOUND["simulated"], {"options": {"dark_lux": "x"}}, "dark_lux: 'x'"),
        *(
            (
                SOUND["simulated"],
                {
                    "subentries_data": [
                        {
                            "subentry_type": kind,
                            "title": "Door",
                            "unique_id": None,
                            "data": {"leds": None},
                        }
                    ]
                },
                "Door: ",
            )
            for kind in ("light", "display")
        ),
    ],
)
async def test_it_says_why(rig, caplog, data, more, reason):
    entry = store(rig.hass, data, **more)
    await rig.hass.config_entries.async_setup(entry.entry_id)
    assert entry.state is ConfigEntryState.SETUP_ERROR
    assert entry.error_reason_translation_key == "entry_damaged"
    assert reason in entry.reason
    for flow in (
        await Flow.reconfigure(rig.hass, entry),
        *([] if "options" in more else [await Flow.options(rig.hass, entry)]),
        await Flow.light(rig.hass, entry),
    ):
        assert flow.outcome == "damaged"
        assert reason in flow.result["description_placeholders"]["reason"]
    caplog.clear()
    await rig.hass.config_entries.async_remove(entry.entry_id)
    assert "Traceback" not in caplog.text


@pytest.mark.parametrize("kind", SOUND)
async def test_no_damage_stops_another_entry(rig, kind):
    rng, sound, damaged = Random(kind), SOUND[kind], []
    for key in sound:
        damaged.append(store(rig.hass, {k: x for k, x in sound.items() if k != key}))
        damaged += (store(rig.hass, sound | {key: x}) for x in rng.sample(JUNK, 2))
    for entry in damaged:
        er.async_get(rig.hass).async_get_or_create(
            "light", DOMAIN, f"{entry.entry_id}_all", config_entry=entry
        )
    await use_another_entry(rig)
    for entry in damaged:
        if entry.state is not ConfigEntryState.LOADED:
            assert entry.error_reason_translation_key, entry.data


def test_every_corrected_order_is_sound():
    for order in PIXEL_ORDERS:
        for seen in permutations("rgb", 2):
            order_seen = corrected_order(order, *seen)
            data = SOUND["strip"] | {"individual": False, "order": order_seen}
            assert DATA_SCHEMA(data) == data


async def test_an_order_that_is_not_listed_runs_and_is_offered_again(rig):
    strip = await rig.add("pixels", order="wrgb", timing="ws2812b")
    flow = await Flow.reconfigure(rig.hass, strip.entry)
    while "menu_options" not in flow.result:
        await flow.submit_as_shown()
    await rig.accept(await flow.choose("saw_gr"))
    assert strip.entry.state is ConfigEntryState.LOADED
    flow = await (await Flow.reconfigure(rig.hass, strip.entry)).submit_as_shown()
    assert "wgrb" in flow.offered("order")
    await rig.accept(await flow.submit_as_shown())
    assert strip.entry.data["order"] == "wgrb"


@pytest.mark.parametrize("commit", Release.all_with("core.config_entries"))
def test_no_released_subentry_is_called_damaged(commit):
    entries = [x for x in Release(commit).entries if x["domain"] == DOMAIN]
    subentries = [ConfigSubentry(**x) for y in entries for x in y["subentries"]]
    assert subentries
    assert all(map(is_readable, subentries))


@pytest.mark.parametrize(
    ("damaged", "mended"),
    [
        ({"gamma": None, "startup": "x"}, {}),
        ({"white_balance": 1, "simulated_open_leds": 3}, {}),
        ({"white_balance": {"red": "x", "blue": 50}}, {"white_balance": {"blue": 50}}),
        ({"dark_lux": "x", "night_color": 1, "light_sensor": []}, {}),
    ],
)
async def test_the_options_form_mends_damaged_options(rig, damaged, mended):
    data = SOUND["simulated"] | {"wiring": "rgb"}
    entry = store(rig.hass, data, options={"current": 5} | damaged)
    await rig.hass.config_entries.async_setup(entry.entry_id)
    assert entry.state is ConfigEntryState.SETUP_ERROR
    flow = await Flow.options(rig.hass, entry)
    assert (await flow.submit_as_shown()).outcome == "created"
    await rig.settle()
    assert entry.options == {"current": 5} | mended
    assert entry.state is ConfigEntryState.LOADED


MISSING = object()
SOUND_PARTS = {
    "indicator": {
        "entities": ["sensor.n"],
        "registry_ids": {},
        "style": "auto",
        "leds": "1-2",
    },
    "page": {"light": "all", "content": "entity", "entity": "sensor.n", "position": 1},
}


@pytest.mark.parametrize(
    ("kind", "key", "value", "typed"),
    [
        ("indicator", "leds", None, {"leds": "1-2"}),
        ("indicator", "leds", "what", {"leds": "1-2"}),
        ("indicator", "entities", None, {"entities": ["sensor.n"]}),
        ("indicator", "registry_ids", MISSING, {}),
        ("indicator", "style", MISSING, {}),
        ("indicator", "light", ["all"], {}),
        ("indicator", "rules", 3, {}),
        ("indicator", "rules", [{"rgb_color": [None]}], {}),
        ("indicator", "minimum", "x", {}),
        ("page", "light", ["all"], {}),
        ("page", "light", MISSING, {}),
        ("page", "content", None, {}),
        ("page", "entity", None, {"entity": "sensor.n"}),
        ("page", "rules", 3, {}),
        ("page", "seconds", "x", {}),
        ("page", "after", "x", {}),
        ("page", "position", None, {}),
    ],
)
async def test_a_damaged_part_is_left_alone_until_its_form_mends_it(
    rig, kind, key, value, typed
):
    rig.hass.states.async_set("sensor.n", "1")
    board = await Simulated.create(
        rig, {"chip": "backpack_8x8", "more_addresses": ["0x71"]}, {}
    )
    sound = SOUND_PARTS[kind]
    data = {k: x for k, x in (sound | {key: value}).items() if x is not MISSING}
    part = ConfigSubentry(
        subentry_type=kind, title="Bad", unique_id=None, data=MappingProxyType(data)
    )
    rig.hass.config_entries.async_add_subentry(board.entry, part)
    await board.reload()
    assert board.entry.state is ConfigEntryState.LOADED

    flow = await board.reconfigure(address="0x71", more_addresses=["0x70"])
    assert flow.outcome == "reconfigure_successful"
    await board.set_options(gamma=2)
    assert board.entry.subentries[part.subentry_id].data == data

    flow = await board.edit(part.subentry_id, **typed)
    assert flow.outcome == "reconfigure_successful"
    assert is_readable(part)
    assert part.data.get(key) == sound.get(key)
    assert not ir.async_get(rig.hass).issues
