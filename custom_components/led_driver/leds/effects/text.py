"""A line of text, which scrolls if it is too wide."""

from dataclasses import dataclass
import math
from typing import override

import numpy as np

from ..arrays import Ints, Octets
from ..color import FULL
from ..display.packing import pack, unpack
from ..display.shape import Shape
from ..display.text import centred, zoom
from ..layout import Fixture
from .base import Effect, Presets
from .content import STILL_SECONDS, Content
from .paint import Indexed, Look, Paint
from .stored import PIXELS, Json, number

_COLUMNS_PER_SECOND = 14
_DIGITS_PER_SECOND = 3


@dataclass(frozen=True, eq=False)
class Text(Content):
    """A line that was drawn for one display, perhaps with an icon before it."""

    pixels: Octets
    icon_width: int = 0
    speed: float = 1
    cycles: int = 0
    """0 for endless."""
    is_segments: bool = False
    """Whether it was drawn for digits."""
    is_right_to_left: bool = False
    """Whether it starts at the right, where its icon is, and so scrolls that way."""

    name = stored_as = "text"
    is_made_by_action = True

    @classmethod
    def beside(
        cls, icon: Octets, line: Octets, *, is_right_to_left: bool = False
    ) -> Text:
        """Put an icon, a gap and a line together, in the order of reading."""
        gap = np.zeros((len(icon), 1 + len(icon) // 24 if line.size else 0), np.uint8)
        return cls(
            np.hstack((line, gap, icon) if is_right_to_left else (icon, gap, line)),
            icon.shape[1] + gap.shape[1],
            is_right_to_left=is_right_to_left,
        )

    @property
    @override
    def ends(self) -> bool:
        return self.cycles > 0

    def cycle_seconds(self, shape: Shape) -> float:
        """Return how long it takes to pass by once."""
        if not self.scrolls(shape):
            return STILL_SECONDS
        columns: int = self.pixels.shape[1] + shape.width - 2 * self.fixed(shape)
        return columns / self.rate(shape)

    def scrolls(self, shape: Shape) -> bool:
        """Return whether it is too wide to stand still."""
        return len(self.pixels.T) > shape.width

    def fixed(self, shape: Shape) -> int:
        """Return the columns that stay put: the icon's, if it leaves room for text."""
        return self.icon_width if 2 * self.icon_width <= shape.width + 2 else 0

    def rate(self, shape: Shape) -> float:
        """Return the columns that it moves in a second."""
        usual = (
            _DIGITS_PER_SECOND if shape.is_digits else _COLUMNS_PER_SECOND * zoom(shape)
        )
        return usual * self.speed

    @override
    def paint(self, look: Look) -> Paint:
        return _TextPaint(self, look)

    @override
    def unfolds(self, fixture: Fixture) -> bool:
        return fixture.shape is not None and self.scrolls(fixture.shape)

    @override
    def fits(self, fixture: Fixture) -> bool:
        return (
            (shape := fixture.shape) is not None
            and self.is_segments == shape.is_digits
            and len(self.pixels) <= shape.height
        )

    @override
    def dump(self) -> Json:
        return {
            "shape": list(self.pixels.shape),
            PIXELS: pack(self.pixels),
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
        return cls(
            unpack(stored[PIXELS], (rows, columns)),
            int(number(stored["icon_width"], 0, columns)),
            number(stored["speed"], 0.01),
            int(number(stored["cycles"])),
            bool(stored["is_segments"]),
            bool(stored.get("is_right_to_left")),
        )


class _TextPaint(Indexed):
    is_stepped = True

    def __init__(self, text: Text, look: Look) -> None:
        shape = look.shape
        pixels = centred(text.pixels, shape.height)
        rows, columns = np.divmod(shape.places, shape.width)
        self.length = text.cycles * text.cycle_seconds(shape) or math.inf
        self.moves = text.scrolls(shape)
        self._rate, self._steps = text.rate(shape), 1
        self._still = np.empty(0, np.intp)
        if self.moves:
            if text.is_right_to_left:
                # Mirrored twice, it looks the same and moves the other way.
                pixels, columns = pixels[:, ::-1], shape.width - 1 - columns
            # It comes in at the right, and is gone before it comes again.
            fixed = text.fixed(shape)
            blank = np.zeros((shape.height, shape.width - fixed), np.uint8)
            self._steps = pixels.shape[1] - fixed + blank.shape[1]
            pixels = np.hstack(
                (
                    pixels[:, :fixed],
                    blank[:, 1:],
                    pixels[:, fixed:],
                    blank,
                    blank[:, :1],
                )
            )
            self._still = np.flatnonzero(columns < fixed)
        else:
            pixels = centred(pixels.T, shape.width).T
        self._pixels = pixels.ravel()
        self._starts = rows * pixels.shape[1] + columns
        self._icon = self._pixels.take(self._starts[self._still])
        self._use(np.linspace(0, 1, FULL + 1)[:, None] * look.levels(), len(rows))
        if not self.moves:
            self.peak = self.at(0)

    @override
    def indexes(self, position: float) -> Ints:
        step = int(position * self._rate) % self._steps
        shades: Octets = self._pixels[step:].take(self._starts)
        shades[self._still] = self._icon
        return shades.astype(np.intp)

    @override
    def holds_until(self, position: float) -> float:
        return (int(position * self._rate) + 1) / self._rate if self.moves else math.inf
