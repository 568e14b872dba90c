"""Patterns: keyframes of level over time, and the curves that they become."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import accumulate
import math
from typing import NamedTuple, override

import numpy as np

from ..arrays import Floats
from ..color import FULL, UNBALANCED, Color, Levels, Palette
from ..errors import InputError
from ..frozen import frozen
from ..paints.paint import Look, Paint
from ..stored import Json, load_color, number
from .base import Effect, Habits, Presets, Sequel, Tuning

PATTERN = "pattern"
MAX_STEPS = 256
MAX_CYCLES = 1_000_000
# Keeps a position inside the last segment, instead of wrapping to the first.
_INSTANT = 1e-6


class Step(NamedTuple):
    """Fade to a level, then stay there."""

    level: float
    """A share of the light's brightness."""
    fade: float = 0
    hold: float = 0
    color: Color | None = None
    """None for the light's own colour."""


class Segment(NamedTuple):
    """A straight line between the levels of one cell."""

    seconds: float
    start: Levels
    end: Levels


class Curve(Paint):
    """A pattern in one light's colour and brightness: what a chip is asked to play."""

    def __init__(
        self, segments: tuple[Segment, ...], length: float, *, chip_only: bool
    ) -> None:
        """Take one cycle's segments, none of which is instant."""
        self.segments = segments
        self.length = length
        self.chip_only = chip_only
        self.times = [0.0, *accumulate(segment.seconds for segment in segments)]
        self.period = self.times[-1]
        self._starts = np.array([segment.start for segment in segments])
        self._ends = np.array([segment.end for segment in segments])
        self._slopes = (self._ends - self._starts) / np.diff(self.times)[:, None]
        corners = np.concatenate((self._starts, self._ends))
        self.peak = self.usual = corners[np.square(corners).sum(axis=1).argmax()]

    @override
    def at(self, position: float) -> Floats:
        phase = max(min(position, self.length - _INSTANT), 0) % self.period
        index = bisect_right(self.times, phase) - 1
        climbed = self._slopes[index] * (phase - self.times[index])
        # Rounding can land just below zero, which cannot be raised to gamma.
        levels: Floats = np.maximum(self._starts[index] + climbed, 0)
        return levels

    def corners(self) -> tuple[Floats, Floats]:
        """Return the times and levels at both ends of each segment."""
        times = np.repeat(self.times, 2)[1:-1]
        levels = np.stack((self._starts, self._ends), axis=1).reshape(len(times), -1)
        return times, levels


@frozen()
class Pattern(Effect):
    """Steps that repeat. The first one fades from where the last one ends."""

    name: str
    steps: tuple[Step, ...]
    length: float = math.inf
    chip_only: bool = False
    """Set for a chip's own presets, which show the colours that it can play."""

    stored_as = PATTERN
    is_made_by_action = True
    habits = Habits(leaves_color=True)

    def __post_init__(self) -> None:
        """Own up to the few colours of a chip's own preset."""
        if self.chip_only:
            vars(self).update(habits=self.habits._replace(is_saturated=True))

    @property
    @override
    def ends(self) -> bool:
        return math.isfinite(self.length)

    @property
    @override
    def takes_color(self) -> bool:
        return any(step.level and step.color is None for step in self.steps)

    @property
    @override
    def period(self) -> float:
        return sum(step.fade + step.hold for step in self.steps)

    @override
    def paint(self, look: Look) -> Curve:
        """Work out the curve. Lights that look alike get the same object."""
        width = look.fixture.width
        return _curve(self, look.palette, look.color, look.brightness, width)

    @override
    def tuned(self, tuning: Tuning) -> Pattern:
        # It stays a pattern, which a chip may play.
        speed = tuning.speed
        steps = tuple(
            x._replace(fade=x.fade / speed, hold=x.hold / speed) for x in self.steps
        )
        length = min(self.length / speed, tuning.seconds)
        return replace(self, steps=steps, length=length)

    @override
    def sequel(self, look: Look) -> Sequel | None:
        """Leave the light as a chip's own preset leaves its LEDs."""
        if not (self.chip_only and self.ends):
            return None
        curve = self.paint(look)
        if curve.at(self.length).max() <= curve.peak.max() / 2:
            return Sequel(self.length, on=False)
        return Sequel(self.length, True, saturate(look.color, look.fixture.width))

    @override
    def dump(self) -> Json:
        return {
            "name": self.name,
            "steps": [
                x._asdict() | {"color": x.color and list(x.color)} for x in self.steps
            ],
            "length": self.length if self.ends else None,
        }

    @classmethod
    @override
    def load(cls, stored: Json, presets: Presets) -> Effect:
        pattern = repeat(str(stored["name"]), list(map(_load_step, stored["steps"])), 0)
        length = stored.get("length")
        return replace(pattern, length=number(length) if length else math.inf)


def _load_step(step: Json) -> Step:
    level, fade, hold = (number(step[key]) for key in ("level", "fade", "hold"))
    return Step(level, fade, hold, load_color(step) if step["color"] else None)


@lru_cache(maxsize=512)
def _curve(
    pattern: Pattern, palette: Palette, color: Color, brightness: int, width: int
) -> Curve:
    if pattern.chip_only:
        palette = replace(palette, balance=UNBALANCED.balance)
        color = saturate(color, width)
    levels = [
        palette.levels(step.color or color, brightness * step.level, width)
        for step in pattern.steps
    ]
    segments = tuple(
        segment
        for index, step in enumerate(pattern.steps)
        for segment in (
            Segment(step.fade, levels[index - 1], levels[index]),
            Segment(step.hold, levels[index], levels[index]),
        )
        if segment.seconds >= _INSTANT
    )
    return Curve(segments, pattern.length, chip_only=pattern.chip_only)


def saturate(color: Color, width: int) -> Color:
    """Return the nearest colour whose channels are each full or dark."""
    half = max(color[: max(width, 3)]) / 2
    red, green, blue, white = (FULL if value >= half else 0 for value in color)
    return red, green, blue, white if width == 4 else 0


def repeat(name: str, steps: Sequence[Step], cycles: int, extra: float = 0) -> Pattern:
    """Make a pattern that ends `extra` seconds after its cycles, or never for 0."""
    period = sum(step.fade + step.hold for step in steps)
    if period < 0.001:
        raise InputError("pattern_takes_no_time")
    return Pattern(name, tuple(steps), cycles * period + extra if cycles else math.inf)


def breath(rise: float, hold: float, fall: float, rest: float) -> tuple[Step, Step]:
    """Return the steps of one breath."""
    return Step(1, rise, hold), Step(0, fall, rest)
