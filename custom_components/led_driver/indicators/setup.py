"""Making the indicators of an entry."""

from functools import partial

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from ..const import DOMAIN, SUBENTRY_INDICATOR
from ..leds.lights.panel import Panel
from ..leds.parsing import quote
from ..parts.subentries import fixture_of
from .config import CONF_STYLE, Style, list_entities, without_leds
from .indicator import Indicator
from .text import TextIndicator


@callback
def async_make_indicators(
    hass: HomeAssistant, entry: ConfigEntry, panel: Panel
) -> dict[str, Indicator]:
    """Return them by subentry. One that has lost LEDs raises a repair."""
    indicators = {}
    for key, subentry in entry.subentries.items():
        if subentry.subentry_type != SUBENTRY_INDICATOR:
            continue
        fixture = fixture_of(panel.layout, entry, subentry)
        is_text = subentry.data[CONF_STYLE] == Style.TEXT
        if not fixture or (is_text and not fixture.can_show_text):
            _async_raise_repair(hass, entry, subentry, "missing_light")
            continue
        kind = TextIndicator if is_text else Indicator
        indicators[key] = kind(hass, entry, subentry, panel, fixture)
        entry.async_on_unload(indicators[key].async_stop)
        if left_out := without_leds(hass, subentry.data, fixture):
            entities = list_entities(left_out)
            _async_raise_repair(
                hass, entry, subentry, "too_few_leds", entities=entities
            )
    return indicators


@callback
def _async_raise_repair(
    hass: HomeAssistant,
    entry: ConfigEntry,
    subentry: ConfigSubentry,
    key: str,
    **details: str,
) -> None:
    issue_id = f"{key}_{subentry.subentry_id}"
    ir.async_create_issue(
        hass,
        DOMAIN,
        issue_id,
        is_fixable=False,
        severity=ir.IssueSeverity.WARNING,
        translation_key=key,
        translation_placeholders={"name": quote(subentry.title), **details},
    )
    entry.async_on_unload(partial(ir.async_delete_issue, hass, DOMAIN, issue_id))
