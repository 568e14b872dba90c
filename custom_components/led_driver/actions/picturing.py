"""The actions that show bars, paintings, text and images."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import probatio

from homeassistant.components.light import ATTR_BRIGHTNESS
from homeassistant.core import ServiceCall
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import VolDictType

from ..content.drawing import async_draw_image, async_draw_text
from ..leds.color import FULL
from ..leds.display.images import Fit
from ..leds.effects.image import Frames
from ..leds.effects.text import Text
from ..leds.layout import MAX_PIXELS
from ..leds.lights import commands
from ..leds.lights.light import Light
from ..leds.lights.state import State
from . import validation as valid
from .action import Command, Data
from .fields import BRIGHTNESS, COLOR, LIT, SPEED, given_color, repeats

_Optional = probatio.Optional

SET_PROGRESS: VolDictType = {
    _Optional("percent", default=100): valid.number("percent", 0, 100, unit="%"),
    _Optional("duration", default=0): valid.seconds("duration"),
    _Optional("reverse", default=False): cv.boolean,
    **COLOR,
    **LIT,
}


async def async_set_progress(call: ServiceCall, lights: list[Light]) -> Command:
    """Show a bar."""
    data = call.data
    return partial(
        commands.set_progress,
        percent=data["percent"],
        duration=data["duration"],
        reverse=data["reverse"],
        brightness=data.get(ATTR_BRIGHTNESS),
        color=given_color(data),
    )


_STROKE: VolDictType = {
    probatio.Required("leds"): valid.selection,
    **COLOR,
    _Optional(ATTR_BRIGHTNESS, default=FULL): BRIGHTNESS,
}
SET_PIXELS: VolDictType = {
    probatio.Required("pixels"): probatio.All(
        valid.some("pixels", MAX_PIXELS), valid.short_lists, [_STROKE]
    ),
    _Optional("keep_brightness", default=False): cv.boolean,
}


async def async_set_pixels(call: ServiceCall, lights: list[Light]) -> Command:
    """Paint some LEDs."""
    data = call.data
    items = [(x["leds"], given_color(x), x[ATTR_BRIGHTNESS]) for x in data["pixels"]]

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
        return commands.set_pixels(
            light, now, strokes=strokes[::-1], keep_brightness=data["keep_brightness"]
        )

    return paint


SHOW_TEXT: VolDictType = {
    probatio.Required("text"): valid.text,
    _Optional("icon"): valid.media,
    _Optional("markup", default=False): cv.boolean,
    **COLOR,
    **LIT,
    _Optional("font"): valid.text,
    **SPEED,
    **repeats(cycles=0),
}
SHOW_IMAGE: VolDictType = {
    probatio.Required("image"): valid.media,
    _Optional("fit", default=Fit.CONTAIN.value): valid.one_of("fit", Fit),
    **LIT,
    **repeats(cycles=0),
}


async def async_show_text(call: ServiceCall, lights: list[Light]) -> Command:
    """Show a text, as each display draws it."""
    return _show(call.data, await async_draw_text(call, lights))


async def async_show_image(call: ServiceCall, lights: list[Light]) -> Command:
    """Show an image, at the size of each display."""
    return _show(call.data, await async_draw_image(call, lights))


def _show(data: Data, drawn: Mapping[Light, Text | Frames]) -> Command:
    timing = {key: data[key] for key in ("speed", "cycles") if key in data}
    show = partial(
        commands.show,
        end=data["end"],
        brightness=data.get(ATTR_BRIGHTNESS),
        color=given_color(data),
    )
    return lambda light, now: show(light, now, content=replace(drawn[light], **timing))
