"""The weather, now or to come."""

from datetime import date, timedelta
from decimal import Decimal
import logging
from typing import Any, override

from homeassistant.core import CALLBACK_TYPE, callback
from homeassistant.helpers import sun
from homeassistant.helpers.event import async_track_time_interval
from homeassistant.util import dt as dt_util

from ...content.icons import weather_icon
from ...leds.display.numbers import rounded
from ...phrases import phrase
from ...readings.reading import Reading
from ...values.names import WEEKDAY
from ...values.quantities import word_high_and_low
from ...values.wording import Wording
from ..config import CONF_FORECAST, Outlook
from ..day_names import async_day_name
from ..entity import EntitySource, Telling
from ..sheet import Sheet
from ..skipping import Step
from .forecasts import (
    Forecast,
    Period,
    by_day,
    forecast_of,
    kind_for,
    read_periods,
    tonight,
)

_LOGGER = logging.getLogger(__name__)

_COLUMNS, _HOURS_APART = 4, 3
# Columns do not take the colour of the weather that there is now.
_WHITE = 255, 255, 255
# The sun sets without a change of the weather's state.
_LOOK_AGAIN = timedelta(minutes=5)
# Some entities never send a new forecast by themselves.
_ASK_AGAIN = timedelta(minutes=30)


class WeatherSource(EntitySource):
    """Its condition is the icon. A forecast is skipped until it has come."""

    usual_attribute = "temperature"
    is_named = False
    _kind: str | None = None
    _forecast: Forecast | None = None

    @property
    def _outlook(self) -> str:
        return str(self.data.get(CONF_FORECAST, Outlook.NOW))

    @override
    def _subscribe(self, entity: Any) -> CALLBACK_TYPE | None:
        self._kind = kind = kind_for(self._read().state, self._outlook)
        if self._outlook == Outlook.NOW or kind is None:
            return None
        self._forecast = forecast = forecast_of(self.hass, self._entity_id, kind)

        @callback
        def take(sent: list[dict[str, Any]] | None) -> None:
            with self.catch_failure(Step.UPDATE):
                unit = self._read().attributes.get("temperature_unit")
                forecast.take(read_periods(sent or ()), unit)
            self._on_change(self)

        def ask() -> None:
            forecast.asked_at = dt_util.utcnow()
            self._run(CONF_FORECAST, self._async_ask(entity, kind))

        @callback
        def ask_if_due(_: object) -> None:
            if dt_util.utcnow() - forecast.asked_at >= _ASK_AGAIN:
                ask()

        unsubscribe = entity.async_subscribe_forecast(kind, take)
        stop_asking = async_track_time_interval(self.hass, ask_if_due, _LOOK_AGAIN)
        ask()

        def stop() -> None:
            stop_asking()
            unsubscribe()

        return stop

    async def _async_ask(self, entity: Any, kind: str) -> None:
        try:
            await entity.async_update_listeners({kind})
        except Exception as error:
            if self._coming():
                # The last forecast is better than none.
                _LOGGER.warning("%s gave no forecast", self._entity_id, exc_info=True)
            else:
                self.async_fail(Step.UPDATE, error)

    def _coming(self) -> dict[date, Period] | list[Period]:
        """Return the hours or the days that the page is about."""
        periods = self._forecast.periods if self._forecast else []
        now, today = dt_util.utcnow(), dt_util.now().date()
        if self._outlook == Outlook.HOURLY:
            hours: list[Period] = []
            for period in (x for x in periods if x.start > now):
                if not hours or period.start >= hours[-1].start + timedelta(
                    hours=_HOURS_APART
                ):
                    hours.append(period)
            return hours[:_COLUMNS]
        night = tonight(periods, self._kind or "")
        if night and self._outlook == Outlook.TODAY:
            return {today: night}
        starts_tomorrow = self._outlook == Outlook.TOMORROW or night is not None
        first = today + timedelta(days=starts_tomorrow)
        days = by_day(periods, self._kind or "")
        if self._outlook == Outlook.DAILY:
            return {x: days[x] for x in [x for x in days if x >= first][:_COLUMNS]}
        return {first: days[first]} if first in days else {}

    @property
    @override
    def _has_content(self) -> bool:
        return self._outlook == Outlook.NOW or bool(self._coming())

    @override
    async def _async_tell(self, reading: Reading) -> Telling:
        until = dt_util.utcnow() + _LOOK_AGAIN
        if self._outlook == Outlook.NOW or not (coming := self._coming()):
            return (await super()._async_tell(reading))._replace(until=until)
        if isinstance(coming, list):
            sheets = list(map(self._of_hour, coming))
        else:
            sheets = [await self._async_of_day(*x) for x in coming.items()]
        if self._outlook in (Outlook.HOURLY, Outlook.DAILY):
            return Telling(Sheet(columns=tuple(sheets)), until, _WHITE)
        return Telling(sheets[0], until)

    def _of_hour(self, hour: Period) -> Sheet:
        start, is_day = hour.start, hour.is_daytime
        is_day = sun.is_up(self.hass, start) if is_day is None else is_day
        # On digits, the long form would be taken for the clock.
        heading = (f"{start:%H:%M}", f"{start.hour}h")[self.shape.is_digits :]
        if self.shape.twelve_hours:
            number, half = start.hour % 12 or 12, "AP"[start.hour >= 12]
            heading = f"{number}{half}M", f"{number}{half}"
        icon = weather_icon(hour.condition, is_night=not is_day)
        return Sheet(_degrees(hour.high), icon, heading=heading)

    async def _async_of_day(self, day: date, period: Period) -> Sheet:
        heading: tuple[str, ...]
        if period.is_daytime:
            heading = (await async_day_name(self.hass, self.shape, day, WEEKDAY),)
        elif self.shape.is_digits:
            heading = ("nitE",)
        else:
            heading = phrase(self.hass, "common.tonight"), "Tonight"
        high = _degrees(period.high)
        low = None if period.low is None else _degrees(period.low)
        is_column = self._outlook == Outlook.DAILY
        if self.shape.is_digits:
            # Segments have no stroke to set the two apart.
            first, second = Sheet(high, heading=heading), Sheet(low, heading=("Lo",))
            return Sheet(columns=(first, second)) if low and not is_column else first
        if low:
            both = word_high_and_low(high, low).forms
            # In a narrow column, a day is known by its high.
            high = Wording(both + high.forms * is_column)
        icon = weather_icon(period.condition, is_night=not period.is_daytime)
        if self._outlook == Outlook.TODAY and period.is_daytime:
            return Sheet(high, icon, labels=(phrase(self.hass, "common.today"),))
        return Sheet(high, icon, heading=heading)


def _degrees(value: float | None) -> Wording:
    if value is None:
        return Wording(("--",))
    whole = f"{rounded(Decimal(value), 0):zf}"
    return Wording((f"{whole}°", whole))
