"""Keeping an entry's parts, entities and stored states on their physical LEDs."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from types import MappingProxyType
from typing import Any

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_registry as er

from ..const import CONF_COLORS, CONF_LEDS, CONF_LIGHT, SUBENTRY_DISPLAY
from ..damage import is_readable
from ..leds.layout import MAX_PIXELS, Fixture
from ..leds.lights.storage import DAMAGED
from ..leds.parsing import format_leds, parse_leds
from ..parts.displays import find_display
from ..parts.subentries import WHOLE, fixture_of
from ..storage.memory import Memory
from .renumbering import Renumbering


@dataclass(frozen=True)
class Moved:
    """The subentries that an entry will have after a reconfigure."""

    subentries: Mapping[str, ConfigSubentry]


def move_subentries(entry: ConfigEntry, numbers: Renumbering) -> Moved:
    """Return them by the new numbers, less those that lose their last LED."""
    renumbered = Moved(
        {
            key: replace(subentry, data=MappingProxyType(data))
            for key, subentry in entry.subentries.items()
            if (data := _move(subentry, numbers)) is not None
        }
    )
    return Moved(
        {
            key: subentry
            for key, subentry in renumbered.subentries.items()
            if not is_readable(subentry)
            or fixture_of(numbers.new, renumbered, subentry)
            # Such as the pages of a deleted display, which wait for the next one.
            or not fixture_of(numbers.old, entry, entry.subentries[key])
        }
    )


def _move(subentry: ConfigSubentry, numbers: Renumbering) -> dict[str, Any] | None:
    """Return a subentry's new data, or None if it is on nothing that stays."""
    data = dict(subentry.data)
    if not is_readable(subentry):
        return data
    if (key := data.get(CONF_LIGHT)) in numbers.cell_keys:
        data[CONF_LIGHT] = numbers.cell_keys[key]
        return data if data[CONF_LIGHT] else None
    if subentry.subentry_type == SUBENTRY_DISPLAY and CONF_LEDS not in data:
        return _move_unlisted_display(data, numbers)
    keys = [key for key in (CONF_LEDS, *CONF_COLORS) if key in data]
    if not (keys and numbers.changes_numbers):
        return data
    lists = (map(numbers.led, parse_leds(data[key], MAX_PIXELS)) for key in keys)
    # The lists of colours go in step, so a group stays or goes as a whole.
    if not (groups := list(filter(all, zip(*lists, strict=True)))):
        return None
    for key, leds in zip(keys, zip(*groups, strict=True), strict=True):
        data[key] = format_leds(leds)
    return data


def _move_unlisted_display(
    data: dict[str, Any], numbers: Renumbering
) -> dict[str, Any] | None:
    """Give a display that takes the first cells a list, if those will be others."""
    old, new = numbers.old, numbers.new
    before = find_display(old, data)
    if before is None or len(new.cells[0].channels) != before.width:
        return data
    own = set(before.cells)
    count = max(number for number, cell in enumerate(old.cells, 1) if cell in own)
    used = numbers.leds(led for cell in old.cells[:count] for led in cell.leds)
    cells = [x for x in new.cells_with(used) if len(x.channels) == before.width]
    # With the same cells it follows their new order, as the main light does.
    if set(cells) == set(new.cells[:count]):
        return data
    return data | {CONF_LEDS: format_leds(Fixture(cells).leds)} if cells else None


@callback
def async_save_subentries(
    hass: HomeAssistant, entry: ConfigEntry, moved: Moved
) -> None:
    """Store the subentries that have changed, and delete those that are gone."""
    for key, subentry in list(entry.subentries.items()):
        if key in moved.subentries:
            data = moved.subentries[key].data
            hass.config_entries.async_update_subentry(entry, subentry, data=data)
        else:
            hass.config_entries.async_remove_subentry(entry, key)


@callback
def async_move_entities(
    hass: HomeAssistant, entry: ConfigEntry, numbers: Renumbering
) -> None:
    """Give the lights of single cells their new unique IDs, while they are unloaded."""
    registry, prefix = er.async_get(hass), f"{entry.entry_id}_"
    changed = {prefix + k: new for k, new in numbers.cell_keys.items() if new != k}
    moves = {
        entity.entity_id: changed[entity.unique_id]
        for entity in er.async_entries_for_config_entry(registry, entry.entry_id)
        if entity.unique_id in changed
    }
    # Two may swap IDs. And the registry gives a removed entity's name to the next
    # one with its ID, which would be on another chip.
    for entity_id in moves:
        aside = f"{prefix}{registry.entities[entity_id].id}"
        registry.async_update_entity(entity_id, new_unique_id=aside)
    for entity_id, new in moves.items():
        if new:
            registry.async_update_entity(entity_id, new_unique_id=prefix + new)
        else:
            registry.async_remove(entity_id)


@callback
def async_move_records(
    memory: Memory, entry: ConfigEntry, numbers: Renumbering
) -> None:
    """Renumber what the lights have stored, while they are unloaded."""
    prefix = f"{entry.entry_id}_"
    keys = {key: key for key in (WHOLE, *entry.subentries)} | numbers.cell_keys
    records = dict(memory.records(entry.entry_id) or {})
    for key in keys:
        memory.async_changed(entry.entry_id, prefix + key, lambda: None)
    for key, new in keys.items():
        if new and (record := records.get(prefix + key)):
            with suppress(*DAMAGED):
                memory.async_replace(
                    entry.entry_id, prefix + new, _renumbered(record, numbers)
                )


def _renumbered(stored: Any, numbers: Renumbering) -> Any:
    """Return stored JSON, in which alerts and painted dots list LEDs under `leds`."""
    if isinstance(stored, list):
        items = (_renumbered(item, numbers) for item in stored)
        # An alert with no LED left would be taken for one on the whole light.
        return [x for x in items if not isinstance(x, dict) or x.get(CONF_LEDS) != []]
    if not isinstance(stored, dict):
        return stored
    return {
        key: numbers.leds(x) if key == CONF_LEDS and x else _renumbered(x, numbers)
        for key, x in stored.items()
    }
