"""Messages, pages, indicators and effects, made and changed from the card."""

import re

from playwright.sync_api import expect
import pytest

from scripts.support import DOMAIN, dashboard, status_panel
from scripts.support.status_panel import ACCEPT, DOORS

from .card import DARK, GREEN, RED, WHITE, Card
from .checks import eventually
from .chip import Chip
from .test_status_panel import choose_entity, pick_entity
from .users import ordinary_user

MARKUP = "<img src=x onerror=window.injected=1>"
PHONE = {"viewport": {"width": 320, "height": 700}, "color_scheme": "dark"}
HAS_RED = """(canvas) => {
  const { width, height } = canvas;
  const { data } = canvas.getContext("2d").getImageData(0, 0, width, height);
  return data.some((red, n) => n % 4 === 0 && red === 255 && data[n + 1] === 0);
}"""


def add_pages(client, sign, *texts):
    for text in texts:
        basics = {"light": sign.entity(sign.key), "content": "template"}
        client.add_subentry(sign.entry_id, "page", basics, {"text": text})


def listed(card):
    return card.root.locator(".editable bdi")


def press(card, *keys):
    for key in keys:
        card.page.keyboard.press(key)


def form_of(card):
    return card.page.locator("dialog-data-entry-flow")


def test_a_message_is_sent_by_keyboard_and_listed_by_its_words(sign, show):
    card = show(sign)
    expect(card.root.get_by_role("button")).to_have_text(["Message", "Pages"])
    card.board.focus()
    press(card, "Tab", "Enter")
    box = card.root.get_by_label("Message to show")
    expect(box).to_be_focused()
    box.fill("x" * 2000)
    press(card, "Enter")
    expect(card.root.get_by_role("alert")).to_contain_text("characters")
    expect(box).to_have_value("x" * 2000)

    # An alert keeps the message waiting, and so in the list.
    sign.call("led_driver.alert", sign.key, text="Fire", duration=600)
    box.fill(MARKUP)
    press(card, "Enter")
    expect(card.root.locator("li", has_text=f"Message “{MARKUP}”")).to_be_visible()
    expect(card.button("Clear the alert “Fire”")).to_be_visible()
    expect(box).to_have_value("")
    expect(card.root.locator("img")).to_have_count(0)
    press(card, "Escape")
    expect(box).to_be_hidden()
    expect(card.button("Message")).to_be_focused()


def test_pages_are_moved_and_deleted_by_keyboard_on_a_phone(client, sign, show):
    add_pages(client, sign, "A", "B", MARKUP)
    for page_id in "xy":
        sign.call("led_driver.set_page", sign.key, page_id=page_id, text="1")
    card = show(sign, **PHONE)
    card.button("Pages").press("Enter")
    expect(listed(card)).to_have_text(["A", "B", MARKUP, "x", "y"])
    expect(card.root.locator("img")).to_have_count(0)
    assert card.root.locator("ha-card").evaluate("x => x.scrollWidth <= x.clientWidth")

    card.button("Move “A” down").press("Enter")
    expect(listed(card)).to_have_text(["B", "A", MARKUP, "x", "y"])
    press(card, "Enter")
    expect(listed(card)).to_have_text(["B", MARKUP, "A", "x", "y"])
    expect(card.button("Move “A” down")).to_be_focused()
    expect(card.button("Move “A” down")).to_be_disabled()
    card.button("Move “y” up").press("Enter")
    expect(listed(card)).to_have_text(["B", MARKUP, "A", "y", "x"])

    card.button("Delete “B”").press("Enter")
    expect(card.button("Keep")).to_be_focused()
    press(card, "Escape")
    expect(card.button("Delete “B”")).to_be_focused()
    press(card, "Enter", "Shift+Tab", "Enter")
    expect(card.button("Add a page")).to_be_focused()
    card.button("Delete “y”").press("Enter")
    press(card, "Shift+Tab", "Enter")
    expect(listed(card)).to_have_text([MARKUP, "A", "x"])
    expect(card.button("Add a page")).to_be_focused()

    sign.call("light.turn_off", sign.key)
    card.button("Show the pages").click()
    eventually(lambda: sign.attributes(sign.key)["effect"], "pages")


