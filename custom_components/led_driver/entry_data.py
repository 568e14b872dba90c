"""The types of an entry's data, so that a damaged entry cannot trip up another."""

from collections.abc import Mapping
from itertools import permutations
from typing import Any

import probatio

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_ADDRESS, CONF_COUNT, CONF_DEVICE
from homeassistant.core import HomeAssistant, callback

from .const import (
    CONF_BUS,
    CONF_BUS_IDENTITY,
    CONF_CHIP,
    CONF_GPIO,
    CONF_INDIVIDUAL,
    CONF_LEDS,
    CONF_MODULES,
    CONF_MORE_ADDRESSES,
    CONF_NODE,
    CONF_ORDER,
    CONF_ROWS,
    CONF_TIMING,
    CONF_TRANSPORT,
    DOMAIN,
    Transport,
)
from .hardware import Hardware
from .leds.layout import MAX_PIXELS
from .leds.lights.storage import DAMAGED

UNREADABLE = (*DAMAGED, ArithmeticError, probatio.Invalid)
"""What reading damaged settings may raise."""

_ADDRESS = probatio.All(int, probatio.Range(0, 0x7F))
_COUNT = probatio.All(int, probatio.Range(0, MAX_PIXELS))
# More than the forms list: the test picture can correct a listed order into these.
_ORDERS = ["".join(x) for colors in ("rgb", "rgbw") for x in permutations(colors)]
DATA_SCHEMA = probatio.Schema(
    {
        probatio.Required(CONF_CHIP): str,
        probatio.Required(CONF_INDIVIDUAL): bool,
        probatio.Required(CONF_TRANSPORT): probatio.In(tuple(Transport)),
        CONF_ADDRESS: _ADDRESS,
        CONF_BUS: str,
        CONF_BUS_IDENTITY: str,
        CONF_COUNT: _COUNT,
        CONF_DEVICE: str,
        CONF_GPIO: int,
        CONF_LEDS: str,
        CONF_MODULES: _COUNT,
        CONF_MORE_ADDRESSES: [_ADDRESS],
        CONF_NODE: str,
        CONF_ORDER: probatio.In(_ORDERS),
        CONF_ROWS: _COUNT,
        CONF_TIMING: str,
    },
    extra=probatio.ALLOW_EXTRA,
)


@callback
def async_readable_entries(hass: HomeAssistant) -> list[ConfigEntry]:
    """Return the entries whose data says which devices they have."""
    entries = hass.config_entries.async_entries(DOMAIN, include_ignore=False)
    return [entry for entry in entries if is_data_readable(entry.data)]


def is_data_readable(data: Mapping[str, Any]) -> bool:
    """Return whether an entry's data says which devices it has."""
    try:
        DATA_SCHEMA(dict(data))
        check_place(Hardware(data))
    except UNREADABLE:
        return False
    return True


def check_place(hardware: Hardware) -> None:
    """Raise if damage keeps other entries from reading where its devices are."""
    if CONF_BUS_IDENTITY in hardware.data and CONF_BUS not in hardware.data:
        raise KeyError(CONF_BUS)
    _ = hardware.unique_ids
    hardware.connection.title("")
