"""A register pointer that moves on with each byte."""

from abc import abstractmethod

from .base import I2CSimulator


class PointerSimulator(I2CSimulator):
    """A chip that is nothing but registers, seen from the bus."""

    _pointer = 0

    def write(self, data: bytes) -> None:
        """Set the pointer, then store bytes at successive registers."""
        if data:
            self._pointer = data[0]
        for value in data[1:]:
            self._store(self._pointer, value)
            self._pointer = (self._pointer + 1) & 0xFF

    def read(self, count: int) -> bytes:
        """Return successive registers."""
        return self._answer(self._pointer, count, self._load)

    @abstractmethod
    def _load(self, address: int) -> int:
        """Return what a register reads as."""

    @abstractmethod
    def _store(self, address: int, value: int) -> None:
        """Take a value for a register."""
