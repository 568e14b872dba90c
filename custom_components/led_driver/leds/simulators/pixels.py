"""A chain of one-wire pixels on the data-out pin of an SPI port."""

from itertools import batched
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .base import Simulator

# The quickest pixels latch after this much low, and the slowest need that much.
EARLIEST_LATCH_NS = 12_000
SURE_LATCH_NS = 280_000


class Timing(NamedTuple):
    """The shortest and longest high, in ns, of a 0 and of a 1."""

    zero: tuple[int, int]
    one: tuple[int, int]


TIMINGS = {
    "datasheet": Timing(zero=(325, 475), one=(925, 1075)),
    # What both the WS2812B and the SK6812 accept.
    "ws2812b": Timing(zero=(250, 450), one=(650, 750)),
}
# The datasheet's absolute maximum is 800 kHz.
SHORTEST_BIT_NS = {"datasheet": 1250}


def _samples(nanoseconds: int, speed_hz: int) -> int:
    """Return the fewest SPI bits that last at least that long."""
    return -(-nanoseconds * speed_hz // 10**9)


class PixelSimulator(Simulator):
    """Pixels that tell a 0 from a 1 by how long the line stays high."""

    needs_long_low = False
    """It misses a bit that follows less than the 1,000 ns of low that are printed."""

    def __init__(
        self, count: int, channels: int = 3, timing: str = "datasheet"
    ) -> None:
        """Power up a dark chain."""
        super().__init__()
        self._channels = channels
        self._timing = TIMINGS[timing]
        self._shortest_bit_ns = SHORTEST_BIT_NS.get(timing, 0)
        self._levels = bytearray(count * channels)

    def transfer(self, data: bytes, speed_hz: int) -> None:
        """Take one SPI transfer, most significant bit first."""
        # The line is taken to be low before and after, so that edges come in pairs.
        line = np.unpackbits(np.frombuffer(b"\0" + data + b"\0", np.uint8))[7:-7]
        edges = np.flatnonzero(line[1:] != line[:-1])
        if not edges.size:
            return
        sure_latch = _samples(SURE_LATCH_NS, speed_hz)
        if edges[0] < sure_latch:
            self._complain("Under 280 us of low before the frame")
        if 8 * len(data) - edges[-1] < sure_latch:
            self._complain("Under 280 us of low after the frame")

        rises, falls = edges[::2], edges[1::2]
        if (np.diff(rises) < _samples(self._shortest_bit_ns, speed_hz)).any():
            self._complain("Data rate above the absolute maximum")
        if (
            self.needs_long_low
            and (rises[1:] - falls[:-1] < _samples(1000, speed_hz)).any()
        ):
            return
        bits = self._decode(falls - rises, speed_hz)
        latches = rises[1:] - falls[:-1] >= _samples(EARLIEST_LATCH_NS, speed_hz)
        if not latches.any():
            self._latch(bits)
            return
        self._complain("Latch in mid-frame")
        for part in np.split(bits, np.flatnonzero(latches) + 1):
            self._latch(part)

    def pixels(self) -> list[tuple[int, ...]]:
        """Return the bytes of each pixel, in wire order."""
        return list(batched(self._levels, self._channels, strict=True))

    def light(self) -> list[float]:
        """Return the duty of each channel of each pixel, in wire order."""
        return [level / 255 for level in self._levels]

    def power_cycle(self) -> None:
        """Go dark."""
        self._levels = bytearray(len(self._levels))

    def _decode(self, highs: NDArray[np.intp], speed_hz: int) -> NDArray[np.bool_]:
        """Turn the lengths of the highs, in SPI bits, into data bits."""
        zero, one = (
            (highs >= _samples(shortest, speed_hz))
            & (highs <= longest * speed_hz // 10**9)
            for shortest, longest in self._timing
        )
        valid = zero | one
        if valid.all():
            return one
        nanoseconds = highs[valid.argmin()] * 10**9 / speed_hz
        self._complain(f"High of {nanoseconds:.0f} ns is out of tolerance")
        threshold = (self._timing.zero[1] + self._timing.one[0]) // 2
        return highs >= _samples(threshold, speed_hz)

    def _latch(self, bits: NDArray[np.bool_]) -> None:
        """Show a frame. Pixels it does not reach keep their colour."""
        whole, spare = divmod(bits.size, 8 * self._channels)
        if spare:
            self._complain("Partial pixel at the end of a frame")
        size = min(whole * self._channels, len(self._levels))
        self._levels[:size] = np.packbits(bits[: 8 * size]).tobytes()
