"""Colours within a text: `[red]this[/]`, or `[#ff8800]this[/]`."""

import re

from homeassistant.util.color import COLORS, rgb_hex_to_rgb_list

from ..leds.display.line import Rgb, Span

# Two brackets are one that opens nothing.
_TAG = re.compile(r"\[\[|\[([^\[\]]*)\]")


def parse_markup(text: str) -> list[Span]:
    """Return the parts of a text. Brackets around anything but a colour stay text."""
    spans: list[Span] = []
    colors: list[Rgb | None] = [None]
    done = 0
    for tag in _TAG.finditer(text):
        name = re.sub(r"[\s_-]", "", tag[1] or "").casefold()
        color = _color(name.removeprefix("/"))
        closes = name == "/" or (name.startswith("/") and color is not None)
        is_escape = tag[1] is None
        if not (color or closes or is_escape):
            continue
        spans.append(Span(text[done : tag.start() + is_escape], colors[-1]))
        done = tag.end()
        if closes:
            colors = colors[:-1] or [None]
        elif color:
            colors.append(color)
    return [x for x in (*spans, Span(text[done:], colors[-1])) if x.text]


def _color(name: str) -> Rgb | None:
    if not re.fullmatch(r"#([\da-f]{3}){1,2}", name, re.ASCII):
        return COLORS.get(name)
    digits = name[1:] if len(name) == 7 else "".join(x * 2 for x in name[1:])
    red, green, blue = rgb_hex_to_rgb_list(digits)
    return red, green, blue
