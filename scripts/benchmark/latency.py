"""The time from an action to its first byte, beyond what Home Assistant takes."""

import asyncio
from collections.abc import AsyncIterator
import random
from statistics import median, quantiles
import time
from typing import Any, override

from homeassistant.components.light import DATA_COMPONENT, ColorMode, LightEntity
from tests.rig import Board

from .figures import Bound, Figure, require
from .lab import LINEAR, led_lights, open_rig, start, turn_on
from .traffic import FRAME_BYTES
from .wires import STANDARD_MODE_HZ, I2CWire, i2c_seconds

_ACTIONS = 100
_ALLOWANCE = 0.001
_FIRST_LED_REGISTER = 0x00


class _IdleLight(LightEntity):
    """Does nothing but note when it was told to."""

    _attr_name = "Idle"
    _attr_should_poll = False
    _attr_color_mode = ColorMode.BRIGHTNESS
    _attr_supported_color_modes = {ColorMode.BRIGHTNESS}
    called_at = 0.0

    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        self.called_at = time.monotonic()


async def measure() -> AsyncIterator[Figure]:
    """Change an AiP3333's first LED, with more and more going on around it."""
    async with open_rig() as rig:
        board = await start(rig.prepare("aip3333", LINEAR, individual=True))
        neighbour = await start(rig.prepare("aip3333", address=board.address + 1))
        other_bus = rig.kernel.add_i2c(3)
        stranger = await start(rig.prepare("aip3333", bus=other_bus))
        I2CWire(other_bus)
        race = _Race(board, I2CWire(rig.bus))
        await rig.hass.data[DATA_COMPONENT].async_add_entities([race.idle_light])
        lights = led_lights(board)

        yield await race.run("1 light lit")
        await turn_on(rig, lights)
        yield await race.run(f"{len(lights)} lit")

        # An action that waited for the next frame would take 8 ms on average.
        await turn_on(rig, lights[-1], effect="candle")
        yield await race.run("and one of them animated")
        await turn_on(rig, lights[-1], effect="off")

        await turn_on(rig, stranger.entity("all"), effect="wave")
        yield await race.run("a chip on another bus animated")
        await stranger.off()

        # A transfer that is under way cannot be interrupted.
        await turn_on(rig, neighbour.entity("all"), effect="wave")
        frame = i2c_seconds(FRAME_BYTES["aip3333"], STANDARD_MODE_HZ)
        yield await race.run("another chip filling the bus", busy_for=frame)


class _Race:
    """Sends the same action to an LED and to an idle light, in turn."""

    def __init__(self, board: Board, wire: I2CWire) -> None:
        self.idle_light = _IdleLight()
        self._board = board
        self._wire = wire
        self._chance = random.Random(0)

    async def run(self, situation: str, busy_for: float = 0) -> Figure:
        ours, idle = [], []
        for index in range(_ACTIONS):
            brightness = 100 + index % 2
            called = await self._call(self._board.entity("led_1"), brightness)
            ours.append(self._first_byte() - called)
            called = await self._call(self.idle_light.entity_id, brightness)
            require(self.idle_light.called_at > called, "the idle light is called")
            idle.append(self.idle_light.called_at - called)
        return Figure(
            f"First byte, beyond an idle light: {situation}",
            1000 * (median(ours) - median(idle)),
            "ms",
            (Bound.AT_MOST, 1000 * (_ALLOWANCE + busy_for)),
            f"medians {1000 * median(ours):.2f} and {1000 * median(idle):.2f}; "
            f"95th percentile {1000 * quantiles(ours, n=20)[-1]:.2f}",
        )

    async def _call(self, light: str, brightness: int) -> float:
        # At random moments, so that actions do not fall in step with frames.
        await asyncio.sleep(self._chance.uniform(0.002, 0.019))
        self._wire.passages.clear()
        called = time.monotonic()
        await turn_on(self._board.rig, light, brightness=brightness)
        return called

    def _first_byte(self) -> float:
        starts = [
            began
            for began, _, (address, written, _) in self._wire.passages
            if address == self._board.address
            and written
            and written[0] == _FIRST_LED_REGISTER
        ]
        require(starts, "the LED is written before the action returns")
        return starts[0]
