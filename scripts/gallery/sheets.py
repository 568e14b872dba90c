"""Films as one picture."""

from collections.abc import Sequence

import numpy as np
from PIL import Image, ImageDraw

from custom_components.led_driver.leds.display.shape import Shape
from scripts.support.led_picture import draw_leds

from .camera import Frame

_GROUND, _CAPTION, _MARGIN = (58, 58, 62), 13, 14
# Any closer, the digits of two frames would run together.
_BETWEEN = 8
# From and to, as x and y in halves of a digit.
_SEGMENTS = dict(
    zip(
        "abcdefgihjklmn",
        "0020 2021 2122 0222 0102 0001 0111 1121 0011 1011 2011 0211 1112 2211".split(),  # noqa: SIM905
        strict=True,
    )
)


def picture(frame: Frame, shape: Shape, pitch: int) -> Image.Image:
    """Return a frame as its LEDs look."""
    if not shape.is_digits:
        return draw_leds(frame, pitch)
    image = Image.new("RGB", (shape.width * 24 + 4, 36))
    draw = ImageDraw.Draw(image)
    lines = _SEGMENTS if "i" in shape.segments else _SEGMENTS | {"g": "0121"}
    for row, digit in np.argwhere(frame.any(axis=2)).tolist():
        name, left = shape.segments[row], digit * 24 + 5
        if name in lines:
            x0, y0, x1, y1 = map(int, lines[name])
            ends = left + 7 * x0, 5 + 13 * y0, left + 7 * x1, 5 + 13 * y1
            draw.line(ends, "red", 2)
        for top in {":": (11, 23), ".": (31,), ",": (31,)}.get(name, ()):
            draw.rectangle((left + 18, top, left + 19, top + 1), "red")
    return image


def sheet(strips: Sequence[tuple[str, list[Image.Image]]], width: int) -> Image.Image:
    """Return captioned strips of pictures, in as many lines as they need."""
    placed, left, top, lowest = [], _MARGIN, 0, 0
    for caption, images in strips:
        length = max(sum(x.width + _BETWEEN for x in images), 6 * len(caption))
        if left > _MARGIN and left + length > width:
            left, top = _MARGIN, lowest
        placed.append((left, top, caption, images))
        left += length + _MARGIN
        lowest = max(lowest, top + _CAPTION + images[0].height + _MARGIN // 2)
    page = Image.new("RGB", (width, lowest + _MARGIN // 2), _GROUND)
    for start, top, caption, images in placed:
        ImageDraw.Draw(page).text((start, top), caption)
        for number, image in enumerate(images):
            page.paste(
                image, (start + number * (image.width + _BETWEEN), top + _CAPTION)
            )
    return page
