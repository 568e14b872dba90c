"""Our own icons of up to 8 by 8 pixels, which stand in for outlines and emoji.

In their files, an icon's first line has `symbol` or `picture`, the ink for text beside
it, and its names. Its rows follow. Each letter is an ink, and only capitals are lit
when all has one colour. A smaller drawing also has all the names of the larger one
whose first name it has.
"""

from dataclasses import replace
from functools import lru_cache
from pathlib import Path

import numpy as np

from ..arrays import Octets
from ..color import FULL
from ..frozen import frozen
from .art import Art
from .enlarging import enlarge
from .shape import Shape
from .text import zoom

SIDE = 8
SET_SIDES = (SIDE, 7, 5)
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
_NEED_COLOR = frozenset(
    {
        "molecule-co2",
        "weather-cloudy",
        "weather-night-partly-cloudy",
        "weather-partly-cloudy",
        "weather-sunny",
    }
)
"""Those of `ICONS` that are unclear in one colour, where a smaller one stands in."""


@frozen()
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

    def smooth_pixels(self, scale: int) -> tuple[Octets, Octets]:
        """Return both forms, enlarged with slopes in place of stairs."""
        letters = list(INKS)
        numbers = [[letters.index(dot) for dot in row.lower()] for row in self.rows]
        small = np.array(numbers, np.uint8)
        capitals = np.array([[dot.isupper() for dot in row] for row in self.rows])
        inks = enlarge(small, scale)
        # What is lit without an ink would show in the light's colour.
        is_lit = (enlarge(small * capitals, scale) > 0) & (inks > 0)
        colors = np.array(list(INKS.values()), np.uint8)
        return is_lit.astype(np.uint8) * FULL, colors[inks]

    def smooth_art(self, scale: int) -> Art:
        """Return it for beside a text, smoothly enlarged."""
        return _smooth_art(self, scale)


@lru_cache(maxsize=128)
def _art(icon: OwnIcon, scale: int) -> Art:
    shades, rgb = icon.pixels(scale)
    return Art.of(shades[None], rgb[None])


@lru_cache(maxsize=128)
def _smooth_art(icon: OwnIcon, scale: int) -> Art:
    shades, rgb = icon.smooth_pixels(scale)
    return replace(Art.of(shades[None], rgb[None]), is_symbol=icon.is_symbol)


def icon_side(shape: Shape, *, is_alone: bool) -> int:
    """Return the side of the square that an icon has on a display."""
    side = min(shape.size)
    return side if is_alone else min(side, SIDE * zoom(shape))


def _read(block: str) -> OwnIcon:
    head, *rows = block.splitlines()
    kind, ink, *names = head.split()
    return OwnIcon(tuple(names), tuple(rows), INKS[ink], kind == "symbol")


def _read_set(side: int) -> dict[str, OwnIcon]:
    text = Path(__file__).with_name(f"icons_{side}x{side}.txt").read_text("utf-8")
    return {
        name: icon for icon in map(_read, text.split("\n\n")) for name in icon.names
    }


# All are read with the module, since the event loop asks for an icon's colour.
_SETS = {side: _read_set(side) for side in SET_SIDES}


def icon_set(side: int) -> dict[str, OwnIcon]:
    """Return the drawings of one file by their names."""
    return _SETS[side]


def own_icon(name: str, side: int, *, has_color: bool) -> OwnIcon | None:
    """Return the largest drawing of a plain name that fits a square."""
    names = [name]
    for set_side in SET_SIDES:
        icons = icon_set(set_side)
        icon = next((icons[x] for x in names if x in icons), None)
        if icon is None:
            continue
        is_clear = has_color or set_side != SIDE or icon.names[0] not in _NEED_COLOR
        if is_clear and max(len(icon.rows), len(icon.rows[0])) <= side:
            return icon
        names.append(icon.names[0])
    return None


ICONS = icon_set(SIDE)
