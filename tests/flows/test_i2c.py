"""Finding a chip on an I2C bus."""

import pytest

from homeassistant.config_entries import ConfigEntryState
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
    await flow.submit(leds="2-3")
    assert flow.outcome == "created"
    assert flow.result["title"].lower() == f"{chip} {hex(address)}"
    await rig.call("light.turn_on", entity_id=f"light.{chip}_{hex(address)}_led_3")
    assert simulator.light()[:4] == [0, 0, 1, 0]
    assert simulator.complaints == []


async def test_what_is_stored(rig):
    rig.plug("et6038")
    flow = await scanned(rig)
    await flow.submit()
    await flow.submit()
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
        "0x33": "0x33: ET6141",
        "0x38": "0x38: ET6038",
        "0x5F": "0x5F: AiP3333, IS31FL3733, IS31FL3736, IS31FL3737",
        "0x63": "0x63: ET6296Y",
    }
    assert not any(transfer.written for transfer in rig.bus.log)
    assert not any(x.read for x in rig.bus.log if x.address in (0x63, 0x67))
    assert 0x51 not in {transfer.address for transfer in rig.bus.log}


async def test_a_chip_in_use_is_neither_scanned_nor_added_twice(rig):
    rig.plug("aip3333")
    flow = await scanned(rig)
    await flow.submit()
    await flow.submit(individual=False)
    rig.bus.log.clear()
    flow = await scanned(rig, "1")
    assert flow.offered("address") == {}
    await flow.submit(address="50", chip="is31fl3733")
    assert flow.outcome == "already_configured"
    assert 0x50 not in {transfer.address for transfer in rig.bus.log}


async def test_two_flows_cannot_both_add_a_chip(rig):
    rig.plug("et6038")
    first, second = [await (await scanned(rig)).submit() for _ in range(2)]
    assert (await first.submit()).outcome == "created"
    assert (await second.submit()).outcome == "already_configured"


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
    await flow.submit()
    assert flow.outcome in ("looks_like_memory", "no_answer")
    assert not eeprom.altered


async def test_the_check_can_be_skipped_but_not_a_kernel_driver(rig):
    eeprom = rig.bus.devices[0x50] = rig.bus.devices[0x51] = Eeprom()
    rig.bus.claimed.add(0x51)
    flow = await scanned(rig)
    await flow.submit(address="0x51", skip_check=True)
    assert flow.outcome == "address_in_use"
    await flow.submit(address="0x52", skip_check=True)
    assert flow.message.startswith("Nothing answers at 0x52 (/dev/i2c-1).")
    await flow.submit(address="0x50", skip_check=True)
    assert flow.outcome == "wiring"
    assert not eeprom.ever_altered


async def test_buses_are_listed_by_name_without_the_machines_own(rig):
    rig.kernel.add_i2c(10, "cp2112")
    rig.kernel.add_i2c(2, "smbus", name="SMBus I801 adapter at efa0")
    rig.kernel.add_i2c(20, name="fef04500.i2c")
    rig.kernel.add_i2c(4, name="i915 gmbus dpb")
    flow = await Flow.config(rig.hass, "i2c")
    assert flow.offered("bus") == {
        "/dev/i2c-1": "bcm2835 (i2c@7e804000) (/dev/i2c-1)",
        "/dev/i2c-10": "CP2112 SMBus Bridge on hidraw0 (/dev/i2c-10)",
    }
    assert (await flow.submit(bus="i2c-2")).outcome == "system_bus"
    assert (await flow.submit(bus="i2c-2")).outcome == "chip"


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
    assert (await flow.submit(bus=" I2C 1 ")).outcome == "chip"


async def test_errors_of_the_wiring(rig):
    rig.plug("et6038")
    flow = await scanned(rig)
    assert (await flow.submit(address="three")).outcome == "address_unreadable"
    await flow.submit(address="74H")
    await flow.submit(leds="1-37")
    assert flow.message == "There is no LED 37. Use numbers from 1 to 36."
    assert flow.fields["leds"]["description"] == {"suggested_value": "1-37"}
    assert (await flow.submit(leds="1-x")).outcome == "leds_unreadable"
    assert (await flow.submit(leds="2-4", wiring="rgb")).outcome == "no_rgb_group"
    await flow.submit(leds=" 1 – 3；36 ", wiring="rgb")  # noqa: RUF001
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
    await flow.submit(address="3B")
    await flow.submit(leds="1-12")
    await rig.settle()
    assert flow.outcome == "reconfigure_successful"
    assert (board.entity("led_2"), board.entity(board.named("Door"))) == kept
    assert board.attribute("leds", board.named("Door")) == "2"
    assert board.entity("led_13") is board.entity(board.named("Gone")) is None
    assert board.lit() == {}
    assert moved.light()[1] == 56 / 255


async def test_reconfiguring_leaves_a_running_chip_alone(rig):
    rig.plug("aip3333")
    flow = await scanned(rig)
    await flow.submit()
    entry = (await flow.submit(individual=False)).result["result"]
    await rig.settle()
    rig.bus.log.clear()
    flow = await Flow.reconfigure(rig.hass, entry)
    await flow.submit()
    await flow.submit()
    assert 0x50 not in {transfer.address for transfer in rig.bus.log}
    await flow.submit(wiring="rgb", individual=True)
    assert rig.hass.states.get("light.aip3333_0x50_group_64")


async def test_reconfiguring_an_entry_whose_bus_is_gone(rig):
    usb = rig.kernel.add_i2c(9, "cp2112")
    board = rig.prepare("et6141", bus=usb)
    usb.unplug()
    await rig.start(board)
    assert board.entry.state is ConfigEntryState.SETUP_RETRY
    rig.plug("et6141")
    flow = await Flow.reconfigure(rig.hass, board.entry)
    await flow.submit(bus="/dev/i2c-1")
    await flow.submit()
    await flow.submit()
    assert board.entry.state is ConfigEntryState.LOADED
