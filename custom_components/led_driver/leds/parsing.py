"""LED lists, addresses, device paths and names, as people type them."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
import math
import re
from typing import NamedTuple
import unicodedata

from .errors import InputError
from .lazy import regex

MAX_TEXT_LENGTH = 32_768
_QUOTED_LENGTH = 40

RANGE_MARK = r" ?(?:[-\u2010-\u2015\u2212~\u301c到至]|\.\.\.?|to|through|thru) ?"
_SEPARATOR = regex(r"[ ,;|/&+\u3001和与及]+|and")
_EVERY_LED = ("all", "全部", "所有")
_LED_WORD = r"leds?|pixels?|像素|灯珠?"
_GROUP_WORD = r"groups?|组"
_UNIT = regex(rf"({_GROUP_WORD})|{_LED_WORD}")
_FILLER = regex(r"[#:第号个颗]")
# No list has "024": it is the tail of "1,024", which must not read as 1 and 24.
_NUMBER = r"((?!0\d\d)\d{1,9})"
_RANGE = regex(rf"{_NUMBER}(?:-{_NUMBER})?", re.ASCII)
_ADDRESS_FORMS = (
    (regex(r"(?:0b)?([01]{7,8})b?"), 2),
    (regex(r"([0-9]{1,3})"), 10),
    (regex(r"(?:0x|\$)?([0-9a-f]{1,4})h?"), 16),
)


def tidy(text: str) -> str:
    """Fold full-width characters, drop invisible ones and collapse spaces."""
    if len(text) > MAX_TEXT_LENGTH:
        raise InputError("text_too_long", limit=MAX_TEXT_LENGTH)
    if text.isascii():
        return " ".join(text.split())
    folded = unicodedata.normalize("NFKC", text)
    visible = "".join(char for char in folded if unicodedata.category(char) != "Cf")
    return " ".join(visible.split())


def quote(text: str, length: int = _QUOTED_LENGTH) -> str:
    """Return typed text in a form that stays text inside a Markdown message."""
    short = text if len(text) <= length else f"{text[:length]}…"
    return re.sub(r"[`<>\[\]]", "?", short)


def parse_name(text: str) -> str:
    """Read `Breathe Slow` or `breathe-slow` as `breathe_slow`."""
    return re.sub(r"[ _-]+", "_", tidy(text).casefold())


def parse_number(value: object, units: Mapping[str, float]) -> float:
    """Return a number, scaled by any unit after it, or NaN if there is none."""
    if type(value) is float or (type(value) is int and abs(value) < 2**53):
        return float(value)
    text = tidy(str(value)).casefold().replace("\u2212", "-")
    unit = next(
        (unit for unit in sorted(units, key=len, reverse=True) if text.endswith(unit)),
        "",
    )
    # In "1,500" the comma could mark thousands, so only shorter fractions are read.
    digits = re.sub(r"(?<=\d),(?=\d\d?$)", ".", text.removesuffix(unit).strip())
    try:
        return float(digits) * units.get(unit, 1)
    except ValueError:
        return math.nan


class Span(NamedTuple):
    """A range of LEDs or of groups, which may run backwards."""

    first: int
    last: int
    is_groups: bool


type ListReader = Callable[[str], Iterable[Span]]
"""Reads a list of LEDs, with whatever names its chip has for them."""


def read_numbers(text: str) -> Iterator[Span]:
    """Read a list that has only numbers and groups."""
    return _spans(_plain(text))


class Selection:
    """A typed list such as `1-12, 20` or `OUT1~6`, before its chip is known."""

    def __init__(self, text: str) -> None:
        """Read the text, at a cost that does not depend on how many LEDs it names."""
        plain = _plain(text)
        self.is_all = _UNIT.sub("", plain).strip() in _EVERY_LED
        self._text = text
        self._numbers: tuple[Span, ...] | None = None
        self._named: dict[ListReader, tuple[Span, ...]] = {}
        try:
            self._numbers = () if self.is_all else _distinct(_spans(plain))
        except InputError as error:
            # Only the chip can tell whether a word is one of its names.
            if not re.search("[a-z]", plain) or error.key == "leds_empty":
                raise

    def _read(self, reader: ListReader) -> tuple[Span, ...]:
        # Numbers come first, so that `LED13` is LED 13 whatever a datasheet says.
        if self._numbers is not None:
            return self._numbers
        # All lights of a chip have one reader, and an action may have thousands.
        if reader not in self._named:
            self._named[reader] = _distinct(reader(self._text))
        return self._named[reader]

    def leds(
        self,
        count: int,
        groups: Sequence[Sequence[int]] = (),
        taken: bytearray | None = None,
        reader: ListReader = read_numbers,
    ) -> tuple[int, ...]:
        """Return the LEDs in the order given, and without repeats.

        Where there are no groups, as on a strip, each LED is one. Lists that share
        a `taken` leave out what an earlier one named.
        """
        taken = bytearray() if taken is None else taken
        taken.extend(bytes(1 + count + len(groups) - len(taken)))
        leds: list[int] = []
        for first, last, is_groups in self._read(reader) or [(1, count, False)]:
            is_groups = is_groups and bool(groups)  # noqa: PLW2901
            for number in (first, last):
                if is_groups and not 1 <= number <= len(groups):
                    raise InputError(
                        "groups_out_of_range", group=number, count=len(groups)
                    )
                if not 1 <= number <= count:
                    raise InputError("leds_out_of_range", led=number, count=count)
            if is_groups:
                for place in _take(taken, count + first, count + last):
                    for led in groups[place - count - 1]:
                        leds += _take(taken, led, led)
            else:
                leds += _take(taken, first, last)
        return tuple(leds)


def _plain(text: str) -> str:
    return _FILLER.sub(" ", tidy(text).casefold()).strip("[]()\"' ")


def _distinct(spans: Iterable[Span]) -> tuple[Span, ...]:
    if not (distinct := tuple(dict.fromkeys(spans))):
        raise InputError("leds_empty")
    return distinct


def _spans(plain: str) -> Iterator[Span]:
    # A word holds until the next one, unless it follows its numbers, as in Chinese.
    is_groups = not _UNIT.match(plain) and bool(re.search(f"({_GROUP_WORD})$", plain))
    marked = _UNIT.sub(lambda word: "G" if word[1] else "L", plain)
    marked = re.sub(RANGE_MARK, "-", " ".join(marked.split()))
    marked = re.sub(r" ?[GL]?-[GL]? ?", "-", marked)
    for item in filter(None, _SEPARATOR.split(re.sub(r"[GL]", r" \g<0> ", marked))):
        if item in ("G", "L"):
            is_groups = item == "G"
        elif match := _RANGE.fullmatch(item):
            yield Span(int(match[1]), int(match[2] or match[1]), is_groups)
        else:
            raise InputError("leds_unreadable", text=quote(item))


def _take(taken: bytearray, first: int, last: int) -> list[int]:
    """Mark a range as taken, and return what was not yet, from first to last."""
    start, stop = min(first, last), max(first, last) + 1
    numbers: list[int] = []
    while (start := taken.find(0, start, stop)) >= 0:
        end = taken.find(1, start, stop)
        end = stop if end < 0 else end
        taken[start:end] = b"\1" * (end - start)
        numbers += range(start, end)
    return numbers if first <= last else numbers[::-1]


def parse_leds(
    text: str, count: int, groups: Sequence[Sequence[int]] = ()
) -> tuple[int, ...]:
    """Read a list such as `1-12, 20`, in the order given and without repeats."""
    return Selection(text).leds(count, groups)


def format_leds(leds: Iterable[int]) -> str:
    """Write LED numbers as ranges that `parse_leds` reads back in the same order."""
    runs: list[list[int]] = []
    for led in leds:
        if runs and abs(led - runs[-1][-1]) == 1:
            runs[-1].append(led)
        else:
            runs.append([led])
    return ", ".join(f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs)


def format_address(address: int) -> str:
    """Write a 7-bit address."""
    return f"0x{address:02X}"


def parse_address(text: str, possible: Collection[int]) -> int:
    """Read an address of a chip that can only be at one of `possible`.

    Knowing the chip settles what the text alone cannot: whether `50` is decimal,
    and whether `0x66` is a datasheet's 8-bit form.
    """
    readings = list(_readings(tidy(text).casefold().replace(" ", "")))
    if not readings:
        raise InputError("address_unreadable", text=quote(tidy(text)))
    # Only write addresses, which are even: 0x67 is another chip's own address.
    halves = [reading // 2 for reading in readings if reading % 2 == 0]
    for address in (*readings, *halves):
        if address in possible:
            return address
    raise InputError(
        "address_impossible",
        text=quote(tidy(text)),
        addresses=", ".join(map(format_address, possible)),
    )


def _readings(text: str) -> Iterator[int]:
    for form, base in _ADDRESS_FORMS:
        if match := form.fullmatch(text):
            yield int(match[1], base)


def parse_device(text: str, stem: str) -> str:
    """Read `1`, `I2C-1` or `dev/i2c-1` as `/dev/i2c-1`, given the stem `i2c-`."""
    plain = tidy(text).strip("\"' ")
    names = f"{stem.removesuffix('-')}|{stem.removesuffix('dev')}"
    form = rf"(?:/?dev/)?(?:{names})?[-_ ]?(\d+(?:[.,]\d+)?)/?"
    if match := re.fullmatch(form, plain, re.IGNORECASE | re.ASCII):
        return f"/dev/{stem}{match[1].replace(',', '.')}"
    # Other names are udev's links. Nothing outside /dev is ever opened.
    if re.fullmatch(r"/dev(/\w[\w.:+-]*)+", plain):
        return plain
    raise InputError("device_unreadable", text=quote(plain))
