"""The ET6141: a matrix of 8 rows by 10 columns."""

from collections.abc import Mapping
from typing import ClassVar

from .flat_map import FlatMapSimulator, Register

ROWS = 8
COLUMNS = 10

SCAN = 0x01
BLANKING = 0x02
DISPLAY = 0x03
DISPLAY_ON = 0x01
# Each row of ten is followed by two undefined registers.
PWM = tuple(
    0x10 + 12 * row + column for row in range(ROWS) for column in range(COLUMNS)
)

MIN_MILLIAMPS = 11.25
MILLIAMPS_PER_STEP = 1.25


class ET6141Simulator(FlatMapSimulator):
    """A simulated ET6141."""

    REGISTERS: ClassVar[Mapping[int, Register]] = {
        SCAN: Register(default=0x18, writable=0x3F),
        BLANKING: Register(default=0x64, writable=0x0F, read_only=0xF0),
        DISPLAY: Register(default=0x1E, writable=0x3F),
        **dict.fromkeys(PWM, Register()),
    }

    def light(self) -> list[float]:
        """Return the duty of each LED."""
        registers = self._registers
        showing = self._enabled and registers[DISPLAY] & DISPLAY_ON
        scanned = self._rows * COLUMNS if showing else 0
        duties = [registers[address] / 255 for address in PWM[:scanned]]
        return duties + [0.0] * (len(PWM) - scanned)

    def currents(self) -> list[float]:
        """Return the mean mA of each LED, whose row has only its share of the time."""
        peak = MIN_MILLIAMPS + MILLIAMPS_PER_STEP * (self._registers[DISPLAY] >> 1)
        row_change = 4 * ((self._registers[SCAN] & 0x03) + 1)
        share = 255 / (255 + row_change) / max(self._rows, 1)
        return [duty * peak * share for duty in self.light()]

    @property
    def _rows(self) -> int:
        """Return the number of scanned rows; none for a reserved code."""
        rows = self._registers[SCAN] >> 2
        return rows if rows <= ROWS else 0

    def _after_write(self) -> None:
        if not self._rows:
            self._complain("Reserved number of scanned rows")
