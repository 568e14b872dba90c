"""The demo's status panel and displays, with the helpers that they follow."""

from .client import Client, Json

ACCEPT = {"next_step_id": "accept"}
DOORS = ["binary_sensor.front_door", "binary_sensor.garage"]
SMOKE = "binary_sensor.smoke"
TOGGLES = [
    "input_boolean.open_the_door",
    "input_boolean.open_the_gate",
    "input_boolean.light_a_fire",
]
TANK = "input_number.rain_tank"
TEMPERATURE = "input_number.temperature"

_HELPERS: dict[str, Json] = {
    TOGGLES[0]: {"icon": "mdi:door"},
    TOGGLES[1]: {"icon": "mdi:garage"},
    TOGGLES[2]: {"icon": "mdi:fire"},
    TANK: {"min": 0, "max": 100, "unit_of_measurement": "%", "icon": "mdi:water"},
    TEMPERATURE: {
        "min": -20,
        "max": 40,
        "unit_of_measurement": "°C",
        "icon": "mdi:thermometer",
    },
}
HELPERS = list(_HELPERS)
# The toggles have no class, so each drives a sensor that has one, as in a real home.
_CLASSES = {DOORS[0]: "door", DOORS[1]: "garage_door", SMOKE: "smoke"}


def _title(entity_id: str) -> str:
    return entity_id.partition(".")[2].replace("_", " ").capitalize()


def add_helpers(client: Client) -> None:
    """Create the helpers that are missing, and give them something to show."""
    present = {state["entity_id"] for state in client.get("/api/states")}
    for entity_id, fields in _HELPERS.items():
        if entity_id not in present:
            client.command(
                f"{entity_id.partition('.')[0]}/create",
                name=_title(entity_id),
                **fields,
            )
    for (entity_id, device_class), toggle in zip(
        _CLASSES.items(), TOGGLES, strict=True
    ):
        if entity_id not in present:
            state = f"{{{{ is_state('{toggle}', 'on') }}}}"
            client.add_template(
                "binary_sensor",
                name=_title(entity_id),
                state=state,
                device_class=device_class,
            )
    client.call_action("input_boolean.turn_on", entity_id=TOGGLES[0])
    client.call_action("input_number.set_value", entity_id=TANK, value=70)
    client.call_action("input_number.set_value", entity_id=TEMPERATURE, value=21)


def add_indicators(client: Client, entry_id: str) -> None:
    """Fill the twelve groups of an ET6038."""
    for answers in (
        {"name": "Doors", "entities": DOORS, "leds": "groups 1-2"},
        {"entities": [SMOKE], "leds": "groups 3-4"},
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
