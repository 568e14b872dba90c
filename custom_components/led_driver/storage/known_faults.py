"""The LEDs that are known to have failed."""

from collections.abc import Mapping
from contextlib import suppress

from ..leds.faults import Fault, Reading
from ..leds.lights.storage import DAMAGED
from .memory import Memory
from .outputs import Outputs
from .pictures import Record

_OUTPUTS = "outputs"


class KnownFaults:
    """An LED stays known until it passes a test, however often the entry starts."""

    def __init__(
        self, memory: Memory, entry_id: str, outputs: Outputs | None = None
    ) -> None:
        """Take up what was stored. With `outputs`, a fault follows its LED."""
        self.key = f"{entry_id}_known_faults"
        self._memory, self._entry_id, self._outputs = memory, entry_id, outputs
        self.leds = {fault: frozenset[int]() for fault in Fault}
        with suppress(*DAMAGED):
            stored = (memory.records(entry_id) or {})[self.key]
            self.leds = {fault: self._load(stored, fault) for fault in Fault}
            # Or the record would bring back the fault of a chip that was replaced.
            self._save()

    def _load(self, stored: Record, fault: Fault) -> frozenset[int]:
        leds = frozenset(map(int, stored[fault.value]))
        if self._outputs is None:
            return leds
        if _OUTPUTS in stored:
            return self._outputs.load(stored[_OUTPUTS][fault.value])
        return leds & self._outputs.fitted

    def _save(self) -> None:
        record: Record = {fault.value: sorted(x) for fault, x in self.leds.items()}
        if outputs := self._outputs:
            record[_OUTPUTS] = {x.value: outputs.dump(self.leds[x]) for x in Fault}
        self._memory.async_replace(self._entry_id, self.key, record)

    def learn(self, readings: Mapping[Fault, Reading]) -> dict[Fault, list[int]]:
        """Return the LEDs that have newly failed, for each fault that has any."""
        before = self.leds
        self.leds = {
            fault: before[fault] - reading.tested | reading.faulty
            for fault, reading in readings.items()
        }
        if self.leds != before:
            self._save()
        return {
            fault: sorted(new)
            for fault, leds in self.leds.items()
            if (new := leds - before[fault])
        }
