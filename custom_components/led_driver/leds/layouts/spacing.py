"""The further dark columns that keep a number from what stands before it."""

from collections.abc import Sequence

from ..arrays import Octets
from .parts import Parts
from .words import NUMBER

_SIGNS = ("-", "+", "\u2212", ".", ",")


def label_space(parts: Parts) -> int:
    """Return those between a label's last digit and the value's first."""
    ends_in_a_digit = any(x[-1:].isdigit() for x in parts.labels)
    return 2 * (ends_in_a_digit and any(map(NUMBER.match, parts.forms)))


def icon_space(icon: Octets, forms: Sequence[str]) -> int:
    """Return one if a minus would join the icon, or its last dot pass for a mark."""
    numbers = [x for x in forms if NUMBER.match(x)]
    edge = "".join(".#"[bool(x)] for x in icon[:, -1])
    # Higher up, a lone dot is no minus, point or colon.
    has_dot = ".#." in f".{edge}."[len(icon) // 3 :]
    return int(any(has_dot or x.startswith(_SIGNS) for x in numbers))
