"""Which of an indicator's entities stay dark until it is given a rule."""

from homeassistant.const import STATE_CLOSED, STATE_OFF
from homeassistant.core import HomeAssistant

from ..coordinator import LedDriverCoordinator
from ..indicators.config import CONF_STYLE, Style
from ..indicators.indicator import Share
from ..readings.reading import Reading
from ..readings.rules import CONF_RULES

# Their states are the user's own words, for which the automatic style has no colours.
_WORD_DOMAINS = ("input_select", "input_text", "select", "sensor", "text", "weather")


def list_rules_needed(coordinator: LedDriverCoordinator) -> dict[str, list[str]]:
    """Return by subentry the entities whose darkness does not mean that all is well."""
    hass, needed = coordinator.hass, {}
    for key, subentry in coordinator.config_entry.subentries.items():
        indicator, data = coordinator.indicators.get(key), subentry.data
        if indicator is None or indicator.is_muted:
            continue
        if data[CONF_STYLE] != Style.AUTO or data.get(CONF_RULES):
            continue
        if dark := [x.entity_id for x in indicator.shares if _needs_a_rule(hass, x)]:
            needed[key] = dark
    return needed


def _needs_a_rule(hass: HomeAssistant, share: Share) -> bool:
    reading = Reading(hass, share.entity_id, share.attribute)
    # A battery lights up when it is low, and `off` has its opposite.
    if (
        share.slot.shown
        or reading.device_class == "battery"
        or reading.text.casefold() in (STATE_OFF, STATE_CLOSED)
    ):
        return False
    return reading.number is not None or reading.domain in _WORD_DOMAINS
