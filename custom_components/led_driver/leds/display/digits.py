"""Text on seven-segment digits."""

from decimal import ROUND_HALF_UP, Decimal, localcontext
import re
import unicodedata

import numpy as np

from ..arrays import Octets
from ..color import FULL
from .fonts import simplify
from .shape import SEGMENTS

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
_NUMBER = re.compile(r"\+?(-?\d+)(?:[.,](\d+))? ?(\D*)", re.ASCII)
_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}(,\d{3})+(?!\d)\D*", re.ASCII)
# With decimals after the other mark, the first can only mark thousands.
_GROUPED = re.compile(r"-?\d{1,3}([.,])\d{3}(?:\1\d{3})*(?!\1)[.,]\d", re.ASCII)
_TIME = re.compile(r"\d+(:\d\d)+", re.ASCII)


def render_digits(text: str, count: int) -> Octets:
    """Return a column of segments for each digit. More than `count` have to scroll."""
    text = simplify(text, "°²³")
    if grouped := _GROUPED.match(text):
        text = text.replace(grouped[1], "", grouped[0].count(grouped[1]))
    if match := _NUMBER.fullmatch(text):
        whole, fraction, unit = match.groups("")
        digits = _fit_number(text, whole, fraction, unit, count)
    else:
        digits = _spell(text)
    if match or _TIME.fullmatch(text):
        digits = [""] * (count - len(digits)) + digits
    lit = [[segment in digit for digit in digits] for segment in SEGMENTS]
    return np.array(lit, np.uint8) * FULL


def _fit_number(
    text: str, whole: str, fraction: str, unit: str, count: int
) -> list[str]:
    """Drop decimals, and then the unit. What still does not fit is left whole."""
    unit = "".join(char for char in unit if char != " ")
    # A unit that segments cannot spell says nothing.
    units = [unit, *"°"[: unit.startswith("°")], ""]
    units = [x for x in units if _MISSING not in _spell(x)]
    # In "1,500" the comma may mark thousands, and then rounding would give 2.
    fewest = len(fraction) if _THOUSANDS.fullmatch(text) else 0
    for suffix in units:
        for decimals in range(min(len(fraction), max(count, fewest)), fewest - 1, -1):
            number = f"{whole}.{fraction}".rstrip(".")
            # As typed, if nothing is dropped: "07" keeps its zero.
            shown = number if decimals == len(fraction) else _rounded(number, decimals)
            digits = _spell(shown + suffix)
            if len(digits) <= count:
                return digits
    return _spell(text)


def _rounded(number: str, decimals: int) -> str:
    with localcontext(prec=len(number) + 1):
        return f"{Decimal(number).quantize(Decimal(10) ** -decimals, ROUND_HALF_UP):zf}"


def _spell(text: str) -> list[str]:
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
