"""A fake Linux for the real smbus2 and python-periphery to talk to."""

from .i2c import I2CBus, Transfer
from .linux import FakeKernel
from .spi import SpiPort

__all__ = ["FakeKernel", "I2CBus", "SpiPort", "Transfer"]
