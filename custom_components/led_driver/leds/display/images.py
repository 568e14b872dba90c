"""From an image file to frames of a display's size. Everything here blocks."""

from enum import StrEnum
from io import BytesIO
import struct

import numpy as np
from PIL import Image, ImageOps

from ..arrays import Octets
from ..errors import InputError

MAX_IMAGE_BYTES = 10_000_000
MAX_MEGAPIXELS = 50
MAX_FRAMES = 500
# The two limits together would allow minutes of decoding.
MAX_MEGAPIXELS_IN_ALL = 1000
_FORMATS = ("PNG", "JPEG", "WEBP", "GIF")
# Browsers play a frame that claims to be shorter at a tenth of a second.
_SHORTEST_MS, _DEFAULT_MS = 20, 100


class Fit(StrEnum):
    """What becomes of an image that has other proportions than the display."""

    CONTAIN = "contain"
    COVER = "cover"
    STRETCH = "stretch"


def read_frames(
    data: bytes, name: str, width: int, height: int, fit: Fit
) -> tuple[Octets, list[float]]:
    """Return the red, green and blue of each frame, and how many seconds each lasts."""
    try:
        with Image.open(BytesIO(data), formats=_FORMATS) as image:
            # A photo's further frames are its preview or its depth map.
            count = 1 if image.format == "MPO" else getattr(image, "n_frames", 1)
            _require_small(name, image.width * image.height / 1e6, count)
            side = 8 * max(width, height)
            image.draft("RGB", (side, side))
            frames, seconds = np.empty((count, height, width, 3), np.uint8), []
            for index in range(count):
                image.seek(index)
                # A GIF's frame can claim to be larger than the GIF.
                _require_small(name, image.width * image.height / 1e6, count)
                frames[index] = _fitted(_flattened(image), (width, height), fit)
                milliseconds = image.info.get("duration", 0)
                seconds.append(
                    (milliseconds if milliseconds >= _SHORTEST_MS else _DEFAULT_MS)
                    / 1000
                )
    except Image.DecompressionBombError as error:
        raise InputError("image_too_large", name=name, limit=MAX_MEGAPIXELS) from error
    except (
        EOFError,
        IndexError,
        OSError,
        SyntaxError,
        ValueError,
        struct.error,
    ) as error:
        raise InputError("not_an_image", name=name) from error
    return frames, seconds


def _require_small(name: str, megapixels: float, frames: int) -> None:
    if megapixels > MAX_MEGAPIXELS:
        raise InputError("image_too_large", name=name, limit=MAX_MEGAPIXELS)
    if frames > MAX_FRAMES:
        raise InputError("image_too_long", name=name, limit=MAX_FRAMES)
    if frames * megapixels > MAX_MEGAPIXELS_IN_ALL:
        raise InputError("animation_too_large", name=name, limit=MAX_MEGAPIXELS_IN_ALL)


def _flattened(frame: Image.Image) -> Image.Image:
    """Return a frame upright and in RGB, with what is transparent as dark."""
    image = ImageOps.exif_transpose(frame)
    if image.mode.startswith("I"):
        image = Image.fromarray((np.asarray(image) >> 8).astype(np.uint8))
    if not image.has_transparency_data:
        return image.convert("RGB")
    dark = Image.new("RGBA", image.size, "black")
    return Image.alpha_composite(dark, image.convert("RGBA")).convert("RGB")


def _fitted(image: Image.Image, size: tuple[int, int], fit: Fit) -> Image.Image:
    # Neither of these blurs pixel art whose size is a multiple of the display's.
    grows = image.width <= size[0] and image.height <= size[1]
    method = Image.Resampling.NEAREST if grows else Image.Resampling.BOX
    if fit is Fit.STRETCH:
        return image.resize(size, method)
    if fit is Fit.COVER:
        return ImageOps.fit(image, size, method)
    scale = min(size[0] / image.width, size[1] / image.height)
    scale = int(scale) if scale >= 1 else scale
    width, height = (max(round(side * scale), 1) for side in image.size)
    canvas = Image.new("RGB", size)
    canvas.paste(
        image.resize((width, height), method),
        ((size[0] - width) // 2, (size[1] - height) // 2),
    )
    return canvas
