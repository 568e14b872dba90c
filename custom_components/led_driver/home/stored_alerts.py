"""Clearing alerts while their entry is not loaded.

After a power cut Home Assistant is often up before a node is. The node's alerts are
then only in the store, from where they would come back with the LEDs.
"""

from collections.abc import Collection, Iterable
from contextlib import suppress

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import callback

from ..hardware import Hardware
from ..leds import storage
from .memory import Memory
from .subentries import WHOLE, cell_key, fixture_of


@callback
def async_clear_stored_alerts(
    memory: Memory,
    entry: ConfigEntry,
    reached: Collection[str],
    named: Collection[str],
    alert_id: str | None,
) -> None:
    """Clear some lights, given by unique ID, and all within one that was not named."""
    records = memory.records(entry.entry_id) or {}
    cleared = {}
    for unique_id, record in records.items():
        with suppress(*storage.DAMAGED):
            if (new := storage.without_alerts(record, alert_id)) != record:
                cleared[unique_id] = new
    meant = cleared.keys() & reached
    if others := cleared.keys() - meant:
        meant |= _within(entry, others, (x for x in reached if x not in named))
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
