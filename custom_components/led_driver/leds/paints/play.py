"""One run of an effect, and where it is at any time."""

import math
from typing import NamedTuple

from ..arrays import Floats
from .paint import Paint


class Timeline(NamedTuple):
    """Where an effect is at any time. A chip's own timing can stretch it."""

    origin: float
    rate: float = 1
    repeat_every: float = math.inf
    exponent: float = 1
    """Bends its ramps as a chip did whose gamma is fixed, and is not the entry's."""

    def position(self, now: float) -> float:
        """Return how many of the effect's seconds have passed."""
        return max(now - self.origin, 0) % self.repeat_every * self.rate

    def levels(self, paint: Paint, now: float) -> Floats:
        """Return what a paint shows at a time."""
        levels = paint.at(self.position(now))
        if self.exponent == 1:
            return levels
        peak = float(paint.peak.max())
        strongest = float(levels.max())
        if not 0 < strongest < peak:
            return levels
        return levels * math.pow(strongest / peak, self.exponent - 1)

    def in_software(self, now: float) -> Timeline:
        """Return it as software carries it on from a chip."""
        return Timeline(now - self.position(now), exponent=self.exponent)


class Play:
    """One run of an effect.

    Only the writer's thread moves its timeline; only the event loop marks it over.
    """

    __slots__ = ("beat", "is_over", "started", "timeline")

    def __init__(self, started: float, beat: Play | None = None) -> None:
        """Start on the clock, or in step with all other runs that have this beat."""
        self.beat = beat
        self.started = started
        self.timeline: Timeline = beat.timeline if beat else Timeline(started)
        self.is_over = False

    def continued(self, now: float) -> Play:
        """Return a new run that goes on from where this one is."""
        play = Play(now)
        play.timeline = self.timeline
        return play
