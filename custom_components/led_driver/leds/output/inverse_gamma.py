"""The bytes that make AWTRIX NG give the light that a frame asks for.

It raises each byte to its gamma in 16 bits, multiplies by its own brightness, and
rounds to the nearest duty (ColorGrade.cpp). A frame has had gamma already.
"""

from functools import lru_cache

import numpy as np

from ..arrays import Octets
from ..color import FULL
from .mixes import Mixes

_FINE = 65_535


@lru_cache(maxsize=16)
def _bytes_by_duty(gamma: float, brightness: int) -> Octets:
    """Return the byte for each duty at the LED, or for the nearest lower one."""
    curve = np.rint((np.arange(FULL + 1) / FULL) ** gamma * _FINE)
    exact = curve * brightness // FULL * FULL / _FINE
    given = np.rint(exact)
    reached = given[given.searchsorted(np.arange(brightness + 1), side="right") - 1]
    # Of the bytes that give a duty, the middle one outlasts a drift in brightness.
    codes = np.abs(exact - reached[:, None]).argmin(axis=1)
    codes[-1] = FULL
    sent: Octets = codes.astype(np.uint8)
    return sent


def encode(frame: Octets, brightness: int, gamma: float) -> Octets:
    """Return the bytes for RGB duties, as shares of the receiver's own brightness."""
    brightness = max(brightness, 1)
    mixes = Mixes.of(np.arange(frame.size // 3).repeat(3).tobytes())
    asked = frame.astype(float)
    strongest = mixes.strongest(asked)
    # What is lit stays lit.
    wanted = np.maximum(np.rint(strongest * brightness / FULL), strongest > 0)
    duties = mixes.round(asked * wanted / np.maximum(strongest, 1))
    return _bytes_by_duty(gamma, brightness)[duties]
