"""The ET6038: 36 constant-current outputs."""

from collections.abc import Mapping
import math
from typing import ClassVar

from .flat_map import FlatMapSimulator, Register

OUTPUTS = 36

DISPLAY = 0x01
DISPLAY_ON = 0x01
ENABLES = slice(0x02, 0x07)
QUARTERS = slice(0x07, 0x10)
PWM = slice(0x10, 0x34)
DETECTION = 0x40
DETECT_SHORTS = 0x01
DETECTION_ON = 0x02
STATUS = range(0x41, 0x46)
OPTIONS = 0x46
INTERNAL_RESISTOR = 0x20
VDS_SELECT = 0x40

DETECTION_SECONDS = 0.010
INTERNAL_KOHM = 12
FULL_SCALE_VOLTS = 255.6
OTHER_FULL_SCALE_VOLTS = 1.2 * 210 * 255 / 256
MAX_OUTPUT_MILLIAMPS = 42.6
MAX_GROUND_MILLIAMPS = 1000
OWN_MILLIAMPS = 15


class ET6038Simulator(FlatMapSimulator):
    """A simulated ET6038."""

    REGISTERS: ClassVar[Mapping[int, Register]] = {
        DISPLAY: Register(default=0x8E, writable=0x1F, read_only=0xE0),
        **dict.fromkeys(range(ENABLES.start, ENABLES.stop - 1), Register()),
        ENABLES.stop - 1: Register(writable=0x0F),
        **dict.fromkeys(range(QUARTERS.start, QUARTERS.stop), Register(default=0xFF)),
        **dict.fromkeys(range(PWM.start, PWM.stop), Register()),
        DETECTION: Register(writable=0x3F),
        OPTIONS: Register(writable=0xE3),
    }

    resistor_kohm: float = 6
    has_resistor: bool | None = None
    """Whether one is fitted. With None, the board is whatever the driver selects."""

    pwm_runs_backwards = False
    has_lower_current = False
    """It follows the datasheet's other formula."""
    vds_bit_lowers = False
    dark_outputs_read_open = False
    dim_outputs_read_open = False
    """A lit output at the lowest global current is taken for an open one."""
    detects_slowly = False
    status_floats_high = False

    @property
    def vds_millivolts(self) -> int:
        """Return by how much the output voltage differs from the normal one."""
        is_set = bool(self._registers[OPTIONS] & VDS_SELECT)
        return is_set * (-100 if self.vds_bit_lowers else 100)

    def light(self) -> list[float]:
        """Return the duty of each LED."""
        registers = self._registers
        if not (self._enabled and registers[DISPLAY] & DISPLAY_ON):
            return [0.0] * OUTPUTS
        enables = int.from_bytes(registers[ENABLES], "little")
        return [
            pwm / 255 if enables >> output & 1 else 0.0
            for output, pwm in enumerate(
                registers[PWM][:: -1 if self.pwm_runs_backwards else 1]
            )
        ]

    def currents(self) -> list[float]:
        """Return the mean mA of each LED."""
        return [
            duty * peak for duty, peak in zip(self.light(), self._peaks(), strict=True)
        ]

    def peak_currents(self) -> list[float]:
        """Return the mA of each LED at the moment when all lit ones are on."""
        pairs = zip(self.light(), self._peaks(), strict=True)
        return [peak if duty else 0.0 for duty, peak in pairs]

    @property
    def _global_milliamps(self) -> float:
        internal = self._registers[OPTIONS] & INTERNAL_RESISTOR
        if not internal and self.has_resistor is False:
            return 0
        kohm = INTERNAL_KOHM if internal else self.resistor_kohm
        sixteenths = (self._registers[DISPLAY] >> 1 & 0x0F) + 1
        volts = OTHER_FULL_SCALE_VOLTS if self.has_lower_current else FULL_SCALE_VOLTS
        return volts / kohm * sixteenths / 16

    def _peaks(self) -> list[float]:
        """Return the mA of each output while its PWM is high."""
        quarter = self._global_milliamps / 4
        codes = int.from_bytes(self._registers[QUARTERS], "little")
        return [quarter * ((codes >> 2 * output & 3) + 1) for output in range(OUTPUTS)]

    def _reset(self) -> None:
        super()._reset()
        self._detection = 0
        self._status_ready = -math.inf
        # By LED number, when a lit output will have been watched for long enough.
        self._judged_at: dict[int, float] = {}

    def _after_write(self) -> None:
        self._watch_outputs()
        is_internal = self._registers[OPTIONS] & INTERNAL_RESISTOR
        if is_internal and self.has_resistor:
            self._complain("Internal resistor selected while REXT is not open")

    def _watch_outputs(self) -> None:
        ready = self._clock() + DETECTION_SECONDS
        if self._registers[DETECTION] != self._detection:
            self._detection = self._registers[DETECTION]
            self._status_ready = ready
            self._judged_at = {}
        if self._detection & DETECTION_ON:
            self._judged_at = {
                led: self._judged_at.get(led, ready + 0.1 * self.detects_slowly)
                for led, duty in enumerate(self.light(), 1)
                if duty
            }

    def _store(self, address: int, value: int) -> None:
        """Check the ratings after each byte, which takes effect before the next."""
        old = self._registers[address]
        super()._store(address, value)
        if self._global_milliamps * OUTPUTS + OWN_MILLIAMPS <= MAX_GROUND_MILLIAMPS:
            return
        # A write that changes nothing, or darkens an output, is not to blame.
        if value == old or (PWM.start <= address < PWM.stop and not value):
            return
        peaks = self.peak_currents()
        if round(max(peaks), 6) > MAX_OUTPUT_MILLIAMPS:
            self._complain("Output current above the absolute maximum")
        if sum(peaks) + OWN_MILLIAMPS > MAX_GROUND_MILLIAMPS:
            self._complain("Ground current above the absolute maximum")

    def _load(self, address: int) -> int:
        if address not in STATUS or not self._detection & DETECTION_ON:
            return super()._load(address)
        if self.status_floats_high:
            return 0xFF
        if not self._reached(self._status_ready):
            self._complain("Status read too soon after starting detection")
        faulty = self.shorts if self._detection & DETECT_SHORTS else self.opens
        status = sum(
            1 << led - 1
            for led, moment in self._judged_at.items()
            if led in faulty and self._reached(moment)
        )
        if not self._detection & DETECT_SHORTS:
            is_dim = self.dim_outputs_read_open and not self._registers[DISPLAY] & 0x1E
            for output, duty in enumerate(self.light()):
                status |= (is_dim if duty else self.dark_outputs_read_open) << output
        return status >> 8 * (address - STATUS.start) & 0xFF
