"""The front of a board. Its LEDs count in reading order, whatever their wiring."""

from collections.abc import Callable, Mapping
from dataclasses import field, replace
from functools import cached_property
import re

import numpy as np

from ..arrays import Ints
from ..display.shape import Shape, digits_shape, matrix_shape, segment_names
from ..frozen import frozen
from ..layout import Fixture, Geometry, Layout, row_groups

_OPPOSITES = str.maketrans("abcdefgihjklmn", "defabcignmlkjh")


def _as_display(layout: Layout, order: list[int], shape: Shape) -> Layout:
    return replace(layout, face=Fixture([layout.cells[n] for n in order], shape))


@frozen()
class Matrix:
    """Rows and columns."""

    width: int
    height: int
    output: Callable[[int, int], int | tuple[int, int, int]]
    """From x and y to the chip's output, or those for red, green and blue."""

    last_point = None

    @cached_property
    def _map(self) -> Ints:
        columns, rows = range(self.width), range(self.height)
        outputs = np.array([[self.output(x, y) for x in columns] for y in rows])
        return outputs.reshape(self.height, self.width, -1)

    @property
    def turns(self) -> tuple[int, ...]:
        """Return the quarter turns after which the picture still fits."""
        return (0, 1, 2, 3) if self.width == self.height else (0, 2)

    def outputs(self, turns: int) -> tuple[int, ...]:
        """Return the chip's output for each LED."""
        return tuple(np.rot90(self._map, turns).ravel().tolist())

    def layout(self) -> Layout:
        """Return its LEDs."""
        hues = ("",) if self._map.shape[2] == 1 else (" R", " G", " B")

        def name(row: int, column: int) -> str:
            x, hue = divmod(column, len(hues))
            return f"x{x + 1}/y{row + 1}{hues[hue]}"

        columns = self.width * len(hues)
        groups = row_groups(self.height, columns) if len(hues) > 1 else ()
        geometry = Geometry(self.height, columns, name, groups, is_matrix=True)
        leds = range(1, geometry.count + 1)
        layout = (
            Layout.rgb(geometry, leds, "rgb") if groups else Layout.mono(geometry, leds)
        )
        cells = np.arange(self.width * self.height).reshape(self.height, self.width)
        return _as_display(layout, *matrix_shape(cells))


@frozen()
class Digits:
    """Digits side by side."""

    segments: str
    """The segments of a digit, in the order of the chip's outputs."""
    starts: tuple[int, ...]
    """The output of each digit's first segment."""
    colon: int | None = None
    """The output of the colon in the middle, if there is one."""
    dots: Mapping[str, int] = field(default_factory=dict)
    """The outputs of LEDs that no text uses, by name. They count last."""

    turns = (0, 2)

    @property
    def last_point(self) -> int | None:
        """Return the channel of the last digit's point, if digits have one."""
        names = segment_names(self.segments)
        before = (len(self.starts) - 1) * len(names) + (self.colon is not None)
        return before + names.index(".") if "." in names else None

    def outputs(self, turns: int) -> tuple[int, ...]:
        """Return the chip's output for each LED."""
        names, starts = segment_names(self.segments), self.starts
        seen = names.translate(_OPPOSITES) if turns else names
        # A bar in one piece is its own opposite.
        offsets = [names.index(x if x in names else "g") for x in seen]
        digits = [
            [start + x for x in offsets] for start in starts[:: -1 if turns else 1]
        ]
        if turns and "." in names:
            # Upside down, a point is at its digit's top left, after the one before.
            point = names.index(".")
            points = np.roll([digit[point] for digit in digits], -1).tolist()
            for digit, output in zip(digits, points, strict=True):
                digit[point] = output
        if self.colon is not None:
            digits.insert(len(digits) // 2, [self.colon])
        return (*(x for digit in digits for x in digit), *self.dots.values())

    def layout(self) -> Layout:
        """Return its LEDs."""
        segments = re.findall(r"g[12]|.", self.segments)
        digits = [
            [f"DIG{digit}/{segment.replace('.', 'dp')}" for segment in segments]
            for digit in range(1, len(self.starts) + 1)
        ]
        colons = [] if self.colon is None else [len(digits) // 2]
        for after in colons:
            digits[after - 1].append("colon")
        count = sum(map(len, digits))
        names = [*(name for digit in digits for name in digit), *self.dots]
        geometry = Geometry(1, len(names), lambda _, led: names[led])
        layout = replace(
            Layout.mono(geometry, range(1, count + 1)),
            fitted=frozenset(range(1, len(names) + 1)),
        )
        return _as_display(layout, *digits_shape(count, self.segments, 1, colons))


type Face = Matrix | Digits
