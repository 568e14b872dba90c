"""Indicators and displays, set up and used in the browser."""

import re

from playwright.sync_api import expect

from scripts.support import DOMAIN, status_panel
from scripts.support.status_panel import ACCEPT, TOGGLES

from .card import DARK, WHITE
from .checks import eventually
from .chip import Chip


def pick_entity(page, within, name):
    within.get_by_role(
        "button", name=re.compile("Add entity|Select an entity")
    ).first.click()
    choose_entity(page, name)


def choose_entity(page, name):
    page.get_by_role("textbox", name="Search").or_(
        page.get_by_placeholder("Search")
    ).last.fill(name)
    page.locator("ha-combo-box-item", has_text=name).last.click()
    expect(page.locator("ha-picker-combo-box")).to_have_count(0)


def test_entities_are_put_on_leds_from_the_card(client, chip, show):
    status_panel.add_helpers(client)
    card = show(chip, {"legend": True})
    card.drag((0, 0), (0, 1))
    card.button("Show entities here").click()
    card.button("Save").click()
    expect(card.root.get_by_role("alert")).to_contain_text("Pick from 1 to")
    for name in ("Garage", "Front door"):
        pick_entity(card.page, card.root, name)
    card.button("Save").click()
    eventually(card.colors, [DARK, (255, 160, 0), *[DARK] * 10])
    expect(card.root.locator(".lit li")).to_have_text([re.compile("Front door: Open")])

    card.hover((0, 0))
    expect(card.tip).to_contain_text("Garage: Closed")
    client.call_action("input_boolean.turn_on", entity_id=TOGGLES[1])
    expect(card.tip).to_contain_text("Garage: Open")
    client.call_action("input_boolean.turn_off", entity_id=TOGGLES[1])
    card.tap((0, 0))
    expect(card.page.locator("ha-more-info-dialog")).to_contain_text("Garage")
    assert chip.state("group_1") == "off"


def test_a_rule_is_made_with_selectors(client, chip, visit):
    status_panel.add_helpers(client)
    page = visit(f"config/integrations/integration/{DOMAIN}")
    page.get_by_role("button", name="Add an indicator").click()
    form = page.locator("dialog-data-entry-flow")
    form.get_by_role("textbox", name="LEDs").fill("groups 1-2")
    pick_entity(page, form, "Front door")
    form.locator("ha-selector-object").get_by_role("button", name="Add").click()
    rule = page.locator("dialog-form")
    rule.locator("ha-selector-text input").first.fill("ON")
    rule.get_by_role("button", name=re.compile("Add|Save")).last.click()
    expect(form.locator("ha-selector-object")).to_contain_text("ON")
    expect(rule.get_by_role("dialog")).to_be_hidden()
    form.get_by_role("button", name="Submit").click()
    eventually(lambda: list(chip.named_lights()), ["Front door indicator"])
    eventually(lambda: chip.state("estimated_current") not in ("0.0", "unavailable"))


def test_a_display_is_drawn_in_its_shape_and_takes_messages(client, show):
    chip = Chip(client, "pixels", count=45)
    wiring = {"width": 9, "direction": "columns", "serpentine": True}
    key = client.add_subentry(
        chip.entry_id, "display", {"name": "Sign"}, wiring, ACCEPT
    )
    card = show(chip)

    def top_row():
        return "".join(".#"[color == WHITE] for color in card.colors()[:9])

    chip.call("led_driver.show_text", key, text="HI")
    eventually(top_row, ".#.#.###.")
    chip.call("notify.send_message", f"{key}_message", message="T")
    eventually(top_row, "...###...")
    eventually(top_row, ".#.#.###.")


def test_a_display_is_added_with_its_defaults(client, visit):
    chip = Chip(client, "pixels", count=256)
    page = visit(f"config/integrations/integration/{DOMAIN}")
    page.get_by_role("button", name="Add a display").click()
    page.get_by_role("textbox", name="Name").fill("Sign")
    page.get_by_role("button", name="Submit").click()
    expect(page.get_by_role("spinbutton", name="Width")).to_have_value("32")
    page.get_by_role("button", name="Submit").click()
    expect(page.get_by_text("Do you see an F?")).to_be_visible()
    eventually(lambda: float(chip.state("estimated_current")) > 0)
    page.get_by_text("Yes, save the display").click()
    eventually(lambda: list(chip.named_lights()), ["Sign"])


def test_the_legend_says_why_each_led_is_lit(client, chip, show):
    attributes = {"friendly_name": "Pump", "current_temperature": 31}
    client.post("/api/states/climate.pump", {"state": "heat", "attributes": attributes})
    for form in (
        {"entities": ["sensor.gone"], "leds": "1"},
        {
            "entities": ["sensor.gone"],
            "leds": "10",
            "style": "rules",
            "rules": [{"above": 1}],
        },
        {
            "entities": ["climate.pump"],
            "leds": "4",
            "attribute": "Current temperature",
            "rules": [{"above": 30}],
        },
    ):
        client.add_subentry(chip.entry_id, "indicator", form)
    chip.call("led_driver.alert", "group_3", effect="breathe_fast")
    chip.call("led_driver.alert", "group_5")
    chip.call("led_driver.alert", "group_6", alert_id="fire")
    card = show(chip, {"legend": True})
    for name in ("Solid", "fire"):
        expect(card.button(f"Clear the alert “{name}”")).to_be_visible()
    expect(card.root.locator(".lit li button")).to_have_text(
        ["sensor.gone: Not found", re.compile("Pump: Current temperature 31")]
    )
    card.button("Clear the alert “Breathe fast”").click()
    eventually(lambda: chip.attributes("group_3")["alert"], None)
    client.request("DELETE", "/api/states/climate.pump")
