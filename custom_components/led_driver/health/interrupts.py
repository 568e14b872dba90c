"""The interrupt to show, since reading clears a chip's own register."""

from collections.abc import Container
from dataclasses import dataclass, replace
from datetime import UTC, datetime

from ..leds.interrupts import Flag, Interrupt
from ..storage.pictures import Record

_FAULTS = frozenset({Flag.OPEN, Flag.SHORT})


@dataclass(frozen=True)
class Raised:
    """An interrupt, with the chip that raised it and the time."""

    chip: str
    flags: frozenset[Flag]
    register: int | None
    at: datetime

    @property
    def ranked(self) -> list[Flag]:
        """Return its flags, the most serious first."""
        return [flag for flag in Flag if flag in self.flags]

    @property
    def faults(self) -> frozenset[Flag]:
        """Return those of its flags that tell of a failed LED."""
        return self.flags & _FAULTS


class InterruptStatus:
    """The last interrupt of each chip. A fault's stays until a test passes."""

    def __init__(self) -> None:
        """Start with none."""
        self._last: dict[str, Raised] = {}

    @property
    def shown(self) -> Raised | None:
        """Return the newest fault of any chip, or else the newest interrupt."""
        return max(
            self._last.values(), key=lambda x: (bool(x.faults), x.at), default=None
        )

    def add(self, chip: str, interrupt: Interrupt, now: datetime) -> None:
        """Take an interrupt, unless a fault stands and it tells of no other."""
        standing = self._last[chip].faults if chip in self._last else frozenset()
        if not standing or interrupt.flags & (_FAULTS - standing):
            flags = interrupt.flags | standing
            self._last[chip] = Raised(chip, flags, interrupt.register, now)

    def clear(self, chip: str, flag: Flag) -> None:
        """Drop a fault's flag, since all of the chip's LEDs have passed that test."""
        if (raised := self._last.get(chip)) is None or flag not in raised.flags:
            return
        if raised.faults == {flag}:
            del self._last[chip]
        else:
            self._last[chip] = replace(raised, flags=raised.flags - {flag})

    def dump(self) -> Record:
        """Return what to store."""
        return {
            chip: {
                "flags": [flag.value for flag in raised.ranked],
                "register": raised.register,
                "at": raised.at.timestamp(),
            }
            for chip, raised in self._last.items()
        }

    def load(self, stored: Record, chips: Container[str]) -> None:
        """Take up what was stored of these chips."""
        self._last = {
            chip: Raised(
                chip,
                frozenset(map(Flag, raised["flags"])),
                raised["register"] and int(raised["register"]),
                datetime.fromtimestamp(raised["at"], UTC),
            )
            for chip, raised in stored.items()
            if chip in chips and raised["flags"]
        }
