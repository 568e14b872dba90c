"""The indicators of an entry, which come, change and go while the rest runs on."""

import logging
from typing import TYPE_CHECKING

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.core import HomeAssistant, callback

from ..const import SUBENTRY_INDICATOR
from ..leds.lazy import Lazy
from ..leds.lights.panel import Panel
from ..loading import async_load
from ..parts.repairs import async_raise_repair, async_withdraw_repair
from ..parts.subentries import fixture_of
from ..readings.following import list_entities
from .config import CONF_STYLE, STORED_INDICATOR, Style, without_leds
from .failures import describe_error

if TYPE_CHECKING:
    from .indicator import Indicator

_LOGGER = logging.getLogger(__name__)

_ON_LEDS: Lazy[type[Indicator]] = Lazy(__package__, "indicator:Indicator")
_AS_TEXT: Lazy[type[Indicator]] = Lazy(__package__, "text:TextIndicator")


class Indicators(dict[str, "Indicator"]):
    """By subentry, from the bottom up. One that cannot be made raises a repair."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry, panel: Panel) -> None:
        """Start with none."""
        super().__init__()
        self._hass, self._entry, self._panel = hass, entry, panel
        self._made_of: dict[str, object] = {}
        self._repairs: dict[str, str] = {}
        self._is_running = False

    @callback
    def async_start(self) -> None:
        """Follow the entities."""
        self._is_running = True
        for indicator in self.values():
            indicator.async_start()

    @callback
    def async_stop(self) -> None:
        """Leave the LEDs as they are."""
        self._is_running = False
        for key in self._made_of:
            self._retire(key, self.get(key))

    @callback
    def async_follow_entry(self) -> None:
        """Make the indicators that are new or changed. The others are left alone."""
        subentries = {
            k: x
            for k, x in self._entry.subentries.items()
            if x.subentry_type == SUBENTRY_INDICATOR
        }
        before, self._made_of = (
            self._made_of,
            {k: x.as_dict() for k, x in subentries.items()},
        )
        if before == self._made_of:
            return
        old = dict(self)
        for key in before:
            if before[key] != self._made_of.get(key):
                self._retire(key, old.get(key))
        self.clear()
        for key, subentry in subentries.items():
            is_same = before.get(key) == self._made_of[key]
            if (
                indicator := old.get(key)
                if is_same
                else self._try_to_make(subentry, old.get(key))
            ):
                self[key] = indicator
        self._panel.keep_slots([slot for x in self.values() for slot in x.slots])

    def _try_to_make(
        self, subentry: ConfigSubentry, old: Indicator | None
    ) -> Indicator | None:
        try:
            return self._make(subentry, old)
        except Exception as error:
            _LOGGER.exception("The indicator %s cannot be set up", subentry.title)
            self._retire(subentry.subentry_id, None)
            detail = describe_error(error)
            self._raise_repair(subentry, "indicator_unreadable", detail=detail)
            return None

    def _make(
        self, subentry: ConfigSubentry, old: Indicator | None
    ) -> Indicator | None:
        hass, entry, panel = self._hass, self._entry, self._panel
        STORED_INDICATOR(dict(subentry.data))
        fixture = fixture_of(panel.layout, entry, subentry)
        is_text = subentry.data[CONF_STYLE] == Style.TEXT
        if not fixture or (is_text and not fixture.can_show_text):
            self._raise_repair(subentry, "missing_light")
            return None
        if left_out := without_leds(hass, subentry.data, fixture):
            self._raise_repair(
                subentry, "too_few_leds", entities=list_entities(left_out)
            )
        kind = (_AS_TEXT if is_text else _ON_LEDS).get()
        indicator = kind(hass, entry, subentry, panel, fixture)
        if old:
            indicator.take_over(old)
        if self._is_running:
            indicator.async_start()
        return indicator

    def _retire(self, key: str, indicator: Indicator | None) -> None:
        if indicator:
            indicator.async_stop()
        if issue_id := self._repairs.pop(key, None):
            async_withdraw_repair(self._hass, issue_id)

    def _raise_repair(self, subentry: ConfigSubentry, key: str, **details: str) -> None:
        issue_id = self._repairs[subentry.subentry_id] = f"{key}_{subentry.subentry_id}"
        async_raise_repair(self._hass, issue_id, subentry, key, **details)


async def async_load_indicators(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Import the code of indicators, if an entry has any."""
    if entry.get_subentries_of_type(SUBENTRY_INDICATOR):
        for kind in (_ON_LEDS, _AS_TEXT):
            await async_load(hass, kind)


@callback
def async_make_indicators(
    hass: HomeAssistant, entry: ConfigEntry, panel: Panel
) -> Indicators:
    """Return an entry's indicators, which show nothing yet."""
    indicators = Indicators(hass, entry, panel)
    indicators.async_follow_entry()
    entry.async_on_unload(indicators.async_stop)
    return indicators
