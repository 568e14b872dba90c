"""Drawing text and images for displays, off the event loop."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from threading import Lock

from homeassistant.core import HomeAssistant, ServiceCall

from ..leds.display.art import Art
from ..leds.display.direction import is_right_to_left
from ..leds.display.fonts import BUILT_IN, LARGE, Font
from ..leds.display.images import Size, read_pictures
from ..leds.display.line import Span, lettering, plain, render_line
from ..leds.display.shape import Shape
from ..leds.effects.image import Frames
from ..leds.effects.text import Text
from ..leds.errors import InputError
from ..leds.layouts.parts import Parts, Screen
from ..leds.lights.light import Light
from ..leds.parsing import quote, tidy
from .font_repair import async_forget_boxes, report_boxes
from .icons import Icon, async_load_image, draw_icon, is_image, sign_of
from .image_queue import image_queue
from .media import File, allowed_path, read_file

_FONTS_KEPT = 4
_FONT_LOCK = Lock()


def _spans(text: str, *, markup: bool) -> list[Span]:
    if not markup:
        return [Span(text)]
    from .markup import parse_markup

    return parse_markup(text)


def draw_text(
    shape: Shape,
    text: str,
    icon: Icon | None = None,
    font: Font | None = None,
    *,
    markup: bool = False,
) -> Text:
    """Return a line. Digits cannot show its icon. This blocks."""
    spans = _spans(text, markup=markup)
    line = render_line(shape, spans, font)
    is_alone = not isinstance(line, Art) and not line.size
    sign = draw_icon(shape, icon, is_alone=is_alone) if icon else None
    if shape.is_digits:
        return replace(Text.of(line), is_segments=True)
    starts_at_right = is_right_to_left(plain(spans))
    if sign is None:
        return Text.of(line, is_right_to_left=starts_at_right)
    return Text.beside(sign, line, is_right_to_left=starts_at_right, text=plain(spans))


def draw_typed(
    screen: Screen,
    text: str,
    icon: Icon | None = None,
    font: Font | None = None,
    *,
    markup: bool = False,
) -> Text:
    """Return a text as one line if that stands still, or else laid out. This blocks."""
    line = draw_text(screen.shape, text, icon, font, markup=markup)
    if screen.shape.is_digits or not line.scrolls(screen.shape):
        return line
    spans = _spans(text, markup=markup)
    sign = sign_of(screen, icon, is_chosen=True)
    colored = tuple(spans) if any(x.color for x in spans) else ()
    return Text.laid_out(screen, Parts((plain(spans),), sign, font=font, spans=colored))


def needed_font(hass: HomeAssistant, shape: Shape, text: str) -> Font | None:
    """Return a display's own font, if the built-in ones will not do. This blocks."""
    text = lettering(text)
    if shape.font and (not LARGE.can_write(text) or LARGE.loses_marks(text)):
        return find_font(hass, shape.font)
    return None


def draw_plain(
    hass: HomeAssistant, shape: Shape | Screen, text: str, icon: Icon | None = None
) -> Text:
    """Return a text in whichever font it needs. This blocks."""
    screen = Screen.around(shape)
    return draw_typed(screen, text, icon, _font_for(hass, screen.shape, text))


def _font_for(hass: HomeAssistant, shape: Shape, text: str) -> Font | None:
    if (font := needed_font(hass, shape, text)) is None:
        report_boxes(hass, shape, text)
    return font


def find_font(hass: HomeAssistant, name: str) -> Font:
    """Return a built-in font, or that of a file. This blocks."""
    size = tidy(name).casefold().replace(" ", "").replace("\u00d7", "x")
    if size in BUILT_IN:
        return BUILT_IN[size]
    if "." not in size:
        raise InputError("unknown_font", fonts=", ".join(BUILT_IN))
    path = allowed_path(hass, name)
    try:
        status = path.stat()
        # Calls that come together would each read the file.
        with _FONT_LOCK:
            return _open_font(path, (status.st_ino, status.st_size, status.st_ctime_ns))
    except OSError as error:
        raise InputError("file_unreadable", name=quote(path.name)) from error


async def async_try_font(hass: HomeAssistant, name: str, height: int) -> None:
    """Raise InputError unless a font can write on so many rows."""
    font = await hass.async_add_executor_job(find_font, hass, name)
    await hass.async_add_executor_job(font.render, "中A", height)
    async_forget_boxes(hass)


@lru_cache(_FONTS_KEPT)
def _open_font(path: Path, _version: tuple[int, ...]) -> Font:
    from ..leds.display.font_file import MAX_FONT_BYTES, FileFont

    return FileFont(*read_file(path, MAX_FONT_BYTES))


async def async_draw_text(
    call: ServiceCall, lights: Iterable[Light]
) -> dict[Light, Text]:
    """Return an action's text and icon as each light shows them."""
    text, icon, font_name = (call.data.get(x, "") for x in ("text", "icon", "font"))
    markup = call.data.get("markup", False)
    shapes = {x: x.require_shape(for_text=bool(text) or not icon) for x in lights}
    images = {}
    if is_image(icon):
        images = await async_load_image(call.hass, icon, shapes.values(), call.context)

    def draw() -> dict[Light, Text]:
        chosen = find_font(call.hass, font_name) if font_name else None
        return {
            light: draw_typed(
                Screen.of(light.fixture, light.palette),
                text,
                images.get(shape, icon),
                chosen or _font_for(call.hass, shape, text),
                markup=markup,
            )
            for light, shape in shapes.items()
        }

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
