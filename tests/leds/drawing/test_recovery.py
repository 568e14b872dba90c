"""Failed transfers, silent chips, lost power and unplugged adapters."""

import asyncio
import itertools
import threading

import pytest

from homeassistant.config_entries import ConfigEntryState
from homeassistant.exceptions import HomeAssistantError

I2C_CHIPS = ["et6038", "et6141", "et6296y", "aip3333"]


@pytest.mark.parametrize("delivered", [0, 1, 4])
@pytest.mark.parametrize("chip", I2C_CHIPS)
async def test_any_one_transfer_may_fail(rig, chip, delivered):
    rig.expects_complaints = True
    board = await rig.add(chip, leds="1-12", individual=True)
    await board.on("led_2", brightness=128)
    for failing in itertools.count(1):
        await board.off()
        rig.bus.log.clear()
        rig.bus.fault = lambda _, n=failing: (
            delivered if len(rig.bus.log) == n else None
        )
        await board.on(effect="breathe")
        await rig.advance(1.68)
        assert board.lit() == pytest.approx(
            dict.fromkeys(range(1, 13), 255) | {2: 56}, abs=12
        )
        rig.bus.fault = None
        if len(rig.bus.log) < failing:
            break
    assert int(board.state("bus_errors", "sensor").state) == failing - 1 > 0


@pytest.mark.parametrize("chip", I2C_CHIPS)
async def test_a_silent_chip(rig, chip, caplog):
    board = await rig.add(chip)
    other = await rig.add("is31fl3736")
    events = board.finished()
    await board.on(brightness=128)
    await board.call("alert", duration=7)
    rig.bus.silent.add(board.address)
    with pytest.raises(HomeAssistantError, match="Nothing answers at"):
        await board.call("alert", brightness=1, priority=99)
    await rig.poll(4)
    assert board.state().state == "unavailable"
    assert len(events) == 1
    assert int(board.state("bus_errors", "sensor").state) > 4
    assert caplog.text.count("Error fetching") == 1

    both = [board.entity("all"), other.entity("all")]
    with pytest.raises(HomeAssistantError, match=f"light.{chip} is unavailable"):
        await rig.call("alert", entity_id=both)
    assert other.duty() == 1

    board.chip.power_cycle()
    rig.bus.silent.clear()
    await rig.poll()
    assert (board.state().state, board.attribute("alert")) == ("on", None)
    assert board.lit()[1] == 56
    assert caplog.text.count("recovered") == 1


async def test_actions_that_fail_together_are_all_undone(rig):
    board = await rig.add("et6038")
    await board.on(brightness=128)
    rig.bus.silent.add(board.address)

    async def turn_on(brightness):
        await asyncio.sleep(0)
        await board.on(brightness=brightness)

    outcomes = await asyncio.gather(
        board.on(brightness=1), turn_on(2), return_exceptions=True
    )
    assert all(isinstance(outcome, HomeAssistantError) for outcome in outcomes)
    rig.bus.silent.clear()
    await rig.poll(2)
    assert (board.attribute("brightness"), board.lit()[1]) == (128, 56)


async def test_a_slow_bus_gets_no_backlog(rig):
    board = await rig.add("et6038", options={"gamma": 1})
    wire = threading.Event()
    rig.bus.after = wire.wait
    actions = []
    for brightness in range(101, 151):
        actions.append(asyncio.create_task(board.on(brightness=brightness)))
        for _ in range(3):
            await asyncio.sleep(0)
    wire.set()
    await asyncio.gather(*actions)
    sent = board.sent()
    assert len(sent) <= 2
    assert sent[-1].startswith("10 96")


async def test_unloading_waits_for_the_actions_under_way(rig):
    board = await rig.add("et6038")
    wire = threading.Event()
    rig.bus.after = wire.wait
    action = asyncio.create_task(board.on())
    await asyncio.sleep(0)
    closing = asyncio.create_task(board.entry.runtime_data.panel.close())
    await asyncio.sleep(0)
    wire.set()
    await asyncio.gather(action, closing)
    assert (board.duty(), rig.threads()) == (1, [])


async def test_a_cancelled_action_still_has_its_state_written(rig):
    board = await rig.add("et6038")
    action = rig.hass.async_create_task(board.on())
    action.cancel()
    await rig.settle()
    assert (board.state().state, board.duty()) == ("on", 1)


async def test_a_short_outage_in_an_effect_is_bridged_without_a_poll(rig):
    board = await rig.add("et6038")
    await board.on(effect="blink")
    rig.bus.silent.add(board.address)
    await rig.advance(0.6)
    rig.bus.silent.clear()
    await rig.advance(0.15)
    assert (board.state().state, board.lit()) == ("on", {})


@pytest.mark.parametrize(
    "command_between", [None, {"brightness": 9}, {"effect": "breathe_fast"}]
)
@pytest.mark.parametrize("chip", ["et6038", "et6141", "aip3333"])
async def test_power_lost_between_polls(rig, chip, command_between):
    # Until the poll, the chip gets writes that it ignores.
    rig.expects_complaints = True
    board = await rig.add(chip, individual=True)
    await board.on("led_1", effect="breathe")
    await board.on("led_2", brightness=128)
    board.chip.power_cycle()
    if command_between:
        await board.on("led_3", **command_between)
    await rig.poll()
    assert board.lit()[2] == 56
    assert max(await rig.sample(board.duty, 3.4, step=0.1)) > 0.9
    assert board.attribute("rendered_by", "led_1") == (
        "chip" if chip == "aip3333" else "software"
    )


@pytest.mark.parametrize("chip", I2C_CHIPS)
async def test_a_chip_absent_at_start_is_retried(rig, chip):
    board = rig.prepare(chip)
    rig.bus.silent.add(board.address)
    await rig.start(board)
    assert board.entry.state is ConfigEntryState.SETUP_RETRY
    assert (rig.kernel.open_handles, rig.threads()) == (0, [])
    rig.bus.silent.clear()
    await rig.poll()
    assert board.entry.state is ConfigEntryState.LOADED


async def test_a_usb_adapter_is_found_again_under_another_number(rig):
    usb = rig.kernel.add_i2c(7, "cp2112")
    board = await rig.add("et6141", bus=usb)
    await board.on()
    usb.unplug()
    stranger = rig.kernel.add_i2c(7, "cp2112")
    await rig.poll(3)
    assert board.state().state == "unavailable"
    board.chip.power_cycle()
    usb.plug(8)
    await rig.poll()
    assert (board.state().state, len(board.lit())) == ("on", 80)
    assert stranger.log == []


async def test_a_kernel_driver_that_took_the_address_is_respected(rig):
    board = rig.prepare("aip3333")
    rig.bus.claimed.add(0x50)
    await rig.start(board)
    assert "A kernel driver owns 0x50" in board.entry.reason
    assert rig.bus.log == []
