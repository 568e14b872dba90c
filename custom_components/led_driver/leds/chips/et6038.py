"""ET6038: 36 constant-current outputs that can tell an open from a short."""

from collections.abc import Callable
from typing import override

import numpy as np

from ..arrays import Floats, Ints
from ..buses.base import I2CLink, ProbingLink
from ..errors import InputError, WrongDeviceError
from ..faults import Fault, Reading
from ..layout import Geometry, Layout
from ..settings import Choice, LedList, Number, Settings, Switch, numbered
from .base import Chip, choose_current, do_nothing, is_set, pack_bits
from .et6038_currents import GROUND_MILLIAMPS, CurrentRanges, Currents
from .etek import MAKER, OSCILLATOR, READ_BACK, ChipId, EtekDriver
from .registers import UNSET

_CONTROL = 0x01
_ENABLES = 0x02
_PWM = 0x10
_DETECTION = 0x40
_STATUS = 0x41
_OPTIONS = 0x46

_CHIP_ID = ChipId(_CONTROL, shift=5, value=0b100)
_DISPLAY_ON = 0x01
_DETECT = {Fault.OPEN: 0x02, Fault.SHORT: 0x03}
_DETECTION_SECONDS = 0.01
_STATUS_PROBE = "status"
_LAST_FOUR_OUTPUTS = 0x0F

_OUTPUTS = 36
_REFERENCE_VOLTS = 255.6
_INTERNAL_KOHM = 12
_MOST_MILLIAMPS = 42.6

_RESISTOR = Choice("resistor", "internal", numbered("external", "internal"))
_SPREAD = Choice("spread_spectrum", "off", {"off": 0, "2000_us": 1, "1000_us": 3})
_OPEN_THRESHOLD = Choice(
    "open_threshold", "100_mv", numbered("100_mv", "200_mv", "300_mv", "400_mv")
)
_SHORT_THRESHOLD = Choice(
    "short_threshold", "800_mv", numbered("800_mv", "600_mv", "400_mv", "200_mv")
)
# In the order of their codes. Outputs in no list get the full current, code 3.
_REDUCED = (
    LedList("quarter_current_leds"),
    LedList("half_current_leds"),
    LedList("three_quarter_current_leds"),
)


