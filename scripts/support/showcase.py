"""What the demo shows: its chips, its dashboard and its opening scene."""

from .client import Client, Json

DASHBOARD = "led-driver"

# Each chip's answers to the last form of the config flow.
CHIPS: dict[str, Json] = {
    "et6038": {"wiring": "rgb", "individual": True},
    "et6141": {"wiring": "mono", "individual": False},
    "et6296y": {"wiring": "rgb", "individual": False},
    "aip3333": {"wiring": "rgb", "individual": False},
    "pixels": {"count": 30},
}

OPENING_SCENE: dict[str, Json] = {
    "et6038": {"brightness": 255, "rgb_color": [255, 120, 0]},
    "et6141": {"brightness": 160},
    "et6296y": {"brightness": 200, "rgb_color": [0, 200, 120]},
    "aip3333": {"brightness": 220, "rgb_color": [40, 110, 255]},
    "pixels": {"brightness": 255, "rgb_color": [255, 40, 160]},
}


def install(client: Client) -> dict[str, Json]:
    """Set the showcase up, and return the registry entry of each chip's light."""
    # An interrupted attempt may have left some behind.
    for entry in client.entries():
        client.request(
            "DELETE", f"/api/config/config_entries/entry/{entry['entry_id']}"
        )

    lights = {chip: _add_chip(client, chip) for chip in CHIPS}
    _save_dashboard(client, [_card(light) for light in lights.values()])
    for chip, look in OPENING_SCENE.items():
        client.call_action("light.turn_on", entity_id=lights[chip]["entity_id"], **look)
    return lights


def _add_chip(client: Client, chip: str) -> Json:
    """Add a simulated chip, and return the light over all its LEDs."""
    entry_id = client.add_entry(
        {"next_step_id": "simulated"}, {"chip": chip}, CHIPS[chip]
    )
    return client.entity(f"{entry_id}_all")


def _card(light: Json) -> Json:
    """Return the card for one chip."""
    return {
        "type": "tile",
        "entity": light["entity_id"],
        "features": [{"type": "light-brightness"}],
    }


def _save_dashboard(client: Client, cards: list[Json]) -> None:
    """Put the cards on the dashboard that opens after login."""
    dashboards = client.command("lovelace/dashboards/list")
    if all(dashboard["url_path"] != DASHBOARD for dashboard in dashboards):
        client.command(
            "lovelace/dashboards/create",
            url_path=DASHBOARD,
            title="LED Driver",
            icon="mdi:led-on",
        )
    client.command(
        "lovelace/config/save",
        url_path=DASHBOARD,
        config={"views": [{"title": "LED Driver", "cards": cards}]},
    )
    client.command(
        "frontend/set_system_data", key="core", value={"default_panel": DASHBOARD}
    )
