"""Recognising the multiplexers, sensors and servo boards at 0x70 to 0x77."""

from ..buses.base import ProbingLink
from ..errors import WrongDeviceError

_BOSCH_ID = 0xD0
_BOSCH_SENSORS = {0x55: "BMP180", 0x58: "BMP280", 0x60: "BME280", 0x61: "BME680"}
_FIRST_CHANNEL = 0x01
# Where a PCA9685 keeps the addresses that it shares with its kind, and what they are.
_SHARED_ADDRESSES = {0x02: 0xE2, 0x03: 0xE4, 0x04: 0xE8, 0x05: 0xE0}


def is_pca9685(link: ProbingLink) -> bool:
    """Return whether it reads like one. It has no ID, but these are seldom changed."""
    return all(link.get(at) == value for at, value in _SHARED_ADDRESSES.items())


def refuse_multiplexer(link: ProbingLink, heard: bytes) -> None:
    """Refuse a device whose one register is the last byte that it was sent.

    `heard` is what a bare read gave. Sending that again changes nothing on one.
    """
    state = heard[0]
    if len(set(heard)) > 1 or link.get(state) != state:
        return
    if state in (0x00, 0xFF):
        # So far it is no different from LEDs that are all dark, or all lit.
        if link.get(_FIRST_CHANNEL) != _FIRST_CHANNEL:
            return
        link.point(state)
    raise WrongDeviceError("looks_like_multiplexer", device=link)


def refuse_sensor(link: ProbingLink) -> None:
    """Refuse the weather sensors, which have an ID."""
    if sensor := _BOSCH_SENSORS.get(link.get(_BOSCH_ID)):
        raise WrongDeviceError("looks_like_sensor", device=link, sensor=sensor)


def refuse_strangers(link: ProbingLink, heard: bytes) -> None:
    """Refuse all that can be recognised, without writing to any register."""
    refuse_multiplexer(link, heard)
    if is_pca9685(link):
        raise WrongDeviceError("looks_like_pca9685", device=link)
    refuse_sensor(link)
