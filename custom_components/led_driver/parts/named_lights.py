"""The LEDs of a `light` subentry."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from ..const import CONF_COLORS, CONF_LEDS
from ..leds.errors import InputError
from ..leds.layout import MAX_PIXELS, Cell, Layout, combine
from ..leds.parsing import parse_leds


def check_colors(lists: Mapping[str, tuple[int, ...]]) -> None:
    """Refuse lists of red, green, blue and white LEDs that do not make groups."""
    if not all(color in lists for color in CONF_COLORS[:3]):
        raise InputError("colors_missing")
    if len(set(map(len, lists.values()))) > 1:
        lengths = ", ".join(str(len(leds)) for leds in lists.values())
        raise InputError("colors_unequal", lengths=lengths)
    led, uses = Counter(led for leds in lists.values() for led in leds).most_common(1)[
        0
    ]
    if uses > 1:
        raise InputError("led_used_twice", led=led)


def find_cells(layout: Layout, data: Mapping[str, Any]) -> list[Cell]:
    """Return a light's cells, less any that the chip has lost since it was saved."""
    if CONF_LEDS in data:
        leds = parse_leds(data[CONF_LEDS], MAX_PIXELS)
        if layout.has_rgb_groups and layout.geometry.are_whole_groups(leds):
            # What is left of a broken group would take the colour from all others.
            groups = [cell for cell in layout.cells_with(leds) if len(cell.leds) > 1]
            if groups:
                return groups
        return layout.select([led for led in leds if led in layout.fitted])
    if layout.is_strip:
        return []
    lists = [parse_leds(data[key], MAX_PIXELS) for key in CONF_COLORS if key in data]
    return combine(filter(layout.fitted.issuperset, zip(*lists, strict=True)))
