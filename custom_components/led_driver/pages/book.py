"""The pages of one display: those of its forms, and those that actions have set."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import partial
import logging
from typing import Any

import probatio

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import EVENT_CORE_CONFIG_UPDATE
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.event import async_call_later
from homeassistant.helpers.start import async_at_started
from homeassistant.util import dt as dt_util

from ..content.icons import Icon
from ..leds.effects.pages import Pages
from ..leds.errors import InputError
from ..leds.lights import commands
from ..leds.lights.light import Light
from ..leds.lights.panel import Panel
from ..leds.lights.signal import Signal
from ..leds.lights.storage import DAMAGED
from ..leds.parsing import quote
from ..night.config import has_night
from ..runtime import async_get_shared
from ..storage.memory import DATA_MEMORY
from ..storage.pictures import Record
from .adding import require_room
from .bookmark import bookmarks_of
from .carousel import Carousel
from .config import CONF_POSITION, STORED_FORM_PAGE, STORED_PAGE, UNTIL, pages_of
from .repairs import PageRepairs
from .source import Problem, Source
from .subjects import ActionSource, source_of

_LOGGER = logging.getLogger(__name__)


class Book:
    """It keeps its carousel, the repairs and the store in step with its pages."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        panel: Panel,
        light: Light,
        key: str,
    ) -> None:
        """Take the display's light, and the end of its unique ID."""
        self._hass, self.entry, self._panel, self._key = hass, entry, panel, key
        self.light = light
        self.record_key = f"{entry.entry_id}_{key}_pages"
        self.changed = Signal[Book]()
        self.carousel = Carousel(hass, panel, light)
        self.carousel.shown.listen(self._handle_shown)
        self.form_pages: dict[str, Source] = {}
        """By subentry, in their order."""
        self.set_pages: dict[str, ActionSource] = {}
        self._unreadable: dict[str, Problem] = {}
        """The subentries that are too damaged to be pages."""
        self._had_form_pages = self._is_night = self._is_stopped = False
        self._time_zone = hass.config.time_zone
        self._repairs = PageRepairs(hass, entry)
        self._listeners: list[CALLBACK_TYPE] = []
        self._cancel_expiry: CALLBACK_TYPE | None = None

    @property
    def pages(self) -> dict[str, Source]:
        """Return all pages in their order, by their subentry's ID or their page ID."""
        return {**self.form_pages, **self.set_pages}

    @callback
    def async_start(self, record: Record | None) -> None:
        """Take up what was remembered, and follow the light."""
        hass, entry = self._hass, self.entry
        with self._skipping_damage():
            self._had_form_pages = bool(record and record["has_forms"])
            for page_id, data in (record or {}).get("pages", {}).items():
                with self._skipping_damage():
                    self._add(page_id, STORED_PAGE(data))
        self.async_follow_entry()
        self._listeners = [
            self._panel.changed.listen(self._follow_panel),
            hass.bus.async_listen(EVENT_CORE_CONFIG_UPDATE, self._handle_all),
            async_at_started(hass, self._handle_all),
        ]
        self.carousel.async_follow_light()
        if bookmark := bookmarks_of(hass, entry).pop(self._key, None):
            is_lit = entry.entry_id in async_get_shared(hass).left_lit
            self.carousel.async_resume(bookmark, self.pages, is_lit=is_lit)

    @contextmanager
    def _skipping_damage(self) -> Iterator[None]:
        try:
            yield
        except (probatio.Invalid, *DAMAGED) as error:
            _LOGGER.warning(
                "The stored pages of %s are unreadable: %r",
                self.light.get_name(),
                error,
            )

    @callback
    def async_stop(self) -> None:
        """Leave the LEDs as they are."""
        bookmark = self.carousel.bookmark(self.pages)
        bookmarks_of(self._hass, self.entry)[self._key] = bookmark
        while self._listeners:
            self._listeners.pop()()
        for source in self._sources():
            source.async_stop()
        if self._cancel_expiry:
            self._cancel_expiry()
        self.carousel.async_stop()
        self._repairs.async_clear()
        self._is_stopped = True

    @callback
    def async_follow_entry(self) -> None:
        """Start the pages that forms have added or changed. The others go on."""
        before, self.form_pages = self.form_pages, {}
        was_unreadable, self._unreadable = self._unreadable, {}
        for page in pages_of(self.entry, self._key):
            key = page.subentry_id
            data = {k: x for k, x in page.data.items() if k != CONF_POSITION}
            try:
                is_same = key in before and before[key].data == data
                self.form_pages[key] = before[key] if is_same else self._make(key, data)
            except (probatio.Invalid, *DAMAGED) as error:
                self._unreadable[key] = Problem.of_error(error)
        for key, source in before.items():
            if (edited := self.form_pages.get(key)) is not source:
                source.async_stop()
                self._repairs.async_update(key, None)
                if edited:
                    self.carousel.async_replace(source, edited)
        for key in was_unreadable | self._unreadable:
            self._repairs.async_update(key, self._unreadable.get(key))
        for key, source in self.form_pages.items():
            if before.get(key) is not source:
                source.async_restart()
        if self.form_pages and not self._had_form_pages and self.light.listener:
            now = self._panel.hub.now()
            state = commands.turn_on(self.light, now, effect_name=Pages.name)
            self.entry.async_create_task(
                self._hass, self._panel.insist({self.light: state})
            )
        self._had_form_pages = bool(self.form_pages)
        self._arrange()

    def require_room(self, page_id: str) -> None:
        """Refuse a new page if there are as many as there can be."""
        if page_id not in self.set_pages:
            require_room(self.entry, self._key, 1)

    def find(self, page_id: str) -> Source:
        """Return a page that can be shown, by its ID or by its position from 1."""
        sources = self._sources()
        by_position = {str(place): x for place, x in enumerate(sources, 1)}
        by_subentry = {key.lower(): x for key, x in self.form_pages.items()}
        known = {**by_position, **by_subentry, **self.set_pages}
        if (source := known.get(page_id)) is None:
            raise InputError(
                "unknown_page", light=self.light.get_name(), page=quote(page_id)
            )
        if not source.is_visible:
            raise InputError(
                "page_hidden", light=self.light.get_name(), page=quote(page_id)
            )
        return source

    @callback
    def async_set(
        self, page_id: str, data: Mapping[str, Any], icon: Icon | None
    ) -> None:
        """Add a page after the others, or change one where it is."""
        (self.set_pages.get(page_id) or self._add(page_id, data)).take(data, icon)
        self._arrange()

    @callback
    def async_remove(self, page_id: str | None) -> None:
        """Remove a page that an action has set, or all of them."""
        for key in [x for x in self.set_pages if page_id in (None, x)]:
            self._drop(key)
        self._arrange()

    @callback
    def async_move(self, page_id: str, position: int) -> None:
        """Move a page that an action has set. It stays after those of forms."""
        order = [x for x in self.set_pages if x != page_id]
        order.insert(max(position - len(self.form_pages) - 1, 0), page_id)
        self.set_pages = {x: self.set_pages[x] for x in order}
        self._arrange()

    def _make(self, subentry_id: str, data: dict[str, Any]) -> Source:
        STORED_FORM_PAGE(data)
        return source_of(data)(
            self._hass,
            self.light.fixture,
            data,
            partial(self._handle_change, subentry_id),
            is_on_off=self.light.palette.is_on_off,
        )

    def _add(self, page_id: str, data: Mapping[str, Any]) -> ActionSource:
        source = ActionSource(
            self._hass,
            self.light.fixture,
            data,
            partial(self._handle_change, page_id),
            is_on_off=self.light.palette.is_on_off,
        )
        self.set_pages[page_id] = source
        return source

    def _drop(self, page_id: str) -> None:
        self.set_pages.pop(page_id).async_stop()
        self._repairs.async_update(self._repair_key(page_id), None)

    def _sources(self) -> list[Source]:
        return list(self.pages.values())

    @callback
    def _arrange(self, _: object = None) -> None:
        """Drop what has expired, and pass the rest on."""
        ends = {k: x.data[UNTIL] for k, x in self.set_pages.items() if UNTIL in x.data}
        now = dt_util.utcnow().timestamp()
        for page_id in [x for x in ends if ends[x] <= now]:
            self._drop(page_id)
        if self._cancel_expiry:
            self._cancel_expiry()
        soonest = min((x for x in ends.values() if x > now), default=None)
        self._cancel_expiry = (
            async_call_later(self._hass, soonest - now, self._arrange)
            if soonest
            else None
        )
        self._is_night = self._panel.is_night
        for source in self._sources():
            source.is_night = self._is_night
            source.has_night = has_night(self.entry.options)
        self.carousel.async_arrange(self._sources())
        memory = self._hass.data[DATA_MEMORY]
        memory.async_changed(self.entry.entry_id, self.record_key, self._dump)
        self.changed.send(self)

    @callback
    def _follow_panel(self, panel: Panel) -> None:
        if panel.is_night != self._is_night:
            self._arrange()
        self.carousel.async_follow_light()

    def _dump(self) -> Record | None:
        pages = {page_id: dict(x.data) for page_id, x in self.set_pages.items()}
        return (
            {"pages": pages, "has_forms": self._had_form_pages}
            if pages or self._had_form_pages
            else None
        )

    @callback
    def _handle_change(self, key: str, source: Source) -> None:
        # An entity may still answer a page that has been edited or stopped.
        if self._is_stopped:
            return
        problem = next(iter(source.problems.values()), None)
        if source is self.form_pages.get(key):
            self._repairs.async_update(key, problem)
        elif source is self.set_pages.get(key):
            display = self.entry.subentries.get(self._key, self.entry).title
            title = f"{display}: {key}"
            self._repairs.async_update(self._repair_key(key), problem, title=title)
        self.carousel.async_handle_change(source)

    @callback
    def _handle_shown(self, source: Source) -> None:
        for key, page in self.pages.items():
            if page is source and not source.problems:
                is_set = key in self.set_pages
                self._repairs.async_note_shown(self._repair_key(key) if is_set else key)

    def _repair_key(self, page_id: str) -> str:
        """Return what stands for the subentry's ID of a page that an action has set."""
        return f"{self.record_key}_{page_id}"

    @callback
    def _handle_all(self, _: object) -> None:
        if self._time_zone != self._hass.config.time_zone:
            self._time_zone = self._hass.config.time_zone
            for source in self.form_pages.values():
                source.async_restart()
        for key, problem in self._unreadable.items():
            self._repairs.async_update(key, problem)
        for key, source in self.pages.items():
            self._handle_change(key, source)
