"""A PCA9685 answers at 0x70 too, where most backpacks are."""

import pytest

from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.helpers import issue_registry as ir
from tests.connections.node import Node
from tests.flows.test_i2c import scanned
from tests.forms import ENGLISH, Flow

BACKPACK = "backpack_7_segment"
# 23:45 in a backpack's memory, from its address 0.
LATE = bytes.fromhex("00 5b00 4f00 0200 6600 6d00 0000 0000 0000")


def repairs(rig):
    return [
        ENGLISH["issues"][x.translation_key]["description"].format(
            **x.translation_placeholders
        )
        for x in ir.async_get(rig.hass).issues.values()
        if x.translation_key != "unidentified_chip"
    ]


def first_digit(board):
    return sum(bool(duty) << bit for bit, duty in enumerate(board.light()[:8]))


@pytest.fixture(params=["wired", "node"])
def place(request, rig):
    return rig if request.param == "wired" else Node(rig)


async def test_a_backpack_that_starts_first_has_the_pca9685_stop_listening(rig):
    backpack = await rig.add(BACKPACK)
    await backpack.call("show_text", text="23:45")
    await rig.unload_all()
    dimmer = rig.prepare("pca9685")
    rig.bus.log.clear()
    await rig.start(backpack)
    writes = [(x.address, x.written) for x in rig.bus.log if (x.written or b"")[1:]]
    # Still asleep, and no longer at 0x70.
    assert writes[0] == (0x40, b"\x00\x10")
    await rig.start(dimmer)
    await dimmer.on()
    assert (first_digit(backpack), len(dimmer.lit())) == (0x5B, 16)


@pytest.mark.parametrize("order", [1, -1])
async def test_both_come_back_from_a_loss_of_power(rig, place, order):
    backpack, dimmer = await place.add(BACKPACK), await place.add("pca9685")
    await backpack.call("show_text", text="23:45")
    await dimmer.on()
    for board in (backpack, dimmer):
        board.chip.power_cycle()
    for board in (backpack, dimmer)[::order]:
        await board.entry.runtime_data.async_refresh()
    assert (first_digit(backpack), len(dimmer.lit())) == (0x5B, 16)


async def test_a_pca9685_that_is_away_does_not_hold_the_backpack_up(rig):
    backpack, dimmer = await rig.add(BACKPACK), await rig.add("pca9685")
    rig.bus.silent.add(dimmer.address)
    await backpack.call("show_text", text="23:45")
    assert first_digit(backpack) == 0x5B


async def test_the_repair_names_both_and_the_jumper(rig, place):
    await place.add(BACKPACK)
    dimmer = await place.add("pca9685")
    (text,) = repairs(rig)
    assert "jumper **A0** on `backpack_7_segment`" in text
    assert "`pca9685`" in text
    await rig.hass.config_entries.async_remove(dimmer.entry.entry_id)
    assert repairs(rig) == []


async def test_the_repair_ends_when_the_backpack_has_moved(rig):
    await rig.add("pca9685")
    backpack = await rig.add(BACKPACK)
    rig.bus.devices[0x71] = rig.bus.devices.pop(0x70)
    flow = await (await Flow.reconfigure(rig.hass, backpack.entry)).submit()
    assert len(repairs(rig)) == 1
    assert (await flow.finish(address="0x71")).outcome == "reconfigure_successful"
    await rig.settle()
    assert repairs(rig) == []


async def test_a_board_without_a_jumper_is_told_so(rig):
    dimmer = await rig.add("pca9685")
    await rig.add("four_letter_phat")
    assert "`four_letter_phat` has no jumper" in repairs(rig)[0]
    await rig.hass.config_entries.async_set_disabled_by(
        dimmer.entry.entry_id, ConfigEntryDisabler.USER
    )
    assert repairs(rig) == []


async def test_chips_on_two_buses_know_nothing_of_each_other(rig):
    await rig.add("pca9685", bus=rig.kernel.add_i2c(3))
    await (await rig.add(BACKPACK)).on()
    assert repairs(rig) == []
    assert 0x40 not in {transfer.address for transfer in rig.bus.log}


