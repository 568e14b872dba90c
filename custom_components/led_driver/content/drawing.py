"""Drawing text and images for displays, off the event loop."""

from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path
from threading import Lock

from homeassistant.core import HomeAssistant, ServiceCall

from ..leds.display.direction import is_right_to_left
from ..leds.display.font_file import MAX_FONT_BYTES, FileFont
from ..leds.display.fonts import BUILT_IN, LARGE, Font
from ..leds.display.images import Size, read_pictures
from ..leds.display.shape import Shape
from ..leds.display.text import render_text
from ..leds.effects.image import Frames
from ..leds.effects.text import Text
from ..leds.errors import InputError
from ..leds.lights.light import Light
from ..leds.parsing import quote, tidy
from .icons import Icon, draw_icon
from .image_queue import image_queue
from .media import File, allowed_path, read_file

_FONTS_KEPT = 4
_FONT_LOCK = Lock()


def draw_text(
    shape: Shape, text: str, icon: Icon | None = None, font: Font | None = None
) -> Text:
    """Return a line. Digits cannot show its icon. This blocks."""
    line = render_text(shape, text, font)
    sign = draw_icon(shape, icon, is_alone=not line.size) if icon else None
    if shape.is_digits:
        return Text(line, is_segments=True)
    if sign is None:
        return Text.of(line, is_right_to_left=is_right_to_left(text))
    return Text.beside(sign, line, is_right_to_left=is_right_to_left(text))


def needed_font(hass: HomeAssistant, shape: Shape, text: str) -> Font | None:
    """Return a display's own font, if the built-in ones will not do. This blocks."""
    if shape.font and (not LARGE.can_write(text) or LARGE.loses_marks(text)):
        return find_font(hass, shape.font)
    return None


def draw_plain(
    hass: HomeAssistant, shape: Shape, text: str, icon: Icon | None = None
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
    path = allowed_path(hass, name)
    try:
        status = path.stat()
        # Calls that come together would each read the file.
        with _FONT_LOCK:
            return _open_font(path, (status.st_ino, status.st_size, status.st_ctime_ns))
    except OSError as error:
        raise InputError("file_unreadable", name=quote(path.name)) from error


@lru_cache(_FONTS_KEPT)
def _open_font(path: Path, _version: tuple[int, ...]) -> FileFont:
    return FileFont(*read_file(path, MAX_FONT_BYTES))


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
    fit, cycles = call.data["fit"], call.data["cycles"]

    def draw(file: File) -> dict[Size, Frames]:
        return {
            size: Frames.of(x.frames, x.seconds, cycles, takes_color=x.is_sign)
            for size, x in read_pictures(*file, set(sizes.values()), fit).items()
        }

    queue = image_queue(call.hass)
    drawn = await queue.async_decode(call.data["image"], call.context, draw)
    return {light: drawn[size] for light, size in sizes.items()}
