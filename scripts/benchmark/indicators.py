"""Indicators, against the automations that they replace, and by the hundred."""

import asyncio
from collections.abc import AsyncIterator
import random
from statistics import median
import time

from pytest_homeassistant_custom_component.common import async_capture_events

from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.setup import async_setup_component

from .figures import Bound, Figure, require
from .lab import open_rig, start
from .lags import lag_figure, loop_lags
from .wires import I2CWire, PixelWire

_CHANGES = 200
_ENTITIES = 500
_RATE = 1000
_SECONDS = 6


async def measure() -> AsyncIterator[Figure]:
    """Race an automation, and then follow a busy house."""
    yield await _first_byte()
    async for figure in _busy_house():
        yield figure


async def _first_byte() -> Figure:
    async with open_rig() as rig:
        hass = rig.hass
        board = await start(rig.prepare("aip3333", individual=True), polls=False)
        times: dict[str, list[float]] = {"switch.ours": [], "switch.theirs": []}
        for entity_id in times:
            hass.states.async_set(entity_id, "off")
        await board.add("indicator", entities=["switch.ours"], leds="1")
        # The quickest kind: no template and no condition.
        automations = [
            {
                "triggers": {"trigger": "state", "entity_id": "switch.theirs", "to": x},
                "actions": {
                    "action": f"light.turn_{x}",
                    "entity_id": board.entity("led_2"),
                },
            }
            for x in ("on", "off")
        ]
        await async_setup_component(hass, "automation", {"automation": automations})
        wire, chance = I2CWire(rig.bus), random.Random(0)
        for index in range(_CHANGES):
            for entity_id, own in times.items():
                wire.passages.clear()
                changed = time.monotonic()
                hass.states.async_set(entity_id, ("on", "off")[index % 2])
                await asyncio.sleep(chance.uniform(0.01, 0.02))
                await rig.settle()
                require(wire.passages, "each change is written")
                own.append(1000 * (wire.passages[0].start - changed))
    ours, theirs = map(median, times.values())
    return Figure(
        "From a state change to the first byte, with an indicator",
        ours,
        "ms",
        (Bound.AT_MOST, theirs / 2),
        f"with an automation: {theirs:.3g}",
    )


async def _busy_house() -> AsyncIterator[Figure]:
    async with open_rig() as rig:
        hass, chance = rig.hass, random.Random(0)
        board = rig.prepare("pixels", count=_ENTITIES)
        wire = PixelWire(board.port, takes_time=True)
        await start(board, polls=False)
        values = {f"sensor.n{number}": 0.0 for number in range(_ENTITIES)}
        entity_ids = list(values)
        rules = [{"above": 50, "effect": "blink"}, {"above": -1, "brightness": 9}]
        await board.add(
            "indicator", entities=entity_ids, leds="all", style="rules", rules=rules
        )

        began, count = time.monotonic(), 0
        with loop_lags() as lags:
            while (elapsed := time.monotonic() - began) < _SECONDS:
                while count < elapsed * _RATE:
                    entity_id, count = chance.choice(entity_ids), count + 1
                    values[entity_id] = 100 - values[entity_id]
                    hass.states.async_set(entity_id, str(values[entity_id]))
                await asyncio.sleep(1 / _RATE)
        require(wire.frames > 20 * _SECONDS, "the strip keeps up")
        yield lag_figure(f"{_ENTITIES} entities, {_RATE:,} changes a second", lags)

        for entity_id in entity_ids:
            hass.states.async_set(entity_id, "1")
        await asyncio.sleep(0.2)
        frames, events = wire.frames, async_capture_events(hass, EVENT_STATE_CHANGED)
        for entity_id in entity_ids:
            hass.states.async_set(entity_id, "2")
        await asyncio.sleep(0.2)
        yield Figure(
            f"{_ENTITIES} changes that alter no LED",
            wire.frames - frames + len(events) - _ENTITIES,
            "frames and states",
            (Bound.EXACTLY, 0),
        )
