"""Finding a chip on an I2C bus."""

import pytest

from homeassistant.config_entries import ConfigEntryState
from homeassistant.helpers import device_registry as dr
from tests.forms import Flow
from tests.kernel.bystanders import Dac, Eeprom, Monitor, RelayExpander, SpdLock
from tests.rig import ADDRESSES


async def scanned(rig, bus="/dev/i2c-1"):
    flow = await Flow.config(rig.hass, "i2c")
    return await flow.submit(bus=bus)


@pytest.mark.parametrize("kind", ["pi", "cp2112", "smbus"])
@pytest.mark.parametrize(("chip", "address"), ADDRESSES.items())
async def test_adding_a_chip(rig, chip, address, kind):
    simulator = rig.plug(chip, bus=rig.kernel.add_i2c(3, kind))
    flow = await scanned(rig, "/dev/i2c-3")
    await flow.submit(address=hex(address), chip=chip)
    await flow.finish(leds="2-3")
    assert flow.outcome == "created"
    assert flow.result["title"].lower() == f"{chip} {hex(address)}"
    await rig.call("light.turn_on", entity_id=f"light.{chip}_{hex(address)}_led_3")
    assert simulator.light()[:4] == [0, 0, 1, 0]
    assert simulator.complaints == []


async def test_what_is_stored(rig):
    rig.plug("et6038")
    flow = await scanned(rig)
    await flow.finish()
    identity = "devices/platform/soc/fe804000.i2c bcm2835 (i2c@7e804000)"
    assert flow.result["result"].unique_id == f"{identity} 0x3A"
    assert flow.result["data"] == {
        "transport": "i2c",
        "bus": "/dev/i2c-1",
        "bus_identity": identity,
        "address": 0x3A,
        "chip": "et6038",
        "skip_check": False,
        "wiring": "mono",
        "order": "rgb",
        "leds": "1-36",
        "individual": True,
    }


async def test_a_scan_sends_no_data_and_offers_what_answers(rig):
    rig.plug("et6296y")
    rig.plug("aip3333", 0x5F)
    rig.bus.devices |= {0x33: SpdLock(), 0x38: RelayExpander(), 0x51: Eeprom()}
    rig.bus.claimed.add(0x51)
    flow = await scanned(rig)
    assert flow.offered("address") == {
        "0x33": "0x33: ET6141, IS31FL3741",
        "0x38": "0x38: ET6038",
        "0x5F": "0x5F: AiP3333, IS31FL3733, IS31FL3736, IS31FL3737, PCA9685",
        "0x63": "0x63: ET6296Y, PCA9685",
    }
    assert not any(transfer.written for transfer in rig.bus.log)
    assert not any(x.read for x in rig.bus.log if x.address in (0x63, 0x67))
    assert 0x51 not in {transfer.address for transfer in rig.bus.log}


async def test_a_chip_in_use_is_neither_scanned_nor_added_twice(rig):
    rig.plug("aip3333")
    flow = await scanned(rig)
    await flow.finish(chip="aip3333")
    rig.bus.log.clear()
    flow = await scanned(rig, "1")
    assert flow.offered("address") == {}
    await flow.submit(address="50", chip="is31fl3733")
    assert flow.outcome == "already_configured"
    assert 0x50 not in {transfer.address for transfer in rig.bus.log}


async def test_two_flows_cannot_both_add_a_chip(rig):
    rig.plug("et6038")
    first, second = [await scanned(rig) for _ in range(2)]
    for flow in (first, second):
        await (await flow.submit(chip="et6038")).submit()
    assert (await first.choose("accept")).outcome == "created"
    assert (await second.choose("accept")).outcome == "already_configured"
    assert len(rig.threads()) == 1


