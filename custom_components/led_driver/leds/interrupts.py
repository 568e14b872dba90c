"""The interrupts that a chip raises."""

from collections import deque
from dataclasses import dataclass
from enum import StrEnum

# The log is emptied at each poll. This only bounds one that nobody reads.
_MOST_KEPT = 64


class Flag(StrEnum):
    """Why a chip raised an interrupt. The most serious comes first."""

    SHORT = "short"
    OPEN = "open"
    BREATH_FINISHED = "breath_finished"


@dataclass(frozen=True)
class Interrupt:
    """The flags that a chip raised together."""

    flags: frozenset[Flag]
    register: int | None = None
    """Its status register as it was read, if it has one."""


class InterruptLog:
    """Carries one chip's interrupts from the writer's thread to the event loop."""

    def __init__(self) -> None:
        """Start with none, and with no proof that one would be noticed."""
        self.is_listening = False
        """Whether the chip's status register or its pin can be read."""
        self._waiting = deque[Interrupt](maxlen=_MOST_KEPT)

    def add(self, interrupt: Interrupt) -> None:
        """Keep an interrupt until it is taken."""
        self._waiting.append(interrupt)

    def take(self) -> list[Interrupt]:
        """Return those that have come since the last call, the oldest first."""
        return [self._waiting.popleft() for _ in range(len(self._waiting))]
