"""What the ET6038 and the ET6141 share: register 0x00, and readable controls."""

from typing import override

import numpy as np

from .. import clock
from ..buses.base import I2CLink
from ..errors import ChipResetError
from ..layout import Layout
from ..settings import Choice, Settings, numbered
from .base import I2CDriver

MAKER = "Etek"
OSCILLATOR = Choice("oscillator", "1_mhz", numbered("1_mhz", "2_mhz", "4_mhz", "8_mhz"))

_POWER = 0x00
_RESET = 0xD8
_ENABLE = 0x01
_RESET_SECONDS = 0.005
_ENABLE_SECONDS = 0.001


class EtekDriver(I2CDriver):
    """A chip that ignores all else until register 0x00 enables it."""

    rewrite_seconds = 120.0

    _controls: tuple[int, ...]
    """What the registers after 0x00 are set to."""
    _control_masks: tuple[int, ...]
    """Their bits that read back as written."""

    def __init__(self, link: I2CLink, layout: Layout, settings: Settings) -> None:
        """Work out register 0x00."""
        super().__init__(link, layout)
        self._power_value = OSCILLATOR.code(settings) << 1 | _ENABLE
        self._power = self._block("power", _POWER, 1)

    @override
    def connect(self) -> None:
        self.link.get(_POWER)

    @override
    def start(self) -> None:
        if not self.link.get(_POWER) & _ENABLE:
            self.link.set(_POWER, _RESET)
            clock.sleep(_RESET_SECONDS)
        self._power.write([self._power_value])
        clock.sleep(_ENABLE_SECONDS)

    @override
    def poll(self) -> None:
        expected = (self._power_value, *self._controls)
        found = list(self.link.read(_POWER, len(expected)))
        if (np.bitwise_xor(found, expected) & (0x07, *self._control_masks)).any():
            raise ChipResetError(self.link)
