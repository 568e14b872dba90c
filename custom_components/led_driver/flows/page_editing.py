"""From a stored page back to the answers of its form."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import probatio

from homeassistant.components.light import ATTR_RGB_COLOR
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant

from ..connections.base import Data
from ..pages.config import (
    CONF_CONTENT,
    CONF_ENTITY,
    CONF_FORECAST,
    CONF_FORM,
    CONF_IMAGE,
    CONF_POSITION,
    Outlook,
    Subject,
    current_entity_id,
)
from ..readings.rules import CONF_RULES
from .page_fields import FIELDS, HOURS, USUAL, WEATHER
from .rules import as_typed


def _selectors(form: str) -> dict[str, Any]:
    shown, folded = FIELDS[form]
    return {str(key): x for key, x in (shown | folded | HOURS).items()}


def _is_weather(page: Mapping[str, Any]) -> bool:
    return str(page.get(CONF_ENTITY)).startswith(f"{Platform.WEATHER}.")


def form_of(page: Mapping[str, Any]) -> str:
    """Return the form that a page opens in: for a weather the short one, if it fits."""
    only_in_long = _selectors(Subject.ENTITY).keys() - _selectors(WEATHER).keys()
    if CONF_FORM not in page and _is_weather(page) and only_in_long.isdisjoint(page):
        return WEATHER
    return str(page.get(CONF_CONTENT, Subject.ENTITY))


def stored_answers(hass: HomeAssistant, page: Mapping[str, Any]) -> Data:
    """Return a page as a form has it, but for its position."""
    answers = {k: x for k, x in page.items() if k != CONF_POSITION}
    if CONF_ENTITY in page:
        answers[CONF_ENTITY] = current_entity_id(hass, page)
    if _is_weather(page):
        answers.setdefault(CONF_FORECAST, Outlook.NOW.value)
    if CONF_IMAGE in page:
        answers[CONF_IMAGE] = {
            "media_content_id": page[CONF_IMAGE],
            "media_content_type": "image/*",
        }
    if CONF_RULES in page:
        answers[CONF_RULES] = as_typed(page[CONF_RULES])
    return answers


def suitable_answers(form: str, answers: Data) -> Data:
    """Return the answers that a form accepts. They may be those of another form."""
    suitable = {}
    for key, selector in _selectors(form).items():
        if key in answers:
            with suppress(probatio.Invalid):
                selector(answers[key])
                suitable[key] = answers[key]
    return suitable


def changed_fields(form: str, before: Data, after: Data) -> set[str]:
    """Return the fields of a form whose answers mean something else than before."""
    return {x for x in _selectors(form) if _meaning(before, x) != _meaning(after, x)}


def _meaning(answers: Data, key: str) -> object:
    """Return an answer, or None for any way to leave its field empty."""
    answer = answers.get(key)
    if key == CONF_IMAGE and answer:
        return answer["media_content_id"]
    is_black = key == ATTR_RGB_COLOR and answer == [0, 0, 0]
    return None if is_black or answer in ("", [], USUAL.get(key)) else answer
