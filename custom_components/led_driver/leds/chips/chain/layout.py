"""A layout made of layouts: numbers run on, and the parts stand side by side."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import override

import numpy as np

from ...errors import InputError
from ...frozen import frozen
from ...layout import Cell, Fixture, Geometry, Layout


@frozen()
class _SideBySide(Geometry):
    """Each part is numbered row by row before the next begins."""

    part_columns: int = 1

    @override
    def place(self, led: int) -> tuple[int, int]:
        part, index = divmod(led - 1, self.rows * self.part_columns)
        row, column = divmod(index, self.part_columns)
        return row, part * self.part_columns + column


def join_geometry(part: Geometry, names: Sequence[str]) -> Geometry:
    """Return that of like parts, whose pins are told apart by these names."""

    def name_pins(row: int, column: int) -> str:
        index, own_column = divmod(column, part.columns)
        return f"{names[index]} {part.name_pins(row, own_column)}"

    groups = tuple(
        (a + before, b + before, c + before)
        for before in range(0, part.count * len(names), part.count)
        for a, b, c in part.groups
    )
    columns = part.columns * len(names)
    return _SideBySide(
        part.rows,
        columns,
        name_pins,
        groups,
        part.is_matrix,
        part.columns,
        pin_aliases=part.pin_aliases,
    )


def join_boards(part: Layout, names: Sequence[str]) -> Layout:
    """Return like boards as one display."""
    face, geometry, count = part.whole, part.geometry, len(names)
    assert face.shape is not None

    def repeated(cells: Sequence[Cell]) -> tuple[Cell, ...]:
        numbers = len(geometry.groups) or geometry.count
        return tuple(
            Cell(
                cell.number + index * numbers,
                tuple(led + index * geometry.count for led in cell.leds),
                tuple(channel + index * geometry.count for channel in cell.channels),
            )
            for index in range(count)
            for cell in cells
        )

    width = face.shape.width
    rows, columns = np.divmod(face.shape.places, width)
    places = [(rows * count + index) * width + columns for index in range(count)]
    shape = replace(face.shape, width=width * count, places=np.concatenate(places))
    return Layout(
        join_geometry(geometry, names),
        frozenset(x + n * geometry.count for n in range(count) for x in part.fitted),
        repeated(part.cells),
        face=Fixture(repeated(face.cells), shape),
    )


def own_leds(leds: Iterable[int], index: int, count: int) -> list[int]:
    """Return those of a chain's LEDs that one chip has, by its own numbers."""
    return [led - index * count for led in leds if (led - 1) // count == index]


def follow_chips(
    leds: Sequence[int], count: int, before: Sequence[int], now: Sequence[int]
) -> list[int]:
    """Renumber LEDs for other addresses, so that each chip keeps its own outputs.

    The rest may be servos. A new chip gets those of the first.
    """
    stays = [new == old for new, old in zip(now, before, strict=False)]
    kept = [*stays, False].index(False)
    moved = [led for led in leds if led <= kept * count]
    for index, address in enumerate(now[kept:], kept):
        source = before.index(address) if address in before else 0
        moved += (led + index * count for led in own_leds(leds, source, count))
    return moved


def require_leds_on_each(leds: Sequence[int], count: int, names: Sequence[str]) -> None:
    """Refuse a list of LEDs that leaves a chip without any."""
    for index, name in enumerate(names):
        if not own_leds(leds, index, count):
            own = f"{index * count + 1}-{(index + 1) * count}"
            raise InputError("chip_without_leds", address=name, leds=own)
