"""A calendar's events of today, and its next one."""

from collections.abc import Iterable
from contextlib import suppress
from datetime import date, datetime, timedelta
from typing import Any, NamedTuple, Self, override

from homeassistant.core import CALLBACK_TYPE, callback
from homeassistant.helpers.event import async_track_time_change
from homeassistant.util import dt as dt_util

from ...phrases import phrase
from ...readings.reading import Reading
from ...values.names import WEEKDAY
from ...values.times import word_time
from ...values.wording import Wording
from ..day_names import async_day_name
from ..entity import EntitySource, Telling
from ..sheet import Sheet
from ..skipping import Step

_DAY, _WEEK = timedelta(days=1), timedelta(days=7)


class Appointment(NamedTuple):
    """An event, in local time."""

    title: str
    start: datetime
    end: datetime
    is_all_day: bool

    @classmethod
    def read(cls, title: Any, start: Any, end: Any, is_all_day: Any) -> Self | None:
        """Take an event's fields, unless they are no event."""
        with suppress(TypeError, ValueError):
            first, last = (
                dt_util.as_local(datetime.fromisoformat(x)) for x in (start, end)
            )
            return cls(str(title or ""), first, last, bool(is_all_day))
        return None

    @property
    def is_long(self) -> bool:
        """Return whether it lasts more than a day, as a holiday does."""
        return self.end - self.start > _DAY


def _in_turn(events: Iterable[Appointment]) -> list[Appointment]:
    """Return the events that take turns, with the nearer and shorter ones first.

    Those are today's, and the next one unless today still has an appointment.
    """
    # In UTC, since local times compare wrongly in the hour that autumn repeats.
    now, today = dt_util.utcnow(), dt_util.now().date()

    def order(event: Appointment) -> tuple[bool, date, bool, bool, float, timedelta]:
        has_begun = event.start <= now
        return (
            has_begun and event.is_long,
            max(event.start.date(), today),
            event.is_all_day,
            has_begun,
            max(event.start, now).timestamp(),
            event.end - event.start,
        )

    coming = [x for x in events if x.end > now and x.start.date() < today + _WEEK]
    chosen = [x for x in coming if x.start.date() <= today]
    later = [x for x in coming if x.start.date() > today]
    if later and all(x.is_all_day or x.is_long for x in chosen):
        chosen.append(min(later, key=order))
    return sorted(chosen, key=order)


class CalendarSource(EntitySource):
    """It is skipped while there is none in the next week."""

    is_named = False
    _events: list[Appointment | None] | None = None
    """Those of the week. The state tells of one only, which may hide the next."""

    @callback
    @override
    def async_start(self) -> None:
        self._events = None
        super().async_start()
        stop = async_track_time_change(self.hass, self._begin_day, 0, 0, 0)
        self._listen("midnight", stop)

    @callback
    def _begin_day(self, _: object) -> None:
        self._subscribed = None
        self._handle_state(0)

    @override
    def _subscribe(self, entity: Any) -> CALLBACK_TYPE:
        @callback
        def take(events: list[dict[str, Any]] | None) -> None:
            with self.catch_failure(Step.UPDATE):
                fields = ("summary", "start", "end", "all_day")
                found = [Appointment.read(*map(x.get, fields)) for x in events or ()]
                self._events = None if events is None else found
            self._on_change(self)

        start = dt_util.start_of_local_day()
        week = start, start + _WEEK + _DAY, take
        entity.async_update_single_event_listener(*week)
        stop: CALLBACK_TYPE = entity.async_subscribe_events(*week)
        return stop

    def _shown(self, reading: Reading) -> list[Appointment]:
        events = self._events
        if events is None or not self._subscribed:
            fields = ("message", "start_time", "end_time", "all_day")
            events = [Appointment.read(*map(reading.attributes.get, fields))]
        return _in_turn(filter(None, events))

    @property
    @override
    def _has_content(self) -> bool:
        return bool(self._shown(self._read()))

    @override
    async def _async_tell(self, reading: Reading) -> Telling:
        events = self._shown(reading)
        self.item_count = max(len(events), 1)
        if not events:
            return Telling(Sheet())
        event, now = events[self.item % len(events)], dt_util.utcnow()
        days: tuple[str, ...] = ("",)
        is_timed = not event.is_all_day and event.start > now
        if (day := event.start.date()) > dt_util.now().date():
            days = (await async_day_name(self.hass, self.shape, day, WEEKDAY),)
        elif event.is_all_day:
            days = phrase(self.hass, "common.today"), "Today"
        elif not is_timed:
            days = phrase(self.hass, "common.now"), "Now"
        times = (
            word_time(self.shape, event.start.time()).forms[:2] if is_timed else ("",)
        )
        when = tuple(dict.fromkeys(f"{x} {y}".strip() for x in days for y in times))
        until = event.start if event.start > now else event.end
        if not event.title:
            return Telling(Sheet(Wording(when)), until)
        return Telling(Sheet(Wording((event.title,)), heading=when), until)
