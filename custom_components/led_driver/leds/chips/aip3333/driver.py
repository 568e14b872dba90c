"""The registers of the AiP3333 family."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
import math
from typing import override

import numpy as np

from ... import clock
from ...arrays import Floats, Ints
from ...buses.base import I2CLink
from ...errors import DeviceError
from ...faults import Fault, Reading
from ...frozen import frozen
from ...interrupts import InterruptLog
from ...layout import Layout
from ...output.ranges import FINEST, choose_range
from ...settings import INTERRUPT_LINE, TEST_INTERVAL, Choice, Settings, numbered
from ..base import (
    AUTO_INCREMENT,
    ClockRole,
    I2CDriver,
    choose_current,
    do_nothing,
    is_set,
    pack_bits,
)
from ..registers import UNSET, Registers
from .abm import FREQUENCY, PRESETS, TICK_SECONDS, Abm, preset, to_pattern
from .engine import RAMP_GAMMA, AbmEngine, begins_lit
from .pages import (
    FUNCTION_PAGE,
    INTERRUPT_MASK,
    LED_PAGE,
    LOCK,
    MODE_PAGE,
    PAGE,
    PWM_PAGE,
    UNLOCKED,
    Pages,
)
from .status import StatusRegister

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
_SYNC_BITS = 0xC0
_SYNC_CODES = {ClockRole.OWN: 0x00, ClockRole.GIVES: 0x40, ClockRole.TAKES: 0x80}
# Open, short and ABM finished; the flags stay set until they are read.
_INTERRUPTS = 0x07

_LOCK_PROBE = "page_lock"
_RESULTS_PROBE = "test_results"

_DOTS = 192
_ALL_PWM_MODE = np.zeros(_DOTS, np.intp)
_ROW_STRIDE = 16
_SCAN_SHARE = 1 / 12.75
_RESET_SECONDS = 0.001
# A test takes two scans: 3.3 ms at 8.4 kHz. Like an ABM's tick, it follows the PWM.
_TEST_TICKS = 0.005 / 0.21
_SHORTEST_TEST_SECONDS = 0.005


@frozen()
class Variant:
    """How one chip of the family differs from the others."""

    columns: tuple[int, ...]
    """Where in a row of sixteen registers its LEDs are."""
    reference_volts: float
    pull_up: Choice
    pull_down: Choice
    current_steps: int = 255
    """The global current's code for the whole of the reference."""
    has_long_rests: bool = False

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
        whole = variant.reference_volts / settings["resistor_kohm"]
        step = whole / variant.current_steps
        # The highest code stands for the whole, even where it is a step short.
        offered = [*(step * code for code in range(1, 255)), whole]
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
        abms = [
            preset(settings[group.key], tick, long_rests=variant.has_long_rests)
            for group in PRESETS
        ]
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
            long_rests=variant.has_long_rests,
            gamma=settings.get("gamma", RAMP_GAMMA),
        )
        self._test_seconds = max(tick * _TEST_TICKS, _SHORTEST_TEST_SECONDS)
        self.lit_test_seconds = settings.get(TEST_INTERVAL.key, 0) * 3600 or math.inf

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
        self._has_started = self._waits_for_cue = False

        self._pages = Pages(link)
        self._pages.trusts_lock = self.engine.may_play = False
        self.interrupts = InterruptLog()
        self._status = StatusRegister(link, self._probes, self.interrupts, self.connect)
        self._mask = self._block("interrupt_mask", INTERRUPT_MASK, 1)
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
        self.link.point(LOCK)

    @override
    def start(self) -> None:
        self._pages.current = None
        self.is_standing_by = kept_power = False
        with suppress(DeviceError):
            kept_power = self._pages.kept_power()
        self._probe_lock()
        if not kept_power:
            self.engine.reset()
            # Later on, a closed lock may only be a page change that was cut short.
            if self._pages.trusts_lock and not self._has_started:
                self._pages.select(FUNCTION_PAGE)
                self.link.get(_RESET)
                self._pages.current = None
                self.forget()
                self.link.pause(_RESET_SECONDS)
        self._has_started = True

    def _probe_lock(self) -> None:
        """Find out whether the lock closes on a page change, and on nothing else."""

        def try_out() -> bytes:
            self._pages.current = None
            self._pages.select(FUNCTION_PAGE)
            closed = self.link.get(LOCK)
            self.link.set(LOCK, UNLOCKED)
            self.link.write(bytes((_PULLS, *self._pull_values)))
            self.link.set(INTERRUPT_MASK, _INTERRUPTS)
            return bytes((closed, self.link.get(LOCK), self.link.get(LOCK)))

        if self._pages.trusts_lock:
            return
        expected = bytes((0, UNLOCKED, UNLOCKED))
        if self._probes.ask(_LOCK_PROBE, try_out, expected.__eq__, self.connect):
            # Without a sign of a power loss, ABMs could not be restarted after one.
            self._pages.trusts_lock = self.engine.may_play = True
            self.forget()

    @override
    def forget(self) -> None:
        super().forget()
        if not self._pages.trusts_lock:
            self._pages.current = None

    @override
    def _enter_standby(self) -> None:
        self._configuration.write([self._setup & ~_RUNNING])

    @override
    def share_clock(self, role: ClockRole) -> None:
        self._setup = self._setup & ~_SYNC_BITS | _SYNC_CODES[role]
        self._waits_for_cue = role is not ClockRole.OWN

    @override
    def cue(self, duty: Floats, gain: float, now: float) -> Callable[[], None] | None:
        if not self.engine.in_use or self.engine.due > now:
            return None
        self._get_ready()
        current, values = self._split(duty, gain)
        self._lower_current(current)
        return partial(self._restart, self._load(self._dots(values), now))

    def _lower_current(self, current: int) -> None:
        # The current goes down before the PWM and up after it, so nothing flashes.
        self._held = min(self._held, current)
        if self._held < self._current_code:
            self._current.write([self._held])

    @override
    def _show(self, duty: Floats, gain: float) -> None:
        current, values = self._split(duty, gain)
        pwm = self._dots(values)
        self._lower_current(current)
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
        self._mask.write([_INTERRUPTS])
        # Resting here is what lets the next change of an LED cost three bytes.
        self._pages.select(PWM_PAGE)

    def _show_breathing(self, pwm: Ints) -> None:
        if self.engine.due <= (now := clock.now()) and not self._waits_for_cue:
            self._restart(self._load(pwm, now))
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
        if self.engine.sets_current:
            # Only the global current dims a breathing LED.
            current = self.engine.current
        else:
            current = self._codes[choose_range(self._shares, self._peak(duty, gain))]
        pwm = self.quantize(duty, gain, current / self._current_code)
        return current, np.minimum(pwm, self.steps)

    def _dots(self, channels: Ints) -> Ints:
        if len(channels) == _DOTS:
            return channels
        dots = np.zeros(_DOTS, np.intp)
        dots[self._offsets] = channels
        return dots

    def _load(self, pwm: Ints, now: float) -> list[tuple[int, Abm]]:
        """Stop the ABMs, and write what they are to play next."""
        abms, modes = self.engine.next_abms(now), self._dots(self.engine.modes())
        # A steady LED stays as it is until it joins, which saves writing it twice.
        pwm = np.where((modes < 0) & (self._modes.known == 0), UNSET, pwm)
        # While breathing is off, its LEDs show their PWM.
        for number, (_, abm) in enumerate(abms, 1):
            pwm = np.where(modes == number, 255 * begins_lit(abm), pwm)
        self._pwm.write(pwm)
        if ((modes > 0) & (modes != self._modes.known)).any():
            # An LED that joined a running ABM would flash at that one's brightness.
            self._stop_breathing()
        self._modes.write(modes.clip(0))
        self._timing_values = [byte for _, abm in abms for byte in abm.registers()]
        self._timings.write(self._timing_values)
        self._configuration.write([self._setup & ~_BREATHING])
        if (modes > 0).any():
            # Or they would begin with the old start phase, for one transfer.
            self.link.set(_UPDATE_TIMINGS, 0)
        return abms

    def _stop_breathing(self) -> None:
        if self._setup & _BREATHING:
            self._configuration.write([self._setup & ~_BREATHING])

    def _restart(self, abms: list[tuple[int, Abm]]) -> None:
        self._setup |= _BREATHING
        self._configuration.write([self._setup])
        self.link.set(_UPDATE_TIMINGS, 0)
        started = clock.now()
        self._status.clear_finished()
        self.link.flush()
        self.engine.restarted(abms, started)

    @override
    def poll(self) -> None:
        if self._pages.trusts_lock:
            self._pages.require_power_kept()
        else:
            self.connect()
            self._probe_lock()
        if self._pages.trusts_lock and not self._probes.works(AUTO_INCREMENT):
            read = partial(self.link.read, PAGE, 2)
            self._probes.ask(
                AUTO_INCREMENT, read, lambda x: x[1] == UNLOCKED != x[0], self.connect
            )
        self._read_flags()

    def _read_flags(self) -> None:
        for slot in self._status.read_finished():
            self.engine.finished(slot, clock.now())

    @override
    def test(self, meanwhile: Callable[[], None] = do_nothing) -> list[Reading]:
        # The test blanks the chip, so it is not run if its results cannot be had.
        if not (self._status.works and self._probes.is_due(_RESULTS_PROBE)):
            return []
        self._current.write([1])
        self._configuration.write([self._setup | _TESTING])
        self.link.pause(self._test_seconds)
        self._configuration.write([self._setup])
        self._current.write([self._held])
        if self.is_standing_by:
            self._enter_standby()
        self._pages.select(LED_PAGE)
        read = partial(self._read, _OPENS, 2 * _BITMAP_SIZE)
        bitmaps = self._probes.ask(
            _RESULTS_PROBE, read, lambda x: min(x) < 0xFF, self.connect
        )
        self._pages.select(PWM_PAGE)
        # The interrupt pin stays low until the test's own flags are read.
        self._read_flags()
        if bitmaps is None:
            return []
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
