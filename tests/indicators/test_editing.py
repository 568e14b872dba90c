"""Indicators come, change and go while the rest of their entry runs on."""

import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from homeassistant.config_entries import ConfigSubentry
from homeassistant.helpers import device_registry as dr, entity_registry as er
from tests.forms import Flow

RED, BLUE = [255, 0, 0], [0, 0, 255]


async def edit(board, key, **changes):
    flow = await Flow.subentry(board.rig.hass, board.entry, "indicator", key)
    assert (await flow.submit_as_shown(**changes)).outcome == "reconfigure_successful"
    await board.rig.settle()


def device(board, key):
    devices = dr.async_entries_for_config_entry(
        dr.async_get(board.rig.hass), board.entry.entry_id
    )
    return next(x for x in devices if ("led_driver", key) in x.identifiers)


async def test_nothing_else_changes_and_no_led_blinks(rig):
    rig.hass.states.async_set("switch.a", "on")
    board = await rig.add("et6141", lights={"Lamp": "9"})
    await board.on(board.named("Lamp"))
    await board.add("indicator", entities=["switch.a"], leds="1")
    seen, changes = board.watch(), async_capture_events(rig.hass, "state_changed")

    key = await board.add("indicator", entities=["switch.a"], leds="2")
    switch = board.entity(key, "switch")
    assert list(board.lit()) == [1, 2, 9]
    await edit(board, key, leds="3-4")
    assert list(board.lit()) == [1, 3, 4, 9]
    rig.hass.config_entries.async_remove_subentry(board.entry, key)
    await rig.settle()
    assert list(board.lit()) == [1, 9]
    assert {(light[0], light[8]) for light in seen} == {(1, 1)}
    assert {x.data["entity_id"] for x in changes} == {switch}
    assert er.async_get(rig.hass).async_get(switch) is None


async def test_an_edited_text_stays_lit(rig, digits):
    rig.hass.states.async_set("sensor.n", "1")
    key = await digits.add(
        "indicator", entities=["sensor.n"], light=digits.entity(digits.key)
    )
    seen = digits.watch()
    await edit(digits, key, rules=[{"above": 0, "brightness": 200}])
    assert seen
    assert all(map(any, seen))


async def test_it_keeps_its_place_and_its_switch(rig):
    rig.hass.states.async_set("switch.a", "on")
    board = await rig.add("pixels")

    def form(color, leds):
        return {
            "entities": ["switch.a"],
            "leds": leds,
            "rules": [{"state": "on", "rgb_color": color}],
        }

    lower = await board.add("indicator", **form(RED, "1"))
    await board.add("indicator", **form(BLUE, "1"))
    await edit(board, lower, leds="1-2")
    assert board.colors() == {1: (0, 0, 255), 2: (255, 0, 0)}
    await rig.call("switch.turn_off", entity_id=board.entity(lower, "switch"))
    await edit(board, lower, leds="3")
    assert list(board.colors()) == [1]
    await rig.call("switch.turn_on", entity_id=board.entity(lower, "switch"))
    assert list(board.colors()) == [1, 3]


async def test_devices_say_what_they_are(rig, digits, matrix):
    rig.hass.states.async_set("switch.a", "on", {"friendly_name": "Pump"})
    key = await digits.add("indicator", entities=["switch.a"], leds="41")
    assert digits.state(key, "switch").name == "Pump indicator"
    assert device(digits, key).model == "Indicator of switch.a on LEDs 41"
    await edit(
        digits, key, entities=[f"switch.{x}" for x in "abcd"], leds="41-48", name="All"
    )
    assert (device(digits, key).name, device(digits, key).model) == (
        "All",
        "Indicator of switch.a, switch.b, switch.c, … on LEDs 41-48",
    )
    assert device(digits, digits.key).model == "4 digits on LEDs 1-32"
    board = await matrix(9)
    assert device(board, board.key).model == "9\u00d75 matrix on LEDs 1-45"


async def test_only_this_chips_lights_are_offered(rig, digits):
    board = await rig.add("et6038", individual=True, lights={"Hall": "1-3"})
    flow = await Flow.subentry(rig.hass, board.entry, "indicator")
    offered = flow.fields["light"]["selector"]["entity"]["include_entities"]
    assert offered == [board.entity("all"), "light.hall"]


@pytest.mark.parametrize(
    ("typed", "stored", "listed"),
    [
        (BLUE, BLUE, "blue"),
        (" Amber ", [255, 160, 0], "amber"),
        ("navy", [0, 0, 128], "#000080"),
        ("1, 2, 3", [1, 2, 3], "#010203"),
    ],
)
async def test_a_rules_colour_is_listed_in_words(rig, typed, stored, listed):
    board = await rig.add("pixels")
    rules = [{"state": "on", "rgb_color": typed}]
    key = await board.add("indicator", entities=["switch.a"], leds="1", rules=rules)
    flow = await Flow.subentry(rig.hass, board.entry, "indicator", key)
    assert flow.fields["rules"]["description"]["suggested_value"] == [
        {"state": "on", "rgb_color": listed}
    ]
    await flow.submit_as_shown()
    assert board.entry.subentries[key].data["rules"][0]["rgb_color"] == stored


async def test_entries_can_be_told_apart(rig):
    for _ in range(3):
        flow = await Flow.config(rig.hass, "simulated")
        await flow.finish(chip="pixels")
    first, *_ = entries = rig.hass.config_entries.async_entries("led_driver")
    coordinator = first.runtime_data
    dr.async_get(rig.hass).async_update_device(
        coordinator.device_id, name_by_user="Desk strip"
    )
    await rig.settle()
    assert [x.title for x in entries] == [
        "Desk strip",
        "Simulated Pixels 2",
        "Simulated Pixels 3",
    ]
    assert first.runtime_data is coordinator


async def test_a_stored_bar_grows_from_its_first_led_until_that_is_changed(rig):
    rig.hass.states.async_set("number.n", 0, {"min": -10, "max": 10})
    board = await rig.add("pixels", count=4)
    data = {"entities": ["number.n"], "registry_ids": {}, "leds": "1-4", "style": "bar"}
    stored = ConfigSubentry(
        data=data, subentry_type="indicator", title="Bar", unique_id=None
    )
    rig.hass.config_entries.async_add_subentry(board.entry, stored)
    for changes, lit in (
        ({"name": "Other"}, [1, 2]),
        ({"from_zero": True}, []),
        ({"name": "Bar"}, []),
        ({"from_zero": False}, [1, 2]),
    ):
        await edit(board, stored.subentry_id, **changes)
        assert list(board.colors()) == lit
