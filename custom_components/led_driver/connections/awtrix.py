"""A clock with AWTRIX 3: what it says of itself, and how it has to be sent pixels.

The facts are from the source of AWTRIX 3 0.98, whose files the comments name.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
import re
from typing import Final, NamedTuple, override

from yarl import URL

from homeassistant.core import HomeAssistant

from ..leds.arrays import Octets
from ..leds.buses.pacing import Pace, Pacer
from ..leds.buses.packets import ArtNet
from ..leds.buses.udp import Owner, UdpPixels
from ..leds.color import FULL
from ..leds.errors import DeviceError
from ..leds.output import rgb565
from . import web

KEY: Final = "awtrix3"
NAME: Final = "AWTRIX 3"
COLUMNS: Final = 32
ROWS: Final = 8
PIXELS: Final = COLUMNS * ROWS
ORDER: Final = "rgb"
UNIVERSE: Final = 0
# DisplayManager.cpp, tick. No call ends Art-Net sooner.
_TIMEOUT_SECONDS = 1


class Clock(NamedTuple):
    """What a clock reports of itself."""

    mac: str
    """The last half of it, which is all that it tells."""
    brightness: int
    """Set by its user or its light sensor. It applies to Art-Net too."""
    is_on: bool

    @property
    def model(self) -> str:
        """Return what an entry stores for its firmware."""
        return KEY

    @property
    def columns(self) -> int:
        """Return the width of its matrix."""
        return COLUMNS

    @property
    def takes_artnet(self) -> bool:
        """Return whether it listens for Art-Net, which it always does."""
        return True

    def encode(self, frame: Octets) -> Octets:
        """Return what has to be sent for it to show a frame."""
        return rgb565.encode(frame, self.brightness)

    async def async_has_twelve_hours(self, hass: HomeAssistant, url: URL) -> bool:
        """Return whether its own time is set to count to twelve."""
        return await async_has_twelve_hours(hass, url)

    async def async_has_auto_brightness(self, hass: HomeAssistant, url: URL) -> bool:
        """Return whether its light sensor sets its brightness."""
        with suppress(*web.NO_ANSWER):
            settings = await web.async_get_json(hass, url.with_path("/api/settings"))
            return bool(settings["ABRI"])
        return False


class Halves(ArtNet):
    """Two universes of one length, since it places the second by the first's length.

    Universe 10 would set its brightness, and is left alone: the light sensor undoes
    that within 0.1 s, and without the sensor it would outlast the borrowing.
    """

    def __init__(self) -> None:
        """Give each universe four rows."""
        super().__init__(len(ORDER), UNIVERSE, PIXELS // 2)

    @override
    def packets(self, frame: bytes) -> Iterator[bytes]:
        # It shows whenever it has had both, in any order. After one lost packet it
        # would pair each top with the bottom before, until it gets a top too many.
        top, bottom = super().packets(frame)
        yield from (top, top, bottom)


def link(
    bus: str,
    port: int,
    get_address: Callable[[], str],
    get_brightness: Callable[[], int],
) -> UdpPixels:
    """Return a link to a clock, given what returns its state as it is now."""
    return UdpPixels(
        bus,
        Halves(),
        port,
        get_address,
        # It is an ESP32 that reads nothing while it writes its LEDs.
        pacer=Pacer(PIXELS * len(ORDER), Pace.MEDIUM),
        owner=Owner(_TIMEOUT_SECONDS),
        encode=lambda frame: rgb565.encode(frame, get_brightness()),
    )


async def async_ask(hass: HomeAssistant, url: URL) -> Clock | None:
    """Return what the device at a host reports, if it answers and is such a clock."""
    with suppress(*web.NO_ANSWER):
        try:
            stats = await web.async_get_json(hass, url.with_path("/api/stats"))
        except web.LockedError as error:
            raise DeviceError("receiver_locked", host=url.host) from error
        # Globals.cpp, getID. Renaming the clock leaves this as it is.
        if uid := re.fullmatch(r"awtrix_([\da-f]+)", stats["uid"]):
            brightness = min(max(int(stats["bri"]), 0), FULL)
            return Clock(uid[1], brightness, bool(stats.get("matrix", True)))
    return None


async def async_has_twelve_hours(hass: HomeAssistant, url: URL) -> bool:
    """Return whether its own time is set to count to twelve."""
    with suppress(*web.NO_ANSWER):
        settings = await web.async_get_json(hass, url.with_path("/api/settings"))
        return bool(re.search("%[Il]", settings["TFORMAT"]))
    return False
