"""Charts take their past from the recorder."""

from unittest.mock import patch

import pytest
from pytest_homeassistant_custom_component.components.recorder.common import (
    async_wait_recording_done,
)

from homeassistant.components.recorder import history

from .test_actions import heights


@pytest.fixture
def mock_recorder_before_hass(async_test_recorder):
    """The recorder's database has to be chosen before Home Assistant starts."""


@pytest.mark.parametrize("attribute", [None, "level"])
async def test_it_is_asked_once(recorder_mock, rig, desk, freezer, attribute):
    for value in (-7, "unavailable", 0):
        await desk.set_state("sensor.n", "x" if attribute else value, {"level": value})
        freezer.tick(3600)
    await async_wait_recording_done(rig.hass)
    with patch.object(
        history, "get_significant_states", wraps=history.get_significant_states
    ) as asked:
        await desk.page(
            "entity", entity="sensor.n", chart=2.6, attribute=attribute or ""
        )
        assert heights(desk)[7:] == [0] * 6 + [None] * 9 + [7] * 10
        await desk.pass_time(3600, 3600)
        assert heights(desk)[7:] == [None] * 5 + [0] * 20
    assert asked.call_count == 1
