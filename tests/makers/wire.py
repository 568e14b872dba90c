"""What the makers' libraries need in place of a Raspberry Pi."""

from contextlib import contextmanager
from importlib import import_module
import sys
from types import SimpleNamespace
from typing import Any
from unittest.mock import patch

_STAND_INS = {
    "micropython": SimpleNamespace(const=lambda value: value),
    "busio": SimpleNamespace(I2C=object),
    "smbus": SimpleNamespace(SMBus=lambda number: None),
}


def library(name):
    """Import one of the makers' modules."""
    sys.modules.update(_STAND_INS)
    try:
        return import_module(name)
    finally:
        for stand_in in _STAND_INS:
            del sys.modules[stand_in]


@contextmanager
def nothing_at_exit():
    """Keep Pimoroni's libraries from clearing their boards when Python ends."""
    with patch("atexit.register"):
        yield


class Wire:
    """A bus with one simulator on it, as both smbus and CircuitPython see one."""

    def __init__(self, chip: Any):
        self.chip = chip
        self.addresses = set()
        self.bytes = 0

    def _write(self, address, data):
        self.addresses.add(address)
        self.bytes += 1 + len(data)
        self.chip.write(bytes(data))

    def write_byte_data(self, address, register, value):
        self._write(address, [register, value])

    def write_i2c_block_data(self, address, register, values):
        self._write(address, [register, *values])

    def read_byte_data(self, address, register):
        answer = bytearray(1)
        self.writeto_then_readfrom(address, [register], answer)
        return answer[0]

    def try_lock(self):
        return True

    def unlock(self):
        pass

    def writeto(self, address, buffer, *, start=0, end=None):
        self._write(address, buffer[start:end])

    def writeto_then_readfrom(
        self, address, out, into, *, out_start=0, out_end=None, in_start=0, in_end=None
    ):
        self._write(address, out[out_start:out_end])
        count = len(into[in_start:in_end])
        self.bytes += 1 + count
        into[in_start:in_end] = self.chip.read(count)
