"""What all simulators have in common."""

from abc import ABC, abstractmethod
from collections.abc import Callable
import math

type Clock = Callable[[], float]

MAX_COMPLAINTS = 100
# In seconds. Waiting exactly as long as required must not fail on float rounding.
CLOCK_TOLERANCE = 1e-6


class Simulator(ABC):
    """A device that gives light, and notes misuse instead of raising."""

    def __init__(self) -> None:
        """Start without complaints."""
        self.complaints: list[str] = []

    @abstractmethod
    def light(self) -> list[float]:
        """Return the present duty of each LED, from 0 to 1."""

    @abstractmethod
    def power_cycle(self) -> None:
        """Return to the power-on state. Complaints and faulty LEDs remain."""

    def _complain(self, complaint: str) -> None:
        """Note a misuse, once however often it is repeated."""
        if len(self.complaints) < MAX_COMPLAINTS and complaint not in self.complaints:
            self.complaints.append(complaint)


class I2CSimulator(Simulator):
    """A chip as seen from its I2C pins. Lists are indexed by LED number - 1."""

    resistor_kohm: float
    """The external resistor, on the chips that take one."""

    # Each switch does the opposite of something that the drivers assume.
    refuses_reads = False
    reads_float_high = False
    reads_one_register = False
    """A longer read repeats its first register."""
    forgets_in_standby = False
    rewrites_blink = False
    """Writing an LED the value that it has is seen, and counted in `blinks`."""
    blinks = 0

    def __init__(self, clock: Clock) -> None:
        """Power up; the clock gives monotonic seconds."""
        super().__init__()
        self.opens: set[int] = set()
        self.shorts: set[int] = set()
        self._clock = clock
        self._busy_until = -math.inf
        self._busy_with = ""
        self.power_cycle()

    @abstractmethod
    def write(self, data: bytes) -> None:
        """Take one write message, without the address byte."""

    @abstractmethod
    def read(self, count: int) -> bytes:
        """Answer one read message from the register pointer."""

    @abstractmethod
    def currents(self) -> list[float]:
        """Return the present mean current of each LED in mA."""

    @property
    def interrupt(self) -> bool:
        """Return whether the interrupt pin, if there is one, is asserted."""
        return False

    def _answer(self, start: int, count: int, load: Callable[[int], int]) -> bytes:
        """Return what a read of successive registers gives."""
        if self.refuses_reads:
            raise OSError("no answer")
        if self.reads_float_high:
            return b"\xff" * count
        step = 0 if self.reads_one_register else 1
        return bytes(load((start + offset * step) & 0xFF) for offset in range(count))

    def _note_rewrite(self, old: bytes | bytearray, new: bytes) -> None:
        """Count a write that leaves lit LEDs as they are, on a chip that shows it."""
        self.blinks += self.rewrites_blink and old == new and any(new)

    def _reached(self, moment: float) -> bool:
        """Return whether the clock has got to a moment."""
        return self._clock() + CLOCK_TOLERANCE >= moment

    def _settle(self, seconds: float, cause: str) -> None:
        """Ask to be left alone for a while."""
        self._busy_until = self._clock() + seconds
        self._busy_with = cause

    def _check_settled(self) -> None:
        """Complain of an access that comes before the chip is ready."""
        if not self._reached(self._busy_until):
            self._complain(f"Access too soon after {self._busy_with}")
