"""A long strip with an effect in which every frame differs."""

import asyncio
from collections.abc import AsyncIterator
from statistics import median

from custom_components.led_driver.leds.drawing.stage import FRAME_SECONDS

from . import peers
from .figures import Bound, Figure, require
from .lab import milliseconds, on_writer, open_rig, panel_of, start, turn_on
from .wires import PixelWire

_COUNT = 1024
_SECONDS = 6
_ROUNDS = 20
_FRAMES_IN_ROUND = 20
# Each with the share of its time that a frame may take.
_PEERS = (
    ("Pi5Neo", peers.pi5neo, 0.1),
    ("rpi5-ws2812", peers.rpi5_ws2812, 0.1),
    ("rpi5-ws2812's encoder alone", peers.rpi5_ws2812_encoder, None),
)


async def measure() -> AsyncIterator[Figure]:
    """Measure the frame rate on the wire, and then the cost of a frame without it."""
    yield await _frame_rate()

    ours, *others = await _frame_times()
    for (name, _, share), theirs in zip(_PEERS, others, strict=True):
        yield Figure(
            f"Render and encode a frame, against {name}",
            ours,
            "ms",
            (Bound.AT_MOST, share * theirs) if share else None,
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


async def _frame_times() -> list[float]:
    """Return the median time from a tick to the end of its ioctl, then each peer's."""
    async with open_rig(frozen=True) as rig:
        board = rig.prepare("pixels", count=_COUNT)
        wire = PixelWire(board.port, takes_time=False)
        await start(board, polls=False)
        await board.on(effect="wave")
        stage = panel_of(board).stage
        ours: list[float] = []
        theirs: dict[peers.Sender, list[float]] = {
            peer(_COUNT): [] for _, peer, _ in _PEERS
        }

        def draw() -> peers.Frame:
            rig.time.sleep(FRAME_SECONDS)
            ours.append(milliseconds(stage.tick))
            return wire.pixels()

        def take_turns() -> None:
            # In short rounds, so that a busy spell of the machine slows all alike.
            for _ in range(_ROUNDS):
                frames = [draw() for _ in range(_FRAMES_IN_ROUND)]
                for prepare, times in theirs.items():
                    times.extend(milliseconds(prepare(frame)) for frame in frames)

        sent_before = wire.frames
        await on_writer(board, take_turns)
        require(wire.frames - sent_before == len(ours), "every frame is new")
    return [median(times) for times in (ours, *theirs.values())]
