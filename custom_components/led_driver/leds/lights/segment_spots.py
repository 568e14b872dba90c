"""Where the card draws each LED of some digits, and in what form."""

from collections import Counter
from collections.abc import Iterator
import math
from typing import NamedTuple

from ..display.shape import COLON, Shape

type Point = tuple[float, float]

# From and to, as x and y in halves of a digit's width and height.
_LINES = {
    "a": (0, 0, 2, 0),
    "b": (2, 0, 2, 1),
    "c": (2, 1, 2, 2),
    "d": (0, 2, 2, 2),
    "e": (0, 1, 0, 2),
    "f": (0, 0, 0, 1),
    "g": (0, 1, 1, 1),
    "i": (1, 1, 2, 1),
    "h": (0, 0, 1, 1),
    "j": (1, 0, 1, 1),
    "k": (2, 0, 1, 1),
    "l": (0, 2, 1, 1),
    "m": (1, 1, 1, 2),
    "n": (2, 2, 1, 1),
}
_GAP = 0.07
_SPOKE_GAP = 0.45


class SegmentPart(NamedTuple):
    """The part of a digit that a spot is."""

    direction: str
    """`across` or `down`, or `colon` for both dots of one."""
    before: bool
    after: bool
    """Whether it reaches on to a corner at either end."""


class Stroke(NamedTuple):
    """A part of a fourteen-segment digit, as x and y from the middle of its spot."""

    start: Point
    end: Point


type Placed = tuple[int, int, SegmentPart | Stroke | None]


def place_segments(shape: Shape) -> Iterator[Placed]:
    """Yield the row, the column and the form of each cell. A dot has no form."""
    cells = [
        (shape.segments[place // shape.width], place % shape.width)
        for place in shape.places.tolist()
    ]
    sizes, seen = Counter(cells), Counter[tuple[str, int]]()
    length = sizes["a", 0]
    has_fourteen = "i" in shape.segments
    place = _one_of_fourteen if has_fourteen else _one_of_seven
    middle = length + 1 + has_fourteen
    right = (length + 1) * (1 + has_fourteen)

    lefts = [0]
    for digit in range(shape.width):
        colon = math.ceil(sizes[COLON, digit] / 2 / length)
        lefts.append(lefts[-1] + right + 2 + colon + bool(colon))
    for name, digit in cells:
        step = seen[name, digit]
        seen[name, digit] += 1
        if name in _LINES:
            row, column, form = place(name, step, length)
        elif name == COLON:
            row, column, form = _of_colon(step, sizes[name, digit], length, middle)
            column += right + 2
        else:
            row, column, form = 2 * middle + 1 - length + step, right + 1, None
        yield row, lefts[digit] + column, form


def _one_of_seven(name: str, step: int, length: int) -> Placed:
    x, y, _, last_y = _LINES[name]
    far, is_across = length + 1, y == last_y
    form = SegmentPart("across" if is_across else "down", step == 0, step == length - 1)
    if is_across:
        return y * far, 1 + step, form
    return y * far + 1 + step, x // 2 * far, form


def _one_of_fourteen(name: str, step: int, length: int) -> Placed:
    line = _LINES[name]
    first, last = (
        complex(x * (length + 1), y * (length + 2)) for x, y in (line[:2], line[2:])
    )
    way = last - first
    middle = first + way * (step + 1) / (length + 1)
    spot = complex(round(middle.real), round(middle.imag))
    gap = way / abs(way) * (_SPOKE_GAP if way.real and way.imag else _GAP)
    ends = (
        first + gap + (way - 2 * gap) * share / length - spot
        for share in (step, step + 1)
    )
    start, end = ((round(z.real, 2), round(z.imag, 2)) for z in ends)
    return int(spot.imag), int(spot.real), Stroke(start, end)


def _of_colon(step: int, count: int, length: int, middle: int) -> Placed:
    if count == 1:
        return middle, 0, SegmentPart("colon", before=False, after=False)
    each = math.ceil(count / 2)
    dot, index = divmod(step, each)
    column, row = divmod(index, length)
    return dot * middle + (middle - min(each, length) + 1) // 2 + row, column, None
