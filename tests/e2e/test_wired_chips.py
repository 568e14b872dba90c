"""All five chips behind the ioctl, in a real Home Assistant, from adding to removal."""

from collections import Counter
from pathlib import Path
import shutil

from playwright.sync_api import expect
import pytest

from scripts.support import INTEGRATION
from scripts.support.configuration import prepare
from scripts.support.instance import home_assistant

from .checks import complaints, eventually

ADD = "config/integrations/dashboard/add?domain=led_driver"
ACCEPT = {"next_step_id": "accept"}
HERE = Path(__file__).parent
# The second RGB group or pixel of each, and the channel that is its green.
LIGHTS = {
    "et6038": ("light.et6038_0x3a_group_2", 5),
    "et6141": ("light.et6141_0x32_group_2", 5),
    "et6296y": ("light.et6296y_0x63_group_2", 8),
    "aip3333": ("light.aip3333_0x50_group_2", 18),
    "pixels": ("light.pixels_spidev0_0_led_2", 4),
}
GREEN = {chip: [channel] for chip, (_, channel) in LIGHTS.items()}


@pytest.fixture
def instance(tmp_path):
    prepare(tmp_path, INTEGRATION, 0)
    workbench = tmp_path / "custom_components/workbench"
    shutil.copytree(HERE / "workbench", workbench)
    shutil.copytree(HERE.parent / "kernel", workbench / "kernel")
    with (tmp_path / "configuration.yaml").open("a") as configuration:
        configuration.write("workbench:\n")
    with home_assistant(tmp_path) as instance:
        yield instance


@pytest.fixture
def client(instance):
    return instance.client


def look(client):
    return client.post("/api/services/workbench/look?return_response")[
        "service_response"
    ]


def add_in_the_browser(page):
    page.get_by_role("button", name="OK").click()
    dialog = page.locator("dialog-data-entry-flow")
    dialog.get_by_text("An LED board or chip on I2C").click()
    expect(dialog.get_by_text("The bus is scanned")).to_be_visible()
    dialog.get_by_role("button", name="Submit").click()
    expect(dialog.get_by_text("0x32, 0x3A, 0x50, 0x63")).to_be_visible()
    dialog.get_by_role("button", name="Submit").click()
    expect(dialog.get_by_text("What is at 0x32?")).to_be_visible()
    dialog.get_by_role("button", name="Submit").click()
    expect(dialog.get_by_text("Which LEDs are wired to the ET6141?")).to_be_visible()
    dialog.locator("ha-selector-select").first.click()
    dialog.get_by_text("RGB groups").click()
    dialog.get_by_role("button", name="Submit").click()
    expect(dialog.get_by_text("What do you see?")).to_be_visible()
    return dialog


def colors_seen(client, chip, wired):
    """Return the colour that the first group shows longest, and then the other."""
    seen = Counter()

    def watch():
        seen.update(wired[n - 1] for n in look(client)["lit"][chip] if n <= 3)
        return len(seen) > 1 and seen.total() > 60

    eventually(watch)
    return [color for color, _ in seen.most_common()]


def test_red_is_red_without_knowing_an_order(client, visit):
    dialog = add_in_the_browser(visit(ADD))
    bgr = ("Blue", "Green", "Red")
    steady, flash = colors_seen(client, "et6141", bgr)
    # The same question comes back, so only the response shows that the LEDs changed.
    with dialog.page.expect_response("**/config_entries/flow/*"):
        dialog.get_by_text(f"{steady} with a {flash.lower()} flash").click()
    assert colors_seen(client, "et6141", bgr) == ["Red", "Green"]
    dialog.get_by_text("Red with a green flash: finish").click()
    expect(dialog.get_by_text("The lights for single LEDs are hidden")).to_be_visible()

    page = visit(ADD)
    page.get_by_role("button", name="OK").click()
    dialog = page.locator("dialog-data-entry-flow")
    dialog.get_by_text("One-wire pixels").click()
    dialog.locator("ha-selector-number input").fill("8")
    dialog.get_by_role("button", name="Submit").click()
    expect(dialog.get_by_text("Where is the strip connected?")).to_be_visible()
    dialog.get_by_role("button", name="Submit").click()
    expect(dialog.get_by_text("430 mA")).to_be_visible()
    assert colors_seen(client, "pixels", ("Green", "Red", "Blue")) == ["Red", "Green"]
    dialog.get_by_text("Red with a green flash: finish").click()

    eventually(lambda: [x["state"] for x in client.entries()], ["loaded"] * 2)
    assert not any(look(client)["lit"].values())
    lights = ["light.et6141_0x32", "light.pixels_spidev0_0"]
    client.call_action("light.turn_on", entity_id=lights, color_name="red")
    lit = look(client)["lit"]
    assert (lit["et6141"][:2], lit["pixels"][:2]) == ([3, 6], [2, 5])


def test_each_chip_lights_the_right_led_and_comes_back(instance, client, visit):
    add_in_the_browser(visit(ADD)).get_by_text("green flash: finish").click()
    eventually(lambda: [entry["state"] for entry in client.entries()], ["loaded"])
    for chip, address in (("et6038", "3Ah"), ("et6296y", "0xC6"), ("aip3333", "80")):
        answers = {"address": address, "chip": chip}
        client.add_entry(
            {"next_step_id": "i2c"}, {}, answers, {"wiring": "rgb"}, ACCEPT
        )
    client.add_entry(
        {"next_step_id": "pixels"}, {"count": 8, "individual": True}, {}, ACCEPT
    )

    lights = [light for light, _ in LIGHTS.values()]
    client.call_action("light.turn_on", entity_id=lights, color_name="lime")
    assert look(client)["lit"] == GREEN

    client.call_action("workbench.cut_power")
    eventually(lambda: {client.state(x)["state"] for x in lights[:4]}, {"unavailable"})
    client.call_action("workbench.restore_power")
    eventually(lambda: {client.state(x)["state"] for x in lights}, {"on"})
    assert look(client)["lit"] == GREEN
    assert instance.log_path.read_text().count("Error fetching") == 4

    for entry in client.entries():
        client.remove_entry(entry["entry_id"])
    assert look(client) == {
        "lit": {chip: [] for chip in LIGHTS},
        "complaints": [],
        "calls_on_the_loop": [],
        "handles": 0,
    }
    instance.stop()
    assert instance.wait() == 0
    assert len(complaints(instance)) == 4


def test_a_board_shows_the_time_with_every_form_left_alone(client, visit):
    client.call_action("workbench.plug_in_a_board")
    page = visit(ADD)
    page.get_by_role("button", name="OK").click()
    dialog = page.locator("dialog-data-entry-flow")
    dialog.get_by_text("An LED board or chip on I2C").click()
    for text in ("The bus is scanned", ": 0x74", "What is at", "Its wiring is known"):
        expect(dialog.get_by_text(text).first).to_be_visible()
        dialog.get_by_role("button", name="Submit").click()
    expect(dialog.get_by_text("Is it the right way up?")).to_be_visible()
    # An F: the top row, the left column, and half of the middle row.
    assert len(look(client)["lit"]["board"]) == 17 + 6 + 8
    dialog.get_by_text("Yes: finish").click()
    eventually(lambda: [entry["state"] for entry in client.entries()], ["loaded"])

    light = "light.scroll_phat_hd_0x74"
    client.call_action("light.turn_on", entity_id=light, effect="clock")
    assert 20 < len(look(client)["lit"]["board"]) < 60
    client.call_action("light.turn_off", entity_id=light)
    seen = look(client)
    assert (seen["lit"]["board"], seen["complaints"]) == ([], [])
