"""One page of a display, drawn and ready to be painted."""

from dataclasses import dataclass, replace
from functools import lru_cache
import math
from typing import override

import numpy as np

from ..arrays import Floats, Octets
from ..color import FULL, AnyColor, Color, Temperature
from .base import Effect
from .paint import Look, Paint, Still

# A colour whose weakest channel has this share of its strongest counts as a white.
_WHITISH = 0.8


@dataclass(frozen=True, eq=False)
class Page:
    """It has colours of its own while its light is white, and else the light's."""

    content: Effect
    in_one_color: Effect
    color: AnyColor | None = None
    brightness: int = FULL
    """As a share of the light's."""
    backdrop: Octets | None = None
    """A chart or a line of progress, as large as the display."""
    pass_seconds: float = 0
    """How long it takes to scroll by, or to play once."""


@lru_cache(maxsize=128)
def paint_page(page: Page | None, look: Look) -> Paint:
    """Work out the levels of a page, or of darkness."""
    if page is None:
        return Still(np.zeros(len(look.fixture.channels)))
    is_white = _is_white(look.color)
    content = page.content if is_white else page.in_one_color
    if page.color and is_white:
        look = replace(look, color=look.palette.fit(page.color, look.fixture.width))
    look = replace(look, brightness=math.ceil(look.brightness * page.brightness / FULL))
    paint = content.paint(look)
    if page.backdrop is None:
        return paint
    shares = page.backdrop.take(look.shape.places).astype(float) / FULL
    return _Backed(paint, np.outer(shares, look.levels()).ravel())


def _is_white(color: Color) -> bool:
    *hues, white = color
    return isinstance(color, Temperature) or min(hues) + white >= _WHITISH * (
        max(hues) + white
    )


class _Backed(Paint):
    def __init__(self, paint: Paint, backdrop: Floats) -> None:
        self._paint, self._backdrop = paint, backdrop
        self.moves = paint.moves
        self.peak = np.maximum(paint.peak, backdrop)

    @override
    def at(self, position: float) -> Floats:
        return np.maximum(self._paint.at(position), self._backdrop)

    @override
    def holds_until(self, position: float) -> float:
        return self._paint.holds_until(position)
