"""A line in which some parts have a colour, or are emoji that we have icons for."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from ..arrays import Octets
from ..color import FULL
from .art import Art
from .direction import order_as_seen
from .fonts import LARGE, SMALL, BuiltInFont, Font
from .icon_set import ICONS, OwnIcon
from .shape import Shape
from .text import centred, render_text, zoom

type Rgb = tuple[int, int, int]

_EMOJI = {name: icon for name, icon in ICONS.items() if not name.isascii()}
_WITHOUT_EMOJI = str.maketrans(dict.fromkeys(_EMOJI))
# No emoji of ours has a skin.
_WITHOUT_SKIN = dict.fromkeys(range(0x1F3FB, 0x1F400))


class Span(NamedTuple):
    """Some text, and its colour unless that is the light's."""

    text: str
    color: Rgb | None = None


class _Piece(NamedTuple):
    content: str | OwnIcon
    color: Rgb | None


def plain(spans: Sequence[Span]) -> str:
    """Return the text without its colours."""
    return "".join(span.text for span in spans)


def lettering(text: str) -> str:
    """Return what is left of a text for a font to write."""
    return text.translate(_WITHOUT_EMOJI | _WITHOUT_SKIN)


def render_line(
    shape: Shape, spans: Sequence[Span], font: Font | None = None
) -> Octets | Art:
    """Return a line as high as the canvas: art, if any of it has a colour."""
    text = plain(spans)
    if shape.is_digits or (lettering(text) == text and not any(x.color for x in spans)):
        return render_text(shape, text, font)
    font = font or (LARGE if shape.height >= LARGE.height else SMALL)
    scale = zoom(shape) if isinstance(font, BuiltInFont) else 1
    # Beside a font file, which is drawn as large as fits, icons grow instead.
    grown = 1 if isinstance(font, BuiltInFont) else max(shape.height // 8, 1)
    pieces = _pieces(shape, spans)
    room = [x if isinstance(x, str) else len(x.rows[0]) * grown + 1 for x, _ in pieces]
    words, edges = font.render_pieces(room or [""], shape.height // scale)
    shades = centred(words.repeat(scale, 0).repeat(scale, 1), shape.height).copy()
    rgb = np.zeros((*shades.shape, 3), np.uint8)
    for (content, color), left, right in zip(pieces, edges, edges[1:], strict=False):
        if isinstance(content, OwnIcon):
            drawn = content.pixels(scale * grown)
            _stamp(shades[:, left * scale :], rgb[:, left * scale :], *drawn)
            if color and content.is_symbol:
                _tint(shades, rgb, slice(left * scale, right * scale), color)
        elif color:
            _tint(shades, rgb, slice(left * scale, right * scale), color)
    lit = np.flatnonzero(shades.any(axis=0) | rgb.any(axis=(0, 2)))
    if not len(lit):
        return shades[:, :0]
    seen = np.s_[None, :, lit[0] : lit[-1] + 1]
    return Art.of(shades[seen], rgb[seen])


def _pieces(shape: Shape, spans: Sequence[Span]) -> list[_Piece]:
    """Return runs of letters of one colour, and icons, from left to right."""
    seen = order_as_seen([x.text.translate(_WITHOUT_SKIN) for x in spans])
    icons = {char: icon for char, icon in _EMOJI.items() if icon.fits(shape)}
    pieces: list[_Piece] = []
    for (index, is_icon), run in groupby(seen, lambda x: (x[1], x[0] in icons)):
        chars = [char for char, _ in run]
        contents = [icons[x] for x in chars] if is_icon else ["".join(chars)]
        pieces += [_Piece(x, spans[index].color) for x in contents]
    return pieces


def _stamp(shades: Octets, rgb: Octets, plain: Octets, colored: Octets) -> None:
    rows, columns = plain.shape
    top = (len(shades) - rows) // 2
    shades[top : top + rows, :columns] = plain
    rgb[top : top + rows, :columns] = colored


def _tint(shades: Octets, rgb: Octets, columns: slice, color: Rgb) -> None:
    # Rounded up, since what is black would take the light's colour.
    rgb[:, columns] = np.ceil(shades[:, columns, None] / FULL * color)
    shades[:, columns] *= any(color)
