"""The style `text`: entities take turns on a display, written as on a dashboard."""

import asyncio
from contextlib import suppress
from datetime import datetime
from itertools import product
from typing import override

from homeassistant.components.sensor import async_rounded_state
from homeassistant.const import PERCENTAGE
from homeassistant.core import HomeAssistant, State, callback
from homeassistant.helpers.event import async_call_later
from homeassistant.util import dt as dt_util

from ..home.content import draw_text, needed_font
from ..home.icons import async_icon_of, find_outline
from ..leds.display.fonts import LARGE, SMALL, Font
from ..leds.display.shape import Shape
from ..leds.display.text import MAX_TEXT_LENGTH
from ..leds.effects.content import Text
from ..leds.errors import InputError
from ..leds.indication import Slot
from ..leds.layout import Fixture
from .indicator import Indicator
from .reading import Reading

_NO_VALUE = "--"
_PERCENTAGES = ("battery_level", "humidity", "percentage", "position")
_TURN = -1
"""Among the timers of the entities, the one that ends a turn."""


class TextIndicator(Indicator):
    """A line that scrolls is left to pass by before it is brought up to date."""

    _turn = 0
    _task: asyncio.Task[None] | None = None
    _is_stale = False
    _drawn: tuple[tuple[str, str | None], Text] | None = None

    @override
    def _take_slots(self, fixture: Fixture, count: int) -> list[Slot]:
        assert fixture.shape is not None
        self._shape = fixture.shape
        return [self._panel.add_slot(fixture)] * count

    @property
    @override
    def lit(self) -> list[str]:
        return super().lit[self._turn :][:1]

    @override
    def _show(self, place: int) -> None:
        shown = self._slots[0].shown
        is_passing = shown and self._drawn and self._drawn[1].scrolls(self._shape)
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
        while self._is_stale:
            self._is_stale = False
            turn = self._turn
            text = await self._async_draw(self._read(turn))
            if not self._is_running:
                return
            look = self._look(turn)
            before = self._slots[0].shown
            self._panel.indicate(self._slots[0], look and look._replace(content=text))
            scrolls = text.scrolls(self._shape)
            is_new = not before or before.content is not text
            if (self.is_muted or (scrolls and is_new)) and _TURN in self._timers:
                self._timers.pop(_TURN)()
            has_turns = scrolls or len(self._slots) > 1
            if has_turns and not self.is_muted and _TURN not in self._timers:
                seconds = text.cycle_seconds(self._shape)
                self._timers[_TURN] = async_call_later(
                    self._hass, seconds, self._end_turn
                )

    async def _async_draw(self, reading: Reading) -> Text:
        icon = await async_icon_of(self._hass, reading.state)
        line = _written(self._hass, reading, self._shape)[:MAX_TEXT_LENGTH]
        # Better the state in English than its translation in boxes.
        if line == reading.label and not (self._shape.font or LARGE.can_write(line)):
            line = reading.text[:MAX_TEXT_LENGTH]
        wanted = line, icon
        if self._drawn is None or self._drawn[0] != wanted:
            run = self._hass.async_add_executor_job
            self._drawn = wanted, await run(_draw, self._hass, self._shape, *wanted)
        return self._drawn[1]


def _written(hass: HomeAssistant, reading: Reading, shape: Shape) -> str:
    if not reading.is_known:
        return _NO_VALUE
    if reading.device_class == "timestamp" and (
        time := dt_util.parse_datetime(reading.text)
    ):
        return _written_time(dt_util.as_local(time), shape)
    if reading.number is None:
        return reading.label
    if reading.attribute:
        return _with_unit(f"{reading.number:.12g}", _unit_of_attribute(hass, reading))
    entity_id = reading.state.entity_id
    number = async_rounded_state(hass, entity_id, State(entity_id, reading.text))
    step = reading.attributes.get("step")
    if reading.state.domain != "sensor" and step and step == int(step):
        number = number.removesuffix(".0")
    return _with_unit(number, reading.unit or "")


def _written_time(time: datetime, shape: Shape) -> str:
    day = "" if time.date() == dt_util.now().date() else f"{time:%Y-%m-%d} "
    if not shape.twelve_hours:
        return f"{day}{time:%H:%M}"
    # Segments cannot make an M.
    half = "" if shape.is_digits else " AM" if time.hour < 12 else " PM"
    return f"{day}{time.hour % 12 or 12}:{time:%M}{half}"


def _with_unit(number: str, unit: str) -> str:
    return f"{number}{unit}" if unit[:1] in "°%" else f"{number} {unit}"


def _unit_of_attribute(hass: HomeAssistant, reading: Reading) -> str:
    name = str(reading.attribute)
    if unit := reading.attributes.get(f"{name}_unit"):
        return str(unit)
    if name.endswith("temperature"):
        return hass.config.units.temperature_unit
    return PERCENTAGE if name.endswith(_PERCENTAGES) else ""


def _draw(hass: HomeAssistant, shape: Shape, line: str, icon: str | None) -> Text:
    """Return the line standing still if it can, in the small font if need be."""
    known = None
    with suppress(InputError):
        known = icon if icon and find_outline(icon) else None
    fonts: list[Font | None] = [None, SMALL]
    # If the font's file has gone, boxes are all that is left.
    with suppress(InputError):
        if own := needed_font(hass, shape, line):
            own.render(line, shape.height)
            fonts = [own]
    forms = product(dict.fromkeys((known, None)), fonts)
    texts = (draw_text(shape, line, *form) for form in forms)
    if not (first := next(texts)).scrolls(shape):
        return first
    return next((text for text in texts if not text.scrolls(shape)), first)
