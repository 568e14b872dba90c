"""Progress bars."""

from dataclasses import asdict, replace
from typing import override

import numpy as np

from ..arrays import Floats
from ..frozen import frozen
from ..paints.paint import Look, Paint, Still
from ..stored import Json, number
from .base import Effect, Presets, Sequel


@frozen()
class Bar(Effect):
    """A progress bar, which runs from one share of the light to another."""

    start: float
    end: float
    seconds: float = 0
    reverse: bool = False
    origin: float = 0
    """The share from which it grows, either way. It is for indicators: not stored."""

    name = stored_as = "progress"
    is_made_by_action = True
    runs_by_clock = True

    @property
    @override
    def ends(self) -> bool:
        return self.seconds > 0

    def share(self, position: float) -> float:
        """Return the share of the light that it has reached so many seconds in."""
        if position >= self.seconds:
            return self.end
        return self.start + (self.end - self.start) * position / self.seconds

    def at(self, position: float) -> Bar:
        """Return the bar itself while it runs, and then the one that it leaves."""
        if position < self.seconds:
            return self
        return replace(self, start=self.end, seconds=0)

    @override
    def sequel(self, look: Look) -> Sequel:
        return Sequel(self.seconds, effect=self.at(self.seconds))

    def gliding(self, before: Effect | None, position: float, seconds: float) -> Bar:
        """Return it so that it moves on from where another bar is."""
        if not isinstance(before, Bar):
            return self
        return replace(self, start=before.share(position), seconds=seconds)

    @override
    def paint(self, look: Look) -> Paint:
        running = _RunningBar(self, look)
        return running if self.ends else Still(running.at(0))

    @override
    def dump(self) -> Json:
        return {key: x for key, x in asdict(self).items() if key != "origin"}

    @classmethod
    @override
    def load(cls, stored: Json, presets: Presets) -> Effect:
        start, end = (number(stored[key], 0, 1) for key in ("start", "end"))
        return cls(start, end, number(stored["seconds"]), bool(stored["reverse"]))


class _RunningBar(Paint):
    def __init__(self, bar: Bar, look: Look) -> None:
        self._bar = bar
        self._count = look.fixture.count
        places = np.arange(self._count)[:: -1 if bar.reverse else 1]
        self._places = places.repeat(look.fixture.width)
        self._below_origin = self._filled(bar.origin)
        self.length = bar.seconds
        self.peak = look.fill()

    @override
    def at(self, position: float) -> Floats:
        lit = self._filled(self._bar.share(position)) - self._below_origin
        levels: Floats = abs(lit) * self.peak
        return levels

    def _filled(self, share: float) -> Floats:
        filled: Floats = (share * self._count - self._places).clip(0, 1)
        return filled
