"""A chip that leaves its entry is dark, and two chips never drive one SYNC wire."""

from datetime import timedelta
from unittest.mock import AsyncMock

import pytest
from pytest_homeassistant_custom_component.common import async_fire_time_changed

from custom_components.led_driver.connections.network import NetworkConnection
from custom_components.led_driver.leds.errors import DeviceError
from custom_components.led_driver.runtime import async_get_shared
from homeassistant.components.repairs import repairs_flow_manager
from homeassistant.config_entries import ConfigEntryState
from homeassistant.helpers import issue_registry as ir
from homeassistant.util import dt as dt_util
from tests.connections.node import Node
from tests.connections.receiver import Receiver
from tests.forms import Flow
from tests.kernel.bystanders import Eeprom
from tests.kernel.sync import SyncWire, sync_bits
from tests.rig import ADDRESSES, Board

STORE = "led_driver.chips"
WITHOUT_ID = "et6296y", "ht16k33", "is31fl3731"


@pytest.fixture
def wire(rig):
    wire = SyncWire(rig.bus)
    yield wire
    assert wire.fights == []


@pytest.fixture
async def chain(rig, wire):
    """Return three synced AiP3333s that are lit. A fourth is on the wire, unused."""
    leds = "1, 193, 385"
    board = await rig.add(
        "aip3333", more_addresses=[0x51, 0x52], synced=True, leds=leds
    )
    board.chips.append(rig.plug("aip3333", 0x53))
    await board.on()
    assert roles(board) == [0x40, 0x80, 0x80, 0]
    yield board
    assert [line for chip in board.chips for line in chip.complaints] == []


def roles(board):
    return list(map(sync_bits, board.chips))


def lit(board):
    return [any(chip.light()) for chip in board.chips]


def abandon(rig, flow):
    rig.hass.config_entries.flow.async_abort(flow.result["flow_id"])


def store(board, first, *more):
    """Change the addresses behind the back of the flow."""
    data = {"address": first, "more_addresses": list(more), "leds": "all"}
    board.rig.hass.config_entries.async_update_entry(
        board.entry, data=board.entry.data | data
    )


CHANGES = pytest.mark.parametrize(
    ("addresses", "after"),
    [
        ((0x51, 0x52), [0, 0x40, 0x80, 0]),
        ((0x52, 0x51, 0x50), [0x80, 0x80, 0x40, 0]),
        ((0x53, 0x51, 0x52), [0, 0x80, 0x80, 0x40]),
    ],
    ids=["dropped", "reversed", "replaced"],
)


@CHANGES
@pytest.mark.parametrize("way", ["loaded", "unloaded", "timed out", "reloaded"])
async def test_the_old_master_lets_go_first(rig, chain, addresses, after, way):
    if way == "unloaded":
        await rig.unload_all()
    flow = await chain.try_chips(*addresses)
    assert roles(chain) == after
    if way == "timed out":
        async_fire_time_changed(rig.hass, dt_util.utcnow() + timedelta(seconds=301))
        await rig.settle()
    elif way == "reloaded":
        await chain.reload()
    if way in ("timed out", "reloaded"):
        assert roles(chain) == [0x40, 0x80, 0x80, 0]
    await rig.accept(flow)
    assert (roles(chain), lit(chain)) == (after, list(map(bool, after)))
    assert rig.left_lit() == {}


@CHANGES
async def test_a_restart_between_the_old_chain_and_the_new(
    rig, chain, addresses, after
):
    await rig.restart(meanwhile=lambda: store(chain, *addresses))
    await chain.on()
    assert (roles(chain), lit(chain)) == (after, list(map(bool, after)))


@pytest.mark.parametrize("addresses", [(0x52, 0x51, 0x50), (0x53, 0x51)])
@pytest.mark.parametrize("restarts", [False, True])
async def test_a_trial_that_is_never_finished(rig, chain, addresses, restarts):
    flow = await chain.try_chips(*addresses)
    if restarts:
        await rig.restart()
    else:
        abandon(rig, flow)
        await rig.settle()
    assert (roles(chain), lit(chain)[3]) == ([0x40, 0x80, 0x80, 0], False)


async def test_the_trial_is_reversed_and_a_second_flow_takes_over(rig, chain):
    flow = await chain.try_chips(0x50, 0x51)
    await flow.choose("reverse")
    assert roles(chain) == [0x80, 0x40, 0, 0]
    await chain.reconfigure(0x53, 0x52)
    assert roles(chain) == [0, 0, 0x80, 0x40]


