"""The action that tests LEDs."""

import asyncio

from homeassistant.core import EntityServiceResponse, ServiceResponse

from ..entity import EntityWithLight
from ..errors import translated
from ..leds.errors import InputError
from ..leds.faults import Fault


async def async_self_test(
    lights: list[EntityWithLight], named: set[str]
) -> EntityServiceResponse:
    """Test each chip once, and say for each light how its own LEDs did."""
    unable = [x.entity_id for x in lights if not x.coordinator.tests_leds]
    lights = [x for x in lights if x.coordinator.tests_leds]
    # In a room, the lights that cannot be tested are left out, unless that is all.
    if refused := [x for x in unable if x in named or not lights]:
        with translated():
            raise InputError("cannot_test", entity_id=refused[0])
    coordinators = list(dict.fromkeys(light.coordinator for light in lights))
    outcomes = await asyncio.gather(*(x.async_self_test() for x in coordinators))
    tested = dict(zip(coordinators, outcomes, strict=True))
    return {x.entity_id: _result(x, tested[x.coordinator]) for x in lights}


def _result(entity: EntityWithLight, tested: frozenset[int]) -> ServiceResponse:
    coordinator = entity.coordinator
    leds = sorted(entity.light.fixture.leds)
    opens, shorts = (
        [led for led in leds if led in coordinator.data[fault].faulty]
        for fault in (Fault.OPEN, Fault.SHORT)
    )
    pins = coordinator.panel.layout.geometry.pins
    return {
        "open": [*opens],
        "shorted": [*shorts],
        "untested": [led for led in leds if led not in tested],
        "pins": [pins(led) for led in (*opens, *shorts)],
    }
