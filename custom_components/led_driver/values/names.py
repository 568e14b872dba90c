"""Weekdays and months in Home Assistant's language."""

from contextlib import suppress
from datetime import date
from functools import lru_cache

from homeassistant.core import HomeAssistant

WEEKDAY, MONTH = "ccc", "LLL"
DAY_AND_MONTH, WEEKDAY_AND_DAY = "MMMd", "Ed"


async def async_name_day(hass: HomeAssistant, day: date, style: str) -> tuple[str, ...]:
    """Return something of a day, and then in English, for fonts that lack a script."""
    country = hass.config.country
    return await hass.async_add_executor_job(
        name_day, hass.config.language, country, day, style
    )


@lru_cache(maxsize=128)
def name_day(
    language: str, country: str | None, day: date, style: str
) -> tuple[str, ...]:
    """Return something of a day in a language, and then in English. This blocks."""
    from babel import Locale, UnknownLocaleError, dates

    def name(locale: Locale) -> str:
        if style in (WEEKDAY, MONTH):
            return dates.format_date(day, style, locale).rstrip(".")
        if style == WEEKDAY_AND_DAY and locale.language == "en":
            # The standard has "24 Thu" for some countries, which nobody says.
            return dates.format_date(day, "ccc d", locale)
        return dates.format_skeleton(style, day, locale=locale)

    names = []
    for tags in ((f"{language}-{country}", language), (f"en-{country}", "en")):
        for tag in tags:
            with suppress(UnknownLocaleError, ValueError):
                names.append(name(Locale.parse(tag, sep="-")))
                break
    return tuple(dict.fromkeys(names))
