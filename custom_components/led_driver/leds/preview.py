"""A picture as a person sees it: spots of colour on a grid."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from .arrays import Floats
from .layout import Cell, Fixture, Layout

_HUES = np.array([(1, 0, 0), (0, 1, 0), (0, 0, 1), (1, 1, 1)])
_WHITE = 3


class Spot(NamedTuple):
    """Where a cell is drawn."""

    cell: Cell
    row: int
    column: int


class Preview:
    """Turns the levels of a chip's channels into one RGB colour for each spot."""

    def __init__(self, layout: Layout, fixtures: Iterable[Fixture]) -> None:
        """Take the lights too: they tell the colour of an LED that is wired oddly."""
        cells = layout.every_cell
        self.spots = _arrange(layout)
        roles = np.full(layout.size, _WHITE)
        for fixture in fixtures:
            if fixture.width > 1:
                roles[fixture.channels] = fixture.roles
        self._channels = np.array([c for cell in cells for c in cell.channels])
        self._hues = _HUES[roles[self._channels]]
        self._starts = np.cumsum([0, *(len(cell.channels) for cell in cells[:-1])])

    def colors(self, levels: Floats) -> bytes:
        """Return three bytes for each spot."""
        light = np.add.reduceat(levels[self._channels, None] * self._hues, self._starts)
        light /= light.max(axis=1, initial=1, keepdims=True)
        return bytes((light * 255 + 0.5).astype(np.uint8))


def _arrange(layout: Layout) -> list[Spot]:
    """Place each cell where its first LED is, closing the gaps that groups leave."""
    geometry = layout.geometry
    anchors = {cell.leds[0] for cell in layout.every_cell}
    if len(layout.cells[0].leds) > 1:
        anchors.update(group[0] for group in geometry.groups)
    else:
        anchors.update(range(1, geometry.count + 1))
    places = {led: divmod(led - 1, geometry.columns) for led in anchors}
    rows, columns = (
        {line: index for index, line in enumerate(sorted(set(lines)))}
        for lines in zip(*places.values(), strict=True)
    )
    return [
        Spot(cell, rows[places[cell.leds[0]][0]], columns[places[cell.leds[0]][1]])
        for cell in layout.every_cell
    ]
