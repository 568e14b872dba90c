"""A bus with as many AiP3333 as it has addresses for, every LED a flickering light."""

import asyncio
from collections.abc import AsyncIterator
import gc
import random
from statistics import fmean, median
import time
from typing import Any

from tests.rig import Board, Rig

from .figures import Bound, Figure, require
from .inert import add_inert_lights
from .lab import led_lights, open_rig, start, turn_on
from .lags import lag_figure, loop_lags
from .traffic import FRAME_BYTES
from .wires import STANDARD_MODE_HZ, I2CWire, i2c_seconds

_ADDRESSES = range(0x50, 0x60)
_EFFECT = "candle"
# Two polls of every chip fall within this.
_WATCH_SECONDS = 10
_COMMANDS = 32
_SCATTER_SECONDS = 6
_STARVED_MILLISECONDS = 1000
_ROUNDS = 7


async def measure() -> AsyncIterator[Figure]:
    """Animate all lights in step, and then each with a phase of its own."""
    async with open_rig() as rig:
        boards = [
            await start(rig.prepare("aip3333", address=address, individual=True))
            for address in _ADDRESSES
        ]
        wire = I2CWire(rig.bus)
        lights = [light for board in boards for light in led_lights(board)]
        for manner, starter in (("in step", _at_once), ("scattered", _one_by_one)):
            work = f"{len(boards)} AiP3333, {len(lights):,} lights {manner}"
            await turn_on(rig, lights, effect="off")
            yield await starter(work, rig, lights)

            wire.passages.clear()
            with loop_lags() as lags:
                await asyncio.sleep(_WATCH_SECONDS)
                share = _least_share(work, wire, boards)
                commands = await _commands(work, rig, lights)
            _require_software(rig, lights)
            yield share
            yield commands
            yield lag_figure(work, lags)
        yield await _beside_inert(rig, lights)


async def _beside_inert(rig: Rig, lights: list[str]) -> Figure:
    """Give one action to our lights and to as many that do nothing, in turns."""
    effects = rig.hass.states.get(lights[0]).attributes["effect_list"]
    inert = await add_inert_lights(rig.hass, len(lights), effects)
    rounds = []
    for _ in range(_ROUNDS):
        await turn_on(rig, lights + inert, effect="off")
        rounds.append((*await _cost(rig, inert), *await _cost(rig, lights)))
    their_lag, their_time, lag, own_time = map(median, zip(*rounds, strict=True))
    return Figure(
        f"One action on {len(lights):,} lights: longest loop lag",
        lag / their_lag,
        "times that of lights that do nothing",
        (Bound.AT_MOST, 1.5),
        f"{lag:,.0f} ms against {their_lag:,.0f}; the loop's processor time in all"
        f" is {own_time:,.0f} ms against {their_time:,.0f}",
    )


async def _cost(rig: Rig, lights: list[str]) -> tuple[float, float]:
    """Return the longest lag and the loop's processor time, in milliseconds."""
    # Or one side would pay for collecting what the other has left.
    gc.collect()
    with loop_lags() as lags:
        await asyncio.sleep(0.01)
        began = time.thread_time()
        await turn_on(rig, lights, effect=_EFFECT)
        spent = time.thread_time() - began
    shown = {rig.hass.states.get(light).attributes["effect"] for light in lights}
    require(shown == {_EFFECT}, "every light reports the effect")
    return max(lags), 1000 * spent


async def _at_once(work: str, rig: Rig, lights: list[str]) -> Figure:
    with loop_lags() as lags:
        wait = await _timed_action(rig, lights, effect=_EFFECT)
    return Figure(
        f"{work}: the action that starts them",
        wait,
        "ms",
        context=f"longest loop lag {max(lags):,.0f}",
    )


async def _one_by_one(work: str, rig: Rig, lights: list[str]) -> Figure:
    """Start each light by its own action, faster than the bus can carry frames."""
    actions = []
    with loop_lags() as lags:
        for light in random.Random(0).sample(lights, len(lights)):
            action = _timed_action(rig, light, effect=_EFFECT)
            actions.append(asyncio.create_task(action))
            await asyncio.sleep(_SCATTER_SECONDS / len(lights))
        waits = await asyncio.gather(*actions)
    return Figure(
        f"{work}: slowest action that starts one",
        max(waits),
        "ms",
        (Bound.UNDER, _STARVED_MILLISECONDS),
        f"median {median(waits):,.0f}; longest loop lag {max(lags):,.0f}",
    )


async def _timed_action(rig: Rig, lights: str | list[str], **data: Any) -> float:
    """Return the milliseconds until the chips show the change."""
    called = time.monotonic()
    await turn_on(rig, lights, **data)
    return 1000 * (time.monotonic() - called)


def _require_software(rig: Rig, lights: list[str]) -> None:
    states = [rig.hass.states.get(light) for light in lights]
    renderers = {state.attributes["rendered_by"] for state in states}
    require(renderers == {"software"}, "software animates every light")


def _least_share(work: str, wire: I2CWire, boards: list[Board]) -> Figure:
    passages = wire.passages.copy()
    busy = dict.fromkeys((board.address for board in boards), 0.0)
    for began, ended, transfer in passages:
        busy[transfer.address] += ended - began
    return Figure(
        f"{work}: least share of the bus",
        100 * min(busy.values()) / fmean(busy.values()),
        "% of even",
        (Bound.AT_LEAST, 80),
        f"the wire is busy {sum(busy.values()) / _WATCH_SECONDS:.0%} of the time",
    )


async def _commands(work: str, rig: Rig, lights: list[str]) -> Figure:
    chance = random.Random(1)
    waits = []
    for light in chance.sample(lights, _COMMANDS):
        await asyncio.sleep(chance.uniform(0.05, 0.15))
        brightness = chance.randint(128, 254)
        waits.append(await _timed_action(rig, light, brightness=brightness))
    frame = i2c_seconds(FRAME_BYTES["aip3333"], STANDARD_MODE_HZ)
    return Figure(
        f"{work}: slowest of {_COMMANDS} commands",
        max(waits),
        "ms",
        (Bound.UNDER, 1000 * frame * len(_ADDRESSES)),
        f"median {median(waits):.0f}; the limit is a frame for each chip",
    )
