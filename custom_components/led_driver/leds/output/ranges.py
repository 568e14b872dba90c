"""Lowering a chip's current for a dim picture, so that its PWM has steps to spare."""

from bisect import bisect_left
from collections.abc import Sequence

BRIGHT = 0.2
"""From this duty on the current is full, so that one LED can change by itself."""
FINEST = 32
"""The current is divided by no more than this, since low codes are least exact."""


def choose_range(shares: Sequence[float], peak: float) -> int:
    """Return the index of the share of full current that suits a peak duty.

    The shares ascend to 1. The choice follows the peak closely, so a fade passes
    through the ranges one by one and each change is a small one.
    """
    # A dark picture stays at full current, ready for a bright LED.
    if not 0 < peak < BRIGHT:
        return len(shares) - 1
    return bisect_left(shares, max(peak, (peak / BRIGHT) ** 1.5))
