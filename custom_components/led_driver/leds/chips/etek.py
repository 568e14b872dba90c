"""What the ET6038 and the ET6141 share: register 0x00, and readable controls."""

from contextlib import suppress
from functools import partial
from typing import NamedTuple, override

from ..buses.base import I2CLink
from ..errors import ChipResetError, DeviceError
from ..layout import Layout
from ..settings import Choice, Settings, numbered
from .base import AUTO_INCREMENT, I2CDriver

MAKER = "Etek"
OSCILLATOR = Choice("oscillator", "1_mhz", numbered("1_mhz", "2_mhz", "4_mhz", "8_mhz"))

_POWER = 0x00
_CONTROLS = 0x01
_RESET = 0xD8
_ENABLE = 0x01
_RESET_SECONDS = 0.005
# The datasheets give no time, so it is a generous one.
_ENABLE_SECONDS = 0.01

_ENABLE_BIT = "enable_bit"
READ_BACK = "read_back"
_ID = "chip_id"


class ChipId(NamedTuple):
    """The top bits of a register, which name the chip."""

    register: int
    shift: int
    value: int

    def is_in(self, answer: bytes) -> bool:
        """Return whether the last register that was read has it."""
        return answer[-1] >> self.shift == self.value


class EtekDriver(I2CDriver):
    """A chip that ignores all else until register 0x00 enables it."""

    rewrite_seconds = 120.0

    _id: ChipId
    _controls: tuple[int, ...]
    """What the registers after 0x00 are set to."""
    _control_masks: tuple[int, ...]
    """Their bits that read back as written."""

    def __init__(self, link: I2CLink, layout: Layout, settings: Settings) -> None:
        """Work out register 0x00."""
        super().__init__(link, layout)
        self._power_value = OSCILLATOR.code(settings) << 1 | _ENABLE
        self._is_known_on = False
        self._may_hold_anything = True
        """Whether it may still be lit by an earlier run, or by writes cut short."""
        self._power = self._block("power", _POWER, 1)

    @override
    def connect(self) -> None:
        self.link.point(_POWER)

    @override
    def start(self) -> None:
        self.is_standing_by = self._is_known_on = was_off = False
        self._may_hold_anything = True
        with suppress(DeviceError):
            was_off = not self.link.get(_POWER) & _ENABLE
        self._enable()
        # A reset would make a lit chip blink, so the bit has to prove itself first.
        if self._is_enabled() and was_off:
            self.link.set(_POWER, _RESET)
            self.link.pause(_RESET_SECONDS)
            self._enable_again()
            self._may_hold_anything = False

    def _enable(self) -> None:
        if self._power.known[0] != self._power_value:
            self._power.write([self._power_value])
            if not self._is_known_on:
                self.link.pause(_ENABLE_SECONDS)
            self._is_known_on = self._probes.works(_ENABLE_BIT)

    def _enable_again(self) -> None:
        # It may have lost its power, so the next picture is written whole.
        self.forget()
        self._is_known_on = False
        self._enable()

    @override
    def _enter_standby(self) -> None:
        self._is_known_on = False
        self._power.write([self._power_value & ~_ENABLE])

    def _is_enabled(self) -> bool:
        answer = self._probes.ask(
            _ENABLE_BIT,
            lambda: self.link.read(_POWER, 1),
            lambda answer: answer[0] == self._power_value,
            self._enable_again,
        )
        return answer is not None

    def _are_controls(self, answer: bytes) -> bool:
        pairs = zip(answer, self._controls, self._control_masks, strict=True)
        return not any((found ^ written) & mask for found, written, mask in pairs)

    def _keeps_controls(self) -> bool:
        def write_again() -> None:
            self._enable_again()
            self.link.write(bytes((_CONTROLS, *self._controls)))

        answer = self._probes.ask(
            READ_BACK,
            lambda: self._read(_CONTROLS, len(self._controls)),
            self._are_controls,
            write_again,
        )
        return answer is not None

    def _reads_all_at_once(self) -> bool:
        answer = self._probes.ask(
            AUTO_INCREMENT,
            lambda: self.link.read(_POWER, 1 + len(self._controls)),
            lambda answer: (
                answer[0] == self._power_value and self._are_controls(answer[1:])
            ),
            self.connect,
        )
        return answer is not None

    @override
    def poll(self) -> None:
        works = self._probes.works
        if self.is_standing_by:
            self.connect()
            return
        if works(AUTO_INCREMENT):
            if not self._reads_all_at_once():
                raise ChipResetError(self.link)
        else:
            self._poll_one_by_one()
        if not works(_ID):
            read_id = partial(self.link.read, self._id.register, 1)
            self._probes.ask(_ID, read_id, self._id.is_in, self.connect)

    def _poll_one_by_one(self) -> None:
        checks = {_ENABLE_BIT: self._is_enabled, READ_BACK: self._keeps_controls}
        for name, holds in checks.items():
            has_worked = self._probes.works(name)
            if not holds() and has_worked:
                raise ChipResetError(self.link)
        if all(map(self._probes.works, checks)):
            self._reads_all_at_once()
        else:
            self.connect()
