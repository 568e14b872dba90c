"""One auto-breath mode (ABM): its timings, and the patterns that it can play."""

from collections.abc import Iterator
from dataclasses import replace
from enum import IntEnum
from functools import lru_cache
from itertools import count
import math

from ...arrays import Bools
from ...effects.pattern import Curve, Pattern, Segment, Step
from ...effects.presets import BREATH_SECONDS
from ...frozen import frozen
from ...settings import Choice, Group, Number, Settings, numbered
from ..base import TOLERANCE

FREQUENCY = Choice(
    "pwm_frequency",
    "8400_hz",
    {"26700_hz": 2, "8400_hz": 0, "4200_hz": 1, "2100_hz": 3, "1050_hz": 4},
)
# All times are powers of two of a tick, which follows the frequency's code.
TICK_SECONDS = (0.21, 0.42, 0.07, 0.84, 1.68)
_FASTEST_TICK = min(TICK_SECONDS)
_TICKS = tuple(1 << power for power in range(8))
_LONG_RESTS = (256, 512)
MAX_LOOPS = 4095
# PWM does not scale a breathing LED, so a channel is at the breath's peak or dark.
_FULL_LEVEL = 0.98
_DARK_LEVEL = 0.03


class Phase(IntEnum):
    """T1 to T4, numbered as the start field codes them."""

    RISE = 0
    HOLD = 1
    FALL = 2
    REST = 3


