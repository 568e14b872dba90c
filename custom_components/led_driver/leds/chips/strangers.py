"""Recognising the multiplexers, sensors and servo boards at 0x70 to 0x77."""

from ..buses.base import ProbingLink
from ..errors import WrongDeviceError

ALL_CALL_ADDRESS = 0x70
"""Where every PCA9685 answers too, from power-up until it is told not to."""

_BOSCH_ADDRESSES = (0x76, 0x77)
_BOSCH_ID = 0xD0
_BOSCH_SENSORS = {0x55: "BMP180", 0x58: "BMP280", 0x60: "BME280", 0x61: "BME680"}
_FIRST_CHANNEL = 0x01
# Where a PCA9685 keeps the addresses that it shares with its kind, and what they are.
_SHARED_ADDRESSES = {0x02: 0xE2, 0x03: 0xE4, 0x04: 0xE8, 0x05: 0xE0}
# A bare read of one that was just powered up repeats its first register.
_UNTOUCHED_PCA9685 = b"\x11" * 16


def is_pca9685(link: ProbingLink) -> bool:
    """Return whether it reads like one. It has no ID, but these are seldom changed."""
    return all(link.get(at) == value for at, value in _SHARED_ADDRESSES.items())


def is_untouched_pca9685(link: ProbingLink) -> bool:
    """Return whether a bare read shows a new one, with no other device beside it."""
    return link.listen(len(_UNTOUCHED_PCA9685)) == _UNTOUCHED_PCA9685


def hears_all_call(link: ProbingLink, all_call: ProbingLink) -> bool:
    """Return whether a device follows register pointers that are sent to 0x70.

    It gets no byte at its own address, so it may be anything.
    """
    try:
        # Devices that answer together pull each other's bits low.
        if any(all_call.get(at) & ~value for at, value in _SHARED_ADDRESSES.items()):
            return False
        for at, value in _SHARED_ADDRESSES.items():
            all_call.point(at)
            if link.listen(1)[0] != value:
                return False
        return True
    finally:
        all_call.point(0)


def refuse_multiplexer(link: ProbingLink, heard: bytes) -> None:
    """Refuse a device whose one register is the last byte that it was sent.

    `heard` is what a bare read gave. Sending that again changes nothing on one.
    """
    state = heard[0]
    if len(set(heard)) > 1:
        return
    # LEDs that are all dark or all lit read like that too, and must not be sent 0xFF.
    if state in (0x00, 0xFF) and link.get(_FIRST_CHANNEL) != _FIRST_CHANNEL:
        return
    if link.get(state) == state:
        raise WrongDeviceError("looks_like_multiplexer", device=link)


def refuse_sensor(link: ProbingLink) -> None:
    """Refuse the weather sensors, which have an ID."""
    # Elsewhere none can be, and an HT16K33 would take the question for a command.
    if link.address not in _BOSCH_ADDRESSES:
        return
    if sensor := _BOSCH_SENSORS.get(link.get(_BOSCH_ID)):
        raise WrongDeviceError("looks_like_sensor", device=link, sensor=sensor)


def refuse_strangers(link: ProbingLink, heard: bytes) -> None:
    """Refuse all that can be recognised, without writing to any register."""
    refuse_multiplexer(link, heard)
    if is_pca9685(link):
        raise WrongDeviceError("looks_like_pca9685", device=link)
    refuse_sensor(link)
