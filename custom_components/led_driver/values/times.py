"""Times of day, dates, and moments, which have both."""

from datetime import date, datetime, time, timedelta

from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from ..leds.display.shape import Shape
from .wording import Wording

_DAY = timedelta(days=1)
_HALF_A_YEAR = timedelta(days=182)
# After the Unicode CLDR. The rest write the day first, with slashes.
_YEAR_FIRST = {"af", "eo", "eu", "hu", "ja", "ko", "lt", "sv", "zh"}
_WITH_POINTS = {
    *("bg", "bs", "cs", "da", "de", "et", "fi", "gsw", "he", "hr", "hy", "is", "ka"),
    *("lb", "lv", "mk", "nb", "nn", "pl", "ro", "ru", "sk", "sl", "sq", "sr", "tr"),
    "uk",
}
# English is the language of many who speak another, so there the country decides.
_MONTH_FIRST_IN = {None, "US", "PH", "PR"}
_YEAR_FIRST_IN = {"CA", "CN", "HU", "JP", "KR", "LT", "SE", "TW", "ZA"}


def word_time(shape: Shape, clock: time) -> Wording:
    """Word a time of day, to the minute."""
    if shape.twelve_hours:
        short = f"{clock.hour % 12 or 12}:{clock:%M}"
        half = "AM" if clock.hour < 12 else "PM"
        return Wording.of((f"{short} {half}", short + half, short))
    short = f"{clock.hour}:{clock:%M}"
    return Wording.of([short] if shape.is_digits else [f"{clock:%H:%M}", short])


def word_date(hass: HomeAssistant, day: date) -> Wording:
    """Word a date in the order of Home Assistant's language and country."""
    with_year, without = _date_forms(hass, day)
    return Wording.of(with_year + without, _midnight())


def word_moment(hass: HomeAssistant, shape: Shape, moment: datetime) -> Wording:
    """Word a moment in local time. Near ones keep their time, and others their date."""
    moment, now = dt_util.as_local(moment), dt_util.now()
    times, until = word_time(shape, moment.time()).forms, _midnight()
    if moment.date() == now.date():
        return Wording(times, until)
    with_year, without = _date_forms(hass, moment.date())
    # Without its AM or PM, a time is only worth having where nothing else fits.
    clocks = times if shape.is_digits else times[:1]
    forms = [f"{day} {clock}" for day in with_year + without for clock in clocks]
    # In UTC, since local times compare wrongly in the hour that autumn repeats.
    near_until = dt_util.as_utc(moment) + _DAY
    if now < near_until and moment.date() <= now.date() + _DAY:
        return Wording.of([*forms, *times], min(until, near_until))
    return Wording.of(forms + with_year + without, until)


def _midnight() -> datetime:
    return dt_util.start_of_local_day(dt_util.now().date() + _DAY)


def _date_forms(hass: HomeAssistant, day: date) -> tuple[list[str], list[str]]:
    """Return the forms with the year, and those without if that goes without saying."""
    order, mark = _date_style(hass.config.language, hass.config.country)
    fields = {"y": str(day.year), "m": f"{day.month:02}", "d": f"{day.day:02}"}
    full, short = ([fields[x] for x in y] for y in (order, order.replace("y", "")))
    # Digits have points but no slash. The last point tells a date from a time.
    with_year = [mark.join(full), ".".join(full)]
    without = [mark.join(short)] * (mark != ".") + [".".join(short) + "."]
    today = dt_util.now().date()
    is_near = day.year == today.year or abs(day - today) <= _HALF_A_YEAR
    return with_year, without if is_near else []


def _date_style(language: str, country: str | None) -> tuple[str, str]:
    base = language.partition("-")[0]
    if base in _YEAR_FIRST or (language == "en" and country in _YEAR_FIRST_IN):
        return "ymd", "-"
    if language == "en" and country in _MONTH_FIRST_IN:
        return "mdy", "/"
    if base in ("fy", "nl"):
        return "dmy", "-"
    return "dmy", "." if base in _WITH_POINTS else "/"
