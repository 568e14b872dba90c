"""The actions that save and delete effects. All users share a light's list of those."""

from dataclasses import replace
from functools import partial

import probatio

from homeassistant.const import CONF_NAME
from homeassistant.core import HomeAssistant, ServiceCall
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import VolDictType

from ..const import DOMAIN
from ..coordinator import LedDriverConfigEntry
from ..leds.errors import InputError
from ..leds.lights.commands.saving import (
    flattened,
    under_name,
    unnamed,
    with_effect_saved,
    without_effect,
)
from ..leds.lights.light import Light
from ..leds.lights.state import State
from ..leds.parsing import parse_name, quote
from . import validation as valid
from .action import Command
from .effect_names import is_built_in

NAMED_EFFECT: VolDictType = {probatio.Required(CONF_NAME): valid.own_name}
SAVE_EFFECT: VolDictType = {
    **NAMED_EFFECT,
    probatio.Optional("overwrite", default=True): cv.boolean,
    probatio.Optional("include_other_lights", default=False): cv.boolean,
}


async def async_save_effect(call: ServiceCall, lights: list[Light]) -> Command:
    """Give what each light shows a name."""
    if is_built_in(name := call.data[CONF_NAME]):
        raise InputError("effect_name_taken", name=quote(name))
    includes_others = call.data["include_other_lights"]
    states = {light: light.state for light in lights}
    if includes_others:
        states = _with_other_lights(call.hass, lights)
    for light in lights:
        taken = light.saved.get(parse_name(name))
        if taken and not call.data["overwrite"]:
            raise InputError(
                "effect_exists", light=light.get_name(), name=quote(taken.name)
            )
    for light, saved in [(x, with_effect_saved(x, name, states[x])) for x in lights]:
        light.keep(saved)
    if includes_others:
        # The light shows less than was saved. A copy has it report its new effect list.
        return lambda light, _: replace(light.state)
    return partial(under_name, name=name)


def _with_other_lights(hass: HomeAssistant, lights: list[Light]) -> dict[Light, State]:
    """Return the state of each light, with the lights above it painted in."""
    entries: list[LedDriverConfigEntry]
    entries = hass.config_entries.async_loaded_entries(DOMAIN)
    panels = (entry.runtime_data.panel for entry in entries)
    wanted = set(lights)
    return {
        light: flattened(
            light, panel.lights[place + 1 :], panel.layout.size, panel.hub.now()
        )
        for panel in panels
        for place, light in enumerate(panel.lights)
        if light in wanted
    }


async def async_delete_effect(call: ServiceCall, lights: list[Light]) -> Command:
    """Take a name away. A light that shows its effect goes on doing so."""
    name = call.data[CONF_NAME]
    kept = {light: without_effect(light, name) for light in lights}
    gone = {light: light.saved[parse_name(name)] for light in lights}
    for light, saved in kept.items():
        light.keep(saved)
    return lambda light, _: unnamed(light, light.state, gone[light])