@pytest.mark.parametrize(
    ("device", "address", "chip", "error"),
    [
        (Eeprom, 0x50, "aip3333", "looks_like_memory"),
        (
            lambda: Eeprom(bytes(range(254)) + bytes(2)),
            0x50,
            "aip3333",
            "looks_like_memory",
        ),
        (
            lambda: Eeprom(bytes(256), write_protected=True),
            0x50,
            "aip3333",
            "looks_like_memory",
        ),
        (Monitor, 0x50, "is31fl3733", "looks_like_monitor"),
        (RelayExpander, 0x38, "et6038", "looks_like_expander"),
        (lambda: RelayExpander(0x80), 0x38, "et6038", "looks_like_expander"),
        (lambda: RelayExpander(0x00), 0x38, "et6038", "wrong_chip"),
        (SpdLock, 0x33, "et6141", "wrong_chip"),
        (Dac, 0x67, "et6141", "address_impossible"),
    ],
)
@pytest.mark.parametrize("kind", ["pi", "smbus"])
async def test_other_devices_are_never_altered(rig, kind, device, address, chip, error):
    bystander = rig.kernel.add_i2c(3, kind).devices[address] = device()
    flow = await scanned(rig, "3")
    await flow.submit(address=hex(address), chip=chip)
    assert flow.outcome == error
    assert not bystander.ever_altered


@pytest.mark.parametrize("tail", ["000000", "42c577"])
@pytest.mark.parametrize("dropped", [None, *range(4, 12)])
async def test_an_eeprom_that_passes_the_reads_gets_its_bytes_back(rig, tail, dropped):
    eeprom = rig.bus.devices[0x50] = Eeprom(bytes(253) + bytes.fromhex(tail))
    flow = await scanned(rig)
    rig.bus.log.clear()
    rig.bus.fault = lambda _: 0 if len(rig.bus.log) == dropped else None
    await flow.submit(chip="aip3333")
    assert flow.outcome in ("looks_like_memory", "no_answer")
    assert not eeprom.altered


async def test_the_check_can_be_skipped_but_not_a_kernel_driver(rig):
    eeprom = rig.bus.devices[0x50] = rig.bus.devices[0x51] = Eeprom()
    rig.bus.claimed.add(0x51)
    skipped = {"chip": "aip3333", "skip_check": True}
    flow = await (await scanned(rig)).submit(address="0x51", **skipped)
    assert flow.outcome == "address_in_use"
    flow = await (await scanned(rig)).submit(address="0x52", **skipped)
    assert flow.message.startswith("Nothing answers at 0x52 (/dev/i2c-1).")
    flow = await (await scanned(rig)).submit(address="0x50", **skipped)
    assert flow.outcome == "wiring"
    assert not eeprom.ever_altered


async def test_buses_are_listed_by_name_without_the_machines_own(rig):
    rig.kernel.add_i2c(10, "cp2112")
    rig.kernel.add_i2c(2, "smbus", name="SMBus I801 adapter at efa0")
    rig.kernel.add_i2c(20, name="fef04500.i2c")
    rig.kernel.add_i2c(4, name="i915 gmbus dpb")
    rig.kernel.add_i2c(5, "smbus", name="SMBus iSMT adapter at dff60000")
    rig.kernel.add_i2c(6, name="rk3x-i2c")
    (rig.kernel.sys / "bus/i2c/devices/i2c-6/6-0020/rk808-regulator").mkdir(
        parents=True
    )
    flow = await Flow.config(rig.hass, "i2c")
    assert flow.offered("bus") == {
        "/dev/i2c-1": "bcm2835 (i2c@7e804000) (/dev/i2c-1)",
        "/dev/i2c-10": "CP2112 SMBus Bridge on hidraw0 (/dev/i2c-10)",
    }
    assert (await flow.submit(bus="i2c-2")).outcome == "system_bus"
    assert (await flow.submit(bus="i2c-2")).outcome == "address"


