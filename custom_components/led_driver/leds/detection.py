"""Finding chips on a bus without disturbing whatever else is on it."""

from collections.abc import Callable, Collection
from contextlib import closing
from functools import partial

from .boards import BOARDS
from .boards.base import Board
from .buses.adapters import Adapter
from .buses.base import ProbingLink
from .buses.i2c import LinuxI2C
from .chips import CHIPS
from .chips.base import Chip
from .errors import DeviceError

ADDRESSES = sorted({address for chip in CHIPS.values() for address in chip.addresses})
_ABSENT = ("no_answer", "transfer_failed", "address_in_use")
# Other devices that are often found from each of these addresses up to the next.
_NEIGHBOURS = {
    0x30: "MMC5603, RX8025, MLX90640",
    0x38: "PCF8574A, AHT20",
    0x40: "INA219, SHT31, ADS1115",
    0x50: "AT24C32, CCS811, MPR121",
    0x60: "MCP4725, DS3231, MPU6050",
    0x70: "TCA9548A, SHTC3, PCA9685",
    0x76: "BME280, BME680, TCA9548A",
}
# Sensors and clocks, which a read can disturb. i2cdetect only knocks there too.
_KNOCKED_AT = {*range(0x40, 0x50), *range(0x60, 0x78)}


def chips_at(address: int) -> list[Chip]:
    """Return the chips that can have an address."""
    return [chip for chip in CHIPS.values() if address in chip.addresses]


def boards_at(address: int) -> list[Board]:
    """Return the boards that can have an address."""
    return [board for board in BOARDS.values() if address in board.addresses]


def neighbours_at(address: int) -> str:
    """Name some other devices that an address may belong to."""
    return _NEIGHBOURS[max(first for first in _NEIGHBOURS if first <= address)]


def find_chips(
    link_to: Callable[[int], ProbingLink], skip: Collection[int]
) -> list[int]:
    """Return the addresses of our chips at which something answers."""
    found = []
    # Even a bare read can clear a flag of a chip that is in use.
    for address in (x for x in ADDRESSES if x not in skip):
        with closing(link_to(address)) as link:
            try:
                has_knocked = address in _KNOCKED_AT and link.knock()
                if has_knocked or _answers(link, chips_at(address)[0]):
                    found.append(address)
            except DeviceError as error:
                if error.key not in _ABSENT:
                    raise
    return found


def check_chip(link: ProbingLink, chip: Chip, *, skip_check: bool) -> None:
    """Raise unless something answers on a link, and looks like the chip."""
    with closing(link):
        try:
            _answers(link, chip)
        except DeviceError as error:
            # A chip that refuses to be read can still be driven.
            if not (skip_check and error.key == "no_answer" and link.knock()):
                raise
        if chip.check and not skip_check:
            chip.check(link)


def scan(adapter: Adapter, skip: Collection[int]) -> list[int]:
    """Find the chips on a bus of this machine."""
    return find_chips(partial(LinuxI2C, adapter.path, adapter.identity), skip)


def verify(adapter: Adapter, address: int, chip: Chip, *, skip_check: bool) -> None:
    """Check a chip on a bus of this machine."""
    link = LinuxI2C(adapter.path, adapter.identity, address)
    check_chip(link, chip, skip_check=skip_check)


def _answers(link: ProbingLink, chip: Chip) -> bool:
    """Probe with no data byte. Return False if the adapter has no way to."""
    return bool(link.listen(1)) if chip.check else link.knock()
