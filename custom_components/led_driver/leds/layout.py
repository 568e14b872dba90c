"""Which channels of a chip belong to which LED number, colour and light.

A *channel* is one output of the chip, counted from 0. A *cell* is what shows one
colour: a single LED, an RGB group or a pixel. A *fixture* is the cells of a light.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import field
from functools import cached_property
from itertools import batched, permutations
from typing import NamedTuple, Self

import numpy as np

from .arrays import Ints
from .display.shape import Shape
from .errors import InputError
from .frozen import frozen
from .parsing import Selection, Span, format_leds
from .pins import PinTable

RGB_ORDERS = tuple("".join(order) for order in permutations("rgb"))
PIXEL_ORDERS = (*RGB_ORDERS, *(f"{order}w" for order in RGB_ORDERS), "wrgb")
MAX_PIXELS = 4096


@frozen()
class Geometry:
    """How a chip's LEDs are arranged. They are numbered row by row, from 1."""

    rows: int
    columns: int
    name_pins: Callable[[int, int], str]
    """Name the pins of the LED at a row and a column, both counted from 0."""
    groups: tuple[tuple[int, int, int], ...] = ()
    is_matrix: bool = False
    """Whether its rows and columns are real ones."""
    pin_aliases: tuple[tuple[str, str], ...] = field(default=(), kw_only=True)
    """Pairs of words that datasheets have for the same pins, such as GRID and SW."""

    @property
    def count(self) -> int:
        """Return how many LEDs the chip can drive."""
        return self.rows * self.columns

    def parse(self, text: str) -> tuple[int, ...]:
        """Read a list of this chip's LEDs, by their numbers, groups or pins."""
        return Selection(text).leds(self.count, self.groups, reader=self.read_list)

    def format(self, leds: Sequence[int], *, prefer_groups: bool = False) -> str:
        """Write a list for `parse`. Whole groups are named so if that is simpler."""
        plain = format_leds(leds)
        numbers: dict[tuple[int, ...], int] = {
            group: number for number, group in enumerate(self.groups, 1)
        }
        groups = [numbers.get(x, 0) for x in batched(leds, 3, strict=False)]
        if not (groups and all(groups)):
            return plain
        grouped = f"{'groups' if groups[1:] else 'group'} {format_leds(groups)}"
        is_simpler = grouped.count(",") < plain.count(",")
        return grouped if prefer_groups or is_simpler else plain

    def are_whole_groups(self, leds: Iterable[int]) -> bool:
        """Return whether some LEDs are those of a number of groups, and no others."""
        listed = set(leds)
        whole = filter(listed.issuperset, self.groups)
        return {led for group in whole for led in group} == listed

    def read_list(self, text: str) -> Iterator[Span]:
        """Read a list that has pin names, for a `Selection`."""
        return self._pin_table.read(text)

    @cached_property
    def _pin_table(self) -> PinTable:
        names = [self.pins(led) for led in range(1, self.count + 1)]
        return PinTable(names, self.pin_aliases)

    def place(self, led: int) -> tuple[int, int]:
        """Return an LED's row and column."""
        return divmod(led - 1, self.columns)

    def pins(self, led: int) -> str:
        """Name the pins of an LED, in a way that `parse` reads back."""
        return self.name_pins(*self.place(led))


class Cell(NamedTuple):
    """One LED, RGB group or pixel."""

    number: int
    leds: tuple[int, ...]
    channels: tuple[int, ...]
    """A lone channel, or red, green, blue and perhaps white."""


class Fixture:
    """The cells of one light, in the order that moving effects follow."""

    def __init__(
        self,
        cells: Sequence[Cell],
        shape: Shape | None = None,
        *,
        spare_of: Fixture | None = None,
    ) -> None:
        """Take cells that all have the same number of channels."""
        self.shape = shape
        """Where they are, if the light is a display."""
        self.spare_of = spare_of
        """For the light of an LED that is in no RGB group, the chip's main light."""
        self.cells = tuple(cells)
        self.count = len(cells)
        self.width = len(cells[0].channels)
        self.channels: Ints = np.array(
            [channel for cell in cells for channel in cell.channels], np.intp
        )

    @property
    def can_show_text(self) -> bool:
        """Return whether it is a display on which text fits."""
        return self.shape is not None and self.shape.can_show_text

    @cached_property
    def leds(self) -> tuple[int, ...]:
        """Return the LED numbers, cell by cell."""
        return tuple(led for cell in self.cells for led in cell.leds)

    @cached_property
    def cell_of(self) -> dict[int, Cell]:
        """Return the cell that each LED is in."""
        return {led: cell for cell in self.cells for led in cell.leds}

    def part(self, leds: Iterable[int]) -> Fixture | None:
        """Return the cells that have any of these LEDs, in their order."""
        cells = dict.fromkeys(self.cell_of[led] for led in leds if led in self.cell_of)
        return Fixture(list(cells)) if cells else None

    @cached_property
    def roles(self) -> Ints:
        """Return each channel's place in its cell."""
        return np.tile(np.arange(self.width), self.count)


