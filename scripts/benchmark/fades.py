"""How smooth a transition is, and when it ends."""

import asyncio
from collections.abc import AsyncIterator
import time

from tests.rig import ADDRESSES

from .figures import Bound, Figure, require
from .lab import LINEAR, model_of, open_rig, start, turn_on
from .traffic import FRAME_BYTES
from .wires import FAST_MODE_HZ, STANDARD_MODE_HZ, I2CWire, i2c_seconds

# Short enough that each frame has a new one of the 255 levels to send.
_SECONDS = 2
_SMOOTH_RATE = 50


async def measure() -> AsyncIterator[Figure]:
    """Fade all LEDs in, on buses with more and less room."""
    for chip, count, clock_hz in (
        ("et6038", 1, STANDARD_MODE_HZ),
        ("aip3333", 1, STANDARD_MODE_HZ),
        ("aip3333", 3, FAST_MODE_HZ),
        ("aip3333", 3, STANDARD_MODE_HZ),
    ):
        for figure in await _fade(chip, count, clock_hz):
            yield figure


async def _fade(chip: str, count: int, clock_hz: int) -> tuple[Figure, Figure]:
    async with open_rig() as rig:
        boards = [
            await start(rig.prepare(chip, LINEAR, address=ADDRESSES[chip] + index))
            for index in range(count)
        ]
        wire = I2CWire(rig.bus, clock_hz)
        lights = [board.entity("all") for board in boards]
        began = time.monotonic()
        await turn_on(rig, lights, brightness=255, transition=_SECONDS)
        await asyncio.sleep(1.25 * _SECONDS)
        require(all(min(x.chip.light()) > 0.99 for x in boards), "the fade has ended")
        work = f"A {_SECONDS} s fade, {count} {model_of(boards[0])}"

    frame_ends = [
        [
            passage.end - began
            for passage in wire.passages
            if passage.transfer.address == board.address
            and passage.transfer.size == FRAME_BYTES[chip]
        ]
        for board in boards
    ]
    allowed = 1 / (count * i2c_seconds(FRAME_BYTES[chip], clock_hz))
    work += f" at {clock_hz // 1000} kHz"
    return (
        Figure(
            work,
            min(len(ends) / ends[-1] for ends in frame_ends),
            "frames/s",
            (Bound.AT_LEAST, _SMOOTH_RATE) if allowed >= _SMOOTH_RATE else None,
            f"the wire allows {allowed:.0f}; ha-pca9685: 8 (quoted, not measured)",
        ),
        Figure(
            f"{work}: error of its end",
            100 * max(abs(ends[-1] / _SECONDS - 1) for ends in frame_ends),
            "%",
            (Bound.AT_MOST, 5),
        ),
    )
