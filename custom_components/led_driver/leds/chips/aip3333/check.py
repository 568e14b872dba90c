"""Telling a chip without an ID from the memories that share its addresses."""

from contextlib import suppress

from ... import clock
from ...buses.base import ProbingLink
from ...errors import DeviceError, WrongDeviceError
from .pages import INTERRUPT_STATUS, LOCK, PAGE, UNLOCKED

_EDID_HEADER = bytes.fromhex("00ffffffffffff00")
_ALL_INTERRUPTS = 0x1F
# An EEPROM does not answer while it stores a byte.
_WRITE_CYCLE_SECONDS = 0.01
_RESTORE_ATTEMPTS = 3


def check(link: ProbingLink) -> None:
    """Refuse what reads unlike the chip, then what has no page lock."""
    if link.read(0x00, len(_EDID_HEADER)) == _EDID_HEADER:
        raise WrongDeviceError("looks_like_monitor", device=link)
    lock = link.get(LOCK)
    if lock not in (0, UNLOCKED) or link.get(INTERRUPT_STATUS) > _ALL_INTERRUPTS:
        raise WrongDeviceError("looks_like_memory", device=link)

    page = link.get(PAGE)
    is_chip = False
    try:
        _store(link, LOCK, UNLOCKED)
        if link.get(LOCK) == UNLOCKED:
            _store(link, PAGE, 0)
            is_chip = link.get(LOCK) == 0
    finally:
        if not is_chip:
            _restore(link, PAGE, page)
            _restore(link, LOCK, lock)
    if not is_chip:
        raise WrongDeviceError("looks_like_memory", device=link)


def _store(link: ProbingLink, register: int, value: int) -> None:
    try:
        link.set(register, value)
    finally:
        clock.sleep(_WRITE_CYCLE_SECONDS)


def _restore(link: ProbingLink, register: int, value: int) -> None:
    for _ in range(_RESTORE_ATTEMPTS):
        with suppress(DeviceError):
            if link.get(register) != value:
                _store(link, register, value)
            return
        clock.sleep(_WRITE_CYCLE_SECONDS)
