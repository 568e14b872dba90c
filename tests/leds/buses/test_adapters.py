"""Recognising a bus whatever its number."""

import pytest

from custom_components.led_driver.leds.buses import adapters


def add_mux_channel(kernel, number, parent, mux, channel):
    place = f"platform/soc/fe804000.i2c/i2c-{parent}"
    bus = kernel.add_i2c(
        number, name=f"i2c-{parent}-mux (chan_id {channel})", parent=place
    )
    device = kernel.sys / "devices" / place / f"{parent}-00{mux:02x}"
    device.mkdir(exist_ok=True)
    (device.parent / f"i2c-{number}/mux_device").symlink_to(device)
    return bus


def test_channels_of_multiplexers(kernel):
    channels = [(0x70, 0), (0x70, 1), (0x71, 0)]
    buses = [add_mux_channel(kernel, 20 + n, 1, *x) for n, x in enumerate(channels)]
    known = adapters.list_adapters()
    for bus in buses:
        bus.unplug()
    for n, channel in enumerate(channels):
        add_mux_channel(kernel, 22 - n, 3, *channel)
    found = [adapters.find_adapter(x.path, x.identity).path for x in known]
    assert found == ["/dev/i2c-22", "/dev/i2c-21", "/dev/i2c-20"]


@pytest.mark.parametrize(
    ("model", "hidden"), [("Home Assistant Green", True), ("Pi", False)]
)
def test_bus_0_of_a_green(kernel, model, hidden):
    kernel.add_i2c(0, name="rk3x-i2c")
    tree = kernel.sys / "firmware/devicetree/base"
    tree.mkdir(parents=True)
    (tree / "model").write_text(f"{model}\0")
    assert adapters.describe_adapter("/dev/i2c-0").is_system_bus is hidden


def test_a_bus_that_sysfs_does_not_know_is_used_by_its_path(kernel):
    adapter = adapters.describe_adapter("/dev/i2c-5")
    assert adapters.find_adapter(adapter.path, adapter.identity).path == "/dev/i2c-5"


def test_buses_of_one_controller_are_not_mistaken_for_each_other(kernel):
    names = ["bridge port 0", "bridge port 1", "left", "right"]
    buses = [
        kernel.add_i2c(n, name=name, parent="usb1") for n, name in enumerate(names)
    ]
    known = adapters.list_adapters()
    for bus in buses:
        bus.unplug()
    for number, name in ((5, "renamed port 1"), (6, "right"), (7, "left")):
        kernel.add_i2c(number, name=name, parent="usb1")
    found = [adapters.find_adapter(x.path, x.identity) for x in known]
    assert [x and x.path[-1] for x in found] == [None, "5", "7", "6"]
