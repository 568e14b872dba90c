"""Naming failed LEDs, in words that need no translation."""

from collections.abc import Collection
from textwrap import shorten

from homeassistant.const import MAX_LENGTH_STATE_STATE

from ..leds.layout import Geometry
from ..leds.parsing import format_leds

# More than this would not fit beside a sensor's name on the device's page.
_MOST_WITH_PINS = 3


def name_leds(leds: Collection[int], geometry: Geometry) -> str:
    """Return a list such as `LED 21 (GRID2/SEG5)`."""
    return ", ".join(f"LED {led} ({geometry.pins(led)})" for led in sorted(leds))


def name_leds_briefly(leds: Collection[int], geometry: Geometry) -> str:
    """Return a list that fits in a state. A long one leaves out the pins."""
    if len(leds) <= _MOST_WITH_PINS:
        return name_leds(leds, geometry)
    text = f"LED {format_leds(sorted(leds))}"
    return shorten(
        text, MAX_LENGTH_STATE_STATE, placeholder=" …", break_on_hyphens=False
    )
