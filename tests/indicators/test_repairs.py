"""The repairs of indicators, pages and the night last as long as their causes."""

from random import Random

import pytest

from custom_components.led_driver.indicators.config import Style
from custom_components.led_driver.indicators.styles import Painter
from homeassistant.config_entries import (
    ConfigEntryDisabler,
    ConfigEntryState,
    ConfigSubentry,
)
from homeassistant.const import EVENT_HOMEASSISTANT_STARTED
from homeassistant.core import CoreState
from homeassistant.helpers import issue_registry as ir

GONE = "binary_sensor.gone"
EVERY_KIND = {
    "indicator_failed",
    "indicator_unreadable",
    "missing_entities",
    "missing_light",
    "night_entity_missing",
    "page_display_missing",
    "page_entity_missing",
    "too_few_leds",
}


def issues(hass):
    every_issue = ir.async_get(hass).issues.values()
    return [x for x in every_issue if x.translation_key in EVERY_KIND]


def kinds(hass):
    return {x.translation_key for x in issues(hass)}


def ignore(hass, chosen):
    for issue in chosen:
        ir.async_ignore_issue(hass, issue.domain, issue.issue_id, ignore=True)


@pytest.fixture
def style():
    return "bar"


@pytest.fixture
async def board(rig, hass, matrix, patience, style, monkeypatch):
    """A display with a repair of every kind."""
    paint = Painter.paint

    def fail(painter, reading, now):
        if reading.text == "13":
            raise RuntimeError("broken")
        return paint(painter, reading, now)

    monkeypatch.setattr(Painter, "paint", fail)
    hass.states.async_set("sensor.bad", 13)
    board = await matrix(8)
    hass.states.async_set("sensor.n", 5)
    good = {"entities": ["sensor.n"], "registry_ids": {}, "style": style}
    good["light"] = board.key
    page = {"content": "entity", "entity": GONE, "position": 1}
    for kind, data in (
        ("indicator", good | {"entities": [GONE]}),
        ("indicator", good | {"light": "deleted"}),
        ("indicator", good | {"rules": 1}),
        ("indicator", good | {"entities": ["sensor.bad"]}),
        (
            "indicator",
            good | {"entities": ["sensor.n"] * 2, "light": "led_1", "style": "auto"},
        ),
        ("page", page | {"light": board.key}),
        ("page", page | {"light": "deleted"}),
    ):
        subentry = ConfigSubentry(
            data=data, subentry_type=kind, title=kind, unique_id=None
        )
        hass.config_entries.async_add_subentry(board.entry, subentry)
    await rig.settle()
    await set_options(board, night_entity=GONE)
    await patience()
    assert kinds(hass) == EVERY_KIND
    return board


async def set_options(board, **options):
    board.rig.hass.config_entries.async_update_entry(board.entry, options=options)
    await board.rig.settle()


async def restart(board):
    hass = board.rig.hass
    await board.rig.unload_all()
    hass.set_state(CoreState.starting)
    await board.rig.start(board)
    hass.set_state(CoreState.running)
    hass.bus.async_fire(EVENT_HOMEASSISTANT_STARTED)
    await board.rig.settle()


@pytest.mark.parametrize("style", [x.value for x in Style])
async def test_reloads_and_restarts_change_no_repair(hass, board, patience, style):
    random = Random(style)
    steps = [
        board.reload,
        patience,
        lambda: restart(board),
        lambda: board.add("light", name="Lamp", leds="40"),
    ]
    random.shuffle(steps)
    for step in steps:
        ignore(hass, random.sample(issues(hass), 4))
        before = issues(hass)
        await step()
        assert issues(hass) == before


async def test_none_outlasts_its_cause(rig, hass, board, patience):
    ignore(hass, issues(hass))
    await set_options(board)
    assert kinds(hass) == EVERY_KIND - {"night_entity_missing"}
    await rig.unload_all()
    hass.states.async_set(GONE, "on")
    await rig.start(board)
    assert "missing_entities" not in kinds(hass)
    await patience()
    assert "page_entity_missing" not in kinds(hass)
    assert len(issues(hass)) == 5


async def test_a_page_that_is_not_drawn_stays_ignored(rig, hass, matrix, patience):
    board = await matrix(8)
    data = {"content": "image", "image": "/gone.png", "light": board.key, "position": 1}
    page = ConfigSubentry(data=data, subentry_type="page", title="A", unique_id=None)
    hass.config_entries.async_add_subentry(board.entry, page)
    await rig.settle()
    await patience()
    issue_id = f"page_{page.subentry_id}"
    ir.async_ignore_issue(hass, "led_driver", issue_id, ignore=True)
    await rig.call("light.turn_off", entity_id="all")
    await board.reload()
    await patience()
    await rig.call("light.turn_on", entity_id="all")
    await patience()
    assert ir.async_get(hass).async_get_issue("led_driver", issue_id).dismissed_version


@pytest.mark.parametrize("is_loaded", [True, False])
@pytest.mark.parametrize("end", ["subentries", "disable", "remove"])
async def test_none_outlasts_its_owner(rig, hass, board, patience, is_loaded, end):
    entries, entry = hass.config_entries, board.entry
    ignore(hass, issues(hass)[::2])
    if not is_loaded:
        entries.async_update_entry(entry, data=entry.data | {"device": "/dev/absent"})
        await rig.settle()
        assert (entry.state, kinds(hass)) == (ConfigEntryState.SETUP_RETRY, EVERY_KIND)
    if end == "disable":
        await entries.async_set_disabled_by(entry.entry_id, ConfigEntryDisabler.USER)
    elif end == "remove":
        await entries.async_remove(entry.entry_id)
    else:
        for key in [x for x in entry.subentries if x != board.key]:
            entries.async_remove_subentry(entry, key)
    left = {"night_entity_missing"} if end == "subentries" else set()
    await rig.settle()
    assert kinds(hass) == left
    await patience()
    assert kinds(hass) == left
