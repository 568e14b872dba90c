"""PNG and APNG as a browser shows them. The format is at www.w3.org/TR/png-3.

Pillow decodes each frame as a file of its own. Given a whole animation, it would
blend half-clear frames too dark, and hold several copies of the canvas.
"""

from collections.abc import Iterator
from io import BytesIO
import struct
from typing import NamedTuple
import zlib

from PIL import Image

from .strips import strips

SIGNATURE = b"\x89PNG\r\n\x1a\n"
_CLEAR_AFTER, _UNDO_AFTER = 1, 2
_GREY, _RGB = 0, 2


class _Control(NamedTuple):
    """An fcTL chunk, after its sequence number."""

    width: int
    height: int
    left: int = 0
    top: int = 0
    delay: int = 0
    delay_parts: int = 0
    disposal: int = 0
    is_blended: bool = False


class Png:
    """Only the chunks that make the picture are read, so damage to others is moot."""

    def __init__(self, data: bytes) -> None:
        """Read the size and the number of frames, and decode nothing."""
        self._data = data
        self._head: dict[bytes, bytes] = {}
        self.count = 0
        for kind, body in self._chunks():
            if kind in (b"IHDR", b"PLTE", b"tRNS", b"acTL", b"eXIf"):
                self._head.setdefault(kind, bytes(body))
            self.count += kind == b"fcTL" and b"acTL" in self._head
        self.size: tuple[int, int] = struct.unpack_from(">II", self._head[b"IHDR"])
        self.is_animated = self.count > 0
        self.count = self.count or 1

    def frames(self) -> Iterator[tuple[Image.Image, float]]:
        """Yield each frame, which lasts only until the next, and its milliseconds."""
        if not self.is_animated:
            stream = bytearray()
            for kind, body in self._chunks():
                if kind == b"IDAT":
                    stream += body
            yield self._with_exif(self._decode(self.size, stream)), 0
            return
        canvas = self._with_exif(Image.new("RGBA", self.size))
        for control, stream in self._parts():
            width, height, left, top = control[:4]
            if left + width > canvas.width or top + height > canvas.height:
                raise ValueError("A frame lies outside of the canvas")
            box = left, top, left + width, top + height
            before = canvas.crop(box) if control.disposal == _UNDO_AFTER else None
            put = canvas.alpha_composite if control.is_blended else canvas.paste
            for row, strip in strips(self._decode((width, height), stream)):
                put(strip, (left, top + row))
            yield canvas, 1000 * control.delay / (control.delay_parts or 100)
            if control.disposal in (_CLEAR_AFTER, _UNDO_AFTER):
                canvas.paste(before or 0, box)

    def _chunks(self) -> Iterator[tuple[bytes, memoryview]]:
        data, start = memoryview(self._data), len(SIGNATURE)
        while start + 8 <= len(data):
            length, kind = struct.unpack_from(">I4s", data, start)
            if kind == b"IEND":
                return
            yield kind, data[start + 8 : start + 8 + length]
            start += length + 12

    def _parts(self) -> Iterator[tuple[_Control, bytearray]]:
        """Yield each frame's data. What comes before the first is only a fallback."""
        control, stream = None, bytearray()
        for kind, body in self._chunks():
            if kind == b"fcTL":
                if control:
                    yield control, stream
                control = _Control(*struct.unpack(">4x4I2HB?", body))
                stream = bytearray()
            elif control and kind in (b"IDAT", b"fdAT"):
                stream += body[4:] if kind == b"fdAT" else body
        assert control is not None
        yield control, stream

    def _decode(self, size: tuple[int, int], stream: bytearray) -> Image.Image:
        head, file = self._head, BytesIO()
        file.write(SIGNATURE)
        chunks: dict[bytes, bytes | bytearray] = {
            b"IHDR": struct.pack(">II", *size) + head[b"IHDR"][8:],
            **{x: head[x] for x in (b"PLTE", b"tRNS") if x in head},
            b"IDAT": stream,
            b"IEND": b"",
        }
        for kind, body in chunks.items():
            check = struct.pack(">I", zlib.crc32(body, zlib.crc32(kind)))
            file.writelines((struct.pack(">I4s", len(body), kind), body, check))
        image = Image.open(file, formats=["PNG"])
        image.load()
        # Pillow scales these pixels to 8 bits, but not the colour that is clear.
        (bits, colors), clear = head[b"IHDR"][8:10], head.get(b"tRNS")
        if clear and colors == _GREY and bits in (2, 4):
            image.info["transparency"] = clear[1] * 255 // (2**bits - 1)
        elif clear and colors == _RGB and bits == 16:
            image.info["transparency"] = tuple(clear[:6:2])
        return image

    def _with_exif(self, image: Image.Image) -> Image.Image:
        image.info["exif"] = self._head.get(b"eXIf", b"")
        return image
