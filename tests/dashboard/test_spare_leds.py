"""The lights of LEDs that are in no whole RGB group."""

import pytest

from custom_components.led_driver.runtime import async_get_shared
from homeassistant.helpers import entity_registry as er
from tests.forms import Flow

from .test_switching import tap

SEG10 = list(range(10, 81, 10))


def numbers(board, kind):
    """Return the numbers of the lights of single LEDs, or of groups."""
    registry, entry_id = er.async_get(board.rig.hass), board.entry.entry_id
    return sorted(
        int(entity.unique_id.removeprefix(f"{entry_id}_{kind}_"))
        for entity in er.async_entries_for_config_entry(registry, entry_id)
        if entity.translation_key == kind
    )


@pytest.fixture
async def board(rig):
    return await rig.add("et6141", wiring="rgb", individual=True)


@pytest.mark.parametrize(
    ("chip", "data", "groups", "leds"),
    [
        ("et6141", {}, range(1, 25), SEG10),
        ("et6038", {"leds": "1-4, 6"}, [1], [4, 6]),
        ("et6296y", {"leds": "1, 7, 13, 2, 8"}, [1], [2, 8]),
        ("aip3333", {"leds": "1, 17, 33, 192"}, [1], [192]),
        ("pca9685", {"more_addresses": [0x41]}, range(1, 11), [16, 32]),
        ("aip3333", {"more_addresses": [0x51], "leds": "1, 17, 33, 193"}, [1], [193]),
    ],
)
async def test_every_fitted_led_has_a_light(rig, chip, data, groups, leds):
    board = await rig.add(chip, wiring="rgb", individual=True, **data)
    assert (numbers(board, "group"), numbers(board, "led")) == (list(groups), leds)
    await board.on("group_1", brightness=20)
    before = [x for each in board.chips for x in each.light()]
    await board.on([f"led_{led}" for led in leds])
    after = [x for each in board.chips for x in each.light()]
    assert [n for n, x in enumerate(after, 1) if x and not before[n - 1]] == leds
    assert board.attribute("supported_color_modes", f"led_{leds[0]}") == ["brightness"]


async def test_the_card_and_all_off(rig, board, watch):
    viewer = await watch(board)
    spot = viewer.of_spots("leds").index([20])
    assert viewer.of_spots("entity_id")[spot] == board.entity("led_20")
    for _ in range(2):
        await tap(rig, viewer, board.entity("led_20"))
        await viewer.tick()
        assert board.lit() == {20: 255}
        assert [n for n, color in enumerate(viewer.colors) if any(color)] == [spot]
        await board.press("all_off")
        assert (board.lit(), board.state("led_20").state) == ({}, "off")


async def test_an_action_on_the_device_means_its_main_light(rig, board):
    er.async_get(rig.hass).async_update_entity(board.entity("led_10"), hidden_by=None)
    await rig.call("set_pixels", device_id=board.device_id, pixels=[{"leds": "1-3"}])
    assert list(board.lit()) == [1, 2, 3]


async def test_clearing_the_devices_alerts_reaches_them(rig, board):
    await board.call("alert", "led_10")
    assert list(board.lit()) == [10]
    await rig.call("clear_alert", device_id=board.device_id)
    assert board.lit() == {}


async def test_a_restart_restores_them(rig, board):
    await board.on("led_80", brightness=128)
    lit = board.lit()
    assert list(lit) == [80]
    for _ in range(2):
        await rig.unload_all()
        async_get_shared(rig.hass).started.clear()
        board.chip.power_cycle()
        await rig.start(board)
        assert (board.lit(), board.attribute("brightness", "led_80")) == (lit, 128)


async def test_an_alert_is_cleared_while_the_chip_is_away(rig, board):
    await board.call("alert", "led_10")
    await rig.unload_all()
    await rig.call("clear_alert", device_id=board.device_id)
    await rig.start(board)
    assert board.lit() == {}


async def test_they_last_from_groups_to_single_leds_and_back(rig, board):
    entity_id = board.entity("led_10")
    await board.on("led_10")
    rig.hass.states.async_set("binary_sensor.door", "on")
    door = {"entities": ["binary_sensor.door"], "light": board.entity("led_20")}
    er.async_get(rig.hass).async_update_entity(door["light"], hidden_by=None)
    await board.add("indicator", **door)
    for wiring, leds in [("mono", range(1, 81)), ("rgb", SEG10)] * 2:
        flow = await Flow.reconfigure(rig.hass, board.entry)
        while flow.outcome != "wiring":
            await flow.submit_as_shown()
        await flow.finish(wiring=wiring, individual=True)
        await rig.settle()
        assert flow.outcome == "reconfigure_successful"
        assert numbers(board, "led") == list(leds)
        assert (board.entity("led_10"), list(board.lit())) == (entity_id, [10, 20])
