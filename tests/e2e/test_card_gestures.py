"""Handling the card by mouse, finger and keyboard."""

import re

from playwright.sync_api import expect
import pytest

from .card import BLUE, DARK, GREEN, PINK, RED, TALL_CARD, WHITE
from .checks import eventually
from .chip import Chip
from .users import ordinary_user

MARKUP = "<img src=x onerror=window.injected=true>"


def test_a_tap_toggles_and_a_long_press_opens(chip, show):
    card = show(chip)
    card.tap((0, 1))
    eventually(card.colors, [DARK, WHITE, *[DARK] * 10])
    expect(card.causes).to_have_count(0)
    chip.call("light.turn_off")
    expect(card.causes).to_have_text(["Light “Simulated ET6038 Group 2”"])
    card.tap((0, 1))
    eventually(lambda: chip.state("group_2"), "off")
    expect(card.why).to_be_hidden()

    card.hover((1, 0))
    card.page.mouse.down()
    expect(card.board).to_have_class(re.compile("held"))
    card.page.mouse.up()
    dialog = card.page.locator("ha-more-info-dialog")
    expect(dialog.get_by_text("Group 5").first).to_be_visible()
    assert chip.state("group_5") == "off"


def test_a_selection_is_painted_and_darkened(chip, show):
    card = show(chip)
    card.drag((0, 0), (0, 3))
    card.tap((0, 1))
    expect(card.summary).to_have_text("Selected: groups 1, 3-4")
    card.paint(RED)
    eventually(card.colors, [RED, DARK, RED, RED, *[DARK] * 8])
    expect(card.summary).to_have_text("Selected: groups 1, 3-4")
    card.button("Deselect").click()
    expect(card.root.get_by_text("Drag to select")).to_be_visible()

    card.page.keyboard.down("Shift")
    card.tap((0, 2))
    card.tap((1, 1))
    card.page.keyboard.up("Shift")
    expect(card.summary).to_have_text("Selected: groups 3-6")
    card.button("Turn dark").click()
    eventually(card.colors, [RED, *[DARK] * 11])

    card.button("Remove the paint").click()
    eventually(chip.state, "off")
    chip.call("light.turn_on")
    eventually(card.colors, [WHITE] * 12)


def test_a_drag_selects_a_rectangle(client, show):
    card = show(Chip(client, "aip3333", individual=False))
    card.drag((1, 1), (5, 5), (2, 3))
    expect(card.summary).to_have_text("Selected: LEDs 18-20, 34-36")


def test_a_painted_strip_comes_back_after_two_taps(client, show):
    strip = Chip(client, "pixels", count=4)
    strip.call("led_driver.set_pixels", pixels=[{"leds": "2-3", "rgb_color": RED}])
    card = show(strip)
    card.tap((0, 0))
    eventually(strip.state, "off")
    card.tap((0, 0))
    eventually(strip.state, "on")
    eventually(card.colors, [DARK, RED, RED, DARK])


@pytest.mark.parametrize("kind", ["backpack_7_segment", "backpack_14_segment"])
def test_the_whole_face_of_digits_takes_a_tap(client, show, kind):
    board = Chip(client, kind, individual=True)
    card = show(board)
    rows, columns = card.shape
    for spot, state in (
        ((1, 1), "on"),
        ((0, 0), "off"),
        ((1, 3), "on"),
        ((0, columns - 1), "off"),
        ((rows - 1, 0), "on"),
    ):
        card.tap(spot)
        eventually(board.state, state)


def test_a_tap_beside_the_leds_means_the_nearest(client, show):
    strip = Chip(client, "pixels", count=5, individual=True)
    card = show(strip, {"columns": 4})
    card.tap((1, 3))
    eventually(card.colors, [*[DARK] * 3, WHITE, *[DARK] * 4])
    card.tap((0, -2))
    eventually(card.colors, [WHITE, DARK, DARK, WHITE, *[DARK] * 4])


def test_a_forgotten_alert_is_named_and_cleared(chip, show):
    chip.call("led_driver.alert", "group_2", rgb_color=RED, alert_id=MARKUP[:5])
    card = show(chip)
    card.hover((0, 1))
    expect(card.tip).to_contain_text("Alert “<img”")
    expect(card.root.get_by_role("listitem")).to_contain_text("group 2")
    chip.call("light.turn_off")
    expect(card.why).to_contain_text("Simulated ET6038 is off")
    card.button("Clear the alert “<img”").click()
    eventually(card.colors, [DARK] * 12)
    expect(card.root.get_by_role("listitem")).to_have_count(0)


