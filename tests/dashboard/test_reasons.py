"""What the card is told of why LEDs are lit, and of why they are dark."""

import pytest

from custom_components.led_driver.night.dimmer import FADE_SECONDS

from .viewer import RED


async def part(viewer, name):
    await viewer.tick()
    return viewer.parts[name]


async def test_a_light_is_off_but_lit_only_once_it_was_turned_off(rig, watch):
    board = await rig.add("pixels", count=6, lights={"Shelf": "2-4"})
    shelf, viewer = board.named("Shelf"), await watch(board)
    for _ in range(2):
        await board.on()
        assert await part(viewer, "off_but_lit") == []
        await board.off(shelf)
        assert await part(viewer, "off_but_lit") == [board.entity(shelf)]
        await board.off()
        assert await part(viewer, "off_but_lit") == []

    await board.on(["all", shelf])
    await board.off(shelf)
    assert (await watch(board)).parts["off_but_lit"] == [board.entity(shelf)]
    await board.on(shelf)
    assert await part(viewer, "off_but_lit") == []


async def test_an_indicator_that_lights_later_is_no_surprise(rig, hass, watch):
    board = await rig.add("pixels", count=6)
    hass.states.async_set("binary_sensor.door", "off")
    await board.add("indicator", entities=["binary_sensor.door"], leds="1")
    viewer = await watch(board)
    await board.off()
    hass.states.async_set("binary_sensor.door", "on")
    await rig.settle()
    assert (await part(viewer, "off_but_lit"), list(board.colors())) == ([], [1])
    await board.off()
    assert await part(viewer, "off_but_lit") == [board.entity("all")]


async def test_a_brightness_of_0_is_named_when_it_hides_something(rig, hass, watch):
    hass.states.async_set("input_boolean.night", "on")
    night = {"night_entity": "input_boolean.night", "night_brightness": 0}
    board = await rig.add("pixels", count=6, options=night, lights={"Shelf": "2-4"})
    viewer = await watch(board)
    assert viewer.parts["darkened_by"] is None
    await board.on(rgb_color=RED)
    await board.off(board.named("Shelf"))
    assert await part(viewer, "darkened_by") == "night"
    assert viewer.parts["off_but_lit"] == []

    await board.call("alert", priority=100)
    assert await part(viewer, "darkened_by") is None
    await board.call("clear_alert")
    hass.states.async_set("input_boolean.night", "off")
    await rig.settle()
    await rig.poll(seconds=FADE_SECONDS)
    assert await part(viewer, "darkened_by") is None
    await board.master(0)
    assert await part(viewer, "darkened_by") == "master"


@pytest.mark.parametrize(
    ("entity_id", "state", "attributes", "leds", "is_needed"),
    [
        ("sensor.outside", "21.5", {"unit_of_measurement": "°C"}, "1-4", True),
        ("sensor.washer", "rinse", {}, "1", True),
        ("counter.mail", "0", {}, "1", True),
        ("sensor.tank", "0", {"unit_of_measurement": "%"}, "1", True),
        ("sensor.tank", "0", {"unit_of_measurement": "%"}, "1-4", False),
        ("sensor.phone", "80", {"device_class": "battery"}, "1", False),
        ("sensor.pump", "off", {}, "1", False),
        ("lock.door", "locked", {}, "1", False),
    ],
)
async def test_an_entity_that_needs_a_rule_is_named(
    rig, hass, watch, entity_id, state, attributes, leds, is_needed
):
    board = await rig.add("pixels", count=6)
    viewer = await watch(board)
    hass.states.async_set(entity_id, state, attributes)
    key = await board.add("indicator", entities=[entity_id], leds=leds)
    rules = [{"state": "other", "rgb_color": "red"}]
    await board.add("indicator", entities=[entity_id], leds="6", rules=rules)
    needed = {key: [entity_id]} if is_needed else {}
    assert await part(viewer, "rules_needed") == needed
