"""The breathing engine of the ET6296Y, as functions of time."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
import math
import struct
from typing import NamedTuple, Self

STEP_SECONDS = (0.002, 0.004, 0.008, 0.016, 0.032, 0.064, 0.512, 1.024)


class Frame(NamedTuple):
    """One staircase from a level to another."""

    start: int
    end: int
    step: int
    step_seconds: float
    seconds: float
    flaw: str | None

    @classmethod
    def decode(cls, word: int, counts_last_step: bool) -> Self:
        """Build a frame from its SRAM word."""
        start, end = 4 * (word >> 8 & 0x1F), 4 * (word & 0x1F)
        step = 1 << max((word >> 13) - 1, 0)
        step_seconds = STEP_SECONDS[word >> 5 & 0x07]
        steps = math.ceil(abs(end - start) / step)
        steps = steps + 1 if counts_last_step else max(steps, 1)
        flaw = None
        if not word >> 13:
            flaw = "step code 0"
        elif (end - start) % step:
            flaw = "a difference that is no multiple of its step"
        return cls(start, end, step, step_seconds, steps * step_seconds, flaw)

    def level(self, elapsed: float) -> int:
        """Return the level some seconds into the frame."""
        moved = int(elapsed / self.step_seconds) * self.step
        if self.end > self.start:
            return min(self.start + moved, self.end)
        return max(self.start - moved, self.end)


class Program(NamedTuple):
    """The frames of one LED."""

    frames: tuple[Frame, ...]
    period: float
    seconds: float
    flaws: tuple[str, ...]

    def level(self, elapsed: float) -> int:
        """Return the level some seconds after the start."""
        *leading, last = self.frames
        if elapsed >= self.seconds:
            return last.end
        elapsed %= self.period
        for frame in leading:
            if elapsed < frame.seconds:
                return frame.level(elapsed)
            elapsed -= frame.seconds
        return last.level(elapsed)


def unpack_words(sram: bytes) -> tuple[int, ...]:
    """Split SRAM into words."""
    return struct.unpack(f">{len(sram) // 2}H", sram)


@lru_cache(maxsize=256)
def decode_program(sram: bytes, loops: int, counts_last_step: bool) -> Program:
    """Build a program from the SRAM in use; 0 loops is for ever."""
    frames = tuple(Frame.decode(word, counts_last_step) for word in unpack_words(sram))
    period = sum(frame.seconds for frame in frames)
    flaws = tuple(dict.fromkeys(frame.flaw for frame in frames if frame.flaw))
    return Program(frames, period, period * (loops or math.inf), flaws)


class WakeUp(NamedTuple):
    """How long after the end everything is replayed, and how many times."""

    delay: float
    replays: float


@dataclass(frozen=True, slots=True)
class Playback:
    """How far all LEDs had got at one moment."""

    as_of: float
    starts: tuple[float, ...]
    interrupt: bool = False
    replays: int = 0
    finished_at: float | None = None

    def restarted(self, moment: float, replays: int = 0) -> Self:
        """Return the playback with every LED at its first frame."""
        starts = (moment,) * len(self.starts)
        return replace(
            self, as_of=moment, starts=starts, replays=replays, finished_at=None
        )

    def advanced(
        self, now: float, seconds: Mapping[int, float], wake_up: WakeUp
    ) -> Self:
        """Return the playback as of now, given how long each breathing LED plays."""
        end = max(
            (self.starts[index] + length for index, length in seconds.items()),
            default=math.inf,
        )
        if end > now:
            return replace(self, as_of=now, finished_at=None)

        finished_at, interrupt = self.finished_at, self.interrupt
        if finished_at is None or end > self.as_of:
            finished_at, interrupt = max(end, self.as_of), True
        woken = finished_at + wake_up.delay
        if woken > now or self.replays >= wake_up.replays:
            return replace(
                self, as_of=now, finished_at=finished_at, interrupt=interrupt
            )

        # Skip whole replays at once: days may have passed since the last look.
        cycle = max(seconds.values()) + wake_up.delay
        skipped = int(min((now - woken) // cycle, wake_up.replays - self.replays - 1))
        replay = replace(self, interrupt=interrupt or skipped > 0).restarted(
            woken + skipped * cycle, self.replays + skipped + 1
        )
        return replay.advanced(now, seconds, wake_up)
