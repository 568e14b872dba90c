"""Keeping two chips from driving one SYNC wire."""

from collections.abc import Sequence
from dataclasses import replace

from homeassistant.config_entries import ConfigEntryState
from homeassistant.core import HomeAssistant, callback

from ..entry_data import is_data_readable
from ..hardware import Hardware
from ..storage.chip_records import ChipRecord, ChipRecords, SyncRole

_RUNNING = ConfigEntryState.LOADED, ConfigEntryState.SETUP_IN_PROGRESS


class SyncArbiter:
    """Lets no new master start while an old one on its bus is still releasing.

    It goes by the bus, since nothing tells which SYNC pins are joined.
    """

    def __init__(self, hass: HomeAssistant, records: ChipRecords) -> None:
        """Start with no entry waiting."""
        self._hass = hass
        self._records = records
        self.waiting: dict[str, str] = {}
        """The bus of each entry that runs without its clock for now."""

    def role_for(self, wanted: ChipRecord) -> SyncRole:
        """Return the role to record for a chip that is about to be driven."""
        before = self._records.by_id.get(wanted.unique_id)
        may_drive_wire = before and before.role is not SyncRole.NONE
        if wanted.role is SyncRole.NONE and may_drive_wire:
            return SyncRole.RELEASING
        return wanted.role

    async def async_assign(self, chips: Sequence[ChipRecord]) -> None:
        """Give those of the chips that have a record their new roles."""
        for chip in chips:
            await self.async_set_role(chip.unique_id, self.role_for(chip))

    async def async_set_role(self, unique_id: str, role: SyncRole) -> None:
        """Store the role of a chip, if it has a record."""
        if chip := self._records.by_id.get(unique_id):
            await self._records.async_put([replace(chip, role=role)])

    def is_blocked(self, bus: str) -> bool:
        """Return whether a new master on this bus has to wait."""
        return any(x.role is SyncRole.RELEASING for x in self._records.on_bus(bus))

    def is_replaced(self, master: ChipRecord) -> bool:
        """Return whether its entry has been changed to another master, or to none."""
        entry = self._hass.config_entries.async_get_entry(master.entry_id or "")
        if entry is None:
            return False
        if is_data_readable(entry.data):
            hardware = Hardware(entry.data)
            if hardware.unique_id == master.unique_id:
                return not hardware.gives_clock(entry.options)
        return True

    @callback
    def async_reload_unblocked(self) -> None:
        """Reload the waiting entries whose wire is free."""
        entries = self._hass.config_entries
        for entry_id, bus in list(self.waiting.items()):
            if not self.is_blocked(bus):
                del self.waiting[entry_id]
                entry = entries.async_get_entry(entry_id)
                if entry and entry.state in _RUNNING:
                    entries.async_schedule_reload(entry_id)
