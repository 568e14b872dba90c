"""Pin names such as `GRID2/SEG1`, as people type them in lists of LEDs.

All that is known of a chip's pins is learnt from the names that it writes.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
import re

import numpy as np

from .arrays import Ints
from .errors import InputError
from .parsing import RANGE_MARK, Span, quote, read_numbers, tidy

_ADDRESS = r"0x[0-9a-f]{2}"
_NAME = re.compile(rf"(?:({_ADDRESS}) )?(.*)")
# The second number of the IS31FL3731's `C1-2` is taken for a pin that is called `-2`.
_PIN_IN_NAME = re.compile(r"(?:[a-z]+|-)\d+|[a-z]+(?: [a-z]+)*")
_SECOND = "-"
_DIGITS = "0123456789"
_FLAGS = re.IGNORECASE | re.ASCII

_COMMA = re.compile(r"[,;|&+\u3001和与及]|(?<![a-z])and(?![a-z])", _FLAGS)
_WRAPPING = re.compile(r"[()\[\]【】\"'`\u2018\u2019\u201c\u201d]")
_JOINT = re.compile(r" *[-\u2010-\u2015\u2212/\\_:.·\u00d7*]? *")
_RANGE = re.compile(rf" *{RANGE_MARK} *", _FLAGS)
_LIKE_A_PIN = re.compile(rf"{_ADDRESS}|(?<![a-z])[a-z]+[ _]?\d+", _FLAGS)


@dataclass(frozen=True)
class _Kind:
    """Pins that have one place in names of one length, such as all the GRIDs."""

    place: int
    length: int


_CHIP = _Kind(-1, 0)
"""The addresses in a chain, which come before names of any length."""


@dataclass(frozen=True)
class _Pins:
    """One pin or a range of like ones, each by its index among its kind."""

    kind: _Kind
    first: int
    last: int


@dataclass
class _Name:
    """The pins that were typed together. It means the LEDs that are on all of them."""

    text: str
    pins: dict[_Kind, _Pins] = field(default_factory=dict)
    until: _Name | None = None

    @property
    def kinds(self) -> list[_Kind]:
        """Return the kinds of its pins, in the order typed."""
        return [kind for kind in self.pins if kind != _CHIP]

    @property
    def is_whole(self) -> bool:
        """Return whether no pin is left out, as one is to name a row."""
        return any(kind.length == len(self.kinds) for kind in self.kinds)

    @property
    def has_range(self) -> bool:
        """Return whether it has several pins of a kind."""
        return any(x.first != x.last for x in self.pins.values())

    def take(self, gap: str, pins: _Pins) -> bool:
        """Add the pins that follow after a gap, if they belong to this name."""
        last = next(reversed(self.pins.values()))
        if pins.kind == _CHIP:
            return False
        if pins.kind == last.kind:
            are_single = last.first == last.last and pins.first == pins.last
            if not (are_single and _RANGE.fullmatch(gap)):
                return False
            pins = replace(last, last=pins.last)
        elif (
            pins.kind in self.pins
            or last.kind.length not in (_CHIP.length, pins.kind.length)
            or not _JOINT.fullmatch(gap)
        ):
            return False
        self.pins[pins.kind] = pins
        return True


class PinTable:
    """Which LEDs are on which pins of a chip, a board or a chain."""

    def __init__(
        self, names: Sequence[str], aliases: Iterable[tuple[str, str]] = ()
    ) -> None:
        """Take each LED's name, and pairs of words that mean the same pins."""
        self._names = names
        self._pins: dict[str, _Pins] = {}
        self._indexes: dict[_Kind, Ints] = {}
        """For each kind, the pin that each LED is on, or -1."""
        for led, name in enumerate(names):
            for kind, word in _split(name):
                if kind not in self._indexes:
                    self._indexes[kind] = np.full(len(names), -1)
                if word not in self._pins:
                    index = int(self._indexes[kind].max()) + 1
                    self._pins[word] = _Pins(kind, index, index)
                self._indexes[kind][led] = self._pins[word].first
        own = dict(self._pins)
        for pair in aliases:
            for stem, alias in (pair, pair[::-1]):
                self._pins |= {
                    word.replace(stem.lower(), alias.lower()): pins
                    for word, pins in own.items()
                    if word.rstrip(_DIGITS) == stem.lower()
                }
        self._chips = [x for x, pins in own.items() if pins.kind == _CHIP]
        self._pattern = _pattern(
            self._pins.keys() - self._chips, has_addresses=bool(self._chips)
        )

    def read(self, text: str) -> Iterator[Span]:
        """Read a list in which pin names may stand among numbers and groups."""
        # Each LED is given once, so that a long list of rows stays cheap.
        is_new = np.ones(len(self._names), bool)
        for item in self._items(text):
            if isinstance(item, str):
                yield from self._numbers(item)
            else:
                leds = self._range(item, item.until) if item.until else self._on(item)
                leds = leds[is_new[leds]]
                is_new[leds] = False
                yield from (Span(x, x, is_groups=False) for x in (leds + 1).tolist())

    def _items(self, text: str) -> Iterator[_Name | str]:
        """Yield the names, and the text between them."""
        plain = tidy(_WRAPPING.sub(" ", tidy(",".join(text.splitlines()))))
        between: list[str] = []
        before: _Name | None = None
        for phrase in _COMMA.split(plain):
            items = self._scan(phrase)
            if any(isinstance(item, _Name) for item in items):
                self._require_clear(items, before)
            for item in items:
                if isinstance(item, str):
                    between.append(item)
                    before = None
                else:
                    # Together, since the word `groups` holds beyond a comma.
                    yield ",".join(between)
                    yield item
                    between, before = [], item
        yield ",".join(between)

    def _scan(self, phrase: str) -> list[_Name | str]:
        """Split what stands between two commas into names and other text."""
        items: list[_Name | str] = []
        head = name = None
        start = end = 0
        for match in self._pattern.finditer(phrase):
            gap, end = phrase[end : match.start()], match.end()
            first, *others = self._look_up(match)
            if not (head and name and name.take(gap, first)):
                if head and name is head and _RANGE.fullmatch(gap):
                    chip = {_CHIP: head.pins[_CHIP]} if _CHIP in head.pins else {}
                    name = head.until = _Name("", chip | {first.kind: first})
                else:
                    head = name = _Name("", {first.kind: first})
                    items += (gap, head) if gap.strip(" /") else (head,)
                    start = match.start()
            name.pins |= {pins.kind: pins for pins in others}
            head.text = phrase[start:end]
        return [*items, phrase[end:]] if phrase[end:].strip(" /") else items

    def _look_up(self, match: re.Match[str]) -> list[_Pins]:
        """Return the pins of one word, such as `SEG1`, `SEG1~8` or `C1-2`."""
        typed = {key: x.lower() for key, x in match.groupdict().items() if x}
        if address := typed.get("address"):
            if address not in self._pins:
                chips = ", ".join(f"0x{x[2:].upper()}" for x in self._chips)
                raise InputError(
                    "pin_address_unknown",
                    address=match[0],
                    addresses=chips,
                    example=self._names[0],
                )
            return [self._pins[address]]
        if word := typed.get("word"):
            return [self._pins[" ".join(re.split(r"[ _-]", word))]]
        stem = typed["stem"]
        found = [self._numbered(stem, typed["number"], match)]
        if "second" in typed:
            stem = _SECOND
            found.append(self._numbered(stem, typed["second"], match))
        if "last" in typed:
            last = self._numbered(stem, typed["last"], match)
            found[-1] = replace(found[-1], last=last.last)
        return found

    def _numbered(self, stem: str, number: str, match: re.Match[str]) -> _Pins:
        if (pins := self._pins.get(stem + (number.lstrip("0") or "0"))) is None:
            raise InputError(
                "pin_out_of_range",
                pin=quote(match[0]),
                first=self._names[0],
                last=self._names[-1],
            )
        return pins

    def _numbers(self, text: str) -> list[Span]:
        """Read what is no name of ours, and so should be numbers."""
        try:
            return list(read_numbers(text))
        except InputError as error:
            for match in _LIKE_A_PIN.finditer(text):
                is_cause = match[0].lower().startswith(error.details["text"][:2])
                # Pixels have numbers only, and the first error says so.
                if is_cause and self._pins:
                    raise InputError(
                        "pin_unknown", pin=quote(match[0]), example=self._names[0]
                    ) from error
            raise

    def _require_clear(self, items: list[_Name | str], before: _Name | None) -> None:
        """Refuse names that could be meant in two ways."""
        names = [item for item in items if isinstance(item, _Name)]
        for item in items:
            if isinstance(item, str):
                self._numbers(item)  # A mistake there is the likelier cause.
        is_mixed = len(names) < len(items) or any(
            name.kinds != names[0].kinds for name in names
        )
        for name in names:
            may_go_on = before is not None and _may_go_on(before, name)
            if (
                not name.kinds
                or (not name.is_whole and (is_mixed or may_go_on))
                or (name.until and not _are_ends(name, name.until))
            ):
                raise InputError(
                    "pin_unclear", text=quote(name.text), example=self._names[0]
                )
            if len(self._chips) > 1 and _CHIP not in name.pins:
                raise InputError(
                    "pin_needs_address", text=quote(name.text), example=self._names[0]
                )

    def _on(self, name: _Name) -> Ints:
        """Return the LEDs of a name, from 0. Its first pin changes the most slowly."""
        leds = np.arange(len(self._names))
        for pins in name.pins.values():
            indexes = self._indexes[pins.kind][leds]
            low, high = sorted((pins.first, pins.last))
            leds = leds[(low <= indexes) & (indexes <= high)]
        steps = [
            abs(self._indexes[pins.kind][leds] - pins.first)
            for pins in reversed(name.pins.values())
        ]
        order: Ints = np.lexsort(steps)
        return leds[order]

    def _range(self, first: _Name, last: _Name) -> Ints:
        """Return the LEDs from one name to another, along any pin that both have."""
        start, stop = self._on(first), self._on(last)
        ends = np.concatenate((start, stop))
        leds = np.arange(ends.min(), ends.max() + 1)
        if first.pins.get(_CHIP) == last.pins.get(_CHIP):
            for kind, pins in first.pins.items():
                if last.pins.get(kind) == pins:
                    leds = leds[self._indexes[kind][leds] == pins.first]
        return leds if start[0] <= stop[0] else leds[::-1]