@frozen()
class Layout:
    """The LEDs fitted to one chip or strip."""

    geometry: Geometry
    fitted: frozenset[int]
    cells: tuple[Cell, ...]
    channels_per_led: int = 1
    face: Fixture | None = None
    """All its cells as a display, if it is a ready-made board."""
    outputs: tuple[int, ...] = ()
    """The chip's output for each channel, where a board wires them out of order."""

    @classmethod
    def mono(cls, geometry: Geometry, fitted: Iterable[int]) -> Self:
        """Make each LED a cell."""
        cells = tuple(map(_single, fitted))
        return cls(geometry, frozenset(cell.number for cell in cells), cells)

    @classmethod
    def rgb(cls, geometry: Geometry, fitted: Sequence[int], order: str) -> Self:
        """Make a cell of each of the chip's groups whose three LEDs are fitted."""
        place = {led: index for index, led in enumerate(fitted)}
        cells = [
            Cell(number, group, tuple(group[order.index(hue)] - 1 for hue in "rgb"))
            for number, group in enumerate(geometry.groups, 1)
            if all(led in place for led in group)
        ]
        if not cells:
            meant = [number for number in fitted if number <= len(geometry.groups)]
            raise InputError(
                "no_rgb_group",
                group=format_leds(geometry.groups[0]),
                meant=format_leds(meant or [1]),
            )
        cells.sort(key=lambda cell: min(place[led] for led in cell.leds))
        return cls(geometry, frozenset(fitted), tuple(cells))

    @classmethod
    def strip(cls, count: int, order: str, columns: int | None = None) -> Self:
        """Make each pixel a cell. Channels are in the order sent on the wire."""
        width = len(order)
        offsets = [order.index(hue) for hue in "rgbw"[:width]]
        cells = tuple(
            Cell(led, (led,), tuple((led - 1) * width + offset for offset in offsets))
            for led in range(1, count + 1)
        )
        length = columns or count
        geometry = Geometry(
            count // length,
            length,
            lambda row, column: f"#{row * length + column + 1}",
            is_matrix=length < count,
        )
        return cls(geometry, frozenset(range(1, count + 1)), cells, width)

    @property
    def size(self) -> int:
        """Return the number of channels, fitted or not."""
        return self.geometry.count * self.channels_per_led

    @property
    def unfitted(self) -> list[int]:
        """Return the numbers of the outputs that have no LED."""
        return [x for x in range(1, self.geometry.count + 1) if x not in self.fitted]

    @property
    def is_strip(self) -> bool:
        """Return whether one LED number stands for a whole colour."""
        return self.channels_per_led > 1

    @property
    def has_rgb_groups(self) -> bool:
        """Return whether its cells are made of three LEDs each."""
        return len(self.cells[0].leds) > 1

    @property
    def has_whole_group(self) -> bool:
        """Return whether its LEDs could be RGB ones."""
        return any(map(self.fitted.issuperset, self.geometry.groups))

    @cached_property
    def _cell_of(self) -> dict[int, Cell]:
        return {led: cell for cell in self.cells for led in cell.leds}

    @cached_property
    def every_cell(self) -> tuple[Cell, ...]:
        """Return the cells, and then the fitted LEDs that are in no RGB group."""
        spare = sorted(self.fitted - self._cell_of.keys())
        return (*self.cells, *map(_single, spare))

    def fixture_of(self, cell: Cell) -> Fixture:
        """Return the fixture of one cell's own light."""
        is_spare = cell.leds[0] not in self._cell_of
        return Fixture([cell], spare_of=self.whole if is_spare else None)

    def cells_with(self, leds: Iterable[int]) -> list[Cell]:
        """Return the cells that have any of these LEDs, in their order."""
        fitted = (led for led in leds if led in self.fitted)
        return list(
            dict.fromkeys(self._cell_of.get(led) or _single(led) for led in fitted)
        )

    @cached_property
    def places(self) -> dict[Cell, tuple[int, int]]:
        """Return each cell's row and column, without the gaps that groups leave."""
        geometry = self.geometry
        anchors = {cell.leds[0] for cell in self.every_cell}
        if self.has_rgb_groups:
            anchors.update(group[0] for group in geometry.groups)
        else:
            anchors.update(range(1, geometry.count + 1))
        places = {led: geometry.place(led) for led in anchors}
        rows, columns = (
            {line: index for index, line in enumerate(sorted(set(lines)))}
            for lines in zip(*places.values(), strict=True)
        )
        return {
            cell: (rows[places[cell.leds[0]][0]], columns[places[cell.leds[0]][1]])
            for cell in self.every_cell
        }

    @cached_property
    def whole(self) -> Fixture:
        """Return all cells. Those of a matrix chip are a display as they are."""
        if not self.geometry.is_matrix or self.face:
            return self.face or Fixture(self.cells)
        places = np.array([self.places[cell] for cell in self.cells])
        rows, columns = (places - places.min(axis=0)).T
        width, height = int(columns.max()) + 1, int(rows.max()) + 1
        is_flat = min(width, height) < 2
        shape = None if is_flat else Shape(width, height, rows * width + columns)
        return Fixture(self.cells, shape)

    def require_fitted(self, leds: Iterable[int]) -> None:
        """Refuse LEDs that the board does not have."""
        if missing := [led for led in leds if led not in self.fitted]:
            raise InputError(
                "leds_not_fitted",
                leds=format_leds(missing),
                pins=self.geometry.pins(missing[0]),
            )

    def select(self, leds: Sequence[int]) -> list[Cell]:
        """Return the cells that these LEDs make up, or else each LED by itself."""
        cells = dict.fromkeys(
            self._cell_of[led] for led in leds if led in self._cell_of
        )
        if {led for cell in cells for led in cell.leds} == set(leds):
            return list(cells)
        return [_single(led) for led in leds]


def row_groups(rows: int, columns: int) -> tuple[tuple[int, int, int], ...]:
    """Return each three LEDs that are side by side in a row."""
    return tuple(
        (led, led + 1, led + 2)
        for row in range(rows)
        for led in range(row * columns + 1, (row + 1) * columns - 1, 3)
    )


def combine(groups: Iterable[tuple[int, ...]]) -> list[Cell]:
    """Make cells of LEDs given as red, green, blue and perhaps white."""
    return [Cell(group[0], group, tuple(led - 1 for led in group)) for group in groups]


def _single(led: int) -> Cell:
    return Cell(led, (led,), (led - 1,))
