"""Fixtures for the tests of indicators."""

from datetime import timedelta

import pytest
from pytest_homeassistant_custom_component.common import async_fire_time_changed

from homeassistant.util import dt as dt_util


@pytest.fixture
def patience(rig):
    """Wait for as long as a repair does."""

    async def patience():
        await rig.settle()
        async_fire_time_changed(rig.hass, dt_util.utcnow() + timedelta(seconds=301))
        await rig.settle()

    return patience
