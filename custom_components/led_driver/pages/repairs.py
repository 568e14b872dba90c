"""A repair for each page that cannot be shown."""

from collections.abc import Container

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CoreState, HomeAssistant, callback

from ..leds.parsing import quote
from ..parts.repairs import PatientRepair, async_withdraw_repair
from .source import Problem


class PageRepairs:
    """Those of one display, or of the pages that have lost theirs."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        """Start with none."""
        self._hass, self._entry = hass, entry
        self._repairs: dict[str, PatientRepair] = {}

    @callback
    def async_update(
        self, subentry_id: str, problem: Problem | None, *, title: str | None = None
    ) -> None:
        """Report or drop a page's problem, but none while Home Assistant starts.

        A page that an action has set has no subentry, so it needs a title.
        """
        owner = self._entry if title else self._entry.subentries.get(subentry_id)
        is_starting = self._hass.state in (CoreState.not_running, CoreState.starting)
        if problem and owner and not is_starting:
            new = PatientRepair(self._hass, f"page_{subentry_id}", shows_late=True)
            repair = self._repairs.setdefault(subentry_id, new)
            name = quote(title or owner.title)
            repair.async_report(owner, problem.key, name=name, detail=problem.detail)
        elif subentry_id in self._repairs:
            self._repairs.pop(subentry_id).async_clear()

    @callback
    def async_note_shown(self, subentry_id: str) -> None:
        """Drop an ignored repair from before a reload, since its page works now."""
        async_withdraw_repair(self._hass, f"page_{subentry_id}")

    @callback
    def async_clear(self, *, keep: Container[str] = ()) -> None:
        """Drop them all, but for those of some pages."""
        for subentry_id in [x for x in self._repairs if x not in keep]:
            self.async_update(subentry_id, None)
