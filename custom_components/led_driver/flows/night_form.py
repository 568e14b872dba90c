"""The fields of "Day and night", and what may be typed into them."""

from collections.abc import Mapping
from typing import Any

import probatio

from homeassistant.components.sensor import SensorDeviceClass
from homeassistant.const import (
    ATTR_DEVICE_CLASS,
    ATTR_UNIT_OF_MEASUREMENT,
    LIGHT_LUX,
    STATE_UNAVAILABLE,
    STATE_UNKNOWN,
    Platform,
)
from homeassistant.core import HomeAssistant, State
from homeassistant.helpers import config_validation as cv, entity_registry as er
from homeassistant.helpers.selector import ColorRGBSelector, TimeSelector
from homeassistant.helpers.typing import VolDictType

from ..const import DOMAIN
from ..forms.widgets import (
    FieldError,
    Offered,
    beside,
    clearable,
    number,
    require_numbers,
)
from ..leds.errors import InputError
from ..night.config import (
    BRIGHT_LUX,
    CONF_LIGHT_SENSOR,
    CONF_NIGHT_COLOR,
    CONF_NIGHT_END,
    CONF_NIGHT_ENTITY,
    CONF_NIGHT_START,
    DARK_LUX,
    DEFAULTS,
    NIGHT_BRIGHTNESS,
    NIGHT_SENSOR,
    WAYS,
    has_night,
    night_options,
)
from ..night.ways import MEANS_NIGHT
from ..readings.reading import to_number

_SILENT = STATE_UNAVAILABLE, STATE_UNKNOWN
# What an entity is judged by while it has no value.
_NUMBER_DOMAINS = "sensor", "number", "input_number"
_ON_OFF_DOMAINS = (
    "sun",
    "schedule",
    "binary_sensor",
    "input_boolean",
    "switch",
    "light",
    "fan",
    "calendar",
    "group",
)


def is_light_sensor(state: State) -> bool:
    """Return whether an entity says that it measures illuminance."""
    return state.domain == Platform.SENSOR and (
        state.attributes.get(ATTR_DEVICE_CLASS) == SensorDeviceClass.ILLUMINANCE
        or state.attributes.get(ATTR_UNIT_OF_MEASUREMENT) == LIGHT_LUX
    )


def _is_number(state: State) -> bool:
    if state.state in _SILENT:
        return state.domain in _NUMBER_DOMAINS
    return to_number(state.state) is not None


def _is_on_off(state: State) -> bool:
    if state.state in _SILENT:
        return state.domain in _ON_OFF_DOMAINS
    return state.state in MEANS_NIGHT


def _is_own(hass: HomeAssistant, entity_id: str) -> bool:
    """Return whether it is any entry's night, since two could follow each other."""
    entity = er.async_get(hass).async_get(entity_id)
    return bool(
        entity and entity.platform == DOMAIN and entity.translation_key == NIGHT_SENSOR
    )


def night_fields(
    hass: HomeAssistant, shown: Mapping[str, Any], *, has_color: bool
) -> VolDictType:
    """Return the fields, filled in with some options."""
    states = hass.states.async_all()
    sensors = [x.entity_id for x in states if is_light_sensor(x)]
    switches = [
        x.entity_id for x in states if _is_on_off(x) and not _is_own(hass, x.entity_id)
    ]
    selectors: dict[str, Any] = {
        key: Offered(dict.fromkeys(filter(None, [*offered, shown.get(key)])))
        for key, offered in (
            (CONF_LIGHT_SENSOR, sensors),
            (CONF_NIGHT_ENTITY, switches),
        )
    }
    selectors |= dict.fromkeys((CONF_NIGHT_START, CONF_NIGHT_END), TimeSelector())
    for x in (NIGHT_BRIGHTNESS, DARK_LUX, BRIGHT_LUX):
        selectors[x.key] = number(x.minimum, x.maximum, x.unit)
        if x is NIGHT_BRIGHTNESS and has_color:
            selectors[CONF_NIGHT_COLOR] = ColorRGBSelector()
    fields: VolDictType = {}
    for key, selector in selectors.items():
        if key in DEFAULTS:
            fields[probatio.Required(key, default=shown.get(key, DEFAULTS[key]))] = (
                selector
            )
        else:
            fields[clearable(key, shown.get(key))] = selector
    return fields


def read_night(
    hass: HomeAssistant, typed: Mapping[str, Any], old: Mapping[str, Any]
) -> dict[str, Any]:
    """Return the night's options as they are stored, or say what is wrong."""
    require_numbers(typed)
    new = DEFAULTS | night_options(typed)
    start, end = new.get(CONF_NIGHT_START), new.get(CONF_NIGHT_END)
    if len(ways := [x for x in WAYS if x in new]) > 1:
        raise FieldError(ways[-1], InputError("night_several_ways"))
    if (start is None) != (end is None):
        missing = CONF_NIGHT_END if start else CONF_NIGHT_START
        raise FieldError(missing, InputError("night_hours_incomplete"))
    if start and end:
        if cv.time(start) == cv.time(end):
            raise FieldError(CONF_NIGHT_END, InputError("night_hours_equal"))
        for key in (CONF_NIGHT_START, CONF_NIGHT_END):
            if new[key] != old.get(key):
                new[key] = cv.time(new[key]).isoformat()
    if new[DARK_LUX.key] >= new[BRIGHT_LUX.key]:
        raise FieldError(DARK_LUX.key, InputError("night_lux_order"))
    for key in (CONF_LIGHT_SENSOR, CONF_NIGHT_ENTITY):
        # One that is away just now does not keep other options from being saved.
        if key in new and new[key] != old.get(key):
            with beside(key):
                new[key] = _read_entity(hass, key, new[key])
    # A colour picker cannot be emptied, but it can be set to black.
    if not any(new.get(CONF_NIGHT_COLOR, ())):
        new.pop(CONF_NIGHT_COLOR, None)
    if has_night(new) and not has_night(old):
        return new
    return {k: x for k, x in new.items() if k in old or x != DEFAULTS.get(k)}


def _read_entity(hass: HomeAssistant, key: str, typed: str) -> str:
    entity_id = er.async_resolve_entity_id(er.async_get(hass), typed) or typed
    if _is_own(hass, entity_id):
        raise InputError("night_own_sensor", entity=entity_id)
    if (state := hass.states.get(entity_id)) is None:
        raise InputError("night_entity_unknown", entity=entity_id)
    if key == CONF_LIGHT_SENSOR and not _is_number(state):
        raise InputError("night_not_a_number", entity=entity_id)
    if key == CONF_NIGHT_ENTITY and not _is_on_off(state):
        raise InputError("night_not_on_off", entity=entity_id)
    return entity_id