class ET6038(EtekDriver):
    """Driver for the ET6038."""

    most_milliamps = GROUND_MILLIAMPS
    _id = _CHIP_ID
    _control_masks = (0x1F,)

    def __init__(self, link: I2CLink, layout: Layout, settings: Settings) -> None:
        """Work out the registers that the settings decide."""
        super().__init__(link, layout, settings)
        internal = _RESISTOR.code(settings)
        kohm = _INTERNAL_KOHM if internal else settings["resistor_kohm"]
        offered = [_REFERENCE_VOLTS / kohm * n / 16 for n in range(1, 17)]
        current = choose_current(settings["current"], offered, _MOST_MILLIAMPS)
        # The slack that typed figures get must not carry it past the rating.
        if round(offered[current], 6) > _MOST_MILLIAMPS:
            current -= 1
        quarters = np.full(_OUTPUTS, 3)
        for code, setting in enumerate(_REDUCED):
            for led in settings[setting.key]:
                if quarters[led - 1] != 3:
                    raise InputError("led_used_twice", led=led)
                quarters[led - 1] = code
        self.full_milliamps = offered[current] * (quarters + 1) / 4

        self._ranges = CurrentRanges(Currents(current + 1, quarters + 1), offered[0])
        self._can_overload = offered[-1] * _OUTPUTS > GROUND_MILLIAMPS
        """Whether this resistor allows too much, with these settings or with others."""
        self._held = self._ranges.configured
        """The lowest currents that the chip may have."""
        self._shown = np.zeros(_OUTPUTS, bool)
        """The outputs that the last picture lit, which a rewrite does not forget."""
        self._enables = pack_bits([led - 1 for led in layout.fitted], 5)
        self._controls = (_control_value(self._held),)
        self._option_value = (
            settings["over_temperature_protection"] << 7
            | settings["raise_vds"] << 6
            | internal << 5
            | _SPREAD.code(settings)
        )
        self._thresholds = (
            _OPEN_THRESHOLD.code(settings) << 4 | _SHORT_THRESHOLD.code(settings) << 2
        )
        self._control = self._block("control", _CONTROL, 1)
        self._outputs = self._block("outputs", _ENABLES, _PWM - _ENABLES)
        self._pwm = self._block("pwm", _PWM, _OUTPUTS)
        self._detection = self._block("detection", _DETECTION, 1)
        self._options = self._block("options", _OPTIONS, 1)
        self._watched = Fault.OPEN
        self._is_status_valid = False

    @override
    def _show(self, duty: Floats, gain: float) -> None:
        wanted, pwm = self._split(duty, gain)
        lit = pwm > 0
        newly_lit = lit > (self._pwm.known > 0)
        self._enable()
        if self._can_overload and self._may_hold_anything:
            self._make_safe(wanted, pwm)
        self._options.write([self._option_value])

        # The current goes down before the PWM and up after it, so nothing flashes.
        has_moved = not wanted.equals(self._held)
        self._held = self._held.lowest(wanted)
        self._write_outputs(self._held)
        if self._held.sixteenths < self._ranges.configured.sixteenths:
            self._control.write([_control_value(self._held)])
        self._watch(self._watched)
        if self._ranges.overloads(self._held, lit | self._shown):
            # Halfway through one burst, the outputs of both pictures would be lit.
            self._darken_others(pwm)
        self._pwm.write(pwm)
        self._write_outputs(wanted)
        self._control.write([_control_value(wanted)])
        self._held, self._controls = wanted, (_control_value(wanted),)
        self._shown, self._may_hold_anything = lit, False
        if has_moved or newly_lit.any():
            self._is_status_valid = False

    def _make_safe(self, wanted: Currents, pwm: Ints) -> None:
        """Lower the current of a chip that may be lit with any other settings."""
        self._darken_others(pwm)
        self._held = self._held.lowest(wanted).lowest(self._ranges.safe)
        self._control.write([_control_value(self._held)])

    def _darken_others(self, pwm: Ints) -> None:
        self._pwm.write(np.where(pwm, UNSET, 0))

    def _write_outputs(self, currents: Currents) -> None:
        self._outputs.write(np.concatenate((self._enables, currents.quarter_registers)))

    def _split(self, duty: Floats, gain: float) -> tuple[Currents, Ints]:
        """Share a picture between the currents and each output's PWM."""
        currents, kept = self._ranges.choose(self._highest(duty) * gain)
        shares = self._ranges.shares(currents)
        return currents, self.quantize(duty * kept, gain, shares)

    @override
    def bearable(self, duty: Floats, gain: float) -> float:
        return gain * self._ranges.choose(self._highest(duty) * gain)[1]

    @override
    def as_seen(self, levels: Floats, gain: float, gamma: float) -> Floats:
        return super().as_seen(levels, self.bearable(levels**gamma, gain), gamma)

    @override
    def milliamps(self, duty: Floats, gain: float = 1) -> float:
        currents, pwm = self._split(duty, gain)
        milliamps = self.full_milliamps * self._ranges.shares(currents)
        return float(pwm @ milliamps) / self.steps

    @override
    def test(self, meanwhile: Callable[[], None] = do_nothing) -> list[Reading]:
        # A chip whose registers read as zeros would seem to have no faults.
        if not (self._probes.works(READ_BACK) and self._probes.is_due(_STATUS_PROBE)):
            return []
        readings = []
        # Starting with the fault that is being watched saves one wait.
        for fault in sorted(Fault, key=lambda fault: fault is not self._watched):
            if fault is not self._watched and self._lit():
                self._watch(fault)
                self._await_status()
                meanwhile()
            if lit := self._lit():
                readings.append(self._test_for(fault, lit))
                meanwhile()
        return [reading for reading in readings if reading]

    def _lit(self) -> frozenset[int]:
        return frozenset(x for x in self.layout.fitted if self._pwm.known[x - 1] > 0)

    def _await_status(self) -> None:
        # Not counted from the write, which a network may have held up.
        if not self._is_status_valid:
            self.link.pause(_DETECTION_SECONDS)
            self._is_status_valid = True

    def _test_for(self, fault: Fault, lit: frozenset[int]) -> Reading | None:
        self._watch(fault)
        self._await_status()
        status = self._probes.ask(
            _STATUS_PROBE,
            lambda: self._read(_STATUS, 5),
            lambda answer: answer[-1] <= _LAST_FOUR_OUTPUTS,
            self.connect,
        )
        if status is None:
            return None
        return Reading(fault, lit, frozenset(x for x in lit if is_set(status, x - 1)))

    def _watch(self, fault: Fault) -> None:
        value = self._thresholds | _DETECT[fault]
        if self._detection.known[0] != value:
            self._detection.write([value])
            self._watched = fault
            self._is_status_valid = False


def _control_value(currents: Currents) -> int:
    return (currents.sixteenths - 1) << 1 | _DISPLAY_ON


def _check(link: ProbingLink) -> None:
    # Longer than the chip's longest possible run of equal registers.
    answer = set(link.listen(56))
    if len(answer) == 1 and answer != {0}:
        raise WrongDeviceError("looks_like_expander", device=link)
    # An expander that reads 0 takes this pointer as its outputs, which stay 0.
    if not _CHIP_ID.is_in(link.read(0x00, 2)):
        raise WrongDeviceError("wrong_chip", device=link)


CHIP = Chip(
    key="et6038",
    name="ET6038",
    maker=MAKER,
    addresses=range(0x38, 0x3C),
    geometry=Geometry(
        rows=3,
        columns=12,
        name_pins=lambda row, column: f"OUT{12 * row + column + 1}",
        groups=tuple((led, led + 1, led + 2) for led in range(1, _OUTPUTS, 3)),
    ),
    settings=(
        Number("current", 10.7, 0.1, _MOST_MILLIAMPS, "mA"),
        _RESISTOR,
        Number("resistor_kohm", 6, 1, 200, "kΩ"),
        *_REDUCED,
        OSCILLATOR,
        _SPREAD,
        Switch("raise_vds", default=False),
        Switch("over_temperature_protection", default=True),
        _OPEN_THRESHOLD,
        _SHORT_THRESHOLD,
    ),
    driver=ET6038,
    check=_check,
    tests_leds=True,
    has_warning=True,
)
