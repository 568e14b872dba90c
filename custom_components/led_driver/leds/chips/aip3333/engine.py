"""Sharing three ABMs between lights.

Loading one ABM restarts all three, so a light that is breathing would jump. Hence
idle ABMs are loaded with the presets, which later lights can join for free, and
any other restart waits until the ABMs in use are between two phases, from where
their start fields let them carry on.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import takewhile
import math
from typing import override

import numpy as np

from ...arrays import Floats, Ints
from ...effects.pattern import Curve
from ...paints.play import Play, Timeline
from ..base import INTERRUPT_PATIENCE, Engine, Playback, Request
from .abm import Abm, Phase, lit_roles, match
from .dimming import Demand

# A restart this close to a boundary cannot be seen.
_UNNOTICED_SECONDS = 0.03
# The chip's oscillator drifts, so its phase is only known soon after a restart.
_PHASE_KNOWN_SECONDS = 10
# Rather than wait longer for its start, a pattern is played by software.
_LONGEST_WAIT_SECONDS = 1.75
_LONGEST_PRESET_WAIT_SECONDS = 10
# An ABM's ramp has this gamma, whatever the entry's is.
RAMP_GAMMA = 2.2


@dataclass(eq=False)
class _Run:
    """What one of the three ABMs does, and for whom."""

    abm: Abm
    origin: float | None = None
    """When its first phase began. None until it is loaded."""
    signals: bool = False
    finished_at: float = math.inf
    requests: list[Request] = field(default_factory=list)

    def plays(self, abm: Abm) -> bool:
        """Return whether this is the same breath, whatever its phase if endless."""
        return self.abm == (abm if abm.loops else replace(abm, first=self.abm.first))


class AbmEngine(Engine):
    """Decides which lights the three ABMs play.

    It learns how bright they may be from `prepare`, which tells of all the LEDs. So it
    has no use for the headroom that `plan` and `can_start` are given.
    """

    def __init__(
        self,
        presets: Sequence[Abm],
        tick: float,
        size: int,
        *,
        has_interrupt: bool,
        current: int = 255,
        long_rests: bool = False,
        gamma: float = RAMP_GAMMA,
    ) -> None:
        """Take the three presets, the seconds of a tick and the full global current."""
        self._full_current = self.current = current
        """The global current at which the ABMs play."""
        self.may_play = True
        self._match = partial(match, tick=tick, long_rests=long_rests)
        self._presets = presets
        self._tick = tick
        self._timeline = partial(Timeline, exponent=RAMP_GAMMA / gamma)
        self._patience = INTERRUPT_PATIENCE if has_interrupt else 1
        self._runs: list[_Run] = []
        self._restarted_at = -math.inf
        self._size = size
        self._demand = Demand.of(np.ones(size), math.inf, current)
        self.reset()

    def reset(self) -> None:
        """Take it that the chip has lost its ABMs."""
        self._runs = [_Run(abm) for abm in self._presets]
        self.due = math.inf

    @property
    @override
    def in_use(self) -> bool:
        return any(run.requests for run in self._runs)

    @property
    def sets_current(self) -> bool:
        """Return whether any LED breathes, so that the chip has to be at `current`."""
        return any(len(_lit_channels(x)) for run in self._runs for x in run.requests)

    @override
    def can_start(self, curve: Curve, headroom: float) -> bool:
        return self.may_play and not self.in_use and self._match(curve) is not None

    @override
    def prepare(self, highest: Floats, headroom: float) -> None:
        self._demand = Demand.of(highest, headroom, self._full_current)

    def _playable(self, requests: Sequence[Request]) -> list[tuple[Request, Abm]]:
        """Set the global current, and return the breaths that look right at it."""
        breaths = [
            (request, abm)
            for request in requests
            if self.may_play and (abm := self._match(request.curve))
        ]
        self.current, suited = self._demand.choose(
            {request.play: _lit_channels(request) for request, _ in breaths}
        )
        return [(request, abm) for request, abm in breaths if request.play in suited]

    @override
    def plan(self, requests: Sequence[Request], now: float, headroom: float) -> None:
        if not requests and not self.in_use:
            self.due = math.inf
            return
        run_of = {request.play: run for run in self._runs for request in run.requests}
        for run in self._runs:
            run.requests = []
        on_beat = {play.beat: run for play, run in run_of.items() if play.beat}
        newcomers = []
        for request, abm in self._playable(requests):
            beat = request.play.beat
            kept = run_of.get(request.play) or (beat and on_beat.get(beat))
            if kept and kept.plays(abm):
                kept.requests.append(request)
            elif request.may_start:
                newcomers.append((request, abm))
        if not self._waiting():
            self.due = math.inf
        elif not self._live():
            self.due = now
        for request, abm in sorted(newcomers, key=lambda x: not x[0].curve.chip_only):
            if joined := self._joinable(abm) or self._claim(request, abm, now):
                joined.requests.append(request)

    def _live(self) -> list[tuple[Abm, float]]:
        return [
            (run.abm, run.origin)
            for run in self._runs
            if run.requests and run.origin is not None
        ]

    def _waiting(self) -> bool:
        return any(run.requests and run.origin is None for run in self._runs)

    def _joinable(self, abm: Abm) -> _Run | None:
        # An idle ABM is joined in mid-breath only where a restart would be seen.
        avoid_restart = bool(self._live()) and not self._waiting()
        for run in sorted(self._runs, key=lambda run: not run.requests):
            if not run.plays(abm):
                continue
            if run.origin is None:
                if run.requests:
                    return run
            elif not abm.loops and (run.requests or avoid_restart):
                return run
        return None

    def _claim(self, request: Request, abm: Abm, now: float) -> _Run | None:
        """Give a pattern an ABM of its own, if the restart can be hidden."""
        slots = [slot for slot in (2, 1, 0) if not self._runs[slot].requests]
        if request.curve.chip_only:
            slots = slots or [
                slot
                for slot, run in enumerate(self._runs)
                if not any(other.curve.chip_only for other in run.requests)
            ]
        if not slots:
            return None
        own = [slot for slot in slots if _Run(self._presets[slot]).plays(abm)]
        slot = (own or slots)[0]

        due: float | None = self.due
        if request.curve.chip_only:
            self._runs[slot].requests = []
            if math.isinf(self.due):
                due = self._quietest(now, _LONGEST_PRESET_WAIT_SECONDS)[1]
        else:
            due = self._unnoticed(now, 0 if abm.loops else _LONGEST_WAIT_SECONDS)
        if due is None:
            return None
        self.due = due
        run = self._runs[slot] = _Run(abm)
        return run

    def _unnoticed(self, now: float, wait: float) -> float | None:
        """Return a time for a restart that nobody sees, if one comes soon enough."""
        if math.isfinite(self.due):
            return self.due if self.due <= now + wait else None
        if self._live() and now - self._restarted_at > _PHASE_KNOWN_SECONDS:
            return None
        jump, time = self._quietest(now, wait)
        return None if jump else time

    def _quietest(self, now: float, wait: float) -> tuple[float, float]:
        """Return the least jump that a restart can cause, and the first such time."""
        live = self._live()
        times = [now]
        for abm, origin in live:
            starts = (
                origin + tick * self._tick
                for tick, _ in abm.boundaries((now - origin) / self._tick)
            )
            times += (
                t for t in takewhile(lambda t: t <= now + wait, starts) if t > now
            )

        def jump(time: float) -> float:
            ticks = [(abm, (time - origin) / self._tick) for abm, origin in live]
            worst = self._tick * max(
                (abs(abm.nearest_boundary(at)[0] - at) for abm, at in ticks), default=0
            )
            return round(worst, 2) if worst > _UNNOTICED_SECONDS else 0

        return min((jump(time), time) for time in times)

    def next_abms(self, now: float) -> list[tuple[int, Abm]]:
        """Return what to load at a restart, each with the ticks it has behind it."""
        abms = []
        for run, preset in zip(self._runs, self._presets, strict=True):
            if not run.requests:
                # An idle ABM that finished would raise an interrupt for nothing.
                abms.append((0, replace(preset, loops=0, ends_lit=False)))
            elif run.origin is None:
                abms.append((0, run.abm))
            else:
                tick, phase = run.abm.nearest_boundary((now - run.origin) / self._tick)
                abms.append((tick, run.abm.resumed(tick, phase)))
        return abms

    def restarted(self, abms: list[tuple[int, Abm]], now: float) -> None:
        """Take note that the chip has begun these ABMs."""
        for run, (tick, abm) in zip(self._runs, abms, strict=True):
            if not run.requests:
                run.abm, run.finished_at = abm, math.inf
            run.origin = now - tick * self._tick
            run.signals = abm.loops > 0
        self._restarted_at = now
        self.due = math.inf

    def finished(self, slot: int, now: float) -> None:
        """Take note of an ABM's finished flag."""
        if (run := self._runs[slot]).signals:
            run.finished_at = min(run.finished_at, now)

    def modes(self) -> Ints:
        """Return for each channel its ABM's number, 0 for none, or -1 if it waits."""
        modes = np.zeros(self._size, np.intp)
        for number, run in enumerate(self._runs, 1):
            for request in run.requests:
                modes[_lit_channels(request)] = -1 if run.origin is None else number
        return modes

    @override
    def playbacks(self) -> dict[Play, Playback]:
        return {
            request.play: self._playback(run, request.curve)
            for run in self._runs
            for request in run.requests
        }

    def _playback(self, run: _Run, curve: Curve) -> Playback:
        abm = run.abm
        origin = self.due if run.origin is None else run.origin
        rate = curve.period / (abm.period * self._tick)
        if not abm.loops:
            own = self._match(curve) or abm
            behind = (abm.offset - own.offset) % abm.period
            return Playback(self._timeline(origin - behind * self._tick, rate))
        seconds = curve.length / rate
        if run.signals and self._patience > 1:
            seconds = max(seconds, abm.length * self._tick * self._patience)
        until = min(origin + seconds, run.finished_at)
        return Playback(self._timeline(origin, rate), until, curve.length)


def _lit_channels(request: Request) -> Ints:
    """Return the channels that a breath lights. Its colour leaves the rest dark."""
    channels: Ints = request.channels[lit_roles(request.curve)[request.roles]]
    return channels


def begins_lit(abm: Abm) -> bool:
    """Return whether an ABM's first phase starts at full brightness."""
    return abm.first in (Phase.HOLD, Phase.FALL)
