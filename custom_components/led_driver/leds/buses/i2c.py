"""I2C through Linux's i2c-dev and smbus2."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from ctypes import create_string_buffer
from dataclasses import asdict
import errno
from typing import Any, override

from smbus2 import I2cFunc, SMBus, i2c_msg, smbus2 as i2c_dev

from ..errors import DeviceError
from ..parsing import format_address
from .adapters import Adapter, find_adapter
from .base import MessageTooLongError, ProbingLink, open_error

_SMBUS_BLOCK = 32
_CP2112_WRITE = 61
_REFUSED = (errno.EOPNOTSUPP, errno.EINVAL)
_NO_ANSWER = (errno.EREMOTEIO, errno.ENXIO, errno.EIO, errno.ETIMEDOUT)


class LinuxI2C(ProbingLink):
    """A chip on a real bus. After any failure the bus is looked up and opened anew."""

    def __init__(self, path: str, identity: str, address: int) -> None:
        """Remember where the chip is, without touching the bus."""
        super().__init__(identity)
        self._path = path
        self.address = address
        self._adapter: Adapter | None = None
        self._smbus: SMBus | None = None
        self._takes_messages = False
        self._has_repeated_start = True
        # One request for all writes, since making one takes longer than sending it.
        self._buffer = create_string_buffer(self.max_write)
        message = i2c_msg(addr=address, buf=self._buffer)
        self._request = i2c_dev.i2c_rdwr_ioctl_data.create(message)  # type: ignore[arg-type]
        self._message = self._request.msgs[0]

    @override
    def __str__(self) -> str:
        path = self._adapter.path if self._adapter else self._path
        return f"{format_address(self.address)} ({path})"

    @override
    def write(self, data: bytes) -> None:
        # Not in `_transfer`, which would take as long as all the rest of this.
        try:
            smbus = self._smbus or self._open()
            if len(data) > self.max_write:
                raise MessageTooLongError
            if self._takes_messages:
                self._write_message(smbus, data)
            elif len(data) == 1:
                smbus.write_byte(self.address, data[0])
            else:
                smbus.write_i2c_block_data(self.address, data[0], list(data[1:]))
        except OSError as error:
            raise self._failure(error) from error
        self.counters.count(1 + len(data))

    def _write_message(self, smbus: SMBus, data: bytes) -> None:
        self._buffer.raw, self._message.len = data, len(data)
        try:
            i2c_dev.ioctl(smbus.fd, i2c_dev.I2C_RDWR, self._request)  # type: ignore[attr-defined]
        except OSError as error:
            # Linux does not publish an adapter's limit; it only refuses.
            limits = [n for n in (_CP2112_WRITE, _SMBUS_BLOCK) if n < len(data)]
            if error.errno not in _REFUSED or not limits:
                raise
            self.max_write = limits[0]
            raise MessageTooLongError from error

    @override
    def read(self, register: int, count: int) -> bytes:
        if count > _SMBUS_BLOCK:
            first = self.read(register, _SMBUS_BLOCK)
            return first + self.read(register + _SMBUS_BLOCK, count - _SMBUS_BLOCK)
        with self._transfer() as smbus:
            if self._takes_messages:
                answer = i2c_msg.read(self.address, count)
                self._ask(smbus, i2c_msg.write(self.address, [register]), answer)
                data = bytes(answer)
            else:
                data = bytes(smbus.read_i2c_block_data(self.address, register, count))
        self.counters.count(3 + count)
        return data

    def _ask(self, smbus: SMBus, question: i2c_msg, answer: i2c_msg) -> None:
        if self._has_repeated_start:
            try:
                smbus.i2c_rdwr(question, answer)
            except OSError as error:
                # As the first revision of the CP2112 does, before it sends anything.
                if error.errno not in _REFUSED:
                    raise
                self._has_repeated_start = False
            else:
                return
        smbus.i2c_rdwr(question)
        smbus.i2c_rdwr(answer)

    @override
    def listen(self, count: int) -> bytes:
        with self._transfer() as smbus:
            if self._takes_messages:
                answer = i2c_msg.read(self.address, count)
                smbus.i2c_rdwr(answer)
                data = bytes(answer)
            else:
                data = bytes(smbus.read_byte(self.address) for _ in range(count))
        self.counters.count(1 + count)
        return data

    @override
    def knock(self) -> bool:
        with self._transfer() as smbus:
            # An MCP2221 claims that it can, and then sends a byte of zeros along.
            pads = self._adapter and "MCP2221" in self._adapter.name.upper()
            if pads or not smbus.funcs & I2cFunc.SMBUS_QUICK:
                return False
            try:
                smbus.write_quick(self.address)
            except OSError as error:
                if error.errno in _REFUSED:
                    return False
                raise
        self.counters.count(1)
        return True

    @override
    def close(self) -> None:
        smbus, self._smbus = self._smbus, None
        if smbus:
            with suppress(OSError):
                smbus.close()

    @override
    def describe(self) -> dict[str, Any]:
        return {
            "address": format_address(self.address),
            "max_write": self.max_write,
            "repeated_start": self._has_repeated_start,
            **(asdict(self._adapter) if self._adapter else {}),
        }

    @contextmanager
    def _transfer(self) -> Iterator[SMBus]:
        try:
            yield self._smbus or self._open()
        except OSError as error:
            raise self._failure(error) from error

    def _failure(self, error: OSError) -> DeviceError:
        self.close()
        if error.errno == errno.EBUSY:
            return DeviceError("address_in_use", device=self)
        if error.errno in _NO_ANSWER:
            return DeviceError("no_answer", device=self)
        return DeviceError("transfer_failed", device=self, reason=error.strerror)

    def _open(self) -> SMBus:
        # Whatever has the old number now is some other bus.
        if (adapter := find_adapter(self._path, self.bus)) is None:
            raise DeviceError("no_device", path=self._path)
        self._adapter = adapter
        self._smbus = smbus = SMBus()
        try:
            smbus.open(adapter.path)
        except OSError as error:
            self.close()
            raise open_error(adapter.path, error) from error
        self._takes_messages = bool(smbus.funcs & I2cFunc.I2C)
        if not self._takes_messages:
            if smbus.funcs & I2cFunc.SMBUS_I2C_BLOCK != I2cFunc.SMBUS_I2C_BLOCK:
                self.close()
                raise DeviceError("adapter_unsupported", path=adapter.path)
            self.max_write = 1 + _SMBUS_BLOCK
        # I2C_RDWR would write to a kernel driver's device. I2C_SLAVE refuses it,
        # and smbus2 has no public way to send that alone.
        smbus._set_address(self.address)  # type: ignore[attr-defined]  # noqa: SLF001
        return smbus
