"""A WLED matrix, played by a web server and a socket on loopback."""

from http.server import BaseHTTPRequestHandler, HTTPServer
import json
import socket
import threading

from PIL import Image
from playwright.sync_api import expect
import pytest

from scripts.support import DOMAIN
from scripts.support.client import ENTRIES

from .checks import PATIENCE_SECONDS

INFO = {"name": "Desk", "mac": "aabbcc000002", "leds": {"matrix": {"w": 8, "h": 8}}}


class Wled(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response(200)
        self.end_headers()
        self.wfile.write(json.dumps(INFO).encode())


@pytest.fixture
def wled():
    with (
        HTTPServer(("127.0.0.1", 0), Wled) as server,
        socket.socket(type=socket.SOCK_DGRAM) as udp,
    ):
        udp.bind(("127.0.0.1", 0))
        udp.settimeout(PATIENCE_SECONDS)
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server.server_port, udp
        server.shutdown()


def wait_for_frame(udp, pixels):
    for _ in range(500):
        if (frame := udp.recv(2000)[10:]) == pixels:
            break
    assert frame == pixels


def test_it_is_added_by_its_link_and_shows_a_camera(instance, wled, client, visit):
    web_port, udp = wled
    page = visit("config/integrations/dashboard")
    page.get_by_role("button", name="Add integration").click()
    page.locator("dialog-add-integration").get_by_role("textbox").fill("LED Driver")
    page.locator("dialog-add-integration").get_by_text("LED Driver").click()
    page.get_by_text("Pixels on the network, such as WLED").click()
    page.get_by_role("textbox", name="Host").fill(
        f" http://127.0.0.1:{web_port}/#Colors"
    )
    page.get_by_role("spinbutton", name="Port").fill(str(udp.getsockname()[1]))
    page.get_by_role("button", name="Submit").click()
    wait_for_frame(udp, bytes((33, 0, 0)) * 4 + bytes(180))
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
    wait_for_frame(udp, bytes((0, 0, 255)) * 64)
    client.remove_entry(camera["result"]["entry_id"])
