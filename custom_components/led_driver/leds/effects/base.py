"""What an effect says about itself. Whatever plays one asks, and knows no kinds."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from typing import ClassVar, NamedTuple

from ..color import AnyColor, Color
from ..layout import Fixture
from .paint import Look, Paint
from .palettes import Rgb
from .stored import Json

type Presets = Mapping[str, Effect]


class Sequel(NamedTuple):
    """What follows an effect. What is None stays as the light has it."""

    after: float
    """The seconds from the effect's start."""
    on: bool = True
    color: AnyColor | None = None
    brightness: int | None = None
    effect: Effect | None = None


class Tuning(NamedTuple):
    """How an action asks for a preset to be played."""

    speed: float
    colors: tuple[Rgb, ...]
    reverse: bool
    seconds: float


class Effect(ABC):
    """Something that a light shows in its own colour and brightness. It never changes.

    The defaults describe a preset that stays until something else is asked for.
    """

    name: str
    """What the light reports."""
    stored_as: ClassVar[str] = "preset"
    """The name of its kind: its key in `KINDS`."""
    is_made_by_action: ClassVar[bool] = False
    """Whether a light keeps its last one, for a scene that asks by the kind's name."""
    runs_by_clock = False
    """Whether its time goes on while it is not shown, and it ends in its `sequel`."""
    needs_display = False
    """Whether only a display shows it. Steady light in its place would be a glare."""
    is_picture = False
    """Whether it comes back when the light is turned on again."""
    leaves_color = False
    """Whether the light keeps the effect's colour if a command cuts it short."""
    usual_brightness: int | None = None
    """What it starts with, in place of the light's last."""
    usual_color: Color | None = None
    """The same, when it is asked for by name."""

    @abstractmethod
    def paint(self, look: Look) -> Paint:
        """Work out the levels for one light."""

    def paint_tuned(self, look: Look, tuning: Tuning) -> Paint:
        """Work out the levels as an action has asked for them."""
        speed, _, reverse, seconds = tuning
        return self.paint(look).retimed(speed, seconds, reverse=reverse)

    def tinted(self, paint: Paint, look: Look) -> Paint | None:
        """Return a paint seen through it, if it has colours that have to stay."""
        return None

    @property
    def ends(self) -> bool:
        """Return whether it finishes by itself."""
        return False

    @property
    def takes_color(self) -> bool:
        """Return whether the light's colour shows in it."""
        return True

    @property
    def passes(self) -> bool:
        """Return whether it ends and is gone, so that the light is given back."""
        return self.ends and not self.runs_by_clock

    @property
    def is_still(self) -> bool:
        """Return whether it is known not to move, on any light."""
        return False

    @property
    def period(self) -> float | None:
        """Return the seconds of one cycle, if it has any that can be counted."""
        return None

    @property
    def unnamed(self) -> Effect:
        """Return it as it was before it was saved under a name."""
        return self

    def sequel(self, look: Look) -> Sequel | None:
        """Return what follows it, unless that is up to whoever plays it."""
        return None

    def tuned_sequel(self, look: Look, tuning: Tuning) -> Sequel | None:
        """Return what follows it when an action has tuned it."""
        return None

    def at(self, position: float) -> Effect:
        """Return what there is to keep of it so many seconds in."""
        return self

    def gliding(self, before: Effect | None, position: float, seconds: float) -> Effect:
        """Return it so that it moves on from where another one is, if it can."""
        return self

    def goes_on(self, color: AnyColor | None) -> bool:
        """Return whether it outlasts a plain `turn_on`, with a new colour or none."""
        return not self.passes and (self.takes_color or not color)

    def may_fade(self, *, is_new: bool) -> bool:
        """Return whether a transition applies, to its start or to a change."""
        return not (is_new and self.passes)

    def appearance(
        self, color: Color, brightness: int, width: int
    ) -> tuple[Color, int]:
        """Return the colour and the brightness that it really shows."""
        return color, brightness

    def is_blank(self, look: Look) -> bool:
        """Return whether it has nothing left that is worth coming back for."""
        return False

    def is_remembered(self, known: Effect | None) -> bool:
        """Return whether a light keeps it, in place of the last one of its name."""
        # A picture that only passes by leaves the one that stands.
        passes_by = self.is_picture and self.ends and known and not known.ends
        return self.is_made_by_action and self.name == self.stored_as and not passes_by

    def unfolds(self, fixture: Fixture) -> bool:
        """Return whether it is read to its end, and so reads on if asked for again."""
        return False

    def fits(self, fixture: Fixture) -> bool:
        """Return whether it suits a light whose shape may have changed since."""
        return True

    def dump(self) -> Json:
        """Return what `load` needs."""
        return {"name": self.name}

    @classmethod
    def load(cls, stored: Json, presets: Presets) -> Effect | None:
        """Return a stored effect, unless it needs a preset that the light has lost."""
        return presets.get(stored["name"])

    def _inherit(self, other: Effect, traits: Iterable[str]) -> None:
        """Declare what another effect does, for one that is made of it."""
        for trait in traits:
            object.__setattr__(self, trait, getattr(other, trait))
