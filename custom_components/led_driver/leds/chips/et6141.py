"""ET6141: a matrix of 8 GRID rows by 10 SEG columns."""

from typing import override

import numpy as np

from ..arrays import Floats
from ..buses.base import I2CLink, ProbingLink
from ..errors import WrongDeviceError
from ..layout import Geometry, Layout, row_groups
from ..settings import Choice, Number, Settings, numbered
from .base import Chip, choose_current
from .etek import MAKER, OSCILLATOR, ChipId, EtekDriver
from .registers import UNSET

_SCAN = 0x01
_BLANKING = 0x02
_DISPLAY = 0x03
_PWM = 0x10

_CHIP_ID = ChipId(_BLANKING, shift=4, value=6)
_DISPLAY_ON = 0x01

_ROWS = 8
_COLUMNS = 10
# Two undefined registers follow each row, and are never written.
_ROW_STRIDE = 12
_OFFSETS = (np.arange(_ROWS)[:, None] * _ROW_STRIDE + np.arange(_COLUMNS)).ravel()
_CURRENTS = [11.25 + 1.25 * code for code in range(32)]

_LINE_GAP = Choice("line_gap", "4", numbered("4", "8", "12", "16"))
_SEG_BLANKING = Choice(
    "seg_blanking", "weak", numbered("off", "weak", "medium", "strong")
)
_GRID_BLANKING = Choice("grid_blanking", "off", {"off": 0, "weak": 2, "strong": 3})


class ET6141(EtekDriver):
    """Driver for the ET6141."""

    _id = _CHIP_ID
    _control_masks = (0x3F, 0x0F, 0x3F)

    def __init__(self, link: I2CLink, layout: Layout, settings: Settings) -> None:
        """Work out the registers that the settings decide."""
        super().__init__(link, layout, settings)
        rows = (max(layout.fitted) - 1) // _COLUMNS + 1
        gap = _LINE_GAP.code(settings)
        current = choose_current(settings["current"], _CURRENTS, _CURRENTS[-1])
        lit_share = 255 / (255 + 4 * (gap + 1)) / rows
        self.full_milliamps = np.full(layout.size, _CURRENTS[current] * lit_share)
        self._controls = (
            rows << 2 | gap,
            _SEG_BLANKING.code(settings) << 2 | _GRID_BLANKING.code(settings),
            current << 1 | _DISPLAY_ON,
        )
        self._scan = self._block("scan", _SCAN, 2)
        self._display = self._block("display", _DISPLAY, 1)
        self._pwm = self._block("pwm", _PWM, int(_OFFSETS[-1]) + 1)

    @override
    def _show(self, duty: Floats, gain: float) -> None:
        pwm = np.full_like(self._pwm.known, UNSET)
        pwm[_OFFSETS] = self.quantize(duty, gain)
        self._enable()
        self._scan.write(self._controls[:2])
        self._pwm.write(pwm)
        self._display.write(self._controls[2:])


def _check(link: ProbingLink) -> None:
    if not _CHIP_ID.is_in(link.read(_BLANKING, 1)):
        raise WrongDeviceError("wrong_chip", device=link)


CHIP = Chip(
    key="et6141",
    name="ET6141",
    maker=MAKER,
    addresses=(0x32, 0x33),
    geometry=Geometry(
        rows=_ROWS,
        columns=_COLUMNS,
        is_matrix=True,
        name_pins=lambda row, column: f"GRID{row + 1}/SEG{column + 1}",
        groups=row_groups(_ROWS, _COLUMNS),
    ),
    settings=(
        Number("current", 20, _CURRENTS[0], _CURRENTS[-1], "mA"),
        OSCILLATOR,
        _LINE_GAP,
        _SEG_BLANKING,
        _GRID_BLANKING,
    ),
    driver=ET6141,
    check=_check,
    has_warning=True,
    # It may dissipate 780 mW, and with red LEDs on 5 V each mA makes 30.
    hot_above=26,
)
