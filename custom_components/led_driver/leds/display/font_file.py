"""A user's own font: BDF, PCF, TrueType, OpenType or WOFF. Everything here blocks."""

from io import BytesIO
import re

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from ..arrays import Octets
from ..color import FULL
from ..errors import InputError
from .fonts import LARGE, SMALL, trim

MAX_FONT_BYTES = 40_000_000
_SMALLEST, _LARGEST = 4, 64
# No font has a glyph for this, so it shows what a missing one looks like.
_NO_CHARACTER = "\U0010ffff"


class FileFont:
    """It is drawn at the largest size that fits, or the one at which it is crisp."""

    def __init__(self, data: bytes, name: str) -> None:
        """Take the file's contents, and what errors call it."""
        self._data = data
        self._name = name
        self._lines: dict[tuple[str, int], Octets] = {}
        # A BDF font may stand its first glyph in for a missing one, so ask its list.
        self._codes: set[int] = set()
        if data.startswith(b"STARTFONT"):
            self._codes.update(map(int, re.findall(rb"\nENCODING (\d{1,7})", data)))

    def render(self, text: str, height: int) -> Octets:
        """Return how much of each pixel is covered, in at most so many rows."""
        if (text, height) not in self._lines:
            try:
                self._lines[text, height] = self._render(text, height)
            except (OSError, ValueError) as error:
                raise InputError("not_a_font", name=self._name) from error
        return self._lines[text, height]

    def _render(self, text: str, height: int) -> Octets:
        fallback = LARGE if height >= LARGE.height else SMALL
        glyphs = self._open(self._best_size(text, height))
        drawn = {
            char: glyphs.draw(char)
            if glyphs.has(char)
            else glyphs.place(fallback.render(char, 0))
            for char in set(text)
        }
        line = _without_blank_rows(
            np.hstack([glyphs.draw(" "), *map(drawn.__getitem__, text)])
        )
        return trim(line[:height])

    def _best_size(self, text: str, height: int) -> int:
        sample = "".join(list(dict.fromkeys(text))[:64])
        fitting = []
        for size in range(_SMALLEST, _LARGEST + 1):
            try:
                pixels = self._draw_sample(sample, size)
            except OSError:
                # A bitmap font has only one size.
                continue
            if len(pixels) <= height:
                fitting.append((_is_crisp(pixels), size))
            elif fitting:
                break
            else:
                raise InputError(
                    "font_too_tall", name=self._name, needed=len(pixels), height=height
                )
        if not fitting:
            raise InputError("not_a_font", name=self._name)
        return max(fitting)[1]

    def _draw_sample(self, sample: str, size: int) -> Octets:
        glyphs = self._open(size)
        own = "".join(filter(glyphs.has, sample)) or "A"
        return _without_blank_rows(np.hstack([glyphs.draw(char) for char in own]))

    def _open(self, size: int) -> _Glyphs:
        """Return one size. Each holds a copy of the whole file, so none is kept."""
        font = ImageFont.truetype(
            BytesIO(self._data), size, layout_engine=ImageFont.Layout.BASIC
        )
        return _Glyphs(font, self._codes)


class _Glyphs:
    """One size of a font, with every glyph on the same baseline."""

    def __init__(self, font: ImageFont.FreeTypeFont, codes: set[int]) -> None:
        self.font = font
        self._codes = codes
        self._baseline = 2 * int(font.size) + 4
        self._rows = 3 * int(font.size) + 4
        self._missing = self.draw(_NO_CHARACTER)

    def draw(self, char: str) -> Octets:
        width = min(max(round(self.font.getlength(char)), 1), 4 * _LARGEST)
        image = Image.new("L", (width, self._rows))
        ImageDraw.Draw(image).text(
            (0, self._baseline), char.strip(), FULL, self.font, anchor="ls"
        )
        return np.asarray(image)

    def has(self, char: str) -> bool:
        if self._codes:
            return char == " " or ord(char) in self._codes
        return char == " " or not np.array_equal(self.draw(char), self._missing)

    def place(self, pixels: Octets) -> Octets:
        """Put a glyph of another font on the baseline."""
        above = self._baseline - len(pixels)
        return np.pad(pixels, ((above, self._rows - self._baseline), (0, 1)))


def _without_blank_rows(pixels: Octets) -> Octets:
    return trim(pixels.T).T if pixels.any() else pixels[:1]


def _is_crisp(pixels: Octets) -> bool:
    return bool(
        ((pixels > 32) & (pixels < 224)).sum() <= 0.02 * np.count_nonzero(pixels)
    )
