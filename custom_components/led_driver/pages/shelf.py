"""The pages of all of an entry's displays."""

from collections.abc import Callable, Mapping

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.start import async_at_started

from ..const import SUBENTRY_PAGE
from ..leds.lights.light import Light
from ..leds.lights.panel import Panel
from ..storage.pictures import Record
from .book import Book
from .config import pages_of
from .repairs import PageRepairs
from .source import Problem


class Shelf(dict[str, Book]):
    """A book for each light that can show text, by the end of its unique ID."""

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, on_change: Callable[[], None]
    ) -> None:
        """Take what to call when a display's pages have changed."""
        super().__init__()
        self._hass, self._entry = hass, entry
        self._on_change = on_change
        self._orphans = PageRepairs(hass, entry)

    @callback
    def async_start(
        self, panel: Panel, lights: Mapping[Light, str], records: Mapping[str, Record]
    ) -> None:
        """Take the lights with their unique IDs, once they have been restored."""
        hass, entry = self._hass, self._entry
        for light, unique_id in lights.items():
            if light.reel:
                key = unique_id.removeprefix(f"{entry.entry_id}_")
                book = self[key] = Book(hass, entry, panel, light, key)
                book.changed.listen(lambda _: self._on_change())
                book.async_start(records.get(book.record_key))
        entry.async_on_unload(async_at_started(hass, self._find_orphans))

    @callback
    def async_stop(self) -> None:
        """Leave the LEDs as they are."""
        while self:
            self.popitem()[1].async_stop()
        self._orphans.async_clear()

    @callback
    def async_follow_entry(self) -> None:
        """Take up the pages that forms have added, changed or removed."""
        for book in self.values():
            book.async_follow_entry()
        self._find_orphans()

    @callback
    def _find_orphans(self, _: object = None) -> None:
        entry = self._entry
        placed = {x.subentry_id for key in self for x in pages_of(entry, key)}
        pages = entry.get_subentries_of_type(SUBENTRY_PAGE)
        orphans = [x.subentry_id for x in pages if x.subentry_id not in placed]
        self._orphans.async_clear(keep=orphans)
        for key in orphans:
            self._orphans.async_update(key, Problem("page_display_missing", ""))