@pytest.mark.parametrize("way", ["unsynced", "alone", "disabled", "deleted"])
async def test_no_chip_keeps_a_role_that_it_has_lost(rig, chain, way):
    match way:
        case "unsynced":
            await chain.reconfigure(0x50, 0x51, 0x52, synced=False)
        case "alone":
            await chain.reconfigure(0x51)
        case "disabled":
            await chain.disable()
        case "deleted":
            await chain.try_chips(0x53, 0x51)
            await chain.delete()
    assert roles(chain) == [0, 0, 0, 0]


async def test_a_reload_and_a_restart_leave_the_clock_running(rig, chain, wire):
    seen = set()
    rig.bus.after = lambda: seen.add(tuple(wire.givers))
    await chain.reload()
    await rig.restart()
    assert seen == {(0x50,)}


@pytest.mark.parametrize("restarts", [False, True])
async def test_a_dropped_master_that_is_away_is_waited_for(rig, chain, restarts):
    rig.bus.silent.add(0x50)
    await chain.reconfigure(0x51, 0x52)
    if restarts:
        await rig.restart()
    await chain.on()
    await rig.poll()
    assert (roles(chain), lit(chain)) == ([0x40, 0, 0, 0], [True, True, True, False])
    assert rig.left_lit()[0x50].translation_key == "clock_left_on"
    rig.bus.silent.clear()
    await rig.poll()
    assert (roles(chain), lit(chain)) == (
        [0, 0x40, 0x80, 0],
        [False, True, True, False],
    )
    assert rig.left_lit() == {}


async def test_a_master_that_is_away_becomes_a_slave(rig, chain):
    rig.bus.silent.add(0x50)
    await chain.reconfigure(0x52, 0x51, 0x50)
    await rig.poll()
    assert (roles(chain), rig.left_lit()) == ([0x40, 0, 0, 0], {})
    rig.bus.silent.clear()
    await rig.poll(2)
    assert roles(chain) == [0x80, 0x80, 0x40, 0]


async def test_a_master_that_is_gone_for_good_can_be_forgotten(rig, chain):
    rig.bus.devices.pop(0x50).power_cycle()
    await chain.reconfigure(0x51, 0x52)
    manager, issue = repairs_flow_manager(rig.hass), rig.left_lit()[0x50]
    form = await manager.async_init("led_driver", data={"issue_id": issue.issue_id})
    assert form["description_placeholders"] == {"name": "aip3333", "address": "0x50"}
    await manager.async_configure(form["flow_id"], {})
    await rig.settle()
    assert roles(chain) == [0, 0x40, 0x80, 0]
    await rig.restart()
    rig.bus.log.clear()
    await rig.poll()
    assert (rig.left_lit(), 0x50 in {x.address for x in rig.bus.log}) == ({}, False)


async def test_a_lone_master_lets_go(rig, wire):
    board = await rig.add("aip3333", options={"sync": "master"})
    rig.plug("aip3333", 0x51)
    await board.reconfigure(0x51)
    assert wire.givers == [0x51]
    await board.reconfigure(0x50, 0x51, synced=True)
    assert wire.givers == [0x50]
    await board.reconfigure(0x51)
    assert wire.givers == [0x51]
    await board.disable()
    assert wire.givers == []


@pytest.mark.parametrize("way", ["deleted", "made a slave", "not loaded"])
async def test_a_lone_master_waits_for_the_one_before_it(rig, wire, way):
    old = await rig.add("aip3333", options={"sync": "master"})
    rig.bus.silent.add(0x50)
    if way == "not loaded":
        await old.reload()
    if way == "deleted":
        await old.delete()
    else:
        await (await Flow.options(rig.hass, old.entry)).submit(sync="slave")
    await rig.add("aip3333", address=0x51, options={"sync": "master"})
    assert wire.givers == [0x50]
    rig.bus.silent.clear()
    await rig.poll()
    assert wire.givers == [0x51]


@pytest.mark.parametrize("polls", [0, 4])
@pytest.mark.parametrize(
    ("chip", "second"),
    [("et6038", 0x3B), ("et6141", 0x33), ("et6296y", 0x67), ("aip3333", 0x51)],
)
async def test_a_chip_that_has_missed_a_command_is_darkened(rig, chip, second, polls):
    board = await rig.add(chip, more_addresses=[second])
    await board.on()
    rig.bus.silent.add(second)
    await board.on(brightness=99)
    await rig.poll(polls)
    rig.bus.silent.clear()
    await board.reconfigure(board.address)
    assert (lit(board), rig.left_lit()) == ([True, False], {})


@pytest.mark.parametrize("chip", [x for x in ADDRESSES if x not in WITHOUT_ID])
async def test_a_deleted_chip_is_darkened_when_it_is_back(rig, chip, hass_storage):
    board = await rig.add(chip)
    await board.on()
    rig.bus.silent.add(board.address)
    await board.delete()
    await rig.poll()
    assert rig.left_lit()[board.address].translation_placeholders["name"] == chip
    rig.bus.silent.clear()
    await rig.poll()
    assert (lit(board), rig.left_lit(), hass_storage[STORE]["data"]) == (
        [False],
        {},
        [],
    )


