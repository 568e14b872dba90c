"""Effects that move: one pattern, which each cell plays with a delay of its own."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar, override

import numpy as np

from ..arrays import Floats
from .base import Look, Paint
from .pattern import Curve, Pattern, Step


class Spread(Paint):
    """A curve that each cell plays a share of a cycle late."""

    def __init__(self, curve: Curve, delays: Floats) -> None:
        """Take a curve of a single colour."""
        times, levels = curve.corners()
        brightest = curve.peak.max() or 1
        self._period = curve.period
        # Two cycles, so that no cell's phase needs wrapping in each frame.
        self._times = np.concatenate((times, times + curve.period))
        self._shares = np.tile(levels.max(axis=1) / brightest, 2)
        self._leads = (1 - delays % 1) * curve.period
        self._width = len(curve.peak)
        self.peak = np.tile(curve.peak, len(delays))

    @override
    def at(self, position: float) -> Floats:
        phases = self._leads + position % self._period
        shares: Floats = np.interp(phases, self._times, self._shares)
        return shares.repeat(self._width) * self.peak


@dataclass(frozen=True)
class Moving:
    """An effect whose steps and delays depend on the number of cells."""

    name: str
    steps: Callable[[int], tuple[Step, ...]]
    delays: Callable[[int], Floats]

    ends: ClassVar = False
    takes_color: ClassVar = True

    def paint(self, look: Look) -> Paint:
        """Work out the levels for one light."""
        count = look.fixture.count
        curve = Pattern(self.name, self.steps(count)).paint(look)
        return Spread(curve, self.delays(count)) if count > 1 else curve
