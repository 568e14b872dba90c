"""Painting from the card, and saving the picture as an effect."""

from playwright.sync_api import expect

from .card import BLUE, DARK, GREEN, RED
from .checks import eventually
from .chip import Chip
from .test_card_editing import MARKUP, add_pages, listed, press
from .users import ordinary_user


def save_effect(card, name):
    card.button("Save as effect").click()
    card.root.get_by_label("Name of the effect").fill(name)
    press(card, "Enter")


def test_a_dim_display_stays_dim_and_gets_its_pages_back(client, sign, show):
    add_pages(client, sign, "A")
    sign.call("light.turn_on", sign.key, effect="pages", brightness=51)
    card = show(sign)

    def look():
        return [sign.attributes(sign.key)[x] for x in ("effect", "brightness")]

    card.drag((0, 0), (0, 3))
    card.paint(RED)
    eventually(look, ["pixels", 51])
    eventually(lambda: [x != DARK for x in card.colors()], [1] * 4 + [0] * 252)
    picture = card.colors()
    save_effect(card, "Line")
    expect(card.summary).to_be_hidden()
    sign.call("light.turn_on", sign.key, effect="pages")
    eventually(lambda: card.colors() != picture)
    card.button("Effects").click()
    card.button("Show “Line”").click()
    eventually(card.colors, picture)

    for _ in range(2):
        sign.call("light.turn_on", sign.key, effect="pages")
        card.drag((0, 0), (7, 31))
        card.button("Turn dark").click()
        eventually(look, ["pixels", 51])
        card.button("Deselect").click()
        card.tap((3, 3))
        eventually(lambda: sign.state(sign.key), "off")
        card.tap((3, 3))
        eventually(look, ["pages", 51])


def test_it_asks_before_it_replaces_an_effect(chip, show):
    chip.call("led_driver.set_pixels", pixels=[{"leds": 1, "rgb_color": BLUE}])
    chip.call("led_driver.save_effect", name="My flag")
    card = show(chip)
    card.drag((0, 0), (0, 1))
    card.paint(RED)
    save_effect(card, "my  FLAG")
    expect(card.root.get_by_text("Replace it?")).to_be_visible()
    press(card, "Enter")
    expect(card.root.get_by_label("Name of the effect")).to_have_value("my  FLAG")
    assert chip.attributes()["effect"] == "pixels"

    press(card, "Enter")
    card.button("Replace").click()
    expect(card.summary).to_be_hidden()
    card.button("Effects").click()
    expect(listed(card)).to_have_text(["my FLAG"])
    assert card.colors() == [RED, RED, *[DARK] * 10]


def test_what_is_seen_is_saved_listed_and_deleted(instance, client, show):
    chip = Chip(client, "pixels", count=6, individual=True)
    client.add_named_light(chip.entry_id, "Shelf", "4-5")
    eventually(lambda: client.has_entity("light.shelf"))
    client.call_action("light.turn_on", entity_id="light.shelf", rgb_color=GREEN)
    card = show(chip)
    expect(card.button("Effects")).to_be_hidden()
    card.drag((0, 0), (0, 1))
    card.paint(RED)
    picture = [RED, RED, DARK, GREEN, GREEN, DARK]
    eventually(card.colors, picture)
    save_effect(card, MARKUP)
    expect(card.summary).to_be_hidden()

    client.call_action("light.turn_off", entity_id=[chip.entity(), "light.shelf"])
    chip.call("light.turn_on", "led_1", rgb_color=BLUE)
    guest = show(chip, user=ordinary_user(instance, "painter"))
    guest.button("Effects").click()
    expect(guest.button(f"Delete “{MARKUP}”")).to_have_count(0)
    guest.button(f"Show “{MARKUP}”").click()
    eventually(guest.colors, picture)
    eventually(lambda: chip.state("led_1"), "off")
    expect(guest.why).to_be_hidden()
    expect(guest.root.locator("img")).to_have_count(0)

    card.button("Effects").click()
    card.button(f"Delete “{MARKUP}”").click()
    card.button("Delete").click()
    expect(card.button("Effects")).to_be_hidden()
    expect(guest.button("Effects")).to_be_hidden()
