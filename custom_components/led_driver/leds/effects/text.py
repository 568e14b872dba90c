"""A text as it was laid out for one display: still, in steps or scrolling."""

from dataclasses import replace
import math
from typing import override

import numpy as np

from ..arrays import Octets
from ..display.art import Art
from ..display.digits import loses_points
from ..display.packing import pack, unpack
from ..display.shape import Shape
from ..display.text import NARROWEST_WINDOW, centred, zoom
from ..frozen import frozen
from ..layout import Fixture
from ..layouts.parts import Parts, Screen
from ..layouts.spacing import icon_space
from ..layouts.table import lay_out
from ..paints.line_paint import LinePaint, Scrolling, Stepping
from ..paints.paint import Look
from ..paints.patch import Patch
from ..stored import PIXELS, Json, number
from .base import Effect, Presets
from .content import STILL_SECONDS, Content

_COLUMNS_PER_SECOND = 14
_DIGITS_PER_SECOND = 3
# On a narrow display it is slower, so that a letter stays in sight for over a second.
_WIDTHS_PER_SECOND = 0.75
_SLOWEST = 7
_PAUSE_SECONDS = 1
_LAID = ("steps", "band", "made_for")


@frozen(eq=False)
class Text(Content):
    """A line that was drawn for one display, perhaps with an icon before it."""

    pixels: Octets
    """How it looks in one colour, with the first frame of its icon."""
    icon_width: int = 0
    speed: float = 1
    cycles: int = 0
    """0 for endless."""
    is_segments: bool = False
    """Whether it was drawn for digits."""
    is_right_to_left: bool = False
    """Whether it starts at the right, where its icon is, and so scrolls that way."""
    patches: tuple[Patch, ...] = ()
    steps: tuple[float, ...] = ()
    """The seconds of each still picture, if it is several side by side."""
    band: tuple[int, int] | None = None
    """The first row that scrolls and the one after the last, unless all do."""
    made_for: tuple[int, int] | None = None
    """The size of its display, if it fits no other."""

    name = stored_as = "text"
    is_made_by_action = True

    @classmethod
    def of(cls, line: Octets | Art, *, is_right_to_left: bool = False) -> Text:
        """Take a line without an icon."""
        return cls(
            _first_frame(line),
            is_right_to_left=is_right_to_left,
            patches=(Patch(0, line),) if isinstance(line, Art) else (),
        )

    @classmethod
    def beside(
        cls,
        icon: Octets | Art,
        line: Octets | Art,
        *,
        is_right_to_left: bool = False,
        text: str = "",
    ) -> Text:
        """Put an icon, a gap and a line together, in the order of reading.

        If the line's text is given, a number keeps its distance from the icon.
        """
        words = _first_frame(line)
        sign = centred(_first_frame(icon), len(words))
        space = max(len(sign) // 24, icon_space(_first_frame(icon), [text]))
        gap = np.zeros((len(sign), 1 + space if words.size else 0), np.uint8)
        order = -1 if is_right_to_left else 1
        pixels = (sign, gap, words)[::order]
        lefts = 0, pixels[0].shape[1] + gap.shape[1]
        parts = zip(lefts, (icon, line)[::order], strict=True)
        return cls(
            np.hstack(pixels),
            sign.shape[1] + gap.shape[1],
            is_right_to_left=is_right_to_left,
            patches=tuple(Patch(left, x) for left, x in parts if isinstance(x, Art)),
        )

    @classmethod
    def laid_out(cls, screen: Screen, parts: Parts) -> Text:
        """Take whichever layout suits the display. This blocks."""
        laid, shape = lay_out(screen, parts), screen.shape
        return cls(
            laid.block.shades,
            laid.fixed,
            is_segments=shape.is_digits,
            is_right_to_left=laid.is_right_to_left,
            patches=laid.block.patches,
            steps=laid.steps,
            band=laid.band,
            made_for=shape.size if laid.steps or laid.band else None,
        )

    def in_one_color(self) -> Text:
        """Return it wholly in the light's colour. Its icon still moves."""
        moving = (x for x in self.patches if x.art.moves)
        patches = tuple(x._replace(art=x.art.in_one_color()) for x in moving)
        return replace(self, patches=patches)

    def padded(self, left: int, right: int) -> Text:
        """Return a line that stands still with dark columns at its sides."""
        before = right if self.is_right_to_left else left
        return replace(
            self,
            pixels=np.pad(self.pixels, ((0, 0), (left, right))),
            icon_width=self.icon_width and self.icon_width + before,
            patches=tuple(x._replace(left=x.left + left) for x in self.patches),
        )

    @property
    @override
    def ends(self) -> bool:
        return self.cycles > 0

    def cycle_seconds(self, shape: Shape) -> float:
        """Return how long it takes to pass by once."""
        if not (motion := self._motion(shape)):
            return STILL_SECONDS
        if isinstance(motion, Stepping):
            return sum(motion.seconds)
        return motion.starts(len(self.pixels.T), shape.width)[-1]

    def moves(self, shape: Shape) -> bool:
        """Return whether it takes time to be read: it scrolls, or has steps."""
        return len(self.pixels.T) > shape.width

    def scrolls(self, shape: Shape) -> bool:
        """Return whether it is too wide to stand still."""
        return self.moves(shape) and not self.steps

    def fixed(self, shape: Shape) -> int:
        """Return the columns that stay put: the icon's, if it leaves room for text."""
        return self.icon_width * (shape.width - self.icon_width >= NARROWEST_WINDOW)

    def rate(self, shape: Shape) -> float:
        """Return the columns that it moves in a second."""
        if shape.is_digits:
            return _DIGITS_PER_SECOND * self.speed
        suited = max(_WIDTHS_PER_SECOND * (shape.width - self.fixed(shape)), _SLOWEST)
        return min(_COLUMNS_PER_SECOND * zoom(shape), suited) * self.speed

    def _motion(self, shape: Shape) -> Scrolling | Stepping | None:
        if self.steps:
            return Stepping(tuple(x / self.speed for x in self.steps))
        if not self.scrolls(shape):
            return None
        # On digits, a number that stood cut off would read as another.
        pause = 0 if shape.is_digits else _PAUSE_SECONDS / self.speed
        if pause and self._starts_dark(shape):
            pause = 1 / self.rate(shape)
        return Scrolling(
            self.rate(shape), self.fixed(shape), self.is_right_to_left, pause, self.band
        )

    def _starts_dark(self, shape: Shape) -> bool:
        """Return whether its first pause would show an empty window."""
        line = self.pixels[:, ::-1] if self.is_right_to_left else self.pixels
        return not line[
            slice(*self.band or (None,)), self.fixed(shape) : shape.width
        ].any()

    @override
    def paint(self, look: Look) -> LinePaint:
        paint = LinePaint(self.pixels, self.patches, self._motion(look.shape), look)
        paint.length = self.cycles * self.cycle_seconds(look.shape) or math.inf
        return paint

    @override
    def unfolds(self, fixture: Fixture) -> bool:
        moves = fixture.shape is not None and self.moves(fixture.shape)
        return moves or any(x.art.moves for x in self.patches)

    @override
    def fits(self, fixture: Fixture) -> bool:
        return (
            (shape := fixture.shape) is not None
            and self.is_segments == shape.is_digits
            and len(self.pixels) <= shape.height
            and self.made_for in (None, shape.size)
            and not (self.is_segments and loses_points(self.pixels, shape))
        )

    @override
    def dump(self) -> Json:
        # All pixels share the one key that the store of large pictures knows.
        packed = pack(self.pixels), *(x.art.packed for x in self.patches)
        patches = {"patches": [x.dump() for x in self.patches]} if self.patches else {}
        laid = {x: list(value) for x in _LAID if (value := getattr(self, x))}
        return {
            **patches,
            **laid,
            "shape": list(self.pixels.shape),
            PIXELS: " ".join(packed),
            "icon_width": self.icon_width,
            "is_segments": self.is_segments,
            "is_right_to_left": self.is_right_to_left,
            "speed": self.speed,
            "cycles": self.cycles,
        }

    @classmethod
    @override
    def load(cls, stored: Json, presets: Presets) -> Effect:
        rows, columns = stored["shape"]
        line, *packed = str(stored[PIXELS]).split(" ")
        pixels = unpack(line, (rows, columns))
        patches = zip(stored.get("patches", ()), packed, strict=True)
        steps = tuple(number(x, 0.001) for x in stored.get("steps", ()))
        band, made_for = (_pair(stored[x]) if x in stored else None for x in _LAID[1:])
        if steps and (made_for is None or made_for[1] * len(steps) != columns):
            raise ValueError(f"{columns} columns are no {len(steps)} steps")
        return cls(
            pixels,
            int(number(stored["icon_width"], 0, columns)),
            number(stored["speed"], 0.01),
            int(number(stored["cycles"])),
            bool(stored["is_segments"]),
            bool(stored.get("is_right_to_left")),
            tuple(Patch.load(x, own, pixels) for x, own in patches),
            steps,
            band,
            made_for,
        )


def _pair(stored: list[int]) -> tuple[int, int]:
    first, second = (int(number(x)) for x in stored)
    return first, second


def _first_frame(drawn: Octets | Art) -> Octets:
    pixels: Octets = drawn.shades[0] if isinstance(drawn, Art) else drawn
    return pixels
