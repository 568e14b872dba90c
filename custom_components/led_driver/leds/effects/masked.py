"""One effect seen through another."""

from dataclasses import dataclass
from functools import reduce
from typing import override

import numpy as np

from ..arrays import Floats, Ints
from ..color import FULL, UNBALANCED
from ..layout import Fixture
from .base import Effect
from .line_paint import LinePaint
from .paint import Look, Paint
from .patch import SHADES
from .stored import Json
from .text import Text

THROUGH = "through"


@dataclass(frozen=True)
class Masked(Effect):
    """An effect that shows only where a bar or a text is lit."""

    mask: Effect
    effect: Effect

    def __post_init__(self) -> None:
        """Take on the mask's name."""
        self._inherit(self.mask, ["name"])

    @property
    @override
    def ends(self) -> bool:
        return self.mask.ends

    @override
    def paint(self, look: Look) -> Paint:
        if isinstance(self.mask, Text) and self.mask.patches:
            return _Tinted(self.mask.paint(look), self.effect.paint(look), look)
        white = Look(look.fixture, UNBALANCED, (FULL,) * 4, FULL)
        return _Product(
            self.mask.paint(white), self.effect.paint(look), look.fixture.roles
        )

    @override
    def unfolds(self, fixture: Fixture) -> bool:
        return self.mask.unfolds(fixture)

    @override
    def fits(self, fixture: Fixture) -> bool:
        return self.mask.fits(fixture)

    @override
    def dump(self) -> Json:
        return {
            "kind": self.mask.stored_as,
            **self.mask.dump(),
            THROUGH: self.effect.name,
        }


class _Product(Paint):
    def __init__(self, mask: Paint, paint: Paint, roles: Ints) -> None:
        self._mask, self._paint = mask, paint
        self._picks = roles if len(paint.peak) < len(roles) else np.arange(len(roles))
        self.length = mask.length
        self.peak = mask.peak * paint.peak[self._picks]

    @override
    def at(self, position: float) -> Floats:
        return self._mask.at(position) * self._paint.at(position)[self._picks]


class _Tinted(Paint):
    """What has a colour of its own keeps it, and only dims with the effect."""

    def __init__(self, line: LinePaint, paint: Paint, look: Look) -> None:
        self._line, self._paint = line, paint
        self._width = look.fixture.width
        self._steady = max(look.levels()) or 1
        self._own = line.table.copy()
        self._own[:SHADES] = 0
        self._shades = np.zeros((len(line.table), 1))
        self._shades[:SHADES, 0] = np.linspace(0, 1, SHADES)
        self.length = line.length
        through = paint.peak.reshape(-1, self._width)
        self.peak = np.maximum(
            line.highest(self._shades) * through, line.highest(self._own)
        ).ravel()

    @override
    def at(self, position: float) -> Floats:
        indexes = self._line.indexes(position)
        through = self._paint.at(position).reshape(-1, self._width)
        strength = np.minimum(reduce(np.maximum, through.T) / self._steady, 1)
        levels: Floats = self._shades.take(indexes, axis=0) * through
        levels += self._own.take(indexes, axis=0) * strength[:, None]
        return levels.ravel()
