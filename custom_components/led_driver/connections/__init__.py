"""The ways to reach LEDs. Each is one file, and one row here."""

from collections.abc import Awaitable, Callable
from functools import partial

from ..const import CONF_TRANSPORT, Transport
from .base import Connection, Data, Setup, Step
from .esphome import EsphomeConnection
from .i2c import I2CConnection
from .network import NetworkConnection
from .pixel_forms import pixels_form
from .simulated import SimulatedConnection
from .spi import SpiConnection
from .ws281x import Ws281xConnection

CONNECTIONS: dict[str, type[Connection]] = {
    Transport.I2C: I2CConnection,
    Transport.SPI: SpiConnection,
    Transport.RPI_WS281X: Ws281xConnection,
    Transport.ESPHOME: EsphomeConnection,
    Transport.NETWORK: NetworkConnection,
    Transport.SIMULATED: SimulatedConnection,
}
MENU = list(dict.fromkeys(connection.menu for connection in CONNECTIONS.values()))


async def async_first_form(setup: Setup, option: str) -> Step:
    """Return the form that an option of the menu leads to."""
    forms: dict[str, Callable[[Data], Awaitable[Step]]] = {
        str(transport): partial(connection.async_form, setup)
        for transport, connection in CONNECTIONS.items()
        if connection.menu == option
    }
    if len(forms) > 1:
        return pixels_form(setup, forms)
    ((transport, form),) = forms.items()
    return await form({CONF_TRANSPORT: transport})
