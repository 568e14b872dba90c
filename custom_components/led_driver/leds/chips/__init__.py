"""The table of I2C chips."""

from . import aip3333, et6038, et6141, et6296y
from .base import Chip

CHIPS: dict[str, Chip] = {
    chip.key: chip for chip in (et6038.CHIP, et6141.CHIP, et6296y.CHIP, *aip3333.CHIPS)
}
