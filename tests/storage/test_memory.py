"""Power cuts, wrong clocks, damaged stores and scenes."""

from copy import deepcopy
from datetime import UTC, timedelta
from itertools import pairwise
from unittest.mock import patch

import pytest

from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.helpers.storage import Store
from homeassistant.setup import async_setup_component
from tests.conftest import STATES

RED, BLUE, DARK = (255, 0, 0), (0, 0, 255), (0, 0, 0)
PAINT = ("set_pixels", {"pixels": [{"leds": "2-4", "rgb_color": RED}]})
BAR = ("set_progress", {"percent": 30, "reverse": True, "rgb_color": BLUE})
STEPS = [
    {"rgb_color": RED, "hold": 1},
    {"rgb_color": BLUE, "brightness": 99, "hold": 1},
]
PATTERN = ("play_pattern", {"steps": STEPS, "cycles": 0})


async def test_the_leds_come_back_as_they_were_ten_seconds_before(rig, wait, crash):
    board = await rig.add("et6038", individual=True)
    await board.on("led_1")
    await wait(2)
    await board.off("led_1")
    await board.on("led_2")
    await board.master(50)
    await wait(10)
    await crash(board)
    assert board.lit() == {2: 55}
    assert board.state("master", "number").state == "50.0"


async def test_writes_are_ten_seconds_apart_and_only_for_a_change(rig, wait):
    boards = [await rig.add(chip) for chip in ("et6038", "et6141")]
    times = []

    async def save(store, _):
        times.extend([rig.time.now()] * (store.key == STATES))

    with patch.object(Store, "async_save", save):
        await wait(15)
        assert times == []
        for brightness in range(100, 135):
            await boards[brightness % 2].on(brightness=brightness, effect="blink")
            await wait(1)
        await wait(10)
        gaps = [later - time for time, later in pairwise(times)]
        assert len(gaps) >= 3
        assert min(gaps) >= 10
        times.clear()
        for _ in range(3):
            await boards[0].on(effect="blink")
            await boards[1].reload()
            await wait(11)
        assert times == []


@pytest.mark.parametrize("is_clean", [True, False])
async def test_a_clock_in_the_past_makes_nothing_last_longer(
    rig, wait, crash, freezer, is_clean
):
    board = await rig.add("pixels", count=10, individual=True)
    await board.call("set_progress", percent=0, duration=100)
    await board.call("alert", "led_1", duration=10, rgb_color=RED)
    await wait(6)
    if is_clean:
        rig.hass.bus.async_fire(EVENT_HOMEASSISTANT_STOP)
        await rig.hass.async_block_till_done()
    with patch(
        "homeassistant.util.dt.utcnow",
        return_value=freezer().replace(tzinfo=UTC) - timedelta(days=10),
    ):
        await crash(board)
    await rig.advance(3.9)
    assert board.chip.pixels()[0] == RED
    await rig.advance(0.2 if is_clean else 5.2)
    assert board.chip.pixels()[0] != RED
    assert not any(board.chip.pixels()[9])


@pytest.mark.parametrize(
    "damage",
    [
        None,
        "text",
        {"brightness": "x"},
        {"brightness": 1e9},
        {"color": [999, 0, 0, 0]},
        {"color": [1]},
        {"alerts": [{}]},
        {"alerts": 7},
        {"last": [{"kind": "pixels", "dots": [{"leds": [[1]]}]}]},
        {"effect": {"kind": "pattern", "name": "x", "steps": []}},
        {"effect": {"kind": "progress", "start": -1}},
    ],
)
async def test_a_damaged_record_costs_only_that_light(
    rig, wait, crash, hass_storage, damage
):
    board = await rig.add("et6038", individual=True)
    await board.on(["led_1", "led_2"])
    await wait(2)
    disk = deepcopy(hass_storage[STATES])
    records, key = disk["data"][board.entry.entry_id], f"{board.entry.entry_id}_led_1"
    records[key] = records[key] | damage if isinstance(damage, dict) else damage
    await crash(board, disk)
    assert board.lit() == {2: 255}
    await board.on("led_1")
    assert board.lit() == {1: 255, 2: 255}


