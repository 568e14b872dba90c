"""The ET6296Y: 9 outputs by 6 scan lines, each LED with a program of its own."""

from collections.abc import Iterable
from dataclasses import replace
import math
import random

from .base import CLOCK_TOLERANCE, I2CSimulator
from .et6296y_breathing import Playback, Program, WakeUp, decode_program, unpack_words

LEDS = 54
SCAN_LINES = 6
GROUPS = 18
FRAMES = 16
WORDS = LEDS * FRAMES
FULL = 127

MODE = 0x00
STANDBY = 0x80
WAKE_UP = 0x01
WAKE_UP_ON = 0x01
INTERRUPT_ON = 0x80
CLEAR_INTERRUPT = 0x02
FIXED_MODES = slice(0x03, 0x0A)
LENGTHS = range(0x0A, 0x40)
GROUP_PWM = range(0x40, 0x49)
FIXED_LEVELS = range(0x49, 0x7F)
DISPLAY = 0x7F
DISPLAY_ON = 0x80
SRAM_ACCESS = 0x80

PEAK_MILLIAMPS = (20, 25, 30, 40)
LONGEST_WAKE_UP_SECONDS = 200

# A group is the three LEDs on one scan line of three adjacent outputs.
GROUP_OF = tuple(index // 18 * SCAN_LINES + index % SCAN_LINES for index in range(LEDS))
GARBAGE = random.Random(6296).randbytes(2 * WORDS)


class ET6296YSimulator(I2CSimulator):
    """A simulated ET6296Y. An index is the datasheet's n of LEDn."""

    # The vendor's tool confirms that a frame also dwells on its end level.
    counts_last_step = True

    answers_reads = False
    powers_up_lit = False
    ignores_writes_in_standby = False
    takes_low_byte_first = False
    keeps_phase = False
    """Display off and on does not restart the breathing."""
    joins_in_mid_cycle = False
    latches_group_pwm = False
    """Group PWM takes effect only when the display is switched on."""
    group_pwm_spares_breathing = False
    steady_leds_hold_up_the_end = False
    timer_counts_plays = False
    """The first play counts as one of the repeats."""
    never_sleeps = False
    """The oscillator goes on while the wake-up timer waits."""

    def power_cycle(self) -> None:
        """Return to the power-on state, with garbage in the SRAM."""
        registers = bytearray(DISPLAY + 1)
        registers[MODE] = 0x20 if self.powers_up_lit else 0xA0
        registers[DISPLAY] = DISPLAY_ON * self.powers_up_lit
        registers[LENGTHS.start : LENGTHS.stop] = b"\x08" * LEDS
        self._registers = registers
        self._groups = [FULL] * GROUPS
        self._latched_groups = [FULL] * GROUPS
        self._is_stuck = False
        self._sram = bytearray(GARBAGE)
        self._written = bytearray(WORDS)
        self._breathing = list(range(LEDS))
        self._playback = Playback(as_of=0.0, starts=(0.0,) * LEDS)

    def write(self, data: bytes) -> None:
        """Store a burst of registers or of SRAM words."""
        if len(data) <= 1:
            return
        start, values = data[0], data[1:]
        if self.ignores_writes_in_standby and self.is_standing_by and start != MODE:
            return
        if start in FIXED_LEVELS and start + len(values) <= FIXED_LEVELS.stop:
            # The commonest write, and one with no bearing on breathing.
            self._note_rewrite(self._registers[start : start + len(values)], values)
            self._registers[start : start + len(values)] = values
            return
        now = self._clock()
        self._playback = self._playback_at(now)
        if start & SRAM_ACCESS:
            self._write_sram((start & 0x03) << 8 | values[0], values[1:])
        else:
            self._write_registers(start, values, now)

    def read(self, count: int) -> bytes:
        """Leave the bus floating high."""
        if not self.answers_reads:
            self._complain("Read of a write-only chip")
        return b"\xff" * count

    def light(self) -> list[float]:
        """Return the duty of each LED."""
        now = self._clock()
        if not self._running or self._is_asleep(now):
            return [0.0] * LEDS
        starts = self._playback_at(now).starts
        levels = [self._registers[address] & FULL for address in FIXED_LEVELS]
        for index in self._breathing:
            elapsed = now + CLOCK_TOLERANCE - starts[index]
            levels[index] = self._program(index).level(elapsed)
        lines = self._scanned_lines
        groups = self._latched_groups if self.latches_group_pwm else self._groups
        spared = self._breathing if self.group_pwm_spares_breathing else ()
        return [
            level / FULL * (1 if index in spared else groups[GROUP_OF[index]] / FULL)
            if index % SCAN_LINES < lines
            else 0.0
            for index, level in enumerate(levels)
        ]

    def currents(self) -> list[float]:
        """Return the mean mA of each LED."""
        peak = PEAK_MILLIAMPS[self._registers[MODE] >> 4 & 0x03]
        full = peak / self._scanned_lines * FULL / 128
        return [duty * full for duty in self.light()]

    @property
    def interrupt(self) -> bool:
        """Return whether IRQ is asserted."""
        enabled = bool(self._registers[WAKE_UP] & INTERRUPT_ON)
        return enabled and self._playback_at(self._clock()).interrupt

    def period(self, led: int) -> float:
        """Return the seconds that one pass through an LED's frames takes."""
        return self._program(led - 1).period

    def frames(self, led: int) -> list[int]:
        """Return the SRAM words that an LED's length register puts in use."""
        return list(unpack_words(self._sram_in_use(led - 1)))

    @property
    def is_standing_by(self) -> bool:
        """Return whether the chip draws only microamps."""
        return bool(self._registers[MODE] & STANDBY)

    def _is_asleep(self, now: float) -> bool:
        """Return whether the wake-up mode has stopped the oscillator."""
        if self._is_stuck:
            return True
        if self.never_sleeps or not self._running:
            return False
        is_done = not self._breathing or self._playback_at(now).finished_at is not None
        return bool(self._registers[WAKE_UP] & WAKE_UP_ON) and is_done

    @property
    def _running(self) -> bool:
        standby = self._registers[MODE] & STANDBY
        return bool(self._registers[DISPLAY] & DISPLAY_ON) and not standby

    @property
    def _scanned_lines(self) -> int:
        return min((self._registers[MODE] & 0x07) + 2, SCAN_LINES)

    def _frame_count(self, index: int) -> int:
        return min(self._registers[LENGTHS[index]] >> 3, FRAMES) or 1

    def _sram_in_use(self, index: int) -> bytes:
        start = 2 * FRAMES * index
        return bytes(self._sram[start : start + 2 * self._frame_count(index)])

    def _program(self, index: int) -> Program:
        loops = self._registers[LENGTHS[index]] & 0x07
        return decode_program(self._sram_in_use(index), loops, self.counts_last_step)

    def _playback_at(self, now: float) -> Playback:
        playing = self._breathing if self._running else []
        if not all(self._registers[LENGTHS[index]] & 0x07 for index in playing):
            playing = []  # One endless LED, and there is no end to look for.
        if self.steady_leds_hold_up_the_end and len(playing) < LEDS:
            playing = []
        setting = self._registers[WAKE_UP]
        replays = (setting >> 4 & 0x07 or math.inf) - self.timer_counts_plays
        wake_up = WakeUp(
            delay=LONGEST_WAKE_UP_SECONDS / (1 << (setting >> 1 & 0x07)),
            replays=replays if setting & WAKE_UP_ON else 0,
        )
        seconds = {index: self._program(index).seconds for index in playing}
        return self._playback.advanced(now + CLOCK_TOLERANCE, seconds, wake_up)

    def _write_sram(self, start: int, values: bytes) -> None:
        if len(values) % 2:
            self._complain("SRAM write ends in half a word")
        stop = start + len(values) // 2
        if stop > WORDS:
            self._complain("Write beyond the end of the SRAM")
            start, stop = min(start, WORDS), WORDS
        words = bytearray(values[: 2 * (stop - start)])
        if self.takes_low_byte_first:
            words[::2], words[1::2] = words[1::2], words[::2]
        self._sram[2 * start : 2 * stop] = words
        self._written[start:stop] = b"\x01" * (stop - start)
        touched = range(start // FRAMES, math.ceil(stop / FRAMES))
        self._check_shown(index for index in self._breathing if index in touched)

    def _write_registers(self, start: int, values: bytes, now: float) -> None:
        if start + len(values) > len(self._registers):
            self._complain("Write beyond the last register")
            values = values[: len(self._registers) - start]
        was_running, was_asleep = self._running, self._is_asleep(now)
        self._registers[start : start + len(values)] = values
        for address, value in enumerate(values, start):
            self._react(address, value)

        # Only a standby gets the oscillator going again, or the timer itself.
        if self.is_standing_by:
            self._is_stuck = False
        elif was_asleep and (
            start <= WAKE_UP < start + len(values) or not self._running
        ):
            self._is_stuck = not (
                self._running and self._registers[WAKE_UP] & WAKE_UP_ON
            )

        fixed = int.from_bytes(self._registers[FIXED_MODES], "little")
        breathing = [index for index in range(LEDS) if not fixed >> index & 1]
        if self._running and not was_running:
            self._latched_groups = self._groups.copy()
            if not self.keeps_phase:
                self._playback = self._playback.restarted(now)
        elif joined := set(breathing).difference(self._breathing):
            phase = 0.4 * self.joins_in_mid_cycle
            starts = tuple(
                now - phase if index in joined else moment
                for index, moment in enumerate(self._playback.starts)
            )
            self._playback = replace(self._playback, starts=starts)
        self._breathing = breathing
        self._check_shown(breathing)

    def _react(self, address: int, value: int) -> None:
        if address in LENGTHS:
            if not 1 <= value >> 3 <= FRAMES:
                self._complain(f"Reserved frame count in register 0x{address:02X}")
        elif address in GROUP_PWM:
            # A register serves two groups, three scan lines apart; bit 7 picks one.
            outputs, line = divmod(address - GROUP_PWM.start, 3)
            self._groups[outputs * SCAN_LINES + line + 3 * (value >> 7)] = value & FULL
        elif address == CLEAR_INTERRUPT:
            self._playback = replace(self._playback, interrupt=False)
        elif address == MODE and (value & 0x07) + 2 > SCAN_LINES:
            self._complain("Reserved scan mode")

    def _check_shown(self, breathing: Iterable[int]) -> None:
        """Complain of what is undefined in those breathing LEDs that are on show."""
        if not self._running:
            return
        lines = self._scanned_lines
        for index in breathing:
            if index % SCAN_LINES >= lines:
                continue
            first = FRAMES * index
            if 0 in self._written[first : first + self._frame_count(index)]:
                self._complain(f"LED {index + 1} shows never-written SRAM")
            else:
                for flaw in self._program(index).flaws:
                    self._complain(f"LED {index + 1} shows a frame with {flaw}")
            if self._groups[GROUP_OF[index]] != FULL:
                self._complain(f"LED {index + 1} breathes with group PWM below 127")