def test_a_page_is_pictured_held_and_let_go_by_keyboard(client, sign, show):
    time = {"light": sign.entity(sign.key), "content": "time"}
    client.add_subentry(sign.entry_id, "page", time, {"more": {"name": "Here"}})
    add_pages(client, sign, "{{ '' }}")
    sign.call("led_driver.set_page", sign.key, page_id="x", text="8", rgb_color=RED)
    sign.call("light.turn_off", sign.key)
    card = show(sign)
    states = card.root.locator(".state")
    card.button("Pages").press("Enter")
    skipped = "Skipped: it has nothing to show"
    expect(states).to_have_text(["", skipped, ""])
    picture = card.button("Go to “x”").locator("canvas")
    eventually(lambda: picture.evaluate(HAS_RED))

    card.button("Hold “x”").press("Enter")
    expect(states).to_have_text(["", skipped, "Held"])
    eventually(lambda: set(card.colors()), {DARK, RED})
    expect(card.button("Pages: one is held")).to_be_visible()
    expect(card.button("Let go of “x”")).to_be_focused()
    press(card, "Enter")
    expect(card.button("Hold “x”")).to_be_focused()
    expect(card.button("Pages")).to_be_visible()

    card.button("Hold “Here”").press("Enter")
    expect(states).to_have_text(["Held", skipped, ""])
    card.button("Go to “x”").press("Enter")
    expect(states).to_have_text(["", skipped, "On show"])


def test_a_displays_card_acts_on_the_display(client, sign, show):
    add_pages(client, sign, "A")
    client.add_named_light(sign.entry_id, "Corner", "1-2")
    sign.call("light.turn_on", sign.key, effect="pages", brightness=40)
    display = client.entity(f"{sign.entry_id}_{sign.key}")
    card = Card(show(sign, below=[dashboard.card(display)]).page, 1)

    def look():
        return [sign.attributes(sign.key)[x] for x in ("effect", "brightness")]

    card.drag((0, 0), (0, 3))
    card.button("Pages").click()
    for way_back in ("Remove the paint", "Show the pages"):
        card.paint(RED)
        eventually(lambda: [0 < x[0] < 200 for x in card.colors()[:5]], [1, 1, 1, 1, 0])
        expect(card.button("Remove the paint")).to_be_visible()
        assert sign.state() == "off"
        card.button(way_back).click()
        eventually(look, ["pages", 40])
        expect(card.button("Remove the paint")).to_be_hidden()
    card.button("Deselect").click()

    sign.call("light.turn_on")
    client.call_action("light.turn_on", entity_id="light.corner")
    card.tap((0, 0))
    eventually(card.colors, [DARK] * 256)
    expect(card.why).to_be_hidden()

    sign.call("light.turn_on")
    eventually(card.colors, [WHITE] * 256)
    expect(card.why).to_be_hidden()
    sign.call("light.turn_off", sign.key)
    expect(card.why).to_have_text("Sign is off, but its LEDs are lit by:")
    card.button("Turn off “Simulated Pixels”").click()
    eventually(card.colors, [DARK] * 256)
    expect(card.causes).to_have_count(0)


def test_a_page_is_added_to_the_chosen_display_and_edited(client, show):
    status_panel.add_helpers(client)
    chip = Chip(client, "pixels", count=128)
    for name, leds in (("Left", "1-64"), ("Right", "65-128")):
        answers = {"name": name, "leds": leds}, {"width": 8}, ACCEPT
        client.add_subentry(chip.entry_id, "display", *answers)
        eventually(lambda name=name: client.has_entity(f"light.{name.lower()}"))
    card = show(chip)
    card.button("Pages").click()
    card.root.get_by_label("Display", exact=True).select_option(label="Left")
    card.button("Add a page").click()
    form = form_of(card)
    expect(form.get_by_text("What the page shows.")).to_be_visible()
    form.get_by_role("button", name="Submit").click()
    expect(form.get_by_text("Which entity?")).to_be_visible()
    pick_entity(card.page, form, "Rain tank")
    expect(form.locator("entity-preview-row")).to_contain_text("%")
    form.get_by_role("button", name="Submit").click()
    form.get_by_role("button", name="Finish").click()
    expect(form.get_by_role("dialog")).to_be_hidden()
    expect(listed(card)).to_have_text(["Rain tank"])
    assert list(chip.named_lights())[-1] == "Left: Rain tank"

    card.button("Edit “Rain tank”").click()
    expect(form.get_by_text("What the page shows.")).to_be_visible()
    form.get_by_role("button", name="Submit").click()
    expect(form.locator("entity-preview-row")).to_contain_text("Rain tank")
    form.locator("ha-entity-picker ha-picker-field").click()
    choose_entity(card.page, "Garage")
    expect(form.locator("entity-preview-row")).to_contain_text("Garage")
    form.get_by_role("button", name="Submit").click()
    expect(listed(card)).to_have_text(["Garage"])