@pytest.mark.parametrize("is_loaded", [True, False])
async def test_a_chip_that_is_disabled_while_it_is_away(rig, is_loaded):
    board = await rig.add("et6141")
    await board.on()
    rig.bus.silent.add(0x32)
    if not is_loaded:
        await board.reload()
        assert board.entry.state is ConfigEntryState.SETUP_RETRY
    for _ in range(2):
        await board.disable()
        assert rig.left_lit()[0x32].translation_key == "chip_left_lit"
        await board.disable(disabled=False)
        assert rig.left_lit() == {}
    await board.disable()
    rig.bus.silent.clear()
    await rig.poll()
    assert (lit(board), rig.left_lit()) == ([False], {})

    rig.bus.silent.add(0x32)
    await board.delete()
    assert rig.left_lit() == {}


async def test_another_device_at_the_address_is_not_written_to(rig):
    board = await rig.add("aip3333")
    del rig.bus.devices[0x50]
    await board.delete()
    rig.bus.devices[0x50] = Eeprom(b"\xff" * 256)
    rig.bus.log.clear()
    await rig.poll()
    assert (rig.bus.writes(0x50), rig.left_lit()) == ([], {})


UNIDENTIFIABLE = pytest.mark.parametrize(
    ("chip", "skip_check"), [*((x, False) for x in WITHOUT_ID), ("aip3333", True)]
)


@UNIDENTIFIABLE
async def test_a_chip_that_was_just_driven_needs_no_check(rig, chip, skip_check):
    board = await rig.add(chip, skip_check=skip_check)
    await board.on()
    await rig.advance(60)
    await board.delete()
    assert (lit(board), rig.left_lit()) == ([False], {})


@UNIDENTIFIABLE
@pytest.mark.parametrize("choice", ["turn_off", "forget"])
async def test_an_unidentifiable_chip_waits_for_the_user(rig, chip, skip_check, choice):
    board = await rig.add(chip, skip_check=skip_check)
    await board.on()
    rig.bus.silent.add(board.address)
    await board.delete()
    assert (await rig.fix(board.address, "turn_off"))["reason"] == "no_answer"
    rig.bus.silent.clear()
    rig.bus.log.clear()
    await rig.poll()
    await rig.restart()
    await rig.poll()
    assert list(rig.bus.log) == []
    assert (await rig.fix(board.address, choice))["type"] == "create_entry"
    await rig.restart()
    assert (lit(board), rig.left_lit()) == ([choice == "forget"], {})
    assert bool(rig.bus.log) == (choice == "turn_off")


async def test_an_unchecked_master_blocks_the_wire_until_it_is_turned_off(rig, wire):
    old = await rig.add("aip3333", skip_check=True, options={"sync": "master"})
    rig.bus.silent.add(0x50)
    await old.delete()
    rig.bus.silent.clear()
    await rig.add("aip3333", address=0x51, options={"sync": "master"})
    await rig.poll()
    assert wire.givers == [0x50]
    await rig.fix(0x50, "turn_off")
    assert wire.givers == [0x51]


async def leave(rig, board, way):
    """Delete an AiP3333's entry, or move it to 0x51."""
    rig.plug("aip3333", 0x51)
    rig.bus.log.clear()
    await (board.delete() if way == "deleted" else board.reconfigure(0x51))
    await rig.poll()


@pytest.mark.parametrize("way", ["deleted", "reconfigured"])
async def test_a_chip_that_is_off_already_is_left_alone(rig, way):
    board = await rig.add("aip3333")
    await board.on()
    await board.disable()
    await leave(rig, board, way)
    # The scan of a reconfigure reads, but sends no byte.
    assert ([x for x in rig.bus.log if x.address == 0x50 and x.written]) == []
    assert (lit(board), rig.left_lit()) == ([False], {})


@pytest.mark.parametrize("way", ["deleted", "reconfigured"])
@pytest.mark.parametrize("is_replaced", [False, True])
async def test_a_chip_that_is_not_being_driven_is_checked(rig, way, is_replaced):
    board = await rig.add("aip3333")
    await board.on()
    await rig.unload_all()
    await rig.advance(60)
    if is_replaced:
        rig.bus.devices[0x50] = Eeprom(b"\xff" * 256)
    await leave(rig, board, way)
    assert (bool(rig.bus.writes(0x50)), rig.left_lit()) == (not is_replaced, {})
    assert lit(board) == [is_replaced]


async def test_a_chip_that_never_answered_is_not_reported(rig):
    board = rig.prepare("et6038")
    rig.bus.silent.add(board.address)
    await rig.start(board)
    await board.delete()
    assert rig.left_lit() == {}


