"""The repairs of indicators, pages and the night.

Deleting a repair also forgets that it was ignored. So none is deleted while its
entry unloads or Home Assistant starts. Once the entry runs again, those that were
not raised anew are deleted.
"""

from collections.abc import Iterator
from typing import Final

from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
    ConfigEntryState,
    ConfigSubentry,
)
from homeassistant.core import (
    CALLBACK_TYPE,
    CoreState,
    HassJob,
    HomeAssistant,
    callback,
)
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.event import async_call_later
from homeassistant.helpers.start import async_at_started
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from ..leds.parsing import quote

PATIENCE_SECONDS = 300

# In a repair's data: the ID of its entry or subentry, and whether its cause may
# only show long after set-up, as when a page is first drawn.
_OWNER: Final = "owner"
_SHOWS_LATE: Final = "shows_late"

_CONFIRMED: HassKey[set[str]] = HassKey(f"{DOMAIN}_confirmed_repairs")
"""The repairs that were raised since their entry was last set up."""

_RUNNING = (ConfigEntryState.SETUP_IN_PROGRESS, ConfigEntryState.LOADED)


@callback
def async_raise_repair(
    hass: HomeAssistant,
    issue_id: str,
    subentry: ConfigSubentry | ConfigEntry,
    key: str,
    **details: str,
) -> None:
    """Raise a warning that names a subentry or an entry, for the user to mend."""
    _create(hass, issue_id, subentry, key, details, shows_late=False)


def _create(
    hass: HomeAssistant,
    issue_id: str,
    subentry: ConfigSubentry | ConfigEntry,
    key: str,
    details: dict[str, str],
    *,
    shows_late: bool,
) -> None:
    owner = (
        subentry.entry_id if isinstance(subentry, ConfigEntry) else subentry.subentry_id
    )
    if _entry_of(hass, owner) is None:
        return
    hass.data.setdefault(_CONFIRMED, set()).add(issue_id)
    ir.async_create_issue(
        hass,
        DOMAIN,
        issue_id,
        data={_OWNER: owner, _SHOWS_LATE: shows_late},
        is_fixable=False,
        # Or its data would be lost in a restart.
        is_persistent=True,
        severity=ir.IssueSeverity.WARNING,
        translation_key=key,
        translation_placeholders={"name": quote(subentry.title), **details},
    )


@callback
def async_withdraw_repair(hass: HomeAssistant, issue_id: str) -> None:
    """Delete a repair, unless it is too early to tell that its cause is gone."""
    hass.data.get(_CONFIRMED, set()).discard(issue_id)
    issue = ir.async_get(hass).async_get_issue(DOMAIN, issue_id)
    if issue is None or hass.state is not CoreState.running:
        return
    entry = _entry_of(hass, (issue.data or {}).get(_OWNER))
    if entry is None or entry.state in _RUNNING:
        ir.async_delete_issue(hass, DOMAIN, issue_id)


@callback
def async_review_repairs(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Delete the repairs that an entry, which is now set up, has not raised anew."""

    @callback
    def review(_: HomeAssistant) -> None:
        confirmed = hass.data.get(_CONFIRMED, set())
        for issue, its_entry in list(_repairs(hass)):
            # An ignored one is out of sight, so it can wait until its cause is known.
            waits = issue.dismissed_version and issue.data and issue.data[_SHOWS_LATE]
            if its_entry is entry and not (waits or issue.issue_id in confirmed):
                ir.async_delete_issue(hass, DOMAIN, issue.issue_id)

    entry.async_on_unload(async_at_started(hass, review))


@callback
def async_setup_repairs(hass: HomeAssistant) -> None:
    """Delete the repairs of whatever is removed or disabled, even if not loaded."""

    @callback
    def follow(_change: ConfigEntryChange, changed: ConfigEntry) -> None:
        if changed.domain != DOMAIN:
            return
        for issue, entry in list(_repairs(hass)):
            if entry is None or entry.disabled_by:
                ir.async_delete_issue(hass, DOMAIN, issue.issue_id)
            if entry is None or entry.state not in _RUNNING:
                hass.data.get(_CONFIRMED, set()).discard(issue.issue_id)

    async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, follow)


def _repairs(hass: HomeAssistant) -> Iterator[tuple[ir.IssueEntry, ConfigEntry | None]]:
    """Yield each of these repairs with its entry, unless its owner is gone."""
    for issue in ir.async_get(hass).issues.values():
        if issue.domain == DOMAIN and issue.data and _OWNER in issue.data:
            yield issue, _entry_of(hass, issue.data[_OWNER])


def _entry_of(hass: HomeAssistant, owner: object) -> ConfigEntry | None:
    entries = hass.config_entries.async_entries(DOMAIN)
    return next((x for x in entries if owner in (x.entry_id, *x.subentries)), None)


class PatientRepair:
    """For what may mend itself, as when an integration reloads: it has to last."""

    def __init__(
        self, hass: HomeAssistant, issue_id: str, *, shows_late: bool = False
    ) -> None:
        """Start with nothing wrong. If a cause shows late, a reload proves nothing."""
        self._hass, self._issue_id, self._shows_late = hass, issue_id, shows_late
        self._problem: (
            tuple[ConfigSubentry | ConfigEntry, str, dict[str, str]] | None
        ) = None
        self._cancel_timer: CALLBACK_TYPE | None = None

    @callback
    def async_report(
        self, subentry: ConfigSubentry | ConfigEntry, key: str, **details: str
    ) -> None:
        """Take what is wrong now."""
        before, self._problem = self._problem, (subentry, key, details)
        if self._cancel_timer or before == self._problem:
            return
        if ir.async_get(self._hass).async_get_issue(DOMAIN, self._issue_id):
            self._raise()
        else:
            job = HassJob(self._raise, cancel_on_shutdown=True)
            self._cancel_timer = async_call_later(self._hass, PATIENCE_SECONDS, job)

    @callback
    def async_clear(self) -> None:
        """Take note that nothing is wrong any more, or that nobody is looking."""
        if self._cancel_timer:
            self._cancel_timer()
        self._problem = self._cancel_timer = None
        async_withdraw_repair(self._hass, self._issue_id)

    @callback
    def _raise(self, _: object = None) -> None:
        assert self._problem is not None
        self._cancel_timer = None
        _create(self._hass, self._issue_id, *self._problem, shows_late=self._shows_late)
