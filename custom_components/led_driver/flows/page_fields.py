"""The fields of each kind of page, and reading them."""

from datetime import time

import probatio

from homeassistant.components.light import ATTR_RGB_COLOR
from homeassistant.const import (
    CONF_AFTER,
    CONF_ATTRIBUTE,
    CONF_BEFORE,
    CONF_ICON,
    CONF_NAME,
    WEEKDAYS,
    Platform,
)
from homeassistant.core import Context, HomeAssistant
from homeassistant.helpers import config_validation as cv, entity_registry as er
from homeassistant.helpers.selector import (
    BooleanSelector,
    ColorRGBSelector,
    EntitySelector,
    EntitySelectorConfig,
    IconSelector,
    MediaSelector,
    MediaSelectorConfig,
    SelectSelector,
    SelectSelectorConfig,
    TemplateSelector,
    TextSelector,
    TimeSelector,
)
from homeassistant.helpers.typing import VolDictType

from ..connections.base import Data
from ..content.icons import async_load_icon
from ..forms.widgets import choice, number
from ..leds.errors import InputError
from ..leds.layout import Fixture
from ..leds.parsing import quote
from ..pages.checks import check_range, read_label
from ..pages.conditions import read_condition
from ..pages.config import (
    CONF_BETWEEN,
    CONF_CHART,
    CONF_CHART_MAX,
    CONF_CHART_MIN,
    CONF_ENTITY,
    CONF_FORECAST,
    CONF_FORMAT,
    CONF_IMAGE,
    CONF_LABEL,
    CONF_POSITION,
    CONF_SECONDS,
    CONF_TEXT,
    CONF_VISIBLE,
    CONF_WEEKDAYS,
    CONF_WHEN,
    MAX_HOURS,
    MAX_PAGE_SECONDS,
    MAX_PAGES,
    Format,
    Outlook,
    Subject,
    When,
    entity_data,
)
from ..pages.domains import DOMAINS
from ..pages.domains.forecasts import kind_for
from ..pages.entity import EntitySource
from ..pages.subjects import async_load_frames
from ..readings.reading import Reading, to_number
from ..readings.rules import CONF_RULES, endless_effects
from .attributes import read_attribute
from .rules import RULES, read_rules
from .subentry import read_name

WEATHER = "weather"
"""A short form for an entity that is a weather."""

_Optional, _Required = probatio.Optional, probatio.Required
_LOOK: VolDictType = {
    _Optional(CONF_ICON): IconSelector(),
    _Optional(ATTR_RGB_COLOR): ColorRGBSelector(),
}
_LABEL: VolDictType = {_Optional(CONF_LABEL): TextSelector()}
_TURN: VolDictType = {
    _Optional(CONF_NAME): TextSelector(),
    _Optional(CONF_SECONDS): number(1, MAX_PAGE_SECONDS, "s"),
    _Optional(CONF_POSITION): number(1, MAX_PAGES, whole=True),
    _Optional(CONF_BETWEEN): BooleanSelector(),
    _Optional(CONF_VISIBLE): TemplateSelector(),
}
HOURS: VolDictType = {
    _Optional(CONF_WHEN): choice(CONF_WHEN, When),
    _Optional(CONF_AFTER): TimeSelector(),
    _Optional(CONF_BEFORE): TimeSelector(),
    _Optional(CONF_WEEKDAYS): SelectSelector(
        SelectSelectorConfig(
            options=WEEKDAYS, multiple=True, translation_key=CONF_WEEKDAYS
        )
    ),
}
_LIMIT = number()
_OUTLOOKS = choice(CONF_FORECAST, Outlook)
_IMAGE = MediaSelectorConfig(accept=["image/*", "application/vnd.apple.mpegurl"])


def _formats(key: str, *more: Format) -> VolDictType:
    usual = Format.PLAIN.value
    return {_Required(CONF_FORMAT, default=usual): choice(key, (usual, *more))}


# Those in plain sight, and those folded away, so that the preview is in sight too.
FIELDS: dict[str, tuple[VolDictType, VolDictType]] = {
    Subject.ENTITY: (
        {
            _Required(CONF_ENTITY): EntitySelector(),
            **_LABEL,
            _Optional(CONF_CHART): number(0.1, MAX_HOURS, "h"),
        },
        {
            _Optional(CONF_ATTRIBUTE): TextSelector(),
            _Optional(CONF_FORECAST): _OUTLOOKS,
            _Optional(CONF_CHART_MIN): _LIMIT,
            _Optional(CONF_CHART_MAX): _LIMIT,
            **_LOOK,
            _Optional(CONF_RULES): RULES,
            **_TURN,
        },
    ),
    WEATHER: (
        {
            _Required(CONF_ENTITY): EntitySelector(
                EntitySelectorConfig(domain=Platform.WEATHER)
            ),
            _Required(CONF_FORECAST, default=Outlook.TOMORROW.value): _OUTLOOKS,
        },
        _TURN,
    ),
    Subject.TEMPLATE: (
        {_Required(CONF_TEXT): TemplateSelector(), **_LOOK},
        _LABEL | _TURN,
    ),
    Subject.TIME: (
        _formats("time_format", Format.SECONDS, Format.WEEKDAY) | _LOOK,
        _LABEL | _TURN,
    ),
    Subject.DATE: (
        _formats("date_format", Format.WEEKDAY, Format.MONTH) | _LOOK,
        _LABEL | _TURN,
    ),
    Subject.IMAGE: ({_Required(CONF_IMAGE): MediaSelector(_IMAGE)}, _TURN),
}
# What each of these fields means when it is not stored.
USUAL = {
    CONF_BETWEEN: False,
    CONF_FORECAST: Outlook.NOW,
    CONF_FORMAT: Format.PLAIN,
    CONF_WHEN: When.ALWAYS,
}