def _may_go_on(before: _Name, name: _Name) -> bool:
    """Tell whether a name may lean on the last, as `SEG2` does after `GRID1/SEG1`."""
    first = before.kinds[0]
    return first not in name.kinds and any(x.length == first.length for x in name.kinds)


def _are_ends(first: _Name, last: _Name) -> bool:
    """Tell whether a range can run from one name to the other."""
    are_alike = (first.is_whole and last.is_whole) or {*first.kinds} == {*last.kinds}
    return are_alike and not first.has_range and not last.has_range


def _split(name: str) -> Iterator[tuple[_Kind, str]]:
    """Yield the pins in a name that a chip has written."""
    match = _NAME.match(name.lower())
    assert match is not None
    if match[1]:
        yield _CHIP, match[1]
    words = _PIN_IN_NAME.findall(match[2])
    for place, word in enumerate(words):
        yield _Kind(place, len(words)), word


def _pattern(pins: set[str], *, has_addresses: bool) -> re.Pattern[str]:
    """Return what finds these pins in a text, and others that are numbered alike."""
    never = "(?!)"
    stems = {pin.rstrip(_DIGITS) for pin in pins if pin[-1].isdigit()}
    words = {pin.replace(" ", "[ _-]") for pin in pins if not pin[-1].isdigit()}
    second = r"[-\u2010-\u2015\u2212_/](?P<second>\d+)" if _SECOND in stems else never
    # The `x` of `0x51` is not the `x` of a board's `x5/y1`.
    return re.compile(
        rf"(?P<address>{_ADDRESS if has_addresses else never})"
        rf"|(?<![a-z])(?<!\b0)(?P<stem>{'|'.join(stems - {_SECOND}) or never})"
        rf"[ _-]?(?P<number>\d+)(?:{second})?"
        rf"(?:{RANGE_MARK}(?!{_ADDRESS})(?P<last>\d+))?"
        rf"|(?<![a-z])(?P<word>{'|'.join(words) or never})(?![a-z\d])",
        _FLAGS,
    )
