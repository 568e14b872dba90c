"""Validators for the fields of actions. They raise errors that can be translated."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from datetime import timedelta
import math
import re
from typing import Any

import probatio

from homeassistant.helpers import config_validation as cv
from homeassistant.util.color import color_name_to_rgb, color_temperature_to_rgb

from ..const import MAX_NAME_LENGTH
from ..errors import translated
from ..leds.color import FULL, AnyColor, Color, Temperature, to_color
from ..leds.display.charts import MAX_POINTS
from ..leds.display.text import MAX_TEXT_LENGTH
from ..leds.errors import InputError
from ..leds.layout import MAX_PIXELS
from ..leds.lights.commands import End
from ..leds.paints.palettes import MAX_COLORS
from ..leds.parsing import Selection, parse_name, parse_number, quote, tidy
from .effect_names import effect_name

MAX_SECONDS = 30 * 24 * 3600
MAX_LISTS_LENGTH = 65_536
"""The characters in all the LED lists of one action."""

_LARGEST_POINT = 10**15
_GAPS = ("", "none", "null", "nan", "unknown", "unavailable")
_TIME_UNITS = {"ms": 0.001, "s": 1, "sec": 1, "seconds": 1, "min": 60, "h": 3600}


def number(
    field: str, low: float, high: float, *, unit: str = ""
) -> Callable[[Any], float]:
    """Return a validator of a number in a range."""

    @translated()
    def validate(value: Any) -> float:
        if not low <= (result := parse_number(value, {unit: 1})) <= high:
            raise InputError(
                "number_out_of_range",
                field=field,
                value=quote(str(value)),
                low=low,
                high=high,
            )
        return result

    return validate


def whole(field: str, low: int, high: int) -> Callable[[Any], int]:
    """Return a validator that rounds, since templates often give fractions."""
    validate = number(field, low, high)
    return lambda value: round(validate(value))


def cycles(limit: int) -> Callable[[Any], int]:
    """Return a validator of a count in which a fraction never becomes endless."""
    validate = number("cycles", 0, limit)
    return lambda value: math.ceil(validate(value))


def seconds(field: str) -> Callable[[Any], float]:
    """Return a validator of `1.5`, `500 ms`, `0:01:30` or a mapping of units."""

    @translated()
    def validate(value: Any) -> float:
        result = parse_number(value, _TIME_UNITS)
        if isinstance(value, (dict, timedelta)) or ":" in str(value):
            with suppress(probatio.Invalid, OverflowError):
                result = cv.time_period(value).total_seconds()
        if result < 0:
            raise InputError("negative_time", field=field, value=quote(str(value)))
        if not result <= MAX_SECONDS:
            raise InputError(
                "time_unusable", field=field, value=quote(str(value)), limit=MAX_SECONDS
            )
        return result

    return validate


@translated()
def color(value: Any) -> Color:
    """Read `[255, 0, 0]`, `255, 0, 0`, `#ff0000` or `red`."""
    return to_color(read_color(value, 3))


def rgb(value: Any) -> AnyColor:
    """Read a colour, and leave it to each light whether a white LED takes a share."""
    return color(value)[:3]


@translated()
def rgbw(value: Any) -> Color:
    """Read `[255, 0, 0, 128]` or `#ff000080`."""
    return to_color(read_color(value, 4))


def read_color(value: Any, width: int) -> list[int]:
    """Return so many channels, or raise InputError."""
    parts = value
    if not isinstance(value, (list, tuple)):
        text = tidy(str(value)).casefold()
        if match := re.fullmatch(rf"#?([0-9a-f]{{{2 * width}}})", text):
            return list(bytes.fromhex(match[1]))
        with suppress(ValueError):
            return list(color_name_to_rgb(text))
        parts = re.split(r"[ ,;'\"]+", re.sub(r"^rgbw?", "", text).strip("[]()'\" "))
    elif len(value) == 1:
        return read_color(str(value[0]), width)
    with suppress(ValueError, TypeError, OverflowError):
        if len(parts) == width and all(0 <= float(part) <= FULL for part in parts):
            return [round(float(part)) for part in parts]
    if width == 4:
        raise InputError("rgbw_unreadable", value=quote(tidy(str(value))))
    raise InputError("color_unreadable", value=quote(tidy(str(value))))


def temperature(kelvin: float) -> Temperature:
    """Return the white of a colour temperature."""
    channels = [round(channel) for channel in color_temperature_to_rgb(kelvin)]
    return Temperature(round(kelvin), to_color(channels))


def kelvin(value: Any) -> Temperature:
    """Read `2700` or `2700 K`."""
    return temperature(number("color_temp_kelvin", 1000, 40_000, unit="k")(value))


@translated()
def name(value: Any) -> str:
    """Read the name of an effect or an alert. YAML turns `off` and `on` into bools."""
    if isinstance(value, bool):
        return "on" if value else "off"
    text = parse_name(str(value))
    if len(text) > MAX_NAME_LENGTH:
        raise InputError("text_too_long", limit=MAX_NAME_LENGTH)
    return text


def effect(value: Any) -> str:
    """Read an effect's name, or its label in any of the integration's languages."""
    return effect_name(name(value))


def alert_id(value: Any) -> str | None:
    """Read an alert's ID, which is none if it is empty."""
    return None if value is None else name(value) or None


