"""Text on seven-segment digits."""

from collections.abc import Sequence
import re
import unicodedata

import numpy as np

from ..arrays import Octets
from ..color import FULL
from .fonts import simplify
from .numbers import typed_forms
from .shape import SEGMENTS, Shape

# A letter that has no shape of its own takes that of its other case.
_GLYPHS = {
    " ": "",
    "0": "abcdef",
    "1": "bc",
    "2": "abdeg",
    "3": "abcdg",
    "4": "bcfg",
    "5": "acdfg",
    "6": "acdefg",
    "7": "abc",
    "8": "abcdefg",
    "9": "abcdfg",
    "A": "abcefg",
    "b": "cdefg",
    "C": "adef",
    "c": "deg",
    "d": "bcdeg",
    "E": "adefg",
    "F": "aefg",
    "G": "acdef",
    "H": "bcefg",
    "h": "cefg",
    "I": "ef",
    "i": "e",
    "J": "bcde",
    "L": "def",
    "N": "abcef",
    "n": "ceg",
    "O": "abcdef",
    "o": "cdeg",
    "P": "abefg",
    "q": "abcfg",
    "r": "eg",
    "S": "acdfg",
    "t": "defg",
    "U": "bcdef",
    "u": "cde",
    "y": "bcdfg",
    "-": "g",
    "_": "d",
    "=": "dg",
    "°": "abfg",
    "'": "f",
    '"': "bf",
    "?": "abeg",
    "[": "adef",
    "]": "abcd",
}
# A box would be a zero.
_MISSING = "adg"
_POINTS = ".,:"
# After a number these pass for more of it: "5 s" would be 55, and "5 g" nearly 56.
_LIKE_A_DIGIT = re.compile(r"\d ?[GgIOQqSsYy]|\d ?[Bb](?![A-Za-z])|\d \d", re.ASCII)
_FIGURES = re.compile(r"-?\d[\d.:dh' ]*", re.ASCII)
_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"


def has_points(shape: Shape) -> bool:
    """Return whether the digits have an LED for the point."""
    return bool((shape.places // shape.width == SEGMENTS.index(".")).any())


def can_spell(text: str) -> bool:
    """Return whether segments can make every character, and none misleads."""
    text = _plain(text)
    return _MISSING not in _spell(text) and not _LIKE_A_DIGIT.search(text)


def count_digits(text: str, *, points: bool = True) -> int:
    """Return how many digits a text takes as it is."""
    return len(_spell(_plain(text), points=points))


def best_form(forms: Sequence[str], count: int, *, points: bool = True) -> str:
    """Return the first form that can be read standing still, or else scrolling."""
    legible = [form for form in forms if can_spell(form)] or forms
    fitting = (x for x in legible if count_digits(x, points=points) <= count)
    return next(fitting, legible[0])


def render_digits(text: str, count: int, *, points: bool = True) -> Octets:
    """Return a column of segments for each digit. More than `count` have to scroll."""
    text = _plain(text)
    if forms := typed_forms(text):
        text = best_form(forms, count, points=points)
    digits = _spell(text, points=points)
    if forms or _FIGURES.fullmatch(text):
        digits = [""] * (count - len(digits)) + digits
    lit = [[segment in digit for digit in digits] for segment in SEGMENTS]
    return np.array(lit, np.uint8) * FULL


def _plain(text: str) -> str:
    return simplify(text, f"°{_SUPERSCRIPTS}")


def _spell(text: str, *, points: bool = True) -> list[str]:
    if not points:
        # Or 21.5 would read as 215. A time is clear without its colon.
        text = re.sub(r"[.,](?=\d)", "_", text)
    digits: list[str] = []
    for char in text:
        if char in _POINTS:
            if not digits or digits[-1].endswith("."):
                digits.append("")
            digits[-1] += "."
        else:
            letter = unicodedata.normalize("NFD", char)[0]
            digits.append(_GLYPHS.get(letter, _GLYPHS.get(letter.swapcase(), _MISSING)))
    return digits
