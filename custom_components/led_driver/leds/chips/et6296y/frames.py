"""The ET6296Y's frames: staircases with a few possible heights and lengths."""

from typing import NamedTuple

MAX_FRAMES = 16
MAX_LOOPS = 7
FULL_SCALE = 127
# A frame starts and ends on a multiple of the grain, up to the top.
GRAIN = 4
TOP = 124
STEP_SIZES = (1, 2, 4, 8, 16, 32, 64)
DURATIONS_MS = (2, 4, 8, 16, 32, 64, 512, 1024)


class Frame(NamedTuple):
    """One frame for all channels of a colour.

    They share the number of steps and their duration, so they stay together
    whether or not the chip counts a frame's last step.
    """

    steps: int
    duration_ms: int
    starts: tuple[int, ...]
    ends: tuple[int, ...]

    @property
    def seconds(self) -> float:
        """Return how long the frame is taken to last."""
        return (self.steps + 1) * self.duration_ms / 1000

    def mirrored(self) -> Frame:
        """Return the frame played backwards."""
        return self._replace(starts=self.ends, ends=self.starts)

    def word(self, channel: int) -> int:
        """Return one channel's SRAM word."""
        start, end = self.starts[channel], self.ends[channel]
        size = abs(end - start) // self.steps if self.steps else 1
        return (
            (STEP_SIZES.index(size) + 1) << 13
            | start // GRAIN << 8
            | DURATIONS_MS.index(self.duration_ms) << 5
            | end // GRAIN
        )


class Fit(NamedTuple):
    """Frames for a part of a pattern, and how badly they follow it."""

    error: float
    frames: tuple[Frame, ...]
