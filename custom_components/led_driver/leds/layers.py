"""Layers: made on the event loop, never changed, and drawn by the writer's thread."""

import math
from typing import NamedTuple

import numpy as np

from .arrays import Floats, Ints
from .effects.paint import Paint
from .effects.play import Play

RECORD = np.dtype([("channel", np.intp), ("cell", np.intp), ("peak", np.float64)])
WIDEST_CELL = 4
# Even a fade's first frame has come this far, so that it is lit.
_FIRST_FRAME = 1e-9


class Tint(NamedTuple):
    """Levels, already multiplied by how much they hide of what lies beneath."""

    levels: Floats
    opacity: float


class Fade(NamedTuple):
    """A transition from whatever a light showed when it began."""

    source: Tint
    start: float
    end: float
    detour: Fade | None = None
    """A shorter transition, to a new colour, that leads back onto this one."""

    def blend(self, target: Tint, now: float) -> Tint:
        """Return what shows on the way to a target."""
        if now >= self.end:
            return target
        done = max((now - self.start) / (self.end - self.start), _FIRST_FRAME)
        levels, opacity = self.source
        tint = Tint(
            levels + (target.levels - levels) * done,
            opacity + (target.opacity - opacity) * done,
        )
        return self.detour.blend(tint, now) if self.detour else tint


class Layer:
    """What a light or an alert lays over some channels. It never changes."""

    __slots__ = (
        "cells",
        "channels",
        "ends",
        "fade",
        "ignores_master",
        "is_alert",
        "is_lively",
        "packed",
        "paint",
        "peak",
        "picks",
        "play",
        "until",
    )

    def __init__(
        self,
        channels: Ints,
        picks: Ints,
        paint: Paint | None,
        play: Play,
        fade: Fade | None = None,
        until: float = math.inf,
        *,
        width: int = 1,
        ignores_master: bool = False,
        is_alert: bool = False,
    ) -> None:
        """Take each channel's index in what the paint returns.

        There is no paint while a light fades out.
        """
        self.channels = channels
        self.picks = picks
        self.paint = paint
        self.play = play
        self.fade = fade
        self.until = until
        self.ignores_master = ignores_master
        self.is_alert = is_alert
        self.cells: Ints = channels * WIDEST_CELL
        """A number that the channels of one cell share."""
        if width > 1:
            self.cells = self.cells[::width].repeat(width) + (width - 1)
        self.ends = min(paint.length if paint else math.inf, until) < math.inf
        self.is_lively = bool(fade or (paint and paint.moves))
        self.peak: Floats = paint.peak[picks] if paint else np.zeros(len(picks))
        # Joining bytes is several times as fast as joining hundreds of tiny arrays.
        records = np.empty(len(channels), RECORD)
        records["channel"], records["peak"] = channels, self.peak
        records["cell"] = self.cells
        self.packed = records.tobytes() if paint else b""

    def tint(self, now: float) -> Tint:
        """Return what the layer shows."""
        levels, opacity = self.peak, float(self.paint is not None)
        if self.paint and self.paint.moves:
            levels = self.paint.at(self.play.timeline.position(now))[self.picks]
        tint = Tint(levels, opacity)
        return self.fade.blend(tint, now) if self.fade else tint
