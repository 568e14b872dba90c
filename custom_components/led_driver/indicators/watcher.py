"""An indicator's entities, and the repair for those that are gone."""

from collections.abc import Callable
from typing import override

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.core import CoreState, HomeAssistant, callback
from homeassistant.helpers.start import async_at_started

from ..parts.repairs import PatientRepair
from ..readings.following import (
    Follower,
    current_entity_ids,
    list_entities,
    with_entities,
)


class Watcher(Follower):
    """It reports them all again once Home Assistant has started."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        subentry: ConfigSubentry,
        on_change: Callable[[int], None],
    ) -> None:
        """Watch nothing yet. `on_change` gets the entity's place in the list."""
        super().__init__(hass, current_entity_ids(hass, subentry.data), on_change)
        self._entry, self._subentry = entry, subentry
        self._repair = PatientRepair(hass, f"missing_entities_{subentry.subentry_id}")

    @property
    def has_started(self) -> bool:
        """Return whether every entity has had its chance to appear."""
        return self._hass.state not in (CoreState.not_running, CoreState.starting)

    @callback
    @override
    def async_start(self) -> None:
        super().async_start()
        if not self.has_started:
            self._listeners.append(async_at_started(self._hass, self._report_all))

    @callback
    @override
    def async_stop(self) -> None:
        super().async_stop()
        self._repair.async_clear()

    @override
    def _rename(self, old: str, new: str) -> None:
        super()._rename(old, new)
        data = self._subentry.data
        # It was not registered when it was picked, so nothing stored leads to it.
        is_unknown = new not in current_entity_ids(self._hass, data)
        if is_unknown and self._subentry.subentry_id in self._entry.subentries:
            self._hass.config_entries.async_update_subentry(
                self._entry,
                self._subentry,
                data={**data, **with_entities(self._hass, self.entity_ids)},
            )

    @override
    def _take_missing(self, missing: set[str]) -> None:
        super()._take_missing(missing)
        if missing and self.has_started:
            names = list_entities(sorted(missing))
            self._repair.async_report(
                self._subentry, "missing_entities", entities=names
            )
        else:
            self._repair.async_clear()
