"""One-wire pixels on an SPI data line: each bit becomes four bits at 3 MHz."""

from contextlib import suppress
from typing import Any, override

import numpy as np
from numpy.typing import NDArray
from periphery import SPI

from ..arrays import Octets
from ..errors import DeviceError
from .adapters import spi_buffer_size
from .base import PixelLink, open_error

SPEED_HZ = 3_000_000
# A 0 is high for 333 ns. A 1 is high for 1,000 ns by the datasheet, and for
# 667 ns where it has to suit both the WS2812B and the SK6812.
_ZERO = 0b1000
_ONE = {"datasheet": 0b1110, "ws2812b": 0b1100}
TIMINGS = tuple(_ONE)
# 300 us of low at each end: it latches, and hides a line that idles high.
_PAUSE = bytes(113)
_BYTES_PER_CHANNEL = 4
# On arm64, spidev counts a transfer in blocks of this size.
_BLOCK = 128
# A Raspberry Pi's controller pauses after so many bytes.
_LONGEST_TRANSFER = 65_532


class Encoder:
    """Turns channel values into the bytes of one SPI transfer."""

    def __init__(self, timing: str) -> None:
        """Work out the four bytes for each of the 256 values."""
        bits = np.unpackbits(np.arange(256, dtype=np.uint8)[:, None], axis=1)
        nibbles = np.where(bits, _ONE[timing], _ZERO)
        octets = (nibbles[:, 0::2] << 4 | nibbles[:, 1::2]).astype(np.uint8)
        self._table: NDArray[np.uint32] = octets.view(np.uint32).ravel()

    def encode(self, frame: Octets) -> bytes:
        """Return the transfer for a frame."""
        return b"".join((_PAUSE, self._table.take(frame).data, _PAUSE))


class SpiPixels(PixelLink):
    """A strip on the MOSI pin of an SPI device."""

    def __init__(self, path: str, count: int, width: int, timing: str) -> None:
        """Remember where the strip is, without opening the device."""
        # The chip selects of one controller share its data line.
        super().__init__(path.rpartition(".")[0] or path)
        self._path = path
        self._count = count
        self._pixel_size = width * _BYTES_PER_CHANNEL
        self._encoder = Encoder(timing)
        self._spi: SPI | None = None

    @override
    def open(self) -> None:
        self._device()

    def require_room(self) -> None:
        """Refuse a new strip whose frame would not be one transfer on every board."""
        if self._count > (room := self._room(_LONGEST_TRANSFER)):
            raise DeviceError("strip_too_long_for_spi", count=self._count, limit=room)
        self._require_buffer(spi_buffer_size() // _BLOCK * _BLOCK)

    def _room(self, size: int) -> int:
        return (size - 2 * len(_PAUSE)) // self._pixel_size

    def _require_buffer(self, size: int) -> None:
        # A pause between two transfers would latch half a frame.
        if self._count > (room := self._room(size)):
            raise DeviceError("strip_too_long", count=self._count, limit=room)

    def _device(self) -> SPI:
        if self._spi is None:
            self._require_buffer(spi_buffer_size())
            try:
                self._spi = SPI(self._path, 0, SPEED_HZ)
            except OSError as error:
                raise open_error(self._path, error) from error
        return self._spi

    @override
    def send(self, frame: Octets) -> None:
        data = self._encoder.encode(frame)
        try:
            self._device().transfer(data)
        except OSError as error:
            self.close()
            raise DeviceError(
                "transfer_failed", device=self._path, reason=error.strerror
            ) from error
        self.counters.count(len(data))

    @override
    def close(self) -> None:
        spi, self._spi = self._spi, None
        if spi:
            with suppress(OSError):
                spi.close()

    @override
    def describe(self) -> dict[str, Any]:
        return {"path": self._path, "speed_hz": SPEED_HZ}
