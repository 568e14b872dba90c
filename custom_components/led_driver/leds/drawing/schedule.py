"""Which effects the chip plays, and when each effect ends."""

from collections.abc import Callable, Sequence
import math

from ..chips.base import Engine, Playback, Request
from ..effects.pattern import Curve
from ..layers import Layer
from ..paints.paint import Paint
from ..paints.play import Play, Timeline
from .scene import Motion, Scene

# So soon after a cycle has begun, beginning it again cannot be seen.
_CYCLE_START_SECONDS = 0.06


class Schedule:
    """Turns layers into a scene, and hands what it can of that to the chip."""

    def __init__(
        self,
        engine: Engine | None,
        size: int,
        headroom: Callable[[Scene], float],
        *,
        gamma: float = 1,
        floor: float = 0,
    ) -> None:
        """Start with nothing lit."""
        self._engine = engine
        self._size = size
        self._gamma = gamma
        self._floor = floor
        self._measure_headroom = headroom
        self._layers: Sequence[Layer] = ()
        self._known: set[Play] = set()
        self._visible: dict[Play, Paint | None] = {}
        self.scene = Scene((), size, 0)
        self.headroom = math.inf
        """How many times the scene fits in the power budget."""
        self._allowance = math.inf
        """The same for what the chip plays, which the master has not dimmed yet."""
        self.on_chip: dict[Play, Playback] = {}
        self.finished: frozenset[Play] = frozenset()
        self.needs_frames = False
        self._stepped: list[Motion] = []
        self.expires = math.inf

    def forget_phases(self) -> None:
        """Let endless effects begin again, as after an outage."""
        self._visible = {}

    def plan(
        self, layers: Sequence[Layer], now: float, *, use_chip: bool, master: float = 1
    ) -> None:
        """Make the scene, and let the engine choose. Call `settle` once it is drawn."""
        self._layers = layers
        self.scene = Scene(layers, self._size, now, floor=self._floor, master=master)
        if self._engine is None:
            return
        done = set()
        for play, playback in self._engine.playbacks().items():
            if now >= playback.until:
                play.timeline = Timeline(playback.until - playback.covers)
                self.on_chip.pop(play, None)
                done.add(play)
        self.headroom = self._allowance = self._measure_headroom(self.scene)
        if master < 1 and not self.scene.undimmed.any():
            self._allowance = min(self.headroom, 1) * master**self._gamma
        requests = self._requests(self._engine, now) if use_chip else []
        if requests:
            self._engine.prepare(self.scene.ceiling() ** self._gamma, self.headroom)
        self._engine.plan(
            [request for request in requests if request.play not in done],
            now,
            self._allowance,
        )

    def _requests(self, engine: Engine, now: float) -> list[Request]:
        requests = []
        visible = {layer.play: layer.paint for layer in self.scene.fading}
        # The chip dims all that it plays alike, so it cannot play both kinds.
        only_undimmed = self.scene.master < 1 and self.scene.undimmed.any()
        for layer, curve, channels, roles in self.scene.motions:
            if not isinstance(curve, Curve) or (
                only_undimmed and not layer.ignores_master
            ):
                continue
            play = layer.play
            clear = ~self.scene.blended[channels]
            if len(channels):
                visible[play] = curve
            if math.isfinite(curve.length):
                may_start = play not in self._known and bool(clear.any())
            elif not clear.any():
                continue
            else:
                is_new = self._visible.get(play) is not curve
                if play.beat:
                    # It has to fall in with the others, unless they have just begun.
                    is_new = is_new and now - play.beat.started < _CYCLE_START_SECONDS
                may_start = is_new or (
                    play.timeline.position(now) % curve.period < _CYCLE_START_SECONDS
                    and engine.can_start(curve, self._allowance)
                )
            requests.append(
                Request(play, curve, channels[clear], roles[clear], may_start)
            )
        self._visible = visible
        return requests

    def settle(self, now: float) -> None:
        """Follow the chip's timing, and work out when to plan again."""
        playbacks = self._engine.playbacks() if self._engine else {}
        for play in self.on_chip.keys() - playbacks.keys():
            play.timeline = play.timeline.in_software(now)
        for play, playback in playbacks.items():
            play.timeline = playback.timeline
            if play.beat:
                play.beat.timeline = playback.timeline
        self.on_chip = playbacks
        self._known = {layer.play for layer in self._layers if layer.is_lively}

        ends = {layer.play: self._end(layer) for layer in self._layers if layer.ends}
        self.finished = frozenset(play for play, end in ends.items() if end <= now)
        in_software = [
            motion
            for motion in self.scene.motions
            if len(motion.channels) and motion.layer.play not in playbacks
        ]
        for motion in self.scene.motions:
            # Software follows the chip's pace, since the chip cannot follow.
            if (play := motion.layer.play).beat and play not in playbacks:
                play.timeline = play.beat.timeline
        self._stepped = [motion for motion in in_software if motion.paint.is_stepped]
        self.needs_frames = bool(self.scene.fading) or len(in_software) > len(
            self._stepped
        )
        self.expires = min(
            self.scene.fades_end,
            self._engine.due if self._engine else math.inf,
            *(end for end in ends.values() if end > now),
            *(playback.until for playback in playbacks.values()),
            *(self._next_chance(x.layer.play, x.paint, now) for x in in_software),
        )

    def next_step(self, now: float) -> float:
        """Return when the next text, image or clock changes."""
        wait = math.inf
        for layer, paint, _, _ in self._stepped:
            position = layer.play.timeline.position(now)
            wait = min(wait, paint.holds_until(position) - position)
        return now + wait

    def _end(self, layer: Layer) -> float:
        if layer.paint is None or layer.play in self.on_chip:
            return layer.until
        return min(layer.until, layer.play.timeline.origin + layer.paint.length)

    def _next_chance(self, play: Play, paint: Paint, now: float) -> float:
        """Return when the chip could take over an effect without a jump."""
        if (
            self._engine
            and isinstance(paint, Curve)
            and math.isinf(paint.length)
            and self._engine.can_start(paint, self._allowance)
        ):
            phase = play.timeline.position(now) % paint.period
            return now + paint.period - phase + _CYCLE_START_SECONDS / 10
        return math.inf
