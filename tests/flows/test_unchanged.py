"""An edit changes only what was edited, and a reload changes nothing."""

from random import Random

import pytest

from homeassistant.helpers import entity_registry as er
from tests.forms import Flow
from tests.simulated import KINDS, LUX, Simulated


async def used_entry(rig, kind):
    """Return an entry in which things were added, renamed, deleted and lost."""
    rng = Random(kind)
    rig.hass.states.async_set(LUX, rng.choice(["40", "400"]))
    board = await Simulated.create(rig, *KINDS[kind])
    lights = await board.fill(rng)
    await board.name_device(rng.choice(lights), "Renamed")
    rig.hass.config_entries.async_remove_subentry(board.entry, lights[0])
    await rig.settle()
    if kind in ("chain", "board", "pixels"):
        await board.set_options(light_sensor=LUX)
        rig.hass.states.async_set(LUX, "unavailable")
    if smaller := {"chip": {"leds": "1-20"}, "pixels": {"count": 30}}.get(kind):
        await rig.accept(await board.reconfigure(**smaller))
    return board


@pytest.mark.parametrize("kind", KINDS)
async def test_no_unchanged_form_and_no_reload_changes_anything(rig, freezer, kind):
    board = await used_entry(rig, kind)
    before = board.stored(), board.shown()
    assert board.lit()
    for key, subentry in list(board.entry.subentries.items()):
        if subentry.subentry_type in ("light", "display"):
            assert (await board.edit(key)).outcome == "reconfigure_successful"
            assert (board.stored(), board.shown()) == before
    await board.set_options()
    assert (board.stored(), board.shown()) == before
    assert (await board.reconfigure()).outcome == "reconfigure_successful"
    assert (board.stored(), board.shown()) == before
    await board.reload()
    assert (board.stored(), board.shown()) == before


async def test_the_pages_of_a_deleted_display_outlast_a_reconfigure(rig):
    board = await Simulated.create(rig, *KINDS["pixels"])
    flow = await Flow.subentry(rig.hass, board.entry, "display")
    await (await flow.submit(name="Sign")).submit()
    await flow.choose("accept_with_pages")
    rig.hass.config_entries.async_remove_subentry(board.entry, board.named("Sign"))
    await rig.settle()
    before = board.stored()
    assert board.entry.subentries
    assert (await board.reconfigure()).outcome == "reconfigure_successful"
    assert board.stored() == before


@pytest.mark.parametrize(
    ("chip", "wiring", "typed"),
    [
        ("aip3333", "rgb", "groups 9-12"),
        ("aip3333", "mono", "groups 9-12"),
        ("et6038", "rgb", "groups 4-2, 7"),
        ("et6038", "rgb", "group 2"),
        ("et6038", "rgb", "1-4"),
        ("et6038", "mono", "1-6"),
    ],
)
async def test_groups_are_shown_as_groups(rig, chip, wiring, typed):
    board = await rig.add(chip, wiring=wiring)
    key = await board.add("light", name="Some", leds=typed)
    flow = await Flow.light(rig.hass, board.entry, key)
    assert flow.fields["leds"]["description"] == {"suggested_value": typed}


async def test_fitted_groups_are_shown_as_groups(rig):
    board = await Simulated.create(rig, {"chip": "aip3333"}, {"leds": "groups 1-4"})
    flow = await (await Flow.reconfigure(rig.hass, board.entry)).submit_as_shown()
    assert flow.fields["leds"]["description"] == {"suggested_value": "groups 1-4"}


@pytest.mark.parametrize("name", ["Gate", "Door"])
async def test_the_form_renames_a_light_whose_device_was_renamed(rig, name):
    board = await Simulated.create(rig, *KINDS["chip"])
    key = await board.add("light", name="Door", leds="1")
    await board.name_device(key, "Porch")
    flow = await Flow.light(rig.hass, board.entry, key)
    assert flow.fields["name"]["description"] == {"suggested_value": "Porch"}
    await board.edit(key, name=name)
    assert board.attribute("friendly_name", key) == name
    assert board.entry.subentries[key].title == name


@pytest.mark.parametrize("is_main", [False, True])
async def test_renaming_leaves_the_entity_its_own_name(rig, is_main):
    board = await Simulated.create(rig, *KINDS["pixels"])
    key = await board.add("display", name="Door", is_main=is_main)
    registry, light = er.async_get(rig.hass), "all" if is_main else key
    registry.async_update_entity(board.entity(light), name="Mine")
    await board.edit(key, name="Gate")
    assert board.entry.subentries[key].title == "Gate"
    assert registry.async_get(board.entity(light)).name == "Mine"


@pytest.mark.parametrize("count", [30, 20])
async def test_an_indicator_that_has_lost_leds_can_be_renamed(rig, count):
    board = await Simulated.create(rig, *KINDS["pixels"])
    key = await board.add(
        "indicator",
        entities=["sensor.a", "sensor.b"],
        leds="20-40",
        rules=[{"above": 1, "effect": "chase"}],
    )
    await rig.accept(await board.reconfigure(count=count))
    indicator = board.entry.subentries[key]
    before = dict(indicator.data)
    for name in ("Gate", "Door"):
        await board.edit(key, name=name)
        assert (indicator.title, indicator.data) == (name, before)
    flow = await Flow.subentry(rig.hass, board.entry, "indicator", key)
    assert (await flow.submit_as_shown(leds="20-39")).outcome == "leds_out_of_range"


async def test_a_strip_that_is_one_display_has_one_name(rig):
    board = await Simulated.create(rig, *KINDS["pixels"])
    key = await board.add("display", name="Clock", is_main=True)

    def names():
        display = board.entry.subentries[key]
        return {board.entry.title, display.title, board.attribute("friendly_name")}

    await board.name_device("all", "Desk")
    assert names() == {"Desk"}
    await board.edit(key, name="Clock")
    assert names() == {"Clock"}