async def test_errors_of_the_bus(rig):
    rig.bus.unplug()
    flow = await Flow.config(rig.hass, "i2c")
    assert flow.outcome == "no_bus"
    assert (await flow.submit(bus="/dev/i2c-1")).outcome == "no_device"
    assert (await flow.submit(bus="/etc/passwd")).outcome == "device_unreadable"
    assert (await flow.submit(bus="/dev/null")).outcome == "cannot_open"
    rig.bus.plug(1)
    rig.bus.denied = True
    assert (await flow.submit(bus="/dev/i2c-1")).outcome == "no_permission"
    rig.bus.denied = False
    assert (await flow.submit(bus=" I2C 1 ")).outcome == "address"


async def test_errors_of_the_wiring(rig):
    rig.plug("et6038")
    flow = await scanned(rig)
    assert (await flow.submit(address="three")).outcome == "address_unreadable"
    assert (await flow.submit(address="0x20")).outcome == "address_unknown"
    await flow.submit(address="74H")
    await flow.submit()
    await flow.submit(leds="1-37")
    assert flow.message == "There is no LED 37. Use numbers from 1 to 36."
    assert flow.fields["leds"]["description"] == {"suggested_value": "1-37"}
    assert (await flow.submit(leds="1-x")).outcome == "leds_unreadable"
    assert (await flow.submit(leds="2-4", wiring="rgb")).outcome == "no_rgb_group"
    await flow.finish(leds=" 1 – 3；36 ", wiring="rgb")  # noqa: RUF001
    assert flow.result["data"]["leds"] == "1-3, 36"


async def test_reconfiguring_keeps_ids_and_drops_lost_lights(rig):
    board = await rig.add(
        "et6038", individual=True, lights={"Door": "2, 30", "Gone": "31"}
    )
    await board.on("led_2", brightness=128)
    await board.on("led_30")
    kept = board.entity("led_2"), board.entity(board.named("Door"))
    moved = rig.plug("et6038", 0x3B)
    flow = await Flow.reconfigure(rig.hass, board.entry)
    await flow.submit()
    assert flow.fields["address"]["default"] == "0x3A"
    await flow.submit(address="3B", chip="et6038")
    await flow.submit(leds="1-12")
    assert "- `Door`: would lose LED 30\n- `Gone`: would be deleted" in flow.text
    await flow.finish(next_step_id="lose_leds")
    await rig.settle()
    assert flow.outcome == "reconfigure_successful"
    assert (board.entity("led_2"), board.entity(board.named("Door"))) == kept
    assert board.attribute("leds", board.named("Door")) == "2"
    assert board.entity("led_13") is None
    assert [x.title for x in board.entry.subentries.values()] == ["Door"]
    devices = dr.async_entries_for_config_entry(
        dr.async_get(rig.hass), board.entry.entry_id
    )
    assert sorted(x.name for x in devices) == ["Door", "et6038"]
    assert board.lit() == {}
    assert moved.light()[1] == 56 / 255


async def test_reconfiguring_leaves_a_running_chip_alone(rig):
    rig.plug("aip3333")
    flow = await scanned(rig)
    entry = (await flow.finish(chip="aip3333", individual=False)).result["result"]
    await rig.settle()
    rig.bus.log.clear()
    flow = await Flow.reconfigure(rig.hass, entry)
    for _ in range(3):
        await flow.submit()
    assert 0x50 not in {transfer.address for transfer in rig.bus.log}
    await flow.finish(wiring="rgb", individual=True)
    assert rig.hass.states.get("light.aip3333_0x50_group_64")


async def test_reconfiguring_an_entry_whose_bus_is_gone(rig):
    usb = rig.kernel.add_i2c(9, "cp2112")
    board = rig.prepare("et6141", bus=usb)
    usb.unplug()
    await rig.start(board)
    assert board.entry.state is ConfigEntryState.SETUP_RETRY
    rig.plug("et6141")
    flow = await Flow.reconfigure(rig.hass, board.entry)
    await flow.finish(bus="/dev/i2c-1")
    assert board.entry.state is ConfigEntryState.LOADED


