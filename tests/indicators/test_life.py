"""An indicator follows from the present state, whatever happens around it."""

import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from homeassistant.const import EVENT_HOMEASSISTANT_STARTED, EVENT_STATE_CHANGED
from homeassistant.core import CoreState
from homeassistant.helpers import entity_registry as er, issue_registry as ir
from homeassistant.setup import async_setup_component
from tests.forms import Flow

FAN = "switch.fan"


def repairs(hass):
    issues = ir.async_get(hass).issues.values()
    return [x.translation_placeholders for x in issues if x.domain == "led_driver"]


async def put(rig, entity_id, state):
    rig.hass.states.async_set(entity_id, state)
    await rig.settle()


def register(hass):
    return er.async_get(hass).async_get_or_create(
        "switch", "test", "1", suggested_object_id="fan"
    )


async def test_it_lies_between_lights_and_alerts(rig):
    board = await rig.add("et6038", leds="1-2")
    await put(rig, FAN, "on")
    await board.add("indicator", entities=[FAN], leds="1")
    await board.on(brightness=128)
    assert board.lit() == {1: 255, 2: 56}
    await board.call("alert", brightness=64)
    assert board.lit() == {1: 12, 2: 12}
    await board.press("all_off")
    await board.master(50)
    assert board.lit() == {1: 55}


async def test_muting_outlasts_a_power_cut_and_a_room_does_not_mute(rig, wait, crash):
    hass, board = rig.hass, await rig.add("et6038")
    await async_setup_component(hass, "homeassistant", {})
    await put(rig, FAN, "on")
    key = await board.add("indicator", entities=[FAN], leds="1")
    await rig.move(board.device_id, "Hall")
    await rig.call("homeassistant.turn_off", area_id="hall")
    assert board.lit() == {1: 255}

    await rig.call("switch.turn_off", entity_id=board.entity(key, "switch"))
    await wait(11)
    await crash(board)
    assert (board.lit(), board.state(key, "switch").state) == ({}, "off")
    await rig.call("switch.turn_on", entity_id=board.entity(key, "switch"))
    assert board.lit() == {1: 255}

    await rig.call("switch.turn_off", entity_id=board.entity(key, "switch"))
    er.async_get(hass).async_remove(board.entity(key, "switch"))
    await rig.settle()
    assert board.lit() == {1: 255}


async def test_a_change_during_an_outage_is_shown_after_it(rig):
    board = await rig.add("et6038")
    await put(rig, FAN, "off")
    await board.add("indicator", entities=[FAN], leds="1")
    rig.bus.silent.add(board.address)
    await put(rig, FAN, "on")
    await rig.poll(4)
    rig.bus.silent.clear()
    board.chip.power_cycle()
    await rig.poll()
    assert board.lit() == {1: 255}


@pytest.mark.parametrize("is_registered_early", [True, False])
async def test_a_renamed_entity_is_followed(rig, hass, is_registered_early):
    board = await rig.add("et6038")
    if is_registered_early:
        register(hass)
    await board.add("indicator", entities=[FAN], leds="1")
    register(hass)
    er.async_get(hass).async_update_entity(FAN, new_entity_id="switch.blower")
    await put(rig, "switch.blower", "on")
    assert board.lit() == {1: 255}
    await board.reload()
    assert (board.lit(), repairs(hass)) == ({1: 255}, [])


async def test_a_deleted_entity_raises_a_repair_until_it_is_back(rig, hass, patience):
    board = await rig.add("et6038")
    register(hass)
    await put(rig, FAN, "on")
    key = await board.add("indicator", entities=[FAN], leds="1")
    er.async_get(hass).async_remove(FAN)
    hass.states.async_remove(FAN)
    await rig.settle()
    assert repairs(hass) == []
    await patience()
    assert repairs(hass) == [{"name": "fan indicator", "entities": "`switch.fan`"}]
    await put(rig, FAN, "on")
    assert (board.lit(), repairs(hass)) == ({1: 255}, [])

    hass.states.async_remove(FAN)
    hass.config_entries.async_remove_subentry(board.entry, key)
    await patience()
    assert (board.lit(), repairs(hass)) == ({}, [])


