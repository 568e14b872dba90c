"""The action that tests LEDs, and its answer."""

import asyncio

import pytest

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

PASSED = {"open": [], "shorted": [], "untested": [], "pins": []}


async def self_test(rig, **target):
    return await rig.hass.services.async_call(
        "led_driver", "self_test", target, blocking=True, return_response=True
    )


async def test_each_light_gets_the_result_of_its_own_leds(rig):
    board = await rig.add("aip3333", lights={"Door": "20-22", "Hall": "1-3"})
    board.chip.opens, board.chip.shorts = {21, 100}, {20}
    door, hall = (board.entity(board.named(x)) for x in ("Door", "Hall"))
    assert await self_test(rig, entity_id=[door, hall]) == {
        door: {
            "open": [21],
            "shorted": [20],
            "untested": [],
            "pins": ["GRID2/SEG5", "GRID2/SEG4"],
        },
        hall: PASSED,
    }
    # Two readings of one chip, whatever the number of lights.
    assert board.sent().count("00 05") == 2
    assert board.state("open_leds", "sensor").attributes["leds"] == [21, 100]


async def test_no_answer_has_to_be_asked_for(rig):
    board = await rig.add("et6038")
    board.chip.opens = {5}
    await board.call("self_test")
    assert board.state("failed_leds", "sensor").state == "LED 5 (OUT5)"


async def test_two_tests_at_once_both_get_their_answer(rig):
    light = (await rig.add("et6038")).entity("all")
    answers = await asyncio.gather(*(self_test(rig, entity_id=light) for _ in "ab"))
    assert answers == [{light: PASSED}] * 2


async def test_what_this_test_could_not_reach_is_untested(rig):
    board = await rig.add("et6038", address=0x38, more_addresses=[0x39], leds="36-38")
    await board.call("self_test")
    rig.bus.silent.add(0x39)
    answer = await self_test(rig, entity_id=board.entity("all"))
    assert answer == {board.entity("all"): PASSED | {"untested": [37, 38]}}


async def test_a_chip_that_cannot_test_is_refused_unless_it_only_shares_a_room(rig):
    board, strip = await rig.add("et6038"), await rig.add("pixels")
    await rig.move(strip.device_id, "Hall")
    for target in (
        {"area_id": "hall"},
        {"entity_id": ["light.et6038", "light.pixels"]},
    ):
        with pytest.raises(ServiceValidationError, match=r"light\.pixels cannot test"):
            await self_test(rig, **target)
    assert board.sent() == []
    await rig.move(board.device_id, "Hall")
    assert await self_test(rig, area_id="hall") == {"light.et6038": PASSED}


@pytest.mark.parametrize(("polls", "cause"), [(0, "Nothing answers"), (4, "available")])
async def test_a_chip_that_is_away_is_an_error(rig, polls, cause):
    board = await rig.add("aip3333")
    rig.bus.silent.add(board.address)
    await rig.poll(polls)
    with pytest.raises(HomeAssistantError, match=cause):
        await board.call("self_test")
