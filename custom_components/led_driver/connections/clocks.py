"""An AWTRIX clock, whichever of the two firmwares it runs."""

from typing import Final

from yarl import URL

from homeassistant.core import HomeAssistant

from . import awtrix, awtrix_ng

type Clock = awtrix.Clock | awtrix_ng.Clock

NAMES: Final = {awtrix.KEY: awtrix.NAME, awtrix_ng.KEY: awtrix_ng.NAME}
"""Of the firmwares, by the model that an entry stores."""


async def async_ask(
    hass: HomeAssistant, url: URL, expected: str = awtrix.KEY
) -> Clock | None:
    """Return what the clock at a host reports. The expected firmware is asked first."""
    if expected == awtrix_ng.KEY:
        return await awtrix_ng.async_ask(hass, url) or await awtrix.async_ask(hass, url)
    return await awtrix.async_ask(hass, url) or await awtrix_ng.async_ask(hass, url)


def model_of(clock: Clock) -> str:
    """Return the model that an entry stores for a clock's firmware."""
    return awtrix_ng.KEY if isinstance(clock, awtrix_ng.Clock) else awtrix.KEY


def columns_of(clock: Clock) -> int:
    """Return the width of a clock's matrix."""
    return clock.columns if isinstance(clock, awtrix_ng.Clock) else awtrix.COLUMNS


def takes_artnet(clock: Clock) -> bool:
    """Return whether a clock listens for Art-Net. AWTRIX 3 always does."""
    return not isinstance(clock, awtrix_ng.Clock) or clock.takes_artnet


async def async_has_twelve_hours(hass: HomeAssistant, url: URL, clock: Clock) -> bool:
    """Return whether a clock's own time is set to count to twelve."""
    if isinstance(clock, awtrix_ng.Clock):
        return clock.has_twelve_hours
    return await awtrix.async_has_twelve_hours(hass, url)


async def async_has_auto_brightness(
    hass: HomeAssistant, url: URL, clock: Clock
) -> bool:
    """Return whether a clock's light sensor sets its brightness."""
    if isinstance(clock, awtrix_ng.Clock):
        return clock.has_auto_brightness
    return await awtrix.async_has_auto_brightness(hass, url)
