"""What the card says of why LEDs are lit, and of why they are dark."""

from playwright.sync_api import expect

from scripts.support import status_panel

from .card import DARK, WHITE
from .checks import eventually
from .chip import Chip
from .test_card_editing import form_of, press
from .test_status_panel import pick_entity


def test_a_light_is_off_but_lit_only_once_it_was_turned_off(client, show):
    strip = Chip(client, "pixels", count=4)
    client.add_named_light(strip.entry_id, "Shelf", "1-2")
    eventually(lambda: client.has_entity("light.shelf"))
    card = show(strip)
    for _ in range(2):
        strip.call("light.turn_on")
        eventually(card.colors, [WHITE] * 4)
        expect(card.why).to_be_hidden()
        expect(card.causes).to_have_count(0)
        client.call_action("light.turn_off", entity_id="light.shelf")
        expect(card.why).to_have_text("Shelf is off, but its LEDs are lit by:")
        card.button("Turn off “Simulated Pixels”").click()
        eventually(card.colors, [DARK] * 4)


def test_the_night_is_named_when_it_is_why_they_are_dark(client, show):
    client.post("/api/states/binary_sensor.bedtime", {"state": "on"})
    strip = Chip(client, "pixels", count=4)
    night = {"night_entity": "binary_sensor.bedtime", "night_brightness": 0}
    client.set_options(strip.entry_id, night=night)
    card = show(strip)
    expect(card.why).to_be_hidden()
    strip.call("light.turn_on")
    expect(card.why).to_contain_text("because it is night")
    assert card.colors() == [DARK] * 4
    strip.call("light.turn_off")
    expect(card.why).to_be_hidden()


def test_a_temperature_is_said_to_need_a_rule(client, chip, show):
    status_panel.add_helpers(client)
    card = show(chip)
    form = form_of(card)
    # One RGB group is too few for the bar that a percentage would get.
    for row, name in enumerate(("Temperature", "Rain tank")):
        card.board.focus()
        press(card, "Home", *["ArrowDown"] * row, "Shift+Space")
        card.button("Show entities here").click()
        pick_entity(card.page, card.root, name)
        card.button("Save").click()
        toast = card.page.get_by_text(f"A rule is needed for {name}")
        expect(toast.first).to_be_visible()
        expect(form.locator("ha-selector-object")).to_contain_text("Rules")
        expect(form.get_by_text(name, exact=True).first).to_be_visible()
        press(card, "Escape")
        expect(card.board).to_be_focused()
