"""Scripts that are written from right to left, for fonts that draw left to right."""

import unicodedata

from arabic_reshaper import ArabicReshaper
from bidi.algorithm import get_display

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
    if not any(unicodedata.bidirectional(char) in _RIGHT_TO_LEFT for char in text):
        return clean(text)
    # Joined before it is cleaned, since Persian parts letters with an unseen character.
    # The reshaper misplaces ligatures after its opposite, the joiner.
    joined = _RESHAPER.reshape(unicodedata.normalize("NFC", text).replace("\u200d", ""))
    line = "".join(
        x if unicodedata.bidirectional(x) else MISSING for x in clean(joined)
    )
    # Unlike the library's newer function, this one turns brackets round.
    return str(get_display(line))
