"""The register values for each row of a look-up, worked out once for a scene."""

import math

import numpy as np

from ..arrays import Floats, Ints, Octets
from ..color import FULL
from .mixes import Mixes


class Table:
    """Spares each frame the gamma and the rounding of every channel."""

    def __init__(self, duty: Floats, milliamps: float) -> None:
        """Take the duties of a cell for each row, and what a channel draws at most."""
        rows, width = duty.shape
        mixes = Mixes.of(np.arange(rows).repeat(width).tobytes())
        values = mixes.round(duty.ravel() * FULL).astype(np.uint8).reshape(rows, width)
        self._cells = values.view(f"V{width}").ravel() if width > 1 else values.ravel()
        drawn = np.maximum(values.sum(axis=1) / FULL, duty.sum(axis=1))
        self._milliamps = drawn * milliamps

    def frame(self, rows: Ints, budget: float) -> Octets | None:
        """Return each channel's value, unless that is over the budget."""
        if budget < math.inf and self._milliamps.take(rows, mode="clip").sum() > budget:
            return None
        return self._cells.take(rows, mode="clip").view(np.uint8)
