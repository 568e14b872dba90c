"""What a `page` subentry stores, and the order of a display's pages."""

from collections.abc import Mapping
from enum import StrEnum
import math
from typing import Any, Final

import probatio

from homeassistant.components.light import ATTR_RGB_COLOR
from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.const import (
    CONF_AFTER,
    CONF_ATTRIBUTE,
    CONF_BEFORE,
    CONF_ICON,
    CONF_NAME,
    WEEKDAYS,
)
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import config_validation as cv, entity_registry as er

from ..const import CONF_LIGHT, CONF_RULES, SUBENTRY_PAGE
from ..parts.stored import COLOR, NUMBER, RULE

CONF_BETWEEN: Final = "between"
CONF_CHART: Final = "chart"
CONF_CHART_MAX: Final = "chart_max"
CONF_CHART_MIN: Final = "chart_min"
CONF_CONTENT: Final = "content"
CONF_ENTITY: Final = "entity"
CONF_FORECAST: Final = "forecast"
CONF_FORM: Final = "form"
CONF_FORMAT: Final = "format"
CONF_IMAGE: Final = "image"
CONF_LABEL: Final = "label"
CONF_POSITION: Final = "position"
CONF_PROGRESS: Final = "progress"
CONF_REGISTRY_ID: Final = "registry_id"
CONF_SECONDS: Final = "seconds"
CONF_TEXT: Final = "text"
CONF_VISIBLE: Final = "visible"
CONF_WEEKDAYS: Final = "weekdays"
CONF_WHEN: Final = "when"

MAX_PAGES = 64
MAX_LABEL_LENGTH = 24
MAX_HOURS = 168
MAX_PAGE_SECONDS = 3600


class Subject(StrEnum):
    """What a page shows."""

    ENTITY = "entity"
    TEMPLATE = "template"
    TIME = "time"
    DATE = "date"
    IMAGE = "image"


class When(StrEnum):
    """The part of the day in which a page is shown."""

    ALWAYS = "always"
    DAY = "day"
    NIGHT = "night"


class Outlook(StrEnum):
    """Which weather a page shows."""

    NOW = "now"
    TODAY = "today"
    TOMORROW = "tomorrow"
    HOURLY = "hourly"
    DAILY = "daily"


class Format(StrEnum):
    """What the time or the date is written with."""

    PLAIN = "plain"
    SECONDS = "seconds"
    WEEKDAY = "weekday"
    MONTH = "month"


def pages_of(entry: ConfigEntry, light_key: str) -> list[ConfigSubentry]:
    """Return the pages that forms have made for a display, in their order."""
    pages = (
        x
        for x in entry.subentries.values()
        if x.subentry_type == SUBENTRY_PAGE and x.data.get(CONF_LIGHT) == light_key
    )
    return sorted(pages, key=_stored_position)


def _stored_position(page: ConfigSubentry) -> float:
    position = page.data.get(CONF_POSITION)
    return position if isinstance(position, int | float) else math.inf


def position_of(entry: ConfigEntry, page: ConfigSubentry) -> int:
    """Return a page's place from 1. The stored numbers have gaps after a deletion."""
    return pages_of(entry, page.data[CONF_LIGHT]).index(page) + 1


@callback
def async_make_room(
    hass: HomeAssistant,
    entry: ConfigEntry,
    light_key: str,
    position: int | None,
    own_id: str | None = None,
) -> int:
    """Move a display's other pages to free a position, or the last. Return it."""
    others = [x for x in pages_of(entry, light_key) if x.subentry_id != own_id]
    position = min(position or MAX_PAGES, len(others) + 1)
    for place, page in enumerate(others, 1):
        data = {**page.data, CONF_POSITION: place + (place >= position)}
        hass.config_entries.async_update_subentry(entry, page, data=data)
    return position


def entity_data(hass: HomeAssistant, entity_id: str) -> dict[str, Any]:
    """Return the data by which a page finds its entity, even under another ID."""
    registered = er.async_get(hass).async_get(entity_id)
    known_as = {CONF_REGISTRY_ID: registered.id} if registered else {}
    return {CONF_CONTENT: Subject.ENTITY.value, CONF_ENTITY: entity_id, **known_as}


def current_entity_id(hass: HomeAssistant, data: Mapping[str, Any]) -> str:
    """Return a page's entity by the ID that it has now."""
    registered = er.async_get(hass).entities.get_entry(data.get(CONF_REGISTRY_ID, ""))
    return registered.entity_id if registered else str(data[CONF_ENTITY])


UNTIL: Final = "until"
"""In a page that an action has set, the Unix time at which it expires."""

STORED_PAGE = probatio.Schema(
    {
        CONF_TEXT: str,
        CONF_ICON: str,
        CONF_LABEL: str,
        CONF_WHEN: probatio.In(list(When)),
        CONF_CHART_MIN: NUMBER,
        CONF_CHART_MAX: NUMBER,
        ATTR_RGB_COLOR: probatio.All([cv.byte], probatio.Length(min=3, max=3)),
        CONF_PROGRESS: NUMBER,
        CONF_CHART: [probatio.Any(int, float, None)],
        CONF_SECONDS: NUMBER,
        UNTIL: NUMBER,
    }
)
"""Such a page in the store, which can be damaged."""

STORED_FORM_PAGE = probatio.Schema(
    {
        probatio.Required(CONF_LIGHT): str,
        probatio.Required(CONF_CONTENT): probatio.In(list(Subject)),
        ATTR_RGB_COLOR: COLOR,
        CONF_AFTER: cv.time,
        CONF_ATTRIBUTE: str,
        CONF_BEFORE: cv.time,
        CONF_BETWEEN: bool,
        CONF_CHART: NUMBER,
        CONF_CHART_MAX: NUMBER,
        CONF_CHART_MIN: NUMBER,
        CONF_ENTITY: str,
        CONF_FORECAST: probatio.In(list(Outlook)),
        CONF_FORMAT: probatio.In(list(Format)),
        CONF_ICON: str,
        CONF_IMAGE: str,
        CONF_LABEL: str,
        CONF_NAME: str,
        CONF_POSITION: NUMBER,
        CONF_REGISTRY_ID: str,
        CONF_RULES: [RULE],
        CONF_SECONDS: NUMBER,
        CONF_TEXT: str,
        CONF_VISIBLE: str,
        CONF_WEEKDAYS: [probatio.In(WEEKDAYS)],
        CONF_WHEN: probatio.In(list(When)),
    },
    extra=probatio.ALLOW_EXTRA,
)
"""The types in a `page` subentry. Other damage shows when it runs."""
