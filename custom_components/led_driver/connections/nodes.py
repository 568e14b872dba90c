"""ESPHome nodes, through the ESPHome integration's own connections.

Its action would write a recorder row for every frame. Its client does not, but is
private, so all use of it is here. Entries reload, so nothing of them is kept.
"""

from typing import Any

from homeassistant.config_entries import ConfigEntry, ConfigEntryState
from homeassistant.core import HomeAssistant

from ..leds.buses.bridge import VERSION, Request
from ..leds.errors import DeviceError

_DOMAIN = "esphome"
_ACTION = "led_driver_i2c"


def all_nodes(hass: HomeAssistant) -> dict[str, ConfigEntry]:
    """Return their entries by a key that outlasts being removed and added again."""
    entries = hass.config_entries.async_entries(_DOMAIN, include_ignore=False)
    return {entry.unique_id or entry.entry_id: entry for entry in entries}


def _runtime(entry: ConfigEntry | None) -> Any:
    if entry and entry.state is ConfigEntryState.LOADED:
        return getattr(entry, "runtime_data", None)
    return None


def is_connected(entry: ConfigEntry | None) -> bool:
    """Return whether a node can be called."""
    runtime = _runtime(entry)
    return runtime is not None and bool(getattr(runtime, "available", True))


def _find_action(entry: ConfigEntry) -> Any:
    try:
        actions = entry.runtime_data.services.values()
        return next((x for x in actions if x.name == _ACTION), None)
    except (AttributeError, TypeError) as error:
        raise DeviceError("esphome_changed") from error


def with_package(hass: HomeAssistant) -> dict[str, str]:
    """Return the name of each node that has our package."""
    nodes = all_nodes(hass).items()
    return {key: x.title for key, x in nodes if _runtime(x) and _find_action(x)}


async def async_call(hass: HomeAssistant, key: str, name: str, request: Request) -> str:
    """Return the package's reply."""
    entry = all_nodes(hass).get(key)
    if entry is None or not is_connected(entry):
        raise DeviceError("node_away", node=name)
    if (action := _find_action(entry)) is None:
        raise DeviceError("package_missing", node=name)
    if {argument.name for argument in getattr(action, "args", ())} != set(
        request._fields
    ):
        raise DeviceError("package_mismatch", node=name, version=VERSION)
    try:
        response = await entry.runtime_data.client.execute_service(
            action, request._asdict(), return_response=False
        )
        return str(response.error_message)
    except (AttributeError, TypeError) as error:
        raise DeviceError("esphome_changed") from error
    # The client's own errors cannot be imported where ESPHome was never set up.
    except Exception as error:
        raise DeviceError("node_silent", node=name) from error
