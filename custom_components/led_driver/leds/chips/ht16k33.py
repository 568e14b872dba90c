"""HT16K33: 8 commons by 16 rows of LEDs that are on or off, and dimmed together."""

from typing import override

import numpy as np

from ..arrays import Bools, Floats
from ..buses.base import I2CLink, ProbingLink
from ..layout import Geometry, Layout, row_groups
from ..settings import Number, Settings
from .base import Chip, I2CDriver, Outlook, pack_bits
from .rhythms import RhythmEngine, blink
from .strangers import refuse_strangers

_COMMONS = 8
_ROWS = 16
_RAM = 0x00
_RAM_SIZE = 16
_LEVELS = 16

# A command is one byte: its name in the top half, and its value in the bottom.
_OSCILLATOR = 0x20
_DISPLAY = 0x80
_LAST_ROW_IS_INTERRUPT = 0xA0
_DIMMING = 0xE0

_ON = 0x01
_RHYTHMS = tuple(
    blink(code << 1, period, takes_all=True)
    for code, period in enumerate((0.5, 1, 2), 1)
)


class HT16K33(I2CDriver):
    """Driver for the HT16K33."""

    engine: RhythmEngine
    steps = _LEVELS
    dimmest = 1 / _LEVELS
    is_on_off = True

    def __init__(self, link: I2CLink, layout: Layout, settings: Settings) -> None:
        """Start with nothing known of the chip."""
        super().__init__(link, layout)
        self.engine = RhythmEngine(_RHYTHMS)
        self.full_milliamps = np.full(layout.size, settings["channel_current"])
        self._ram = self._block("ram", _RAM, _RAM_SIZE)
        self._commands: dict[int, int] = {}
        self._holds_level = False
        self._half_as_bright = 0.5

    @override
    def prepare(self, outlook: Outlook, gamma: float) -> None:
        super().prepare(outlook, gamma)
        # Or steady LEDs would breathe along with the brightest.
        self._holds_level = outlook.has_steady_light
        self._half_as_bright = 0.5**gamma

    @override
    def connect(self) -> None:
        self.link.point(_RAM)

    @override
    def poll(self) -> None:
        # Nothing tells of a loss of power, but writing it all again takes 26 bytes.
        self.connect()
        self.forget()

    @override
    def forget(self) -> None:
        super().forget()
        self._commands = {}

    def _command(self, name: int, value: int) -> None:
        if self._commands.get(name) != value:
            self.link.write(bytes((name | value,)))
            self._commands[name] = value

    def _split(self, duty: Floats, gain: float) -> tuple[int, Bools]:
        """Share a picture between the chip's level and which LEDs are on.

        One is on while it looks half as bright as its colour gets, or as the chip is.
        """
        highest = self._highest(duty)
        if self.mixes:
            highest = self.mixes.strongest(highest)
        brightest = (highest if self._holds_level else duty).max()
        level = int(int(brightest * _LEVELS + 0.5) * gain + 1e-9)
        least = self._half_as_bright * np.minimum(highest, brightest)
        return level, (duty >= np.maximum(least, 0.5 / _LEVELS)) & (level > 0)

    @override
    def as_seen(self, levels: Floats, gain: float, gamma: float) -> Floats:
        level, lit = self._split(levels**gamma, gain)
        seen: Floats = lit * (level / _LEVELS) ** (1 / gamma)
        return seen

    @override
    def milliamps(self, duty: Floats, gain: float = 1) -> float:
        level, lit = self._split(duty, gain)
        return float(lit @ self.full_milliamps) * level / _LEVELS

    @override
    def _show(self, duty: Floats, gain: float) -> None:
        engine = self.engine
        if engine.in_use:
            duty = engine.hold(duty, self._highest(duty))
        level, lit = self._split(duty, gain)
        self._command(_OSCILLATOR, _ON)
        self._command(_LAST_ROW_IS_INTERRUPT, 0)
        # The level goes down before the picture and up after it, so nothing flashes.
        if 0 < level <= self._commands.get(_DIMMING, _LEVELS):
            self._command(_DIMMING, level - 1)
        self._ram.write(pack_bits(self._output_of[lit], _RAM_SIZE))
        if level:
            self._command(_DIMMING, level - 1)
        # Its memory holds anything at power-up, so this comes last.
        self._command(_DISPLAY, _ON | (engine.rhythm.code if engine.rhythm else 0))

    @override
    def _enter_standby(self) -> None:
        self._command(_OSCILLATOR, 0)

    @override
    def shadow(self) -> dict[str, str]:
        commands = bytes(name | value for name, value in list(self._commands.items()))
        return super().shadow() | {"commands": commands.hex(" ").upper()}


def _check(link: ProbingLink) -> None:
    heard = link.listen(2 * _RAM_SIZE)
    # Its memory reads round and round, which nothing else at these addresses does.
    if heard[:_RAM_SIZE] != heard[_RAM_SIZE:] or len(set(heard)) == 1:
        refuse_strangers(link, heard)


CHIP = Chip(
    key="ht16k33",
    name="HT16K33",
    maker="Holtek",
    addresses=range(0x70, 0x78),
    geometry=Geometry(
        rows=_COMMONS,
        columns=_ROWS,
        is_matrix=True,
        name_pins=lambda common, row: f"COM{common}/ROW{row}",
        groups=row_groups(_COMMONS, _ROWS),
    ),
    # The LEDs and their supply set the current. Each is lit for a ninth of the time.
    settings=(Number("channel_current", 2.5, 0.1, 5, "mA"),),
    driver=HT16K33,
    check=_check,
    check_identifies=False,
)
