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
SLOW_START_SECONDS = 0.008
FIRST_PWM = 0x10


class Register(NamedTuple):
    """A register that takes writes. Bits in neither mask are reserved."""

    default: int = 0x00
    writable: int = 0xFF
    read_only: int = 0x00


class FlatMapSimulator(I2CSimulator):
    """One page of readable registers, the first of which resets and enables."""

    REGISTERS: ClassVar[Mapping[int, Register]]

    takes_writes_while_disabled = False
    enable_reads_as: int | None = None
    id_needs_enable = False
    controls_read_zero = False
    starts_slowly = False
    """It ignores writes for a while after it is enabled."""

    def power_cycle(self) -> None:
        """Return to the power-on state."""
        self._pointer = 0
        self._busy_until = self._deaf_until = -math.inf
        self._reset()

    def write(self, data: bytes) -> None:
        """Set the pointer, then store bytes at successive registers."""
        if not data:
            return
        self._check_settled()
        self._pointer = data[0]
        if data[0] >= FIRST_PWM:
            self._note_rewrite(self._registers[data[0] :][: len(data) - 1], data[1:])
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
        return self._answer(start, count, self._load)

    @property
    def is_standing_by(self) -> bool:
        """Return whether the chip draws only microamps."""
        return not self._enabled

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
        value = self._registers[address]
        if address == CONTROL and self.enable_reads_as is not None:
            return value & ~CHIP_ENABLE | self.enable_reads_as
        if register := self.REGISTERS.get(address):
            if self.controls_read_zero:
                value &= register.read_only
            if self.id_needs_enable and not self._enabled:
                value &= register.writable
        return value

    def _store(self, address: int, value: int) -> None:
        if address == CONTROL:
            self._control(value)
        elif (register := self.REGISTERS.get(address)) is None:
            self._complain(f"Write to undefined or read-only register 0x{address:02X}")
        elif not self._reached(self._deaf_until):
            pass
        elif not (self._enabled or self.takes_writes_while_disabled):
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
            self._deaf_until = self._clock() + SLOW_START_SECONDS * self.starts_slowly
        elif self._enabled and not value & CHIP_ENABLE and self.forgets_in_standby:
            self._reset()
        self._registers[CONTROL] = value
