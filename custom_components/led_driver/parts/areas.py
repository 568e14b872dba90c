"""A named light is where its chip is, until the user puts it elsewhere."""

from collections.abc import Mapping
from typing import Any

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.core import CALLBACK_TYPE, Event, HomeAssistant, callback
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers.event import async_track_device_registry_updated_event

from ..const import DOMAIN
from .naming import describe_part


@callback
def async_add_part(
    hass: HomeAssistant, entry: ConfigEntry, chip_id: str, subentry: ConfigSubentry
) -> None:
    """Register a subentry's device, since a device belongs to one subentry at most."""
    registry = dr.async_get(hass)
    known = {x.id for x in dr.async_entries_for_config_entry(registry, entry.entry_id)}
    device = registry.async_get_or_create(
        config_entry_id=entry.entry_id,
        config_subentry_id=subentry.subentry_id,
        identifiers={(DOMAIN, subentry.subentry_id)},
        name=subentry.title,
        model=describe_part(hass, entry, subentry),
        via_device_id=chip_id,
    )
    if device.id not in known and (chip := registry.async_get(chip_id)):
        registry.async_update_device(device.id, area_id=chip.area_id)


@callback
def async_move_parts_along(
    hass: HomeAssistant, entry: ConfigEntry, chip_id: str
) -> CALLBACK_TYPE:
    """Whenever the chip is moved, move the devices that were in the same area."""
    registry = dr.async_get(hass)

    @callback
    def follow(event: Event[dr.EventDeviceRegistryUpdatedData]) -> None:
        changes: Mapping[str, Any] = (
            event.data["changes"] if event.data["action"] == "update" else {}
        )
        if "area_id" in changes and (chip := registry.async_get(chip_id)):
            for device in dr.async_entries_for_config_entry(registry, entry.entry_id):
                if device.area_id == changes["area_id"]:
                    registry.async_update_device(device.id, area_id=chip.area_id)

    return async_track_device_registry_updated_event(hass, chip_id, follow)
