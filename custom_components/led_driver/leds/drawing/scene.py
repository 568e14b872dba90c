"""The one picture that a stack of layers makes."""

from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import dropwhile
import math
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..color import FULL
from ..layers import RECORD, WIDEST_CELL, Layer
from ..output.lookup import Lookup
from ..output.mixes import Mixes
from ..paints.paint import Indexed, Paint
from ..paints.play import Timeline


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

    def __init__(
        self,
        layers: Sequence[Layer],
        size: int,
        now: float,
        *,
        floor: float = 0,
        master: float = 1,
    ) -> None:
        """Take layers from the bottom up, the dimmest level and the master's."""
        if not master:
            layers = [layer for layer in layers if layer.ignores_master]
        self._layers = layers
        self._floor = floor
        self._made_at = now
        self.master = master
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
        records = np.frombuffer(b"".join(opaque), RECORD)
        covered = records["channel"].copy()
        self._peak = np.zeros(size)
        self._peak.put(covered, records["peak"])
        self._cells = np.arange(0, size * WIDEST_CELL, WIDEST_CELL)
        self._cells.put(covered, records["cell"])
        self.undimmed: Bools = np.zeros(size, bool)
        """The channels that the master brightness leaves alone."""
        # Such layers are on top, or nearly so.
        if master < 1 and any(layer.ignores_master for layer in layers):
            for layer in dropwhile(lambda layer: not layer.ignores_master, layers):
                self.undimmed[layer.channels] = layer.ignores_master
        self.motions: list[Motion] = []
        self.blended: Bools = np.zeros(size, bool)
        self._fades: list[tuple[Layer, Bools, Ints]] = []
        if not moving and not fading:
            return

        top = np.full(size, -1)
        sizes = np.fromiter(map(len, opaque), np.intp) // RECORD.itemsize
        top[covered] = np.arange(len(layers)).repeat(sizes)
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
                self._cells[channels] = layer.cells[seen]

    @property
    def fading(self) -> list[Layer]:
        """Return the layers whose transitions can be seen."""
        return [layer for layer, _, _ in self._fades]

    @property
    def moves(self) -> bool:
        """Return whether the picture changes over time."""
        return bool(self._fades) or any(len(x.channels) for x in self.motions)

    @cached_property
    def mixes(self) -> Mixes:
        """Return which channels make one colour."""
        return Mixes.of(self._cells.tobytes())

    @cached_property
    def highest(self) -> Floats:
        """Return the highest level that each channel reaches, or 0 while it fades."""
        peak = self._dimmed(self._peak, self._peak)
        return np.where(self.blended, 0, peak) if self._fades else peak

    @property
    def has_steady_light(self) -> bool:
        """Return whether something is lit whose brightness is meant to stay."""
        steady = np.where(self.blended, 0, self._peak)
        for motion in self.motions:
            if not motion.paint.is_stepped:
                steady[motion.channels] = 0
        return bool(steady.any())

    def lookup(self) -> Lookup | None:
        """Return the picture as a look-up, if one such effect is all of it."""
        size = len(self._peak)
        for layer, paint, channels, picks in self.motions:
            if isinstance(paint, Indexed) and len(channels) == size and not self._fades:
                width = paint.table.shape[1]
                cells, roles = np.divmod(picks[channels.argsort()], width)
                table, order = paint.table[:, roles[:width]], cells[::width]
                if self.master < 1 and not layer.ignores_master:
                    least = self._floor / max(paint.peak.max(), self._floor or 1)
                    table = table * max(least, self.master)
                in_order = (np.diff(order) == 1).all()
                return Lookup(table, paint, layer.play, None if in_order else order)
        return None

    @property
    def is_dark(self) -> bool:
        """Return whether nothing is or will be lit."""
        return not self.ceiling().any()

    @property
    def is_blank(self) -> bool:
        """Return whether it is dark, and no alert asks for that."""
        return self.is_dark and not any(x.is_alert for x in self._layers)

    @property
    def is_shut_off(self) -> bool:
        """Return whether the master brightness is 0, and nothing overrides it."""
        return not self.master and not self.undimmed.any()

    def render(self, now: float, *, patterns_at_peak: bool = False) -> Floats:
        """Return the level of every channel."""
        return self._render(now, now, patterns_at_peak=patterns_at_peak)

    def render_ends(self, now: float) -> tuple[Floats, Floats]:
        """Return the levels as if its fades had not gone on, and had ended.

        Patterns are at their peaks.
        """
        return (
            self._render(now, self._made_at, patterns_at_peak=True),
            self._render(now, math.inf, patterns_at_peak=True),
        )

    def _render(self, now: float, fades_at: float, *, patterns_at_peak: bool) -> Floats:
        frame = self._peak.copy()
        # Lights that were started together share their paint and their timeline.
        painted: dict[tuple[Paint, Timeline], Floats] = {}
        for layer, paint, channels, picks in self.motions:
            if patterns_at_peak and paint.usual is not None:
                frame[channels] = paint.usual[picks]
            elif len(channels):
                timeline = layer.play.timeline
                if (levels := painted.get((paint, timeline))) is None:
                    levels = painted[paint, timeline] = timeline.levels(paint, now)
                frame[channels] = levels[picks]
        if not self._fades:
            return self._dimmed(frame, self._peak)

        frame, clear = self._blend(
            frame, lambda x: x.levels(now, patterns_at_peak=patterns_at_peak), fades_at
        )
        peak = frame
        if self._blends_motion:
            peak, _ = self._blend(self._peak, attrgetter("peak"), fades_at)
        lift = self._lift(peak, clear)
        return self._dimmed(
            frame * lift, np.where(self.blended, peak * lift, self._peak)
        )

    @cached_property
    def _blends_motion(self) -> bool:
        """Return whether an effect moves in a fade, or beneath one."""
        return any(layer.moves for layer in self.fading) or any(
            self.blended[motion.channels].any() for motion in self.motions
        )

    def _blend(
        self, beneath: Floats, levels_of: Callable[[Layer], Floats], now: float
    ) -> tuple[Floats, Floats]:
        """Lay the fades over a picture. Also return how much of that shows through."""
        frame, clear = beneath.copy(), np.ones(len(beneath))
        for layer, seen, channels in self._fades:
            levels, opacity = layer.blend(levels_of, now)
            frame[channels] = levels[seen] + (1 - opacity) * frame[channels]
            clear[channels] *= 1 - opacity
        return frame, clear

    def _lift(self, peak: Floats, clear: Floats) -> Floats:
        """Return the factor that keeps each fading cell lit.

        It goes by an effect's peak, so that the effect's dark parts stay dark.
        """
        gap, brightest = self._lift_bounds
        peak = self.mixes.strongest(peak)
        wanted = np.minimum(np.maximum(peak + clear * gap, self._floor), brightest)
        lit = self.blended & (peak > 0)
        lift: Floats = np.divide(wanted, peak, out=np.ones(len(peak)), where=lit)
        return lift

    @cached_property
    def _lift_bounds(self) -> tuple[Floats, Floats]:
        """Return by how much what lies beneath is raised, and each cell's limit."""
        # Darkness counts as the step below brightness 1, not as level 0: the levels
        # between those two give no light, and a slow fade would spend minutes there.
        gap = np.maximum(self._floor - 1 / FULL - self.mixes.strongest(self._peak), 0)
        brightest = self._peak.copy()
        for layer, seen, channels in self._fades:
            starts = (levels / opacity for levels, opacity in layer.starts if opacity)
            for levels in (layer.peak, *starts):
                brightest[channels] = np.maximum(brightest[channels], levels[seen])
        return gap, self.mixes.strongest(brightest)

    def _dimmed(self, frame: Floats, peak: Floats) -> Floats:
        """Apply the master brightness, which dims no cell below brightness 1."""
        if self.master == 1:
            return frame
        # Going by an effect's peak, so that it still rises and falls.
        least = self._floor / np.maximum(self.mixes.strongest(peak), self._floor or 1)
        dimmed: Floats = frame * np.where(self.undimmed, 1, least.clip(self.master))
        return dimmed

    def ceiling(self) -> Floats:
        """Return the brightest picture that the scene can come to."""
        frame = self._peak.copy()
        for layer, seen, channels in self._fades:
            beneath = frame[channels]
            highest = np.maximum(beneath, layer.peak[seen])
            for levels, opacity in layer.starts:
                highest = np.maximum(highest, levels[seen] + (1 - opacity) * beneath)
            frame[channels] = highest
        return self._dimmed(frame, frame)
