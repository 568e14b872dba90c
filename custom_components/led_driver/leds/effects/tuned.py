"""A preset, played as an action asks."""

from dataclasses import dataclass
import math
from typing import override

from ..color import AnyColor
from .base import Effect, Presets, Sequel, Tuning
from .paint import Look, Paint
from .palettes import Rgb
from .stored import Json, load_color, number

_INHERITED = (
    "name",
    "runs_by_clock",
    "needs_display",
    "is_picture",
    "usual_brightness",
)


@dataclass(frozen=True)
class Tuned(Effect):
    """A preset with a speed, colours, a direction or an end of its own."""

    base: Effect
    speed: float = 1
    colors: tuple[Rgb, ...] = ()
    reverse: bool = False
    seconds: float = math.inf

    stored_as = "tuned"

    def __post_init__(self) -> None:
        """Take on the preset's name and nature."""
        self._inherit(self.base, _INHERITED)

    @property
    @override
    def ends(self) -> bool:
        return self.base.ends or math.isfinite(self.seconds)

    @property
    @override
    def takes_color(self) -> bool:
        return self.base.takes_color

    @property
    @override
    def unnamed(self) -> Effect:
        # Only presets are stored with a tuning.
        return self if self.base.unnamed is self.base else self.base.unnamed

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
        return self.base.paint_tuned(look, self._tuning(look))

    @override
    def sequel(self, look: Look) -> Sequel | None:
        return self.base.tuned_sequel(look, self._tuning(look))

    @override
    def is_remembered(self, known: Effect | None) -> bool:
        return not self.ends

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
