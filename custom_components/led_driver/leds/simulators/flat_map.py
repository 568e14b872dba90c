"""The register interface that the ET6038 and the ET6141 share."""

from abc import abstractmethod
from collections.abc import Mapping
import math
from typing import ClassVar, NamedTuple

from .base import I2CSimulator

CONTROL = 0x00
CHIP_ENABLE = 0x01
RESET_CODE = 0b11011
RESET_SECONDS = 0.005
ENABLE_SECONDS = 0.001


class Register(NamedTuple):
    """A register that takes writes. Bits in neither mask are reserved."""

    default: int = 0x00
    writable: int = 0xFF
    read_only: int = 0x00


class FlatMapSimulator(I2CSimulator):
    """One page of readable registers, the first of which resets and enables."""

    REGISTERS: ClassVar[Mapping[int, Register]]

    def power_cycle(self) -> None:
        """Return to the power-on state."""
        self._pointer = 0
        self._busy_until = -math.inf
        self._reset()

    def write(self, data: bytes) -> None:
        """Set the pointer, then store bytes at successive registers."""
        if not data:
            return
        self._check_settled()
        self._pointer = data[0]
        for position, value in enumerate(data[1:]):
            if position and self._pointer == CONTROL + 1:
                # This very burst may have reset or enabled the chip.
                self._check_settled()
            self._store(self._pointer, value)
            self._pointer = (self._pointer + 1) & 0xFF
        if len(data) > 1:
            self._after_write()

    def read(self, count: int) -> bytes:
        """Return successive registers."""
        self._check_settled()
        start = self._pointer
        self._pointer = (start + count) & 0xFF
        return bytes(self._load((start + offset) & 0xFF) for offset in range(count))

    @property
    def _enabled(self) -> bool:
        return bool(self._registers[CONTROL] & CHIP_ENABLE)

    @abstractmethod
    def _after_write(self) -> None:
        """React to the registers as a write message has left them."""

    def _reset(self) -> None:
        registers = bytearray(256)
        for address, register in self.REGISTERS.items():
            registers[address] = register.default
        self._registers = registers

    def _load(self, address: int) -> int:
        return self._registers[address]

    def _store(self, address: int, value: int) -> None:
        if address == CONTROL:
            self._control(value)
        elif (register := self.REGISTERS.get(address)) is None:
            self._complain(f"Write to undefined or read-only register 0x{address:02X}")
        elif not self._enabled:
            self._complain("Write ignored: the chip is disabled")
        else:
            default, writable, read_only = register
            if value & ~(writable | read_only):
                self._complain(f"Reserved bits set in register 0x{address:02X}")
            self._registers[address] = value & writable | default & read_only

    def _control(self, value: int) -> None:
        if value >> 3 == RESET_CODE:
            self._reset()
            self._settle(RESET_SECONDS, "a reset")
            return
        if value & CHIP_ENABLE and not self._enabled:
            self._settle(ENABLE_SECONDS, "enabling")
        self._registers[CONTROL] = value
