"""A chip on an I2C bus of this machine."""

from collections.abc import Awaitable, Callable
from dataclasses import asdict
from typing import Any, override

from homeassistant.const import CONF_ADDRESS

from ..const import CONF_BUS, CONF_BUS_IDENTITY
from ..leds.buses.adapters import find_adapter
from ..leds.buses.i2c import LinuxI2C
from ..leds.lazy import Lazy
from ..leds.parsing import format_address
from ..leds.settings import Settings
from ..loading import async_load
from .base import BusConnection, Data, Setup, Simulator, Step

_FORM = Lazy[Callable[[Setup, Data], Awaitable[Step]]](
    __package__, "i2c_form:async_bus_form"
)


class I2CConnection(BusConnection):
    """Through Linux's i2c-dev."""

    menu = "i2c"
    has_interrupt_line = True

    @staticmethod
    @override
    async def async_form(setup: Setup, data: Data) -> Step:
        return await (await async_load(setup.hass, _FORM))(setup, data)

    @override
    def title(self, model: str) -> str:
        return f"{model} {format_address(self.data[CONF_ADDRESS])}"

    @property
    @override
    def bus(self) -> str:
        return str(self.data[CONF_BUS_IDENTITY])

    @property
    @override
    def unique_id(self) -> str:
        return f"{self.bus} {format_address(self.data[CONF_ADDRESS])}"

    @override
    def describe_adapter(self) -> dict[str, Any] | None:
        adapter = find_adapter(self.data[CONF_BUS], self.bus)
        return asdict(adapter) if adapter else None

    @override
    def link(self, options: Settings, simulator: Simulator | None) -> LinuxI2C:
        return self.link_to(self.data[CONF_ADDRESS])

    @override
    def link_to(self, address: int) -> LinuxI2C:
        return LinuxI2C(self.data[CONF_BUS], self.bus, address)
