"""Saying which of an entry's stored settings cannot be used."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import probatio

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation as cv

from .const import SUBENTRY_DISPLAY, SUBENTRY_LIGHT
from .entry_data import DATA_SCHEMA, UNREADABLE, read_place
from .hardware import Hardware
from .leds.errors import InputError
from .leds.parsing import quote
from .leds.settings import Choice, Group, LedList, Number, Setting
from .night import config as night
from .parts.subentries import fixture_of, has_own_light

_LONGEST_REASON = 100
_NUMBER = probatio.Any(int, float)
_NIGHT_SCHEMA = probatio.Schema(
    {
        night.CONF_LIGHT_SENSOR: str,
        night.CONF_NIGHT_ENTITY: str,
        night.CONF_NIGHT_START: cv.time,
        night.CONF_NIGHT_END: cv.time,
        night.CONF_NIGHT_COLOR: probatio.All(list, [_NUMBER]),
        **dict.fromkeys(night.DEFAULTS, _NUMBER),
    }
)


async def async_load_hardware(hass: HomeAssistant, entry: ConfigEntry) -> Hardware:
    """Return an entry's hardware, imported. Raise InputError for damaged data."""
    _check(DATA_SCHEMA, entry.data)
    hardware = Hardware(entry.data)
    with _reading("data"):
        await hardware.async_load(hass)
        read_place(hardware)
    return hardware


async def async_check_hardware(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Raise InputError unless an entry's data and options are enough to drive it."""
    hardware = await async_load_hardware(hass, entry)
    with _reading("data"):
        _ = hardware.layout
    with _reading("options"):
        options = hardware.options(entry.options)
    _check(_schema_of(hardware.settings), options)


async def async_check_entry(hass: HomeAssistant, entry: ConfigEntry) -> Hardware:
    """Return an entry's hardware, if its night, lights and displays are sound too."""
    await async_check_hardware(hass, entry)
    _check(_NIGHT_SCHEMA, options := night.night_options(entry.options))
    if night.CONF_NIGHT_START in options and night.CONF_NIGHT_END not in options:
        raise _damaged(f"{night.CONF_NIGHT_END}: —")
    parts = [
        *entry.get_subentries_of_type(SUBENTRY_DISPLAY),
        *entry.get_subentries_of_type(SUBENTRY_LIGHT),
    ]
    hardware = Hardware.of(entry)
    # The main display shapes the layout, so it is the first to be blamed.
    for subentry in sorted(parts, key=has_own_light):
        with _reading(subentry.title):
            fixture_of(hardware.layout, entry, subentry)
    return hardware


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
    try:
        schema(dict(stored))
    except probatio.Invalid as error:
        key = str(error.path[0])
        value = repr(stored[key]) if key in stored else "—"
        raise _damaged(f"{key}: {value}") from error


def _schema_of(settings: Iterable[Setting]) -> probatio.Schema:
    types: dict[str, Any] = {}
    for setting in settings:
        match setting:
            case Group(key, members):
                types[key] = _schema_of(members)
            case Number(key, default):
                types[key] = probatio.Any(None, _NUMBER) if default is None else _NUMBER
            case Choice(key):
                types[key] = probatio.In(tuple(setting.codes))
            case LedList(key):
                types[key] = probatio.All(probatio.Coerce(list), [int])
    return probatio.Schema(types, extra=probatio.ALLOW_EXTRA)
