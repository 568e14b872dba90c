"""Actions for automations."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
import math
from typing import Any

import probatio

from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
    ATTR_COLOR_TEMP_KELVIN,
    ATTR_EFFECT,
    ATTR_RGB_COLOR,
    ATTR_RGBW_COLOR,
)
from homeassistant.core import HomeAssistant, ServiceCall, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.service import async_register_admin_service
from homeassistant.helpers.typing import VolDictType

from ..const import DOMAIN
from ..content.drawing import async_draw_image, async_draw_text
from ..leds.color import FULL, AnyColor
from ..leds.display.images import Fit
from ..leds.effects.palettes import PALETTES
from ..leds.effects.pattern import MAX_CYCLES, MAX_STEPS
from ..leds.errors import InputError
from ..leds.layout import MAX_PIXELS
from ..leds.lights import commands
from ..leds.lights.light import Light
from ..leds.lights.state import MAX_PRIORITY, SOLID, State
from . import validation as valid
from .calls import Command, Prepare, async_handle, needs_display
from .paging import (
    ONE_PAGE,
    SET_PAGE,
    async_next_page,
    async_remove_page,
    async_set_page,
)
from .saving import NAMED_EFFECT, async_delete_effect, async_save_effect

type Data = Mapping[str, Any]

_Optional = probatio.Optional
_COLORS = {
    ATTR_RGB_COLOR: valid.rgb,
    ATTR_RGBW_COLOR: valid.rgbw,
    ATTR_COLOR_TEMP_KELVIN: valid.kelvin,
}
_COLOR: VolDictType = {_Optional(field): read for field, read in _COLORS.items()}
_BRIGHTNESS = valid.whole(ATTR_BRIGHTNESS, 0, FULL)
_LIT: VolDictType = {_Optional(ATTR_BRIGHTNESS): valid.whole(ATTR_BRIGHTNESS, 1, FULL)}
_DRAWN = "drawn"
"""Added to an action's data: its text or image, as each light shows it."""
_SPEED: VolDictType = {_Optional("speed", default=1): valid.number("speed", 0.1, 10)}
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
    **_LIT,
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
    _Optional("text"): valid.text,
    _Optional("icon"): valid.media,
    _Optional("markup", default=False): cv.boolean,
    _Optional("cycles", default=0): valid.cycles(MAX_CYCLES),
    **_SPEED,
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
        cycles=data["cycles"],
        speed=data["speed"],
    )

    def lay(light: Light, now: float) -> State:
        leds = light.select(data["leds"]) if "leds" in data else ()
        if text := data.get(_DRAWN, {}).get(light):
            if leds:
                raise InputError("text_on_part")
            return alert(light, now, text=text, words=data.get("text", ""))
        return alert(light, now, leds=leds)

    return lay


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


PLAY_EFFECT: VolDictType = {
    probatio.Required(ATTR_EFFECT): valid.effect,
    **_SPEED,
    _Optional("palette"): valid.one_of("palette", PALETTES),
    _Optional("colors"): valid.colors,
    _Optional("reverse", default=False): cv.boolean,
    **_LIT,
    _Optional("duration"): valid.seconds("duration"),
}


def _play_effect(data: Data) -> Command:
    if "palette" in data and "colors" in data:
        raise InputError("several_colors", fields="palette, colors")
    return partial(
        commands.play_effect,
        name=data[ATTR_EFFECT],
        brightness=data.get(ATTR_BRIGHTNESS),
        speed=data["speed"],
        colors=PALETTES.get(data.get("palette", ""), data.get("colors", ())),
        reverse=data["reverse"],
        seconds=data.get("duration") or math.inf,
    )


SHOW_TEXT: VolDictType = {
    probatio.Required("text"): valid.text,
    _Optional("icon"): valid.media,
    _Optional("markup", default=False): cv.boolean,
    **_COLOR,
    **_LIT,
    _Optional("font"): valid.text,
    **_SPEED,
    **_repeats(cycles=0),
}
SHOW_IMAGE: VolDictType = {
    probatio.Required("image"): valid.media,
    _Optional("fit", default=Fit.CONTAIN.value): valid.one_of("fit", Fit),
    **_LIT,
    **_repeats(cycles=0),
}


def _show(data: Data) -> Command:
    timing = {key: data[key] for key in ("speed", "cycles") if key in data}
    show = partial(
        commands.show,
        end=data["end"],
        brightness=data.get(ATTR_BRIGHTNESS),
        color=_color(data),
    )
    return lambda light, now: show(
        light, now, content=replace(data[_DRAWN][light], **timing)
    )


ACTIONS: dict[str, tuple[VolDictType, Callable[[Data], Command]]] = {
    "alert": (ALERT, _alert),
    "breathe": (BREATHE, _breathe),
    "clear_alert": (CLEAR_ALERT, _clear_alert),
    "play_effect": (PLAY_EFFECT, _play_effect),
    "play_pattern": (PLAY_PATTERN, _play_pattern),
    "set_pixels": (SET_PIXELS, _set_pixels),
    "set_progress": (SET_PROGRESS, _set_progress),
    "show_image": (SHOW_IMAGE, _show),
    "show_text": (SHOW_TEXT, _show),
}


# These change more than the state of a light.
KEEPING_ACTIONS: dict[str, tuple[VolDictType, Prepare]] = {
    "delete_effect": (NAMED_EFFECT, async_delete_effect),
    "next_page": (ONE_PAGE, async_next_page),
    "remove_page": (ONE_PAGE, async_remove_page),
    "save_effect": (NAMED_EFFECT, async_save_effect),
    "set_page": (SET_PAGE, async_set_page),
}
# They edit a light's list of effects, which all users share.
_FOR_ADMINISTRATORS = ("delete_effect", "save_effect")


@callback
def async_setup_services(hass: HomeAssistant) -> None:
    """Register the actions."""
    plain = {name: (fields, _async_prepare) for name, (fields, _) in ACTIONS.items()}
    for name, (fields, prepare) in (plain | KEEPING_ACTIONS).items():
        schema = cv.make_entity_service_schema(fields)
        handle = partial(async_handle, prepare)
        if name in _FOR_ADMINISTRATORS:
            async_register_admin_service(hass, DOMAIN, name, handle, schema)
        else:
            hass.services.async_register(DOMAIN, name, handle, schema)


async def _async_prepare(call: ServiceCall, lights: list[Light]) -> Command:
    drawn: Mapping[Light, object] = {}
    if "image" in call.data:
        drawn = await async_draw_image(call, lights)
    elif needs_display(call):
        drawn = await async_draw_text(call, lights)
    return ACTIONS[call.service][1]({**call.data, _DRAWN: drawn})
