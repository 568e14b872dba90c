"""What the IS31FL3731 and the IS31FL3741 share: pages, and a readable switch."""

from abc import abstractmethod
from functools import partial
from typing import override

from ..arrays import Floats, Octets
from ..errors import ChipResetError
from ..output.lookup import Lookup
from ..output.table import Table
from .base import I2CDriver, Outlook
from .registers import Registers

_PAGE = 0xFD
READ_BACK = "read_back"


class PagedDriver(I2CDriver):
    """A chip whose register 0xFD chooses what the other addresses mean."""

    _page: int | None = None
    _scrolling: tuple[Lookup, Table] | None = None
    _is_set_up = False
    """Whether all but the PWM is as this scene needs it."""

    @override
    def prepare(self, outlook: Outlook, gamma: float) -> None:
        super().prepare(outlook, gamma)
        self._scrolling, self._is_set_up = None, False
        # Smooth effects need the bus's time more than they need the processor's.
        if (lookup := outlook.lookup()) and lookup.paint.is_stepped:
            self._scrolling = lookup, Table(lookup.table**gamma, self.full_milliamps[0])

    @override
    def show(self, duty: Floats, gain: float = 1) -> None:
        super().show(duty, gain)
        self._is_set_up = True

    @override
    def show_prepared(self, now: float, budget: float) -> bool:
        if not (self._scrolling and self._is_set_up):
            return False
        lookup, table = self._scrolling
        if (frame := table.frame(lookup.indexes(now), budget)) is None:
            return False
        self._show_values(frame)
        return True

    @abstractmethod
    def _show_values(self, frame: Octets) -> None:
        """Write each channel's PWM, and nothing else."""

    def _paged(self, page: int, name: str, first: int, size: int) -> Registers:
        return self._block(name, first, size, select=partial(self._select, page))

    def _select(self, page: int) -> None:
        if page != self._page:
            self._unlock()
            self.link.set(_PAGE, page)
            self._page = page

    def _unlock(self) -> None:
        """Allow one change of page, on a chip that asks for that."""

    @override
    def connect(self) -> None:
        self.link.point(_PAGE)

    @override
    def start(self) -> None:
        self.is_standing_by = False
        self.connect()

    @override
    def forget(self) -> None:
        super().forget()
        self._page, self._is_set_up = None, False

    def _require_kept(self, page: int, register: int, value: int) -> None:
        """Raise if the register that keeps the chip running has lost its value."""
        if self.is_standing_by or not self._probes.is_due(READ_BACK):
            self.connect()
            return
        resting, has_worked = self._page, self._probes.works(READ_BACK)
        self._select(page)
        read = partial(self.link.read, register, 1)
        if self._probes.ask(READ_BACK, read, lambda x: x[0] == value, self.connect):
            self._select(page if resting is None else resting)
        elif has_worked:
            raise ChipResetError(self.link)
        else:
            # Either it cannot be read, or it has lost its power already.
            self.forget()
