"""What entries and their parts are called, so that they can be told apart."""

from datetime import timedelta
from itertools import chain, count

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.core import CALLBACK_TYPE, Event, HomeAssistant, callback
from homeassistant.helpers import device_registry as dr, entity_registry as er
from homeassistant.helpers.event import async_track_device_registry_updated_event
from homeassistant.util import dt as dt_util

from ..const import DOMAIN, MAX_NAME_LENGTH, SUBENTRY_INDICATOR
from ..leds.parsing import format_leds, quote
from ..phrases import phrase
from ..readings.following import current_entity_ids
from .displays import main_display
from .subentries import fixture_of

_MOST_ENTITIES = 3
_LONGEST_LIST = 40
# Until then, no automation is likely to know its entities by their IDs.
_STILL_NEW = timedelta(minutes=15)


def describe_part(
    hass: HomeAssistant, entry: ConfigEntry, subentry: ConfigSubentry
) -> str | None:
    """Return what a subentry is and where, as the model of its device."""
    if (
        fixture := fixture_of(entry.runtime_data.panel.layout, entry, subentry)
    ) is None:
        return None
    leds = quote(format_leds(sorted(fixture.leds)), _LONGEST_LIST)
    if subentry.subentry_type == SUBENTRY_INDICATOR:
        ids = current_entity_ids(hass, subentry.data)
        entities = ", ".join(ids[:_MOST_ENTITIES]) + ", …" * (len(ids) > _MOST_ENTITIES)
        return phrase(hass, "common.indicator_model", entities=entities, leds=leds)
    if (shape := fixture.shape) is None:
        return phrase(hass, "common.light_model", leds=leds)
    key = "common.digits_model" if shape.is_digits else "common.matrix_model"
    return phrase(hass, key, width=shape.width, height=shape.height, leds=leds)


def free_title(hass: HomeAssistant, title: str) -> str:
    """Return a title for a new entry, with a number if another one has it."""
    taken = {entry.title for entry in hass.config_entries.async_entries(DOMAIN)}
    numbered = (f"{title} {number}" for number in count(2))
    return next(x for x in chain([title], numbered) if x not in taken)


def device_of(
    hass: HomeAssistant, entry: ConfigEntry, owner_id: str
) -> dr.DeviceEntry | None:
    """Return the device of an entry's chip or of a subentry, given the ID of either."""
    devices = dr.async_entries_for_config_entry(dr.async_get(hass), entry.entry_id)
    return next((x for x in devices if (DOMAIN, owner_id) in x.identifiers), None)


def shown_name(
    hass: HomeAssistant, entry: ConfigEntry, subentry: ConfigSubentry
) -> str:
    """Return what a subentry is called on dashboards, where its device names it."""
    is_main = subentry is main_display(entry)
    device = device_of(hass, entry, entry.entry_id if is_main else subentry.subentry_id)
    name = (device and device.name_by_user) or subentry.title
    return " ".join(name.split())[:MAX_NAME_LENGTH].rstrip()


@callback
def async_name_device(
    hass: HomeAssistant, entry: ConfigEntry, owner_id: str, name: str
) -> None:
    """Name a chip's or a subentry's device, in place of any name that it was given."""
    if device := device_of(hass, entry, owner_id):
        dr.async_get(hass).async_update_device(device.id, name=name, name_by_user=None)


@callback
def async_rename(hass: HomeAssistant, entry: ConfigEntry, name: str) -> None:
    """Name an entry and its chip's device, whatever that was called."""
    async_name_device(hass, entry, entry.entry_id, name)
    hass.config_entries.async_update_entry(entry, title=name)
    if dt_util.utcnow() - entry.created_at < _STILL_NEW:
        entities = er.async_get(hass)
        for entity in er.async_entries_for_config_entry(entities, entry.entry_id):
            new = entities.async_regenerate_entity_id(entity)
            entities.async_update_entity(entity.entity_id, new_entity_id=new)


@callback
def async_follow_name(
    hass: HomeAssistant, entry: ConfigEntry, chip_id: str
) -> CALLBACK_TYPE:
    """Whenever the chip's device is named, name its entry and main display too."""

    @callback
    def follow(event: Event[dr.EventDeviceRegistryUpdatedData]) -> None:
        is_named = (
            event.data["action"] == "update" and "name_by_user" in event.data["changes"]
        )
        if (
            is_named
            and (chip := dr.async_get(hass).async_get(chip_id))
            and chip.name_by_user
        ):
            entries, name = hass.config_entries, chip.name_by_user
            entries.async_update_entry(entry, title=name)
            if display := main_display(entry):
                entries.async_update_subentry(entry, display, title=name)

    return async_track_device_registry_updated_event(hass, chip_id, follow)
