"""Making the indicators of an entry."""

from functools import partial

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from ..const import DOMAIN, SUBENTRY_INDICATOR
from ..home.subentries import fixture_of
from ..leds.panel import Panel
from ..leds.parsing import quote
from .config import CONF_STYLE, Style
from .indicator import Indicator
from .text import TextIndicator


@callback
def async_make_indicators(
    hass: HomeAssistant, entry: ConfigEntry, panel: Panel
) -> dict[str, Indicator]:
    """Return them by subentry. One whose light or LEDs are gone raises a repair."""
    indicators = {}
    for key, subentry in entry.subentries.items():
        if subentry.subentry_type != SUBENTRY_INDICATOR:
            continue
        fixture = fixture_of(panel.layout, entry, subentry)
        is_text = subentry.data[CONF_STYLE] == Style.TEXT
        if fixture and (not is_text or fixture.can_show_text):
            kind = TextIndicator if is_text else Indicator
            indicators[key] = kind(hass, entry, subentry, panel, fixture)
            entry.async_on_unload(indicators[key].async_stop)
            continue
        issue_id = f"missing_light_{key}"
        ir.async_create_issue(
            hass,
            DOMAIN,
            issue_id,
            is_fixable=False,
            severity=ir.IssueSeverity.WARNING,
            translation_key="missing_light",
            translation_placeholders={"name": quote(subentry.title)},
        )
        entry.async_on_unload(partial(ir.async_delete_issue, hass, DOMAIN, issue_id))
    return indicators
