"""Fitting frames to one fade along the gamma curve.

Every frame that could begin at every point of a time grid is tried against the
curve. The cheapest chain of them is then found for each number of frames.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Ints
from ...color import Levels
from ..base import TOLERANCE
from .frames import DURATIONS_MS, GRAIN, MAX_FRAMES, STEP_SIZES, TOP, Fit, Frame

_STEP_COUNTS = (*range(9), 10, 12, 14, 16, 20, 24, 28, 31, 32, 40, 48, 56, 64, 96, 124)
_MOST_GRID_POINTS = 128
# Steps that last longer are seen one by one, so they have to be small.
_SMOOTH_MS = 64
_SAMPLES = np.linspace(0.02, 0.98, 7)
# What it costs to be 10% too long or too short, against an error in level.
_LATENESS_COST = 0.3


def _heights(steps: int) -> Ints:
    """Return, for each room in grains, the height that a frame would climb."""
    possible = [
        height
        for size in STEP_SIZES
        if (height := steps * size) <= TOP and height % GRAIN == 0
    ]
    return np.array(
        [
            max((height for height in possible if height <= room), default=possible[0])
            for room in range(0, TOP + 1, GRAIN)
        ]
    )


_HEIGHTS = np.array([_heights(steps) for steps in _STEP_COUNTS])


class Ramp(NamedTuple):
    """A fade as the chip's outputs should show it."""

    seconds: float
    start: Levels
    end: Levels
    gamma: float
    scale: float
    """The output at level 1."""
    round_down: bool

    def outputs(self, progress: Floats) -> Floats:
        """Return each channel's output, in a new last axis."""
        share = progress.clip(0, 1)[..., None]
        levels = np.multiply(self.start, 1 - share) + np.multiply(self.end, share)
        outputs: Floats = np.minimum(self.scale * levels**self.gamma, TOP)
        return outputs

    def grains(self, outputs: Floats) -> Ints:
        """Return the outputs that a frame can start or end on."""
        rounding = 0 if self.round_down else 0.5
        return (outputs / GRAIN + rounding).astype(np.intp) * GRAIN

    def ends(self) -> Ints:
        """Return the outputs at its start and at its end."""
        return self.grains(self.outputs(np.array([0.0, 1.0])))


def fit_ramp(ramp: Ramp) -> list[Fit]:
    """Return the best fit for each number of frames that can play a fade true."""
    first, last = ramp.ends()
    leader = int(np.abs(last - first).argmax())
    if last[leader] > first[leader]:
        return _fit_rising(ramp, leader)
    rising = ramp._replace(start=ramp.end, end=ramp.start)
    return [
        Fit(error, tuple(frame.mirrored() for frame in reversed(frames)))
        for error, frames in _fit_rising(rising, leader)
    ]


@lru_cache(maxsize=256)
def _fit_rising(ramp: Ramp, leader: int) -> list[Fit]:
    total_ms = ramp.seconds * 1000
    grid_ms = next(
        (ms for ms in DURATIONS_MS if total_ms / ms <= _MOST_GRID_POINTS),
        DURATIONS_MS[-1],
    )
    shapes = [
        (index, steps, ms)
        for index, steps in enumerate(_STEP_COUNTS)
        for ms in DURATIONS_MS
        if ms >= grid_ms and (steps + 1) * ms <= total_ms * (1 + TOLERANCE)
    ]
    points = int(np.ceil(total_ms * (1 - TOLERANCE) / grid_ms))
    if not shapes or points > MAX_FRAMES * (TOP + 1):
        return []
    kinds, steps, durations = np.array(shapes).T
    # Axes: where the frame begins, its shape, and then samples or channels.
    stops = np.arange(points)[:, None] + (steps + 1) * durations // grid_ms
    begin = np.arange(points)[:, None] * grid_ms / total_ms
    costs, starts, ends = _place(
        ramp, leader, kinds, durations, begin, stops * grid_ms / total_ms
    )

    fits = []
    choices = []
    # What the rest of the ramp costs from each point on. The last entry is its end.
    remaining = np.append(np.full(points, np.inf), 0)
    for _ in range(MAX_FRAMES):
        totals = costs + remaining[np.minimum(stops, points)]
        choices.append(totals.argmin(axis=1))
        remaining = np.append(totals.min(axis=1), np.inf)
        if np.isfinite(remaining[0]):
            frames, at = [], 0
            for choice in reversed(choices):
                shape = choice[at]
                levels = (tuple(side[at, shape].tolist()) for side in (starts, ends))
                frames.append(Frame(int(steps[shape]), int(durations[shape]), *levels))
                at = stops[at, shape]
            fits.append(Fit(float(remaining[0]), tuple(frames)))
    return fits


def _place(
    ramp: Ramp, leader: int, kinds: Ints, durations: Ints, begin: Floats, finish: Floats
) -> tuple[Floats, Ints, Ints]:
    """Choose each frame's start and end, and return their cost with them."""
    first, last = ramp.ends()
    direction = np.where(last >= first, 1, -1)
    is_first = (begin == 0)[..., None]
    is_last = (finish >= 1 - TOLERANCE)[..., None]
    span = finish - begin
    wanted = ramp.outputs(begin[..., None] + span[..., None] * _SAMPLES)

    # A frame stays between the outputs at its two ends, so that none steps back.
    at_begin = ramp.grains(ramp.outputs(begin))
    at_finish = np.where(is_last, last, ramp.grains(ramp.outputs(finish)))
    low, high = np.minimum(at_begin, at_finish), np.maximum(at_begin, at_finish)
    height = _HEIGHTS[kinds[:, None], (high - low) // GRAIN]
    # Every channel has to move, though: a faint one overshoots by this much.
    excess = np.maximum(height - (high - low), 0)
    bottom = ramp.grains(wanted.mean(axis=2) - height / 2)
    bottom = bottom.clip(low - excess, high - height + excess)
    bottom = np.where(is_last, last - height * (direction > 0), bottom)
    bottom = np.where(is_first, first - height * (direction < 0), bottom)
    bottom = bottom.clip(0, np.maximum(np.maximum(first, last) - height, 0))
    starts = bottom + height * (direction < 0)
    ends = starts + height * direction

    steps = np.array(_STEP_COUNTS)[kinds][:, None]
    climbed = (_SAMPLES * (steps + 1)) // 1 / np.maximum(steps, 1)
    shown = starts[:, :, None] + (ends - starts)[:, :, None] * climbed[..., None]
    errors = np.abs(shown - wanted)
    # The eye weighs an error against the light that surrounds it.
    weighed = np.square(errors).sum(axis=3) / (wanted.max(axis=3) + GRAIN)
    lateness = np.where(is_last[..., 0], np.abs(finish - 1) / TOLERANCE, 0)
    costs = (weighed.mean(axis=2) * span + _LATENESS_COST * lateness**2) * ramp.seconds

    untrue = (
        (excess[..., leader] > 0)
        | (excess.max(axis=2) > 2 * GRAIN)
        | (errors.max(axis=(2, 3)) > GRAIN + 2 * TOLERANCE * max(*first, *last))
        | (is_last & (np.abs(ends - last) > GRAIN)).any(axis=2)
        | (finish > 1 + TOLERANCE)
        | ((durations > _SMOOTH_MS) & (height.max(axis=2) > GRAIN * steps[:, 0]))
    )
    return np.where(untrue, np.inf, costs), starts, ends
