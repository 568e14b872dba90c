"""The table of layouts. A display takes the first that accepts."""

from collections.abc import Callable
from functools import partial

from ..display.digits import (
    best_form,
    can_spell,
    count_digits,
    has_points,
    render_digits,
)
from ..display.fonts import clean
from ..display.text import MAX_TEXT_LENGTH
from .blocks import Block, centre
from .cover import beside_a_cover
from .leaf import draw_leaf
from .parts import Laid, Parts, Screen
from .picture import ICON_SIDES
from .scrolling import scrolling
from .steps import (
    LEAD_SECONDS,
    VALUE_SECONDS,
    in_columns,
    in_steps,
    one_after_another,
    still,
)
from .words import characters

type Layout = Callable[[Screen, Parts], Laid | None]


def on_digits(screen: Screen, parts: Parts) -> Laid | None:
    """Segments show the value alone, after a label that is needed."""
    shape = screen.shape
    if not shape.is_digits:
        return None
    count, segments, points = shape.width, shape.segments, has_points(shape)
    render = partial(render_digits, count=count, points=points, segments=segments)

    def spell(text: str) -> Block:
        return Block(render(text))

    def fits(text: str) -> bool:
        return count_digits(text, points=points, segments=segments) <= count

    steps: list[tuple[str, float]] = []
    line: list[str] = []
    for each in parts.columns or (parts,):
        value = best_form(each.forms or ("",), count, points=points, segments=segments)
        labels = [x for x in each.labels if each.needs_label and can_spell(x, segments)]
        line += [*labels[-1:], value]
        if labels:
            label = next(filter(fits, labels), labels[-1])
            steps += [(x, LEAD_SECONDS) for x in _cut_to_fit(label, fits)]
        steps.append((value, VALUE_SECONDS))
    if not all(fits(text) for text, _ in steps):
        # After a label that is a number, the value would pass for its unit.
        return Laid(Block(render(" ".join(line), may_shorten=len(line) == 1)))
    if len(steps) == 1:
        return Laid(spell(steps[0][0]))
    return one_after_another(
        [(centre(spell(x), *shape.size), time) for x, time in steps]
    )


def _cut_to_fit(label: str, fits: Callable[[str], bool]) -> list[str]:
    """Return a label in pieces. A number stays whole, though it may not fit."""
    pieces = [""]
    for character in characters(label):
        if pieces[-1] and not fits(pieces[-1] + character):
            pieces.append("")
        pieces[-1] = (pieces[-1] + character).lstrip()
    return [x for x in pieces if x]


def in_one_picture(screen: Screen, parts: Parts) -> Laid | None:
    """In a row, or one above the other."""
    block = still(screen, parts)
    return Laid(block) if block else None


def label_over_a_bar(screen: Screen, parts: Parts) -> Laid | None:
    """Progress that has only a label lies beneath it, as it would beneath a value."""
    if (
        parts.forms
        or parts.progress is None
        or not (parts.needs_label and parts.labels)
    ):
        return None
    return lay_out(screen, parts.with_a_value())


def in_a_leaf(screen: Screen, parts: Parts) -> Laid | None:
    """A date gives its day to its icon."""
    if parts.day is None:
        return None
    leaf = partial(draw_leaf, parts.day, has_color=screen.has_color)
    if not (alone := leaf(*screen.shape.size)):
        return lay_out(screen, Parts((str(parts.day),)))
    if not parts.beside_day and not parts.needs_label:
        return Laid(centre(alone, *screen.shape.size))
    rest = parts._replace(forms=parts.beside_day, day=None)
    return lay_out(screen, rest._replace(icon=lambda side: leaf(side, side + 1)))


LAYOUTS: tuple[Layout, ...] = (
    on_digits,
    in_columns,
    beside_a_cover,
    in_one_picture,
    label_over_a_bar,
    in_a_leaf,
    in_steps,
    scrolling,
)


def lay_out(screen: Screen, parts: Parts) -> Laid:
    """Return parts as a display shows them. This blocks."""
    forms = tuple(filter(None, (clean(x[:MAX_TEXT_LENGTH]) for x in parts.forms)))
    parts = parts._replace(forms=forms)
    smallest = [x for x in ICON_SIDES if x <= min(screen.shape.size)][:1]
    if parts.icon and not any(map(parts.icon, smallest)):
        parts = parts._replace(icon=None)
    is_empty = not (
        forms or parts.icon or parts.chart or parts.columns or parts.needs_label
    )
    laid = (layout(screen, parts) for layout in LAYOUTS)
    nothing = Laid(Block.of_dots(". " * screen.shape.height))
    return (
        nothing
        if is_empty and parts.progress is None
        else next(filter(None, laid), nothing)
    )
