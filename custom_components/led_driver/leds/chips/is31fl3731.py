"""IS31FL3731: 9 rows of 16 charlieplexed LEDs. Of its eight frames, one is used."""

from functools import partial
from typing import override

import numpy as np

from ..arrays import Floats, Octets
from ..buses.base import I2CLink, ProbingLink
from ..layout import Geometry, Layout, row_groups
from ..settings import Number, Settings
from .base import Chip, pack_bits
from .paged import PagedDriver
from .registers import UNSET
from .rhythms import Rhythm, RhythmEngine, blink
from .strangers import refuse_strangers

_ROWS = 9
_COLUMNS = 16
_DOTS = _ROWS * _COLUMNS
_BITMAP_SIZE = _DOTS // 8

_FRAME_PAGE = 0x00
_ENABLES = 0x00
_BLINKS = 0x12
_PWM = 0x24

_FUNCTION_PAGE = 0x0B
_SHUTDOWN = 0x0A
_RUNNING = 0x01
_BLINKING = 0x08

_NO_BLINKS = np.zeros(_BITMAP_SIZE, np.intp)
# Its "breath" is a fade from one frame to another, so breaths are left to software.
_RHYTHMS = tuple(blink(_BLINKING | n, 0.27 * n, takes_all=False) for n in range(1, 8))


def _functions(rhythm: Rhythm | None) -> list[int]:
    """Return the function registers that show the first frame, without fades."""
    return [0, 0, UNSET, UNSET, UNSET, rhythm.code if rhythm else 0, 0, UNSET, 0, 0]


class IS31FL3731(PagedDriver):
    """Driver for the IS31FL3731."""

    engine: RhythmEngine

    def __init__(self, link: I2CLink, layout: Layout, settings: Settings) -> None:
        """Work out the mask. A place without an LED would make others glow."""
        super().__init__(link, layout)
        self.engine = RhythmEngine(_RHYTHMS)
        self.full_milliamps = np.full(layout.size, settings["channel_current"])
        fitted = self._output_of[[led - 1 for led in layout.fitted]]
        self._mask = pack_bits(fitted, _BITMAP_SIZE)
        frame = partial(self._paged, _FRAME_PAGE)
        self._enables = frame("enables", _ENABLES, _BITMAP_SIZE)
        self._blinks = frame("blinks", _BLINKS, _BITMAP_SIZE)
        self._pwm = frame("pwm", _PWM, _DOTS)
        self._functions = self._paged(_FUNCTION_PAGE, "functions", 0, _SHUTDOWN)
        self._power = self._paged(_FUNCTION_PAGE, "power", _SHUTDOWN, 1)

    @override
    def _show(self, duty: Floats, gain: float) -> None:
        engine = self.engine
        if engine.in_use:
            duty = engine.hold(duty, self._highest(duty))
        pwm = np.zeros(_DOTS, np.intp)
        pwm[self._output_of] = self.quantize(duty, gain)
        blinks = _NO_BLINKS
        if engine.rhythm:
            blinks = pack_bits(self._output_of[engine.channels], _BITMAP_SIZE)

        # The frame holds anything at power-up, so the chip is woken last.
        self._pwm.write(pwm)
        self._blinks.write(blinks)
        self._enables.write(self._mask)
        self._functions.write(_functions(engine.rhythm))
        self._power.write([_RUNNING])
        # Resting here is what lets the next change of an LED cost three bytes.
        self._select(_FRAME_PAGE)

    @override
    def _show_values(self, frame: Octets) -> None:
        pwm = np.zeros(_DOTS, np.uint8)
        pwm[self._output_of] = frame
        self._pwm.write_at_once(pwm)

    @override
    def _enter_standby(self) -> None:
        self._power.write([0])

    @override
    def poll(self) -> None:
        self._require_kept(_FUNCTION_PAGE, _SHUTDOWN, _RUNNING)


def _check(link: ProbingLink) -> None:
    refuse_strangers(link, link.listen(4))


CHIP = Chip(
    key="is31fl3731",
    name="IS31FL3731",
    maker="Lumissil",
    addresses=range(0x74, 0x78),
    geometry=Geometry(
        rows=_ROWS,
        columns=_COLUMNS,
        is_matrix=True,
        name_pins=lambda row, column: f"C{row + 1}-{column + 1}",
        groups=row_groups(_ROWS, _COLUMNS),
    ),
    # A resistor sets its current: 64.7 V over the usual 20 kΩ, on average.
    settings=(Number("channel_current", 3.24, 0.1, 3.6, "mA"),),
    driver=IS31FL3731,
    check=_check,
    check_identifies=False,
)
