"""The demo's desk clock: a matrix with pages, and the weather that it shows."""

import math

from .client import Client, Json
from .status_panel import TEMPERATURE

CONDITION = "input_select.sky"
PAGES = 5
_CONDITIONS = ["partlycloudy", "sunny", "rainy", "lightning", "snowy", "clear-night"]
_WATTS = [round(900 + 700 * math.sin(hour / 2.2) + 35 * hour) for hour in range(16)]


def install(client: Client, entry_id: str) -> Json:
    """Make a strip of 256 pixels a desk clock, and return the display's light."""
    _add_weather(client)
    answers: list[Json] = [
        {"name": "Desk clock"},
        {},
        {"next_step_id": "accept_with_pages"},
    ]
    client.add_subentry(entry_id, "display", *answers)
    subentries = client.command("config_entries/subentries/list", entry_id=entry_id)
    light = client.entity(f"{entry_id}_{subentries[0]['subentry_id']}")
    pages: dict[str, Json] = {
        "power": {"text": "940W", "chart": _WATTS, "rgb_color": [120, 255, 60]},
        "washing": {"text": "12min", "icon": "mdi:washing-machine", "progress": 70},
    }
    for page_id, page in pages.items():
        client.call_action(
            "led_driver.set_page", entity_id=light["entity_id"], page_id=page_id, **page
        )
    return light


def _add_weather(client: Client) -> None:
    if client.has_entity(CONDITION):
        return
    client.command(
        "input_select/create", name="Sky", options=_CONDITIONS, icon="mdi:cloud"
    )
    client.add_template(
        "weather",
        name="Home",
        condition=f"{{{{ states('{CONDITION}') }}}}",
        temperature=f"{{{{ states('{TEMPERATURE}') | float(0) }}}}",
        temperature_unit="°C",
        humidity="{{ 50 }}",
    )
