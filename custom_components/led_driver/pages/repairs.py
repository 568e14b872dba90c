"""A repair for each page that cannot be shown."""

from collections.abc import Container
from types import MappingProxyType

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.core import CoreState, HomeAssistant, callback

from ..const import SUBENTRY_PAGE
from ..parts.repairs import PatientRepair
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
        page = self._entry.subentries.get(subentry_id)
        if problem and title:
            page = ConfigSubentry(
                data=MappingProxyType({}),
                subentry_id=subentry_id,
                subentry_type=SUBENTRY_PAGE,
                title=title,
                unique_id=None,
            )
        is_starting = self._hass.state in (CoreState.not_running, CoreState.starting)
        if problem and page and not is_starting:
            new = PatientRepair(self._hass, f"page_{subentry_id}")
            repair = self._repairs.setdefault(subentry_id, new)
            repair.async_report(page, problem.key, detail=problem.detail)
        elif subentry_id in self._repairs:
            self._repairs.pop(subentry_id).async_clear()

    @callback
    def async_clear(self, *, keep: Container[str] = ()) -> None:
        """Drop them all, but for those of some pages."""
        for subentry_id in [x for x in self._repairs if x not in keep]:
            self.async_update(subentry_id, None)
