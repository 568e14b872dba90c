"""The failed LEDs that automations have been told of."""

from collections.abc import Mapping
from contextlib import suppress

from ..leds.faults import Fault, Reading
from ..leds.lights.storage import DAMAGED
from .memory import Memory


class KnownFaults:
    """An LED stays known until it passes a test, however often the entry starts."""

    def __init__(self, memory: Memory, entry_id: str) -> None:
        """Take up what was stored."""
        self.key = f"{entry_id}_known_faults"
        self._memory, self._entry_id = memory, entry_id
        self._leds = {fault: frozenset[int]() for fault in Fault}
        with suppress(*DAMAGED):
            stored = (memory.records(entry_id) or {})[self.key]
            self._leds = {x: frozenset(map(int, stored[x.value])) for x in Fault}

    def learn(self, readings: Mapping[Fault, Reading]) -> dict[Fault, list[int]]:
        """Return the LEDs that have newly failed, for each fault that has any."""
        before = self._leds
        self._leds = {
            fault: before[fault] - reading.tested | reading.faulty
            for fault, reading in readings.items()
        }
        if self._leds != before:
            record = {fault.value: sorted(x) for fault, x in self._leds.items()}
            self._memory.async_replace(self._entry_id, self.key, record)
        return {
            fault: sorted(new)
            for fault, leds in self._leds.items()
            if (new := leds - before[fault])
        }
