"""What holds for every kind of page, after random edits, reloads and failures."""

import asyncio
from contextlib import ExitStack
from dataclasses import replace
from datetime import date
from random import Random
from unittest.mock import PropertyMock, patch

from PIL import Image
import pytest

from custom_components.led_driver.pages import source as source_module
from custom_components.led_driver.pages.subjects import TimeSource
from homeassistant.components.todo import TodoItem, TodoListEntity
from homeassistant.helpers import entity_registry as er, issue_registry as ir
from homeassistant.setup import async_setup_component
from tests.conftest import STATES
from tests.flows.test_page import open_page

from .test_domains import Calendar, Player, event
from .test_weather import DAILY, HOURLY, Weather

SEEDS = range(2)
# Any page may have these, and is still shown at the time of the tests.
EXTRAS = {
    "name": "Mine",
    "seconds": 7.5,
    "visible": "now().year > 2000",
    "after": "06:00",
    "before": "23:00:00",
    "weekdays": ["wed", "tue"],
}


@pytest.fixture
async def kinds(rig, desk, folder):
    """Return the content and the form of each kind of page, with something to show."""
    hass = rig.hass
    Image.new("RGB", (4, 4), "red").save(folder / "a.png")
    image = {"media_content_id": str(folder / "a.png"), "media_content_type": "image"}
    er.async_get(hass).async_get_or_create("sensor", "x", "1", suggested_object_id="n")
    await desk.set_state("sensor.n", "21", {"Wind Speed": 3})
    await desk.set_state("climate.den", "heat", {"current_temperature": 19})
    await async_setup_component(hass, "timer", {"timer": {"egg": {}}})
    await rig.call("timer.start", entity_id="timer.egg", duration=9000)
    await rig.call("timer.pause", entity_id="timer.egg")
    todo = TodoListEntity()
    todo._attr_todo_items = [TodoItem("Egg", "1", "needs_action")]
    events = event("Bins", date(2027, 1, 5)), event("Gym", "05 15:00")
    desk.entities = {
        "weather.home": Weather(DAILY | HOURLY),
        "calendar.home": Calendar(*events),
        "media_player.den": Player(),
        "todo.shop": todo,
    }
    for entity_id, entity in desk.entities.items():
        await desk.provide(entity, entity_id)
    rules = [{"above": 5, "rgb_color": "red"}]
    entities = *desk.entities, "climate.den", "timer.egg"
    return [
        ("time", {"format": "weekday"}),
        ("date", {"format": "month", "icon": "mdi:home"}),
        (
            "template",
            {"text": "THIS IS TOO LONG {{ 1 + 1 }}", "rgb_color": [0, 9, 255]},
        ),
        ("image", {"image": image}),
        ("weather", {"forecast": "now"}),
        ("weather", {"forecast": "hourly"}),
        ("weather", {"forecast": "tomorrow"}),
        ("entity", {"entity": "sensor.n", "rules": rules, "label": "In"}),
        ("entity", {"entity": "sensor.n", "attribute": "wind speed", "chart": 2}),
        *(("entity", {"entity": x}) for x in entities),
    ]


async def add_all(desk, kinds, random):
    """Add a page of each kind in any order, and one by an action. Return their keys."""
    keys = []
    for content, form in random.sample(kinds, len(kinds)):
        extras = dict(random.sample(sorted(EXTRAS.items()), 2))
        keys.append(await desk.page(content, **form, **extras))
    await desk.show("set_page", page_id="set", text="A", progress=70)
    return [*keys, "set"]


def book(desk):
    return desk.entry.runtime_data.books[desk.key]


def on_show(desk):
    pages = book(desk).pages.items()
    return next((k for k, x in pages if x is book(desk).carousel.current), None)


def seen(desk):
    held = book(desk).carousel.is_held
    return list(book(desk).pages), on_show(desk), held, desk.colors()


def stored(desk):
    return [x.as_dict() for x in desk.entry.subentries.values()]


async def go_to(desk, key, random, *, is_held):
    await desk.show("next_page", page_id=key, **({"hold": 600} if is_held else {}))
    seconds = random.choice([0.5, 1, 2])
    await desk.pass_time(seconds, seconds)


