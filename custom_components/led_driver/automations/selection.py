"""Which lights, chips and alerts a trigger or a condition is about."""

from homeassistant.const import CONF_EXCLUDE, Platform
from homeassistant.core import HomeAssistant, ServiceCall
from homeassistant.helpers import device_registry as dr, entity_registry as er
from homeassistant.helpers.target import (
    SelectedEntities,
    TargetSelection,
    async_extract_referenced_entity_ids,
)
from homeassistant.helpers.typing import ConfigType

from ..actions.groups import with_group_members
from ..const import DOMAIN
from ..leds.lights.commands.alerting import MESSAGE

CONF_ALERT_ID = "alert_id"


def is_meant(label: str, wanted: str | None) -> bool:
    """Tell whether a name is the wanted one. Any will do for none, but a message's."""
    # Otherwise an automation that answers an alert with a message would never end.
    return label == wanted if wanted else label != MESSAGE


def targeted_lights(hass: HomeAssistant, target: ConfigType) -> set[str]:
    """Return the entity IDs of our lights in a target."""
    return {x.entity_id for x in _entities(hass, target) if x.domain == Platform.LIGHT}


def targeted_chips(hass: HomeAssistant, target: ConfigType) -> set[str]:
    """Return the IDs of the entries that have any entity in a target."""
    return {x.config_entry_id for x in _entities(hass, target) if x.config_entry_id}


def _entities(hass: HomeAssistant, target: ConfigType) -> list[er.RegistryEntry]:
    """Return our entities in a target, with those that Home Assistant leaves out.

    Single LEDs are hidden to keep them from being switched with their room, which
    is no reason to miss their alerts. A chip's device also stands for its parts.
    """
    selected = _select(hass, target)
    found = selected.referenced | selected.indirectly_referenced
    call = ServiceCall(hass, DOMAIN, "", target)
    if (expanded := with_group_members(call, found)) is not call:
        found |= _select(hass, expanded.data).referenced

    registry, devices = er.async_get(hass), dr.async_get(hass)
    named = TargetSelection(target).device_ids
    whole = named | {
        part.id
        for chip in filter(None, map(devices.async_get, named))
        for entry_id in chip.config_entries
        for part in dr.async_entries_for_config_entry(devices, entry_id)
        if part.via_device_id == chip.id
    }
    for device_id in whole | selected.referenced_devices:
        found.update(
            x.entity_id
            for x in er.async_entries_for_device(registry, device_id)
            if device_id in whole or x.area_id is None
        )
    for area_id in selected.referenced_areas:
        found.update(x.entity_id for x in er.async_entries_for_area(registry, area_id))

    if excluded := target.get(CONF_EXCLUDE):
        found -= {x.entity_id for x in _entities(hass, excluded)}
    return [x for x in map(registry.async_get, found) if x and x.platform == DOMAIN]


def _select(hass: HomeAssistant, target: ConfigType) -> SelectedEntities:
    return async_extract_referenced_entity_ids(
        hass, TargetSelection(target), primary_entities_only=False
    )