@pytest.mark.parametrize(
    ("typed", "step", "chips"),
    [
        ("0x50", "chip", "aip3333 is31fl3733 is31fl3736 is31fl3737 pca9685"),
        ("50", "chip", "aip3333 is31fl3733 is31fl3736 is31fl3737 pca9685"),
        ("0x51", "chip", "aip3333 is31fl3733 is31fl3736 pca9685"),
        ("58", "chip", "et6038"),
        ("0x63", "unreadable_chip", "et6296y pca9685"),
    ],
)
async def test_only_chips_that_can_be_at_the_address_are_offered(
    rig, typed, step, chips
):
    for chip in ("et6038", "et6141", "et6296y", "aip3333"):
        rig.plug(chip)
    flow = await (await scanned(rig)).submit(address=typed)
    assert (flow.outcome, list(flow.offered("chip"))) == (step, chips.split())
    assert flow.fields["chip"].get("default") == {"58": "et6038"}.get(typed)


async def test_a_chip_stored_at_an_impossible_address_can_be_reconfigured(rig):
    board = await rig.add("is31fl3737", address=0x53)
    flow = await (await Flow.reconfigure(rig.hass, board.entry)).finish()
    assert flow.outcome == "reconfigure_successful"
    assert (board.entry.data["chip"], board.entry.data["address"]) == (
        "is31fl3737",
        0x53,
    )


async def test_someone_who_counts_rgb_leds_is_told_what_to_type(rig):
    rig.plug("aip3333")
    flow = await (await scanned(rig)).submit(chip="aip3333")
    await flow.submit(wiring="rgb", leds="1 to 12")
    assert flow.message.endswith("type “groups 1-12”.")
    await flow.finish(wiring="rgb", leds="groups 1-12")
    assert (
        rig.hass.states.get("light.aip3333_0x50").attributes["leds"]
        == "1-12, 17-28, 33-44"
    )


@pytest.mark.parametrize(
    ("chip", "switch", "value"),
    [
        ("et6038", "id_needs_enable", True),
        ("et6141", "id_needs_enable", True),
        ("aip3333", "lock_reads_as", 0),
        ("aip3333", "lock_stays_open", True),
    ],
)
async def test_a_chip_that_answers_otherwise_can_be_added(rig, chip, switch, value):
    setattr(simulator := rig.plug(chip), switch, value)
    flow = await (await scanned(rig)).submit(chip=chip)
    assert "turn on “Skip the check”" in flow.message
    await (await flow.submit(chip=chip, skip_check=True)).submit()
    assert sum(map(bool, simulator.light())) == 4
    assert (await flow.choose("accept")).outcome == "created"


async def test_a_chip_that_cannot_be_read_is_added_by_its_address(rig):
    rig.plug("et6038").refuses_reads = True
    flow = await (await scanned(rig)).submit(address="0x3A", chip="et6038")
    assert flow.outcome == "no_answer"
    assert (await flow.finish(skip_check=True)).outcome == "created"


async def test_an_adapter_that_pads_a_quick_write_sends_none(rig):
    bus = rig.kernel.add_i2c(3, name="MCP2221 usb-i2c bridge")
    bus.devices[0x63] = Dac()
    await scanned(rig, "3")
    assert {x.address for x in bus.log} & {0x50, 0x63, 0x67} == {0x50}


async def test_a_bus_whose_driver_was_renamed_is_still_the_same_bus(rig):
    bus = rig.kernel.add_i2c(3, "cp2112", name="MCP2221 usb-i2c bridge on hidraw0")
    rig.plug("et6038", bus=bus)
    entry = (await (await scanned(rig, "3")).finish()).result["result"]
    await rig.unload_all()
    bus.unplug()
    bus.name = "MCP2221 usb-i2c bridge"
    bus.plug(4)
    assert await rig.hass.config_entries.async_setup(entry.entry_id)
    flow = await (await scanned(rig, "4")).submit(address="0x3A")
    assert flow.outcome == "already_configured"
    rig.plug("et6141", bus=bus)
    await (await scanned(rig, "4")).finish()
    assert len(rig.threads()) == 1
