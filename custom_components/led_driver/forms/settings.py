"""The fields for a chip's settings, which set-up and the options share."""

from collections.abc import Iterable
from typing import Any

import probatio

from homeassistant.data_entry_flow import section
from homeassistant.helpers.selector import BooleanSelector, TextSelector
from homeassistant.helpers.typing import VolDictType

from ..leds.parsing import format_leds
from ..leds.settings import (
    Choice,
    Device,
    FileName,
    Group,
    LedList,
    Number,
    Setting,
    Settings,
    Switch,
)
from .widgets import choice, clearable, number


def setting_fields(settings: Iterable[Setting], current: Settings) -> VolDictType:
    """Return a field for each setting, which starts with its current value."""
    fields: VolDictType = {}
    for setting in settings:
        key, value = setting.key, current[setting.key]
        marker: probatio.Marker = probatio.Required(key, default=value)
        selector: Any
        match setting:
            case Number(_, default, low, high, unit, whole):
                selector = number(low, high, unit, whole=whole)
                if default is None:
                    marker = clearable(key, value)
            case Choice():
                selector = choice(key, setting.codes)
            case Switch():
                selector = BooleanSelector()
            case LedList():
                marker, selector = clearable(key, format_leds(value)), TextSelector()
            case FileName():
                marker, selector = clearable(key, value), TextSelector()
            case Device():
                selector = TextSelector()
            case Group(_, members):
                inner = probatio.Schema(
                    setting_fields(members, value), extra=probatio.REMOVE_EXTRA
                )
                shown = {member.key: value[member.key] for member in members}
                marker = probatio.Required(key, default=shown)
                selector = section(inner, {"collapsed": True})
        fields[marker] = selector
    return fields
