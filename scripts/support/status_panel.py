"""The demo's status panel and displays, with the helpers that they follow."""

from .client import Client, Json

ACCEPT = {"next_step_id": "accept"}
DOORS = ["input_boolean.front_door", "input_boolean.garage"]
SMOKE = "input_boolean.smoke"
TANK = "input_number.rain_tank"
TEMPERATURE = "input_number.temperature"

_HELPERS: dict[str, Json] = {
    DOORS[0]: {"icon": "mdi:door"},
    DOORS[1]: {"icon": "mdi:garage"},
    SMOKE: {"icon": "mdi:smoke-detector"},
    TANK: {"min": 0, "max": 100, "unit_of_measurement": "%", "icon": "mdi:water"},
    TEMPERATURE: {
        "min": -20,
        "max": 40,
        "unit_of_measurement": "°C",
        "icon": "mdi:thermometer",
    },
}
HELPERS = list(_HELPERS)


def add_helpers(client: Client) -> None:
    """Create the helpers that are missing, and give them something to show."""
    present = {state["entity_id"] for state in client.get("/api/states")}
    for entity_id, fields in _HELPERS.items():
        domain, name = entity_id.split(".")
        if entity_id not in present:
            title = name.replace("_", " ").capitalize()
            client.command(f"{domain}/create", name=title, **fields)
    client.call_action("input_boolean.turn_on", entity_id=DOORS[0])
    client.call_action("input_number.set_value", entity_id=TANK, value=70)
    client.call_action("input_number.set_value", entity_id=TEMPERATURE, value=21)


def add_indicators(client: Client, entry_id: str) -> None:
    """Fill the twelve groups of an ET6038. Helpers have no class, so they get rules."""
    amber = {"state": "on", "rgb_color": [255, 160, 0]}
    alarm = {"state": "on", "rgb_color": [255, 0, 0], "effect": "blink"}
    for answers in (
        {"name": "Doors", "entities": DOORS, "leds": "groups 1-2", "rules": [amber]},
        {"entities": [SMOKE], "leds": "groups 3-4", "rules": [alarm]},
        {"entities": [TANK], "leds": "groups 5-12"},
    ):
        client.add_subentry(entry_id, "indicator", answers)


def add_clock(client: Client, entry_id: str) -> Json:
    """Show the time on four digits, and return the display's light."""
    first = {"name": "Clock", "kind": "digits", "leds": "1-32"}
    key = client.add_subentry(entry_id, "display", first, {}, ACCEPT)
    light = client.entity(f"{entry_id}_{key}")
    client.call_action("light.turn_on", entity_id=light["entity_id"], effect="clock")
    return light
