"""Effects that give each cell a level of its own: bars, paintings and the walk."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
import math
from typing import ClassVar, NamedTuple, override

import numpy as np

from ..arrays import Floats
from ..color import FULL, Color
from .base import Look, Paint, Still

_WALK_STEP_SECONDS = 0.4
_WALK_MOST_STOPS = 192


@dataclass(frozen=True)
class Bar:
    """A progress bar, which runs from one share of the light to another."""

    start: float
    end: float
    seconds: float = 0
    reverse: bool = False

    name: ClassVar = "progress"
    takes_color: ClassVar = True

    @property
    def ends(self) -> bool:
        """Return whether it has a run to finish."""
        return self.seconds > 0

    def share(self, position: float) -> float:
        """Return how much of the light is lit so many seconds in."""
        if position >= self.seconds:
            return self.end
        return self.start + (self.end - self.start) * position / self.seconds

    def at(self, position: float) -> Bar:
        """Return the bar itself while it runs, and then the one that it leaves."""
        return (
            self
            if position < self.seconds
            else Bar(self.end, self.end, 0, self.reverse)
        )

    def paint(self, look: Look) -> Paint:
        """Work out the levels for one light."""
        running = _RunningBar(self, look)
        return running if self.ends else Still(running.at(0))


class _RunningBar(Paint):
    def __init__(self, bar: Bar, look: Look) -> None:
        self._bar = bar
        self._count = look.fixture.count
        places = np.arange(self._count)[:: -1 if bar.reverse else 1]
        self._places = places.repeat(look.fixture.width)
        self.length = bar.seconds
        self.peak = look.fill()

    @override
    def at(self, position: float) -> Floats:
        lit = self._bar.share(position) * self._count - self._places
        levels: Floats = lit.clip(0, 1) * self.peak
        return levels


class Dot(NamedTuple):
    """What one cell of a painting shows while the light is at full brightness."""

    color: Color
    brightness: float


@dataclass(frozen=True, eq=False)
class Painting:
    """A colour for each cell, by the number of its first LED. The rest are dark."""

    dots: Mapping[int, Dot]

    name: ClassVar = "pixels"
    ends: ClassVar = False
    takes_color: ClassVar = False

    def paint(self, look: Look) -> Paint:
        """Work out the levels for one light."""
        dark = Dot(look.color, 0)
        levels = cache(lambda dot: look.levels(dot.color, dot.brightness / FULL))
        cells = [
            levels(self.dots.get(cell.leds[0], dark)) for cell in look.fixture.cells
        ]
        return Still(np.array(cells).ravel())


class Walk(Paint):
    """Lights one channel after another: cell by cell, and red before green and blue.

    Only a long strip is walked several pixels at a time, so that it ends in minutes.
    """

    def __init__(self, widths: list[int], level: float) -> None:
        """Take the number of channels in each cell."""
        stride = math.ceil(len(widths) * max(widths) / _WALK_MOST_STOPS)
        if len(set(widths)) > 1 or stride == 1:
            self._stops = np.arange(sum(widths))
        else:
            cells, roles = np.divmod(np.arange(sum(widths)), widths[0])
            self._stops = cells // stride * widths[0] + roles
        self.length = (int(self._stops.max()) + 1) * _WALK_STEP_SECONDS
        self.peak = np.full(len(self._stops), level)

    @override
    def at(self, position: float) -> Floats:
        levels: Floats = (self._stops == position // _WALK_STEP_SECONDS) * self.peak
        return levels
