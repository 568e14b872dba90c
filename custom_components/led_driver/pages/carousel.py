"""Turning a display's pages, for as long as its light shows them."""

import asyncio
from collections.abc import Mapping
import math

from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.event import async_call_later
from homeassistant.util import dt as dt_util

from ..const import DOMAIN
from ..leds import clock
from ..leds.effects.page import Page
from ..leds.effects.pages import TURN_SECONDS, Pages, Turn
from ..leds.lights.light import Light
from ..leds.lights.panel import Panel
from ..leds.lights.signal import Signal
from .bookmark import Bookmark
from .config import CONF_BETWEEN, CONF_SECONDS
from .skipping import SkipReason, Step
from .source import Source

USUAL_SECONDS = 5
# So that a time has passed, and has not just been reached.
_MOMENT = 0.01
# A page that comes out from under a message stays at least this long.
_GLANCE_SECONDS = 1


class Carousel:
    """Only the page on show is drawn, and nothing runs while pages are not shown."""

    def __init__(self, hass: HomeAssistant, panel: Panel, light: Light) -> None:
        """Start without pages."""
        assert light.reel is not None
        self._hass, self._panel, self._light, self._reel = (
            hass,
            panel,
            light,
            light.reel,
        )
        self.shown = Signal[Source]()
        """Sent with each page that has been drawn and put on show."""
        self._sources: list[Source] = []
        self._current: Source | None = None
        self._place = -1
        """Where the last ordinary page is, or was before it was removed, less one."""
        self._wanted: Source | None = None
        self._ends = self._item_ends = -math.inf
        """When the page gives way, and when it goes on to its next item."""
        self._is_running = self._is_stale = self._has_next = False
        self._is_covered = False
        self._held: Source | None = None
        self._hold, self._held_until = 0.0, -math.inf
        """How long the next page is to stay, and until when the held one does."""
        self._turns: dict[Source, float] = {}
        """When each page that comes between the others was last shown."""
        self._shown_for = 0.0
        """How much of its turn the page had had when it was covered."""
        self._latest_end = math.inf
        """When a page that keeps starting anew has to give way."""
        self._task: asyncio.Task[None] | None = None
        self._cancel_timer: CALLBACK_TYPE | None = None

    @callback
    def async_arrange(self, sources: list[Source]) -> None:
        """Take the pages in their order. The one on show keeps its turn."""
        if 0 <= self._place < len(self._sources):
            last = self._sources[self._place]
            self._place = sources.index(last) if last in sources else self._place - 1
        self._sources = sources
        self._reel.has_pages = bool(sources)
        self._turns = {k: x for k, x in self._turns.items() if k in sources}
        self._wake()

    @callback
    def async_replace(self, old: Source, new: Source) -> None:
        """Give an edited page the place, the turn and the hold that it had."""
        self._sources = [new if x is old else x for x in self._sources]
        self._current, self._wanted, self._held = (
            new if x is old else x for x in (self._current, self._wanted, self._held)
        )
        if old in self._turns:
            self._turns[new] = self._turns.pop(old)
        new.item = old.item

    def bookmark(self, pages: Mapping[str, Source]) -> Bookmark:
        """Return where it has got to, for the carousel that comes after a reload."""
        keys: dict[Source | None, str] = {x: key for key, x in pages.items()}
        last = (
            self._sources[self._place]
            if 0 <= self._place < len(self._sources)
            else None
        )
        return Bookmark(
            current=keys.get(self._current),
            last_ordinary=keys.get(last),
            held=keys.get(self._held),
            held_until=self._held_until,
            ends=self._ends,
            turn=self._reel.turn,
            size=self._light.require_shape(for_text=True).size,
            shown_for=self._shown_for,
            items={key: x.item for key, x in pages.items()},
            between_turns={keys[x]: at for x, at in self._turns.items()},
        )

    @callback
    def async_resume(
        self, mark: Bookmark, pages: Mapping[str, Source], *, is_lit: bool
    ) -> None:
        """Go on from a bookmark. If the LEDs stayed lit, so does their picture."""
        if not self._is_running:
            return
        self._current, last, self._held = (
            pages.get(x or "") for x in (mark.current, mark.last_ordinary, mark.held)
        )
        self._place = self._sources.index(last) if last else -1
        self._held_until, self._shown_for = mark.held_until, mark.shown_for
        self._ends = self._item_ends = mark.ends
        self._turns = {pages[k]: x for k, x in mark.between_turns.items() if k in pages}
        for key, source in pages.items():
            source.item = mark.items.get(key, 0)
        light = self._light
        if is_lit and mark.size == light.require_shape(for_text=True).size:
            self._reel.show(mark.turn)
            self._panel.repaint(light)

    @callback
    def async_follow_light(self, _: object = None) -> None:
        """Start from the first page, wait or stop, as the light shows them or not."""
        state = self._light.state
        is_alert = any(x.effect_name == Pages.name for x in state.alerts)
        effects = *state.running_effects(clock.now()), state.then and state.then.effect
        is_shown = is_alert or any(x and x.name == Pages.name for x in effects)
        is_covered = is_shown and not is_alert and self._panel.covers(self._light)
        if is_covered != self._is_covered:
            self._is_covered = is_covered
            self._wake()
        if is_shown and not self._is_running and not self._panel.is_closed:
            self._is_running = True
            self._wake()
        elif self._is_running and not is_shown:
            self.async_stop()
            self._reel.show(Turn())

    @callback
    def async_stop(self) -> None:
        """Leave the LEDs as they are."""
        self._is_running = False
        self._current, self._wanted, self._place = None, None, -1
        self._hold, self._held = 0, None
        self._set_timer(math.inf)
        if self._task:
            self._task.cancel()
            self._task = None

    @callback
    def async_handle_change(self, source: Source) -> None:
        """Take note that a page may look different, or have come or gone."""
        if source in (self._current, self._held) or not self._has_next:
            self._wake()

    @callback
    def async_turn(self, source: Source | None, hold: float = 0) -> None:
        """Go on to a page now, or to the next, and stay there for some seconds."""
        self._wanted, self._ends = source, -math.inf
        self._hold, self._held = hold * self._is_running, None
        if source:
            self._begin_hold(source)
        if source is self._current or (hold and not self._has_next):
            self._current = None
        self._wake()

    @property
    def current(self) -> Source | None:
        """Return the page on show."""
        return self._current

    @property
    def is_held(self) -> bool:
        """Return whether that page stays since it was asked to."""
        is_on_show = self._held is not None and self._held is self._current
        return is_on_show and clock.now() < self._held_until

    def _begin_hold(self, source: Source | None) -> None:
        if self._hold:
            self._held, self._held_until = source, clock.now() + self._hold
            self._hold = 0

    @callback
    def _wake(self, _: object = None) -> None:
        self._is_stale = True
        if self._is_running and (self._task is None or self._task.done()):
            self._task = self._hass.async_create_background_task(
                self._async_catch_up(), f"{DOMAIN} pages", eager_start=False
            )

    async def _async_catch_up(self) -> None:
        while self._is_stale:
            self._is_stale = False
            if (source := self._choose()) is None:
                self._show(None, None)
                continue
            is_item_over = source is self._current and clock.now() >= self._item_ends
            if is_item_over and source.item_count > 1:
                self._end_turn()
            page = await source.async_page()
            if page is None or source not in self._sources:
                self._is_stale = True
                continue
            with source.catch_failure(Step.SHOW):
                self._show(source, page)
            if Step.SHOW in source.problems:
                self._reel.show(Turn())
                self._panel.repaint(self._light)
                self._is_stale = True
            else:
                self.shown.send(source)

    def _end_turn(self) -> None:
        if source := self._current:
            source.item = (source.item + 1) % source.item_count
        self._current = None

    def _choose(self) -> Source | None:
        wanted, self._wanted = self._wanted, None
        # A hold outlasts a slow drawing, which an edit or a reload may bring.
        if self._held and (
            clock.now() >= self._held_until
            or self._held not in self._sources
            or self._held.skip_reason not in (None, SkipReason.SLOW)
        ):
            self._held = None
        first = self._place + 1
        stays = self._current if clock.now() < self._ends else None
        others = [*self._sources[first:], *self._sources[:first]]
        between = [x for x in self._sources if _comes_between(x)]
        # Those that come between take turns too, if there are several.
        between.sort(key=lambda x: self._turns.get(x, -1))
        is_due = self._current not in between
        ordinary = (x for x in others if x not in between)
        in_order = wanted, self._held, stays, *between * is_due, *ordinary, *between
        return next((x for x in in_order if x in self._sources and x.is_visible), None)

    def _next_turn(self, source: Source | None, page: Page | None, now: float) -> Turn:
        old = self._reel.turn
        if source is not self._current:
            self._end_turn()
            self._current, self._latest_end, self._shown_for = source, math.inf, 0
            self._begin_hold(source)
            if source and _comes_between(source):
                self._turns[source] = now
            else:
                self._place = self._sources.index(source) if source else -1
            before = old._replace(before=None) if old.page else None
            return Turn(page, now + TURN_SECONDS * bool(before), before)
        if source is None or page is None or old.page is None:
            return Turn(page, now)
        seconds = _seconds(source, page)
        if math.isinf(old.started):
            had = min(self._shown_for, max(seconds - _GLANCE_SECONDS, 0))
            return Turn(page, now if page.pass_seconds else now - had)
        if now < old.started:
            return old._replace(page=page)
        if page.pass_seconds and (
            page.words != old.page.words or not old.page.pass_seconds
        ):
            self._latest_end = min(self._latest_end, now + seconds)
            return Turn(page, now)
        return Turn(page, old.started)

    def _show(self, source: Source | None, page: Page | None) -> None:
        now, old = clock.now(), self._reel.turn
        turn = self._next_turn(source, page, now)
        if self._is_covered:
            # Its turn waits, and what scrolls will be read from its start.
            self._shown_for = max(now - turn.started, 0)
            turn, self._latest_end = Turn(page, math.inf), math.inf
        if turn != old:
            self._reel.show(turn)
            self._panel.repaint(self._light)

        self._has_next = any(x is not source and x.is_visible for x in self._sources)
        ends = turn.started + _seconds(source, page) if source and page else -math.inf
        self._ends = self._item_ends = min(ends, self._latest_end)
        if self.is_held and not self._is_covered:
            self._ends = self._held_until
        waits = [turn.started - now] if turn.before else []
        if self._has_next:
            waits.append(self._ends - now)
        if source and source.item_count > 1:
            waits.append(self._item_ends - now)
        if source and source.until:
            waits.append((source.until - dt_util.utcnow()).total_seconds())
        self._set_timer(min(waits, default=math.inf))

    def _set_timer(self, seconds: float) -> None:
        if self._cancel_timer:
            self._cancel_timer()
            self._cancel_timer = None
        if math.isfinite(seconds):
            self._cancel_timer = async_call_later(
                self._hass, max(seconds, 0) + _MOMENT, self._wake
            )


def _comes_between(source: Source) -> bool:
    return bool(source.data.get(CONF_BETWEEN))


def _seconds(source: Source, page: Page) -> float:
    """Return how long a page stays. What scrolls or plays is not cut off."""
    chosen: float = source.data.get(CONF_SECONDS, 0)
    if not (once := page.pass_seconds):
        return chosen or USUAL_SECONDS
    # A short line that has scrolled by need not come again to fill the usual time.
    return once * math.ceil((chosen or USUAL_SECONDS / 2) / once)
