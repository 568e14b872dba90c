"""Fixtures: a clock that tests move, and a kernel with simulators behind it."""

from copy import deepcopy
from unittest.mock import patch

import pytest
from pytest_homeassistant_custom_component.common import async_fire_time_changed

from custom_components.led_driver.leds import clock
from custom_components.led_driver.leds.buses import adapters
from custom_components.led_driver.night.handover import async_get_handovers
from custom_components.led_driver.pages.bookmark import bookmarks_of
from custom_components.led_driver.runtime import async_get_shared
from custom_components.led_driver.storage.memory import DATA_MEMORY

from .files import watch_files
from .imports import watch_imports
from .kernel import FakeKernel
from .rig import FakeTime, Rig
from .signs import digits, folder, matrix, refusal  # noqa: F401

STATES = "led_driver.states"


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
    with watch_imports() as loop_imports, watch_files() as loop_files:
        yield rig
        await rig.unload_all()
    rig.clean_up()
    assert loop_imports == []
    assert loop_files == []
    assert kernel.loop_calls == []
    assert kernel.open_handles == 0
    assert rig.threads() == []
    if not rig.expects_complaints:
        assert [line for board in rig.boards for line in board.chip.complaints] == []


@pytest.fixture
def wait(rig, freezer):
    """Let time pass on the wall clock, for timers, and for the LEDs."""

    async def wait(seconds):
        for _ in range(seconds):
            freezer.tick(1)
            await rig.advance(1)
            async_fire_time_changed(rig.hass)
            await rig.settle()

    return wait


@pytest.fixture
def crash(rig, hass_storage):
    """Start again with nothing but what is on disk, or what is given."""

    async def crash(board, disk=None):
        disk = deepcopy(hass_storage.get(STATES)) if disk is None else disk
        await rig.unload_all()
        memory = rig.hass.data.pop(DATA_MEMORY)
        await memory._async_stop(None)
        async_get_shared(rig.hass).started.clear()
        bookmarks_of(rig.hass, board.entry).clear()
        async_get_handovers(rig.hass).clear()
        hass_storage[STATES] = disk
        board.chip.power_cycle()
        await rig.start(board)

    return crash
