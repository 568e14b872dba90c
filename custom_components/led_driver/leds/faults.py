"""What is known of open and shorted LEDs."""

from collections.abc import Iterable, Mapping
from enum import StrEnum

from .frozen import frozen


class Fault(StrEnum):
    """The ways in which a chip can find an LED broken."""

    OPEN = "open"
    SHORT = "short"


@frozen()
class Reading:
    """Which LEDs were tested for a fault, and which of those have it."""

    fault: Fault
    tested: frozenset[int] = frozenset()
    faulty: frozenset[int] = frozenset()


class FaultLog:
    """Believes that an LED has failed, or was mended, once two readings agree."""

    def __init__(self) -> None:
        """Start with nothing tested."""
        self.confirmed = {fault: Reading(fault) for fault in Fault}
        self._doubted = {fault: frozenset[int]() for fault in Fault}
        self._newly_tested = {fault: frozenset[int]() for fault in Fault}

    def restore(self, failed: Mapping[Fault, frozenset[int]]) -> None:
        """Take LEDs to have failed, as an earlier test has found."""
        self.confirmed = {x: Reading(x, leds, leds) for x, leds in failed.items()}

    def take_tested(self) -> frozenset[int]:
        """Return the LEDs that were tested for both faults since the last call.

        One whose readings do not agree yet is not among them.
        """
        tested = self._newly_tested
        self._newly_tested = dict.fromkeys(Fault, frozenset())
        return tested[Fault.OPEN] & tested[Fault.SHORT]

    @property
    def in_doubt(self) -> bool:
        """Return whether a change awaits its second reading."""
        return any(self._doubted.values())

    def record(self, readings: Iterable[Reading]) -> None:
        """Take new readings into account."""
        for reading in readings:
            known, doubted = self.confirmed[reading.fault], self._doubted[reading.fault]
            differing = (reading.faulty ^ known.faulty) & reading.tested
            unsure = differing - doubted
            self._doubted[reading.fault] = doubted - reading.tested | unsure
            self.confirmed[reading.fault] = Reading(
                reading.fault,
                tested=known.tested | reading.tested - unsure,
                faulty=known.faulty ^ (differing & doubted),
            )
            self._newly_tested[reading.fault] |= reading.tested - unsure
