"""Layers, and the one picture that a stack of them makes."""

from collections.abc import Sequence
import math
from typing import NamedTuple

import numpy as np

from .arrays import Bools, Floats, Ints
from .effects.base import Paint, Play, Timeline
from .effects.pattern import Curve

_RECORD = np.dtype([("channel", np.intp), ("peak", np.float64)])


class Tint(NamedTuple):
    """Levels, already multiplied by how much they hide of what lies beneath."""

    levels: Floats
    opacity: float


class Fade(NamedTuple):
    """A transition from whatever a light showed when it began."""

    source: Tint
    start: float
    end: float


class Layer:
    """What a light or an alert lays over some channels. It never changes."""

    __slots__ = (
        "channels",
        "ends",
        "fade",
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
        self.ends = min(paint.length if paint else math.inf, until) < math.inf
        self.is_lively = bool(fade or (paint and paint.moves))
        self.peak: Floats = paint.peak[picks] if paint else np.zeros(len(picks))
        # Joining bytes is several times as fast as joining hundreds of tiny arrays.
        records = np.empty(len(channels), _RECORD)
        records["channel"], records["peak"] = channels, self.peak
        self.packed = records.tobytes() if paint else b""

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
        opaque = [layer.packed for layer in layers]
        fading: list[tuple[int, Layer]] = []
        moving: list[tuple[int, Layer, Paint]] = []
        self.fades_end = math.inf
        for height, layer in [x for x in enumerate(layers) if x[1].is_lively]:
            if layer.fade and now < layer.fade.end:
                opaque[height] = b""
                fading.append((height, layer))
                self.fades_end = min(self.fades_end, layer.fade.end)
            elif layer.paint and layer.paint.moves:
                moving.append((height, layer, layer.paint))

        # Where an index repeats, numpy keeps the last value: the top layer's.
        records = np.frombuffer(b"".join(opaque), _RECORD)
        self._peak = np.zeros(size)
        self._peak[records["channel"]] = records["peak"]
        self.motions: list[Motion] = []
        self.blended: Bools = np.zeros(size, bool)
        self._fades: list[tuple[Layer, Bools, Ints]] = []
        if not moving and not fading:
            return

        top = np.full(size, -1)
        sizes = np.fromiter(map(len, opaque), np.intp) // _RECORD.itemsize
        top[records["channel"]] = np.arange(len(layers)).repeat(sizes)
        for height, layer, paint in moving:
            seen = top[layer.channels] == height
            self.motions.append(
                Motion(layer, paint, layer.channels[seen], layer.picks[seen])
            )
        for height, layer in fading:
            seen = top[layer.channels] < height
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
