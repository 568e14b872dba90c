"""An AWTRIX clock, whichever of the two firmwares it runs."""

from typing import Final

from yarl import URL

from homeassistant.core import HomeAssistant

from . import awtrix, awtrix_ng

type Clock = awtrix.Clock | awtrix_ng.Clock
"""Both answer the same questions, and encode a frame for their firmware."""

NAMES: Final = {awtrix.KEY: awtrix.NAME, awtrix_ng.KEY: awtrix_ng.NAME}
"""Of the firmwares, by the model that an entry stores."""


async def async_ask(
    hass: HomeAssistant, url: URL, expected: str = awtrix.KEY
) -> Clock | None:
    """Return what the clock at a host reports. The expected firmware is asked first."""
    if expected == awtrix_ng.KEY:
        return await awtrix_ng.async_ask(hass, url) or await awtrix.async_ask(hass, url)
    return await awtrix.async_ask(hass, url) or await awtrix_ng.async_ask(hass, url)
