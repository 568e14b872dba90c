"""The icons that the frontend chooses by itself, since no `icons.json` has them."""

from homeassistant.const import STATE_HOME
from homeassistant.core import State

DOMAIN_ICONS = {
    "alert": "mdi:alert",
    "configurator": "mdi:cog",
    "counter": "mdi:counter",
    "group": "mdi:google-circles-communities",
    "image_processing": "mdi:image-filter-frames",
    "input_button": "mdi:button-pointer",
    "input_datetime": "mdi:calendar-clock",
    "input_number": "mdi:ray-vertex",
    "input_select": "mdi:format-list-bulleted",
    "input_text": "mdi:form-textbox",
    "plant": "mdi:flower",
    "schedule": "mdi:calendar-clock",
    "timer": "mdi:timer-outline",
    "zone": "mdi:map-marker-radius",
}


def icon_by_state(state: State) -> str | None:
    """Return an icon that goes before that of the entity's domain."""
    is_home = state.state == STATE_HOME
    match state.domain, state.attributes:
        case "sun", _:
            is_up = state.state == "above_horizon"
            return "mdi:white-balance-sunny" if is_up else "mdi:weather-night"
        case "input_datetime", {"has_date": False}:
            return "mdi:clock"
        case "input_datetime", {"has_time": False}:
            return "mdi:calendar"
        case "update", {"in_progress": True}:
            return "mdi:package-down"
        case "device_tracker", {"source_type": "router"}:
            return "mdi:lan-connect" if is_home else "mdi:lan-disconnect"
        case "device_tracker", {"source_type": "bluetooth" | "bluetooth_le"}:
            return "mdi:bluetooth-connect" if is_home else "mdi:bluetooth"
    return None
