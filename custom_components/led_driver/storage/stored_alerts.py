"""Clearing alerts while their entry is not loaded.

After a power cut Home Assistant is often up before a node is. The node's alerts are
then only in the store, from where they would come back with the LEDs.
"""

from collections import defaultdict
from collections.abc import Collection, Container, Iterable
from contextlib import suppress

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import ServiceCall, callback
from homeassistant.helpers import entity_registry as er

from ..entry_data import async_readable_entries
from ..hardware import Hardware
from ..leds.lights import storage
from ..parts.subentries import all_parts
from ..parts.targets import with_inner
from .memory import Memory


@callback
def async_clear_stored_alerts(
    call: ServiceCall,
    memory: Memory,
    lights: Iterable[er.RegistryEntry],
    named: Container[str],
) -> None:
    """Clear some lights, and all within one whose entity ID was not named."""
    by_entry = defaultdict(list)
    for light in lights:
        by_entry[light.config_entry_id].append(light)
    for entry in async_readable_entries(call.hass):
        if own := by_entry.get(entry.entry_id):
            with suppress(*storage.DAMAGED):  # That is for its own set-up to fail on.
                _clear(memory, entry, own, named, call.data.get("alert_id"))


def _clear(
    memory: Memory,
    entry: ConfigEntry,
    lights: Collection[er.RegistryEntry],
    named: Container[str],
    alert_id: str | None,
) -> None:
    parts = all_parts(Hardware(entry.data).layout, entry)
    by_id = {f"{entry.entry_id}_{part.key}": part for part in parts}
    targeted = {x.entity_id: by_id[x.unique_id] for x in lights if x.unique_id in by_id}
    outright = {part for entity_id, part in targeted.items() if entity_id in named}
    meant = set(with_inner(targeted.values(), outright, parts))
    for unique_id, record in list((memory.records(entry.entry_id) or {}).items()):
        if by_id.get(unique_id) in meant:
            with suppress(*storage.DAMAGED):
                cleared = storage.without_alerts(record, alert_id)
                memory.async_replace(entry.entry_id, unique_id, cleared)