@pytest.mark.parametrize("seed", SEEDS)
async def test_an_unchanged_form_changes_nothing(rig, desk, kinds, seed):
    random, entries = Random(seed), rig.hass.config_entries
    *keys, _ = await add_all(desk, kinds, random)
    er.async_get(rig.hass).async_update_entity("sensor.n", new_entity_id="sensor.m")
    await desk.set_state("sensor.m", "22", {"friendly_name": "Renamed"})
    spare = []
    for key in keys:
        place = random.randint(1, len(keys))
        match random.choice(["add", "move", "delete"]):
            case "move":
                flow = await open_page(desk, random.choice(keys))
                await flow.submit_as_shown(position=place)
            case "delete" if spare:
                entries.async_remove_subentry(desk.entry, spare.pop())
            case _:
                spare.append(await desk.page("time", position=place))
        await go_to(desk, key, random, is_held=random.random() < 0.5)
        before = stored(desk), seen(desk)
        flow = await (await open_page(desk, key)).submit_as_shown()
        await rig.settle()
        assert flow.outcome == "reconfigure_successful"
        assert (stored(desk), seen(desk)) == before


async def test_a_hold_outlasts_an_edit_and_ends_on_time(rig, desk, kinds):
    *keys, _ = await add_all(desk, kinds, Random(0))
    for key in keys:
        await desk.show("next_page", page_id=key, hold=60)
        await desk.pass_time(20, 20)
        await (await open_page(desk, key)).submit_as_shown(seconds=2)
        await desk.pass_time(39, 39)
        assert seen(desk)[1:3] == (key, True)
        await desk.pass_time(2, 2)
        assert on_show(desk) != key


@pytest.mark.parametrize("seed", SEEDS)
async def test_a_reload_changes_nothing(desk, kinds, seed):
    random = Random(seed)
    for number, key in enumerate(await add_all(desk, kinds, random), seed):
        await go_to(desk, key, random, is_held=number % 2)
        before = seen(desk)
        desk.sent()
        await desk.reload()
        assert (seen(desk), before[1]) == (before, key)
        assert len(set(desk.sent())) == 1


async def test_the_turns_and_a_hold_run_on_through_reloads(desk):
    for text in "ABC":
        await desk.page("template", text=text, between=text == "B")
    await desk.pass_time(1)
    story = []
    for _ in range(5):
        await desk.reload()
        story += await desk.story("ABC", 0)
        await desk.pass_time(5.5, 0.5)
    assert story == list("ABCBA")
    await desk.show("next_page", page_id=3, hold=20)
    await desk.pass_time(10, 5)
    await desk.reload()
    assert await desk.story("ABC", 12, every=6) == list("CCB")


async def test_a_hold_outlasts_a_slow_drawing(desk, stall):
    await desk.page("template", text="A")
    key = await desk.page("time")
    is_ready, sheet = asyncio.Event(), TimeSource.async_sheet

    async def slow_sheet(self):
        await is_ready.wait()
        return await sheet(self)

    stall()
    with patch.object(TimeSource, "async_sheet", slow_sheet):
        await desk.show("next_page", page_id=key, hold=600)
        await desk.pass_time(4, 1)
        assert seen(desk)[1:3] == (next(iter(book(desk).pages)), False)
        is_ready.set()
        await desk.pass_time(1)
    assert seen(desk)[1:3] == (key, True)


def break_page(stack, source, way):
    """Make one page fail at one step of its work."""
    match way:
        case "check":
            broken = PropertyMock(side_effect=KeyError)
            kind = type("Broken", (type(source),), {"_has_content": broken})
            stack.callback(setattr, source, "__class__", type(source))
            source.__class__ = kind
        case "sheet":
            stack.enter_context(
                patch.object(source, "async_sheet", side_effect=OSError)
            )
        case "cancelled":
            error = asyncio.CancelledError
            stack.enter_context(patch.object(source, "async_sheet", side_effect=error))
        case "layout":
            drawing = source._drawing
            stack.enter_context(
                patch.object(drawing, "async_get", side_effect=IndexError)
            )
        case "paint":
            draw = source._drawing.async_get

            async def without_content(sheet):
                return replace(await draw(sheet), content=None, in_one_color=None)

            stack.enter_context(
                patch.object(source._drawing, "async_get", without_content)
            )


async def one_round(desk):
    """Return the pages that come on show if each is left at once."""
    shown = set()
    for _ in book(desk).pages:
        await desk.show("next_page")
        await desk.pass_time(0.5, 0.5)
        assert desk.colors()
        shown.add(on_show(desk))
    return shown


