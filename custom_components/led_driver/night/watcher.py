"""Following the entity that tells the night, through renaming and deletion."""

from collections.abc import Callable
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers import event
from homeassistant.helpers.start import async_at_started

from ..parts.repairs import async_raise_repair, async_withdraw_repair
from ..readings.following import is_missing


class Watcher:
    """Without its entity a panel may stay dim all day, so a repair says why."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        option: str,
        on_change: Callable[[], None],
    ) -> None:
        """Follow the entity that an option names."""
        self._hass, self._entry, self._option = hass, entry, option
        self._entity_id: str = entry.options[option]
        self._on_change = on_change
        self._issue_id = f"night_entity_missing_{entry.entry_id}"
        self._listeners = [
            event.async_track_state_change_event(
                hass, self._entity_id, self._handle_state
            ),
            event.async_track_entity_registry_updated_event(
                hass, self._entity_id, self._handle_registry
            ),
            async_at_started(hass, self._report),
        ]

    @callback
    def async_stop(self) -> None:
        """Report nothing any more."""
        while self._listeners:
            self._listeners.pop()()
        async_withdraw_repair(self._hass, self._issue_id)

    @callback
    def _handle_state(self, change: Event[Any]) -> None:
        if not (change.data["old_state"] and change.data["new_state"]):
            self._report()
        self._on_change()

    @callback
    def _handle_registry(self, change: Event[Any]) -> None:
        if "old_entity_id" not in change.data:
            self._report()
            return
        options = {**self._entry.options, self._option: change.data["entity_id"]}
        self._hass.config_entries.async_update_entry(self._entry, options=options)

    @callback
    def _report(self, _: object = None) -> None:
        if is_missing(self._hass, self._entity_id):
            async_raise_repair(
                self._hass,
                self._issue_id,
                self._entry,
                "night_entity_missing",
                entity=self._entity_id,
            )
        else:
            async_withdraw_repair(self._hass, self._issue_id)
