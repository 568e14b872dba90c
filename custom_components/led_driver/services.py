"""Actions for automations."""

import asyncio
from collections import defaultdict
from collections.abc import Callable, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any, cast

import probatio

from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
    ATTR_COLOR_TEMP_KELVIN,
    ATTR_EFFECT,
    ATTR_RGB_COLOR,
    ATTR_RGBW_COLOR,
)
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, ServiceCall, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import config_validation as cv, service, target
from homeassistant.helpers.entity import Entity
from homeassistant.helpers.entity_platform import async_get_platforms
from homeassistant.helpers.typing import VolDictType

from . import validation as valid
from .const import DOMAIN
from .coordinator import LedDriverCoordinator
from .errors import translated
from .home import targets
from .leds import commands
from .leds.color import FULL, AnyColor
from .leds.effects.pattern import MAX_CYCLES, MAX_STEPS
from .leds.errors import InputError
from .leds.layout import MAX_PIXELS
from .leds.light import Light
from .leds.state import MAX_PRIORITY, SOLID, State
from .runtime import async_get_shared

if TYPE_CHECKING:
    from .light import LedDriverLight

type Command = Callable[[Light, float], State]
type Data = Mapping[str, Any]

_Optional = probatio.Optional
_COLORS = {
    ATTR_RGB_COLOR: valid.rgb,
    ATTR_RGBW_COLOR: valid.rgbw,
    ATTR_COLOR_TEMP_KELVIN: valid.kelvin,
}
_COLOR: VolDictType = {_Optional(field): read for field, read in _COLORS.items()}
_BRIGHTNESS = valid.whole(ATTR_BRIGHTNESS, 0, FULL)
_BREATH_TIMES = {"rise": 1.68, "hold": 0, "fall": 1.68, "rest": 0}


def _color(data: Data) -> AnyColor | None:
    given = [field for field in _COLORS if field in data]
    if len(given) > 1:
        raise InputError("several_colors", fields=", ".join(given))
    return data[given[0]] if given else None


def _repeats(cycles: int) -> VolDictType:
    return {
        _Optional("cycles", default=cycles): valid.cycles(MAX_CYCLES),
        _Optional("end", default="restore"): valid.end,
    }


BREATHE: VolDictType = {
    **{
        _Optional(field, default=default): valid.seconds(field)
        for field, default in _BREATH_TIMES.items()
    },
    **_repeats(cycles=0),
    **_COLOR,
    _Optional(ATTR_BRIGHTNESS): valid.whole(ATTR_BRIGHTNESS, 1, FULL),
}


def _breathe(data: Data) -> Command:
    return partial(
        commands.breathe,
        times=(data["rise"], data["hold"], data["fall"], data["rest"]),
        cycles=data["cycles"],
        end=data["end"],
        brightness=data.get(ATTR_BRIGHTNESS),
        color=_color(data),
    )


_STEP: VolDictType = {
    _Optional(ATTR_BRIGHTNESS): _BRIGHTNESS,
    **_COLOR,
    _Optional("fade", default=0): valid.seconds("fade"),
    _Optional("hold", default=0): valid.seconds("hold"),
}
PLAY_PATTERN: VolDictType = {
    probatio.Required("steps"): probatio.All(valid.some("steps", MAX_STEPS), [_STEP]),
    **_repeats(cycles=1),
}


