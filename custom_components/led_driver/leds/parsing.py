"""LED lists, addresses, device paths and names, as people type them."""

from collections.abc import Collection, Iterable, Iterator
import re
import unicodedata

from .errors import InputError

MAX_TEXT_LENGTH = 32_768
_QUOTED_LENGTH = 40

_RANGE_MARK = re.compile(r" ?(?:[-\u2010-\u2015\u2212~]|\.\.\.?|to) ?")
_SEPARATOR = re.compile(r"[ ,;|/\u3001]+|and")
# No list has "024": it is the tail of "1,024", which must not read as 1 and 24.
_NUMBER = r"((?!0\d\d)\d{1,9})"
_RANGE = re.compile(rf"{_NUMBER}(?:-{_NUMBER})?", re.ASCII)
_ADDRESS_FORMS = (
    (re.compile(r"(?:0b)?([01]{7,8})b?"), 2),
    (re.compile(r"([0-9]{1,3})"), 10),
    (re.compile(r"(?:0x|\$)?([0-9a-f]{1,4})h?"), 16),
)


def tidy(text: str) -> str:
    """Fold full-width characters, drop invisible ones and collapse spaces."""
    if len(text) > MAX_TEXT_LENGTH:
        raise InputError("text_too_long", limit=MAX_TEXT_LENGTH)
    folded = unicodedata.normalize("NFKC", text)
    visible = "".join(char for char in folded if unicodedata.category(char) != "Cf")
    return " ".join(visible.split())


def quote(text: str) -> str:
    """Return typed text in a form that stays text inside a Markdown message."""
    short = text if len(text) <= _QUOTED_LENGTH else f"{text[:_QUOTED_LENGTH]}…"
    return re.sub(r"[`<>\[\]]", "?", short)


def parse_name(text: str) -> str:
    """Read `Breathe Slow` or `breathe-slow` as `breathe_slow`."""
    return re.sub(r"[ _-]+", "_", tidy(text).casefold())


def parse_leds(text: str, count: int) -> tuple[int, ...]:
    """Read a list such as `1-12, 20`, in the order given and without repeats."""
    plain = re.sub(r"leds?", " ", tidy(text).casefold())
    plain = " ".join(plain.strip("[]()\"' ").split())
    if plain == "all":
        return tuple(range(1, count + 1))
    leds: dict[int, None] = {}
    for item in filter(None, _SEPARATOR.split(_RANGE_MARK.sub("-", plain))):
        if not (match := _RANGE.fullmatch(item)):
            raise InputError("leds_unreadable", text=quote(item))
        first, last = int(match[1]), int(match[2] or match[1])
        for led in (first, last):
            if not 1 <= led <= count:
                raise InputError("leds_out_of_range", led=led, count=count)
        step = 1 if last >= first else -1
        leds.update(dict.fromkeys(range(first, last + step, step)))
    if not leds:
        raise InputError("leds_empty")
    return tuple(leds)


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
