"""One Home Assistant and one Chromium for all tests, and fresh chips for each."""

import json
import os
import time

from playwright.sync_api import expect, sync_playwright
import pytest

from scripts.support import DOMAIN, INTEGRATION, dashboard
from scripts.support.instance import PASSWORD, USERNAME, home_assistant
from scripts.support.status_panel import ACCEPT

pytest.register_assert_rewrite("tests.e2e.checks")

from .card import Card  # noqa: E402
from .checks import PATIENCE_SECONDS, assert_clean_exit, complaints, eventually  # noqa: E402
from .chip import Chip  # noqa: E402

ICON = INTEGRATION / "brand" / "icon.png"
CHROMIUM_FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
]
# What the page sends is held back, so that a test which does not wait for it fails
# every time, and not only on a busy machine.
LAG_MS = int(os.environ.get("LAG_MS", "100"))
HOLD_BACK = """(milliseconds) => {
  const later = () => new Promise((resolve) => setTimeout(resolve, milliseconds));
  const [{ fetch }, { send }] = [window, WebSocket.prototype];
  window.fetch = (...request) => later().then(() => fetch(...request));
  WebSocket.prototype.send = function (text) {
    later().then(() => send.call(this, text));
  };
}"""


@pytest.fixture(scope="session")
def instance(tmp_path_factory):
    with home_assistant(tmp_path_factory.mktemp("config")) as instance:
        yield instance
        assert_clean_exit(instance)


@pytest.fixture
def client(instance):
    """The owner's client. No test may leave a chip, or a complaint in the log."""
    instance.client.log_in(USERNAME, PASSWORD)
    earlier = len(complaints(instance))
    yield instance.client
    for entry in instance.client.entries():
        instance.client.remove_entry(entry["entry_id"])
    assert complaints(instance)[earlier:] == []


@pytest.fixture
def chip(client):
    """An ET6038 with three rows of four RGB groups, each with a light."""
    return Chip(client, "et6038", wiring="rgb")


@pytest.fixture
def sign(client):
    """A strip that is a display of 32 by 8."""
    chip = Chip(client, "pixels", count=256)
    chip.key = client.add_subentry(
        chip.entry_id, "display", {"name": "Sign"}, {}, ACCEPT
    )
    eventually(lambda: client.has_entity("notify.sign_message"))
    eventually(lambda: chip.state(chip.key), "off")
    return chip


@pytest.fixture(scope="session")
def browser():
    expect.set_options(timeout=PATIENCE_SECONDS * 1000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=os.environ["CHROMIUM"], args=CHROMIUM_FLAGS
        )


@pytest.fixture
def visit(browser, client):
    """Open a path, logged in. The card must put no error on the console."""
    errors = []

    def note(text, origin):
        if f"/{DOMAIN}/" in origin or "led-driver-card" in text:
            errors.append(text)

    def visit(path, *, user=client, language="en", **options):
        options.setdefault("viewport", {"width": 1280, "height": 900})
        context = browser.new_context(
            service_workers="block",
            reduced_motion="reduce",
            storage_state=_logged_in(user, language),
            **options,
        )
        # Home Assistant would fetch these icons from the internet.
        context.route("**/api/brands/**", lambda route: route.fulfill(path=ICON))
        context.add_init_script(f"({HOLD_BACK})({LAG_MS})")
        page = context.new_page()
        page.on("pageerror", lambda error: note(error.message, error.stack or ""))
        page.on(
            "console", lambda x: x.type == "error" and note(x.text, x.location["url"])
        )
        page.goto(f"{client.url}/{path}")
        return page

    yield visit
    for context in browser.contexts:
        context.close()
    assert errors == []


@pytest.fixture
def show(client, visit):
    """Open a dashboard with the card of a chip, and any others below it."""

    def show(chip, config=None, below=(), **options):
        cards = [dashboard.card(chip.light, **config or {}), *below]
        section = {"type": "grid", "cards": cards}
        dashboard.save(client, {"type": "sections", "sections": [section]})
        return Card(visit(dashboard.URL_PATH, **options))

    return show


def _logged_in(user, language):
    tokens = {
        "access_token": user.token,
        "hassUrl": user.url,
        "expires": (time.time() + 1800) * 1000,
    }
    stored = {"hassTokens": tokens, "selectedLanguage": language}
    items = [{"name": key, "value": json.dumps(x)} for key, x in stored.items()]
    return {"origins": [{"origin": user.url, "localStorage": items}]}
