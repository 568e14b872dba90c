"""A fault stays until its LED passes, and all is well only on recent evidence."""

import pytest

from homeassistant.config_entries import ConfigEntryDisabler, ConfigEntryState
from homeassistant.const import EVENT_STATE_CHANGED, EVENT_STATE_REPORTED
from homeassistant.core import callback
from homeassistant.helpers import issue_registry as ir
from homeassistant.util import dt as dt_util
from tests.conftest import STATES
from tests.forms import Flow
from tests.test_diagnostics import counts, repair

HOURLY = {"test_interval": 1}
UNKNOWN = ("unknown",) * 3
HEALTHY = ("0", "0", "off")


def failed(board):
    return board.state("failed_leds", "sensor").state


def last_test(board):
    return board.state("last_test", "sensor").state


def now():
    return dt_util.utcnow().isoformat(timespec="seconds")


async def reconfigure(board, **data):
    entry = board.entry
    board.rig.hass.config_entries.async_update_entry(entry, data=entry.data | data)
    await board.rig.settle()


async def break_led(board, led):
    board.chip.opens.add(led)
    await board.press("self_test")


async def test_a_dark_led_stays_failed_until_it_passes(rig, crash, wait):
    board = await rig.add("et6038")
    await break_led(board, 1)
    await wait(11)
    for start_again in (board.reload, lambda: crash(board)) * 2:
        await start_again()
        await rig.poll(2)
        assert (counts(board), failed(board)) == (("1", "0", "on"), "LED 1 (OUT1)")
        assert repair(board).translation_placeholders["open"] == "LED 1 (OUT1)"

    board.chip.opens.clear()
    await board.on()
    await rig.poll(2)
    await board.off()
    await board.reload()
    assert (counts(board), failed(board), repair(board)) == (HEALTHY, "none", None)


@pytest.mark.parametrize("chip", ["et6038", "aip3333"])
async def test_a_fault_outlasts_an_outage(rig, chip):
    board = await rig.add(chip)
    await break_led(board, 21)
    rig.bus.silent.add(board.address)
    await rig.poll(4)
    assert board.state().state == "unavailable"
    assert counts(board) == ("1", "unavailable", "on")
    assert failed(board).startswith("LED 21 (")

    await board.reload()
    assert board.entry.state is ConfigEntryState.SETUP_RETRY
    assert repair(board).is_persistent
    rig.bus.silent.clear()
    board.chip.power_cycle()
    await board.reload()
    assert counts(board) == ("1", "0", "on")


async def test_a_chip_that_has_just_lost_its_power_does_not_pass(rig):
    board = await rig.add("et6038")
    await break_led(board, 1)
    board.chip.power_cycle()
    await board.press("self_test")
    assert counts(board) == ("1", "0", "on")


async def test_one_good_led_does_not_speak_for_the_others(rig):
    board = await rig.add("et6038", leds="1-2", individual=True)
    await board.on("led_1")
    await rig.poll(2)
    assert (counts(board), failed(board)) == (UNKNOWN, "unknown")
    assert last_test(board) == "unknown"
    await board.on("led_2")
    await rig.poll()
    assert (counts(board), failed(board)) == (HEALTHY, "none")


@pytest.mark.parametrize("chip", ["et6038", "aip3333"])
async def test_a_pass_counts_for_a_day(rig, minutes, chip):
    board = await rig.add(chip, individual=True, leds="1-3")
    await board.on("led_1")
    await board.press("self_test")
    tested_at = now()
    await minutes(23 * 60, step=60)
    assert counts(board) == HEALTHY
    await minutes(60, step=60)
    assert (counts(board), last_test(board)) == (UNKNOWN, tested_at)
    untested = board.state("open_leds", "sensor").attributes["untested"]
    assert untested == {"et6038": "2-3", "aip3333": "1-3"}[chip]


async def test_a_lit_matrix_is_tested_at_its_interval(rig, minutes):
    board = await rig.add("aip3333", individual=True, options={"test_interval": 2})
    await board.on("led_1", effect="abm_1", brightness=128)
    restarts = board.chip.restarts
    for led, text in ((21, "LED 21 (GRID2/SEG5)"), (None, "none")):
        before = failed(board)
        board.chip.opens = {led}
        await minutes(110)
        assert failed(board) == before
        await minutes(10)
        assert (failed(board), last_test(board)) == (text, now())
    assert board.attribute("rendered_by", "led_1") == "chip"
    assert board.chip.restarts == restarts


async def test_the_last_test_moves_once_an_hour_unless_asked_for(rig, minutes):
    board = await rig.add("aip3333")
    first = now()
    await minutes(50)
    await board.reload()
    assert last_test(board) == first
    await minutes(10)
    assert last_test(board) == now()
    await minutes(10)
    await board.press("self_test")
    assert last_test(board) == now()


