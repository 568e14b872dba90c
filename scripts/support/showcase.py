"""What the demo shows: its chips, their opening scene and the scripts to try."""

from colorsys import hsv_to_rgb

from . import dashboard, desk_clock, status_panel, voice
from .client import Client, Json

PIXELS = 60

# Each chip's answers to the last form of the config flow.
CHIPS: dict[str, Json] = {
    "et6038": {"wiring": "rgb", "individual": True},
    "et6141": {"wiring": "mono", "individual": False},
    "et6296y": {"wiring": "rgb", "individual": False},
    "aip3333": {"wiring": "rgb", "individual": False},
    "pixels": {"count": PIXELS},
    "scroll_phat_hd": {},
    "backpack_7_segment": {},
}

_TITLES = {"et6038": "Status panel", "pixels": "Painted strip"}

RAINBOW = [
    {
        "leds": index + 1,
        "rgb_color": [round(255 * x) for x in hsv_to_rgb(index / PIXELS, 1, 1)],
    }
    for index in range(PIXELS)
]


def install(client: Client) -> dict[str, Json]:
    """Set the showcase up, and return the registry entry of each chip's light."""
    # An interrupted attempt may have left some behind.
    for entry in client.entries():
        client.remove_entry(entry["entry_id"])

    lights = {chip: add_chip(client, chip, **CHIPS[chip]) for chip in CHIPS}
    client.set_options(
        lights["aip3333"]["config_entry_id"],
        simulated_open_leds="53",
        simulated_shorted_leds="108",
    )
    status_panel.add_helpers(client)
    status_panel.add_indicators(client, lights["et6038"]["config_entry_id"])
    matrix = add_chip(client, "pixels", count=256)["config_entry_id"]
    lights["matrix"] = desk_clock.install(client, matrix)
    lights["clock"] = status_panel.add_clock(
        client, lights["et6141"]["config_entry_id"]
    )
    _open_scene(client, lights)
    for script_id, script in _scripts(client, lights).items():
        client.post(f"/api/config/script/config/{script_id}", script)
    dashboard.save(client, dashboard.showcase(lights))
    for key, title in _TITLES.items():
        client.command(
            "config_entries/update",
            entry_id=lights[key]["config_entry_id"],
            title=title,
        )
    voice.add_sentences(client)
    return lights


def add_chip(client: Client, chip: str, **wiring: object) -> Json:
    """Add a simulated chip, and return the light over all its LEDs."""
    entry_id = client.add_entry({"next_step_id": "simulated"}, {"chip": chip}, wiring)
    return client.entity(f"{entry_id}_all")


def _open_scene(client: Client, lights: dict[str, Json]) -> None:
    def call(action: str, chip: str, **data: object) -> None:
        client.call_action(action, entity_id=lights[chip]["entity_id"], **data)

    # The AiP3333 breathes by itself only in a pure colour.
    for chip, color in (("aip3333", [0, 255, 255]), ("et6296y", [255, 60, 160])):
        call("light.turn_on", chip, effect="breathe", brightness=255, rgb_color=color)
    call("led_driver.set_pixels", "pixels", pixels=RAINBOW)
    call("led_driver.show_text", "scroll_phat_hd", text="Welcome home")
    call("light.turn_on", "backpack_7_segment", effect="clock")


def _scripts(client: Client, lights: dict[str, Json]) -> dict[str, Json]:
    strip = lights["pixels"]["entity_id"]
    notify = client.entity(f"{lights['matrix']['unique_id']}_message")["entity_id"]

    def step(action: str, **data: object) -> Json:
        target = {"entity_id": strip}
        return {"action": f"led_driver.{action}", "target": target, "data": data}

    return {
        "alert": {
            "alias": "Alert",
            "icon": "mdi:alarm-light",
            "sequence": [
                step("alert", effect="blink", rgb_color=[255, 0, 0], duration=5)
            ],
        },
        "message": {
            "alias": "Message",
            "icon": "mdi:message-text",
            "sequence": [
                {
                    "action": "notify.send_message",
                    "target": {"entity_id": notify},
                    "data": {"message": "The washing is done"},
                }
            ],
        },
        "countdown": {
            "alias": "Countdown",
            "icon": "mdi:timer-sand",
            "mode": "restart",
            "sequence": [
                step("set_progress", percent=100, rgb_color=[255, 140, 0]),
                step("set_progress", percent=0, duration=10),
                {"delay": 10},
                step("set_pixels", pixels=RAINBOW),
            ],
        },
    }
