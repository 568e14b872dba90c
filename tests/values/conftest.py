"""A home in Berlin, at noon on 5 January 2027, and four digits."""

import pytest

from .segments import read


@pytest.fixture
async def noon(hass, freezer):
    freezer.move_to("2027-01-05 11:00:00+00:00")
    await hass.config.async_update(
        time_zone="Europe/Berlin", country="DE", latitude=52.52, longitude=13.4
    )


@pytest.fixture
async def digits(noon, rig):
    board = await rig.add("et6141")
    board.key = await board.add("display", name="Clock", kind="digits", leds="1-32")
    board.read = lambda: read(
        [first + n in board.lit() for n in range(8)] for first in (1, 9, 17, 25)
    )
    board.follow = lambda entity_id, **form: board.add(
        "indicator", entities=[entity_id], light=board.entity(board.key), **form
    )
    return board