async def test_one_that_has_overheard_a_picture_is_reported_until_it_is_reset(rig):
    rig.expects_complaints = True
    dimmer = rig.prepare("pca9685")
    dimmer.chip.write(LATE)
    await rig.start(dimmer)
    await dimmer.on()
    (text,) = repairs(rig)
    assert ("`pca9685` was switched to an external" in text, dimmer.lit()) == (True, {})
    # What it took for addresses would make it hear yet others.
    assert not any(map(dimmer.chip.also_answers_at, range(0x80)))
    dimmer.chip.power_cycle()
    await rig.poll()
    assert (repairs(rig), len(dimmer.lit())) == ([], 16)


async def test_a_board_that_has_an_external_clock_is_driven(rig):
    dimmer = rig.prepare("pca9685")
    dimmer.chip.has_external_clock = True
    dimmer.chip.write(b"\x00\x50")
    await rig.start(dimmer)
    await dimmer.on()
    assert len(dimmer.lit()) == 16


async def test_set_up_reports_one_that_has_overheard_a_picture(rig):
    rig.plug("pca9685").write(LATE)
    flow = await (await scanned(rig)).submit(address="0x40", chip="pca9685")
    assert flow.message.startswith("The PCA9685 at 0x40 (/dev/i2c-1) is waiting")


async def test_a_fresh_pca9685_is_offered_only_at_its_own_address(rig, place):
    place.plug("pca9685")
    flow = await Flow.config(rig.hass, "i2c" if place is rig else "esphome")
    await flow.submit()
    assert flow.offered("address") == {"0x40": "0x40: PCA9685"}
    await flow.submit(address="0x70", chip="pca9685")
    assert flow.outcome == "address_impossible"
    assert "pca9685" not in (await flow.submit(address="0x70")).offered("chip")
    assert (await flow.submit(chip=BACKPACK)).outcome == "looks_like_pca9685"


@pytest.mark.parametrize("mode", ["00 11", "00 21"])
async def test_a_backpack_is_not_added_while_a_servo_board_would_hear_it(rig, mode):
    rig.plug("pca9685", 0x41).write(bytes.fromhex(mode))
    rig.plug(BACKPACK)
    flow = await (await scanned(rig)).submit(address="0x70", chip=BACKPACK)
    assert flow.message.startswith("The PCA9685 at 0x41 (/dev/i2c-1) also hears 0x70")
    assert not any(x.written for x in rig.bus.log if x.address == 0x41)
    assert not any(x.written[1:] for x in rig.bus.log if x.written)
    assert (await flow.submit(chip=BACKPACK, skip_check=True)).outcome == "board"


@pytest.mark.parametrize("memory", [0x00, 0x5B])
async def test_a_backpack_is_added_beside_what_does_not_hear_it(rig, memory):
    rig.plug("pca9685").write(b"\x00\x10")
    rig.plug("et6296y")
    rig.plug(BACKPACK).write(bytes([0, *[memory, 0] * 8]))
    flow = await (await scanned(rig)).submit(address="0x70", chip=BACKPACK)
    assert flow.outcome == "board"
    assert not any(x.read for x in rig.bus.log if x.address == 0x63)


async def test_a_pca9685_that_was_stored_at_0x70_still_runs(rig):
    board = await rig.add("pca9685", address=0x70)
    await board.on()
    assert (len(board.lit()), repairs(rig)) == (16, [])
    flow = await (await Flow.reconfigure(rig.hass, board.entry)).finish()
    assert flow.outcome == "reconfigure_successful"


async def test_a_pca9685_cannot_be_moved_to_0x70(rig):
    board = await rig.add("pca9685")
    flow = await (await Flow.reconfigure(rig.hass, board.entry)).submit()
    assert "pca9685" not in (await flow.submit(address="0x70")).offered("chip")
