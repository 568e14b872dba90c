"""The repairs of an entry's chips.

They outlast a reload, since deleting one would also forget that it was ignored.
"""

from collections.abc import Mapping

from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
)
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.dispatcher import async_dispatcher_connect

from ..const import DOMAIN
from ..leds.chips.base import Driver
from ..leds.faults import Fault, Reading
from ..leds.layout import Geometry
from ..leds.parsing import quote
from .naming import name_leds


class ChipRepairs:
    """Failed LEDs, chips that a chain goes on without, and a chip's own trouble."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        """Raise none yet."""
        self._hass, self._entry = hass, entry
        self._faults_id = f"faulty_leds_{entry.entry_id}"
        self._trouble_id = f"trouble_{entry.entry_id}"
        self._away_id = f"chip_away_{entry.entry_id}"

    @callback
    def async_report_faults(
        self, readings: Mapping[Fault, Reading], geometry: Geometry
    ) -> None:
        """Name the LEDs that have failed, if any."""
        if not any(reading.faulty for reading in readings.values()):
            ir.async_delete_issue(self._hass, DOMAIN, self._faults_id)
            return
        ir.async_create_issue(
            self._hass,
            DOMAIN,
            self._faults_id,
            data={"entry_id": self._entry.entry_id},
            is_fixable=True,
            # It has to be there after a restart even if the chip is not.
            is_persistent=True,
            severity=ir.IssueSeverity.WARNING,
            translation_key="faulty_leds",
            translation_placeholders={
                "name": self._entry.title,
                "open": name_leds(readings[Fault.OPEN].faulty, geometry) or "—",
                "shorted": name_leds(readings[Fault.SHORT].faulty, geometry) or "—",
            },
        )

    @callback
    def async_stop_ignoring_faults(self) -> None:
        """Show the repair for failed LEDs again, since it has a new one."""
        if ir.async_get(self._hass).async_get_issue(DOMAIN, self._faults_id):
            ir.async_ignore_issue(self._hass, DOMAIN, self._faults_id, ignore=False)

    @callback
    def async_report_chips(self, driver: Driver) -> None:
        """Say what a poll has found wrong with the chips themselves, if anything."""
        self._report(self._trouble_id, driver.trouble, ir.IssueSeverity.ERROR)
        self._report(
            self._away_id,
            "chip_away" if driver.away else None,
            ir.IssueSeverity.WARNING,
            addresses=", ".join(driver.away),
        )

    def _report(
        self, issue_id: str, key: str | None, severity: ir.IssueSeverity, **details: str
    ) -> None:
        if key is None:
            ir.async_delete_issue(self._hass, DOMAIN, issue_id)
            return
        ir.async_create_issue(
            self._hass,
            DOMAIN,
            issue_id,
            is_fixable=False,
            severity=severity,
            translation_key=key,
            translation_placeholders={"name": quote(self._entry.title), **details},
        )

    @callback
    def async_delete_all(self) -> None:
        """Drop them, since the entry is no longer in use."""
        for issue_id in (self._faults_id, self._trouble_id, self._away_id):
            ir.async_delete_issue(self._hass, DOMAIN, issue_id)


@callback
def async_delete_repairs_with_entries(hass: HomeAssistant) -> None:
    """Drop an entry's repairs when it is disabled or deleted, loaded or not."""

    @callback
    def follow(change: ConfigEntryChange, entry: ConfigEntry) -> None:
        is_gone = entry.disabled_by or change is ConfigEntryChange.REMOVED
        if entry.domain == DOMAIN and is_gone:
            ChipRepairs(hass, entry).async_delete_all()

    async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, follow)
