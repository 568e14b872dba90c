"""Dimming an ABM by the global current, since its PWM has no effect on it.

That current also feeds every other LED, which cannot be brighter than it allows.
So the chip plays a breath only while the breath is the brightest light on it.
"""

from collections.abc import Mapping
from dataclasses import dataclass
import math

import numpy as np

from ...arrays import Floats, Ints
from ...paints.play import Play

# A breath may be one code from its true brightness, kept within these two shares.
_LEAST_TOLERANCE = 0.05
_MOST_TOLERANCE = 0.2
# Another LED may lose this share of its light, which nobody sees.
_UNSEEN_LOSS = 0.02


@dataclass(frozen=True)
class Demand:
    """What the coming pictures ask of the global current."""

    codes: Floats
    """The code that each channel needs at its brightest. It is not rounded."""
    limit: int
    """The highest code that the set current and the power budget allow."""

    @classmethod
    def of(cls, highest: Floats, headroom: float, full_code: int) -> Demand:
        """Take each channel's highest duty, and how often that fits in the budget."""
        codes = highest * min(headroom, 1) * full_code
        allowed = float(highest.max()) * headroom if highest.any() else 1
        return cls(codes, int(full_code * min(allowed, 1) + 1e-9))

    def choose(self, breaths: Mapping[Play, Ints]) -> tuple[int, set[Play]]:
        """Return a code for breaths on these channels, and those that it suits.

        A breath without channels is covered, and only keeps time. Any code suits it.
        """
        wanted = {
            play: float(self.codes[channels].max())
            for play, channels in breaths.items()
            if len(channels)
        }
        code = round(max(wanted.values(), default=0))
        others = self.codes.copy()
        for play in _suited(wanted, code):
            others[breaths[play]] = 0
        code = max(code, math.ceil(np.max(others) * (1 - _UNSEEN_LOSS)))
        code = min(code, self.limit)
        return code, _suited(wanted, code) | (breaths.keys() - wanted.keys())


def _suited(wanted: Mapping[Play, float], code: int) -> set[Play]:
    """Return the breaths that look right at a code."""
    return {
        play
        for play, exact in wanted.items()
        if code and abs(code - exact) <= _tolerance(exact)
    }


def _tolerance(exact: float) -> float:
    return min(max(1, _LEAST_TOLERANCE * exact), _MOST_TOLERANCE * exact)