async def test_nothing_is_missed_while_home_assistant_starts(rig, hass, patience):
    board = await rig.add("et6038")
    await board.add("indicator", entities=[FAN, "switch.late"], leds="1-2")
    hass.set_state(CoreState.starting)
    await board.reload()
    await put(rig, "switch.late", "on")
    await rig.advance(3.36)
    await patience()
    assert (board.lit(), repairs(hass)) == ({2: 255}, [])
    hass.set_state(CoreState.running)
    hass.bus.async_fire(EVENT_HOMEASSISTANT_STARTED)
    await rig.settle()
    await rig.advance(3.36)
    assert 0 < board.lit()[1] < 12
    await patience()
    assert len(repairs(hass)) == 1


async def test_a_deleted_light_raises_a_repair(rig, hass):
    board = await rig.add("et6038", lights={"Shelf": "3-4"})
    await put(rig, FAN, "on")
    await board.add(
        "indicator", entities=[FAN], light=board.entity(board.named("Shelf"))
    )
    assert board.lit() == {3: 255, 4: 255}
    hass.config_entries.async_remove_subentry(board.entry, board.named("Shelf"))
    await rig.settle()
    assert (board.lit(), repairs(hass)) == ({}, [{"name": "fan indicator"}])


async def test_a_change_that_alters_no_led_costs_nothing(rig, hass):
    board = await rig.add("et6038")
    await put(rig, "sensor.co2", 900)
    await board.add(
        "indicator", entities=["sensor.co2"], leds="1", rules=[{"above": 800}]
    )
    board.sent()
    changes = async_capture_events(hass, EVENT_STATE_CHANGED)
    for value in range(901, 920):
        await put(rig, "sensor.co2", value)
    assert (board.lit(), board.sent()) == ({1: 255}, [])
    assert {x.data["entity_id"] for x in changes} == {"sensor.co2"}


async def test_watching_our_own_current_and_light_makes_no_loop(rig):
    board = await rig.add("et6038", individual=True)
    current = board.entity("estimated_current", "sensor")
    await board.add("indicator", entities=[current], leds="1-8", rules=[{"below": 1}])
    await board.add("indicator", entities=[board.entity("led_9")], leds="9-10")
    for _ in range(3):
        await rig.poll()
        assert list(board.lit()) == [1, 2, 3, 4, 5, 6, 7, 8]
    await board.on("led_9")
    for _ in range(3):
        await rig.poll()
        assert list(board.lit()) == [9, 10]


async def test_an_entity_whose_led_is_taken_away_raises_a_repair(rig, hass):
    board = await rig.add("et6038", lights={"Shelf": "1-2"})
    await put(rig, FAN, "on")
    await put(rig, "switch.last", "on")
    shelf = board.named("Shelf")
    await board.add(
        "indicator", entities=[FAN, "switch.last"], light=board.entity(shelf)
    )
    for leds, expected in {
        "1": [{"name": "fan indicator", "entities": "`switch.last`"}],
        "1-2": [],
    }.items():
        flow = await Flow.subentry(hass, board.entry, "light", shelf)
        await flow.submit(name="Shelf", leds=leds)
        await rig.settle()
        assert repairs(hass) == expected


async def test_rewiring_names_the_entities_that_would_lose_their_leds(rig, hass):
    board = await rig.add("et6038")
    await board.add("indicator", entities=[FAN, "switch.b", "switch.c"], leds="1-3")
    flow = await Flow.reconfigure(hass, board.entry)
    while "wiring" not in flow.result["data_schema"].schema:
        await flow.submit_as_shown()
    assert (await flow.submit_as_shown(wiring="rgb")).outcome == "losses"
    assert "`switch.b`, `switch.c`" in flow.text


@pytest.mark.parametrize("service", ["turn_on", "turn_off"])
async def test_a_disabled_indicator_is_dark_until_it_is_enabled(rig, hass, service):
    board = await rig.add("et6038")
    await put(rig, FAN, "on")
    switch = board.entity(
        await board.add("indicator", entities=[FAN], leds="1"), "switch"
    )
    await rig.call(f"switch.{service}", entity_id=switch)
    for disabler, lit in ((er.RegistryEntryDisabler.USER, {}), (None, {1: 255})):
        er.async_get(hass).async_update_entity(switch, disabled_by=disabler)
        await rig.settle()
        assert board.lit() == {}
        await board.reload()
        assert board.lit() == lit
