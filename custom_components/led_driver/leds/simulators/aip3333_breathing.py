"""The three auto-breath modes (ABMs) of the AiP3333 family.

Time is counted in ticks: the shortest ramp, whose length the PWM frequency sets.
"""

from dataclasses import dataclass
import math
from typing import Self

MODES = 3
REGISTERS_PER_MODE = 4
MAX_HOLD_CODE = 8
MAX_LUMISSIL_OFF_CODE = 10
RAMP_STEPS = 128
RAMP_GAMMA = 2.2


def _hold_ticks(register: int) -> int:
    """Decode T2 or T4."""
    code = min(register >> 1 & 0x0F, MAX_LUMISSIL_OFF_CODE)
    return 1 << code - 1 if code else 0


@dataclass(frozen=True, slots=True)
class Breath:
    """The curve of one ABM: rise (T1), stay on (T2), fall (T3), stay off (T4)."""

    rise: int
    on: int
    fall: int
    off: int
    begin: int  # Where the curve is entered, in ticks from the start of a rise.
    length: float
    ends_lit: bool

    @classmethod
    def decode(cls, registers: bytes | bytearray) -> Self:
        """Build the curve from an ABM's four registers."""
        up, down, ends, loops_low = registers
        rise, on = 1 << (up >> 5), _hold_ticks(up)
        fall, off = 1 << (down >> 5), _hold_ticks(down)
        begin = (0, rise, rise + on, -off)[ends >> 4 & 0x03]
        ends_lit = bool(ends & 0x40)
        loops = (ends & 0x0F) << 8 | loops_low
        # A loop is counted at the end of a fall; ending lit adds a T4 and a T1.
        end = loops * (rise + on + fall + off) + (rise if ends_lit else -off)
        length = end - begin if loops else math.inf
        return cls(rise, on, fall, off, begin, length, ends_lit)

    def level(self, ticks: float) -> float:
        """Return the brightness, from 0 to 1, some ticks after the start."""
        if ticks >= self.length:
            return float(self.ends_lit)
        lit = self.rise + self.on + self.fall
        position = (self.begin + ticks) % (lit + self.off)
        share = max(0.0, min(position / self.rise, 1.0, (lit - position) / self.fall))
        return float((round(share * RAMP_STEPS) / RAMP_STEPS) ** RAMP_GAMMA)


class BreathEngine:
    """The latched curves and the one counter that drives all three."""

    def __init__(self) -> None:
        """Start stopped, with the power-on curves."""
        self.breaths = [Breath.decode(bytes(REGISTERS_PER_MODE))] * MODES
        self._ticks = 0.0
        self._as_of = 0.0
        self._ticks_per_second = 0.0

    def latch(self, registers: bytes | bytearray) -> None:
        """Take over the temporary registers of all ABMs."""
        self.breaths = [
            Breath.decode(registers[start : start + REGISTERS_PER_MODE])
            for start in range(0, len(registers), REGISTERS_PER_MODE)
        ]

    def restart(self, now: float) -> None:
        """Send all ABMs back to their beginning."""
        self._ticks, self._as_of = 0.0, now

    def set_speed(self, now: float, ticks_per_second: float) -> None:
        """Carry on from the present phase at another speed; 0 pauses."""
        self._ticks, self._as_of = self._ticks_at(now), now
        self._ticks_per_second = ticks_per_second

    def levels(self, now: float) -> list[float]:
        """Return the brightness of each ABM."""
        ticks = self._ticks_at(now)
        return [breath.level(ticks) for breath in self.breaths]

    def endings(self) -> dict[int, float]:
        """Return, by index, when each running ABM will finish."""
        return {
            mode: self._as_of + (breath.length - self._ticks) / self._ticks_per_second
            for mode, breath in enumerate(self.breaths)
            if self._ticks_per_second and self._ticks < breath.length
        }

    def _ticks_at(self, now: float) -> float:
        return self._ticks + (now - self._as_of) * self._ticks_per_second
