"""The `light` subentry."""

import pytest

from homeassistant.helpers import device_registry as dr
from tests.forms import Flow


async def add(rig, board, **answers):
    flow = await (await Flow.light(rig.hass, board.entry)).submit(**answers)
    await rig.settle()
    return flow


async def test_add_edit_remove(rig):
    board = await rig.add("et6141")
    await add(rig, board, name="  Front  door ", leds="12-10; 80")
    key = board.named("Front door")
    assert board.entity(key) == "light.front_door"
    await board.on(key)
    assert board.lit() == {10: 255, 11: 255, 12: 255, 80: 255}

    flow = await Flow.light(rig.hass, board.entry, key)
    assert flow.fields["leds"]["description"] == {"suggested_value": "12-10, 80"}
    await flow.submit(name="Porch", leds="5")
    await rig.settle()
    assert board.entity(key) == "light.front_door"
    assert board.attribute("friendly_name", key) == "Porch"
    assert board.lit() == {5: 255}

    rig.hass.config_entries.async_remove_subentry(board.entry, key)
    await rig.settle()
    assert board.entity(key) is None
    assert (
        len(
            dr.async_entries_for_config_entry(
                dr.async_get(rig.hass), board.entry.entry_id
            )
        )
        == 1
    )
    assert board.lit() == {}


async def test_odd_wiring(rig):
    board = await rig.add("et6038", options={"gamma": 1})
    await add(rig, board, name="Odd", red="9 1", green="2 8", blue="30 31", white="4-5")
    await board.on(board.named("Odd"), rgbw_color=(10, 20, 30, 40))
    assert board.lit() == {1: 10, 9: 10, 2: 20, 8: 20, 30: 30, 31: 30, 4: 40, 5: 40}


@pytest.mark.parametrize(
    ("chip", "leds", "mode"),
    [
        ("et6141", "4-9", "rgb"),
        ("et6141", "4-10", "brightness"),
        ("et6141", "5", "brightness"),
        ("pixels", "5", "rgb"),
    ],
)
async def test_whole_groups_make_a_colour_light(rig, chip, leds, mode):
    board = await rig.add(chip, wiring="rgb")
    await add(rig, board, name="Some", leds=leds)
    assert board.attribute("supported_color_modes", board.named("Some"))[-1] == mode
    assert board.attribute("leds", board.named("Some")) == leds


@pytest.mark.parametrize(
    ("answers", "message"),
    [
        ({"name": " ", "leds": "1"}, "Give the light a name"),
        ({"name": "x" * 101, "leds": "1"}, "longer than 100"),
        ({}, "either the LEDs or"),
        ({"leds": "1", "red": "2"}, "either the LEDs or"),
        ({"leds": ","}, "has no LEDs"),
        ({"leds": "0"}, "no LED 0"),
        ({"leds": "19-22"}, "not fitted: 21-22 (the first is GRID3/SEG1)"),
        ({"red": "1", "green": "2"}, "red, green and blue"),
        ({"red": "1-2", "green": "3", "blue": "4"}, "have 2, 1, 1"),
        ({"red": "1", "green": "2", "blue": "1"}, "LED 1 is in more than one"),
    ],
)
async def test_errors(rig, answers, message):
    board = await rig.add("et6141", leds="1-20")
    flow = await add(rig, board, **{"name": "Bad"} | answers)
    assert message in flow.message
    assert not board.entry.subentries
    assert (await flow.submit(name="Good", leds="1")).outcome == "created"


async def test_lists_of_colours_mean_nothing_to_pixels(rig):
    board = await rig.add(
        "pixels", lights={"Old": {"red": "1", "green": "2", "blue": "3"}}
    )
    assert board.entity(board.named("Old")) is None
    assert list((await Flow.light(rig.hass, board.entry)).fields) == ["name", "leds"]
