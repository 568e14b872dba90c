"""A preset, played as an action asks."""

import math
from typing import override

from ..color import AnyColor
from ..frozen import frozen
from ..paints.paint import Look, Paint
from ..paints.palettes import Rgb
from ..stored import Json, load_color, number
from .base import Effect, Habits, Presets, Sequel, Tuning
from .wrapper import Wrapper


@frozen()
class Tuned(Wrapper):
    """A preset with a speed, colours, a direction or an end of its own."""

    base: Effect
    speed: float = 1
    colors: tuple[Rgb, ...] = ()
    reverse: bool = False
    seconds: float = math.inf

    stored_as = "tuned"

    def __post_init__(self) -> None:
        """Take on the preset's name and nature."""
        own = self.base.habits
        habits = Habits(brightness=own.brightness, has_own_start=own.has_own_start)
        self._take_on(name=self.base.name, habits=habits)

    @property
    @override
    def ends(self) -> bool:
        return self.base.ends or math.isfinite(self.seconds)

    @property
    @override
    def period(self) -> float | None:
        return self.base.period and self.base.period / self.speed

    @override
    def goes_on(self, color: AnyColor | None) -> bool:
        return not self.passes and self.base.goes_on(color)

    @property
    def lead_color(self) -> Rgb | None:
        """Return the colour that a light takes on to play it.

        Its colours apply only while the light has this one, so another colour wins.
        """
        if not self.colors or not self.takes_color:
            return None
        return next(filter(any, self.colors), self.colors[0])

    def _tuning(self, look: Look) -> Tuning:
        lead = self.lead_color
        is_recolored = lead and look.palette.fit(lead, look.fixture.width) != look.color
        return Tuning(
            self.speed, () if is_recolored else self.colors, self.reverse, self.seconds
        )

    @override
    def paint(self, look: Look) -> Paint:
        if own := self.base.tuned(self._tuning(look)):
            return own.paint(look)
        paint = self.base.paint(look)
        return paint.retimed(self.speed, self.seconds, reverse=self.reverse)

    @override
    def sequel(self, look: Look) -> Sequel | None:
        if not self.runs_by_clock:
            return None
        return (self.base.tuned(self._tuning(look)) or self.base).sequel(look)

    @override
    def dump(self) -> Json:
        return {
            "name": self.name,
            "speed": self.speed,
            "colors": list(map(list, self.colors)),
            "reverse": self.reverse,
            "seconds": self.seconds if math.isfinite(self.seconds) else None,
        }

    @classmethod
    @override
    def load(cls, stored: Json, presets: Presets) -> Effect | None:
        if (base := presets.get(stored["name"])) is None:
            return None
        colors = (load_color({"color": [*x, 0]})[:3] for x in stored["colors"])
        seconds = math.inf if stored["seconds"] is None else number(stored["seconds"])
        speed = number(stored["speed"], 0.01)
        return cls(base, speed, tuple(colors), bool(stored["reverse"]), seconds)
