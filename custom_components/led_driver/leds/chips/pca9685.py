"""PCA9685: sixteen outputs of twelve bits, some of which may be other people's.

So it is never reset or put on standby, and only the LEDs' own registers are written.
"""

from typing import override

import numpy as np

from ..arrays import Floats
from ..buses.base import I2CLink, ProbingLink
from ..errors import ChipResetError, WrongDeviceError
from ..layout import Geometry, Layout, row_groups
from ..settings import FREQUENCY, INVERTED, Number, Settings, Switch
from .base import Chip, I2CDriver, Sharing
from .registers import UNSET
from .strangers import ALL_CALL_ADDRESS, is_pca9685, refuse_multiplexer, refuse_sensor

OPEN_DRAIN = Switch("open_drain", default=False)

_OUTPUTS = 16
_MODE1 = 0x00
_MODE2 = 0x01
_FIRST_OUTPUT = 0x06
_PRESCALER = 0xFE

_RESTART = 0x80
_EXTERNAL_CLOCK = 0x40
_AUTO_INCREMENT = 0x20
_SLEEP = 0x10
# Each of these makes it answer at one more address. At power-up, that is 0x70.
_SHARED_ADDRESSES = 0x0F
_INVERT = 0x10
_TOTEM_POLE = 0x04
_WHILE_DISABLED = 0x03
# In an output's moment of going on, or of going off: always so.
_FULL = 0x1000

_CYCLES_PER_SECOND = 25_000_000 / 4096
_FIRST_PRESCALER = 0x1E
_WAKE_SECONDS = 0.001
# Four outputs fit into any adapter's write, so none is ever changed by halves.
_BLOCK_SIZE = 16


class PCA9685(I2CDriver):
    """Driver for the PCA9685."""

    steps = _FULL
    dimmest = 1 / _FULL

    def __init__(self, link: I2CLink, layout: Layout, settings: Settings) -> None:
        """Work out the registers that the settings decide."""
        super().__init__(link, layout)
        self.full_milliamps = np.full(layout.size, settings["channel_current"])
        hertz = settings[FREQUENCY.key]
        self._prescaler = hertz and round(_CYCLES_PER_SECOND / hertz) - 1
        self._running_at: int | None = None
        """The prescaler that it was last found with, which other outputs rely on."""
        self._drive = _INVERT * settings[INVERTED.key] | _TOTEM_POLE * (
            not settings[OPEN_DRAIN.key]
        )
        self._fitted = [led - 1 for led in layout.fitted]
        self._mode = self._block("mode", _MODE2, 1)
        self._pwm = [
            self._block(f"pwm_{at // 4}", _FIRST_OUTPUT + at, _BLOCK_SIZE)
            for at in range(0, 4 * _OUTPUTS, _BLOCK_SIZE)
        ]

    @override
    def connect(self) -> None:
        self.link.point(_MODE1)

    @override
    def start(self) -> None:
        link = self.link
        found = link.get(_MODE1)
        awake = found & ~(_RESTART | _SLEEP | _SHARED_ADDRESSES) | _AUTO_INCREMENT
        self._drive |= link.get(_MODE2) & _WHILE_DISABLED
        prescaler = link.get(_PRESCALER)
        if not found & _SLEEP:
            self._running_at = prescaler
        wanted = self._prescaler or self._running_at or prescaler
        retunes = wanted != prescaler
        if not (retunes or found & _SLEEP):
            link.set(_MODE1, awake)
            return
        link.set(_MODE1, awake | _SLEEP)
        if retunes:
            link.set(_PRESCALER, wanted)
        # Inverted LEDs are lit until this. The outputs' own registers have to wait.
        self._mode.write([self._drive])
        link.set(_MODE1, awake)
        link.pause(_WAKE_SECONDS)
        link.set(_MODE1, awake | _RESTART)

    @override
    def _show(self, duty: Floats, gain: float) -> None:
        counts = self.quantize(duty, gain)[self._fitted]
        on = np.where(counts >= _FULL, _FULL, 0)
        off = np.where(counts > 0, counts - on, _FULL)
        registers = np.full((_OUTPUTS, 4), UNSET)
        registers[self._output_of[self._fitted]] = np.stack(
            (on & 0xFF, on >> 8, off & 0xFF, off >> 8), axis=1
        )
        blocks = registers.reshape(-1, _BLOCK_SIZE)
        for block, values in zip(self._pwm, blocks, strict=True):
            block.write(values)
        self._mode.write([self._drive])

    @override
    def poll(self) -> None:
        mode = self.link.get(_MODE1)
        # It is driven all the same, since a few boards do have such a clock.
        self.trouble = "external_clock" if mode & _EXTERNAL_CLOCK else None
        if mode & (_SLEEP | _AUTO_INCREMENT) != _AUTO_INCREMENT:
            raise ChipResetError(self.link)
        if not self._prescaler:
            self._running_at = self.link.get(_PRESCALER)


def leave_shared_addresses(link: I2CLink) -> None:
    """Have a PCA9685 answer only at its own address, and change nothing else."""
    if (mode := link.get(_MODE1)) & _SHARED_ADDRESSES:
        link.set(_MODE1, mode & ~(_RESTART | _SHARED_ADDRESSES))


def _running_settings(link: I2CLink) -> Settings | None:
    if link.get(_MODE1) & _SLEEP:
        return None
    mode = link.get(_MODE2)
    return {
        FREQUENCY.key: round(_CYCLES_PER_SECOND / (link.get(_PRESCALER) + 1)),
        INVERTED.key: bool(mode & _INVERT),
        OPEN_DRAIN.key: not mode & _TOTEM_POLE,
    }


def _check(link: ProbingLink) -> None:
    refuse_multiplexer(link, link.listen(4))
    # Whoever means to use an external clock also sets a frequency.
    if link.get(_MODE1) & _EXTERNAL_CLOCK and link.get(_PRESCALER) == _FIRST_PRESCALER:
        raise WrongDeviceError("external_clock", device=link)
    if not is_pca9685(link):
        refuse_sensor(link)
        raise WrongDeviceError("wrong_chip", device=link)


CHIP = Chip(
    key="pca9685",
    name="PCA9685",
    maker="NXP",
    addresses=tuple(x for x in range(0x40, 0x78) if x != ALL_CALL_ADDRESS),
    geometry=Geometry(
        rows=1,
        columns=_OUTPUTS,
        # The datasheet's LED5 is our LED 6, so that name could not be typed.
        name_pins=lambda _, output: f"PWM{output}",
        groups=row_groups(1, _OUTPUTS),
    ),
    # Resistors or transistors set the current.
    settings=(
        Number("channel_current", 10, 0.1, 10_000, "mA"),
        FREQUENCY,
        INVERTED,
        OPEN_DRAIN,
    ),
    driver=PCA9685,
    check=_check,
    sharing=Sharing(
        _running_settings,
        {FREQUENCY.key: 1000, INVERTED.key: False, OPEN_DRAIN.key: False},
    ),
)
