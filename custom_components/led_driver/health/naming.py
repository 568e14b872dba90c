"""Naming failed LEDs, in words that need no translation."""

from collections.abc import Collection

from ..leds.layout import Geometry
from ..leds.parsing import format_leds


def name_leds(leds: Collection[int], geometry: Geometry, most_with_pins: int) -> str:
    """Return a list such as `LED 21 (GRID2/SEG5)`. A long one has only numbers."""
    if len(leds) > most_with_pins:
        return f"LED {format_leds(sorted(leds))}"
    return ", ".join(f"LED {led} ({geometry.pins(led)})" for led in sorted(leds))
