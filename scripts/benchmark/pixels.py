"""A long strip with an effect in which every frame differs."""

import asyncio
from collections.abc import AsyncIterator, Callable
from statistics import median
import time

from custom_components.led_driver.leds.stage import FRAME_SECONDS

from . import peers
from .figures import Bound, Figure, require
from .lab import on_writer, open_rig, panel_of, start, turn_on
from .wires import PixelWire

_COUNT = 1024
_SECONDS = 6
_FRAMES = 200


async def measure() -> AsyncIterator[Figure]:
    """Measure the frame rate on the wire, and then the cost of a frame without it."""
    yield await _frame_rate()

    ours, frames = await _draw_frames()
    for name, peer, limit in (
        ("Pi5Neo", peers.pi5neo, 0.1),
        ("rpi5-ws2812", peers.rpi5_ws2812, 0.1),
        ("rpi5-ws2812's encoder alone", peers.rpi5_ws2812_encoder, None),
    ):
        prepare = peer(_COUNT)
        theirs = median(_milliseconds(prepare(frame)) for frame in frames)
        yield Figure(
            f"Render and encode a frame, against {name}",
            ours,
            "ms",
            (Bound.AT_MOST, limit * theirs) if limit else None,
            f"{name}: {theirs:.3g}",
        )


async def _frame_rate() -> Figure:
    async with open_rig() as rig:
        board = rig.prepare("pixels", count=_COUNT)
        wire = PixelWire(board.port, takes_time=True)
        await start(board)
        await turn_on(rig, board.entity("all"), effect="wave")
        wire.starts.clear()
        await asyncio.sleep(_SECONDS)
        starts = wire.starts.copy()
        require(len(set(wire.pixels())) > 1, "a wave on the strip")
    allowed = 1 / wire.frame_seconds
    return Figure(
        f"{_COUNT:,} pixels with a wave",
        (len(starts) - 1) / (starts[-1] - starts[0]),
        "frames/s",
        (Bound.AT_LEAST, 0.95 * allowed),
        f"the wire allows {allowed:.1f}",
    )


async def _draw_frames() -> tuple[float, list[peers.Frame]]:
    """Return the median time from a frame's tick to its ioctl's end, and the frames."""
    async with open_rig(frozen=True) as rig:
        board = rig.prepare("pixels", count=_COUNT)
        wire = PixelWire(board.port, takes_time=False)
        await start(board, polls=False)
        await board.on(effect="wave")
        stage = panel_of(board).stage
        frames: list[peers.Frame] = []

        def draw() -> float:
            rig.time.sleep(FRAME_SECONDS)
            milliseconds = _milliseconds(stage.tick)
            frames.append(wire.pixels())
            return milliseconds

        sent_before = wire.frames
        times = await on_writer(board, lambda: [draw() for _ in range(_FRAMES)])
        require(wire.frames - sent_before == _FRAMES, "every frame is new")
    return median(times), frames


def _milliseconds(work: Callable[[], None]) -> float:
    began = time.perf_counter()
    work()
    return 1000 * (time.perf_counter() - began)
