"""Our own icons of up to 8 by 8 pixels, which stand in for outlines and emoji.

In their file, an icon's first line has `symbol` or `picture`, the ink for text beside
it, and its names. Its rows follow. Each letter is an ink, and only capitals are lit
when all has one colour.
"""

from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path

import numpy as np

from ..arrays import Octets
from ..color import FULL
from .art import Art
from .shape import Shape
from .text import zoom

SIDE = 8
INKS = {
    ".": (0, 0, 0),
    "w": (255, 255, 255),
    "s": (175, 190, 215),  # silver
    "d": (100, 110, 135),  # dark grey
    "r": (255, 40, 30),
    "o": (255, 135, 0),
    "y": (255, 215, 0),
    "l": (255, 240, 150),  # light yellow
    "g": (40, 230, 70),
    "f": (20, 140, 55),  # forest green
    "c": (110, 215, 255),
    "b": (30, 130, 255),
    "n": (20, 60, 150),  # navy
    "v": (175, 100, 255),
    "p": (255, 130, 165),
    "t": (225, 150, 70),  # tan
    "u": (145, 85, 35),  # umber
}


@dataclass(frozen=True)
class OwnIcon:
    """One drawing, and all that it stands in for."""

    names: tuple[str, ...]
    """Those of Material Design Icons, and emoji."""
    rows: tuple[str, ...]
    text_color: tuple[int, int, int]
    is_symbol: bool

    def fits(self, shape: Shape) -> bool:
        """Return whether a display has room for it."""
        return len(self.rows) <= shape.height and len(self.rows[0]) <= shape.width

    def pixels(self, scale: int) -> tuple[Octets, Octets]:
        """Return it in one colour, and in its own."""
        shades = [[FULL * dot.isupper() for dot in row] for row in self.rows]
        rgb = [[INKS[dot] for dot in row.lower()] for row in self.rows]
        plain, colored = (
            np.array(x, np.uint8).repeat(scale, axis=0).repeat(scale, axis=1)
            for x in (shades, rgb)
        )
        return plain, colored

    def art(self, scale: int, *, is_alone: bool) -> Art:
        """Return it for a text. Alone, it is all that a colour can be meant for."""
        return replace(_art(self, scale), is_symbol=self.is_symbol or is_alone)


@lru_cache(maxsize=128)
def _art(icon: OwnIcon, scale: int) -> Art:
    shades, rgb = icon.pixels(scale)
    return Art.of(shades[None], rgb[None])


def icon_side(shape: Shape, *, is_alone: bool) -> int:
    """Return the side of the square that an icon has on a display."""
    side = min(shape.size)
    return side if is_alone else min(side, SIDE * zoom(shape))


def _read(block: str) -> OwnIcon:
    head, *rows = block.splitlines()
    kind, ink, *names = head.split()
    return OwnIcon(tuple(names), tuple(rows), INKS[ink], kind == "symbol")


_FILE = Path(__file__).with_name("icons_8x8.txt")
ICONS = {
    name: icon
    for icon in map(_read, _FILE.read_text("utf-8").split("\n\n"))
    for name in icon.names
}