@pytest.mark.parametrize(
    "disk",
    [
        {"version": 1, "data": [1]},
        {"version": 1, "data": {"a": 1}},
        {"version": 9, "data": {}},
        {"version": 0, "data": {}},
    ],
)
async def test_a_damaged_store_does_not_stop_the_set_up(rig, crash, disk):
    board = await rig.add("et6038", leds="1")
    await crash(board, disk)
    await board.on()
    assert board.lit() == {1: 255}


async def test_what_is_stored(rig, wait, hass_storage):
    board = await rig.add("pixels", individual=True)
    await board.call(PAINT[0], **PAINT[1])
    await board.on(color_temp_kelvin=2700)
    await board.call("alert", leds="2", rgb_color=BLUE)
    await board.master(25)
    await wait(2)
    entry_id = board.entry.entry_id
    dots = [{"leds": [2, 3, 4], "color": [255, 0, 0, 0], "brightness": 255}]
    assert hass_storage[STATES]["version"] == 1
    assert hass_storage[STATES]["data"] == {
        entry_id: {
            f"{entry_id}_master": {"share": 0.25},
            f"{entry_id}_all": {
                "version": 2,
                "on": True,
                "brightness": 255,
                "color": [255, 167, 87, 0],
                "kelvin": 2700,
                "resumes": None,
                "effect": None,
                "last": [{"kind": "pixels", "dots": dots}],
                "alerts": [
                    {
                        "alert_id": None,
                        "effect": "solid",
                        "color": [0, 0, 255, 0],
                        "brightness": 255,
                        "priority": 50,
                        "until": None,
                        "leds": [2],
                    }
                ],
            },
        }
    }
    await rig.hass.config_entries.async_remove(entry_id)
    await wait(11)
    assert hass_storage[STATES]["data"] == {}


@pytest.mark.parametrize("between", ["off", "effect", "other", "crash"])
@pytest.mark.parametrize(("action", "data"), [PAINT, BAR, PATTERN])
async def test_a_scene_brings_back_what_an_action_made(
    rig, wait, crash, action, data, between
):
    board = await rig.add("pixels", count=10)
    assert await async_setup_component(rig.hass, "scene", {})
    await board.call(action, **data)
    await rig.call("scene.create", scene_id="a", snapshot_entities=board.entity("all"))
    before = await rig.sample(board.lit, 1.4, step=0.7)
    if between == "effect":
        await board.on(effect="wave", rgb_color=(0, 255, 0), brightness=30)
    elif between == "other":
        other, its_data = BAR if action == "set_pixels" else PAINT
        await board.call(other, **its_data)
    else:
        await board.off()
    if between == "crash":
        await wait(11)
        await crash(board)
    await rig.call("scene.turn_on", entity_id="scene.a")
    assert await rig.sample(board.lit, 1.4, step=0.7) == before


async def test_a_countdown_comes_back_where_it_would_be(rig):
    board = await rig.add("pixels", count=10)
    events = board.finished()
    await board.call("set_progress", percent=100)
    await board.call("set_progress", percent=20, duration=80)
    for seconds, pixels in ((41, 6), (100, 2)):
        await board.off()
        await rig.advance(seconds)
        await board.on(effect="progress")
        assert len(board.lit()) == 3 * pixels
    assert events == []


async def test_a_kind_that_was_never_shown_is_steady_light(rig):
    board = await rig.add("pixels", count=1)
    await board.on(effect="pixels", rgb_color=RED)
    assert (board.attribute("effect"), board.chip.pixels()) == ("off", [RED])


async def test_a_painting_comes_back_with_its_light(rig):
    board = await rig.add("pixels", count=5)
    await board.call(PAINT[0], **PAINT[1])
    await board.call("light.toggle")
    await board.off()
    await board.reload()
    await board.call("light.toggle")
    assert board.chip.pixels() == [DARK, RED, RED, RED, DARK]
    await board.off()
    await board.on(rgb_color=BLUE)
    await board.off()
    await board.on()
    assert board.chip.pixels() == [BLUE] * 5


async def test_a_light_that_was_painted_dark_can_be_turned_on(rig):
    board = await rig.add("et6038", leds="1")
    await board.call("set_pixels", pixels={"leds": 1, "brightness": 0})
    await board.off()
    await board.on()
    assert board.lit() == {1: 255}
