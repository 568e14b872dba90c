"""Telling what kind of value an entity has, and wording it as that."""

from contextlib import suppress
from datetime import date, datetime, time
from decimal import Decimal
import math
import re

from homeassistant.const import (
    ATTR_DEVICE_CLASS,
    ATTR_UNIT_OF_MEASUREMENT,
    STATE_UNAVAILABLE,
    STATE_UNKNOWN,
)
from homeassistant.core import HomeAssistant, State
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.translation import (
    async_translate_state,
    async_translate_state_attr,
)

from ..leds.display.fonts import LARGE
from ..leds.display.shape import Shape
from . import quantities
from .durations import read_timer, word_countdown
from .times import word_date, word_moment, word_time
from .wording import Wording

_NO_VALUE = Wording(("--",))
# Their state is text, whatever it looks like.
_TEXT_DOMAINS = ("input_select", "input_text", "select", "text")
_TIME_DOMAINS = ("input_datetime", "time")
_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_MOMENT = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d.*")
_CODE = re.compile(r"0\d+")


def word_entity(
    hass: HomeAssistant, shape: Shape, state: State, attribute: str | None, text: str
) -> Wording:
    """Word `text`, which is an entity's state or else one of its attributes."""
    if text in (STATE_UNAVAILABLE, STATE_UNKNOWN):
        return _NO_VALUE
    is_text = not attribute and (
        state.domain in _TEXT_DOMAINS
        or state.attributes.get(ATTR_DEVICE_CLASS) == "enum"
    )
    if not is_text and (
        wording := _as_timer(state, attribute)
        or _as_time(hass, shape, state, text)
        or _as_number(hass, state, attribute, text)
    ):
        return wording
    label = label_of(hass, state, attribute, text)
    # Better the state in English than its translation in boxes.
    has_font = shape.font and not shape.is_digits
    is_written = has_font or LARGE.can_write(label) or not LARGE.can_write(text)
    return Wording((label if is_written else text,))


def label_of(
    hass: HomeAssistant, state: State, attribute: str | None, text: str
) -> str:
    """Return what a dashboard calls a value, such as `Open` for `on`."""
    entry = er.async_get(hass).async_get(state.entity_id)
    source = (
        state.domain,
        entry.platform if entry else None,
        entry.translation_key if entry else None,
        state.attributes.get(ATTR_DEVICE_CLASS),
    )
    if not attribute:
        return async_translate_state(hass, text, *source)
    value = state.attributes.get(attribute)
    items = value if isinstance(value, list | tuple) else [text]
    return ", ".join(
        async_translate_state_attr(hass, str(x), *source, attribute) for x in items
    )


def _as_timer(state: State, attribute: str | None) -> Wording | None:
    if state.domain != "timer":
        return None
    timer = read_timer(state)
    if attribute == "duration":
        return word_countdown(timer.total)
    if attribute in (None, "remaining") and (timer.end or state.state == "paused"):
        return word_countdown(timer.left, timer.end)
    return None


def _as_time(
    hass: HomeAssistant, shape: Shape, state: State, text: str
) -> Wording | None:
    """Go by the look of it: buttons, scenes and attributes have no class that tells."""
    with suppress(OverflowError, ValueError):
        if _MOMENT.fullmatch(text):
            return word_moment(hass, shape, datetime.fromisoformat(text))
        if _DATE.fullmatch(text):
            return word_date(hass, date.fromisoformat(text))
        if state.domain in _TIME_DOMAINS and ":" in text:
            return word_time(shape, time.fromisoformat(text))
    return None


def _as_number(
    hass: HomeAssistant, state: State, attribute: str | None, text: str
) -> Wording | None:
    try:
        value = Decimal(text)
        if not math.isfinite(value):
            return None
    except ArithmeticError, ValueError:
        return None
    has_unit = not attribute and state.attributes.get(ATTR_UNIT_OF_MEASUREMENT)
    if _CODE.fullmatch(text) and not has_unit:
        return None
    if attribute:
        return quantities.of_attribute(hass, state, attribute, value).wording()
    return quantities.of_state(hass, state, value).wording()
