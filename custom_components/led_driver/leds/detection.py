"""Finding chips on a bus without disturbing whatever else is on it."""

from collections.abc import Callable, Collection
from contextlib import closing
from functools import partial

from .buses.adapters import Adapter
from .buses.base import ProbingLink
from .buses.i2c import LinuxI2C
from .chips import CHIPS
from .chips.base import Chip
from .errors import DeviceError

ADDRESSES = sorted({address for chip in CHIPS.values() for address in chip.addresses})
_ABSENT = ("no_answer", "transfer_failed", "address_in_use")


def chips_at(address: int) -> list[Chip]:
    """Return the chips that can have an address."""
    return [chip for chip in CHIPS.values() if address in chip.addresses]


def find_chips(
    link_to: Callable[[int], ProbingLink], skip: Collection[int]
) -> list[int]:
    """Return the addresses of our chips at which something answers."""
    found = []
    # Even a bare read can clear a flag of a chip that is in use.
    for address in (x for x in ADDRESSES if x not in skip):
        with closing(link_to(address)) as link:
            try:
                if _answers(link, chips_at(address)[0]):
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