def test_entities_on_a_display_become_pages_or_an_indicator(client, sign, show):
    status_panel.add_helpers(client)
    card = show(sign)
    for name, choice in (("Rain tank", "Make pages"), ("Garage", "Make an indicator")):
        card.drag((0, 0), (1, 1))
        card.button("Show entities here").click()
        pick_entity(card.page, card.root, name)
        card.button(choice).click()
        expect(card.summary).to_be_hidden()
    expect(listed(card)).to_have_text(["Rain tank"])
    eventually(lambda: sign.attributes(sign.key)["effect"], "pages")
    card.hover((1, 1))
    expect(card.tip).to_contain_text("Garage: Closed")


@pytest.fixture
def door(client, chip):
    status_panel.add_helpers(client)
    form = {"entities": [DOORS[0]], "leds": "groups 1-2", "name": MARKUP}
    return client.add_subentry(chip.entry_id, "indicator", form)


def test_an_indicator_is_edited_and_deleted_from_its_leds(chip, door, show):
    card = show(chip)
    eventually(lambda: [x != DARK for x in card.colors()[:3]], [True, True, False])
    expect(card.why).to_be_hidden()
    chip.call("light.turn_off")
    expect(card.causes).to_have_text([f"Indicator “{MARKUP}”"])
    card.button(f"Turn off “{MARKUP}”").click()
    eventually(card.colors, [DARK] * 12)
    expect(card.why).to_be_hidden()
    card.button(f"Turn on “{MARKUP}”").click()
    eventually(lambda: card.colors()[0] != DARK)
    expect(card.why).to_be_hidden()

    card.board.press("Shift+Enter")
    expect(card.summary).to_have_text("Selected: groups 1-2")
    expect(listed(card)).to_have_text([MARKUP])
    press(card, "Tab", "Enter")
    form = form_of(card)
    expect(form.locator("ha-selector-object")).to_contain_text("Rules")
    form.get_by_role("textbox", name="LEDs").fill("groups 3")
    form.get_by_role("button", name="Submit").click()
    expect(card.summary).to_be_hidden()
    form.locator("ha-button", has_text="Close").click()
    expect(card.board).to_be_focused()
    eventually(lambda: [x != DARK for x in card.colors()[:3]], [False, False, True])

    card.drag((0, 2), (0, 3))
    card.button(f"Delete “{MARKUP}”").press("Enter")
    press(card, "Shift+Tab", "Enter")
    eventually(card.colors, [DARK] * 12)
    expect(card.board).to_be_focused()
    assert chip.named_lights() == {}
    assert card.page.evaluate("window.injected") is None


def test_another_frontend_leads_to_the_integrations_page(chip, door, show):
    card = show(chip)
    card.page.evaluate(
        "delete customElements.get('partial-panel-resolver').prototype._getRoutes"
    )
    card.drag((0, 0), (0, 1))
    card.button(f"Edit “{MARKUP}”").click()
    path = f"/config/integrations/integration/{DOMAIN}#config_entry={chip.entry_id}"
    expect(card.page).to_have_url(re.compile(f"{path}$"))
    expect(card.page.get_by_role("button", name="Add an indicator")).to_be_visible()


def test_paint_is_saved_as_an_effect(chip, show):
    card = show(chip)
    card.drag((0, 0), (0, 1))
    expect(card.button("Save as light")).to_be_visible()
    expect(card.button("Save as effect")).to_be_hidden()
    card.paint(RED)
    card.button("Save as effect").click()
    name = card.root.get_by_label("Name of the effect")
    name.fill("Breathe")
    press(card, "Enter")
    expect(card.root.get_by_role("alert")).to_contain_text("Breathe")
    name.fill("My flag")
    press(card, "Enter")
    expect(card.page.get_by_text("“My flag” is now an effect of").first).to_be_visible()

    chip.call("light.turn_on", effect="solid", rgb_color=GREEN)
    eventually(card.colors, [GREEN] * 12)
    chip.call("light.turn_on", effect="My flag")
    eventually(card.colors, [RED, RED, *[DARK] * 10])


def test_others_can_send_a_message_and_edit_nothing(instance, client, sign, show):
    client.add_subentry(sign.entry_id, "indicator", {"entities": DOORS, "leds": "1-9"})
    sign.call("led_driver.alert", sign.key, duration=600)
    card = show(sign, user=ordinary_user(instance, "guest"), language="zh-Hans")
    card.button("消息").click()
    card.root.get_by_label("要显示的消息").fill("你好")
    card.button("发送").click()
    expect(card.root.locator("li", has_text="消息“你好”")).to_be_visible()
    card.drag((0, 0), (0, 1))
    expect(card.summary).to_be_visible()
    expect(listed(card)).to_have_count(0)
    expect(card.button("页面")).to_be_hidden()