async def test_waiting_for_an_old_master_takes_no_test_results(rig, chain, monkeypatch):
    rig.bus.silent.add(0x50)
    await chain.reconfigure(0x52, 0x51, 0x50)
    panel, calls = chain.entry.runtime_data.panel, []
    monkeypatch.setattr(panel.stage.faults, "take_tested", lambda: calls.append(1))
    rig.bus.silent.clear()
    # Any connection on the bus tries the old master again.
    await rig.add("et6038")
    assert (roles(chain), calls) == ([0x80, 0x80, 0x40, 0], [])


async def test_a_chip_on_a_node_is_darkened_when_it_is_back(rig):
    node = Node(rig)
    board = await node.add("et6038")
    await board.on()
    del node.chips[0x3A]
    await board.delete()
    await rig.restart()
    assert list(rig.left_lit()) == [0x3A]
    node.chips[0x3A] = board.chip
    await rig.poll()
    assert (lit(board), rig.left_lit()) == ([False], {})


async def test_a_strip_that_cannot_be_reached_is_reported(rig):
    board = await rig.add("pixels")
    await board.on()
    await rig.unload_all()
    rig.kernel.remove_node("/dev/spidev0.0")
    await board.delete()
    (issue,) = ir.async_get(rig.hass).issues.values()
    assert issue.translation_key == "left_lit"
    await rig.add("pixels")
    assert not ir.async_get(rig.hass).issues


async def test_a_strip_with_a_wrong_path_is_not_reported(rig):
    board = rig.prepare("pixels")
    wrong = board.entry.data | {"device": "/dev/spidev9.0"}
    rig.hass.config_entries.async_update_entry(board.entry, data=wrong)
    await rig.start(board)
    assert board.entry.state is ConfigEntryState.SETUP_RETRY
    flow = await (await Flow.reconfigure(rig.hass, board.entry)).submit()
    await flow.submit_as_shown(device="/dev/spidev0.0")
    assert (await rig.accept(flow)).outcome == "reconfigure_successful"
    assert not ir.async_get(rig.hass).issues


@pytest.mark.parametrize(
    ("holds_frames", "is_lit"), [(True, True), (True, False), (False, True)]
)
async def test_an_unreachable_receiver_is_reported_if_it_stays_lit(
    rig, socket_enabled, monkeypatch, holds_frames, is_lit
):
    receiver = Receiver()
    rig.cleanups.append(receiver.socket.close)
    if holds_frames:
        Node(rig)
    flow = await Flow.config(rig.hass, "network")
    place = {"host": "127.0.0.1", "port": receiver.port, "protocol": "e131"}
    await flow.finish(**place, count=1, skip_check=not holds_frames)
    await rig.settle()
    board = Board(rig, flow.result["result"], None, None)
    await (board.on() if is_lit else board.off())
    away = AsyncMock(side_effect=DeviceError("receiver_away", host="127.0.0.1"))
    monkeypatch.setattr(NetworkConnection, "async_check", away)
    await board.delete()
    assert away.called
    issues = [x.translation_key for x in ir.async_get(rig.hass).issues.values()]
    assert issues == ["left_lit"] * (holds_frames and is_lit)


async def test_a_disabled_strip_is_left_alone(rig):
    board = await rig.add("pixels")
    await board.on()
    await board.disable()
    board.sent()
    await board.delete()
    assert (board.sent(), board.colors()) == ([], {})


async def test_a_deleted_entry_leaves_no_simulator(rig):
    flow = await Flow.config(rig.hass, "simulated")
    await flow.finish(chip="et6038", more_addresses=["0x39"])
    await rig.settle()
    simulators = async_get_shared(rig.hass).simulators
    assert len(simulators) == 2
    await rig.hass.config_entries.async_remove(flow.result["result"].entry_id)
    assert simulators == {}


RECORD = {
    "data": {
        "transport": "i2c",
        "bus": "/dev/i2c-9",
        "bus_identity": "gone",
        "address": 0x50,
        "chip": "aip3333",
        "wiring": "mono",
        "order": "rgb",
        "leds": "1-4",
    },
    "options": {"current": 5},
    "title": "Hall",
    "entry_id": None,
    "role": "master",
}


@pytest.mark.parametrize(
    ("stored", "addresses"),
    [
        ([RECORD], [0x50]),
        ([7, {}, RECORD | {"data": {"transport": "simulated"}}, RECORD], [0x50]),
        ([RECORD | {"role": "boss"}], []),
        (7, []),
    ],
)
async def test_the_store_of_version_1(rig, hass_storage, stored, addresses):
    hass_storage[STORE] = {"version": 1, "key": STORE, "data": stored}
    await rig.add("et6038")
    await rig.poll()
    assert list(rig.left_lit()) == addresses
