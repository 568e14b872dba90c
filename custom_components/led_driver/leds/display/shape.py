"""Where each cell of a display is. Content is drawn first, and wired last."""

from dataclasses import dataclass
from enum import StrEnum
import re

import numpy as np

from ..arrays import Ints
from ..errors import InputError
from ..parsing import quote, tidy

SEGMENTS = "abcdefg."
NO_CELL = -1
UNUSED = "-"


class Corner(StrEnum):
    """Where the first LED of a matrix is."""

    TOP_LEFT = "top_left"
    TOP_RIGHT = "top_right"
    BOTTOM_LEFT = "bottom_left"
    BOTTOM_RIGHT = "bottom_right"


class Direction(StrEnum):
    """Which way the wire runs from there."""

    ROWS = "rows"
    COLUMNS = "columns"


@dataclass(frozen=True, eq=False)
class Shape:
    """A canvas, and the place on it that each cell of a light shows.

    The canvas of digits has a column for each digit, and a row for each segment.
    """

    width: int
    height: int
    places: Ints
    """Counted row by row."""
    is_digits: bool = False
    font: str | None = None
    """The path of a font for text that the built-in ones cannot write."""
    twelve_hours: bool = False
    """Whether it writes times on a 12-hour clock."""

    @property
    def size(self) -> tuple[int, int]:
        """Return the shape of an array that covers the canvas."""
        return self.height, self.width

    @property
    def can_show_text(self) -> bool:
        """Return whether the smallest font fits."""
        return self.is_digits or self.height >= 5


def wired_matrix(
    width: int, height: int, start: Corner, direction: Direction, *, serpentine: bool
) -> Ints:
    """Return the cell at each place of a matrix."""
    by_rows = direction is Direction.ROWS
    cells = np.arange(width * height).reshape(
        (height, width) if by_rows else (width, height)
    )
    if serpentine:
        cells[1::2] = cells[1::2, ::-1]
    cells = cells if by_rows else cells.T
    down = -1 if start in (Corner.BOTTOM_LEFT, Corner.BOTTOM_RIGHT) else 1
    right = -1 if start in (Corner.TOP_RIGHT, Corner.BOTTOM_RIGHT) else 1
    return cells[::down, ::right]


def matrix_shape(cells: Ints) -> tuple[list[int], Shape]:
    """Return a matrix's cells column by column, as bars fill it, and its shape."""
    height, width = cells.shape
    columns, rows = np.nonzero(cells.T != NO_CELL)
    return cells[rows, columns].tolist(), Shape(width, height, rows * width + columns)


def parse_segments(text: str) -> str:
    """Read the order of a digit's LEDs, such as `A, B, C, D, E, F, G, DP`."""
    plain = re.sub(r"dp|[hp]", ".", tidy(text).casefold())
    if re.fullmatch(r"[a-g.](-[a-g.])+", plain):
        plain = plain.replace("-", "")
    plain = re.sub(r"[ ,;/|]", "", re.sub(r"[x_]", UNUSED, plain))
    if "".join(sorted(plain.replace(UNUSED, ""))) not in (".abcdefg", "abcdefg"):
        raise InputError("segments_unreadable", text=quote(tidy(text)))
    return plain


def digits_shape(
    count: int, segments: str, per_segment: int
) -> tuple[list[int], Shape]:
    """Return the cells of as many digits as there are cells for, and their shape."""
    each = len(segments) * per_segment
    if not (digits := count // each):
        raise InputError("too_few_leds", needed=each, count=count)
    places = {
        cell: SEGMENTS.index(segment) * digits + cell // each
        for cell in range(digits * each)
        if (segment := segments[cell % each // per_segment]) != UNUSED
    }
    shape = Shape(digits, len(SEGMENTS), np.array([*places.values()]), is_digits=True)
    return list(places), shape
