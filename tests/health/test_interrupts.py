"""The sensor that keeps what a chip has raised."""

from unittest.mock import patch

import pytest

from custom_components.led_driver.leds.buses import interrupt
from homeassistant.util import dt as dt_util
from tests.forms import Flow


def sensor(board):
    return board.state("interrupt_status", "sensor")


def status(board):
    state = sensor(board)
    return state.state, state.attributes["flags"], state.attributes["register"]


async def finish_a_breath(board):
    await board.call("breathe", rise=0.21, fall=0.21, cycles=1)
    await board.rig.poll()


@pytest.mark.parametrize(
    "chip", ["et6038", "et6141", "et6296y", "is31fl3741", "pixels"]
)
async def test_chips_that_raise_nothing_have_no_sensor(rig, chip):
    board = await rig.add(chip)
    assert board.entity("interrupt_status", "sensor") is None


@pytest.mark.parametrize(
    ("effect", "register"), [("abm_1", "0x04"), ("abm_2", "0x08"), ("abm_3", "0x10")]
)
async def test_each_finished_breath_is_shown(rig, freezer, effect, register):
    options = {effect: {"rise": 0.21, "fall": 0.21, "cycles": 1}}
    board = await rig.add("aip3333", options=options)
    assert status(board) == ("none", [], None)
    for _ in range(2):
        freezer.tick(60)
        await board.on(effect=effect)
        await rig.poll()
        assert status(board) == ("breath_finished", ["breath_finished"], register)
        assert sensor(board).attributes["at"] == dt_util.utcnow().isoformat()


async def test_a_fault_flag_stays_until_a_test_passes(rig, minutes, crash):
    board = await rig.add("aip3333")
    board.chip.opens = {21}
    await minutes(1, step=1)
    first = sensor(board)
    assert status(board) == ("open", ["open"], "0x01")
    await minutes(30)
    await finish_a_breath(board)
    assert sensor(board) is first
    await crash(board)
    assert sensor(board).attributes == first.attributes

    board.chip.shorts = {22}
    await minutes(10)
    assert status(board) == ("short", ["short", "open"], "0x03")
    board.chip.shorts = set()
    await minutes(10)
    assert status(board)[:2] == ("open", ["open"])
    board.chip.opens = set()
    await minutes(10)
    assert status(board) == ("none", [], None)


async def test_each_chip_of_a_chain_counts(rig, minutes):
    board = await rig.add("aip3333", more_addresses=[0x51])
    first, second = board.chips
    second.shorts = {1}
    await minutes(10)
    first.opens = {1}
    await minutes(10)
    assert (sensor(board).state, sensor(board).attributes["address"]) == (
        "open",
        "0x50",
    )
    first.opens = set()
    await minutes(10)
    assert (status(board)[0], sensor(board).attributes["address"]) == ("short", "0x51")


async def test_a_flag_that_reading_does_not_clear_is_shown_once(rig, minutes):
    rig.switches = {"flags_stay_set": True}
    board = await rig.add("aip3333")
    await finish_a_breath(board)
    first = sensor(board)
    await minutes(30)
    assert (first.state, sensor(board)) == ("breath_finished", first)


async def test_a_register_that_cannot_be_read_is_not_called_clear(rig):
    rig.switches = {"reads_float_high": True}
    board = await rig.add("aip3333")
    await rig.poll(3)
    assert sensor(board).state == "unknown"


@pytest.mark.parametrize(("chip", "register"), [("et6296y", None), ("aip3333", "0x10")])
async def test_a_simulated_pin_is_heard_at_once(rig, freezer, chip, register):
    flow = await Flow.config(rig.hass, "simulated")
    await (await flow.submit(chip=chip)).submit()
    (entry,) = rig.hass.config_entries.async_entries("led_driver")
    options = await Flow.options(rig.hass, entry)
    assert (await options.submit(interrupt_line=4)).outcome == "created"
    await rig.settle()
    name = f"simulated_{chip}"
    assert rig.hass.states.get(f"sensor.{name}_interrupt_status").state == "none"
    for _ in range(2):
        freezer.tick(1)
        await rig.call("breathe", entity_id=f"light.{name}", cycles=1)
        await rig.advance(4, step=0.1)
        state = rig.hass.states.get(f"sensor.{name}_interrupt_status")
        assert (state.state, state.attributes["register"]) == (
            "breath_finished",
            register,
        )
        assert state.attributes["at"] == dt_util.utcnow().isoformat()


async def test_a_pin_that_cannot_be_watched_is_not_called_quiet(rig):
    with patch.object(interrupt, "GPIO", side_effect=OSError(16, "Busy")):
        board = await rig.add("et6296y", options={"interrupt_line": 4})
    assert sensor(board).state == "unknown"
