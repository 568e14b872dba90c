"""LEDs on the network: a slow node, many nodes, and a long strip over DDP."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import suppress
import random
from statistics import median, quantiles
import time

from tests.connections.node import Node
from tests.connections.receiver import Receiver
from tests.forms import Flow
from tests.rig import Board

from .figures import Bound, Figure, require
from .lab import LINEAR, open_rig, start, turn_on
from .lags import lag_figure, loop_lags

_ROUND_TRIP = 0.02
_SECONDS = 6
_NODES = 16


async def measure() -> AsyncIterator[Figure]:
    """Use models of the package, whose answers come late."""
    async for figure in _slow_node():
        yield figure
    async for figure in _many_nodes():
        yield figure
    yield await _ddp()


async def _slow_node() -> AsyncIterator[Figure]:
    async with open_rig() as rig:
        node = Node(rig)
        board = node.prepare("aip3333", individual=True)
        rig.hass.config_entries.async_update_entry(board.entry, options=LINEAR)
        await start(board)
        node.round_trip = _ROUND_TRIP
        await turn_on(rig, board.entity("all"), effect="plasma")
        node.calls.clear()
        await asyncio.sleep(_SECONDS)
        frames = sum(len(call["messages"]) > 100 for call in node.calls)
        work = f"AiP3333 behind {1000 * _ROUND_TRIP:.0f} ms of round trip"
        yield Figure(work, frames / _SECONDS, "frames/s", (Bound.AT_LEAST, 30))

        chance, waits = random.Random(0), []
        for index in range(100):
            await asyncio.sleep(chance.uniform(0, 0.04))
            called, level = time.monotonic(), 100 + index
            action = asyncio.create_task(
                turn_on(rig, board.entity("led_1"), brightness=level)
            )
            while not action.done() and round(255 * board.chip.light()[0]) != level:  # noqa: ASYNC110
                await asyncio.sleep(0.001)
            waits.append(1000 * (time.monotonic() - called))
            await action
        yield Figure(
            f"{work}: from a command to its light, 95th percentile",
            quantiles(waits, n=20)[-1],
            "ms",
            (Bound.AT_MOST, 2000 * _ROUND_TRIP),
            f"median {median(waits):.0f}, during an animation",
        )


async def _many_nodes() -> AsyncIterator[Figure]:
    async with open_rig() as rig:
        dead, *living = nodes = [Node(rig, f"Node {n}", str(n)) for n in range(_NODES)]
        boards = [await start(node.prepare("aip3333")) for node in nodes]
        await turn_on(rig, [board.entity("all") for board in boards], effect="plasma")
        for node in nodes:
            node.round_trip = _ROUND_TRIP
            node.calls.clear()
        dead.hangs = True
        with loop_lags() as lags:
            await asyncio.sleep(_SECONDS)
        work = f"{_NODES} nodes animating, one of them dead"
        rate = min(len(node.calls) for node in living) / _SECONDS
        yield lag_figure(work, lags)
        yield Figure(f"{work}: the slowest of the others", rate, "frames/s")
        began = time.monotonic()
        await rig.hass.config_entries.async_unload(boards[0].entry.entry_id)
        yield Figure(
            f"{work}: unloading that one",
            time.monotonic() - began,
            "s",
            (Bound.UNDER, 0.5),
        )


async def _ddp() -> Figure:
    receiver, pushes = Receiver(), []

    def take() -> None:
        with suppress(BlockingIOError):
            while True:
                if receiver.socket.recv(2000)[0] == 0x41:
                    pushes.append(time.monotonic())

    async with open_rig() as rig:
        flow = await Flow.config(rig.hass, "network")
        await flow.finish(
            host="127.0.0.1", port=receiver.port, count=4096, skip_check=True
        )
        board = Board(rig, flow.result["result"], None, None)
        await turn_on(rig, board.entity("all"), effect="rainbow")
        receiver.packets()
        rig.hass.loop.add_reader(receiver.socket, take)
        await asyncio.sleep(_SECONDS)
        rig.hass.loop.remove_reader(receiver.socket)
    receiver.socket.close()
    require(len(pushes) > 1, "frames on loopback")
    rate = (len(pushes) - 1) / (pushes[-1] - pushes[0])
    return Figure("4,096 pixels over DDP", rate, "frames/s", (Bound.AT_LEAST, 59.5))
