"""The LEDs and the shape of a `display` subentry."""

from collections.abc import Mapping
from dataclasses import replace
from enum import StrEnum
from typing import Any, Final, Protocol

import numpy as np

from homeassistant.config_entries import ConfigSubentry

from ..const import CONF_LEDS, CONF_TWELVE_HOURS
from ..leds.arrays import Ints
from ..leds.display import shape as shapes
from ..leds.display.ledmap import parse_map
from ..leds.errors import InputError
from ..leds.layout import MAX_PIXELS, Cell, Fixture, Layout
from ..leds.parsing import parse_leds

CONF_COLONS: Final = "colons"
CONF_DIRECTION: Final = "direction"
CONF_FONT: Final = "font"
CONF_HEIGHT: Final = "height"
CONF_IS_MAIN: Final = "is_main"
CONF_KIND: Final = "kind"
CONF_MAP: Final = "map"
CONF_PER_COLON: Final = "per_colon"
CONF_PER_SEGMENT: Final = "per_segment"
CONF_SEGMENTS: Final = "segments"
CONF_SERPENTINE: Final = "serpentine"
CONF_START: Final = "start"
CONF_WIDTH: Final = "width"


class Kind(StrEnum):
    """What a display is made of."""

    MATRIX = "matrix"
    DIGITS = "digits"


class HasSubentries(Protocol):
    """An entry, as it is or as it would be after a change."""

    @property
    def subentries(self) -> Mapping[str, ConfigSubentry]:
        """Return them by their IDs."""


def main_display(entry: HasSubentries) -> ConfigSubentry | None:
    """Return the display that has no light of its own, but shapes the main one."""
    return next(
        (x for x in entry.subentries.values() if x.data.get(CONF_IS_MAIN)), None
    )


def listed_cells(layout: Layout, data: Mapping[str, Any]) -> list[Cell]:
    """Return the cells of a list of LEDs, or all cells if there is no list."""
    if CONF_LEDS not in data:
        return list(layout.cells)
    cells = layout.cells_with(parse_leds(data[CONF_LEDS], MAX_PIXELS))
    return [cell for cell in cells if len(cell.channels) == len(cells[0].channels)]


def wire_digits(count: int, data: Mapping[str, Any]) -> tuple[list[int], shapes.Shape]:
    """Return which of so many cells make digits, and their shape."""
    return shapes.digits_shape(
        count,
        data[CONF_SEGMENTS],
        data[CONF_PER_SEGMENT],
        parse_leds(data[CONF_COLONS], MAX_PIXELS) if CONF_COLONS in data else (),
        data.get(CONF_PER_COLON, 1),
    )


def wired_places(data: Mapping[str, Any]) -> Ints:
    """Return the cell at each place of a matrix that has no map."""
    return shapes.wired_matrix(
        data[CONF_WIDTH],
        data[CONF_HEIGHT],
        shapes.Corner(data[CONF_START]),
        shapes.Direction(data[CONF_DIRECTION]),
        serpentine=data[CONF_SERPENTINE],
    )


def find_display(layout: Layout, data: Mapping[str, Any]) -> Fixture | None:
    """Return a display, with gaps for any cells that the chip has since lost."""
    cells = listed_cells(layout, data)
    if data[CONF_KIND] == Kind.DIGITS:
        try:
            order, shape = wire_digits(len(cells), data)
        except InputError:
            return None
    else:
        if CONF_MAP in data:
            wired = parse_map(data[CONF_MAP], MAX_PIXELS, None, None)
        else:
            wired = wired_places(data)
        present = np.where(wired < len(cells), wired, shapes.NO_CELL)
        order, shape = shapes.matrix_shape(present)
    shape = replace(
        shape, font=data.get(CONF_FONT), twelve_hours=data.get(CONF_TWELVE_HOURS, False)
    )
    return Fixture([cells[index] for index in order], shape) if order else None
