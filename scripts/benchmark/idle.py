"""The traffic and wake-ups while software has nothing to draw."""

from collections.abc import AsyncIterator
from typing import NamedTuple
from unittest.mock import patch

from custom_components.led_driver.leds.chips.rhythms import RhythmEngine
from tests.rig import ADDRESSES, Board

from .figures import Bound, Figure, require
from .lab import model_of, open_rig, panel_of, start

_SECONDS = 600
_HOUR = 3600
_IDLE_LIMIT = Bound.UNDER, 30
# The rewrites, about one a minute. A frame timer would fire at each step of the clock.
_MOST_WAKEUPS = _SECONDS // 60 + 1


class _Rest(NamedTuple):
    bytes_per_second: float
    wakeups: int


async def measure() -> AsyncIterator[Figure]:
    """Let ten minutes pass for each chip in each state, by moving the clock."""
    wakeups: list[int] = []
    for chip in ADDRESSES:
        async with open_rig(frozen=True) as rig:
            board = await start(rig.prepare(chip))
            rests = await _rest_in_each_state(board)
            wakeups += (rest.wakeups for rest in rests.values())
            rates = {state: rest.bytes_per_second for state, rest in rests.items()}
            yield Figure(
                f"Idle, {model_of(board)}, worst state",
                max(rates.values()),
                "bytes/s",
                _IDLE_LIMIT,
                ", ".join(f"{state} {rate:.1f}" for state, rate in rates.items()),
            )

    yield await _dim_breath()

    async with open_rig(frozen=True) as rig:
        board = await start(rig.prepare("pixels", count=1024))
        await board.on()
        wakeups.append(await _wait(board))
        frames = board.port.log
        yield Figure(
            "Idle, 1,024 pixels",
            sum(map(len, frames)) / _SECONDS,
            "bytes/s",
            context=f"{len(frames)} rewrites in ten minutes",
        )
    yield Figure(
        "Idle, the writer's timer in ten minutes, worst of the above",
        max(wakeups),
        "wake-ups",
        (Bound.AT_MOST, _MOST_WAKEUPS),
        "the limit is one for each rewrite",
    )


async def _dim_breath() -> Figure:
    """Let a whole hour pass, so that a test of the lit chip is counted too."""
    async with open_rig(frozen=True) as rig:
        board = await start(rig.prepare("aip3333", options={"test_interval": 1}))
        await board.on(effect="breathe", brightness=128)
        board.chip.opens = {1}
        await _wait(board, _HOUR)
        require(board.attribute("rendered_by") == "chip", "the chip plays it")
        require(board.state("open_leds", "sensor").state == "1", "it was tested")
        return Figure(
            "Idle, AiP3333 breathing at half brightness, with its hourly test",
            sum(transfer.size for transfer in board.port.log) / _HOUR,
            "bytes/s",
            _IDLE_LIMIT,
        )


async def _rest_in_each_state(board: Board) -> dict[str, _Rest]:
    rests = {"dark": await _rest(board)}
    await board.on()
    rests["steady"] = await _rest(board)
    if engine := panel_of(board).driver.engine:
        effect = "blink" if isinstance(engine, RhythmEngine) else "breathe"
        await board.on(effect=effect)
        # The chip may put off the start, and the upload is not idle traffic.
        await board.rig.advance(1, step=0.1)
        rests[effect] = await _rest(board)
        require(board.attribute("rendered_by") == "chip", "the chip plays it")
    return rests


async def _rest(board: Board) -> _Rest:
    wakeups = await _wait(board)
    require(board.port.log, "polls")
    size = sum(transfer.size for transfer in board.port.log)
    return _Rest(size / _SECONDS, wakeups)


async def _wait(board: Board, seconds: float = _SECONDS) -> int:
    """Clear the port's log, let the time pass, and return how often a timer fired."""
    stage = panel_of(board).stage
    poll_interval = board.entry.runtime_data.update_interval.total_seconds()
    board.port.log.clear()
    with patch.object(stage, "tick", wraps=stage.tick) as tick:
        for _ in range(round(seconds / poll_interval)):
            await board.rig.advance(poll_interval, step=1)
            await board.rig.poll(seconds=0)
    return tick.call_count
