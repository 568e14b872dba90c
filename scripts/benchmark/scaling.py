"""How set-up time and memory grow with size, and memory with time."""

from collections.abc import AsyncIterator, Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
import gc
import math
import time
import tracemalloc

from custom_components.led_driver.leds.drawing.stage import FRAME_SECONDS
from tests.rig import Board

from .figures import Bound, Figure, require
from .lab import LINEAR, on_writer, open_rig, panel_of, start
from .wires import PixelWire

_FRAMES = 100_000
_WARM_UP_FRAMES = 5000
# Less than a leak of one byte a frame.
_FLAT_KIB = 64

type _Meter = Callable[[], AbstractContextManager[Callable[[], float]]]


async def measure() -> AsyncIterator[Figure]:
    """Compare strips of two sizes, and then draw for a long time."""
    for noun, count, individual in (("lights", 200, True), ("pixels", 400, False)):
        for quantity, meter, unit, runs in (
            ("set-up time", _stopwatch, "ms", 5),
            ("memory", _heap, "KiB", 1),
        ):
            small = large = math.inf
            for _ in range(runs):
                small = min(small, await _set_up(count, individual, meter))
                large = min(large, await _set_up(10 * count, individual, meter))
            yield Figure(
                f"{10 * count:,} {noun} against {count}: {quantity}",
                large / small,
                "times",
                (Bound.AT_MOST, 12),
                f"{large:,.0f} and {small:,.0f} {unit}",
            )

    async with open_rig(frozen=True) as rig:
        strip = rig.prepare("pixels", count=64)
        PixelWire(strip.port, takes_time=False)
        yield await _growth("64 pixels", await start(strip, polls=False))
        chip = rig.prepare("aip3333", LINEAR, leds="1-4")
        rig.bus.after = rig.bus.log.clear
        await strip.off()
        yield await _growth("4 LEDs of an AiP3333", await start(chip, polls=False))


@contextmanager
def _stopwatch() -> Iterator[Callable[[], float]]:
    """Yield a function that returns the milliseconds since."""
    gc.collect()
    began = time.perf_counter()
    yield lambda: 1000 * (time.perf_counter() - began)


@contextmanager
def _heap() -> Iterator[Callable[[], float]]:
    """Yield a function that returns the KiB allocated since, and still in use."""

    def read() -> float:
        gc.collect()
        return tracemalloc.get_traced_memory()[0] / 1024

    tracemalloc.start()
    try:
        yield read
    finally:
        tracemalloc.stop()


async def _set_up(count: int, individual: bool, meter: _Meter) -> float:
    """Return what it costs to set a strip up and start an effect on it."""
    async with open_rig(frozen=True) as rig:
        # What only the first entry pays would hide the cost of size.
        await start(rig.prepare("et6038"))
        board = rig.prepare("pixels", count=count, individual=individual)
        PixelWire(board.port, takes_time=False)
        with meter() as read:
            await start(board)
            await board.on(effect="wave")
            return read()


async def _growth(name: str, board: Board) -> Figure:
    await board.on(effect="wave")
    panel = panel_of(board)
    counters = panel.driver.link.counters

    def draw(frames: int) -> None:
        for _ in range(frames):
            board.rig.time.sleep(FRAME_SECONDS)
            panel.stage.tick()

    with _heap() as read:
        await on_writer(board, lambda: draw(_WARM_UP_FRAMES))
        before, transfers = read(), counters.transfers
        await on_writer(board, lambda: draw(_FRAMES))
        growth = read() - before
    require(counters.transfers - transfers >= _FRAMES, "every frame is sent")
    return Figure(
        f"Memory gained in {_FRAMES:,} frames, {name}",
        growth,
        "KiB",
        (Bound.UNDER, _FLAT_KIB),
    )
