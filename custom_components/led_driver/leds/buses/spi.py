"""SPI devices. For one-wire pixels, each bit becomes four bits at 3 MHz."""

from abc import abstractmethod
from contextlib import suppress
import fcntl
import struct
from typing import TYPE_CHECKING, Any, NamedTuple, Self, override

import numpy as np
from periphery import SPI

from ..arrays import Array, Octets
from ..errors import DeviceError
from .adapters import spi_buffer_size
from .base import Link, PixelLink, open_error

if TYPE_CHECKING:
    from ..simulators.spi import SpiSimulator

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
# From linux/spi/spidev.h: SPI_IOC_MESSAGE, and tx_buf, rx_buf, len and cs_change.
_MESSAGE = 0x40006B00
_TRANSFER = struct.Struct("=QQI7xB4x")


class Encoder:
    """Turns channel values into the bytes of one SPI transfer."""

    def __init__(self, timing: str) -> None:
        """Work out the four bytes for each of the 256 values."""
        bits = np.unpackbits(np.arange(256, dtype=np.uint8)[:, None], axis=1)
        nibbles = np.where(bits, _ONE[timing], _ZERO)
        octets = (nibbles[:, 0::2] << 4 | nibbles[:, 1::2]).astype(np.uint8)
        self._table: Array[np.uint32] = octets.view(np.uint32).ravel()

    def encode(self, frame: Octets) -> bytes:
        """Return the transfer for a frame."""
        return b"".join((_PAUSE, self._table.take(frame).data, _PAUSE))


class SpiLink(Link):
    """One chip select of an SPI controller, in mode 0. Nothing is read."""

    speed_hz = SPEED_HZ
    """A driver sets this before the link opens."""
    longest = _LONGEST_TRANSFER
    """The most bytes in a transfer, once it is open."""

    @abstractmethod
    def open(self) -> None:
        """Make sure that bytes can be sent, without sending any."""

    @abstractmethod
    def transfer(self, data: bytes) -> None:
        """Send bytes under one chip select."""

    def transfer_each(self, data: bytes, size: int) -> None:
        """Send a few short pieces of one size, each under a chip select of its own."""
        for start in range(0, len(data), size):
            self.transfer(data[start : start + size])


def controller_of(path: str) -> str:
    """Return what the devices that share a data line and a clock have in common."""
    return path.rpartition(".")[0] or path


class _Message(NamedTuple):
    """The arguments of an ioctl that sends a buffer in pieces."""

    request: int
    transfers: bytes
    buffer: memoryview

    @classmethod
    def of(cls, length: int, size: int) -> Self:
        buffer = np.zeros(length, np.uint8)
        end = buffer.ctypes.data + length
        # Each piece is also its own receive buffer, since some kernels of the Pi 5 cut
        # a transfer short that has none (raspberrypi/linux 6285).
        # On the last piece, cs_change would mean the opposite: stay selected.
        transfers = b"".join(
            _TRANSFER.pack(piece, piece, size, piece + size < end)
            for piece in range(buffer.ctypes.data, end, size)
        )
        return cls(_MESSAGE | len(transfers) << 16, transfers, buffer.data)


class SpiDevice(SpiLink):
    """Through Linux's spidev."""

    def __init__(self, path: str) -> None:
        """Remember the device, without opening it."""
        super().__init__(controller_of(path))
        self._path = path
        self._spi: SPI | None = None
        self._messages: dict[tuple[int, int], _Message] = {}

    @override
    def open(self) -> None:
        if self._spi is None:
            self._open()

    def _open(self) -> SPI:
        blocks = max(spi_buffer_size() // _BLOCK, 1)
        self.longest = min(blocks * _BLOCK, _LONGEST_TRANSFER)
        try:
            self._spi = SPI(self._path, 0, self.speed_hz)
        except OSError as error:
            raise open_error(self._path, error) from error
        return self._spi

    @override
    def transfer(self, data: bytes) -> None:
        try:
            (self._spi or self._open()).transfer(data)
        except OSError as error:
            raise self._failure(error) from error
        self.counters.count(len(data))

    @override
    def transfer_each(self, data: bytes, size: int) -> None:
        """Take one system call for all, which periphery cannot."""
        spi, shape = self._spi or self._open(), (len(data), size)
        if (message := self._messages.get(shape)) is None:
            message = self._messages[shape] = _Message.of(*shape)
        request, transfers, buffer = message
        buffer[:] = data
        try:
            fcntl.ioctl(spi.fd, request, transfers)
        except OSError as error:
            raise self._failure(error) from error
        self.counters.count(len(data))

    def _failure(self, error: OSError) -> DeviceError:
        self.close()
        return DeviceError("transfer_failed", device=self._path, reason=error.strerror)

    @override
    def close(self) -> None:
        spi, self._spi = self._spi, None
        if spi:
            with suppress(OSError):
                spi.close()

    @override
    def describe(self) -> dict[str, Any]:
        return {"path": self._path, "speed_hz": self.speed_hz}


class SimulatedSpi(SpiLink):
    """A device that exists only in memory."""

    def __init__(self, bus: str, device: SpiSimulator) -> None:
        """Connect to a simulator."""
        super().__init__(bus)
        self._device = device

    @override
    def open(self) -> None:
        """Do nothing: there is no handle."""

    @override
    def transfer(self, data: bytes) -> None:
        self._device.transfer(data, self.speed_hz)
        self.counters.count(len(data))

    @override
    def close(self) -> None:
        """Do nothing: there is no handle."""

    @override
    def describe(self) -> dict[str, Any]:
        return {"simulated": True, "complaints": list(self._device.complaints)}


class SpiPixels(SpiDevice, PixelLink):
    """A one-wire strip on the MOSI pin of an SPI device."""

    def __init__(self, path: str, count: int, width: int, timing: str) -> None:
        """Remember where the strip is, without opening the device."""
        super().__init__(path)
        self._count = count
        self._pixel_size = width * _BYTES_PER_CHANNEL
        self._encoder = Encoder(timing)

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

    @override
    def _open(self) -> SPI:
        self._require_buffer(spi_buffer_size())
        return super()._open()

    @override
    def send(self, frame: Octets) -> None:
        self.transfer(self._encoder.encode(frame))
