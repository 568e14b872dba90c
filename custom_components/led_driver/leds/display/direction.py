"""Scripts that are written from right to left, for fonts that draw left to right."""

from collections.abc import Sequence
import unicodedata

from arabic_reshaper import ArabicReshaper
from bidi import algorithm as bidi

from .fonts import MISSING, clean

_RIGHT_TO_LEFT = ("R", "AL")
# Many fonts have neither this ligature nor second codes for letters that stand alone.
_RESHAPER = ArabicReshaper(
    {"ARABIC LIGATURE ALLAH": False, "use_unshaped_instead_of_isolated": True}
)


def is_right_to_left(text: str) -> bool:
    """Return whether a line starts at the right, which its first letter decides."""
    kinds = map(unicodedata.bidirectional, clean(text))
    return next((x for x in kinds if x in ("L", *_RIGHT_TO_LEFT)), "L") != "L"


def as_seen(text: str) -> str:
    """Return a clean line from left to right, with Arabic letters joined."""
    if not _has_right_to_left(text):
        return clean(text)
    return "".join(char for char, _ in order_as_seen([text]))


def order_as_seen(parts: Sequence[str]) -> list[tuple[str, int]]:
    """Return a line as `as_seen` does, and the part that each character is from."""
    is_mixed = _has_right_to_left("".join(parts))
    chars: list[tuple[str, int]] = []
    for index, part in enumerate(parts):
        # The bars keep a space at either end, which may be all that parts two words.
        own = clean(f"|{_joined(part) if is_mixed else part}|")[1:-1]
        if not chars or chars[-1][0] == " ":
            own = own.lstrip()
        chars += [(char, index) for char in own]
    while chars and chars[-1][0] == " ":
        chars.pop()
    return _reordered(chars) if is_mixed else chars


def _has_right_to_left(text: str) -> bool:
    return any(unicodedata.bidirectional(char) in _RIGHT_TO_LEFT for char in text)


def _joined(text: str) -> str:
    # Joined before it is cleaned, since Persian parts letters with an unseen character.
    # The reshaper misplaces ligatures after its opposite, the joiner.
    whole = unicodedata.normalize("NFC", text).replace("\u200d", "")
    return str(_RESHAPER.reshape(whole))


def _reordered(chars: list[tuple[str, int]]) -> list[tuple[str, int]]:
    """Take the steps of the library's `get_display`, which would forget the parts.

    Unlike its newer function, they turn brackets round.
    """
    line = "".join(x if unicodedata.bidirectional(x) else MISSING for x, _ in chars)
    level = bidi.get_base_level(line)
    storage = bidi.get_empty_storage() | {"base_level": level, "base_dir": "LR"[level]}
    bidi.get_embedding_levels(line, storage)
    for char, (_, index) in zip(storage["chars"], chars, strict=True):
        char["part"] = index
    for step in (
        bidi.explicit_embed_and_overrides,
        bidi.resolve_weak_types,
        bidi.resolve_neutral_types,
        bidi.resolve_implicit_levels,
        bidi.reorder_resolved_levels,
        bidi.apply_mirroring,
    ):
        step(storage, debug=False)
    return [(char["ch"], char["part"]) for char in storage["chars"]]
