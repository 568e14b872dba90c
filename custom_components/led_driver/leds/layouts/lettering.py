"""The ways to write a text on a matrix, from the largest down."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache
import re
from typing import NamedTuple

from ..display.direction import as_seen
from ..display.fonts import LARGE, SMALL, BuiltInFont, Font
from ..display.line import Span, lettering, render_line
from ..display.shape import Shape
from ..errors import InputError
from ..lazy import regex
from .blocks import Block, compose, piled, side_by_side
from .parts import Parts, is_figures
from .words import TIME, characters, words

_LARGEST_SCALE = 3
_WITH_UNIT = regex(r"(.*\d) ?([^\d.:/]+)")
_WITH_ONES = re.compile(r"-?[\d.]*1[\d.]*°?")
_NARROW_ONE = "# # # # #"
# Two rows of these fit nine.
_LOW_DIGITS = (
    "### #.# #.# ###",
    ".#. ##. .#. .#.",
    "##. ..# .#. ###",
    "### .## ..# ###",
    "#.# #.# ### ..#",
    "### ##. ..# ##.",
    "#.. ### #.# ###",
    "### ..# .#. .#.",
    ".## ### #.# ###",
    "### #.# ### ..#",
)


class Face(NamedTuple):
    """A font at one size."""

    font: Font
    rows: int
    """The height of its capitals."""
    scale: int = 1

    @classmethod
    def of(cls, font: BuiltInFont, scale: int = 1) -> Face:
        """Return a built-in font with each dot as so many pixels each way."""
        return cls(font, font.height * scale, scale)


class Writing(NamedTuple):
    """A text as it could be placed."""

    block: Block
    rows: int
    """The height of its capitals, which an icon has to suit."""


class Pen:
    """Writes the value of some parts on one display. It draws nothing twice."""

    def __init__(self, shape: Shape, parts: Parts) -> None:
        """Draw nothing yet."""
        self._shape, self._parts = shape, parts
        self._draw: Callable[..., Block] = cache(self._draw_line)

    def faces(self, largest: int = _LARGEST_SCALE) -> list[Face]:
        """Return those that are low enough, the tallest first."""
        height, font = self._shape.height, self._parts.font
        if font and not isinstance(font, BuiltInFont):
            heights = min(height, 24), min(height - 2, 12)
            return [Face(font, rows) for rows in dict.fromkeys(heights) if rows >= 5]
        most = max(min(largest, height // 8, self._shape.width // 16), 1)
        faces = [
            Face.of(each, scale)
            for scale in range(most, 0, -1)
            for each in ([font] if isinstance(font, BuiltInFont) else [LARGE, SMALL])
            # Enlarged further, the small one is only coarse.
            if font or each is LARGE or scale <= 2
        ]
        return [x for x in faces if x.rows <= height]

    def ways(self, text: str) -> Iterator[Writing]:
        """Yield the ways to write a text that fit the display."""
        height, width = self._shape.size
        if len(text) > height * width // 10:
            return
        ways = self._figures(text) if is_figures(text) else self._prose(text)
        if self._parts.is_clock:
            ways = iter(sorted(self._clock(text, ways), key=lambda x: -x.rows))
        yield from (
            x for x in ways if x.block.rows <= height and x.block.columns <= width
        )

    def write(self, text: str, face: Face) -> Block:
        """Return one line, or raise InputError if a font file needs more rows."""
        is_built_in = isinstance(face.font, BuiltInFont)
        rows = min(self._shape.height // face.scale, 10) if is_built_in else face.rows
        line = self._draw(text, face.font, rows)
        return line if face.scale == 1 else line.enlarged(face.scale, face.scale)

    def pieces(self, text: str) -> list[Block]:
        """Return a text in as few pieces as there can be, if each of them fits.

        No number is cut, but a clock may give its hour and its minute a piece each.
        """
        height, width = self._shape.size
        whole = words(text)
        if self._parts.is_clock:
            whole = [f"{x} " for x in re.split(r"[: ]", text)]
        cuts = []
        for face in () if self._parts.spans else self.faces(1):
            with suppress(InputError):
                wide = [x for x in whole if not self._fits(x, face, width)]
                parts = [
                    y for x in whole for y in (characters(x) if x in wide else [x])
                ]
                lines = (x.strip() for x in self._fill(parts, face, width))
                blocks = [self.write(x, face) for x in lines if x]
                if all(x.columns <= width and x.rows <= height for x in blocks):
                    # With rows to spare, each piece can stand lower than the last.
                    cuts.append(
                        ((len(wide), len(blocks), face.rows > height - 2), blocks)
                    )
        return min(cuts, key=lambda x: x[0])[1] if cuts else []

    def condensed(self, text: str) -> Block | None:
        """Return a number with each 1 as a single stroke, if that makes it fit."""
        small = Face.of(SMALL)
        if self._parts.spans or small not in self.faces():
            return None
        # Three strokes in a row are bars, and no number.
        if "111" in text or not _WITH_ONES.fullmatch(text):
            return None
        one = Block.of_dots(_NARROW_ONE)
        line = side_by_side(
            [one if x == "1" else self.write(x, small) for x in text], 1
        )
        return line if line.columns <= self._shape.width else None

    def _fits(self, text: str, face: Face, width: int) -> bool:
        return self.write(text.strip(), face).columns <= width

    def _draw_line(self, text: str, font: Font, rows: int) -> Block:
        spans = self._parts.spans or (Span(text),)
        if lettering(text) != text or any(x.color for x in spans):
            rows = min(rows, 8) if isinstance(font, BuiltInFont) else rows
            canvas = replace(self._shape, width=16, height=rows)
            return Block.of(render_line(canvas, spans, font))
        if self._parts.ticks and isinstance(font, BuiltInFont):
            # With its margins, or a 1 would move all the others.
            return Block(font.render_pieces([text], rows)[0][:, :-1])
        return Block(font.render(as_seen(text), rows))

    def _prose(self, text: str) -> Iterator[Writing]:
        height, width = self._shape.size
        whole = words(text)
        may_wrap = len(whole) > 1 and not any(x.color for x in self._parts.spans)
        for face in self.faces():
            if face.font is SMALL and face.scale > 1 and not self._parts.font:
                continue
            with suppress(InputError):
                line = self.write(text, face)
                yield Writing(line, face.rows)
                beside_icon = width - face.rows - 2 * face.scale
                for room in (width, beside_icon) if may_wrap else ():
                    most = (height + face.scale) // (line.rows + face.scale)
                    if room < line.columns <= most * room:
                        lines = self._fill(whole, face, room)
                        blocks = [self.write(x.strip(), face) for x in lines]
                        yield Writing(piled(blocks, face.scale), face.rows)

    def _fill(self, parts: list[str], face: Face, width: int) -> list[str]:
        lines = parts[:1]
        for part in parts[1:]:
            if self._fits(lines[-1] + part, face, width):
                lines[-1] += part
            else:
                lines.append(part)
        return lines

    def _figures(self, text: str) -> Iterator[Writing]:
        for face in self.faces():
            with suppress(InputError):
                yield Writing(self._with_small_unit(text, face), face.rows)

    def _with_small_unit(self, text: str, face: Face) -> Block:
        match = _WITH_UNIT.fullmatch(text)
        if face.scale == 1 or not match or "°" in match[1] or self._parts.spans:
            return self.write(text, face)
        number = self.write(match[1], face)
        unit = self.write(
            match[2], Face.of(SMALL, 2) if face.scale > 2 else Face.of(LARGE)
        )
        rows, left = max(number.rows, unit.rows), number.columns + face.scale
        top = 0 if match[2].startswith("°") else rows - unit.rows
        return compose(rows, left + unit.columns, [(0, 0, number), (top, left, unit)])

    def _in_two_rows(self, time: re.Match[str], face: Face) -> Writing:
        halves = [self.write(x, face) for x in time.groups()]
        return Writing(piled(halves, face.scale), face.rows)

    def _without_colon(self, time: re.Match[str]) -> Iterator[Writing]:
        """Yield the hour and the minute well apart. Only the clock is known by that."""
        height, width = self._shape.size
        # Beside an icon, two rows would be two values.
        has_rows = not self._parts.icon
        for face in self.faces(1) if has_rows else ():
            yield self._in_two_rows(time, face)
        small = Face.of(SMALL)
        halves = [self.write(x, small) for x in time.groups()]
        yield Writing(side_by_side(halves, 2), small.rows)
        if has_rows and len(time[1]) <= 2:
            yield Writing(piled([_low(x) for x in time.groups()], 1), 4)
        if has_rows and (scale := min(height // 15, width // 11)) > 1:
            yield self._in_two_rows(time, Face.of(LARGE, scale))

    def _clock(self, text: str, others: Iterator[Writing]) -> Iterator[Writing]:
        """Add the forms for a narrow display, and those that fill a large one."""
        yield from others
        height, width = self._shape.size
        if match := TIME.fullmatch(text):
            yield from self._without_colon(match)
        line = self.write(text, Face.of(LARGE))
        if 0 < 2 * (scale := width // line.columns) <= height // line.rows:
            tall = line.enlarged(2 * scale, scale)
            yield Writing(tall, tall.rows)


def _low(figures: str) -> Block:
    return side_by_side([Block.of_dots(_LOW_DIGITS[int(x)]) for x in figures], 1)
