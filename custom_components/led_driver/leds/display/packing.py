"""Pixels as text, for storing them."""

from base64 import b64decode, b64encode
from collections.abc import Sequence
import zlib

import numpy as np

from ..arrays import Octets


def pack(pixels: Octets) -> str:
    """Return the pixels compressed, without their shape."""
    return b64encode(zlib.compress(pixels.tobytes())).decode()


def unpack(text: str, shape: Sequence[int]) -> Octets:
    """Return packed pixels, or raise ValueError if they are damaged."""
    try:
        return np.frombuffer(zlib.decompress(b64decode(text)), np.uint8).reshape(shape)
    except zlib.error as error:
        raise ValueError(error) from error
