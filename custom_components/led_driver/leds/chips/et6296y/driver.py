"""The registers of the ET6296Y, which can only be written."""

from collections.abc import Iterable
from typing import NamedTuple, override

import numpy as np

from ... import clock
from ...arrays import Bools, Floats, Ints
from ...buses.base import I2CLink
from ...layout import Layout
from ...settings import Settings
from ..base import I2CDriver, choose_current, pack_bits
from ..registers import UNSET
from .engine import Run, SramEngine
from .frames import FULL_SCALE, MAX_FRAMES

_MODE_CONTROL = 0x00
_CLEAR_INTERRUPT = 0x02
_FIXED_MODE = 0x03
_LENGTHS = 0x0A
_GROUP_PWM = 0x40
_BRIGHTNESS = 0x49
_DISPLAY = 0x7F
_SRAM = 0x8000

_DISPLAY_ON = 0x80
_SECOND_GROUP = 0x80

_LEDS = 54
SCAN_LINES = 6
CURRENTS = (20, 25, 30, 40)
GROUPS = np.array([18 * (n // 6) + n % 6 for n in range(18)])[:, None] + (0, 6, 12)
_GROUP_OF = np.arange(_LEDS) // 18 * 6 + np.arange(_LEDS) % 6
# Nine registers serve the eighteen groups: 0 or 3, 1 or 4, 2 or 5, 6 or 9, ...
_GROUPS_BY_REGISTER = np.arange(18).reshape(3, 2, 3).transpose(1, 0, 2).reshape(2, 9)
# Few settings, so that a fade seldom has to write the group PWM as well.
_GROUP_PWM_SETTINGS = np.array([4, 16, FULL_SCALE])


class _Plan(NamedTuple):
    """What the engine's runs ask of each LED, or UNSET."""

    outputs: Ints
    """The fixed brightness, which shows until the frames do."""
    breathing: Bools
    starting: Bools
    lengths: Ints
    sram: Ints


def _plan(runs: Iterable[Run]) -> _Plan:
    outputs, lengths = np.full((2, _LEDS), UNSET)
    breathing, starting = np.zeros((2, _LEDS), bool)
    sram = np.full((_LEDS, MAX_FRAMES), UNSET)
    for run in runs:
        for role, words in enumerate(run.program.words):
            leds = run.request.channels[run.request.roles == role]
            outputs[leds] = run.program.first_outputs[role]
            if words:
                breathing[leds] = True
                starting[leds] = run.origin is None
                lengths[leds] = len(words) << 3 | run.program.loops
                sram[leds, : len(words)] = words
    return _Plan(outputs, breathing, starting, lengths, sram)


class ET6296Y(I2CDriver):
    """Driver for the ET6296Y."""

    engine: SramEngine
    steps = FULL_SCALE
    # A power loss goes unnoticed, so this is how long it can last.
    rewrite_seconds = 59.0

    def __init__(self, link: I2CLink, layout: Layout, settings: Settings) -> None:
        """Work out the registers that the settings decide."""
        super().__init__(link, layout)
        lines = max(2, *((led - 1) % SCAN_LINES + 1 for led in layout.fitted))
        current = choose_current(settings["current"], CURRENTS, CURRENTS[-1])
        self.full_milliamps = np.full(_LEDS, CURRENTS[current] / lines * 127 / 128)
        self.engine = SramEngine(settings)
        self._mode_value = current << 4 | lines - 2
        self._dims_groups = len(layout.cells[0].channels) > 1
        least_pwm = _GROUP_PWM_SETTINGS[0 if self._dims_groups else -1]
        self.dimmest = float(least_pwm) / FULL_SCALE**2

        self._owned: Bools = np.zeros(_LEDS, bool)
        """The LEDs that may be playing a program."""

        self._control = self._block("control", _MODE_CONTROL, 2)
        self._fixed_mode = self._block("fixed_mode", _FIXED_MODE, 7)
        self._lengths = self._block("lengths", _LENGTHS, _LEDS)
        self._group_pwm = [
            self._block(name, _GROUP_PWM, 9) for name in ("group_pwm_a", "group_pwm_b")
        ]
        self._brightness = self._block("brightness", _BRIGHTNESS, _LEDS)
        self._display = self._block("display", _DISPLAY, 1)
        self._sram = self._block("sram", _SRAM, _LEDS * MAX_FRAMES, width=2)

    @override
    def connect(self) -> None:
        # The one write that changes nothing, whatever state the chip is in.
        self.link.set(_CLEAR_INTERRUPT, 0)

    @override
    def acknowledge(self) -> None:
        self.engine.interrupted(clock.now())
        self.connect()

    @override
    def show(self, duty: Floats, gain: float = 1) -> None:
        runs = self.engine.runs.values()
        waiting = sum(run.origin is None for run in runs)
        restarts = 0 < waiting == len(runs)
        if restarts:
            # Display on would reveal random frames if power was lost unnoticed.
            self.forget()
        plan = _plan(runs)
        owned = plan.outputs != UNSET
        self._owned |= owned

        # Standby ends first, since the chip may ignore all else until it has.
        self._control.write([self._mode_value, self.engine.control])
        self._write_brightness(duty, gain, plan.outputs)
        if waiting:
            self._write_modes(plan.breathing & ~plan.starting)
        if runs:
            self._lengths.write(plan.lengths)
            self._sram.write(plan.sram.ravel())
        self._write_modes(plan.breathing)
        if (self._owned != owned).any():
            # The groups that have stopped breathing may use their PWM again.
            self._owned = owned
            self._write_brightness(duty, gain, plan.outputs)
        if restarts:
            self._display.write([0])
        self._display.write([_DISPLAY_ON])
        self.engine.started(clock.now())

    def _split(self, duty: Floats, gain: float) -> tuple[Ints, Ints]:
        """Share each LED's duty between its current and its group's PWM."""
        if not self._dims_groups:
            return self.quantize(duty, gain), np.full(len(GROUPS), FULL_SCALE)
        needed = (duty[GROUPS].max(axis=1) * gain).clip(max=1) * FULL_SCALE
        pwm = _GROUP_PWM_SETTINGS[np.searchsorted(_GROUP_PWM_SETTINGS, needed)]
        # A dark group keeps its setting, which saves writing it.
        pwm = np.where(needed > 0, pwm, self._last_group_pwm())
        # What the group PWM does to a breathing LED is unknown.
        pwm[_GROUP_OF[self._owned]] = FULL_SCALE
        brightness = self.quantize(duty, gain, pwm[_GROUP_OF] / FULL_SCALE)
        if gain == 1:
            # A dim light of one LED stays lit beside a bright one in its group.
            brightness = np.maximum(brightness, duty >= self.dimmest * 0.999)
        return brightness, pwm

    def _last_group_pwm(self) -> Ints:
        """Return each group's PWM, which is taken as full where it is not known."""
        known = np.empty(len(GROUPS), np.intp)
        for block, groups in zip(self._group_pwm, _GROUPS_BY_REGISTER, strict=True):
            known[groups] = np.where(
                block.known == UNSET, FULL_SCALE, block.known & 0x7F
            )
        return known

    def _write_brightness(self, duty: Floats, gain: float, outputs: Ints) -> None:
        brightness, group_pwm = self._split(duty, gain)
        # Whatever darkens goes before whatever brightens, so that nothing flashes.
        darker = group_pwm < self._last_group_pwm()
        self._write_group_pwm(group_pwm, darker)
        self._brightness.write(np.where(outputs == UNSET, brightness, outputs))
        self._write_group_pwm(group_pwm, ~darker)

    def _write_group_pwm(self, group_pwm: Ints, chosen: Bools) -> None:
        for second, groups in enumerate(_GROUPS_BY_REGISTER):
            values = group_pwm[groups] | _SECOND_GROUP * second
            self._group_pwm[second].write(np.where(chosen[groups], values, UNSET))

    def _write_modes(self, breathing: Bools) -> None:
        self._fixed_mode.write(pack_bits(np.flatnonzero(~breathing), 7))

    @override
    def milliamps(self, duty: Floats, gain: float = 1) -> float:
        brightness, group_pwm = self._split(duty, gain)
        shown = brightness * group_pwm[_GROUP_OF] / FULL_SCALE**2
        return float(shown @ self.full_milliamps)
