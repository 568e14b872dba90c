"""Layers, and the one picture that a stack of them makes."""

from collections.abc import Sequence
from dataclasses import dataclass, field
import math
from typing import NamedTuple

import numpy as np

from .arrays import Bools, Floats, Ints
from .effects.base import Paint, Play, Timeline
from .effects.pattern import Curve

_NO_CHANNELS = np.zeros(0, np.intp)
_NO_LEVELS = np.zeros(0)


class Tint(NamedTuple):
    """Levels, already multiplied by how much they hide of what lies beneath."""

    levels: Floats
    opacity: float


class Fade(NamedTuple):
    """A transition from whatever a light showed when it began."""

    source: Tint
    start: float
    end: float


@dataclass(frozen=True, eq=False)
class Layer:
    """What a light or an alert lays over some channels."""

    channels: Ints
    picks: Ints
    """For each channel, its index in what the paint returns."""
    paint: Paint | None
    """None while a light fades out."""
    play: Play
    fade: Fade | None = None
    until: float = math.inf
    peak: Floats = field(init=False)
    ends: bool = field(init=False)

    def __post_init__(self) -> None:
        """Work out once what every new scene needs."""
        peak = self.paint.peak[self.picks] if self.paint else np.zeros(len(self.picks))
        length = self.paint.length if self.paint else math.inf
        object.__setattr__(self, "peak", peak)
        object.__setattr__(self, "ends", min(length, self.until) < math.inf)

    def tint(self, now: float) -> Tint:
        """Return what the layer shows."""
        levels, opacity = self.peak, float(self.paint is not None)
        if self.paint and self.paint.moves:
            levels = self.paint.at(self.play.timeline.position(now))[self.picks]
        if self.fade is None or now >= self.fade.end:
            return Tint(levels, opacity)
        source, start, end = self.fade
        done = max(now - start, 0) / (end - start)
        return Tint(
            source.levels + (levels - source.levels) * done,
            source.opacity + (opacity - source.opacity) * done,
        )


class Motion(NamedTuple):
    """The part of a moving layer that no opaque layer covers."""

    layer: Layer
    paint: Paint
    channels: Ints
    picks: Ints


class Scene:
    """A stack of layers, sorted out so that a frame costs only what moves.

    It holds until a fade or an effect in it ends. Any thread may render it.
    """

    def __init__(self, layers: Sequence[Layer], size: int, now: float) -> None:
        """Take layers from the bottom up."""
        fading = {x: x.fade.end for x in layers if x.fade and now < x.fade.end}
        opaque = [x for x in layers if x.paint and x not in fading]
        moving = {x: x.paint for x in opaque if x.paint and x.paint.moves}
        self.fades_end = min(fading.values(), default=math.inf)
        self.motions: list[Motion] = []
        self.blended: Bools = np.zeros(size, bool)
        self._fades: list[tuple[Layer, Bools, Ints]] = []

        # Where an index repeats, numpy keeps the last value: the top layer's.
        covered = np.concatenate([_NO_CHANNELS, *[x.channels for x in opaque]])
        self._peak = np.zeros(size)
        self._peak[covered] = np.concatenate([_NO_LEVELS, *[x.peak for x in opaque]])
        if not moving and not fading:
            return

        heights = {layer: height for height, layer in enumerate(layers)}
        top = np.full(size, -1)
        top[covered] = np.array([heights[x] for x in opaque], np.intp).repeat(
            [len(x.channels) for x in opaque]
        )
        for layer, paint in moving.items():
            seen = top[layer.channels] == heights[layer]
            self.motions.append(
                Motion(layer, paint, layer.channels[seen], layer.picks[seen])
            )
        for layer in fading:
            seen = top[layer.channels] < heights[layer]
            if len(channels := layer.channels[seen]):
                self._fades.append((layer, seen, channels))
                self.blended[channels] = True

    @property
    def fading(self) -> list[Layer]:
        """Return the layers whose transitions can be seen."""
        return [layer for layer, _, _ in self._fades]

    @property
    def moves(self) -> bool:
        """Return whether the picture changes over time."""
        return bool(self._fades) or any(len(x.channels) for x in self.motions)

    def render(self, now: float, *, patterns_at_peak: bool = False) -> Floats:
        """Return the level of every channel."""
        frame = self._peak.copy()
        # Lights that were started together share their paint and their timeline.
        painted: dict[tuple[Paint, Timeline], Floats] = {}
        for layer, paint, channels, picks in self.motions:
            if len(channels) and not (patterns_at_peak and isinstance(paint, Curve)):
                timeline = layer.play.timeline
                if (levels := painted.get((paint, timeline))) is None:
                    levels = painted[paint, timeline] = paint.at(timeline.position(now))
                frame[channels] = levels[picks]
        for layer, seen, channels in self._fades:
            levels, opacity = layer.tint(now)
            frame[channels] = levels[seen] + (1 - opacity) * frame[channels]
        return frame

    def ceiling(self) -> Floats:
        """Return the brightest picture that the scene can come to."""
        frame = self._peak.copy()
        for layer, seen, channels in self._fades:
            first = layer.tint(-math.inf)
            beneath = frame[channels]
            frame[channels] = np.maximum(
                np.maximum(beneath, layer.peak[seen]),
                first.levels[seen] + (1 - first.opacity) * beneath,
            )
        return frame
