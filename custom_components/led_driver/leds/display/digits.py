"""Text on digits of seven or fourteen segments."""

from collections.abc import Mapping, Sequence
import re
from typing import NamedTuple
import unicodedata

import numpy as np

from ..arrays import Octets
from ..color import FULL
from ..lazy import regex
from . import starburst
from .fonts import simplify
from .numbers import typed_forms
from .shape import COLON, LONE_POINT, SEGMENTS, Shape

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
_POINTS = ".,:"
_FIGURES = regex(r"-?\d[\d.:dh' ]*", re.ASCII)
_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"


class _Alphabet(NamedTuple):
    glyphs: Mapping[str, str]
    missing: str
    """Three bars, since a box would be a zero."""
    like_a_digit: re.Pattern[str]
    """What passes for more of a number: "5 s" would be 55, and "5 g" nearly 56."""


_SEVEN = _Alphabet(
    _GLYPHS, "adg", regex(r"\d ?[GgIOQqSsYy]|\d ?[Bb](?![A-Za-z])|\d \d", re.ASCII)
)
_FOURTEEN = _Alphabet(starburst.GLYPHS, "adgi", regex(r"\d ?[OoSs]", re.ASCII))


def _alphabet(segments: str) -> _Alphabet:
    return _FOURTEEN if "i" in segments else _SEVEN


def has_points(shape: Shape) -> bool:
    """Return whether the digits have an LED for the point."""
    return bool((shape.places // shape.width == shape.segments.index(".")).any())


def loses_points(pixels: Octets, shape: Shape) -> bool:
    """Return whether digits that were drawn for others would read 221 for 22.1."""
    if has_points(shape) or len(pixels) != shape.height:
        return False
    return LONE_POINT in shape.segments and bool(
        pixels[shape.segments.index(LONE_POINT)].any()
    )


def can_spell(text: str, segments: str = SEGMENTS) -> bool:
    """Return whether segments can make every character, and none misleads."""
    text, alphabet = _plain(text), _alphabet(segments)
    is_whole = alphabet.missing not in _spell(text, alphabet)
    return is_whole and not alphabet.like_a_digit.search(text)


def count_digits(text: str, *, points: bool = True, segments: str = SEGMENTS) -> int:
    """Return how many digits a text takes as it is."""
    return len(_spell(_plain(text), _alphabet(segments), points=points))


def best_form(
    forms: Sequence[str], count: int, *, points: bool = True, segments: str = SEGMENTS
) -> str:
    """Return the first form that can be read standing still, or else scrolling."""
    legible = [form for form in forms if can_spell(form, segments)] or forms
    fitting = (
        x for x in legible if count_digits(x, points=points, segments=segments) <= count
    )
    return next(fitting, legible[0])


def render_digits(
    text: str,
    count: int,
    *,
    points: bool = True,
    segments: str = SEGMENTS,
    may_shorten: bool = True,
) -> Octets:
    """Return a column of segments for each digit. More than `count` have to scroll."""
    text = _plain(text)
    if forms := typed_forms(text) if may_shorten else []:
        text = best_form(forms, count, points=points, segments=segments)
    digits = _spell(text, _alphabet(segments), points=points)
    if forms or _FIGURES.fullmatch(text):
        digits = [""] * (count - len(digits)) + digits
    if not points:
        digits = [digit.replace(LONE_POINT, "") for digit in digits]
    lit = [[segment in digit for digit in digits] for segment in segments]
    return np.array(lit, np.uint8) * FULL


def _plain(text: str) -> str:
    return simplify(text, f"°{_SUPERSCRIPTS}")


def _spell(text: str, alphabet: _Alphabet, *, points: bool = True) -> list[str]:
    if not points:
        # Or 21.5 would read as 215, and 2:1 as 21. A time is clear without its colon.
        text = re.sub(r"[.,](?=\d)", "_", text)
        text = re.sub(r"(?<=\d):(?=\d)(?!\d\d(?!\d))", "-", text)
    # Only in a unit does this letter keep its case, which tells milli from mega.
    text = re.sub(r"(?<!\d)(?<!\d )m", "M", text)
    glyphs = alphabet.glyphs
    digits: list[str] = []
    for char in text:
        if char in _POINTS:
            if not digits or digits[-1].endswith("."):
                digits.append("")
            digits[-1] += f"{COLON if char == COLON else LONE_POINT}."
        else:
            letter = unicodedata.normalize("NFD", char)[0]
            other_case = glyphs.get(letter.swapcase(), alphabet.missing)
            digits.append(glyphs.get(letter, other_case))
    return digits
