"""Set-up, restarts and removal."""

import pytest
from pytest_homeassistant_custom_component.common import (
    mock_restore_cache_with_extra_data,
)

from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.core import State
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import entity_registry as er
from homeassistant.util import dt as dt_util
from tests.rig import FIVE_CHIPS

TESTED = {"open_leds", "shorted_leds", "failed_leds", "last_test", "fault", "self_test"}


@pytest.mark.parametrize("chip", FIVE_CHIPS)
async def test_a_chip_gets_the_entities_that_it_can_support(rig, chip):
    board = await rig.add(chip)
    entities = er.async_entries_for_config_entry(
        er.async_get(rig.hass), board.entry.entry_id
    )
    keys = {x.unique_id.removeprefix(f"{board.entry.entry_id}_") for x in entities}
    common = {"all", "estimated_current", "bus_errors", "identify", "effect_finished"}
    common |= {"master", "all_off"}
    if chip not in ("et6038", "pixels"):
        common.add("all_message")
    if chip == "aip3333":
        common.add("interrupt_status")
    assert keys == common | (TESTED if chip in ("et6038", "aip3333") else set())


@pytest.mark.parametrize("chip", FIVE_CHIPS)
async def test_unloading_leaves_the_leds_and_removing_darkens_them(rig, chip):
    board = await rig.add(chip)
    await board.on(effect="breathe")
    await rig.advance(1.68)
    await rig.unload_all()
    assert (rig.kernel.open_handles, rig.threads()) == (0, [])
    assert board.lit()
    await rig.hass.config_entries.async_remove(board.entry.entry_id)
    assert await rig.sample(board.lit, 3, step=1) == [{}] * 3


async def test_disabling_darkens(rig):
    board = await rig.add("et6141")
    await board.on()
    await rig.hass.config_entries.async_set_disabled_by(
        board.entry.entry_id, ConfigEntryDisabler.USER
    )
    assert board.lit() == {}


async def test_a_chip_that_is_gone_can_be_removed(rig, caplog):
    board = await rig.add("et6141")
    rig.bus.silent.add(0x32)
    await rig.hass.config_entries.async_remove(board.entry.entry_id)
    assert "Could not turn off the LEDs of et6141: Nothing answers" in caplog.text
    assert rig.hass.config_entries.async_entries("led_driver") == []


async def test_chips_on_a_bus_share_a_thread_until_home_assistant_stops(rig):
    first, second = await rig.add("et6038"), await rig.add("aip3333")
    assert len(rig.threads()) == 1
    await rig.hass.config_entries.async_unload(first.entry.entry_id)
    await second.on(effect="candle")
    rig.hass.bus.async_fire(EVENT_HOMEASSISTANT_STOP)
    await rig.hass.async_block_till_done()
    assert (rig.kernel.open_handles, rig.threads()) == (0, [])
    with pytest.raises(HomeAssistantError, match="no longer being driven"):
        await second.call("alert")


@pytest.mark.parametrize(
    ("action", "data"),
    [
        ("light.turn_on", {"rgb_color": (9, 200, 255), "brightness": 99}),
        ("light.turn_on", {"effect": "wave"}),
        ("breathe", {"rise": 0.3, "hold": 0.2, "fall": 1, "rgb_color": "red"}),
        (
            "play_pattern",
            {"steps": [{"rgb_color": "red", "fade": 1}, {"hold": 0.5}], "cycles": 0},
        ),
        ("set_progress", {"percent": 40, "reverse": True}),
        ("set_pixels", {"pixels": [{"leds": "2, 5", "rgb_color": "blue"}]}),
        ("alert", {"effect": "heartbeat", "alert_id": "door"}),
    ],
)
async def test_what_is_endless_survives_a_reload(rig, action, data):
    board = await rig.add("pixels")
    await board.call(action, **data)
    before = board.state().attributes, await rig.sample(board.lit, 2, step=0.125)
    await board.reload()
    assert (board.state().attributes, await rig.sample(board.lit, 2, 0.125)) == before


async def test_an_effect_that_ends_is_stored_as_its_end(rig):
    board = await rig.add("et6038", wiring="rgb")
    await board.on(rgb_color=(0, 0, 255), brightness=128)
    await board.off()
    await board.call("breathe", cycles=9, rgb_color="red", brightness=255)
    await board.reload()
    assert board.state().state == "off"
    await board.on()
    assert board.lit()[3] == 56


def stored(effect=None, alerts=()):
    """Version 1 of the stored state, which every later release has to read."""
    return {
        "version": 1,
        "on": True,
        "brightness": 200,
        "color": [255, 0, 0, 0],
        "effect": effect,
        "alerts": list(alerts),
    }


async def restart(rig, states, **options):
    board = rig.prepare(
        "pixels", count=2, individual=True, options={"gamma": 1} | options
    )
    mock_restore_cache_with_extra_data(
        rig.hass, [(State(key, "on"), data) for key, data in states.items()]
    )
    await rig.start(board)
    return board


def alert(until, color):
    return {
        "alert_id": str(until),
        "effect": "solid",
        "color": color,
        "brightness": 255,
        "priority": 50,
        "until": until,
    }


@pytest.mark.parametrize(
    ("effect", "reds"),
    [
        (None, [200, 200]),
        ({"kind": "preset", "name": "breathe_fast"}, [100, 100]),
        ({"kind": "preset", "name": "abm_1"}, [200, 200]),
        (
            {
                "kind": "pattern",
                "name": "pattern",
                "steps": [
                    {"level": 0.25, "fade": 0, "hold": 1, "color": [255, 0, 0, 0]},
                    {"level": 1, "fade": 1, "hold": 0, "color": None},
                ],
            },
            [50, 50],
        ),
        (
            {
                "kind": "progress",
                "start": 0,
                "end": 0.75,
                "seconds": 9,
                "reverse": False,
                "started": 5,
            },
            [200, 100],
        ),
        (
            {
                "kind": "pixels",
                "dots": [{"leds": [2], "color": [255, 0, 0, 0], "brightness": 51}],
            },
            [0, 40],
        ),
    ],
)
async def test_stored_states_of_version_1(rig, effect, reds):
    board = await restart(rig, {"light.pixels": stored(effect)})
    await rig.advance(0.42)
    assert board.chip.pixels() == [(red, 0, 0) for red in reds]


async def test_deadlines_go_on_through_a_restart(rig):
    now = dt_util.utcnow().timestamp()
    bar = {"kind": "progress", "start": 1, "end": 0, "seconds": 4000, "reverse": False}
    alerts = [alert(now + 1000, [0, 0, 255, 0]), alert(now - 1, [0, 255, 0, 0])]
    board = await restart(
        rig, {"light.pixels": stored(bar | {"started": now - 1000}, alerts)}
    )
    await board.reload()
    assert board.chip.pixels() == [(0, 0, 255)] * 2
    await rig.advance(2000)
    assert board.lit() == pytest.approx({1: 100}, abs=3)


@pytest.mark.parametrize(
    ("startup", "lit"),
    [("restore", {1: 200, 4: 9}), ("off", {}), ("on", {1: 200, 4: 200})],
)
async def test_the_state_after_a_restart(rig, startup, lit):
    states = {
        "light.pixels": stored(),
        "light.pixels_led_2": stored() | {"brightness": 9},
    }
    board = await restart(rig, states, startup=startup)
    assert board.lit() == lit
    assert len(board.port.log) == 1
    await board.on(brightness=77)
    await board.reload()
    assert board.lit()[1] == 77
