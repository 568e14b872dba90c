"""What drivers may ask of a bus. Every call blocks."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
import errno
from typing import Any

from .. import clock
from ..arrays import Octets
from ..errors import ChipResetError, DeviceError


@dataclass
class Counters:
    """Traffic since set-up. Bytes include address bytes."""

    transfers: int = 0
    bytes: int = 0
    errors: int = 0

    def count(self, size: int) -> None:
        """Count one transfer."""
        self.transfers += 1
        self.bytes += size


class PolledPin(ABC):
    """An interrupt pin that has to be looked at, on the thread of its bus."""

    due: float
    """When to look next."""

    @abstractmethod
    def tick(self) -> None:
        """Look at the pin."""


class Link(ABC):
    """The connection to one chip or strip. It opens itself when it is used."""

    def __init__(self, bus: str) -> None:
        """Name the bus: links with the same name take turns on one thread."""
        self.bus = bus
        self.counters = Counters()

    def batch(self) -> AbstractContextManager[None]:
        """Return a block whose writes may wait until its end, and fail there."""
        return nullcontext()

    def flush(self) -> None:  # noqa: B027
        """Return once all writes have arrived."""

    def pause(self, seconds: float) -> None:
        """Leave the chip alone for a while after the last write."""
        self.flush()
        clock.sleep(seconds)

    def hurry(self) -> None:  # noqa: B027
        """Wait only briefly for answers from now on. Any thread may call this."""

    def interrupt_pin(self, on_edge: Callable[[], None]) -> PolledPin | None:
        """Return the chip's interrupt pin, if it takes no GPIO line to reach it."""
        return None

    @abstractmethod
    def close(self) -> None:
        """Release the handle."""

    @abstractmethod
    def describe(self) -> dict[str, Any]:
        """Return facts for a bug report."""


class MessageTooLongError(Exception):
    """The adapter refused a write, and `max_write` is now smaller."""


class I2CLink(Link):
    """One address on an I2C bus."""

    max_write = 8192
    """The most bytes in a write, the register included."""

    @abstractmethod
    def write(self, data: bytes) -> None:
        """Send one message."""

    @abstractmethod
    def read(self, register: int, count: int) -> bytes:
        """Set the register pointer and read from there."""

    def point(self, register: int) -> None:
        """Set the register pointer: a write that changes nothing, but needs a chip."""
        self.write(bytes((register,)))

    def set(self, register: int, value: int) -> None:
        """Write one register."""
        self.write(bytes((register, value)))

    def get(self, register: int) -> int:
        """Read one register."""
        return self.read(register, 1)[0]

    def expect(self, register: int, value: int) -> None:
        """Write nothing further unless a register still holds a value."""
        if self.get(register) != value:
            raise ChipResetError(self)


class ProbingLink(I2CLink):
    """An address that can also be tried without sending it any data."""

    address: int

    @abstractmethod
    def listen(self, count: int) -> bytes:
        """Read without writing anything, not even a register pointer."""

    @abstractmethod
    def knock(self) -> bool:
        """Send the address alone. Return False if the adapter cannot."""


class PixelLink(Link):
    """The data line of a strip."""

    keep_alive: float | None = None
    """For a strip that is only borrowed, the most seconds between two frames."""
    linger: float = 0
    """How long darkness is repeated, for a receiver that would hold a lit frame."""

    @abstractmethod
    def open(self) -> None:
        """Make sure that a frame can be sent, without sending one."""

    @abstractmethod
    def send(self, frame: Octets) -> None:
        """Send every channel, and return when the wire is free again."""

    def give_back(self) -> None:
        """Tell the owner of a borrowed strip that no more frames follow."""


def open_error(path: str, error: OSError) -> DeviceError:
    """Explain why a device file could not be opened."""
    if error.errno in (errno.EACCES, errno.EPERM):
        return DeviceError("no_permission", path=path)
    if error.errno in (errno.ENOENT, errno.ENODEV, errno.ENXIO):
        return DeviceError("no_device", path=path)
    return DeviceError("cannot_open", path=path, reason=error.strerror)
