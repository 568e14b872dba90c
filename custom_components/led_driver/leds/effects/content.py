"""What a display shows: text, images and the time."""

from bisect import bisect_right
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import datetime
from itertools import accumulate
import math
from typing import ClassVar, override

import numpy as np

from ..arrays import Floats, Ints, Octets
from ..color import FULL
from ..display.packing import pack
from ..display.shape import Shape
from ..display.text import centred, render_time, zoom
from .base import Indexed, Look, Paint

STILL_SECONDS = 4
"""How long one cycle of something that does not move lasts."""
_COLUMNS_PER_SECOND = 14
_DIGITS_PER_SECOND = 3


def _shape(look: Look) -> Shape:
    assert look.fixture.shape is not None
    return look.fixture.shape


@dataclass(frozen=True, eq=False)
class Text:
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

    name: ClassVar = "text"
    takes_color: ClassVar = True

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
    def ends(self) -> bool:
        """Return whether it finishes by itself."""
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

    def paint(self, look: Look) -> Paint:
        """Work out the levels for one light."""
        return _TextPaint(self, look)


class _TextPaint(Indexed):
    is_stepped = True

    def __init__(self, text: Text, look: Look) -> None:
        shape = _shape(look)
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


@dataclass(frozen=True, eq=False)
class Frames:
    """An image or an animation, already at the size of one display."""

    frames: Octets
    seconds: tuple[float, ...]
    packed: str = field(repr=False)
    """The frames as they are stored, since packing them takes a while."""
    cycles: int = 0
    takes_color: bool = False
    """Whether it is grey, and says only how much of the light's colour to show."""

    name: ClassVar = "image"

    @classmethod
    def of(
        cls,
        frames: Octets,
        seconds: list[float],
        cycles: int,
        *,
        takes_color: bool = False,
    ) -> Frames:
        """Take decoded frames. This blocks."""
        durations = seconds if len(seconds) > 1 else [STILL_SECONDS]
        return cls(frames, tuple(durations), pack(frames), cycles, takes_color)

    @property
    def ends(self) -> bool:
        """Return whether it finishes by itself."""
        return self.cycles > 0

    def paint(self, look: Look) -> Paint:
        """Work out the levels for one light."""
        return _FramesPaint(self, look)


class _FramesPaint(Paint):
    is_stepped = True

    def __init__(self, image: Frames, look: Look) -> None:
        self._look = look
        self._color = np.array(look.levels()) if image.takes_color else None
        self._frames = image.frames.reshape(len(image.frames), -1, 3)
        self._ends = list(accumulate(image.seconds))
        self.length = image.cycles * self._ends[-1] or math.inf
        self.moves = len(self._frames) > 1
        self.peak = self._levels(self._frames.max(axis=0))

    def _levels(self, frame: Octets) -> Floats:
        look = self._look
        colors = frame.take(_shape(look).places, axis=0) / FULL
        if self._color is not None:
            return np.outer(colors[:, 0], self._color).ravel()
        return look.palette.levels_of(
            colors, look.brightness, look.fixture.width
        ).ravel()

    def _index(self, position: float) -> int:
        return bisect_right(
            self._ends, min(position, self.length - 1e-6) % self._ends[-1]
        )

    @override
    def at(self, position: float) -> Floats:
        return self._levels(self._frames[self._index(position)])

    @override
    def holds_until(self, position: float) -> float:
        return position - position % self._ends[-1] + self._ends[self._index(position)]


@dataclass(frozen=True)
class Clock:
    """The hour and the minute."""

    local_time: Callable[[], datetime]

    name: ClassVar = "clock"
    ends: ClassVar = False
    takes_color: ClassVar = True

    def paint(self, look: Look) -> Paint:
        """Work out the levels for one light."""
        return _ClockPaint(self.local_time, look)


class _ClockPaint(Paint):
    is_stepped = True

    def __init__(self, local_time: Callable[[], datetime], look: Look) -> None:
        self._local_time = local_time
        self._look = look
        self._shown: tuple[tuple[int, int], Paint] | None = None
        self.peak = look.fill()

    def _face(self, time: datetime) -> Paint:
        minute = time.hour, time.minute
        if (shown := self._shown) is None or shown[0] != minute:
            face = Text(render_time(_shape(self._look), *minute)).paint(self._look)
            shown = self._shown = minute, face
        return shown[1]

    @override
    def at(self, position: float) -> Floats:
        return self._face(self._local_time()).at(position)

    @override
    def holds_until(self, position: float) -> float:
        time = self._local_time()
        left = 60 - time.second - time.microsecond / 1e6
        return min(position + left, self._face(time).holds_until(position))
