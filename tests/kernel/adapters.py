"""What three kinds of I2C adapter can do, and what Linux calls them."""

import errno
from typing import NamedTuple

from smbus2 import I2cFunc

SMBUS_TRANSFERS = (
    I2cFunc.SMBUS_BYTE
    | I2cFunc.SMBUS_BYTE_DATA
    | I2cFunc.SMBUS_WORD_DATA
    | I2cFunc.SMBUS_I2C_BLOCK
)


class Adapter(NamedTuple):
    """A kind of adapter. The lengths are those of one message."""

    name: str
    parent: str
    functions: I2cFunc
    no_answer: int
    write_lengths: range
    max_read: int
    max_write_before_read: int
    is_hid: bool = False


ADAPTERS = {
    "pi": Adapter(
        name="bcm2835 (i2c@7e{base:06x})",
        parent="platform/soc/fe{base:06x}.i2c",
        functions=I2cFunc.I2C | I2cFunc.SMBUS_EMUL,
        no_answer=errno.EREMOTEIO,
        write_lengths=range(8192 + 1),
        max_read=8192,
        max_write_before_read=8192,
    ),
    "cp2112": Adapter(
        name="CP2112 SMBus Bridge on hidraw0",
        parent="pci0000:00/0000:00:14.0/usb1/1-{port}/1-{port}:1.0/0003:10C4:EA90.0001",
        functions=I2cFunc.I2C | SMBUS_TRANSFERS,
        no_answer=errno.ETIMEDOUT,
        write_lengths=range(1, 61 + 1),
        max_read=512,
        max_write_before_read=16,
        is_hid=True,
    ),
    "smbus": Adapter(
        name="SMBus bridge at dff60000",
        parent="pci0000:00/0000:00:13.{number}",
        functions=I2cFunc.SMBUS_QUICK | SMBUS_TRANSFERS,
        no_answer=errno.ENXIO,
        write_lengths=range(1 + 32 + 1),
        max_read=32,
        max_write_before_read=1,
    ),
}
