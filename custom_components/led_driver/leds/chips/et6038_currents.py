"""Choosing the ET6038's currents for a picture, within what its ground pins take.

All lit outputs are on together in each PWM period, however short their duties are.
So a lower duty does nothing for the ground pins, and only a lower current helps.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Bools, Floats, Ints
from ..output.ranges import FINEST, choose_range

# The ground pins take 1,000 mA, of which the chip needs up to 15 for itself.
GROUND_MILLIAMPS = 985
# Against the errors of floats. The second has to absorb the first.
_EPSILON = 1e-9
_TOLERANCE = 1e-6


@dataclass(frozen=True, eq=False)
class Currents:
    """One setting of the chip's current and of each output's part of it."""

    sixteenths: int
    quarters: Ints

    @cached_property
    def quarter_registers(self) -> Ints:
        """Return the quarters as the chip takes them, four outputs to a byte."""
        registers: Ints = (self.quarters - 1).reshape(-1, 4) @ (1, 4, 16, 64)
        return registers

    def equals(self, other: Currents) -> bool:
        """Return whether the two set the same registers."""
        return other is self or (
            self.sixteenths == other.sixteenths
            and np.array_equal(self.quarters, other.quarters)
        )

    def lowest(self, other: Currents) -> Currents:
        """Return the setting that is nowhere higher than either of the two."""
        if other is self:
            return self
        return Currents(
            min(self.sixteenths, other.sixteenths),
            np.minimum(self.quarters, other.quarters),
        )


class CurrentRanges:
    """The settings that are no higher than the configured one."""

    def __init__(self, configured: Currents, step_milliamps: float) -> None:
        """Take the highest setting, and the current that one sixteenth gives."""
        self.configured = configured
        top, quarters = configured.sixteenths, configured.quarters
        self._quarter_milliamps = step_milliamps / 4
        self.safe = Currents(
            min(top, int(GROUND_MILLIAMPS / len(quarters) / step_milliamps)), quarters
        )
        """The highest setting whose sixteenths suit any picture and any quarters."""

        # Each range raises one of the two, so that going up lowers nothing.
        steps = [(1, m) for m in range(1, 4) if FINEST * m >= 4 * top]
        steps += [(n, 4) for n in range(1, top + 1)]
        self._ranges = [Currents(n, (quarters * m + 3) // 4) for n, m in steps]
        self._shares = [n * m / 4 / top for n, m in steps]
        # Every setting that the brightest output can have, as sixteenths and quarters.
        self._candidates = np.indices((top, 4)).reshape(2, -1) + 1

    def shares(self, currents: Currents) -> Floats:
        """Return what each output has of its configured current."""
        top = self.configured
        return currents.sixteenths / top.sixteenths * currents.quarters / top.quarters

    def overloads(self, currents: Currents, lit: Bools) -> bool:
        """Return whether these outputs together are too much for the ground pins."""
        if currents.sixteenths <= self.safe.sixteenths:
            return False
        quarters = int(currents.quarters @ lit) * currents.sixteenths
        return quarters * self._quarter_milliamps > GROUND_MILLIAMPS

    def choose(self, highest: Floats) -> tuple[Currents, float]:
        """Return a setting for the outputs' highest duties, and the light it keeps."""
        peak, lit = highest.item(highest.argmax()), highest > 0
        index = choose_range(self._shares, peak)
        while self.overloads(self._ranges[index], lit):
            index -= 1
        if self._shares[index] >= min(peak, 1) - _TOLERANCE:
            return self._ranges[index], 1
        return self._ration(highest, peak)

    def _ration(self, highest: Floats, peak: float) -> tuple[Currents, float]:
        """Give each output only the quarters that it needs, and dim all if need be."""
        top = self.configured
        sixteenths, most = self._candidates
        share = sixteenths / top.sixteenths
        kept = np.minimum(share * most / 4 / peak, 1)
        needed = np.outer(kept / share, highest * top.quarters)
        quarters = np.maximum(np.ceil(needed - _TOLERANCE), highest > 0).astype(np.intp)
        drawn = quarters.sum(axis=1) * sixteenths * self._quarter_milliamps
        best = np.where(drawn <= GROUND_MILLIAMPS, kept, 0).argmax()
        chosen = np.where(highest > 0, quarters[best], top.quarters)
        # Or rounding down would cost the brightest output its last step of PWM.
        nudged = min(float(kept[best]) + _EPSILON, 1)
        return Currents(int(sixteenths[best]), chosen), nudged
