"""The interrupt status register, which reading clears."""

from collections.abc import Callable

from ...buses.base import I2CLink
from ...interrupts import Flag, Interrupt, InterruptLog
from ..probes import Probes
from .pages import INTERRUPT_STATUS

_FINISHED = (0x04, 0x08, 0x10)
_ANY_FINISHED = sum(_FINISHED)
_FLAGS = {Flag.OPEN: 0x01, Flag.SHORT: 0x02, Flag.BREATH_FINISHED: _ANY_FINISHED}
_ALL_FLAGS = sum(_FLAGS.values())

_FLAGS_PROBE = "status"
_CLEARING_PROBE = "status_clears"


class StatusRegister:
    """Every read goes through here, so that no interrupt is lost."""

    def __init__(
        self,
        link: I2CLink,
        probes: Probes,
        log: InterruptLog,
        connect: Callable[[], None],
    ) -> None:
        """Take where interrupts go, and what makes sure that the chip is there."""
        self._link, self._probes, self._log = link, probes, log
        self._connect = connect
        self._last = 0
        self._has_stale_flags = False

    @property
    def works(self) -> bool:
        """Return whether the chip has ever given a sensible answer."""
        return self._probes.works(_FLAGS_PROBE)

    def clear_finished(self) -> None:
        """Clear what is left over from the breaths before a restart of the ABMs."""
        self._has_stale_flags = bool(self._read() & _ANY_FINISHED)
        self._probe_clearing()

    def read_finished(self) -> list[int]:
        """Return the ABMs that have finished, counted from 0."""
        self._probe_clearing()
        value = self._read()
        # A flag that is left over would end an effect early.
        if self._has_stale_flags:
            return []
        return [slot for slot, bit in enumerate(_FINISHED) if value & bit]

    def _probe_clearing(self) -> None:
        """Find out whether reading has cleared the finished flags."""
        if self._has_stale_flags:
            answer = self._probes.ask(
                _CLEARING_PROBE,
                self._fetch,
                lambda x: x[0] < min(_FINISHED),
                self._connect,
            )
            self._has_stale_flags = answer is None

    def _read(self) -> int:
        answer = self._probes.ask(
            _FLAGS_PROBE, self._fetch, lambda x: x[0] <= _ALL_FLAGS, self._connect
        )
        self._log.is_listening = self.works
        return answer[0] if answer else 0

    def _fetch(self) -> bytes:
        answer = self._link.read(INTERRUPT_STATUS, 1)
        if (value := answer[0]) <= _ALL_FLAGS:
            # On a chip whose flags stay set, the same one is no new interrupt.
            if value & ~self._last:
                flags = frozenset(x for x, bits in _FLAGS.items() if value & bits)
                self._log.add(Interrupt(flags, value))
            self._last = value
        return answer
