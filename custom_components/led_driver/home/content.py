"""Drawing text and images for displays, off the event loop."""

from collections.abc import Iterable

from homeassistant.core import HomeAssistant, ServiceCall

from ..leds.display.font_file import MAX_FONT_BYTES, FileFont
from ..leds.display.fonts import BUILT_IN, LARGE, Font
from ..leds.display.images import read_frames
from ..leds.display.shape import Shape
from ..leds.display.text import render_beside, render_text
from ..leds.effects.content import Frames, Text
from ..leds.errors import InputError
from ..leds.light import Light
from ..leds.parsing import tidy
from .icons import find_outline
from .media import async_read_image, read_allowed


def draw_text(
    shape: Shape, text: str, icon: str | None = None, font: Font | None = None
) -> Text:
    """Return a line. Digits cannot show its icon. This blocks."""
    line = render_text(shape, text, font)
    outline = icon and find_outline(icon)
    if not outline or shape.is_digits:
        return Text(line, is_segments=shape.is_digits)
    return Text.beside(render_beside(shape, outline, is_alone=not line.size), line)


def needed_font(hass: HomeAssistant, shape: Shape, text: str) -> Font | None:
    """Return a display's own font, if the built-in ones will not do. This blocks."""
    if shape.font and not LARGE.can_write(text):
        return find_font(hass, shape.font)
    return None


def draw_plain(
    hass: HomeAssistant, shape: Shape, text: str, icon: str | None = None
) -> Text:
    """Return a line in whichever font it needs. This blocks."""
    return draw_text(shape, text, icon, needed_font(hass, shape, text))


def find_font(hass: HomeAssistant, name: str) -> Font:
    """Return a built-in font, or that of a file. This blocks."""
    plain = tidy(name).casefold().replace(" ", "").replace("\u00d7", "x")
    if plain in BUILT_IN:
        return BUILT_IN[plain]
    if "." not in plain:
        raise InputError("unknown_font", fonts=", ".join(BUILT_IN))
    return FileFont(*read_allowed(hass, name, MAX_FONT_BYTES))


async def async_draw_text(
    call: ServiceCall, lights: Iterable[Light]
) -> dict[Light, Text]:
    """Return an action's text and icon as each light shows them."""
    text, icon, font_name = (call.data.get(x, "") for x in ("text", "icon", "font"))
    shapes = {x: x.require_shape(for_text=bool(text) or not icon) for x in lights}

    def draw() -> dict[Light, Text]:
        if not font_name:
            return {x: draw_plain(call.hass, y, text, icon) for x, y in shapes.items()}
        font = find_font(call.hass, font_name)
        return {x: draw_text(shape, text, icon, font) for x, shape in shapes.items()}

    return await call.hass.async_add_executor_job(draw)


async def async_draw_image(
    call: ServiceCall, lights: Iterable[Light]
) -> dict[Light, Frames]:
    """Return an action's image at the size of each light."""
    sizes = {x: x.require_shape(for_text=False).size for x in lights}
    file = await async_read_image(call.hass, call.data["image"], call.context)

    def draw(height: int, width: int) -> Frames:
        frames, seconds = read_frames(*file, width, height, call.data["fit"])
        return Frames.of(frames, seconds, call.data["cycles"])

    run = call.hass.async_add_executor_job
    drawn = {size: await run(draw, *size) for size in set(sizes.values())}
    return {light: drawn[size] for light, size in sizes.items()}
