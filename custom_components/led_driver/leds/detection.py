"""Finding chips on a bus without disturbing whatever else is on it."""

from collections.abc import Collection
from contextlib import closing

from .buses.adapters import Adapter
from .buses.i2c import LinuxI2C
from .chips import CHIPS
from .chips.base import Chip
from .errors import DeviceError

_ABSENT = ("no_answer", "transfer_failed", "address_in_use")


def chips_at(address: int) -> list[Chip]:
    """Return the chips that can have an address."""
    return [chip for chip in CHIPS.values() if address in chip.addresses]


def scan(adapter: Adapter, skip: Collection[int]) -> list[int]:
    """Return the addresses of our chips at which something answers."""
    found = []
    for address in sorted({a for chip in CHIPS.values() for a in chip.addresses}):
        # Even a bare read can clear a flag of a chip that is in use.
        if address in skip:
            continue
        with closing(LinuxI2C(adapter.path, adapter.identity, address)) as link:
            try:
                if _answers(link, chips_at(address)[0]):
                    found.append(address)
            except DeviceError as error:
                if error.key not in _ABSENT:
                    raise
    return found


def verify(adapter: Adapter, address: int, chip: Chip, *, skip_check: bool) -> None:
    """Raise unless something answers at an address, and looks like the chip."""
    with closing(LinuxI2C(adapter.path, adapter.identity, address)) as link:
        _answers(link, chip)
        if chip.check and not skip_check:
            chip.check(link)


def _answers(link: LinuxI2C, chip: Chip) -> bool:
    """Probe with no data byte. Return False if the adapter has no way to."""
    return bool(link.listen(1)) if chip.check else link.knock()
