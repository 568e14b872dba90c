"""Effects made of others: one played as an action asks, one seen through another."""

from dataclasses import dataclass, replace
import math
from typing import ClassVar, override

import numpy as np

from ..arrays import Floats, Ints
from ..color import FULL, UNBALANCED
from .base import Effect, Indexed, Look, Paint
from .fields import SUNRISE, Field
from .palettes import Rgb
from .pattern import Pattern


@dataclass(frozen=True)
class Tuned:
    """A preset with a speed, colours, a direction or an end of its own."""

    base: Effect
    speed: float = 1
    colors: tuple[Rgb, ...] = ()
    reverse: bool = False
    seconds: float = math.inf

    @property
    def name(self) -> str:
        """Return the preset's name."""
        return self.base.name

    @property
    def ends(self) -> bool:
        """Return whether it finishes by itself."""
        return self.base.ends or math.isfinite(self.seconds)

    @property
    def takes_color(self) -> bool:
        """Return whether the light's colour shows in it."""
        return self.base.takes_color

    @property
    def lead_color(self) -> Rgb | None:
        """Return the colour that a light takes on to play it.

        Its colours apply only while the light has this one, so another colour wins.
        """
        if not self.colors or not self.takes_color:
            return None
        return next(filter(any, self.colors), self.colors[0])

    def paint(self, look: Look) -> Paint:
        """Work out the levels for one light."""
        base = self.base
        if isinstance(base, Field):
            lead, width = self.lead_color, look.fixture.width
            is_recolored = lead and look.palette.fit(lead, width) != look.color
            colors = () if is_recolored else self.colors
            base = replace(base, colors=colors or base.colors, reverse=self.reverse)
            if seconds := sunrise_seconds(self):
                return replace(base, seconds=seconds).paint(look)
        if isinstance(base, Pattern):
            # It stays a pattern, which a chip may play.
            steps = tuple(
                x._replace(fade=x.fade / self.speed, hold=x.hold / self.speed)
                for x in base.steps
            )
            length = min(base.length / self.speed, self.seconds)
            return replace(base, steps=steps, length=length).paint(look)
        paint = base.paint(look)
        if not isinstance(paint, Indexed):
            return _Limited(paint, 1 if paint.is_stepped else self.speed, self.seconds)
        step = -1 if self.reverse and not isinstance(base, Field) else 1
        return _Retimed(paint, self.speed, step, self.seconds)


def sunrise_seconds(effect: Effect) -> float | None:
    """Return how long a sunrise takes, or None for any other effect."""
    if effect is SUNRISE:
        return SUNRISE.seconds
    if isinstance(effect, Tuned) and effect.base is SUNRISE:
        return (
            effect.seconds
            if effect.seconds < math.inf
            else SUNRISE.seconds / effect.speed
        )
    return None


class _Limited(Paint):
    def __init__(self, paint: Paint, speed: float, length: float) -> None:
        self._paint, self._speed = paint, speed
        self.peak, self.length, self.is_stepped = paint.peak, length, paint.is_stepped

    @override
    def at(self, position: float) -> Floats:
        return self._paint.at(position * self._speed)

    @override
    def holds_until(self, position: float) -> float:
        return self._paint.holds_until(position)


class _Retimed(Indexed):
    def __init__(self, paint: Indexed, speed: float, step: int, length: float) -> None:
        self._paint, self._speed, self._step = paint, speed, step
        self.table, self.peak, self.length = paint.table, paint.peak, length

    @override
    def indexes(self, position: float) -> Ints:
        return self._paint.indexes(position * self._speed)[:: self._step]


@dataclass(frozen=True)
class Masked:
    """An effect that shows only where a bar or a text is lit."""

    mask: Effect
    effect: Effect

    takes_color: ClassVar = True

    @property
    def name(self) -> str:
        """Return the mask's name."""
        return self.mask.name

    @property
    def ends(self) -> bool:
        """Return whether it finishes by itself."""
        return self.mask.ends

    def paint(self, look: Look) -> Paint:
        """Work out the levels for one light."""
        white = Look(look.fixture, UNBALANCED, (FULL,) * 4, FULL)
        return _Product(
            self.mask.paint(white), self.effect.paint(look), look.fixture.roles
        )


class _Product(Paint):
    def __init__(self, mask: Paint, paint: Paint, roles: Ints) -> None:
        self._mask, self._paint = mask, paint
        self._picks = roles if len(paint.peak) < len(roles) else np.arange(len(roles))
        self.length = mask.length
        self.peak = mask.peak * paint.peak[self._picks]

    @override
    def at(self, position: float) -> Floats:
        return self._mask.at(position) * self._paint.at(position)[self._picks]
