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

from ..const import DOMAIN
from ..hardware import Hardware
from ..leds import storage
from .memory import Memory
from .subentries import WHOLE, cell_key, fixture_of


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
    for entry in call.hass.config_entries.async_entries(DOMAIN):
        if own := by_entry.get(entry.entry_id):
            _clear(memory, entry, own, named, call.data.get("alert_id"))


def _clear(
    memory: Memory,
    entry: ConfigEntry,
    lights: Collection[er.RegistryEntry],
    named: Container[str],
    alert_id: str | None,
) -> None:
    records = memory.records(entry.entry_id) or {}
    cleared = {}
    for unique_id, record in records.items():
        with suppress(*storage.DAMAGED):
            if (new := storage.without_alerts(record, alert_id)) != record:
                cleared[unique_id] = new
    meant = cleared.keys() & {x.unique_id for x in lights}
    if others := cleared.keys() - meant:
        outer = (x.unique_id for x in lights if x.entity_id not in named)
        meant |= _within(entry, others, outer)
    for unique_id in meant:
        memory.async_replace(entry.entry_id, unique_id, cleared[unique_id])


def _within(
    entry: ConfigEntry, lights: Collection[str], outer: Iterable[str]
) -> set[str]:
    layout = Hardware(entry.data).layout
    by_key = {WHOLE: layout.whole.leds} | {cell_key(x): x.leds for x in layout.cells}
    for key, subentry in entry.subentries.items():
        if fixture := fixture_of(layout, entry, subentry):
            by_key[key] = fixture.leds
    leds = {f"{entry.entry_id}_{key}": set(own) for key, own in by_key.items()}
    around = [leds[x] for x in outer if x in leds]
    return {x for x in lights if x in leds and any(leds[x] <= y for y in around)}
