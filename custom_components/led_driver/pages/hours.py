"""The hours and the weekdays in which a page is shown."""

from collections.abc import Mapping
from datetime import datetime, time, timedelta, timezone
from typing import Any, NamedTuple, Self

from homeassistant.const import CONF_AFTER, CONF_BEFORE, WEEKDAYS

from .config import CONF_WEEKDAYS

_DAY = timedelta(days=1)
# Clocks go forward or back on a full or a half hour of UTC.
_HALF_HOUR_SECONDS = 1800


class Hours(NamedTuple):
    """Hours that run past midnight belong to the day on which they began."""

    after: time
    before: time
    weekdays: frozenset[int]

    @classmethod
    def of(cls, data: Mapping[str, Any]) -> Self | None:
        """Return those of a page, unless it is shown at any time."""
        if data.keys().isdisjoint((CONF_AFTER, CONF_BEFORE, CONF_WEEKDAYS)):
            return None
        after, before = (
            time.fromisoformat(data.get(x, "00:00")) for x in (CONF_AFTER, CONF_BEFORE)
        )
        days = data.get(CONF_WEEKDAYS, WEEKDAYS)
        return cls(after, before, frozenset(map(WEEKDAYS.index, days)))

    def include(self, now: datetime) -> bool:
        """Return whether a local time is within them."""
        has_begun, has_ended = now.time() >= self.after, now.time() >= self.before
        if self.after < self.before:
            return has_begun and not has_ended and now.weekday() in self.weekdays
        began = now if has_begun else now - _DAY
        return (has_begun or not has_ended) and began.weekday() in self.weekdays

    def next_change(self, now: datetime) -> datetime:
        """Return when they may next begin or end. It is always later than now."""
        # With a fixed offset, no time of day is repeated or left out.
        zone = timezone(now.utcoffset() or timedelta())
        days = now.date(), now.date() + _DAY
        edges = (datetime.combine(x, y, zone) for x in days for y in self[:2])
        half_hour = (now.timestamp() // _HALF_HOUR_SECONDS + 1) * _HALF_HOUR_SECONDS
        offset_lasts = datetime.fromtimestamp(half_hour, zone)
        return min(x for x in (*edges, offset_lasts) if x > now)
