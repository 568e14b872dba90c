"""The registers of the ET6296Y, which can only be written."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple, override

import numpy as np

from ... import clock
from ...arrays import Bools, Floats, Ints
from ...buses.base import I2CLink
from ...interrupts import Flag, Interrupt, InterruptLog
from ...layout import Layout
from ...settings import INTERRUPT_LINE, Settings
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
_STANDBY = 0x80
_SECOND_GROUP = 0x80

_LEDS = 54
SCAN_LINES = 6
CURRENTS = (20, 25, 30, 40)
GROUPS = np.array([18 * (n // 6) + n % 6 for n in range(18)])[:, None] + (0, 6, 12)
_GROUP_OF = np.arange(_LEDS) // 18 * 6 + np.arange(_LEDS) % 6
# Nine registers serve the eighteen groups: 0 or 3, 1 or 4, 2 or 5, 6 or 9, ...
_GROUPS_BY_REGISTER = np.arange(18).reshape(3, 2, 3).transpose(1, 0, 2).reshape(2, 9)
# Few settings, since each change means switching the display off and on.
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
    dimmest = float(_GROUP_PWM_SETTINGS[0]) / FULL_SCALE**2
    # A power loss goes unnoticed, so this is how long it can last.
    rewrite_seconds = 59.0

    def __init__(self, link: I2CLink, layout: Layout, settings: Settings) -> None:
        """Work out the registers that the settings decide."""
        super().__init__(link, layout)
        lines = max(2, *((led - 1) % SCAN_LINES + 1 for led in layout.fitted))
        current = choose_current(settings["current"], CURRENTS, CURRENTS[-1])
        self.full_milliamps = np.full(_LEDS, CURRENTS[current] / lines * 127 / 128)
        self.engine = SramEngine(settings)
        if settings.get(INTERRUPT_LINE.key) is not None:
            self.interrupts = InterruptLog()
        self._mode_value = current << 4 | lines - 2

        self._latched: Ints | None = None
        """The group PWM as of the last display on."""
        self._played = np.zeros(len(GROUPS))
        """The highest duty of each group when the chip last played on it."""
        self._may_sleep = True
        """Whether the wake-up timer may have stopped the chip's oscillator."""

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
        if self.interrupts:
            self.interrupts.add(Interrupt(frozenset({Flag.BREATH_FINISHED})))
        self.connect()

    @override
    def _enter_standby(self) -> None:
        self._control.write([self._mode_value | _STANDBY, self.engine.control])

    @override
    def _show(self, duty: Floats, gain: float) -> None:
        self._load(duty, gain)()

    @override
    def cue(self, duty: Floats, gain: float, now: float) -> Callable[[], None] | None:
        if all(run.origin is not None for run in self.engine.runs.values()):
            return None
        self._get_ready()
        return self._load(duty, gain)

    def _load(self, duty: Floats, gain: float) -> Callable[[], None]:
        """Write all but what starts the frames, and return what does."""
        engine = self.engine
        plan = _plan(engine.runs.values())
        groups = _GROUP_OF[plan.outputs != UNSET]
        self._played[groups] = self._peaks(duty, gain)[groups]
        brightness, group_pwm = self._split(duty, gain)

        # The timer stops the oscillator, which would darken every other LED.
        is_alone = engine.wants_timer and not self._highest(duty)[~plan.breathing].any()
        must_wake = self._may_sleep and not (
            engine.is_armed and is_alone and not plan.starting.any()
        )
        if must_wake or self._latched is None or (group_pwm != self._latched).any():
            engine.hand_back()
            plan = _plan(engine.runs.values())
            self._latch(brightness, group_pwm)

        restarts = bool(plan.starting.any()) and (plan.starting == plan.breathing).all()
        if restarts:
            # Display on would reveal random frames if power was lost unnoticed.
            self.forget()
            self._may_sleep = engine.is_armed = is_alone
        # Standby ends first, since the chip may ignore all else until it has. The
        # timer is armed last, once it has something to wait for.
        self._control.write([self._mode_value, UNSET if restarts else engine.control])
        self._brightness.write(
            np.where(plan.outputs == UNSET, brightness, plan.outputs)
        )
        self._write_group_pwm(group_pwm)
        if plan.starting.any():
            self._write_modes(plan.breathing & ~plan.starting)
        if engine.runs:
            self._lengths.write(plan.lengths)
            self._sram.write(plan.sram.ravel())
        return partial(self._begin, plan.breathing, restarts=restarts)

    def _begin(self, breathing: Bools, *, restarts: bool) -> None:
        engine = self.engine
        self._write_modes(breathing)
        if restarts:
            self._display.write([0])
            self._control.write([self._mode_value, engine.control])
        self._display.write([_DISPLAY_ON])
        now = clock.now()
        self.link.flush()
        engine.started((now + clock.now()) / 2)

    def _latch(self, brightness: Ints, group_pwm: Ints) -> None:
        """Switch the display off and on, for the group PWM or to leave the timer.

        The chip may take the group PWM at once, or only then.
        """
        before = group_pwm if self._latched is None else self._latched
        # If this is cut short, the chip may have either.
        self._latched = np.where(before == group_pwm, before, UNSET)
        highest = np.where(before == UNSET, FULL_SCALE, np.maximum(before, group_pwm))
        self.engine.is_armed = False
        self.forget()
        self._control.write([self._mode_value, UNSET])
        # No brighter than the picture under either setting, so that nothing flashes.
        self._brightness.write(brightness * group_pwm[_GROUP_OF] // highest[_GROUP_OF])
        self._write_modes(np.zeros(_LEDS, bool))
        self._write_group_pwm(group_pwm)
        self._display.write([0])
        if self._may_sleep:
            self._control.write([self._mode_value | _STANDBY, UNSET])
        self._control.write([self._mode_value, self.engine.control])
        self._display.write([_DISPLAY_ON])
        self.link.flush()
        self._latched, self._may_sleep = group_pwm, False

    def _peaks(self, duty: Floats, gain: float) -> Floats:
        """Return the highest duty of each group."""
        peaks: Floats = self._highest(duty)[GROUPS].max(axis=1)
        return peaks * gain

    def _split(self, duty: Floats, gain: float) -> tuple[Ints, Ints]:
        """Share each LED's duty between its current and its group's PWM."""
        peaks = self._peaks(duty, gain)
        needed = peaks.clip(max=1) * FULL_SCALE
        pwm = _GROUP_PWM_SETTINGS[np.searchsorted(_GROUP_PWM_SETTINGS, needed)]
        # What the group PWM does to a breathing LED is unknown, so it is full there,
        # and stays so while software fills in. A dark group is ready for anything.
        pwm[(peaks == self._played) | (peaks == 0)] = FULL_SCALE
        if self._latched is not None:
            kept = np.where((peaks == 0) & (self._latched > 0), self._latched, pwm)
            if (kept == self._latched).all():
                pwm = kept
        brightness = self.quantize(duty, gain, pwm[_GROUP_OF] / FULL_SCALE)
        if gain == 1:
            # A dim light of one LED stays lit beside a bright one in its group.
            brightness = np.maximum(brightness, duty >= self.dimmest * 0.999)
        return brightness, pwm

    def _write_group_pwm(self, group_pwm: Ints) -> None:
        for second, groups in enumerate(_GROUPS_BY_REGISTER):
            self._group_pwm[second].write(group_pwm[groups] | _SECOND_GROUP * second)

    def _write_modes(self, breathing: Bools) -> None:
        self._fixed_mode.write(pack_bits(np.flatnonzero(~breathing), 7))

    @override
    def milliamps(self, duty: Floats, gain: float = 1) -> float:
        brightness, group_pwm = self._split(duty, gain)
        shown = brightness * group_pwm[_GROUP_OF] / FULL_SCALE**2
        return float(shown @ self.full_milliamps)