@translated()
def page_id(value: Any) -> str:
    """Read a page's ID."""
    if not (text := alert_id(value)):
        raise InputError("field_empty", field="page_id")
    return text


@translated()
def own_name(value: Any) -> str:
    """Read a name that is listed as it was typed."""
    if value is None or not name(value):
        raise InputError("field_empty", field="name")
    return name(value) if isinstance(value, bool) else " ".join(str(value).split())


def point(field: str) -> Callable[[Any], float]:
    """Return a validator of a value that a chart can have."""
    return number(field, -_LARGEST_POINT, _LARGEST_POINT)


@translated()
def points(value: Any) -> list[float | None]:
    """Read a chart's numbers: a list, or text such as `1, 2.5, -3`, with any gaps."""
    if isinstance(value, str):
        text = tidy(value).strip("[]() ")
        value = re.split(r" ?; ?" if ";" in text else r" ?, ?| ", text) if text else []
    if len(items := cv.ensure_list(value)) > MAX_POINTS:
        raise InputError(
            "list_length", field="chart", count=len(items), limit=MAX_POINTS
        )
    read = point("chart")
    return [
        None if str(x).strip("'\" ").casefold() in _GAPS else read(x) for x in items
    ]


@translated()
def end(value: Any) -> End:
    """Read how an effect leaves the light."""
    if (text := name(value)) not in End:
        raise InputError("unknown_end", value=quote(text))
    return End(text)


def one_of[T: str](field: str, options: Iterable[T]) -> Callable[[Any], T]:
    """Return a validator of a name from a list."""
    known = {str(option): option for option in options}

    @translated()
    def validate(value: Any) -> T:
        if (option := known.get(name(value))) is None:
            raise InputError(
                "unknown_option",
                field=field,
                value=quote(str(value)),
                options=", ".join(known),
            )
        return option

    return validate


@translated()
def text(value: Any) -> str:
    """Read text to show. A template may have made a number of it."""
    if len(line := "" if value is None else str(value)) > MAX_TEXT_LENGTH:
        raise InputError("text_too_long", limit=MAX_TEXT_LENGTH)
    return line.strip()


def media(value: Any) -> str:
    """Read the media picker's value, or a path."""
    return text(value.get("media_content_id") if isinstance(value, dict) else value)


def colors(value: Any) -> tuple[AnyColor, ...]:
    """Read a list of colours, or text such as `red, #00ff00`."""
    if isinstance(value, str):
        value = re.findall(
            r"(?:rgb)?[\[(][^\[\]()]*[\])]|[^,;\[\]\s][^,;\[\]]*", text(value)
        )
    items = cv.ensure_list(value)
    if len(items) == 3 and all(
        str(item).strip().isdigit() and len(str(item)) < 6 for item in items
    ):
        items = [items]
    return tuple(map(rgb, some("colors", MAX_COLORS)(items)))


def _list_text(value: Any) -> str:
    return ",".join(map(str, value)) if isinstance(value, list) else str(value)


@translated()
def selection(value: Any) -> Selection:
    """Read a number, a list, ranges, groups or pin names."""
    return Selection(_list_text(value))


@translated()
def leds(value: Any) -> tuple[int, ...]:
    """Read a number, a list or ranges."""
    return selection(value).leds(MAX_PIXELS)


@translated()
def short_lists(items: list[Any]) -> list[Any]:
    """Refuse items whose LED lists are too long together, before they are read."""
    length = 0
    for item in items:
        length += len(_list_text(item.get("leds"))) if isinstance(item, dict) else 0
        if length > MAX_LISTS_LENGTH:
            raise InputError("text_too_long", limit=MAX_LISTS_LENGTH)
    return items


def some(field: str, limit: int) -> Callable[[Any], list[Any]]:
    """Return a validator of a list's length, to run before its items are read."""

    @translated()
    def validate(value: Any) -> list[Any]:
        items = cv.ensure_list(value)
        if not 1 <= len(items) <= limit:
            raise InputError("list_length", field=field, count=len(items), limit=limit)
        return items

    return validate
