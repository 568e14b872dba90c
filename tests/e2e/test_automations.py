"""Triggers, the condition and voice, in a running Home Assistant."""

import json

from playwright.sync_api import expect
import pytest

from scripts.support import status_panel, voice

from .checks import eventually
from .chip import Chip


@pytest.fixture
def automate(client):
    """Save an automation that notes a text. Return what reads all notes so far."""
    path = "/api/config/automation/config/noting"

    def notes():
        found = client.command("persistent_notification/get")
        return [x["message"] for x in found if x["title"] == "Note"]

    def automate(text, **config):
        data = {"title": "Note", "message": text}
        action = {"action": "persistent_notification.create", "data": data}
        client.post(path, {"actions": [action], **config})
        client.call_action("automation.reload")
        return notes

    yield automate
    client.request("DELETE", path)
    client.call_action("persistent_notification.dismiss_all")


def test_the_editor_finds_them(chip, visit):
    for kind, names in (
        ("trigger", ["failed", "alert started", "alert ended", "effect finished"]),
        ("condition", ["alert is active"]),
    ):
        page = visit("config/automation/edit/new")
        page.get_by_role("button", name=f"Add {kind}").click()
        dialog = page.locator("add-automation-element-dialog")
        for name in names:
            dialog.locator("input").first.fill(f"LED {name}")
            expect(dialog.get_by_text(f"LED {name}", exact=True)).to_be_visible()


def test_alerts_and_effects(chip, automate):
    target = {
        "device_id": chip.light["device_id"],
        "exclude": {"entity_id": chip.entity("group_2")},
    }
    notes = automate(
        "{{ trigger.id }} {{ trigger.entity_id }}",
        triggers=[
            {"trigger": f"led_driver.{x}", "id": x, "target": target}
            for x in ("alert_started", "alert_ended", "effect_finished")
        ],
        conditions=[{"condition": "led_driver.is_alerting", "target": target}],
    )
    chip.call("led_driver.alert", "group_2")
    # The condition does not hold yet.
    chip.call("led_driver.breathe", rise=0.1, fall=0.1, cycles=1)
    eventually(chip.state, "off")
    chip.call("led_driver.alert", "group_1")
    chip.call("led_driver.clear_alert", "group_2")
    chip.call("led_driver.alert", "group_3")
    chip.call("led_driver.clear_alert", "group_3")
    chip.call("led_driver.breathe", rise=0.1, fall=0.1, cycles=1)
    eventually(
        notes,
        [
            f"alert_started {chip.entity('group_1')}",
            f"alert_started {chip.entity('group_3')}",
            f"alert_ended {chip.entity('group_3')}",
            f"effect_finished {chip.entity()}",
        ],
    )


def test_only_new_faults_are_told_after_a_restart(instance, client, automate):
    chip = Chip(client, "aip3333")
    target = {"device_id": chip.light["device_id"]}
    notes = automate(
        "{{ trigger.name }}: LED {{ trigger.leds | join(', ') }} is {{ trigger.kind }}",
        triggers=[{"trigger": "led_driver.led_failed", "target": target}],
    )
    client.set_options(
        chip.entry_id, simulated_open_leds="53", simulated_shorted_leds="9"
    )
    eventually(
        notes,
        ["Simulated AiP3333: LED 53 is open", "Simulated AiP3333: LED 9 is short"],
    )

    instance.stop()
    path = instance.config_dir / ".storage/core.config_entries"
    store = json.loads(path.read_text())
    (entry,) = (x for x in store["data"]["entries"] if x["entry_id"] == chip.entry_id)
    entry["options"]["simulated_open_leds"] = [7, 53]
    path.write_text(json.dumps(store))
    instance.start()
    eventually(notes, ["Simulated AiP3333: LED 7 is open"])


def test_the_demo_shows_what_it_is_told(client):
    clock = status_panel.add_clock(client, Chip(client, "et6141").entry_id)
    client.command(
        "config/device_registry/update",
        device_id=clock["device_id"],
        name_by_user="Desk clock",
    )
    voice.add_sentences(client)
    client.call_action("automation.reload")
    answer = client.command("conversation/process", text="Show hello on the desk clock")
    assert answer["response"]["speech"]["plain"]["speech"] == "Done"
    event = client.entity(f"{clock['config_entry_id']}_effect_finished")["entity_id"]
    eventually(lambda: client.state(event)["attributes"].get("message"), "hello")
    client.request("DELETE", "/api/config/automation/config/voice_message")