async def async_read_page(
    hass: HomeAssistant, content: str, typed: Data, fixture: Fixture, context: Context
) -> Data:
    """Return what is stored of a form's answers."""
    shape = fixture.shape
    assert shape is not None
    data = _read_texts(hass, typed) | _read_hours(typed)
    data |= {k: typed[k] for k, usual in USUAL.items() if typed.get(k, usual) != usual}
    numbers = CONF_CHART, CONF_CHART_MIN, CONF_CHART_MAX, CONF_SECONDS
    data |= {x: typed[x] for x in numbers if x in typed}
    check_range(data)
    # The picker starts at black, and cannot be emptied again.
    if any(color := typed.get(ATTR_RGB_COLOR, ())):
        data[ATTR_RGB_COLOR] = list(map(int, color))
    if content == Subject.TEMPLATE and CONF_TEXT not in data:
        raise InputError("field_empty", field=CONF_TEXT)
    if CONF_ENTITY in typed:
        data |= _read_entity(hass, typed, fixture)
    if CONF_ICON in data:
        await async_load_icon(hass, data[CONF_ICON], shape, context)
    if CONF_IMAGE in typed:
        if shape.is_digits:
            raise InputError("image_on_digits")
        data[CONF_IMAGE] = typed[CONF_IMAGE]["media_content_id"].strip()
        await async_load_frames(hass, data[CONF_IMAGE], shape, context)
    return data


def _read_texts(hass: HomeAssistant, typed: Data) -> Data:
    keys = CONF_TEXT, CONF_VISIBLE, CONF_ICON, CONF_NAME, CONF_LABEL
    data = {x: text for x in keys if (text := typed.get(x, "").strip())}
    if CONF_VISIBLE in data:
        data[CONF_VISIBLE] = read_condition(hass, data[CONF_VISIBLE])
    readers = {CONF_NAME: read_name, CONF_LABEL: read_label}
    return data | {k: read(data[k]) for k, read in readers.items() if k in data}


def _read_hours(typed: Data) -> Data:
    times: dict[str, time] = {
        x: cv.time(typed[x]) for x in (CONF_AFTER, CONF_BEFORE) if typed.get(x)
    }
    if len(times) == 2 and times[CONF_AFTER] == times[CONF_BEFORE]:
        raise InputError("hours_empty")
    data: Data = {key: x.isoformat() for key, x in times.items()}
    if days := [x for x in WEEKDAYS if x in typed.get(CONF_WEEKDAYS, ())]:
        data[CONF_WEEKDAYS] = days
    return data


def _read_entity(hass: HomeAssistant, typed: Data, fixture: Fixture) -> Data:
    registry = er.async_get(hass)
    entity_id = (
        er.async_resolve_entity_id(registry, typed[CONF_ENTITY]) or typed[CONF_ENTITY]
    )
    data = entity_data(hass, entity_id) | read_attribute(hass, typed, [entity_id])
    is_weather = entity_id.startswith(f"{Platform.WEATHER}.")
    state, outlook = hass.states.get(entity_id), typed.get(CONF_FORECAST, Outlook.NOW)
    if is_weather and data.get(CONF_ATTRIBUTE) == CONF_FORECAST:
        raise InputError("forecast_is_a_field")
    if outlook != Outlook.NOW:
        if not is_weather or CONF_ATTRIBUTE in data:
            raise InputError("forecast_needs_weather")
        if state and not kind_for(state, Outlook.DAILY):
            raise InputError("no_forecast")
        if state and not kind_for(state, outlook):
            raise InputError("no_hourly_forecast")
    if CONF_CHART in typed:
        _require_number(hass, data)
    if rules := read_rules(typed.get(CONF_RULES, []), endless_effects(fixture)):
        data[CONF_RULES] = rules
    return data


def _require_number(hass: HomeAssistant, data: Data) -> None:
    """Refuse a chart of words. A value that is missing just now may yet come."""
    source = DOMAINS.get(data[CONF_ENTITY].partition(".")[0], EntitySource)
    attribute = data.get(CONF_ATTRIBUTE, source.usual_attribute)
    reading = Reading(hass, data[CONF_ENTITY], attribute)
    if reading.is_known and reading.text and to_number(reading.text) is None:
        raise InputError("chart_needs_number", value=quote(reading.text))
