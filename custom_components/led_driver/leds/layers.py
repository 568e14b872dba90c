"""Layers: made on the event loop, never changed, and drawn by the writer's thread."""

from collections.abc import Callable, Sequence
from functools import cached_property
import math
from typing import NamedTuple

import numpy as np

from .arrays import Floats, Ints
from .color import Color
from .effects.base import Effect
from .paints.paint import Paint
from .paints.play import Play

RECORD = np.dtype([("channel", np.intp), ("cell", np.intp), ("peak", np.float64)])
WIDEST_CELL = 4
# Even a fade's first frame has come this far, so that it is lit.
_FIRST_FRAME = 1e-9


class Tint(NamedTuple):
    """Levels, already multiplied by how much they hide of what lies beneath."""

    levels: Floats
    opacity: float


class Source(NamedTuple):
    """An effect that a light showed when a fade began. It runs on during the fade."""

    effect: Effect | None
    play: Play
    color: Color
    brightness: int
    share: float = 1
    """How much of the picture it made up. An earlier fade can leave several."""


class Fade(NamedTuple):
    """A transition from whatever a light showed when it began.

    Each frame is a weighted mean of its two ends, both as they are at that moment.
    """

    source: Tint
    """The steady light that it starts from, with the opacity of `sources` added."""
    start: float
    end: float
    detour: Fade | None = None
    """A shorter transition, to a new colour or effect, that leads onto this one."""
    sources: tuple[Source, ...] = ()

    @property
    def all_sources(self) -> tuple[Source, ...]:
        """Return its own sources, and then those of its detour."""
        return self.sources + self.detour.all_sources if self.detour else self.sources

    def _progress(self, now: float) -> float:
        if now >= self.end:
            return 1
        return max((now - self.start) / (self.end - self.start), _FIRST_FRAME)

    def weights(self, now: float) -> list[float]:
        """Return how much shows of each of `all_sources`, and last of the target."""
        done = self._progress(now)
        weights = [*(source.share * (1 - done) for source in self.sources), done]
        if self.detour is None:
            return weights
        *others, rest = self.detour.weights(now)
        *own, target = (weight * rest for weight in weights)
        return [*own, *others, target]

    def blend(self, target: Tint, now: float) -> Tint:
        """Return what shows on the way to a target, less the levels of the sources."""
        if now >= self.end:
            return target
        done = self._progress(now)
        levels, opacity = self.source
        tint = Tint(
            levels + (target.levels - levels) * done,
            opacity + (target.opacity - opacity) * done,
        )
        return self.detour.blend(tint, now) if self.detour else tint


class Layer:
    """What a light or an alert lays over some channels. It never changes."""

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
        sources: Sequence[Layer] = (),
    ) -> None:
        """Take each channel's index in what the paint returns.

        There is no paint while a light fades out. `sources` has a layer for each
        of the fade's `all_sources`.
        """
        self.channels = channels
        self.picks = picks
        self.paint = paint
        self.play = play
        self.fade = fade
        self.sources = sources
        self.until = until
        self.ignores_master = ignores_master
        self.is_alert = is_alert
        self.ends = min(paint.length if paint else math.inf, until) < math.inf
        self.is_lively = bool(fade or (paint and paint.moves))
        self._width = width

    # One action can make thousands of layers, so their arrays are left to the writer.

    @cached_property
    def cells(self) -> Ints:
        """Return a number that the channels of one cell share."""
        cells, width = self.channels * WIDEST_CELL, self._width
        return cells[::width].repeat(width) + (width - 1) if width > 1 else cells

    @cached_property
    def peak(self) -> Floats:
        """Return the levels of its brightest moment."""
        return self.paint.peak[self.picks] if self.paint else np.zeros(len(self.picks))

    @cached_property
    def packed(self) -> bytes:
        """Return a `RECORD` for each channel. Bytes join faster than tiny arrays."""
        records = np.empty(len(self.channels), RECORD)
        records["channel"], records["peak"] = self.channels, self.peak
        records["cell"] = self.cells
        return records.tobytes() if self.paint else b""

    @property
    def moves(self) -> bool:
        """Return whether it, or what it fades from, is an effect that moves."""
        return bool(self.paint and self.paint.moves) or any(
            source.moves for source in self.sources
        )

    def levels(self, now: float, *, patterns_at_peak: bool = False) -> Floats:
        """Return the levels of its paint, whether or not it is fading."""
        if not (self.paint and self.paint.moves):
            return self.peak
        if patterns_at_peak and self.paint.usual is not None:
            return self.paint.usual[self.picks]
        return self.play.timeline.levels(self.paint, now)[self.picks]

    def tint(self, now: float) -> Tint:
        """Return what the layer shows."""
        return self.blend(lambda layer: layer.levels(now), now)

    def blend(self, levels_of: Callable[[Layer], Floats], now: float) -> Tint:
        """Mix some levels of it and of its sources, as far as its fade has come."""
        tint = Tint(levels_of(self), float(self.paint is not None))
        if self.fade is None:
            return tint
        levels, opacity = self.fade.blend(tint, now)
        if self.sources:
            weights = self.fade.weights(now)[:-1]
            for source, weight in zip(self.sources, weights, strict=True):
                if weight:
                    levels = levels + weight * levels_of(source)
        return Tint(levels, opacity)

    @cached_property
    def starts(self) -> list[Tint]:
        """Return the brightest moment of what its fade, and any detour, start from."""
        starts, fade, layers = [], self.fade, iter(self.sources)
        while fade:
            levels, opacity = fade.source
            for source in fade.sources:
                levels = levels + source.share * next(layers).peak
            starts.append(Tint(levels, opacity))
            fade = fade.detour
        return starts
