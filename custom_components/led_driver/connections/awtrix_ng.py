"""A clock with AWTRIX NG: what it says of itself, and how it has to be sent pixels.

The facts are from the source of AWTRIX NG 1.1.0, whose files the comments name.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
import re
from typing import Final

from yarl import URL

from homeassistant.core import HomeAssistant

from ..leds.arrays import Octets
from ..leds.buses.pacing import Pace, Pacer
from ..leds.buses.packets import ArtNet, pixels_per_universe
from ..leds.buses.udp import Owner, UdpPixels
from ..leds.color import FULL
from ..leds.errors import DeviceError
from ..leds.output import inverse_gamma
from . import web
from .awtrix import ORDER, ROWS, UNIVERSE

KEY: Final = "awtrix_ng"
NAME: Final = "AWTRIX NG"
# MatrixLayout.h
_COLUMNS = range(32, 129)
# ArtnetService.cpp, kHoldMs. No call ends Art-Net sooner.
_TIMEOUT_SECONDS = 5


@dataclass(frozen=True)
class Clock:
    """What a clock reports of itself."""

    mac: str
    """The last half of it, by which AWTRIX 3 knows the same clock."""
    brightness: int
    """Set by its user or its light sensor. It applies to Art-Net too."""
    is_on: bool
    columns: int
    gamma: float
    takes_artnet: bool
    has_auto_brightness: bool
    has_twelve_hours: bool

    @property
    def model(self) -> str:
        """Return what an entry stores for its firmware."""
        return KEY

    def encode(self, frame: Octets) -> Octets:
        """Return what has to be sent for it to show a frame."""
        return inverse_gamma.encode(frame, self.brightness, self.gamma)

    async def async_has_twelve_hours(self, hass: HomeAssistant, url: URL) -> bool:
        """Return whether its own time is set to count to twelve."""
        return self.has_twelve_hours

    async def async_has_auto_brightness(self, hass: HomeAssistant, url: URL) -> bool:
        """Return whether its light sensor sets its brightness."""
        return self.has_auto_brightness


def link(
    bus: str,
    port: int,
    get_address: Callable[[], str],
    columns: int,
    encode: Callable[[Octets], Octets],
) -> UdpPixels:
    """Return a link to a clock, given what encodes a frame for its present state."""
    width = len(ORDER)
    return UdpPixels(
        bus,
        ArtNet(width, UNIVERSE, pixels_per_universe(width)),
        port,
        get_address,
        # Its loop reads all packets, writes the LEDs, and then sleeps (main.cpp).
        pacer=Pacer(columns * ROWS * width, Pace.SAFE),
        owner=Owner(_TIMEOUT_SECONDS),
        encode=encode,
    )


async def async_ask(hass: HomeAssistant, url: URL) -> Clock | None:
    """Return what the device at a host reports, if it answers and is such a clock."""
    api = url.with_path("/api/v1")
    with suppress(*web.NO_ANSWER):
        try:
            device = await web.async_get_json(hass, api / "device")
        except web.LockedError as error:
            raise DeviceError("receiver_locked", host=url.host) from error
        # main.cpp, setup. It is the whole MAC.
        if not (uid := re.fullmatch(r"[\da-f]{6}([\da-f]{6})", device["uid"])):
            return None
        settings = await web.async_get_json(hass, api / "settings")
        system = await web.async_get_json(hass, api / "system")
        columns = int(system["panelWidth"]) * int(system["panels"])
        gamma = float(settings["gamma"])
        if columns in _COLUMNS:
            return Clock(
                mac=uid[1],
                brightness=min(max(int(device["brightness"]), 0), FULL),
                is_on=bool(device["matrixPower"]),
                columns=columns,
                gamma=gamma if gamma > 0 else 1,
                takes_artnet=bool(system["artnet"]),
                has_auto_brightness=bool(settings["autoBrightness"]),
                has_twelve_hours=not settings["time24h"],
            )
    return None
