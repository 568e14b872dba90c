"""The night goes on through a reload."""

import pytest

from .conftest import BY_SENSOR, BY_SUN, LUX, SUN


async def lit(rig, options):
    board = await rig.add("et6038", options=options)
    await board.on()
    return board


@pytest.mark.parametrize(
    ("options", "entity_id", "day"), [(BY_SENSOR, LUX, "400"), (BY_SUN, SUN, "off")]
)
async def test_an_entity_that_is_away_keeps_its_say(rig, home, options, entity_id, day):
    await home.set(entity_id, day)
    board = await lit(rig, options)
    await home.set(entity_id, "unavailable")
    await board.add("light", name="Door", leds="2")
    assert board.duty() == 1
    await home.configure(board, night_brightness=20, dark_lux=10)
    assert await home.watch(12, board.duty) == [1] * 12


async def test_a_fade_goes_on(rig, home):
    board = await lit(rig, BY_SUN)
    await home.sun(is_up=False)
    halfway = (await home.watch(5, board.duty))[-1]
    await board.reload()
    assert board.duty() == halfway
    assert (await home.watch(5, board.duty))[-1] < halfway < 1


async def test_a_shadow_does_not_count_sooner(rig, home):
    await home.set(LUX, "400")
    board = await lit(rig, BY_SENSOR)
    await home.set(LUX, "1")
    await board.reload()
    assert board.duty() == 1


async def test_an_entry_that_was_off_for_long_starts_from_the_new_reading(rig, home):
    await home.set(LUX, "400")
    board = await lit(rig, BY_SENSOR)
    await board.disable()
    await home.set(LUX, "1")
    await home.watch(60, step=60)
    await board.disable(disabled=False)
    assert 0 < board.duty() < 0.1


async def test_another_sensor_inherits_nothing(rig, home):
    await home.set(LUX, "400")
    board = await lit(rig, BY_SENSOR)
    await home.set("sensor.other", "unavailable")
    await home.configure(board, light_sensor="sensor.other")
    assert 0 < board.duty() < 0.1
