"""What the card's list is told of one display's pages, while it is open."""

from ..leds.effects.page import Page
from ..leds.layouts.parts import Screen
from ..leds.stored import Json
from ..pages.book import Book
from ..pages.skipping import Step
from ..pages.source import Source
from .sitter import Sitter
from .stills import Stills


class Gallery:
    """Pages go by their `subentry_id` or `page_id`."""

    def __init__(self, book: Book) -> None:
        """Draw nothing yet."""
        self.book = book
        self._stills = Stills(book.entry.runtime_data.panel.layout, book.light)
        self._sitters: dict[str, Sitter] = {}
        self._pictures: dict[str, tuple[Page | None, str]] = {}
        self._told: Json = {}

    def news(self) -> Json:
        """Return what has changed since the last call, and have the rest drawn."""
        book, carousel = self.book, self.book.carousel
        sources = book.pages
        self._seat(sources)
        assert book.light.reel is not None
        for sitter in self._sitters.values():
            if sitter.source is carousel.current:
                sitter.take(book.light.reel.turn.page)
            else:
                sitter.refresh()
        shown = (key for key, x in sources.items() if x is carousel.current)
        reasons = {key: why for key, x in sources.items() if (why := x.skip_reason)}
        parts = {
            "spots": self._stills.spots,
            "current": next(shown, None),
            "is_held": carousel.is_held,
            "skipped": list(reasons),
            "reasons": reasons,
        }
        told, self._told = self._told, parts
        news: Json = {k: x for k, x in parts.items() if k not in told or told[k] != x}
        if pictures := self._new_pictures():
            news["pictures"] = pictures
        return news

    def close(self) -> None:
        """Draw no more."""
        self._seat({})

    def _seat(self, sources: dict[str, Source]) -> None:
        for key, sitter in list(self._sitters.items()):
            if sources.get(key) is not sitter.source:
                self._sitters.pop(key).stop()
                self._pictures.pop(key, None)
        is_on_off = self.book.light.palette.is_on_off
        for key, source in sources.items():
            if key not in self._sitters:
                screen = Screen(source.shape, source.fixture.width > 1, is_on_off)
                self._sitters[key] = Sitter(source, screen)

    def _new_pictures(self) -> dict[str, str]:
        new = {}
        for key, sitter in self._sitters.items():
            page, before = self._pictures.get(key, (None, None))
            if sitter.page is not page:
                picture = self._picture_of(sitter)
                self._pictures[key] = sitter.page, picture
                if picture != before:
                    new[key] = picture
        return new

    def _picture_of(self, sitter: Sitter) -> str:
        try:
            return self._stills.of(sitter.page)
        except Exception as error:  # noqa: BLE001
            sitter.source.async_fail(Step.SHOW, error)
            return self._stills.of(None)
