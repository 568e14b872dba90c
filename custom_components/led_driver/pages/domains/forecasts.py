"""Forecasts as days and hours, whichever kinds an entity has."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from typing import Any, NamedTuple

from homeassistant.const import ATTR_SUPPORTED_FEATURES
from homeassistant.core import HomeAssistant, State
from homeassistant.util import dt as dt_util
from homeassistant.util.hass_dict import HassKey

from ...const import DOMAIN
from ...readings.reading import to_number
from ..config import Outlook

# The kinds by their features, and the best one for a day first.
_KINDS = {"daily": 1, "twice_daily": 4, "hourly": 2}
_DAYTIME = range(7, 20)
# A forecast that begins at this hour or later says nothing of the day's high.
_EVENING = 17


class Period(NamedTuple):
    """The weather of an hour, a day or a night."""

    start: datetime
    condition: str | None
    high: float | None
    low: float | None
    is_daytime: bool | None


@dataclass
class Forecast:
    """One kind of an entity's forecast. All pages share it, also across reloads."""

    periods: list[Period] = field(default_factory=list)
    """With those of today that the entity no longer sends, since they have passed."""
    asked_at: datetime = field(default_factory=dt_util.utcnow)
    """When the entity was last asked, or sent one by itself."""
    _made_for: tuple[str | None, str] | None = None

    def take(self, periods: list[Period], unit: str | None) -> None:
        """Take what the entity has sent, and the unit of its temperatures."""
        now = dt_util.now()
        made_for = unit, str(now.tzinfo)
        earlier = self.periods if periods and made_for == self._made_for else []
        self.periods = [
            x
            for x in earlier
            if x.start.date() == now.date()
            and x.start.timestamp() < periods[0].start.timestamp()
        ] + periods
        self.asked_at, self._made_for = dt_util.utcnow(), made_for


_DATA_FORECASTS: HassKey[dict[tuple[str, str], Forecast]] = HassKey(
    f"{DOMAIN}.forecasts"
)


def forecast_of(hass: HomeAssistant, entity_id: str, kind: str) -> Forecast:
    """Return what is known of one kind of an entity's forecast."""
    known = hass.data.setdefault(_DATA_FORECASTS, {})
    return known.setdefault((entity_id, kind), Forecast())


def kind_for(state: State, outlook: str) -> str | None:
    """Return the kind of forecast that serves, if the entity has one."""
    features = state.attributes.get(ATTR_SUPPORTED_FEATURES, 0)
    kinds = ["hourly"] if outlook == Outlook.HOURLY else _KINDS
    return next((x for x in kinds if features & _KINDS[x]), None)


def read_periods(forecast: Iterable[Mapping[str, Any]]) -> list[Period]:
    """Return what can be read of a forecast, in the order of time."""
    periods = []
    for each in forecast:
        with suppress(KeyError, ValueError):
            start = dt_util.as_local(datetime.fromisoformat(str(each["datetime"])))
            high, low = (to_number(each.get(x)) for x in ("temperature", "templow"))
            periods.append(
                Period(start, each.get("condition"), high, low, each.get("is_daytime"))
            )
    return sorted(periods, key=lambda x: x.start.timestamp())


def by_day(periods: Iterable[Period], kind: str) -> dict[date, Period]:
    """Return each day's extremes, and the weather that most of its daylight has."""
    days: dict[date, list[Period]] = defaultdict(list)
    for period in periods:
        utc = dt_util.as_utc(period.start)
        # Some services give a day as its midnight in UTC, wherever the home is.
        is_bare = (
            kind == "daily"
            and (utc.hour, utc.minute) == (0, 0)
            and period.start.hour > 13
        )
        days[utc.date() if is_bare else period.start.date()].append(period)
    return {day: _summed_up(own) for day, own in days.items()}


def tonight(periods: list[Period], kind: str) -> Period | None:
    """Return the weather until the morning, if today's daylight is not known."""
    today = dt_util.now().date()
    first = next((x for x in periods if x.start.date() == today), None)
    if kind == "daily" or first is None or first.start.hour < _EVENING:
        return None
    morning = dt_util.start_of_local_day() + timedelta(days=1, hours=_DAYTIME.start)
    night = [
        x
        for x in periods
        if first.start <= x.start < morning
        and (x.start.date() == today or not x.is_daytime)
    ]
    return _summed_up(night)._replace(is_daytime=False)


def _summed_up(periods: list[Period]) -> Period:
    degrees = [x for each in periods for x in (each.high, each.low) if x is not None]
    lit = [
        x
        for x in periods
        if (x.start.hour in _DAYTIME if x.is_daytime is None else x.is_daytime)
    ]
    ((condition, _),) = Counter(x.condition for x in lit or periods).most_common(1)
    low = min(degrees) if len(degrees) > 1 else None
    return Period(periods[0].start, condition, max(degrees, default=None), low, True)
