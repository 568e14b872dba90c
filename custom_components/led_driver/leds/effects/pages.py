"""The effect that shows a display's pages, and the change from one to the next."""

import math
from typing import NamedTuple, override

import numpy as np

from .. import clock
from ..arrays import Floats, Ints
from ..color import WHITE
from ..frozen import frozen
from ..paints.paint import Indexed, Look, Paint
from .base import Habits
from .content import Content
from .page import Page, paint_page

TURN_SECONDS = 0.4
# The estimate of the current follows only a page that is so much fuller than any yet.
_FULLER = 1.25


class Turn(NamedTuple):
    """The time of one page on a display."""

    page: Page | None = None
    started: float = 0
    """When it has come in, and starts to scroll."""
    before: Turn | None = None
    """While it comes in, the one that goes out."""


class Reel:
    """What a display's pages have come to. The event loop winds it on."""

    def __init__(self, look: Look) -> None:
        """Start dark. The look is the one in which pages are compared."""
        self.turn = Turn()
        self.fullest: Page | None = None
        self.has_pages = False
        self._look = look
        self._most = 0.0

    def show(self, turn: Turn) -> None:
        """Take the next turn, or a new page for this one. Then repaint the light."""
        self.turn = turn
        light = float(_typical(turn.page, self._look).sum())
        if turn.page is None or light > _FULLER * self._most:
            self.fullest, self._most = turn.page, light


@frozen()
class Pages(Content):
    """Whichever page its reel has come to. Pages keep their own time."""

    reel: Reel

    name = stored_as = "pages"
    # Or the colour that a text has left behind would hide the pages' own.
    habits = Habits(color=WHITE)

    @override
    def paint(self, look: Look) -> Paint:
        turn = self.reel.turn
        paint: Paint = _Shown(turn, look)
        if turn.before:
            change = _Fade if look.shape.is_digits else _Slide
            old = paint_page(turn.before.page, look)
            position = turn.started - TURN_SECONDS - turn.before.started
            new = paint_page(turn.page, look).at(0)
            paint = change(old.at(max(position, 0)), new, turn.started, look)
        # Or the sensor would write a row for every page.
        paint.usual = _typical(self.reel.fullest, look)
        return paint


def _typical(page: Page | None, look: Look) -> Floats:
    return paint_page(page, look).at(page.pass_seconds / 2 if page else 0)


class _Shown(Paint):
    is_stepped = True

    def __init__(self, turn: Turn, look: Look) -> None:
        self._paint, self._started = paint_page(turn.page, look), turn.started
        self.peak = self._paint.peak

    def _age(self) -> float:
        return max(clock.now() - self._started, 0)

    @override
    def at(self, position: float) -> Floats:
        return self._paint.at(self._age())

    @override
    def holds_until(self, position: float) -> float:
        if not self._paint.moves:
            return math.inf
        return position + self._paint.holds_until(age := self._age()) - age


class _Change(Paint):
    is_stepped = True

    def __init__(self, old: Floats, new: Floats, ends: float, look: Look) -> None:
        self._old, self._new, self._ends = old, new, ends
        self.peak = np.maximum(old, new)

    def _done(self) -> float:
        return min(max(1 - (self._ends - clock.now()) / TURN_SECONDS, 0), 1)

    @override
    def holds_until(self, position: float) -> float:
        return position if self._done() < 1 else math.inf


class _Fade(_Change):
    """Through darkness, since two numbers at once would read as a third."""

    @override
    def at(self, position: float) -> Floats:
        share = 2 * self._done() - 1
        return self._new * share if share > 0 else self._old * -share


class _Slide(_Change, Indexed):
    """Upwards. Its table is both pages, one above the other."""

    def __init__(self, old: Floats, new: Floats, ends: float, look: Look) -> None:
        super().__init__(old, new, ends, look)
        shape, width = look.shape, look.fixture.width
        self._places, self._columns, self._rows = (
            shape.places,
            shape.width,
            shape.height + 1,
        )
        table = np.zeros((2, self._rows * shape.width, width))
        table[:, shape.places] = old.reshape(-1, width), new.reshape(-1, width)
        self._use(table.reshape(-1, width), look.fixture.count)

    @override
    def indexes(self, position: float) -> Ints:
        done = self._done()
        rows = round(done * done * (3 - 2 * done) * self._rows)
        return self._places + rows * self._columns
