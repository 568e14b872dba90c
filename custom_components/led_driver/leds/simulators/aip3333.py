"""The AiP3333 and the IS31FL373x: matrices of 12 rows with three breathing modes."""

import math
from typing import ClassVar

from . import aip3333_registers as reg
from .aip3333_breathing import MAX_HOLD_CODE, MAX_LUMISSIL_OFF_CODE, BreathEngine
from .base import I2CSimulator

RESET_SECONDS = 0.0002
# These two hold at 8.4 kHz, and scale with the PWM period.
TICK_SECONDS = 0.21
TEST_SECONDS = 0.0033

SCAN_SHARE = 1 / 12.75
MAX_SUPPLY_MILLIAMPS = 900


class AiP3333Simulator(I2CSimulator):
    """A simulated AiP3333."""

    COLUMNS: ClassVar[tuple[int, ...]] = tuple(range(16))
    FULL_SCALE_VOLTS: ClassVar[int] = 900
    CURRENT_STEPS: ClassVar[int] = 255
    MAX_OFF_CODE: ClassVar[int] = MAX_HOLD_CODE

    resistor_kohm: float = 20
    # The datasheet leaves this open; other drivers suggest that it does not.
    pwm_scales_breathing = False
    # An IS31FL373x without the B suffix has none, and stays at 8.4 kHz.
    has_frequency_bits = True
    lock_closes_on_any_write = False
    lock_reads_as: int | None = None
    lock_stays_open = False
    """A page change does not close it."""
    ignores_reset = False
    flags_stay_set = False
    keeps_phase = False
    """New timings take over wherever the old ones had got to."""
    takes_any_rest = False
    """A rest of 0 is fine at 26.7 kHz."""
    tests_slowly = False
    results_float_high = False
    current_has_offset = False
    """Each global current is one code higher, which shows at the lowest ones."""
    restarts = 0

    def power_cycle(self) -> None:
        """Return to the power-on state."""
        self._dots = reg.dots_of(self.COLUMNS)
        self._reserved = reg.reserved_bits(self.COLUMNS)
        self._pages = [bytearray(len(page)) for page in self._reserved]
        self._functions = self._pages[reg.FUNCTION_PAGE]
        self._page = self._pointer = self._lock = self._interrupt_mask = 0
        self._page_unknown = False
        self._busy_until = self._test_ends = -math.inf
        self._results = self._old_results = bytes(len(reg.RESULTS))
        self._engine = BreathEngine()
        # Status flags, each with the moment, past or future, at which it is raised.
        self._flags: list[tuple[int, float]] = []

    def write(self, data: bytes) -> None:
        """Set the pointer, then store bytes at successive registers."""
        if not data:
            return
        self._check_settled()
        start, values = data[0], data[1:]
        self._pointer = (start + len(values)) & 0xFF
        if paged := values[: max(len(self._pages[self._page]) - start, 0)]:
            self._write_page(start, paged)
        for address, value in enumerate(values[len(paged) :], start + len(paged)):
            self._write_common(address, value)
        if self.lock_closes_on_any_write and values and start != reg.LOCK:
            self._lock = 0

    def read(self, count: int) -> bytes:
        """Return successive registers; write-only ones give 0."""
        self._check_settled()
        start = self._pointer
        self._pointer = (start + count) & 0xFF
        return self._answer(start, count, self._load)

    def light(self) -> list[float]:
        """Return the duty of each LED."""
        configuration = self._functions[reg.CONFIGURATION]
        if not configuration & reg.RUNNING or self._testing:
            return [0.0] * len(self._dots)
        pwm, modes = self._pages[reg.PWM_PAGE], self._pages[reg.MODE_PAGE]
        enables = self._enables
        levels = self._engine.levels(self._clock())

        def duty(dot: int) -> float:
            if not configuration & reg.BREATHING or not (mode := modes[dot] & 0x03):
                return pwm[dot] / 255
            scale = pwm[dot] / 255 if self.pwm_scales_breathing else 1
            return levels[mode - 1] * scale

        return [duty(dot) if enables >> dot & 1 else 0.0 for dot in self._dots]

    def currents(self) -> list[float]:
        """Return the mean mA of each LED."""
        full = self._peak_milliamps * SCAN_SHARE * 255 / 256
        return [duty * full for duty in self.light()]

    @property
    def interrupt(self) -> bool:
        """Return whether INTB is asserted."""
        return bool(self._status & self._unmasked_flags)

    @property
    def is_standing_by(self) -> bool:
        """Return whether the chip draws only microamps."""
        return not self._functions[reg.CONFIGURATION] & reg.RUNNING

    @property
    def _enables(self) -> int:
        return int.from_bytes(self._pages[reg.ENABLE_PAGE], "little")

    @property
    def _testing(self) -> bool:
        return not self._reached(self._test_ends)

    @property
    def _peak_milliamps(self) -> float:
        code = self._functions[reg.GLOBAL_CURRENT] + self.current_has_offset
        fraction = code / self.CURRENT_STEPS
        return self.FULL_SCALE_VOLTS / self.resistor_kohm * fraction

    @property
    def _frequency(self) -> int:
        code = (self._functions[reg.CONFIGURATION] & reg.FREQUENCY_BITS) >> 3
        return code if self.has_frequency_bits and code < len(reg.TIME_SCALES) else 0

    @property
    def _breathing(self) -> bool:
        both = reg.RUNNING | reg.BREATHING
        return self._functions[reg.CONFIGURATION] & both == both

    @property
    def _unmasked_flags(self) -> int:
        mask = self._interrupt_mask
        breaths = reg.BREATH_FLAGS if mask & reg.BREATH_INTERRUPT else 0
        return mask & (reg.OPEN_FLAG | reg.SHORT_FLAG) | breaths

    @property
    def _status(self) -> int:
        expiring = self._unmasked_flags if self._interrupt_mask & reg.AUTO_CLEAR else 0
        lifetime = reg.AUTO_CLEAR_SECONDS[self._frequency]
        status = 0
        for flag, moment in self._flags:
            expired = flag & expiring and self._reached(moment + lifetime)
            if self._reached(moment) and not expired:
                status |= flag
        return status

    def _load(self, address: int) -> int:
        if address == reg.LOCK:
            return self._lock if self.lock_reads_as is None else self.lock_reads_as
        if address == reg.INTERRUPT_STATUS:
            status = self._status
            if not self.flags_stay_set:
                self._flags = [x for x in self._flags if not self._reached(x[1])]
            return status
        if self._page == reg.ENABLE_PAGE and address in reg.RESULTS:
            if self.results_float_high:
                return 0xFF
            if self.tests_slowly and not self._reached(self._test_ends + 0.1):
                return self._old_results[address - reg.RESULTS.start]
            if self._testing:
                self._complain("Open/short results read too soon")
                return self._old_results[address - reg.RESULTS.start]
            return self._results[address - reg.RESULTS.start]
        if (
            self._page == reg.FUNCTION_PAGE
            and address == reg.RESET
            and not self.ignores_reset
        ):
            self.power_cycle()
            self._page_unknown = True
            self._settle(RESET_SECONDS, "a reset")
        return 0

    def _write_common(self, address: int, value: int) -> None:
        if address == reg.LOCK:
            if value not in (0, reg.UNLOCKED):
                self._complain("Reserved code in the lock register")
            self._lock = value if value == reg.UNLOCKED else 0
        elif address == reg.PAGE_SELECT:
            if not self._lock:
                self._complain("Page select ignored: the page register is locked")
            elif value >= len(self._pages):
                self._complain("Reserved page number")
            else:
                self._page, self._page_unknown = value, False
            self._lock *= self.lock_stays_open
        elif address == reg.INTERRUPT_MASK:
            if value & 0xF0:
                self._complain("Reserved bits set in the interrupt mask")
            if value & reg.AUTO_CLEAR:
                self._complain("Auto-clear is on, so interrupts can be missed")
            self._interrupt_mask = value
        else:
            self._complain(
                f"Write to undefined or read-only register 0x{address:02X}"
                f" on page {self._page}"
            )

    def _write_page(self, start: int, values: bytes) -> None:
        if self._page_unknown:
            self._complain("Write after a reset without selecting a page")
        span = slice(start, start + len(values))
        if int.from_bytes(values) & int.from_bytes(self._reserved[self._page][span]):
            self._complain(f"Reserved bits or unused dots set on page {self._page}")
        if self._page == reg.FUNCTION_PAGE:
            for address, value in enumerate(values, start):
                self._write_function(address, value)
        else:
            if self._page == reg.PWM_PAGE:
                self._note_rewrite(self._pages[self._page][span], values)
            self._pages[self._page][span] = values
        if self._page != reg.PWM_PAGE:
            self._check_off_times()
        self._check_supply()

    def _write_function(self, address: int, value: int) -> None:
        before, self._functions[address] = self._functions[address], value
        if address <= reg.GLOBAL_CURRENT and value != before and self._testing:
            self._complain("Open/short test disturbed before its end")
        most = self.MAX_OFF_CODE if address in reg.OFF_TIMES else MAX_HOLD_CODE
        if address == reg.CONFIGURATION:
            self._configure(value, rising=value & ~before)
            if self.forgets_in_standby and before & ~value & reg.RUNNING:
                for page in self._pages[: reg.FUNCTION_PAGE]:
                    page[:] = bytes(len(page))
        elif address in reg.HOLD_TIMES and value & reg.HOLD_BITS > most << 1:
            self._complain(f"Reserved hold time in register 0x{address:02X}")
        elif address == reg.UPDATE and value == 0:
            self._engine.latch(self._functions[reg.BREATH_TIMINGS])
            self._drive_engine(restart=True)

    def _configure(self, value: int, rising: int) -> None:
        if (value & reg.FREQUENCY_BITS) >> 3 >= len(reg.TIME_SCALES):
            self._complain("Reserved PWM frequency")
        self._drive_engine(restart=bool(rising & reg.BREATHING))
        if rising & reg.OPEN_SHORT_TEST:
            self._start_test()

    def _drive_engine(self, *, restart: bool) -> None:
        """Give the ABMs their speed, and foresee when they will finish."""
        now = self._clock()
        tick = TICK_SECONDS * reg.TIME_SCALES[self._frequency]
        self._engine.set_speed(now, 1 / tick if self._breathing else 0)
        if restart and not self.keeps_phase:
            self._engine.restart(now)
            self.restarts += 1
        endings = self._engine.endings().items()
        self._schedule(
            reg.BREATH_FLAGS,
            [(reg.FIRST_BREATH_FLAG << mode, moment) for mode, moment in endings],
        )

    def _schedule(self, replaced: int, flags: list[tuple[int, float]]) -> None:
        """Replace the future of some flags; those already raised stay so."""
        raised = {flag: at for flag, at in self._flags if self._reached(at)}
        others = [
            (flag, at)
            for flag, at in self._flags
            if not flag & replaced and not self._reached(at)
        ]
        self._flags = [*raised.items(), *others, *flags]

    def _start_test(self) -> None:
        if not self._functions[reg.CONFIGURATION] & reg.RUNNING:
            self._complain("Open/short test ignored: the chip is shut down")
            return
        if self._functions[reg.GLOBAL_CURRENT] != 1:
            self._complain("Open/short test without GCC=1")
        opens, shorts = self._bitmap(self.opens), self._bitmap(self.shorts)
        # Only enabled dots are tested; the others keep their last result.
        tested = self._enables | self._enables << reg.DOTS
        stale = int.from_bytes(self._results, "little") & ~tested
        results = stale | opens | shorts << reg.DOTS
        self._old_results = self._results
        self._results = results.to_bytes(len(reg.RESULTS), "little")
        ends = self._clock() + TEST_SECONDS * reg.TIME_SCALES[self._frequency]
        self._test_ends = ends
        found = ((reg.OPEN_FLAG, opens), (reg.SHORT_FLAG, shorts))
        self._schedule(
            reg.OPEN_FLAG | reg.SHORT_FLAG,
            [(flag, ends) for flag, dots in found if dots],
        )

    def _bitmap(self, leds: set[int]) -> int:
        """Return the bits of those LEDs that are enabled."""
        dots = (dot for led, dot in enumerate(self._dots, 1) if led in leds)
        return sum(1 << dot for dot in dots) & self._enables

    def _check_off_times(self) -> None:
        is_fastest = self._frequency == reg.FASTEST_FREQUENCY
        if self.takes_any_rest or not (self._breathing and is_fastest):
            return
        enables, modes = self._enables, self._pages[reg.MODE_PAGE]
        used = {modes[dot] for dot in self._dots if enables >> dot & 1}
        for mode, address in enumerate(reg.OFF_TIMES):
            # The start sequence sets B_E just before it latches the new timings.
            awaits_latch = self._functions[address] & reg.HOLD_BITS
            if mode + 1 in used and not (
                self._engine.breaths[mode].off or awaits_latch
            ):
                self._complain(f"ABM {mode + 1} has T4=0 at 26.7 kHz")

    def _check_supply(self) -> None:
        peak, width = self._peak_milliamps, len(self.COLUMNS)
        if peak * width <= MAX_SUPPLY_MILLIAMPS:
            return
        # A breathing LED that is dark now will light without another write.
        modes, enables = self._pages[reg.MODE_PAGE], self._enables
        lit = [
            duty > 0 or bool(self._breathing and modes[dot] and enables >> dot & 1)
            for dot, duty in zip(self._dots, self.light(), strict=True)
        ]
        most = max(sum(lit[row : row + width]) for row in range(0, len(lit), width))
        if peak * most > MAX_SUPPLY_MILLIAMPS:
            self._complain("Supply current above the absolute maximum")


class IS31FL3733Simulator(AiP3333Simulator):
    """A simulated IS31FL3733B."""

    FULL_SCALE_VOLTS = 840
    CURRENT_STEPS = 256
    MAX_OFF_CODE = MAX_LUMISSIL_OFF_CODE


class IS31FL3736Simulator(IS31FL3733Simulator):
    """A simulated IS31FL3736, which has 8 columns."""

    COLUMNS = tuple(range(0, 16, 2))


class IS31FL3737Simulator(IS31FL3733Simulator):
    """A simulated IS31FL3737, which has 12 columns."""

    COLUMNS = (*range(6), *range(8, 14))
