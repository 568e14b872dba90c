"""The bytes that an action costs, address and register bytes included."""

from collections.abc import AsyncIterator, Awaitable
from itertools import pairwise, product
import random

from tests.rig import Board

from .figures import Bound, Figure, require
from .lab import LINEAR, led_lights, model_of, open_rig, panel_of, start, turn_on

FRAME_BYTES = {"aip3333": 194, "et6141": 96, "et6296y": 56, "et6038": 38}
_QUOTED_FRAMES = {"aip3333": "combs/PythonIS31FL3733: 208 (quoted, not measured)"}
# The ET6141 has undefined registers between its rows, which no burst may cross.
_ROW_LENGTHS = {"et6141": 10}
_BURST_OVERHEAD = 2
_SCATTERED_PICTURES = 100
_MOST_CHANGES = 12


async def measure() -> AsyncIterator[Figure]:
    """Count bytes, with the clock stopped and no polls, so that counts are exact."""
    async with open_rig(frozen=True) as rig:
        boards = {
            chip: await start(rig.prepare(chip, LINEAR, individual=True), polls=False)
            for chip in FRAME_BYTES
        }
        for chip, board in boards.items():
            yield await _full_frame(chip, board)
        for chip, board in boards.items():
            yield await _scattered(chip, board)
        for figure in await _one_led(list(boards.values())):
            yield figure
        yield await _many_lights(boards["aip3333"])


async def _sizes(board: Board, action: Awaitable[None]) -> list[int]:
    """Return the size of each transfer that an action causes."""
    board.port.log.clear()
    await action
    await board.rig.settle()
    return [transfer.size for transfer in board.port.log]


async def _full_frame(chip: str, board: Board) -> Figure:
    await board.on(brightness=100)
    sizes = await _sizes(board, board.on(brightness=200))
    return Figure(
        f"A full frame, {model_of(board)}",
        sum(sizes),
        "bytes",
        (Bound.EXACTLY, FRAME_BYTES[chip]),
        _QUOTED_FRAMES.get(chip, ""),
    )


async def _one_led(boards: list[Board]) -> tuple[Figure, Figure]:
    actions = []
    for board in boards:
        await board.off()
        for light in led_lights(board):
            sizes = await _sizes(board, turn_on(board.rig, light, brightness=128))
            require(sizes, f"traffic for {light}")
            actions.append(sizes)
    work = f"One LED changes, worst of all {len(actions)} on these chips"
    size, transfers = max(map(sum, actions)), max(map(len, actions))
    quoted = "ha-pca9685: {} (quoted, not measured)"
    return (
        Figure(work, size, "bytes", (Bound.EXACTLY, 3), quoted.format(6)),
        Figure(work, transfers, "transfer", (Bound.EXACTLY, 1), quoted.format(2)),
    )


async def _scattered(chip: str, board: Board) -> Figure:
    count = panel_of(board).layout.size
    chance = random.Random(chip)
    bright: set[int] = set()
    await _paint(board, bright)
    sent = cheapest = unbridged = 0
    for _ in range(_SCATTERED_PICTURES):
        # Within a window, so that gaps of every small size come up.
        width = chance.randint(2 * _MOST_CHANGES, count)
        first = chance.randint(0, count - width)
        changes = chance.randint(2, _MOST_CHANGES)
        changed = sorted(chance.sample(range(first, first + width), changes))
        bright ^= set(changed)
        sent += sum(await _sizes(board, _paint(board, bright)))
        shown = {index for index, duty in enumerate(board.chip.light()) if duty > 0.5}
        require(shown == bright, "the chip shows the picture")
        cheapest += _cheapest(changed, _ROW_LENGTHS.get(chip, count))
        unbridged += changes * (_BURST_OVERHEAD + 1)
    return Figure(
        f"{_SCATTERED_PICTURES} scattered changes, {model_of(board)}",
        sent,
        "bytes",
        (Bound.EXACTLY, cheapest),
        f"a transfer for each LED: {unbridged:,}",
    )


async def _paint(board: Board, bright: set[int]) -> None:
    # Both levels are above a fifth, below which a chip would change its current.
    pixels = [
        {"leds": str(index + 1), "brightness": 200 if index in bright else 60}
        for index in range(panel_of(board).layout.size)
    ]
    await board.call("set_pixels", pixels=pixels)


def _cheapest(changed: list[int], row_length: int) -> int:
    """Try every way to bridge or skip the gaps, and return the fewest bytes."""
    costs = []
    for cuts in product((False, True), repeat=len(changed) - 1):
        stops = [index for index, cut in enumerate(cuts, 1) if cut]
        bursts = [
            (changed[begin], changed[stop - 1])
            for begin, stop in pairwise([0, *stops, len(changed)])
        ]
        if all(first // row_length == last // row_length for first, last in bursts):
            costs.append(
                sum(_BURST_OVERHEAD + last - first + 1 for first, last in bursts)
            )
    return min(costs)


async def _many_lights(board: Board) -> Figure:
    lights = led_lights(board)
    sizes = await _sizes(board, turn_on(board.rig, lights, brightness=255))
    require(min(board.chip.light()) > 0.9, "every LED is bright")
    return Figure(
        f"One action on {len(lights)} lights",
        sum(sizes),
        "bytes",
        (Bound.AT_MOST, 2 * FRAME_BYTES["aip3333"]),
    )
