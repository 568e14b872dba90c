"""A WLED device and a clock, each played by a web server and a socket on loopback."""

import time

from PIL import Image
from playwright.sync_api import expect
import pytest

from scripts.support import DOMAIN
from scripts.support.client import ENTRIES
from tests.connections.awtrix import APPS, running_awtrix
from tests.connections.awtrix_ng import running_flashable
from tests.connections.wled import EFFECT, running_wled

from .checks import eventually

DARK = (0, 0, 0, 0)


@pytest.fixture
def wled():
    with running_wled(time.monotonic, 64) as wled:
        yield wled


def test_it_is_added_by_its_link_and_shows_a_camera(instance, wled, client, visit):
    wled.info["leds"]["matrix"] = {"w": 8, "h": 8}
    page = visit("config/integrations/dashboard")
    page.get_by_role("button", name="Add integration").click()
    page.locator("dialog-add-integration").get_by_role("textbox").fill("LED Driver")
    page.locator("dialog-add-integration").get_by_text("LED Driver").click()
    page.get_by_text("Pixels on the network, such as WLED").click()
    page.get_by_role("textbox", name="Host").fill(f" http://{wled.where}/#Colors")
    page.get_by_role("spinbutton", name="Port").fill(str(wled.port))
    page.get_by_role("button", name="Submit").click()
    eventually(wled.shown, [(33, 0, 0, 0)] * 4 + [DARK] * 60)
    page.get_by_text("Red with a green flash: finish").click()
    expect(page.get_by_placeholder("Pixels Desk").last).to_be_visible()

    path = instance.config_dir / "www/still.png"
    path.parent.mkdir(exist_ok=True)
    Image.new("RGB", (64, 64), "blue").save(path)
    flow = client.post(f"{ENTRIES}/flow", {"handler": "local_file"})
    camera = client.post(f"{ENTRIES}/flow/{flow['flow_id']}", {"file_path": str(path)})
    (entity_id,) = (
        x["entity_id"]
        for x in client.get("/api/states")
        if x["entity_id"].startswith("camera.")
    )
    picked = {"media_content_id": f"media-source://camera/{entity_id}"}
    client.call_action(
        f"{DOMAIN}.show_image", entity_id="light.pixels_desk", image=picked
    )
    eventually(wled.shown, [(0, 0, 255, 0)] * 64)
    client.remove_entry(camera["result"]["entry_id"])


def test_an_alert_borrows_the_main_segment_and_gives_it_back(wled, client):
    wled.use_main_segment_only(start=60, stop=62)
    wled.live["timeout"] = 650  # For ever.
    answers = {"host": wled.where, "port": wled.port}
    entry_id = client.add_entry(
        {"next_step_id": "network"}, answers, {"next_step_id": "accept"}
    )
    light = client.entity(f"{entry_id}_all")["entity_id"]
    client.call_action(f"{DOMAIN}.alert", entity_id=light, rgb_color="red", leds=2)
    eventually(wled.shown, [EFFECT] * 60 + [DARK, (255, 0, 0, 0), EFFECT, EFFECT])
    client.call_action(f"{DOMAIN}.clear_alert", entity_id=light)
    eventually(wled.shown, [EFFECT] * 64)
    assert wled.posts[-1] == {"live": False}


def test_a_clock_shows_the_starter_pages_and_gets_itself_back(client):
    with running_awtrix(time.monotonic) as clock:
        answers = {"host": f" http://{clock.where}/", "port": clock.port}
        entry_id = client.add_entry(
            {"next_step_id": "network"}, answers, {"next_step_id": "accept_with_pages"}
        )
        # The F of the set-up is dimmer.
        eventually(lambda: (120, 120, 120) in list(clock.shown()))
        light = client.entity(f"{entry_id}_all")["entity_id"]
        client.call_action("light.turn_off", entity_id=light)
        eventually(clock.shown, APPS)
        client.remove_entry(entry_id)


def test_a_clock_is_followed_to_awtrix_ng(client):
    with running_flashable(time.monotonic) as clock:
        answers = {"host": clock.where, "port": clock.port}
        entry_id = client.add_entry(
            {"next_step_id": "network"}, answers, {"next_step_id": "accept"}
        )
        light = client.entity(f"{entry_id}_all")["entity_id"]
        client.call_action("light.turn_on", entity_id=light, rgb_color=[255, 0, 0])
        eventually(clock.shown, [(120, 0, 0)] * 256)
        clock.new.system["artnet"], clock.firmware = True, clock.new
        client.call_action("homeassistant.update_entity", entity_id=light)
        eventually(clock.shown, [(120, 0, 0)] * 256)
        client.remove_entry(entry_id)
