"""An integration that wires simulators to a fake kernel inside a real Home Assistant.

It is installed with a copy of tests/kernel beside this file.
"""

from pathlib import Path
import tempfile
import time

from custom_components.led_driver.leds.buses import adapters
from custom_components.led_driver.leds.simulators import SIMULATORS, PixelSimulator
from homeassistant.core import SupportsResponse

ADDRESSES = {"et6038": 0x3A, "et6141": 0x32, "et6296y": 0x63, "aip3333": 0x50}


def setup(hass, _config):
    from .kernel import FakeKernel  # noqa: PLC0415

    folder = Path(tempfile.mkdtemp(dir=hass.config.config_dir))
    kernel = FakeKernel(folder, time.monotonic).__enter__()
    adapters.SYS, adapters.DEV = kernel.sys, kernel.dev
    bus = kernel.add_i2c(1)
    chips = {name: SIMULATORS[name](time.monotonic) for name in ADDRESSES}
    bus.devices.update({ADDRESSES[name]: chip for name, chip in chips.items()})
    chips["pixels"] = PixelSimulator(8, timing="ws2812b")
    kernel.add_spi("/dev/spidev0.0", chips["pixels"])

    def look(_call):
        return {
            "lit": {
                name: [n for n, duty in enumerate(chip.light(), 1) if duty]
                for name, chip in chips.items()
            },
            "complaints": [line for x in chips.values() for line in x.complaints],
            "calls_on_the_loop": kernel.loop_calls,
            "handles": kernel.open_handles,
        }

    def cut_power(_call):
        bus.silent.update(bus.devices)
        for chip in bus.devices.values():
            chip.power_cycle()

    def plug_in_a_board(_call):
        """Leave nothing on the bus but a Scroll pHAT HD."""
        chips["board"] = SIMULATORS["is31fl3731"](time.monotonic)
        bus.devices = {0x74: chips["board"]}

    register = hass.services.register
    register("workbench", "look", look, supports_response=SupportsResponse.ONLY)
    register("workbench", "plug_in_a_board", plug_in_a_board)
    register("workbench", "cut_power", cut_power)
    register("workbench", "restore_power", lambda _: bus.silent.clear())
    return True
