"""The integration on the newest Home Assistant, through its API."""

import shutil

from playwright.sync_api import expect
import pytest

from scripts.support import DOMAIN, INTEGRATION, InstanceError

from .card import BLUE, GREEN, RED
from .checks import eventually
from .chip import Chip


def test_every_action(instance, client):
    chip = Chip(client, "aip3333", individual=False)
    (instance.config_dir / "www").mkdir(exist_ok=True)
    shutil.copy(INTEGRATION / "brand/icon.png", instance.config_dir / "www")
    steps = [{"brightness": 255, "fade": 1}, {"brightness": 0, "fade": 1}]
    actions = {
        "breathe": ({"rise": 1, "fall": 1}, "effect", "breathe"),
        "play_pattern": ({"steps": steps, "cycles": 0}, "effect", "pattern"),
        "set_progress": ({"percent": 50}, "effect", "progress"),
        "set_pixels": ({"pixels": [{"leds": "1-3"}]}, "effect", "pixels"),
        "play_effect": ({"effect": "fire", "speed": 2}, "effect", "fire"),
        "show_text": ({"text": "21°", "icon": "mdi:home"}, "effect", "text"),
        "show_image": ({"image": "/local/icon.png"}, "effect", "image"),
        "save_effect": ({"name": "Logo"}, "effect", "Logo"),
        "delete_effect": ({"name": "logo"}, "effect", "image"),
        "set_page": ({"page_id": "a", "text": "1"}, "effect", "image"),
        "next_page": ({"page_id": "a"}, "effect", "image"),
        "remove_page": ({"page_id": "a"}, "effect", "image"),
        "self_test": ({}, "effect", "image"),
        "alert": ({"alert_id": "door"}, "alert", "door"),
        "clear_alert": ({"alert_id": "door"}, "alert", None),
    }
    assert set(actions) == set(client.command("get_services")[DOMAIN])
    for action, (data, attribute, value) in actions.items():
        chip.call(f"{DOMAIN}.{action}", **data)
        assert chip.attributes()[attribute] == value
    with pytest.raises(InstanceError, match="no page"):
        chip.call(f"{DOMAIN}.next_page", page_id="a")


def test_an_effect_that_ends_fires_an_event(chip):
    chip.call("led_driver.breathe", rise=0.1, fall=0.1, cycles=1, end="on")
    eventually(lambda: chip.attributes("effect_finished").get("effect"), "breathe")
    assert chip.attributes("effect_finished")["light"] == chip.entity()
    assert (chip.state(), chip.attributes()["effect"]) == ("on", "off")


def test_a_failed_led_is_reported_until_it_is_mended(client, visit):
    def repairs():
        issues = client.command("repairs/list_issues")["issues"]
        return [x["translation_placeholders"] for x in issues if x["domain"] == DOMAIN]

    chip = Chip(client, "et6038", individual=False)
    client.set_options(chip.entry_id, simulated_open_leds="5")
    chip.call("button.press", "self_test")
    assert [repair["open"] for repair in repairs()] == ["LED 5 (OUT5)"]
    assert chip.state("fault") == "on"
    diagnostics = client.get(f"/api/diagnostics/config_entry/{chip.entry_id}")
    assert diagnostics["data"]["faults"]["open"]["faulty"] == "5"

    page = visit("config/repairs")
    page.get_by_role("listitem").filter(has_text="Faulty LEDs on").click()
    page.get_by_role("button", name="Test again").click()
    expect(page.get_by_text("These LEDs still fail.")).to_be_visible()

    client.set_options(chip.entry_id)
    chip.call("button.press", "self_test")
    assert repairs() == []


def test_the_lights_and_an_open_card_survive_a_restart(instance, chip, show):
    chip.call("light.turn_on", rgb_color=GREEN)
    chip.call("led_driver.alert", "group_1", rgb_color=RED, alert_id="door")
    card = show(chip)
    instance.stop()
    assert instance.wait() == 0
    expect(card.notice).to_have_text("Connecting…")

    instance.start()
    assert chip.attributes("group_1")["alert"] == "door"
    chip.call("light.turn_on", "group_2", rgb_color=BLUE)
    eventually(card.colors, [RED, BLUE, *[GREEN] * 10])
    expect(card.notice).to_be_hidden()
