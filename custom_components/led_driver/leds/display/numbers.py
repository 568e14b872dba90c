"""A number and its unit in ever shorter forms, none of which is another number."""

from collections.abc import Iterator
from decimal import MAX_PREC, ROUND_HALF_UP, Context, Decimal
import re

from ..lazy import regex

MAX_DECIMALS = 20
_EXACT = Context(prec=MAX_PREC, rounding=ROUND_HALF_UP)
# Words that look like a unit but belong to the number, and the zeros they stand for.
_POWERS = {
    **dict.fromkeys(("k", "thousand", "Tsd"), 3),
    **dict.fromkeys(("万", "萬"), 4),
    **dict.fromkeys(("M", "Mio", "million"), 6),
    **dict.fromkeys(("亿", "億"), 8),
    **dict.fromkeys(("bn", "Mrd", "billion"), 9),
    **dict.fromkeys(("万亿", "trillion"), 12),
}
_WORDS = "|".join(sorted(_POWERS, key=len, reverse=True))
# An M that starts a unit, such as M³, is a careless metre.
_POWER = regex(rf"(?!M[/²³\d])({_WORDS})(?![A-Za-zΩ])", re.IGNORECASE)
_NUMBER = regex(r"\+?(-?[0-9]+(?:[.,][0-9]+)?) ?(?![.,])(\D*)")
# A mark surely parts thousands if decimals follow another, or if commas repeat.
_GROUPED = regex(
    r"[+-]?\d{1,3}([.,' ])\d{3}(?:(?:\1\d{3})*(?!\1)(?=[.,]\d)|(?:,\d{3})+(?!\d))",
    re.ASCII,
)
_MAYBE_THOUSANDS = regex(r"-?[1-9]\d{0,2},\d{3}", re.ASCII)
# 300K may be kelvins or thousands, and 2B bytes or billions.
_MAYBE_POWER = regex(r"[+-]?\d{1,3}([.,]\d+)?[KBGT](?![A-Za-z])", re.ASCII)


def rounded(value: Decimal, decimals: int) -> Decimal:
    """Round as a dashboard does: halves go away from zero."""
    return value.quantize(Decimal(1).scaleb(-decimals), context=_EXACT)


def decimals_of(value: Decimal) -> int:
    """Return how many decimals a number was written with, up to a limit."""
    return min(max(-int(value.as_tuple().exponent), 0), MAX_DECIMALS)


def number_forms(value: Decimal, decimals: int, unit: str = "") -> Iterator[str]:
    """Yield a number, longest first. The unit gives way before any decimal does."""
    number = f"{rounded(value, decimals):zf}"
    if unit:
        if unit[0] not in "°%":
            yield f"{number} {unit}"
        if not unit[0].isdigit():
            yield number + unit
    if unit.startswith("°"):
        yield f"{number}°"
    if power := _power_of(unit):
        value, decimals = value.scaleb(power, _EXACT), max(decimals - power, 0)
    yield f"{rounded(value, decimals):zf}"
    # A single digit says too little of 1.4 or 0.29.
    fewest = 1 if abs(rounded(value, 0)) < 10 else 0
    for fewer in range(decimals - 1, fewest - 1, -1):
        shorter = rounded(value, fewer)
        # As 0.0, a little would read as nothing.
        if shorter or not rounded(value, decimals):
            yield f"{shorter:zf}"


def typed_forms(text: str) -> list[str]:
    """Return the forms of a text that is a number, and none for any other."""
    if grouped := _GROUPED.match(text):
        text = text.replace(grouped[1], "", grouped[0].count(grouped[1]))
    if not (match := _NUMBER.fullmatch(text)):
        return []
    number, unit = match.groups()
    power = _power_of(unit)
    if _MAYBE_POWER.match(text) or (unit[:1].isnumeric() and not power):
        return [number + unit]
    value = Decimal(number.replace(",", "."))
    closed_up = unit.replace(" ", "")
    # Rounding "1,500" would give 2, and "07" is to keep its zero.
    if _MAYBE_THOUSANDS.fullmatch(number) or re.match(r"0\d+$", number):
        return [number + closed_up, *([] if power else [number])]
    forms = number_forms(value, decimals_of(value), unit)
    return [form.replace(" ", "") for form in forms]


def _power_of(unit: str) -> int:
    if not (match := _POWER.match(unit)):
        return 0
    # Case tells M from metres and k from kelvins, but means nothing in a word.
    word = match[1]
    spellings = (word, word.lower(), word.title()) if len(word) > 1 else (word,)
    return next((_POWERS[x] for x in spellings if x in _POWERS), 0)
