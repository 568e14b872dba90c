"""The registers of the AiP3333 family."""

from dataclasses import dataclass
from functools import partial
import math
from typing import override

import numpy as np

from ... import clock
from ...arrays import Floats, Ints
from ...buses.base import I2CLink
from ...faults import Fault, Reading
from ...layout import Layout
from ...output.ranges import FINEST, choose_range
from ...settings import INTERRUPT_LINE, Choice, Settings, numbered
from ..base import I2CDriver, choose_current, is_set, pack_bits
from ..registers import UNSET, Registers
from .abm import FREQUENCY, PRESETS, TICK_SECONDS, preset, to_pattern
from .engine import AbmEngine, begins_lit
from .pages import (
    FUNCTION_PAGE,
    INTERRUPT_MASK,
    INTERRUPT_STATUS,
    LED_PAGE,
    MODE_PAGE,
    PWM_PAGE,
    Pages,
)

SYNC = Choice("sync", "off", numbered("off", "master", "slave"))

# On the LED page, each with a bit for every dot.
_ENABLES = 0x00
_OPENS = 0x18
_BITMAP_SIZE = 24
# On the function page.
_CONFIGURATION = 0x00
_GLOBAL_CURRENT = 0x01
_TIMINGS = 0x02
_UPDATE_TIMINGS = 0x0E
_PULLS = 0x0F
_RESET = 0x11

_RUNNING = 0x01
_BREATHING = 0x02
_TESTING = 0x04
# Open, short and ABM finished; the flags stay set until they are read.
_INTERRUPTS = 0x07
_FIRST_FINISHED_FLAG = 0x04

_DOTS = 192
_ALL_PWM_MODE = np.zeros(_DOTS, np.intp)
_ROW_STRIDE = 16
_SCAN_SHARE = 1 / 12.75
_RESET_SECONDS = 0.001
# A test takes two scans: 3.3 ms at 8.4 kHz. Like an ABM's tick, it follows the PWM.
_TEST_TICKS = 0.005 / 0.21
_SHORTEST_TEST_SECONDS = 0.005


@dataclass(frozen=True)
class Variant:
    """How one chip of the family differs from the others."""

    columns: tuple[int, ...]
    """Where in a row of sixteen registers its LEDs are."""
    reference_volts: float
    pull_up: Choice
    pull_down: Choice

    @property
    def most_milliamps(self) -> float:
        """Return the rated output current, which 20 kΩ gives."""
        return self.reference_volts / 20


