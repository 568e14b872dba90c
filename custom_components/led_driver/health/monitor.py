"""Gathers what an entry's chips have found, and keeps it across restarts."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import datetime, timedelta

from homeassistant.core import callback
from homeassistant.util import dt as dt_util

from ..const import CONF_CHIP
from ..hardware import Hardware
from ..leds.faults import Fault, Reading
from ..leds.interrupts import Flag
from ..leds.lights.panel import Panel
from ..leds.lights.storage import DAMAGED
from ..leds.parsing import format_address
from ..leds.settings import TEST_INTERVAL, Settings
from ..storage.known_faults import KnownFaults
from ..storage.memory import Memory
from ..storage.outputs import Outputs
from ..storage.pictures import Record
from .history import LedTestHistory
from .interrupts import InterruptStatus

# An LED counts as untested again once its next test is this long overdue.
_PASS_LIFETIME = timedelta(days=1)


class HealthMonitor:
    """The state of one entry's LEDs, which its diagnostic entities show."""

    def __init__(
        self,
        memory: Memory,
        entry_id: str,
        hardware: Hardware,
        options: Settings,
        panel: Panel,
    ) -> None:
        """Take up what was stored, and tell the panel which LEDs have failed."""
        self.key = f"{entry_id}_health"
        self._memory, self._entry_id, self._panel = memory, entry_id, panel
        driver = panel.driver
        addresses = [format_address(x) for x in hardware.addresses] or [""]
        names = [f"{hardware.data[CONF_CHIP]} {x}".strip() for x in addresses]
        self.addresses = dict(zip(names, addresses, strict=True))
        """By the name under which each chip is stored."""
        self._logs = {
            name: chip.interrupts
            for name, chip in zip(names, driver.chips, strict=True)
            if chip.interrupts
        }
        self._outputs = Outputs(dict(zip(names, driver.fitted_outputs, strict=True)))

        self.known = KnownFaults(memory, entry_id, self._outputs)
        panel.stage.faults.restore(self.known.leds)
        interval = timedelta(hours=options.get(TEST_INTERVAL.key, 0))
        self.history = LedTestHistory(self._outputs, interval + _PASS_LIFETIME)
        self.interrupts = InterruptStatus()
        # The last two are what a damaged time raises.
        with suppress(*DAMAGED, OSError, OverflowError):
            stored = (memory.records(entry_id) or {})[self.key]
            self.history.load(stored)
            self.interrupts.load(stored["interrupts"], self._logs)
        self.readings = self._read(dt_util.utcnow())
        """The LEDs that have failed, and those whose last test still counts."""

    @property
    def has_interrupts(self) -> bool:
        """Return whether its chips can raise any."""
        return bool(self._logs)

    @property
    def hears_interrupts(self) -> bool:
        """Return whether an interrupt of any of its chips would be noticed."""
        logs = self._logs.values()
        return all(log.is_listening for log in logs) and not self._panel.driver.away

    @property
    def is_faulty(self) -> bool:
        """Return whether any LED has failed."""
        return any(reading.faulty for reading in self.readings.values())

    @property
    def is_all_tested(self) -> bool:
        """Return whether every fitted LED has had a test that still counts."""
        return not any(map(self.untested, Fault))

    def untested(self, fault: Fault) -> frozenset[int]:
        """Return the fitted LEDs of which it is not known whether they have a fault."""
        return self._outputs.fitted - self.readings[fault].tested

    @callback
    def async_update(self, tested: frozenset[int], *, is_self_test: bool) -> None:
        """Take in what the chips have found, and which LEDs they have just tested."""
        before, now = self._shown(), dt_util.utcnow()
        self.history.add(tested, now, is_asked_for=is_self_test)
        self.readings = self._read(now)
        for chip, log in self._logs.items():
            for interrupt in log.take():
                self.interrupts.add(chip, interrupt, now)
            leds = self._outputs.leds_of(chip)
            for fault, reading in self.readings.items():
                if leds <= tested - reading.faulty:
                    self.interrupts.clear(chip, Flag(fault.value))
        if self._shown() != before:
            self._memory.async_changed(self._entry_id, self.key, self._dump)

    def _read(self, now: datetime) -> Mapping[Fault, Reading]:
        recent, away = self.history.recent(now), self._panel.driver.away
        for chip, address in self.addresses.items():
            if address in away:
                recent -= self._outputs.leds_of(chip)
        return {
            fault: Reading(fault, recent | found.faulty, found.faulty)
            for fault, found in self._panel.stage.faults.confirmed.items()
        }

    def _shown(self) -> object:
        """Return all that is worth a write to disk, which a new test time is not."""
        return self.readings, self.history.last_test, self.interrupts.dump()

    def _dump(self) -> Record:
        return self.history.dump() | {"interrupts": self.interrupts.dump()}
