"""What an entry's data and options say about its chip."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from homeassistant.const import CONF_ADDRESS, CONF_COUNT, CONF_DEVICE

from .const import (
    CONF_BUS,
    CONF_BUS_IDENTITY,
    CONF_CHIP,
    CONF_COLORS,
    CONF_GPIO,
    CONF_LEDS,
    CONF_ORDER,
    CONF_TIMING,
    CONF_TRANSPORT,
    CONF_WIRING,
    Startup,
    Transport,
    Wiring,
)
from .leds import clock
from .leds.buses.base import I2CLink, PixelLink
from .leds.buses.i2c import LinuxI2C
from .leds.buses.simulated import SimulatedI2C, SimulatedPixels
from .leds.buses.spi import SpiPixels
from .leds.buses.ws281x import OUTPUTS, Ws281xPixels
from .leds.chips import CHIPS, pixels
from .leds.chips.base import Chip, Driver
from .leds.color import Palette
from .leds.layout import Layout
from .leds.parsing import format_address, parse_leds
from .leds.settings import (
    INTERRUPT_CHIP,
    INTERRUPT_LINE,
    Choice,
    Group,
    LedList,
    Number,
    Setting,
    Settings,
    numbered,
    with_defaults,
)
from .leds.simulators import SIMULATORS, I2CSimulator, PixelSimulator

GAMMA = Number("gamma", 2.2, 1, 3)
POWER_BUDGET = Number("power_budget", None, 1, 1_000_000, "mA")
STARTUP = Choice("startup", Startup.RESTORE.value, numbered(*map(str, Startup)))
POLL_INTERVAL = Number("poll_interval", 5, 1, 3600, "s")
WHITE_BALANCE = Group(
    "white_balance", tuple(Number(color, 100, 1, 100, "%") for color in CONF_COLORS)
)
COMMON_SETTINGS = (GAMMA, POWER_BUDGET, STARTUP, POLL_INTERVAL, WHITE_BALANCE)
_SIMULATED_OPENS = LedList("simulated_open_leds")
_SIMULATED_SHORTS = LedList("simulated_shorted_leds")

type Simulator = I2CSimulator | PixelSimulator


@dataclass(frozen=True)
class Hardware:
    """One entry's chip or strip. Nothing here touches a device."""

    data: Mapping[str, Any]

    @property
    def transport(self) -> Transport:
        """Return how it is connected."""
        return Transport(self.data[CONF_TRANSPORT])

    @property
    def chip(self) -> Chip | None:
        """Return the I2C chip, or None for pixels."""
        return CHIPS.get(self.data[CONF_CHIP])

    @property
    def model(self) -> str:
        """Return the chip's name."""
        return self.chip.name if self.chip else pixels.NAME

    @property
    def title(self) -> str:
        """Return a name for a new entry."""
        match self.transport:
            case Transport.I2C:
                return f"{self.model} {format_address(self.data[CONF_ADDRESS])}"
            case Transport.SPI:
                return f"{self.model} {self.data[CONF_DEVICE].rpartition('/')[2]}"
            case Transport.RPI_WS281X:
                return f"{self.model} GPIO {self.data[CONF_GPIO]}"
            case Transport.SIMULATED:
                return f"Simulated {self.model}"

    @property
    def unique_id(self) -> str | None:
        """Return what no two entries can share."""
        match self.transport:
            case Transport.I2C:
                address = format_address(self.data[CONF_ADDRESS])
                return f"{self.data[CONF_BUS_IDENTITY]} {address}"
            case Transport.SPI:
                return self._pixel_link().bus
            case Transport.RPI_WS281X:
                peripheral, channel = OUTPUTS[self.data[CONF_GPIO]]
                # GPIO 10 is the data line of the first SPI controller.
                is_spi = peripheral == "spi"
                return "/dev/spidev0" if is_spi else f"{peripheral} {channel}"
            case Transport.SIMULATED:
                return None

    @cached_property
    def layout(self) -> Layout:
        """Return its LEDs."""
        if self.chip is None:
            return Layout.strip(self.data[CONF_COUNT], self.data[CONF_ORDER])
        geometry = self.chip.geometry
        fitted = parse_leds(self.data[CONF_LEDS], geometry.count)
        if self.data[CONF_WIRING] == Wiring.RGB:
            return Layout.rgb(geometry, fitted, self.data[CONF_ORDER])
        return Layout.mono(geometry, fitted)

    @property
    def settings(self) -> tuple[Setting, ...]:
        """Return the options that it has."""
        current, *own = self.chip.settings if self.chip else pixels.SETTINGS
        if self.transport is Transport.SIMULATED:
            own = [x for x in own if x not in (INTERRUPT_CHIP, INTERRUPT_LINE)]
            if self.chip and self.chip.tests_leds:
                own += (_SIMULATED_OPENS, _SIMULATED_SHORTS)
        settings = current, *COMMON_SETTINGS, *own
        # Groups are shown folded, and look best at the end.
        return tuple(sorted(settings, key=lambda x: isinstance(x, Group)))

    def options(self, chosen: Settings) -> Settings:
        """Return every option, with defaults for those never chosen."""
        return with_defaults(self.settings, chosen)

    def new_simulator(self) -> Simulator:
        """Return a simulator of it, just powered up."""
        if self.chip:
            return SIMULATORS[self.chip.key](clock.now)
        width = self.layout.channels_per_led
        return PixelSimulator(self.data[CONF_COUNT], width, self.data[CONF_TIMING])

    def driver(self, options: Settings, simulator: Simulator | None = None) -> Driver:
        """Return a driver, or raise InputError for options that the chip lacks."""
        if simulator is None and self.transport is Transport.SIMULATED:
            simulator = self.new_simulator()
        if self.chip:
            link = self._i2c_link(options, simulator)
            return self.chip.driver(link, self.layout, options)
        return pixels.Pixels(self._pixel_link(simulator), self.layout, options)

    def _i2c_link(self, options: Settings, simulator: Simulator | None) -> I2CLink:
        if isinstance(simulator, I2CSimulator):
            simulator.opens = set(options.get(_SIMULATED_OPENS.key, ()))
            simulator.shorts = set(options.get(_SIMULATED_SHORTS.key, ()))
            simulator.resistor_kohm = options.get("resistor_kohm", 0)
            return SimulatedI2C(self.transport, simulator)
        data = self.data
        return LinuxI2C(data[CONF_BUS], data[CONF_BUS_IDENTITY], data[CONF_ADDRESS])

    def _pixel_link(self, simulator: Simulator | None = None) -> PixelLink:
        data = self.data
        if isinstance(simulator, PixelSimulator):
            return SimulatedPixels(self.transport, simulator, data[CONF_TIMING])
        strip = data[CONF_COUNT], len(data[CONF_ORDER]), data[CONF_TIMING]
        if self.transport is Transport.RPI_WS281X:
            return Ws281xPixels(data[CONF_GPIO], *strip)
        return SpiPixels(data[CONF_DEVICE], *strip)


def palette(options: Settings, driver: Driver) -> Palette:
    """Return how the options turn colours into light."""
    balance = tuple(options[WHITE_BALANCE.key][color] / 100 for color in CONF_COLORS)
    return Palette(options[GAMMA.key], balance, driver.dimmest)
