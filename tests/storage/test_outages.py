"""An alert that is cleared while its chip is away does not come back with it."""

import pytest

from homeassistant.config_entries import ConfigEntryState
from homeassistant.core import Context
from homeassistant.exceptions import Unauthorized, UnknownUser
from homeassistant.helpers import entity_registry as er
from tests.conftest import STATES


@pytest.fixture(params=["not noticed yet", "unavailable", "not loaded"])
def unplug(request, rig):
    async def unplug(board):
        rig.bus.silent.add(board.address)
        if request.param == "unavailable":
            await rig.poll(3)
            assert board.state().state == "unavailable"
        elif request.param == "not loaded":
            await board.reload()
            assert board.entry.state is ConfigEntryState.SETUP_RETRY

    return unplug


@pytest.fixture
async def board(rig):
    """LEDs 1 and 3 have the alert `door`, 2 has `fire`, and 5 has one with no ID."""
    board = await rig.add(
        "et6038", leds="1-6", individual=True, lights={"Shelf": "3-4"}
    )
    await board.call("alert", leds="1", alert_id="door")
    await board.call("alert", leds="2", alert_id="fire")
    await board.call("alert", "led_3", alert_id="door")
    await board.call("alert", "led_5")
    await rig.add_group("shelves", [board.entity(board.named("Shelf"))])
    return board


async def lit_once_back(rig, board):
    rig.bus.silent.clear()
    await rig.poll(3)
    assert board.state().state == "off"
    lit = list(board.lit())
    await board.reload()
    assert list(board.lit()) == lit
    return lit


@pytest.mark.parametrize(
    ("data", "left"),
    [
        ({"entity_id": "light.et6038"}, [3, 5]),
        ({"entity_id": "light.et6038", "alert_id": " DOOR"}, [2, 3, 5]),
        ({"entity_id": "light.shelf"}, [1, 2, 3, 5]),
        ({"entity_id": "light.shelves"}, [1, 2, 5]),
        ({"entity_id": "all"}, []),
        ({"entity_id": "all", "alert_id": "solid"}, [1, 2, 3]),
        ({"entity_id": "none"}, [1, 2, 3, 5]),
        ({"alert_id": "door"}, [2, 5]),
    ],
)
async def test_each_target_means_what_it_always_does(rig, board, unplug, data, left):
    device = {} if "entity_id" in data else {"device_id": board.device_id}
    await unplug(board)
    await rig.call("clear_alert", **data, **device)
    assert await lit_once_back(rig, board) == left


async def test_it_still_needs_the_right(rig, board, unplug, hass_read_only_user):
    async def clear(entity_id, user_id=hass_read_only_user.id):
        await rig.hass.services.async_call(
            "led_driver",
            "clear_alert",
            {"entity_id": entity_id},
            blocking=True,
            context=Context(user_id=user_id),
        )

    own = board.entity("led_5")
    hass_read_only_user.mock_policy({"entities": {"entity_ids": {own: True}}})
    await unplug(board)
    with pytest.raises(Unauthorized):
        await clear([board.entity("all"), own])
    with pytest.raises(UnknownUser):
        await clear("all", "nobody")
    await clear("all")
    assert await lit_once_back(rig, board) == [1, 2, 3]


async def test_it_outlasts_a_second_power_cut(rig, wait, crash, board):
    await wait(11)
    rig.bus.silent.add(board.address)
    await crash(board)
    await rig.call("clear_alert", device_id=board.device_id, alert_id="door")
    await wait(11)
    rig.bus.silent.clear()
    await crash(board)
    assert list(board.lit()) == [2, 5]


async def test_a_damaged_record_keeps_no_other_from_being_cleared(
    rig, wait, crash, board, hass_storage
):
    await wait(11)
    unique_id = er.async_get(rig.hass).async_get(board.entity("all")).unique_id
    hass_storage[STATES]["data"][board.entry.entry_id][unique_id]["alerts"] = 7
    rig.bus.silent.add(board.address)
    await crash(board)
    await rig.call("clear_alert", device_id=board.device_id, alert_id="door")
    assert await lit_once_back(rig, board) == [5]
