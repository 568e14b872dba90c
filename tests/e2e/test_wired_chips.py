"""All five chips behind the ioctl, in a real Home Assistant, from adding to removal."""

from collections import Counter
from pathlib import Path
import re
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
    dialog = begin_on_i2c(page)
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
    dialog.get_by_text("Pixels, such as WS2812B or APA102").click()
    dialog.locator("ha-selector-number input").fill("8")
    dialog.get_by_role("button", name="Submit").click()
    expect(dialog.get_by_text("Where is the strip connected?")).to_be_visible()
    dialog.get_by_role("button", name="Submit").click()
    expect(dialog.get_by_text("430 mA")).to_be_visible()
    # The form suggests a pixel that takes red first, and these take green first.
    grb = ("Green", "Red", "Blue")
    assert colors_seen(client, "pixels", grb) == ["Green", "Red"]
    with dialog.page.expect_response("**/config_entries/flow/*"):
        dialog.get_by_text("Green with a red flash").click()
    assert colors_seen(client, "pixels", grb) == ["Red", "Green"]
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


def submit_after(dialog, *texts):
    for text in texts:
        expect(dialog.get_by_text(text).first).to_be_visible()
        dialog.get_by_role("button", name="Submit").click()


def begin_on_i2c(page):
    page.get_by_role("button", name="OK").click()
    dialog = page.locator("dialog-data-entry-flow")
    dialog.get_by_text("An LED board or chip on I2C").click()
    return dialog


def pick(dialog, name):
    dialog.locator("ha-selector-select").first.click()
    dialog.get_by_text(name, exact=True).click()


def repairs(client):
    issues = client.command("repairs/list_issues")["issues"]
    return [x["translation_key"] for x in issues if x["domain"] == "led_driver"]


def test_a_board_beside_a_battery_is_picked_and_shows_the_time(client, visit):
    client.call_action("workbench.bind_an_eeprom")
    client.call_action("workbench.wire_up", chips={}, battery=True)
    dialog = begin_on_i2c(visit(ADD))
    submit_after(dialog, "The bus is scanned", ": 0x75", "PiSugar 2")
    expect(dialog.get_by_text("none is picked for you")).to_be_visible()

    client.call_action("workbench.wire_up", chips={"is31fl3731": 0x74}, battery=True)
    dialog = begin_on_i2c(visit(ADD))
    submit_after(dialog, "The bus is scanned", ": 0x74, 0x75")
    expect(dialog.get_by_text("What is at 0x74?")).to_be_visible()
    pick(dialog, "Pimoroni Scroll pHAT HD")
    submit_after(dialog, "What is at 0x74?", "Its wiring is known")
    expect(dialog.get_by_text("Is it the right way up?")).to_be_visible()
    # An F: the top row, the left column, and half of the middle row.
    assert len(look(client)["lit"]["is31fl3731"]) == 17 + 6 + 8
    dialog.get_by_text("Yes").first.click()
    eventually(lambda: [entry["state"] for entry in client.entries()], ["loaded"])

    light = "light.scroll_phat_hd_0x74"
    eventually(lambda: client.state(light)["attributes"]["effect"], "pages")
    eventually(lambda: 15 < len(look(client)["lit"]["is31fl3731"]) < 60)
    client.call_action("light.turn_off", entity_id=light)
    seen = look(client)
    assert (seen["lit"]["is31fl3731"], seen["complaints"]) == ([], [])
    sent = client.post(
        "/api/services/workbench/sent?return_response", {"address": 0x75}
    )
    assert sent["service_response"] == {"messages": []}


def test_two_backpacks_are_one_clock(client, visit):
    client.call_action("workbench.wire_up", chips={})
    for address in (0x70, 0x71):
        client.call_action("workbench.add_backpack", address=address)
    dialog = begin_on_i2c(visit(ADD))
    submit_after(dialog, "The bus is scanned", ": 0x70, 0x71")
    expect(dialog.get_by_text("What is at 0x70?")).to_be_visible()
    pick(dialog, "Adafruit 16x8 Matrix Backpack")
    dialog.get_by_role("button", name="Add").click()
    dialog.page.get_by_text("0x71", exact=True).first.click()
    expect(dialog.get_by_role("toolbar").get_by_text("0x71").first).to_be_visible()
    submit_after(dialog, "What is at 0x70?", "Its wiring is known")
    expect(dialog.get_by_text("The order is 0x70, 0x71")).to_be_visible()
    dialog.get_by_text("Yes", exact=True).click()
    dialog.get_by_text("Yes, and start with the time").click()
    eventually(lambda: [entry["state"] for entry in client.entries()], ["loaded"])
    eventually(lambda: all(look(client)["lit"][x] for x in ("0x70", "0x71")))

    client.call_action("workbench.unplug", address=0x71)
    eventually(lambda: repairs(client), ["chip_away"])
    client.call_action("workbench.add_backpack", address=0x71)
    eventually(lambda: repairs(client), [])
    eventually(lambda: bool(look(client)["lit"]["0x71"]))
    seen = look(client)
    assert (seen["complaints"], seen["calls_on_the_loop"]) == ([], [])


def test_an_inverted_pca9685_and_a_backpack_share_a_bus(client, visit):
    client.call_action("workbench.wire_up", chips={"pca9685": 0x40}, inverted=True)
    dialog = begin_on_i2c(visit(ADD))
    submit_after(dialog, "The bus is scanned")
    expect(dialog.get_by_text("answer on /dev/i2c-1")).to_have_text(re.compile("0x40$"))
    submit_after(dialog, "Choose the address")
    expect(dialog.get_by_text("What is at 0x40?")).to_be_visible()
    pick(dialog, "PCA9685")
    submit_after(dialog, "What is at 0x40?", "Which LEDs are wired")
    expect(dialog.get_by_text("should go dark for a moment")).to_be_visible()
    assert len(look(client)["lit"]["pca9685"]) == 16
    with dialog.page.expect_response("**/config_entries/flow/*"):
        dialog.get_by_text("They are lit when they should be dark").click()
    dialog.get_by_text("They are lit: finish").click()
    eventually(lambda: [entry["state"] for entry in client.entries()], ["loaded"])
    assert look(client)["lit"]["pca9685"] == []

    chips = {"pca9685": 0x40, "ht16k33": 0x70}
    client.call_action("workbench.wire_up", chips=chips, inverted=True)
    answers = {"address": "0x70", "chip": "backpack_7_segment"}
    client.add_entry({"next_step_id": "i2c"}, {}, answers, {}, ACCEPT)
    assert repairs(client) == ["all_call"]
    backpack = "light.7_segment_backpack_0x70"
    client.call_action("workbench.cut_power")
    client.call_action("workbench.restore_power")
    client.call_action("led_driver.show_text", entity_id=backpack, text="23:45")
    # Its outputs are low from power-up, until a poll has set it up again.
    eventually(lambda: look(client)["lit"]["pca9685"], [])
    client.call_action("light.turn_on", entity_id="light.pca9685_0x40_led_3")
    assert look(client)["lit"]["pca9685"] == [3]
    assert repairs(client) == ["all_call"]
    page = visit("config/repairs")
    page.get_by_role("listitem").filter(has_text="shares its address").click()
    expect(page.get_by_text("close the solder jumper A0")).to_be_visible()

    client.call_action("workbench.stop_the_clock")
    eventually(lambda: sorted(repairs(client)), ["all_call", "external_clock"])
