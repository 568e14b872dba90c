"""Pixels as glowing LEDs, for the pictures in the manual."""

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageChops, ImageDraw, ImageFilter

BOARD, _UNLIT = (12, 12, 14), (28, 28, 31)
_SMOOTH = 4


def draw_leds(rgb: NDArray[np.uint8], pitch: int) -> Image.Image:
    """Return a matrix whose LEDs are so many pixels apart."""
    rows, columns, step = *rgb.shape[:2], pitch * _SMOOTH
    image = Image.new("RGB", (columns * step, rows * step), BOARD)
    draw, gap = ImageDraw.Draw(image), step // 18
    for row, column in np.ndindex(rows, columns):
        left, top, side = column * step + gap, row * step + gap, step - 2 * gap - 1
        color = tuple(np.maximum(rgb[row, column], _UNLIT).tolist())
        draw.rounded_rectangle((left, top, left + side, top + side), pitch, color)
    image = image.reduce(_SMOOTH)
    glow = image.filter(ImageFilter.GaussianBlur(pitch / 3)).point(lambda x: x // 3)
    return ImageChops.screen(image, glow)