def _play_pattern(data: Data) -> Command:
    keyframes = [
        commands.Keyframe(
            step.get(ATTR_BRIGHTNESS),
            _color(step),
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


CLEAR_ALERT: VolDictType = {_Optional("alert_id"): valid.alert_id}
ALERT: VolDictType = {
    _Optional(ATTR_EFFECT, default=SOLID): valid.effect,
    **_COLOR,
    _Optional(ATTR_BRIGHTNESS, default=FULL): _BRIGHTNESS,
    _Optional("duration"): lambda x: (
        None if x is None else valid.seconds("duration")(x)
    ),
    _Optional("priority", default=50): valid.whole("priority", 0, MAX_PRIORITY),
    _Optional("leds"): valid.selection,
    **CLEAR_ALERT,
}


def _alert(data: Data) -> Command:
    alert = partial(
        commands.alert,
        effect_name=data[ATTR_EFFECT],
        color=_color(data),
        brightness=data[ATTR_BRIGHTNESS],
        duration=data.get("duration"),
        priority=data["priority"],
        alert_id=data.get("alert_id"),
    )
    if "leds" not in data:
        return alert
    return lambda light, now: alert(light, now, leds=light.select(data["leds"]))


def _clear_alert(data: Data) -> Command:
    return partial(commands.clear_alert, alert_id=data.get("alert_id"))


SET_PROGRESS: VolDictType = {
    _Optional("percent", default=100): valid.number("percent", 0, 100, unit="%"),
    _Optional("duration", default=0): valid.seconds("duration"),
    _Optional("reverse", default=False): cv.boolean,
    **_COLOR,
}


def _set_progress(data: Data) -> Command:
    return partial(
        commands.set_progress,
        percent=data["percent"],
        duration=data["duration"],
        reverse=data["reverse"],
        color=_color(data),
    )


_STROKE: VolDictType = {
    probatio.Required("leds"): valid.selection,
    **_COLOR,
    _Optional(ATTR_BRIGHTNESS, default=FULL): _BRIGHTNESS,
}
SET_PIXELS: VolDictType = {
    probatio.Required("pixels"): probatio.All(
        valid.some("pixels", MAX_PIXELS), valid.short_lists, [_STROKE]
    )
}


def _set_pixels(data: Data) -> Command:
    items = [(x["leds"], _color(x), x[ATTR_BRIGHTNESS]) for x in data["pixels"]]

    def paint(light: Light, now: float) -> State:
        # Backwards, leaving out what a later stroke paints over. So the work is
        # bounded by the LEDs, however many strokes there are.
        colored, dimmed = bytearray(), bytearray()
        strokes = [
            commands.Stroke(
                light.select(leds, colored if color else dimmed), color, level
            )
            for leds, color, level in reversed(items)
        ]
        return commands.set_pixels(light, now, strokes=strokes[::-1])

    return paint


ACTIONS: dict[str, tuple[VolDictType, Callable[[Data], Command]]] = {
    "alert": (ALERT, _alert),
    "breathe": (BREATHE, _breathe),
    "clear_alert": (CLEAR_ALERT, _clear_alert),
    "play_pattern": (PLAY_PATTERN, _play_pattern),
    "set_pixels": (SET_PIXELS, _set_pixels),
    "set_progress": (SET_PROGRESS, _set_progress),
}


@callback
def async_setup_services(hass: HomeAssistant) -> None:
    """Register the actions."""
    for name, (fields, _) in ACTIONS.items():
        schema = cv.make_entity_service_schema(fields)
        hass.services.async_register(DOMAIN, name, _async_handle, schema)


def _lights(hass: HomeAssistant) -> Mapping[str, Entity]:
    """Return the lights of all entries, which their platforms keep in one mapping."""
    for platform in async_get_platforms(hass, DOMAIN):
        if platform.domain == Platform.LIGHT:
            return platform.domain_platform_entities
    return {}


async def _async_handle(call: ServiceCall) -> None:
    """Act on the lights that can be reached, and then name any that cannot."""
    lights = _lights(call.hass)
    selected = target.async_extract_referenced_entity_ids(
        call.hass, target.TargetSelection(call.data)
    )
    skipped = sorted(
        entity_id
        for entity_id in selected.referenced | selected.indirectly_referenced
        if entity_id in lights and not lights[entity_id].available
    )
    apply = partial(_async_apply, selected.referenced)
    await service.batched_entity_service_call(call.hass, lights, apply, call)
    if skipped:
        raise HomeAssistantError(
            translation_domain=DOMAIN,
            translation_key="light_unavailable",
            translation_placeholders={"entity_id": skipped[0]},
        )


def _meant(
    action: str, entities: list[LedDriverLight], named: set[str]
) -> dict[LedDriverCoordinator, list[Light]]:
    """Return the lights to act on, by entry."""
    targeted: dict[LedDriverCoordinator, dict[Light, None]] = defaultdict(dict)
    for entity in entities:
        targeted[entity.coordinator][entity.light] = None
    outright = {entity.light for entity in entities if entity.entity_id in named}
    return {
        coordinator: targets.with_inner(lights, outright, coordinator.panel.lights)
        if action == "clear_alert"
        else targets.outermost(lights, outright)
        for coordinator, lights in targeted.items()
    }


async def _async_apply(
    named: set[str], entities: list[Entity], call: ServiceCall
) -> None:
    meant = _meant(call.service, cast("list[LedDriverLight]", entities), named)
    now = async_get_shared(call.hass).hub.now()
    # Every new state is worked out first, so that a refusal changes no light.
    with translated():
        command = ACTIONS[call.service][1](call.data)
        changes = {
            coordinator: {
                light: state
                for light in lights
                if (state := command(light, now)) is not light.state
            }
            for coordinator, lights in meant.items()
        }
    for entity in entities:
        entity.async_set_context(call.context)
    outcomes = await asyncio.gather(
        *(
            coordinator.async_command(coordinator.panel.apply(states))
            for coordinator, states in changes.items()
        ),
        return_exceptions=True,
    )
    for error in filter(None, outcomes):
        raise error
