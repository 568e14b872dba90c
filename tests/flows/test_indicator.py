"""The form of an indicator."""

import pytest

from homeassistant.setup import async_setup_component
from tests.forms import Flow

FAN = "switch.fan"
GOOD = {"entities": [FAN], "leds": "1-3"}


@pytest.mark.parametrize(
    ("changes", "error"),
    [
        ({"entities": []}, "entity_count"),
        ({"entities": [f"switch.n{n}" for n in range(1025)]}, "entity_count"),
        ({"entities": [FAN, "switch.b"]}, "too_few_for_entities"),
        ({"leds": " "}, "leds_or_light"),
        ({"light": "light.et6038"}, "leds_or_light"),
        ({"leds": "", "light": "light.stranger"}, "light_of_another_chip"),
        ({"leds": "1-7"}, "leds_mixed"),
        ({"leds": "8"}, "leds_not_fitted"),
        ({"style": "rules"}, "rules_missing"),
        ({"style": "text"}, "text_needs_display"),
        ({"rules": [{"rgb_color": [1, 2, 3]}]}, "rule_without_condition"),
        ({"rules": [{"state": " "}]}, "rule_without_condition"),
        ({"rules": [{"state": "on", "above": 1}]}, "rule_with_two_conditions"),
        ({"rules": [{"above": 2, "below": 2}]}, "rule_never_matches"),
        ({"rules": [{"state": "on", "effect": "disco"}]}, "rule_effect_unknown"),
        ({"rules": [{"state": "on", "effect": "chase"}]}, "rule_effect_unknown"),
        ({"rules": [{"above": n} for n in range(33)]}, "too_many_rules"),
        ({"minimum": 5, "maximum": 5}, "range_empty"),
        ({"attribute": "Rendered by"}, "attribute_loops"),
        ({"attribute": "curent speed"}, "attribute_misspelt"),
        ({"name": "x" * 101}, "text_too_long"),
    ],
)
async def test_a_refusal_names_its_cause_and_changes_nothing(rig, changes, error):
    board = await rig.add("et6038", wiring="rgb", leds="1-7")
    rig.hass.states.async_set(FAN, "on", {"current_speed": 1})
    flow = await Flow.subentry(rig.hass, board.entry, "indicator")
    assert (await flow.submit(**GOOD | changes)).outcome == error
    assert flow.message
    assert not board.entry.subentries


async def test_editing_shows_the_answers_and_keeps_them(rig):
    board = await rig.add("et6038", individual=True)
    rig.hass.states.async_set(FAN, "on", {"friendly_name": "Attic fan"})
    rules = [{"state": "ON", "brightness": 128, "effect": "Breathe slowly"}]
    key = await board.add(
        "indicator", entities=[FAN], light=board.entity("led_5"), rules=rules
    )
    before = board.entry.subentries[key].as_dict()
    assert before["title"] == "Attic fan indicator"
    assert before["data"] == {
        "entities": [FAN],
        "registry_ids": {},
        "light": "led_5",
        "style": "auto",
        "from_zero": True,
        "in_rows": True,
        "rules": [{"state": "ON", "brightness": 128, "effect": "breathe_slow"}],
    }
    flow = await Flow.subentry(rig.hass, board.entry, "indicator", key)
    assert (await flow.submit_as_shown()).outcome == "reconfigure_successful"
    assert board.entry.subentries[key].as_dict() == before


async def test_a_light_that_the_chip_has_lost_is_refused(rig):
    board = await rig.add("et6038", individual=True)
    light = board.entity("led_9")
    await rig.unload_all()
    rig.hass.config_entries.async_update_entry(
        board.entry, data=board.entry.data | {"leds": "1-3"}
    )
    flow = await Flow.subentry(rig.hass, board.entry, "indicator")
    assert (
        await flow.submit(entities=[FAN], light=light)
    ).outcome == "light_of_another_chip"


@pytest.mark.parametrize(
    ("typed", "key"),
    [("Current action", "hvac_action"), (" target  Temperature", "temperature")],
)
async def test_an_attribute_by_the_name_that_its_dialog_shows(rig, typed, key):
    await async_setup_component(rig.hass, "climate", {})
    rig.hass.states.async_set(
        "climate.x", "heat", {"hvac_action": "idle", "temperature": 20}
    )
    board = await rig.add("et6038")
    added = await board.add(
        "indicator", entities=["climate.x"], leds="1", attribute=typed
    )
    assert board.entry.subentries[added].data["attribute"] == key


async def test_a_light_that_is_no_longer_an_entity_is_shown_as_its_leds(rig):
    board = await rig.add("et6038", individual=True)
    key = await board.add("indicator", entities=[FAN], light=board.entity("led_5"))
    data = board.entry.data | {"individual": False}
    rig.hass.config_entries.async_update_entry(board.entry, data=data)
    await rig.settle()
    flow = await Flow.subentry(rig.hass, board.entry, "indicator", key)
    assert flow.fields["leds"]["description"]["suggested_value"] == "5"
    assert (await flow.submit_as_shown()).outcome == "reconfigure_successful"
    assert board.entry.subentries[key].data["light"] == "led_5"
