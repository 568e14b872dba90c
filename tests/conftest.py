"""Fixtures: a clock that tests move, and a kernel with simulators behind it."""

from unittest.mock import patch

import pytest

from custom_components.led_driver.leds import clock
from custom_components.led_driver.leds.buses import adapters

from .kernel import FakeKernel
from .rig import FakeTime, Rig


@pytest.fixture
def time():
    fake = FakeTime()
    with patch.object(clock, "now", fake.now), patch.object(clock, "sleep", fake.sleep):
        yield fake


@pytest.fixture
def kernel(tmp_path, time):
    with (
        FakeKernel(tmp_path, time.now) as fake,
        patch.object(adapters, "SYS", fake.sys),
        patch.object(adapters, "DEV", fake.dev),
    ):
        yield fake


@pytest.fixture
async def rig(hass, enable_custom_integrations, kernel, time):
    """Home Assistant with an I2C bus. Every test also checks what must always hold."""
    rig = Rig(hass, kernel, time)
    yield rig
    await rig.unload_all()
    assert kernel.loop_calls == []
    assert kernel.open_handles == 0
    assert rig.threads() == []
    if not rig.expects_complaints:
        assert [line for board in rig.boards for line in board.chip.complaints] == []
