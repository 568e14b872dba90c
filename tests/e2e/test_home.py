"""Rooms, scenes, voice and a power cut, in a running Home Assistant."""

import json
from pathlib import Path

from playwright.sync_api import expect

from scripts.support import INTEGRATION
from scripts.support.configuration import prepare
from scripts.support.instance import home_assistant

from .card import DARK, RED
from .checks import assert_clean_exit, eventually
from .chip import Chip


def put_in_area(client, chip, name):
    area_id = client.command("config/area_registry/create", name=name)["area_id"]
    device_id = chip.light["device_id"]
    client.command(
        "config/device_registry/update", device_id=device_id, area_id=area_id
    )
    return area_id


def test_a_room_has_one_light_and_the_named_ones(client, visit):
    chip = Chip(client, "aip3333")
    area_id = put_in_area(client, chip, "Hall")
    client.add_named_light(chip.entry_id, "Shelf", "1-4")
    page = visit(f"home/areas-{area_id}")
    expect(page.locator("hui-tile-card", has_text="Shelf")).to_be_visible()
    expect(page.locator("hui-tile-card", has_text="LED 1")).to_have_count(0)

    client.call_action("led_driver.set_progress", area_id=area_id, percent=30)
    lit = [
        x["entity_id"]
        for x in client.get("/api/states")
        if x["attributes"].get("effect") == "progress"
    ]
    assert lit == [chip.entity()]

    client.command("conversation/process", text="turn on the lights in the hall")
    assert (chip.state(chip.named_lights()["Shelf"]), chip.state("led_9")) == (
        "on",
        "off",
    )


def test_the_lights_dialog_offers_colour_temperature(chip, show):
    chip.call("light.turn_on", "group_1", color_temp_kelvin=2700)
    card = show(chip)
    card.board.focus()
    card.page.keyboard.press("Shift+Enter")
    card.page.get_by_role("button", name="Temperature").click()
    expect(card.page.locator("light-color-temp-picker")).to_be_visible()


def test_a_power_cut_loses_nothing_and_a_scene_still_works(instance, client, show):
    strip = Chip(client, "pixels", count=4, individual=True)
    strip.call("led_driver.set_pixels", pixels=[{"leds": "3-4", "rgb_color": RED}])
    scene = {strip.entity(): {"state": "on", "effect": "pixels", "brightness": 255}}
    client.post("/api/config/scene/config/paint", {"name": "Paint", "entities": scene})
    strip.call("light.turn_off")
    strip.call("light.turn_on", "led_1")
    instance.restart()

    strip.call("light.turn_off", "led_1")
    strip.call("light.turn_on", "led_2", rgb_color=RED)
    store = instance.config_dir / ".storage/led_driver.states"
    eventually(lambda: f"{strip.entry_id}_led_2" in store.read_text())
    instance.kill()
    instance.start()
    card = show(strip)
    eventually(card.colors, [DARK, RED, DARK, DARK])
    client.call_action("scene.turn_on", entity_id="scene.paint")
    eventually(card.colors, [DARK, RED, RED, RED])
    strip.call("button.press", "all_off")
    eventually(card.colors, [DARK] * 4)


def test_the_first_releases_states_come_back(tmp_path):
    """Home Assistant's own stores differ between the releases that are supported."""
    prepare(tmp_path, INTEGRATION, 0)
    for file in (Path(__file__).parents[1] / "releases/e15ef9a").glob("core.*.json"):
        store, path = json.loads(file.read_text()), tmp_path / ".storage" / file.stem
        if file.stem == "core.config_entries":
            entries = store["data"]["entries"]
            for entry in entries:
                is_wired = entry["data"]["transport"] != "simulated"
                entry["disabled_by"] = "user" if is_wired else None
            marketplace = json.loads(path.read_text())["data"]["entries"][0]
            entries.append(entries[-1] | marketplace | {"subentries": []})
        path.write_text(json.dumps(store))
    with home_assistant(tmp_path) as instance:
        for _ in range(2):
            light = instance.client.state("light.simulated_aip3333")
            assert light["attributes"]["effect"] == "wave"
            instance.restart()
        assert_clean_exit(instance)
