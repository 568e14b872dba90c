"""A large image in colour, a few rows at a time, so that it is never copied whole."""

from collections.abc import Iterator

import numpy as np
from PIL import Image

from ..color import FULL

_PIXELS = 250_000


def strips(image: Image.Image) -> Iterator[tuple[int, Image.Image]]:
    """Yield the first row of each strip, and its pixels as RGBA."""
    rows = max(_PIXELS // image.width, 1)
    for top in range(0, image.height, rows):
        strip = image.crop((0, top, image.width, min(top + rows, image.height)))
        yield top, (_eight_bits(strip) if "16" in strip.mode else strip).convert("RGBA")


def _eight_bits(image: Image.Image) -> Image.Image:
    """Return 16-bit greys with alpha. Pillow would make all above 255 white."""
    greys = np.asarray(image)
    alpha = (greys != image.info.get("transparency", -1)) * FULL
    return Image.fromarray(np.dstack((greys >> 8, alpha)).astype(np.uint8))
