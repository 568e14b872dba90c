"""The actions that play effects."""

from functools import partial
import math

import probatio

from homeassistant.components.light import ATTR_BRIGHTNESS, ATTR_EFFECT, ATTR_TRANSITION
from homeassistant.core import ServiceCall
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import VolDictType

from ..leds.effects.pattern import MAX_CYCLES, MAX_STEPS
from ..leds.errors import InputError
from ..leds.lights import commands
from ..leds.lights.light import Light
from ..leds.paints.palettes import PALETTES
from . import validation as valid
from .action import Command
from .fields import BRIGHTNESS, COLOR, LIT, SPEED, given_color, repeats

_Optional = probatio.Optional
_BREATH_TIMES = {"rise": 1.68, "hold": 0, "fall": 1.68, "rest": 0}

BREATHE: VolDictType = {
    **{
        _Optional(field, default=default): valid.seconds(field)
        for field, default in _BREATH_TIMES.items()
    },
    **repeats(cycles=0),
    **COLOR,
    **LIT,
}


async def async_breathe(call: ServiceCall, lights: list[Light]) -> Command:
    """Breathe with the times that were given."""
    data = call.data
    return partial(
        commands.breathe,
        times=(data["rise"], data["hold"], data["fall"], data["rest"]),
        cycles=data["cycles"],
        end=data["end"],
        brightness=data.get(ATTR_BRIGHTNESS),
        color=given_color(data),
    )


_STEP: VolDictType = {
    _Optional(ATTR_BRIGHTNESS): BRIGHTNESS,
    **COLOR,
    _Optional("fade", default=0): valid.seconds("fade"),
    _Optional("hold", default=0): valid.seconds("hold"),
}
PLAY_PATTERN: VolDictType = {
    probatio.Required("steps"): probatio.All(valid.some("steps", MAX_STEPS), [_STEP]),
    **repeats(cycles=1),
}


async def async_play_pattern(call: ServiceCall, lights: list[Light]) -> Command:
    """Play the steps that were given."""
    data = call.data
    keyframes = [
        commands.Keyframe(
            step.get(ATTR_BRIGHTNESS),
            given_color(step),
            step["fade"],
            step["hold"],
        )
        for step in data["steps"]
    ]
    return partial(
        commands.play_pattern,
        keyframes=keyframes,
        cycles=data["cycles"],
        end=data["end"],
    )


PLAY_EFFECT: VolDictType = {
    probatio.Required(ATTR_EFFECT): valid.effect,
    **SPEED,
    _Optional("palette"): valid.one_of("palette", PALETTES),
    _Optional("colors"): valid.colors,
    _Optional("reverse", default=False): cv.boolean,
    **LIT,
    _Optional("duration"): valid.seconds("duration"),
    _Optional("cycles", default=0): valid.cycles(MAX_CYCLES),
    _Optional(ATTR_TRANSITION, default=0): valid.seconds(ATTR_TRANSITION),
}


async def async_play_effect(call: ServiceCall, lights: list[Light]) -> Command:
    """Play a preset with a speed and colours of its own."""
    data = call.data
    if "palette" in data and "colors" in data:
        raise InputError("several_colors", fields="palette, colors")
    return partial(
        commands.play_effect,
        name=data[ATTR_EFFECT],
        brightness=data.get(ATTR_BRIGHTNESS),
        cycles=data["cycles"],
        transition=data[ATTR_TRANSITION],
        speed=data["speed"],
        colors=PALETTES.get(data.get("palette", ""), data.get("colors", ())),
        reverse=data["reverse"],
        seconds=data.get("duration") or math.inf,
    )
