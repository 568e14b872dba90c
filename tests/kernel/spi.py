"""An SPI port, and the spidev ioctls that reach it."""

import ctypes
import errno
import struct
from typing import TYPE_CHECKING, Any, Self

from .errors import os_error

if TYPE_CHECKING:
    from .linux import FakeKernel

# From linux/spi/spidev.h. A request is a direction, a size, "k" and a number.
IOC_READ = 0x80000000
MESSAGE = 0x40006B00
SIZE_BITS = 0x3FFF0000
MODE, BITS_PER_WORD, MAX_SPEED_HZ = 0x6B01, 0x6B03, 0x6B04
TRANSFER_FIELDS = struct.Struct("QQIIHBB4x")


class SpiPort:
    """A spidev device with a strip or a chain of modules on its data-out pin."""

    def __init__(self, kernel: FakeKernel, strip) -> None:
        self.strip = strip
        self.log: list[bytes] = []
        self.after = lambda: None
        """Called after each transfer."""
        self.denied = False
        self.broken = False
        self._kernel = kernel
        self._selected = b""
        self._settings = {MODE: 0, BITS_PER_WORD: 8, MAX_SPEED_HZ: 125_000_000}

    @property
    def speed_hz(self) -> int:
        """Return the clock that was last set."""
        return self._settings[MAX_SPEED_HZ]

    @property
    def mode(self) -> int:
        """Return the clock's polarity and phase, and the other flags."""
        return self._settings[MODE]

    def open(self) -> Self:
        """Return the port itself, as spidev keeps nothing per descriptor."""
        return self

    def ioctl(self, request: int, argument: Any) -> None:
        """Serve one request, given the buffer that python-periphery passes."""
        if request & ~SIZE_BITS == MESSAGE:
            size = (request & SIZE_BITS) >> 16
            self._message([*TRANSFER_FIELDS.iter_unpack(bytes(argument)[:size])])
        elif (setting := request & 0xFFFF) not in self._settings:
            raise os_error(errno.ENOTTY)
        elif request & IOC_READ:
            argument[0] = self._settings[setting]
        else:
            self._settings[setting] = argument[0]

    def _message(self, transfers: list[tuple[int, ...]]) -> None:
        if sum(transfer[2] for transfer in transfers) > self._kernel.spi_buffer:
            raise os_error(errno.EMSGSIZE)
        if self.broken:
            raise os_error(errno.EIO)
        for number, transfer in enumerate(transfers, 1):
            source, sink, size, speed_hz, _, _, cs_change = transfer
            # As some kernels of the Pi 5 do (raspberrypi/linux 6285), it cuts a
            # transfer short that has no receive buffer.
            self._selected += ctypes.string_at(source, size if sink else size - 1)
            if sink:
                ctypes.memset(sink, 0, size)
            # cs_change deselects after any transfer but the last, which it keeps on.
            if bool(cs_change) != (number == len(transfers)):
                data, self._selected = self._selected, b""
                self.log.append(data)
                self.strip.transfer(data, speed_hz or self.speed_hz)
                self.after()
