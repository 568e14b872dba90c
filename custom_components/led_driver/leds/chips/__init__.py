"""The table of I2C chips."""

from . import aip3333, et6038, et6141, et6296y, ht16k33, is31fl3731, is31fl3741, pca9685
from .base import Chip

# Where several can have an address, the first is the one that forms suggest.
CHIPS: dict[str, Chip] = {
    chip.key: chip
    for chip in (
        et6038.CHIP,
        et6141.CHIP,
        et6296y.CHIP,
        *aip3333.CHIPS,
        is31fl3731.CHIP,
        is31fl3741.CHIP,
        ht16k33.CHIP,
        pca9685.CHIP,
    )
}
