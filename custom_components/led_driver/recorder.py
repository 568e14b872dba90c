"""Keeps the statistics of the counts that were released without a unit."""

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_registry as er

from .const import DOMAIN

_COUNTS = ("bus_errors", "open_leds", "shorted_leds")


@callback
def async_custom_equivalent_units(
    hass: HomeAssistant,
) -> dict[str, dict[str | None, str]]:
    """Return, by entity ID, the unit that means the same as none."""
    registry = er.async_get(hass)
    return {
        entity.entity_id: {None: entity.unit_of_measurement}
        for entry in hass.config_entries.async_entries(DOMAIN)
        for entity in er.async_entries_for_config_entry(registry, entry.entry_id)
        if entity.translation_key in _COUNTS and entity.unit_of_measurement
    }