@pytest.mark.parametrize("seed", SEEDS)
async def test_pages_that_fail_are_skipped_reported_and_tried_again(
    desk, kinds, seed, caplog
):
    random = Random(seed)
    keys = await add_all(desk, kinds, random)
    ways = ["check", "sheet", "cancelled", "layout", "paint"]
    random.shuffle(ways)
    for broken, sound in ((keys[::2], keys[1::2]), (keys[1::2], keys[::2])):
        caplog.clear()
        with ExitStack() as stack:
            for number, key in enumerate(broken):
                break_page(stack, book(desk).pages[key], ways[number % len(ways)])
            assert await one_round(desk) == set(sound)
            await desk.pass_time(310, 310)
            assert await one_round(desk) == set(sound)
            assert desk.repairs() == ["page_failed"] * len(broken)
        assert caplog.text.count("A page failed") == len(broken)
        await desk.pass_time(61, 61)
        assert (await one_round(desk), desk.repairs()) == (set(keys), [])


@pytest.mark.parametrize(
    ("entity_id", "method"),
    [
        ("weather.home", "async_subscribe_forecast"),
        ("weather.home", "async_update_listeners"),
        ("calendar.home", "async_subscribe_events"),
        ("calendar.home", "async_update_single_event_listener"),
        ("todo.shop", "async_subscribe_updates"),
    ],
)
async def test_a_method_that_core_has_renamed_costs_one_page(
    desk, kinds, entity_id, method
):
    forecast = {"forecast": "daily"} if entity_id == "weather.home" else {}
    with patch.object(desk.entities[entity_id], method, side_effect=AttributeError):
        await desk.page("entity", entity=entity_id, **forecast)
        key = await desk.page("time")
        await desk.reload()
        assert await one_round(desk) == {key}
        await desk.pass_time(301, 301)
    assert desk.repairs() == ["page_failed"]


async def test_a_subscription_that_cannot_be_ended_does_not_stop_a_reload(desk, kinds):
    todo = desk.entities["todo.shop"]
    with patch.object(todo, "async_subscribe_updates", return_value=lambda: 1 / 0):
        keys = {await desk.page("entity", entity="todo.shop"), await desk.page("time")}
    await desk.reload()
    assert await one_round(desk) == keys


@pytest.mark.parametrize(
    "damage",
    [
        {"content": "gone"},
        {"content": "template"},
        {"entity": None},
        {"after": "soon"},
        {"weekdays": 3},
        {"rules": [5]},
        {"chart": "x"},
        {"seconds": "x"},
        {"rgb_color": "x", "position": None},
    ],
)
async def test_a_damaged_subentry_costs_one_page(rig, desk, damage):
    await desk.set_state("sensor.n", "1")
    page = await desk.page("entity", entity="sensor.n")
    key = await desk.page("time")
    page, entries = desk.entry.subentries[page], rig.hass.config_entries
    entries.async_update_subentry(desk.entry, page, data=page.data | damage)
    await desk.reload()
    assert await one_round(desk) == {key}
    await desk.pass_time(301, 301)
    assert desk.repairs() == ["page_failed"]
    entries.async_remove_subentry(desk.entry, page.subentry_id)
    await rig.settle()
    assert desk.repairs() == []


async def test_a_damaged_record_costs_one_page(desk, crash, hass_storage):
    for text in "AB":
        await desk.show("set_page", page_id=text, text=text)
    await desk.on(desk.key, effect="pages")
    await desk.pass_time(11, 11)
    records = hass_storage[STATES]["data"][desk.entry.entry_id]
    records[book(desk).record_key]["pages"]["a"]["chart"] = "x"
    await crash(desk)
    assert await one_round(desk) == {"b"}


async def test_a_failed_page_of_an_action_is_named_until_it_is_removed(rig, desk):
    with patch.object(source_module, "draw_page", side_effect=IndexError("`x`")):
        await desk.show("set_page", page_id="washing", text="A")
    await desk.on(desk.key, effect="pages")
    await desk.pass_time(301, 301)
    [issue] = ir.async_get(rig.hass).issues.values()
    assert issue.translation_placeholders == {
        "name": "Sign: washing",
        "detail": "IndexError: ?x?",
    }
    await desk.show("remove_page")
    assert desk.repairs() == []
