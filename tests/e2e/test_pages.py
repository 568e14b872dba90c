"""A desk clock, made in the browser."""

from playwright.sync_api import expect

from scripts.support import DOMAIN, status_panel

from .checks import eventually
from .chip import Chip
from .test_status_panel import pick_entity


def test_a_display_starts_with_pages_and_gains_one(client, visit):
    status_panel.add_helpers(client)
    chip = Chip(client, "pixels", count=256)
    page = visit(f"config/integrations/integration/{DOMAIN}")
    page.get_by_role("button", name="Add a display").click()
    page.get_by_role("textbox", name="Name").fill("Desk")
    page.get_by_role("button", name="Submit").click()
    expect(page.get_by_role("spinbutton", name="Width")).to_have_value("32")
    page.get_by_role("button", name="Submit").click()
    page.get_by_text("Yes, and start with the time").click()
    expect(page.get_by_text("The pages were added")).to_be_visible()
    eventually(lambda: client.has_entity("light.desk"))
    eventually(lambda: client.state("light.desk")["attributes"].get("effect"), "pages")

    page.reload()
    page.get_by_role("button", name="Add a page").click()
    form = page.locator("dialog-data-entry-flow")
    expect(form.get_by_text("What the page shows.")).to_be_visible()
    form.get_by_role("button", name="Submit").click()
    expect(form.get_by_text("Which entity?")).to_be_visible()
    pick_entity(page, form, "Rain tank")
    expect(form.locator("entity-preview-row")).to_contain_text("70%")
    client.call_action("input_number.set_value", entity_id=status_panel.TANK, value=35)
    expect(form.locator("entity-preview-row")).to_contain_text("35%")
    form.get_by_role("button", name="Submit").click()
    eventually(lambda: list(chip.named_lights())[-1], "Desk: Rain tank")
