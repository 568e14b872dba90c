"""The style `text`: entities take turns on a display, written as on a dashboard."""

import asyncio
from datetime import datetime
from typing import override

from homeassistant.const import EVENT_CORE_CONFIG_UPDATE
from homeassistant.core import callback
from homeassistant.helpers.event import async_call_later, async_track_point_in_utc_time

from ..content.icons import async_icon_of
from ..content.last_drawing import LastDrawing
from ..leds.effects.text import Text
from ..leds.layout import Fixture
from ..leds.layouts.parts import Screen
from ..leds.lights.indication import Slot
from ..readings.reading import Reading
from ..values.fitting import draw_fitting
from ..values.wording import Wording
from .indicator import Indicator

# Among the timers of the entities: the end of a turn, the moment when the wording
# goes out of date, and a change of time zone or language.
_TURN, _EXPIRY, _SETTINGS = -1, -2, -3
_FAILED_TURN_SECONDS = 3


class TextIndicator(Indicator):
    """A line that scrolls is left to pass by before it is brought up to date."""

    _turn = 0
    _task: asyncio.Task[None] | None = None
    _is_stale = False

    @override
    def _take_slots(self, fixture: Fixture, count: int) -> list[Slot]:
        assert fixture.shape is not None
        self._shape, self._screen = (
            fixture.shape,
            Screen.of(fixture, self._panel.palette),
        )
        self._drawing = LastDrawing(self._hass, self._draw)
        return [self._panel.add_slot(fixture)] * count

    @callback
    @override
    def async_start(self) -> None:
        self._timers[_SETTINGS] = self._hass.bus.async_listen(
            EVENT_CORE_CONFIG_UPDATE, self._reword
        )
        super().async_start()

    @property
    @override
    def lit(self) -> list[str]:
        return super().lit[self._turn :][:1]

    @override
    def _show(self, place: int) -> None:
        shown, text = self._slots[0].shown, self._drawing.drawn
        is_passing = shown and shown.content and text and text.scrolls(self._shape)
        if place == self._turn and (self.is_muted or not is_passing):
            self._refresh()

    @callback
    def _end_turn(self, _: object) -> None:
        del self._timers[_TURN]
        self._turn = (self._turn + 1) % len(self._slots)
        self._refresh()

    def _refresh(self) -> None:
        self._is_stale = True
        if self._task is None or self._task.done():
            self._task = self._hass.async_create_task(self._async_catch_up())

    async def _async_catch_up(self) -> None:
        while self._is_stale and self._is_running:
            self._is_stale = False
            turn = self._turn
            try:
                text = await self._async_draw(self._read(turn))
                if self._is_running:
                    self._show_text(turn, text)
            except Exception as error:  # noqa: BLE001
                if self._is_running:
                    self._fail(turn, error)
                    self._plan_turn(_FAILED_TURN_SECONDS, scrolls=False, is_new=False)

    def _show_text(self, turn: int, text: Text) -> None:
        look, before = self._look(turn), self._slots[0].shown
        self._panel.indicate(self._slots[0], look and look._replace(content=text))
        self._failures.async_remove(turn)
        self._plan_turn(
            text.cycle_seconds(self._shape),
            scrolls=text.moves(self._shape),
            is_new=not before or before.content is not text,
        )

    def _plan_turn(self, seconds: float, *, scrolls: bool, is_new: bool) -> None:
        if (self.is_muted or (scrolls and is_new)) and _TURN in self._timers:
            self._timers.pop(_TURN)()
        has_turns = scrolls or len(self._slots) > 1
        if has_turns and not self.is_muted and _TURN not in self._timers:
            self._timers[_TURN] = async_call_later(self._hass, seconds, self._end_turn)

    async def _async_draw(self, reading: Reading) -> Text:
        icon = await async_icon_of(self._hass, reading.state)
        wording = reading.wording(self._shape)
        self._expire_at(None if self.is_muted else wording.until)
        return await self._drawing.async_get((wording._replace(until=None), icon))

    def _draw(self, wanted: tuple[Wording, str | None]) -> Text:
        return draw_fitting(self._hass, self._screen, *wanted)

    def _expire_at(self, time: datetime | None) -> None:
        if cancel := self._timers.pop(_EXPIRY, None):
            cancel()
        if time and self._is_running:
            self._timers[_EXPIRY] = async_track_point_in_utc_time(
                self._hass, self._reword, time
            )

    @callback
    def _reword(self, _: object) -> None:
        self._handle_change(self._turn)