def test_paint_is_not_hidden_by_lit_lights(client, chip, show):
    client.add_named_light(chip.entry_id, "Shelf", "4-12")
    chip.call("light.turn_on", chip.named_lights()["Shelf"], rgb_color=GREEN)
    chip.call("light.turn_on", "group_1", rgb_color=BLUE)
    card = show(chip)
    card.drag((0, 0), (0, 1))
    card.paint(RED)
    eventually(card.colors, [RED, RED, GREEN, GREEN, *[DARK] * 8])
    eventually(lambda: chip.state("group_1"), "off")
    card.button("Deselect").click()
    expect(card.why).to_be_hidden()


def test_single_colour_leds_are_painted_a_brightness(client, show):
    card = show(Chip(client, "et6141", leds="1-10", individual=False))
    card.drag((0, 0), (0, 2))
    card.root.get_by_label("Brightness").fill("100")
    card.button("Paint").click()
    eventually(lambda: [0 < x[0] < 200 for x in card.colors()[:4]], [1, 1, 1, 0])


def test_a_selection_is_saved_in_its_order(client, show):
    strip = Chip(client, "pixels", count=12)
    card = show(strip, {"columns": 4, "title": MARKUP})
    card.page.keyboard.down("Alt")
    card.drag((0, 2), (0, 0), (1, 0))
    card.page.keyboard.up("Alt")
    card.save_as(" ")
    expect(card.root.get_by_role("alert")).to_have_text("Give the light a name.")
    card.root.get_by_label("Name of the light").fill(MARKUP)
    card.page.keyboard.press("Enter")
    expect(card.page.get_by_text(f"Saved the light “{MARKUP}”.").first).to_be_visible()

    def name_on_hover():
        card.hover((1, 0))
        return card.tip.locator("strong").text_content()

    eventually(name_on_hover, MARKUP)
    expect(card.root.get_by_role("heading")).to_have_text(MARKUP)
    expect(card.root.locator("img")).to_have_count(0)
    assert card.page.evaluate("window.injected") is None
    diagnostics = client.get(f"/api/diagnostics/config_entry/{strip.entry_id}")
    assert diagnostics["data"]["named_lights"] == [{"leds": "3-1, 5"}]


def test_only_an_administrator_can_save(instance, client, chip, show):
    card = show(chip, user=ordinary_user(instance, "visitor"))
    card.drag((0, 0), (0, 1))
    expect(card.root.get_by_role("button")).to_have_text(
        ["Paint", "Turn dark", "Deselect"]
    )
    card.button("Paint").click()
    eventually(card.colors, [PINK, PINK, *[DARK] * 10])


def test_the_keyboard_does_it_all(chip, show):
    card = show(chip)

    def press(*keys):
        for key in keys:
            card.page.keyboard.press(key)

    card.board.focus()
    press("ArrowDown", "ArrowRight", "Enter")
    eventually(lambda: chip.state("group_6"), "on")
    expect(card.tip.get_by_text("LED 16 (OUT16)")).to_be_visible()
    expect(card.root.get_by_role("gridcell", name="Group 6")).to_be_attached()
    press("Space")
    eventually(lambda: chip.state("group_6"), "off")

    press("Control+a")
    expect(card.summary).to_have_text("Selected: groups 1-12")
    press("Escape", "End", "Shift+Space", "Home", "ArrowLeft", "Shift+ArrowRight")
    expect(card.summary).to_have_text("Selected: groups 12, 1-2")
    expect(card.root.get_by_role("gridcell", selected=True)).to_be_attached()
    press("Tab", "Tab")
    expect(card.button("Paint")).to_be_focused()
    press("Enter")
    eventually(lambda: [n for n, x in enumerate(card.colors()) if any(x)], [0, 1, 11])
    press("Escape")
    expect(card.board).to_be_focused()

    press("Shift+Enter")
    dialog = card.page.locator("ha-more-info-dialog")
    expect(dialog.get_by_text("Group 2").first).to_be_visible()


def test_a_finger_selects_and_scrolls_on_a_phone(client, show):
    card = show(
        Chip(client, "aip3333", individual=False),
        below=[TALL_CARD],
        viewport={"width": 320, "height": 640},
        has_touch=True,
        is_mobile=True,
        color_scheme="dark",
    )
    page = card.page
    page.touchscreen.tap(*card.middle((0, 0)))
    eventually(card.colors, [WHITE] * 192)
    card.swipe(card.middle((1, 0)), card.middle((1, 15)))
    expect(card.summary).to_have_text("Selected: LEDs 17-32")
    overflow = "(node) => node.scrollWidth - node.clientWidth"
    assert card.root.locator("ha-card").evaluate(overflow) == 0
    assert page.locator("html").evaluate(overflow) == 0

    top = card.board.bounding_box()["y"]
    card.swipe(card.middle((11, 8)), card.middle((4, 8)))
    eventually(lambda: card.board.bounding_box()["y"] < top)
    expect(card.summary).to_have_text("Selected: LEDs 17-32")