@frozen()
class Abm:
    """The contents of one ABM's four registers."""

    ticks: tuple[int, ...]
    """The length of each phase."""
    first: Phase = Phase.RISE
    loops: int = 0
    """How many falls it plays, or 0 for endless."""
    ends_lit: bool = False

    @property
    def period(self) -> int:
        """Return the ticks in one cycle."""
        return sum(self.ticks)

    @property
    def offset(self) -> int:
        """Return the ticks from the start of a rise to where it begins."""
        return sum(self.ticks[: self.first])

    @property
    def first_fall_ends(self) -> int:
        """Return the ticks until the first loop is counted."""
        return (sum(self.ticks[: Phase.REST]) - self.offset - 1) % self.period + 1

    @property
    def length(self) -> float:
        """Return the ticks until it stops."""
        if not self.loops:
            return math.inf
        encore = self.ticks[Phase.REST] + self.ticks[Phase.RISE] if self.ends_lit else 0
        return self.first_fall_ends + (self.loops - 1) * self.period + encore

    def registers(self) -> list[int]:
        """Return the four bytes."""
        rise, hold, fall, rest = (ticks.bit_length() for ticks in self.ticks)
        return [
            (rise - 1) << 5 | hold << 1,
            (fall - 1) << 5 | rest << 1,
            self.ends_lit << 6 | self.first << 4 | self.loops >> 8,
            self.loops & 0xFF,
        ]

    def boundaries(self, tick: float) -> Iterator[tuple[int, Phase]]:
        """Yield when each phase begins, from the start of the cycle around a tick."""
        at = int(max(tick, 0) // self.period) * self.period
        for index in count(self.first):
            phase = Phase(index % 4)
            if self.ticks[phase]:
                yield at, phase
                at += self.ticks[phase]

    def nearest_boundary(self, tick: float) -> tuple[int, Phase]:
        """Return the start of a phase that is closest to a tick."""
        boundaries = self.boundaries(tick)
        before = next(boundaries)
        while (after := next(boundaries))[0] < tick:
            before = after
        return before if tick - before[0] <= after[0] - tick else after

    def resumed(self, tick: int, phase: Phase) -> Abm:
        """Return the ABM that carries on from a boundary of this one."""
        played = (tick - self.first_fall_ends) // self.period + 1
        return replace(self, first=phase, loops=max(self.loops - played, 0))


def _allowed_ticks(phase: Phase, tick: float, long_rests: bool) -> tuple[int, ...]:
    # A rest of 0 is said to misbehave at the highest frequency.
    may_skip = phase is Phase.HOLD or (phase is Phase.REST and tick > _FASTEST_TICK)
    ticks = _TICKS + _LONG_RESTS * (long_rests and phase is Phase.REST)
    return (0, *ticks) if may_skip else ticks


def _nearest_ticks(phase: Phase, seconds: float, tick: float, long_rests: bool) -> int:
    return min(
        _allowed_ticks(phase, tick, long_rests), key=lambda n: abs(n * tick - seconds)
    )


@lru_cache(maxsize=256)
def match(curve: Curve, tick: float, *, long_rests: bool = False) -> Abm | None:
    """Return the ABM that plays a curve true, if there is one."""
    if (phases := _phases(curve)) is None:
        return None
    ticks = []
    for phase in Phase:
        seconds = phases.get(phase, 0)
        ticks.append(_nearest_ticks(phase, seconds, tick, long_rests))
        if abs(ticks[-1] * tick - seconds) > TOLERANCE * seconds + 1e-9:
            return None
    abm = Abm(tuple(ticks), first=next(iter(phases)))
    if math.isinf(curve.length):
        return abm

    order = list(phases)
    first_fall_ends = sum(phases[p] for p in order[: order.index(Phase.FALL) + 1])
    cycles, after_fall = divmod(curve.length - first_fall_ends + 1e-6, curve.period)
    ends_lit = after_fall > phases.get(Phase.REST, 0) + phases[Phase.RISE] / 2
    loops = int(cycles) + 1
    return replace(abm, loops=loops, ends_lit=ends_lit) if loops <= MAX_LOOPS else None


def lit_roles(curve: Curve) -> Bools:
    """Return which channels of a cell are as bright as its brightest."""
    lit: Bools = curve.peak >= _FULL_LEVEL * curve.peak.max()
    return lit


def _phases(curve: Curve) -> dict[Phase, float] | None:
    """Return the seconds of each phase in the curve's order, if it is one breath."""
    lit, peak = lit_roles(curve).tolist(), float(curve.peak.max())
    phases: dict[Phase, float] = {}
    previous = None
    for segment in curve.segments:
        phase = _phase(segment, lit, peak)
        is_flat = phase in (Phase.HOLD, Phase.REST)
        if phase is None or (phase in phases and not (is_flat and phase is previous)):
            return None
        phases[phase] = phases.get(phase, 0) + segment.seconds
        previous = phase
    order = list(phases)
    in_turn = order == sorted(order, key=lambda phase: (phase - order[0]) % 4)
    return phases if in_turn and {Phase.RISE, Phase.FALL} <= set(order) else None


def _phase(segment: Segment, lit: list[bool], peak: float) -> Phase | None:
    full, dark = _FULL_LEVEL * peak, _DARK_LEVEL * peak

    def is_full(levels: tuple[float, ...]) -> bool | None:
        if max(levels) <= dark:
            return False
        pairs = zip(levels, lit, strict=True)
        true = all(x >= full if on else x <= dark for x, on in pairs)
        return True if true else None

    phases: dict[tuple[bool | None, bool | None], Phase] = {
        (False, True): Phase.RISE,
        (True, True): Phase.HOLD,
        (True, False): Phase.FALL,
        (False, False): Phase.REST,
    }
    return phases.get((is_full(segment.start), is_full(segment.end)))


_START = Choice("start", "rise", numbered("rise", "hold", "fall", "rest"))
_END = Choice("end", "off", numbered("off", "on"))
_LONGEST_SECONDS = _TICKS[-1] * max(TICK_SECONDS)
# By default they breathe as the breathe presets do, so that all six share the ABMs.
PRESETS = tuple(
    Group(
        f"abm_{number}",
        (
            Number("rise", seconds, 0, _LONGEST_SECONDS, "s"),
            Number("hold", 0, 0, _LONGEST_SECONDS, "s"),
            Number("fall", seconds, 0, _LONGEST_SECONDS, "s"),
            Number("rest", 0, 0, _LONG_RESTS[-1] * max(TICK_SECONDS), "s"),
            _START,
            Number("cycles", 0, 0, MAX_LOOPS, whole=True),
            _END,
        ),
    )
    for number, seconds in enumerate(BREATH_SECONDS.values(), 1)
)


def preset(settings: Settings, tick: float, *, long_rests: bool = False) -> Abm:
    """Return the ABM nearest to what the user has typed."""
    ticks = tuple(
        _nearest_ticks(p, settings[p.name.lower()], tick, long_rests) for p in Phase
    )
    first = _START.code(settings)
    loops = int(settings["cycles"])
    return Abm(
        ticks,
        # Starting in a phase of no length is starting in the next.
        first=Phase(first if ticks[first] else (first + 1) % 4),
        loops=loops,
        ends_lit=bool(loops and _END.code(settings)),
    )


def to_pattern(name: str, abm: Abm, tick: float) -> Pattern:
    """Return the pattern that an ABM plays."""
    rise, hold, fall, rest = (ticks * tick for ticks in abm.ticks)
    steps = Step(1, rise), Step(1, 0, hold), Step(0, fall), Step(0, 0, rest)
    in_order = steps[abm.first :] + steps[: abm.first]
    return Pattern(name, in_order, abm.length * tick, chip_only=True)
