"""The chips that may be lit although nothing drives them, and their repairs."""

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from ..connections.base import BusConnection
from ..const import DOMAIN
from ..entry_data import async_readable_entries
from ..hardware import Hardware
from ..leds.parsing import quote
from ..storage.chip_records import ChipRecord, ChipRecords, SyncRole
from .panels import OpenPanels

ISSUE_PREFIX = "chip_left_lit_"


class AbandonedChips:
    """The recorded chips that belong to no enabled entry and no open panel."""

    def __init__(
        self, hass: HomeAssistant, records: ChipRecords, panels: OpenPanels
    ) -> None:
        """Start with no repair."""
        self._hass = hass
        self._records = records
        self._panels = panels
        self.reported: set[str] = set()
        """The unique IDs of those that have a repair."""

    def find(self) -> set[str]:
        """Return their unique IDs."""
        idle = self._records.by_id.keys() - self._panels.by_id.keys()
        for entry in async_readable_entries(self._hass) if idle else ():
            hardware = Hardware(entry.data)
            if not entry.disabled_by and isinstance(hardware.connection, BusConnection):
                idle.difference_update(hardware.unique_ids)
        return idle

    @callback
    def async_update_repairs(self) -> None:
        """Give each of them a repair, and delete those of other chips."""
        abandoned = self.find()
        for unique_id in self.reported - abandoned:
            ir.async_delete_issue(self._hass, DOMAIN, ISSUE_PREFIX + unique_id)
        for unique_id in abandoned:
            self._async_create_repair(self._records.by_id[unique_id])
        self.reported = abandoned

    @callback
    def _async_create_repair(self, chip: ChipRecord) -> None:
        entry = self._hass.config_entries.async_get_entry(chip.entry_id or "")
        key = "chip_left_lit" if chip.role is SyncRole.NONE else "clock_left_on"
        ir.async_create_issue(
            self._hass,
            DOMAIN,
            ISSUE_PREFIX + chip.unique_id,
            data={"unique_id": chip.unique_id, "is_identifiable": chip.is_identifiable},
            is_fixable=True,
            severity=ir.IssueSeverity.WARNING,
            translation_key=key if chip.is_identifiable else "unidentified_chip",
            translation_placeholders={
                "name": quote(entry.title if entry else chip.title),
                "address": chip.address,
            },
        )
