"""The frames of an image file, within limits that bound time and memory.

The limits keep each decoder under 300 MB, which the benchmark checks.
"""

from collections.abc import Iterator
from functools import partial
from io import BytesIO
import struct
from typing import NamedTuple

from PIL import ExifTags, Image
from PIL.JpegImagePlugin import JpegImageFile

from ..errors import InputError
from . import gif, png

MAX_MEGAPIXELS = 50
"""For a decoder that holds the image once, at 4 bytes a pixel."""
MAX_PROGRESSIVE_MEGAPIXELS = 25
"""For a JPEG of several scans, whose decoder holds up to 8 bytes a pixel."""
MAX_COPIED_MEGAPIXELS = 13
"""For WebP, AVIF and animations, whose decoders hold the image several times."""
MAX_MOVING_AVIF_MEGAPIXELS = 2.1
"""AV1 keeps eight earlier frames, so a larger one shows only its first."""
MAX_SIDE = 65_535
MAX_FRAMES = 500
# The limits on size and frames together would allow minutes of decoding.
MAX_MEGAPIXELS_IN_ALL = 1000

_FORMATS = ("JPEG", "WEBP", "BMP", "AVIF")
# What Pillow raises for a damaged file.
_DAMAGE = (
    EOFError,
    LookupError,
    OSError,
    RuntimeError,
    SyntaxError,
    TypeError,
    ValueError,
    ZeroDivisionError,
    struct.error,
)
# Browsers play a frame that claims to be this short at a tenth of a second.
_TOO_SHORT_MS, _DEFAULT_MS = 10, 100
_START_OF_SCAN = b"\xff\xda"
_TURNS: dict[object, Image.Transpose] = {
    2: Image.Transpose.FLIP_LEFT_RIGHT,
    3: Image.Transpose.ROTATE_180,
    4: Image.Transpose.FLIP_TOP_BOTTOM,
    5: Image.Transpose.TRANSPOSE,
    6: Image.Transpose.ROTATE_270,
    7: Image.Transpose.TRANSVERSE,
    8: Image.Transpose.ROTATE_90,
}


class Frame(NamedTuple):
    """It has to be used before the next one is asked for."""

    image: Image.Image
    seconds: float
    turn: Image.Transpose | None
    """What sets it upright."""


def decode(data: bytes, name: str, side: int) -> Iterator[Frame]:
    """Yield the frames. They may be scaled down, to no less than a side."""
    try:
        is_png = data.startswith(png.SIGNATURE)
        frames = _png_frames(data, name) if is_png else _frames(data, name, side)
        for image, milliseconds in frames:
            shown = milliseconds if milliseconds > _TOO_SHORT_MS else _DEFAULT_MS
            yield Frame(image, shown / 1000, _turn(image))
    except Image.DecompressionBombError as error:
        raise InputError("image_too_large", name=name, limit=MAX_MEGAPIXELS) from error
    except _DAMAGE as error:
        raise InputError("not_an_image", name=name) from error


def _png_frames(data: bytes, name: str) -> Iterator[tuple[Image.Image, float]]:
    file = png.Png(data)
    limit = MAX_COPIED_MEGAPIXELS if file.is_animated else MAX_MEGAPIXELS
    _require_small(name, file.size, file.count, limit)
    return file.frames()


def _frames(data: bytes, name: str, side: int) -> Iterator[tuple[Image.Image, float]]:
    file, is_gif = BytesIO(data), data.startswith(gif.SIGNATURE)
    with gif.Gif(file) if is_gif else Image.open(file, formats=_FORMATS) as image:
        count, limit = getattr(image, "n_frames", 1), MAX_MEGAPIXELS
        if isinstance(image, JpegImageFile):
            # A photo's further frames are its preview or its depth map.
            count = 1
            if _has_several_scans(image, data):
                limit = MAX_PROGRESSIVE_MEGAPIXELS
        elif count > 1 or image.format in ("WEBP", "AVIF"):
            limit = MAX_COPIED_MEGAPIXELS
        megapixels = image.width * image.height / 1e6
        if image.format == "AVIF" and megapixels > MAX_MOVING_AVIF_MEGAPIXELS:
            count = 1
        check_size = partial(_require_small, name, frames=count, limit=limit)
        check_size(image.size)
        if isinstance(image, gif.Gif):
            image.check_size = check_size
        image.draft("RGB", (side, side))
        for index in range(count):
            image.seek(index)
            image.load()
            yield image, image.info.get("duration", 0)


def _has_several_scans(image: JpegImageFile, data: bytes) -> bool:
    """Tell a progressive JPEG, or one that gives its channels one after another."""
    whole_scan = struct.pack(">HB", 6 + 2 * image.layers, image.layers)
    # A preview in the EXIF block has a scan too.
    start = sum(len(segment) for _, segment in image.applist)
    return (
        "progressive" in image.info or data.find(_START_OF_SCAN + whole_scan, start) < 0
    )


def _require_small(name: str, size: tuple[int, int], frames: int, limit: int) -> None:
    megapixels = size[0] * size[1] / 1e6
    if megapixels > limit or max(size) > MAX_SIDE:
        raise InputError("image_too_large", name=name, limit=limit)
    if frames > MAX_FRAMES:
        raise InputError("image_too_long", name=name, limit=MAX_FRAMES)
    if frames * megapixels > MAX_MEGAPIXELS_IN_ALL:
        raise InputError("animation_too_large", name=name, limit=MAX_MEGAPIXELS_IN_ALL)


def _turn(image: Image.Image) -> Image.Transpose | None:
    try:
        return _TURNS.get(image.getexif().get(ExifTags.Base.Orientation))
    except _DAMAGE:
        return None