class AiP3333(I2CDriver):
    """Driver for the AiP3333 and the IS31FL3733, 3736 and 3737."""

    engine: AbmEngine
    test_blanks = True

    def __init__(
        self, variant: Variant, link: I2CLink, layout: Layout, settings: Settings
    ) -> None:
        """Work out the registers that the settings decide."""
        super().__init__(link, layout)
        step = variant.reference_volts / settings["resistor_kohm"] / 255
        offered = [step * code for code in range(1, 256)]
        self._current_code = 1 + choose_current(
            settings["current"], offered, variant.most_milliamps
        )
        milliamps = step * self._current_code * _SCAN_SHARE * 255 / 256
        self.full_milliamps = np.full(layout.size, milliamps)
        self._codes = range(
            math.ceil(self._current_code / FINEST), self._current_code + 1
        )
        self._shares = [code / self._current_code for code in self._codes]
        self._held = self._current_code
        """The lowest global current that the chip may have."""

        frequency = FREQUENCY.code(settings)
        tick = TICK_SECONDS[frequency]
        abms = [preset(settings[group.key], tick) for group in PRESETS]
        self.own_effects = tuple(
            to_pattern(group.key, abm, tick)
            for group, abm in zip(PRESETS, abms, strict=True)
        )
        has_interrupt = settings.get(INTERRUPT_LINE.key) is not None
        self.engine = AbmEngine(
            abms,
            tick,
            layout.size,
            has_interrupt=has_interrupt,
            current=self._current_code,
        )
        self._test_seconds = max(tick * _TEST_TICKS, _SHORTEST_TEST_SECONDS)

        rows = np.arange(0, _DOTS, _ROW_STRIDE)
        self._offsets = (rows[:, None] + variant.columns).ravel()
        self._enable_values = pack_bits(
            self._offsets[[led - 1 for led in layout.fitted]], _BITMAP_SIZE
        )
        self._pull_values = [
            variant.pull_up.code(settings),
            variant.pull_down.code(settings),
        ]
        self._setup = SYNC.code(settings) << 6 | frequency << 3 | _RUNNING
        self._timing_values = [0] * 12
        self._has_started = False

        self._pages = Pages(link)
        self._interrupts = self._block("interrupt_mask", INTERRUPT_MASK, 1)
        self._enables = self._paged("enables", LED_PAGE, _ENABLES, _BITMAP_SIZE)
        self._pwm = self._paged("pwm", PWM_PAGE, 0, _DOTS)
        self._modes = self._paged("modes", MODE_PAGE, 0, _DOTS)
        self._configuration = self._paged("config", FUNCTION_PAGE, _CONFIGURATION, 1)
        self._current = self._paged("current", FUNCTION_PAGE, _GLOBAL_CURRENT, 1)
        self._timings = self._paged("timings", FUNCTION_PAGE, _TIMINGS, 12)
        self._pulls = self._paged("pulls", FUNCTION_PAGE, _PULLS, 2)

    def _paged(self, name: str, page: int, first: int, size: int) -> Registers:
        return self._block(name, first, size, select=partial(self._pages.select, page))

    @override
    def connect(self) -> None:
        self._pages.kept_power()

    @override
    def start(self) -> None:
        self._pages.current = None
        if not self._pages.kept_power():
            self.engine.reset()
            # Later on, a closed lock may only be a page change that was cut short.
            if not self._has_started:
                self._pages.select(FUNCTION_PAGE)
                self.link.get(_RESET)
                self._pages.current = None
                clock.sleep(_RESET_SECONDS)
        self._has_started = True

    @override
    def show(self, duty: Floats, gain: float = 1) -> None:
        current, values = self._split(duty, gain)
        pwm = self._dots(values)

        # The current goes down before the PWM and up after it, so nothing flashes.
        self._held = min(self._held, current)
        if self._held < self._current_code:
            self._current.write([self._held])
        if self.engine.in_use:
            self._show_breathing(pwm)
        else:
            self._pwm.write(pwm)
            self._modes.write(_ALL_PWM_MODE)

        self._enables.write(self._enable_values)
        self._pulls.write(self._pull_values)
        self._timings.write(self._timing_values)
        self._current.write([current])
        self._held = current
        self._configuration.write([self._setup])
        self._interrupts.write([_INTERRUPTS])
        # Resting here is what lets the next change of an LED cost three bytes.
        self._pages.select(PWM_PAGE)

    def _show_breathing(self, pwm: Ints) -> None:
        if self.engine.due <= clock.now():
            self._restart(pwm, self._dots(self.engine.modes()))
        modes = self._dots(self.engine.modes()).clip(0)
        self._pwm.write(np.where(modes, UNSET, pwm))
        self._modes.write(modes)
        # A breathing LED should ignore its PWM. In case it does not, that is full.
        self._pwm.write(np.where(modes, 255, pwm))

    @override
    def milliamps(self, duty: Floats, gain: float = 1) -> float:
        current, pwm = self._split(duty, gain)
        share = current / self._current_code
        return float(pwm @ self.full_milliamps) * share / self.steps

    def _split(self, duty: Floats, gain: float) -> tuple[int, Ints]:
        """Share a picture between the global current and each LED's PWM."""
        if self.engine.in_use:
            # Only the global current dims a breathing LED.
            current = self.engine.current
        else:
            current = self._codes[choose_range(self._shares, self._peak(duty, gain))]
        pwm = self.quantize(duty, gain, current / self._current_code)
        return current, np.minimum(pwm, self.steps)

    def _dots(self, channels: Ints) -> Ints:
        dots = np.zeros(_DOTS, np.intp)
        dots[self._offsets] = channels
        return dots

    def _restart(self, pwm: Ints, modes: Ints) -> None:
        abms = self.engine.next_abms(clock.now())
        # A steady LED stays as it is until it joins, which saves writing it twice.
        pwm = np.where((modes < 0) & (self._modes.known == 0), UNSET, pwm)
        # While breathing is off, its LEDs show their PWM.
        for number, (_, abm) in enumerate(abms, 1):
            pwm = np.where(modes == number, 255 * begins_lit(abm), pwm)
        self._pwm.write(pwm)
        self._modes.write(modes.clip(0))
        self._timing_values = [byte for _, abm in abms for byte in abm.registers()]
        self._timings.write(self._timing_values)
        self._configuration.write([self._setup & ~_BREATHING])
        if (modes > 0).any():
            # Or they would begin with the old start phase, for one transfer.
            self.link.set(_UPDATE_TIMINGS, 0)
        self._setup |= _BREATHING
        self._configuration.write([self._setup])
        self.link.set(_UPDATE_TIMINGS, 0)
        started = clock.now()
        # Any flag that is set now is left over from what the ABMs played before.
        self.link.get(INTERRUPT_STATUS)
        self.engine.restarted(abms, started)

    @override
    def poll(self) -> None:
        self._pages.require_power_kept()
        self._read_flags()

    def _read_flags(self) -> None:
        flags = self.link.get(INTERRUPT_STATUS)
        for slot in range(3):
            if flags & _FIRST_FINISHED_FLAG << slot:
                self.engine.finished(slot, clock.now())

    @override
    def test(self) -> list[Reading]:
        current = self._current.known.copy()
        self._current.write([1])
        self._configuration.write([self._setup | _TESTING])
        clock.sleep(self._test_seconds)
        self._pages.select(LED_PAGE)
        bitmaps = self.link.read(_OPENS, 2 * _BITMAP_SIZE)
        self._configuration.write([self._setup])
        self._current.write(current)
        self._pages.select(PWM_PAGE)
        # The interrupt pin stays low until the test's own flags are read.
        self._read_flags()
        fitted = self.layout.fitted
        return [
            Reading(
                fault,
                fitted,
                frozenset(x for x in fitted if is_set(bitmap, self._offsets[x - 1])),
            )
            for fault, bitmap in (
                (Fault.OPEN, bitmaps[:_BITMAP_SIZE]),
                (Fault.SHORT, bitmaps[_BITMAP_SIZE:]),
            )
        ]