@pytest.mark.parametrize("is_lit", [False, True])
@pytest.mark.parametrize("chip", ["et6038", "aip3333", "is31fl3741", "et6296y"])
async def test_a_healthy_idle_chip_writes_one_state_an_hour(rig, minutes, chip, is_lit):
    board = await rig.add(chip, options=HOURLY if chip == "aip3333" else {})
    if is_lit:
        await board.on()
    await rig.poll(4)
    written = []

    @callback
    def note(data):
        written.append(data["entity_id"])
        return False

    for event in (EVENT_STATE_CHANGED, EVENT_STATE_REPORTED):
        rig.hass.bus.async_listen(event, lambda _: None, note)
    await minutes(180, step=5)
    is_tested = chip == "aip3333" or (is_lit and chip != "et6296y")
    assert set(written) <= {board.entity("last_test", "sensor")}
    assert len(written) == 3 * is_tested


async def test_many_failed_leds_are_named_as_ranges(rig):
    board = await rig.add("aip3333")
    board.chip.opens, board.chip.shorts = {1, 2, 3}, {9}
    await board.press("self_test")
    assert failed(board) == "LED 1-3, 9"
    assert (
        board.state("open_leds", "sensor").attributes["unit_of_measurement"] == "LEDs"
    )
    board.chip.opens = set(range(1, 193, 2))
    await board.press("self_test")
    assert failed(board).endswith(", 119, 121, …")


async def test_an_ignored_repair_returns_only_for_another_led(rig):
    board = await rig.add("aip3333")
    for led in (21, 22):
        await break_led(board, led)
        assert repair(board).dismissed_version is None
        ir.async_ignore_issue(rig.hass, "led_driver", repair(board).issue_id, True)
        await board.add("light", name=f"Lamp {led}", leds="1")
        await board.reload()
        await board.press("self_test")
        assert repair(board).dismissed_version
    board.chip.opens = {22}
    await board.press("self_test")
    assert repair(board).dismissed_version


async def test_the_repair_goes_with_its_entry(rig):
    board = await rig.add("et6038")
    await break_led(board, 1)
    entries, entry_id = rig.hass.config_entries, board.entry.entry_id
    await entries.async_set_disabled_by(entry_id, ConfigEntryDisabler.USER)
    assert repair(board) is None
    await entries.async_set_disabled_by(entry_id, None)
    assert repair(board)
    await entries.async_remove(entry_id)
    assert repair(board) is None


async def test_evidence_is_about_the_leds_that_were_tested(rig):
    board = await rig.add("et6038", leds="1-3")
    await break_led(board, 3)
    await reconfigure(board, leds="1-2")
    assert (counts(board), repair(board)) == (HEALTHY, None)
    await reconfigure(board, leds="1-2, 4")
    assert (counts(board), last_test(board)) == (UNKNOWN, "unknown")

    await board.press("self_test")
    rig.plug("et6038", 0x38)
    await reconfigure(board, address=0x38)
    assert counts(board) == UNKNOWN


async def test_a_fault_follows_its_chip_through_a_chain(rig):
    board = await rig.add("et6038", address=0x38, more_addresses=[0x39])
    await break_led(board, 2)
    assert failed(board) == "LED 2 (0x38 OUT2)"
    await reconfigure(board, address=0x39, more_addresses=[0x38])
    assert (counts(board), failed(board)) == (("1", "0", "on"), "LED 38 (0x38 OUT2)")
    await reconfigure(board, more_addresses=[])
    assert counts(board) == HEALTHY


async def test_a_chip_that_is_away_is_not_called_healthy(rig):
    board = await rig.add("aip3333", more_addresses=[0x51])
    assert counts(board) == HEALTHY
    rig.bus.silent.add(0x51)
    await rig.poll(2)
    assert counts(board) == UNKNOWN
    assert board.state("open_leds", "sensor").attributes["untested"] == "193-384"
    assert board.state("interrupt_status", "sensor").state == "unknown"
    rig.bus.silent.clear()
    await rig.poll(2)
    assert counts(board) == HEALTHY


@pytest.mark.parametrize(
    "damage",
    [
        {"tests": 5},
        {"tests": [{"at": 1e300, "outputs": {"et6038 0x3A": "1"}}]},
        {"tests": [{"at": 0, "outputs": {"et6038 0x3A": "x"}}]},
    ],
)
async def test_a_damaged_record_only_loses_the_passes(
    rig, crash, wait, hass_storage, damage
):
    board = await rig.add("et6038")
    await break_led(board, 1)
    await wait(11)
    entry_id = board.entry.entry_id
    hass_storage[STATES]["data"][entry_id][f"{entry_id}_health"] |= damage
    await crash(board)
    assert counts(board) == ("1", "unknown", "on")


async def test_only_a_new_matrix_is_tested_hourly_by_default(rig):
    flow = await Flow.config(rig.hass, "simulated")
    await (await flow.submit(chip="aip3333")).submit()
    (entry,) = rig.hass.config_entries.async_entries("led_driver")
    assert entry.options == HOURLY

    old = await rig.add("aip3333")
    await old.reconfigure(0x50)
    assert old.entry.runtime_data.options["test_interval"] == 0
