"""Saying which of an entry's stored settings cannot be used."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import probatio

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation as cv

from .const import SUBENTRY_DISPLAY, SUBENTRY_INDICATOR, SUBENTRY_LIGHT, SUBENTRY_PAGE
from .entry_data import DATA_SCHEMA, UNREADABLE, check_place
from .hardware import Hardware
from .indicators.config import STORED_INDICATOR
from .leds.errors import InputError
from .leds.parsing import quote
from .leds.settings import Choice, Group, LedList, Number, Setting, Settings
from .night import config as night
from .pages.config import STORED_FORM_PAGE
from .parts.displays import main_display
from .parts.stored import NUMBER
from .parts.subentries import fixture_of, has_own_light

_LONGEST_REASON = 100
_NIGHT_SCHEMA = probatio.Schema(
    {
        night.CONF_LIGHT_SENSOR: str,
        night.CONF_NIGHT_ENTITY: str,
        night.CONF_NIGHT_START: cv.time,
        night.CONF_NIGHT_END: cv.time,
        night.CONF_NIGHT_COLOR: probatio.All(list, [NUMBER]),
        **dict.fromkeys(night.DEFAULTS, NUMBER),
    }
)
# Damage to one of these costs only itself. A light or a display stops its entry.
_SUBENTRY_SCHEMAS = {
    SUBENTRY_INDICATOR: STORED_INDICATOR,
    SUBENTRY_PAGE: STORED_FORM_PAGE,
}


async def async_load_hardware(hass: HomeAssistant, entry: ConfigEntry) -> Hardware:
    """Return an entry's hardware, imported. Raise InputError for damaged data."""
    _check(DATA_SCHEMA, entry.data)
    hardware = Hardware(entry.data)
    with _reading("data"):
        await hardware.async_load(hass)
        check_place(hardware)
    return hardware


async def async_check_hardware(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Raise InputError unless an entry's data and options are enough to drive it."""
    _check_settings(await _async_check_data(hass, entry), entry.options)


async def async_check_layout(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Raise InputError for damage that the options form cannot mend."""
    await _async_check_data(hass, entry)
    _check_lights(entry)


async def async_check_entry(hass: HomeAssistant, entry: ConfigEntry) -> Hardware:
    """Return an entry's hardware, if its night, lights and displays are sound too."""
    await async_check_hardware(hass, entry)
    _check(_NIGHT_SCHEMA, options := night.night_options(entry.options))
    if night.CONF_NIGHT_START in options and night.CONF_NIGHT_END not in options:
        raise _damaged(f"{night.CONF_NIGHT_END}: —")
    _check_lights(entry)
    return Hardware.of(entry)


def is_readable(subentry: ConfigSubentry) -> bool:
    """Return whether a subentry of a sound entry has all its data, of usable types."""
    return not _damaged_fields(subentry)


def readable_data(subentry: ConfigSubentry) -> dict[str, Any]:
    """Return a subentry's data, less the values that are damaged."""
    damaged = _damaged_fields(subentry)
    return {key: x for key, x in subentry.data.items() if key not in damaged}


def readable_options(hardware: Hardware, options: Settings) -> dict[str, Any]:
    """Return an entry's options, less the values that are damaged."""
    damaged = _invalid_keys(_NIGHT_SCHEMA, night.night_options(options))
    readable = _readable_settings(hardware.settings, options)
    return {key: x for key, x in readable.items() if key not in damaged}


async def _async_check_data(hass: HomeAssistant, entry: ConfigEntry) -> Hardware:
    hardware = await async_load_hardware(hass, entry)
    with _reading("data"):
        _ = hardware.layout
    return hardware


def _check_settings(hardware: Hardware, options: Settings) -> None:
    readable = _readable_settings(hardware.settings, options)
    for key, value in options.items():
        if (key, value) not in readable.items():
            raise _damaged(f"{key}: {value!r}")


def _check_lights(entry: ConfigEntry) -> None:
    parts = [
        *entry.get_subentries_of_type(SUBENTRY_DISPLAY),
        *entry.get_subentries_of_type(SUBENTRY_LIGHT),
    ]
    display = main_display(entry)
    hardware = Hardware(entry.data, display.data if display else None)
    # The main display shapes the layout, so it is the first to be blamed.
    for subentry in sorted(parts, key=has_own_light):
        with _reading(subentry.title):
            fixture_of(hardware.layout, entry, subentry)


def _damaged_fields(subentry: ConfigSubentry) -> list[str]:
    schema = _SUBENTRY_SCHEMAS.get(subentry.subentry_type)
    return [] if schema is None else _invalid_keys(schema, subentry.data)


def _damaged(reason: str) -> InputError:
    return InputError("entry_damaged", reason=quote(reason, _LONGEST_REASON))


@contextmanager
def _reading(what: str) -> Iterator[None]:
    """Report whatever goes wrong in the block as damage to one stored thing."""
    try:
        yield
    except UNREADABLE as error:
        raise _damaged(f"{what}: {error!r}") from error


def _check(schema: probatio.Schema, stored: Mapping[str, Any]) -> None:
    if keys := _invalid_keys(schema, stored):
        value = repr(stored[keys[0]]) if keys[0] in stored else "—"
        raise _damaged(f"{keys[0]}: {value}")


def _invalid_keys(schema: probatio.Schema, stored: Mapping[str, Any]) -> list[str]:
    try:
        schema(dict(stored))
    except probatio.MultipleInvalid as invalid:
        return [str(error.path[0]) for error in invalid.errors]
    return []


def _readable_settings(settings: Iterable[Setting], stored: Settings) -> dict[str, Any]:
    readable = dict(stored)
    for setting in (x for x in settings if x.key in stored):
        value = stored[setting.key]
        if not _is_usable(setting, value):
            del readable[setting.key]
        elif isinstance(setting, Group):
            readable[setting.key] = _readable_settings(setting.members, value)
    return readable


def _is_usable(setting: Setting, value: object) -> bool:
    """Go by the type alone, since an earlier release may have had a wider range."""
    match setting:
        case Group():
            return isinstance(value, Mapping)
        case Number(default=default):
            return isinstance(value, int | float) or (value is None and default is None)
        case Choice(codes=codes, former=former):
            return str(value) in former or value in list(codes)
        case LedList():
            return isinstance(value, list | tuple) and all(
                isinstance(x, int) for x in value
            )
    return True
