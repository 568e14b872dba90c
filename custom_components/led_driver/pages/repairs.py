"""A repair for each page that cannot be shown."""

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CoreState, HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from ..const import DOMAIN
from ..parts.repairs import async_raise_repair
from .source import Problem


class PageRepairs:
    """Those of one display, or of the pages that have lost theirs."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        """Start with none."""
        self._hass, self._entry = hass, entry
        self._raised: dict[str, Problem] = {}

    @callback
    def async_update(self, subentry_id: str, problem: Problem | None) -> None:
        """Raise or drop a page's repair, but none while Home Assistant starts."""
        if self._hass.state in (CoreState.not_running, CoreState.starting):
            problem = None
        if problem == self._raised.get(subentry_id):
            return
        issue_id = f"page_{subentry_id}"
        if problem is None or subentry_id not in self._entry.subentries:
            self._raised.pop(subentry_id, None)
            ir.async_delete_issue(self._hass, DOMAIN, issue_id)
            return
        self._raised[subentry_id] = problem
        page = self._entry.subentries[subentry_id]
        async_raise_repair(
            self._hass, issue_id, page, problem.key, detail=problem.detail
        )

    @callback
    def async_clear(self) -> None:
        """Drop them all."""
        for subentry_id in list(self._raised):
            self.async_update(subentry_id, None)
