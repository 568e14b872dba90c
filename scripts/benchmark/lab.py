"""A fresh Home Assistant on the tests' fake kernel, for each measurement."""

import asyncio
from collections.abc import AsyncIterator, Callable
from contextlib import AsyncExitStack, asynccontextmanager
import gc
import logging
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import Any
from unittest.mock import AsyncMock, Mock, patch

from pytest_homeassistant_custom_component.common import (
    async_test_home_assistant,
    mock_component,
)

from custom_components.led_driver.leds import clock
from custom_components.led_driver.leds.buses import adapters
from custom_components.led_driver.leds.lights.panel import Panel
from homeassistant import loader
from homeassistant.config_entries import ConfigEntryState
from homeassistant.core import HomeAssistant
from homeassistant.helpers import frame
from tests.kernel import FakeKernel
from tests.rig import Board, FakeTime, Rig

from .figures import require

# With this option, each step of brightness is a step of a register.
LINEAR = {"gamma": 1.0}
_SPI_BUFFER = 65536


@asynccontextmanager
async def open_rig(*, frozen: bool = False) -> AsyncIterator[Rig]:
    """Yield a rig on the real clock or, if frozen, on one that the caller moves."""
    # The loader warns of every custom integration, in every new instance.
    logging.getLogger(loader.__name__).setLevel(logging.ERROR)
    gc.collect()
    async with AsyncExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory()))
        time = FakeTime() if frozen else clock
        kernel = stack.enter_context(FakeKernel(folder, time.now))
        kernel.set_spi_buffer(_SPI_BUFFER)
        stack.enter_context(patch.multiple(adapters, SYS=kernel.sys, DEV=kernel.dev))
        stack.enter_context(patch.multiple(clock, now=time.now, sleep=time.sleep))
        hass = await stack.enter_async_context(_home_assistant(folder))
        rig = Rig(hass, kernel, time)
        stack.callback(rig.clean_up)
        stack.push_async_callback(rig.unload_all)
        yield rig
        complaints = [line for board in rig.boards for line in board.chip.complaints]
        require(not complaints, f"no misuse of a chip, but got {complaints}")


@asynccontextmanager
async def _home_assistant(folder: Path) -> AsyncIterator[HomeAssistant]:
    async with async_test_home_assistant(config_dir=str(folder)) as hass:
        frame.async_setup(hass)
        del hass.data[loader.DATA_CUSTOM_COMPONENTS]
        # Only the card needs the web server, and a benchmark should open no port.
        mock_component(hass, "http")
        hass.http = Mock(async_register_static_paths=AsyncMock())
        try:
            yield hass
        finally:
            await hass.async_stop(force=True)


async def start(board: Board, *, polls: bool = True) -> Board:
    """Set up a board that the rig has prepared."""
    entries = board.rig.hass.config_entries
    entries.async_update_entry(board.entry, pref_disable_polling=not polls)
    await entries.async_setup(board.entry.entry_id)
    await board.rig.hass.async_block_till_done()
    require(board.entry.state is ConfigEntryState.LOADED, "the entry is loaded")
    return board


async def turn_on(rig: Rig, lights: str | list[str], **data: Any) -> None:
    """Call the action, without the rig's wait for a quiet bus."""
    await rig.hass.services.async_call(
        "light", "turn_on", {"entity_id": lights, **data}, blocking=True
    )


def panel_of(board: Board) -> Panel:
    """Return the panel of a board that is set up."""
    panel: Panel = board.entry.runtime_data.panel
    return panel


def led_lights(board: Board) -> list[str]:
    """Return the entity ID of each single LED's light."""
    cells = panel_of(board).layout.cells
    return [board.entity(f"led_{cell.number}") for cell in cells]


def model_of(board: Board) -> str:
    """Return the name of a board's chip."""
    return str(board.entry.runtime_data.hardware.model)


async def on_writer[T](board: Board, job: Callable[[], T]) -> T:
    """Run a job on the thread that draws a board's frames."""
    panel = panel_of(board)
    bus = panel.driver.link.bus
    try:
        return await asyncio.wrap_future(panel.hub.acquire(bus).submit(job))
    finally:
        await panel.hub.release(bus)


def milliseconds(work: Callable[[], None]) -> float:
    """Return how long something takes."""
    began = perf_counter()
    work()
    return 1000 * (perf_counter() - began)
