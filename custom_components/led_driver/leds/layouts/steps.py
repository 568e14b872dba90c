"""Several still pictures, one after another."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import filterfalse

from ..display.fonts import SMALL
from .arranging import VALUE, gap_on
from .blocks import Block, centre, compose, side_by_side
from .lettering import Pen
from .parts import Laid, Parts, Screen, is_figures
from .picture import Picture
from .words import TIME, is_numbers, words

LEAD_SECONDS, VALUE_SECONDS, PIECE_SECONDS = 1.5, 3.5, 2.0
_NARROWEST_COLUMN, _ROOMY_COLUMN = 11, 24
# With more steps before it, prose had better scroll.
_LONGEST_LEAD = 3
# With fewer dark columns between them, two numbers are one.
_BETWEEN_NUMBERS = 3


def still(screen: Screen, parts: Parts) -> Block | None:
    """Return all parts in one picture, if they fit."""
    picture = Picture(screen, parts)
    plan = picture.plan()
    return picture.draw(plan) if plan else None


def one_after_another(steps: Sequence[tuple[Block, float]]) -> Laid:
    """Return pictures as large as the display, each with its seconds."""
    blocks, seconds = zip(*steps, strict=True)
    return Laid(side_by_side(blocks, 0), seconds if len(steps) > 1 else ())


def in_steps(screen: Screen, parts: Parts) -> Laid | None:
    """Keep with the value what fits, and give the rest pictures of their own."""
    kept = parts._replace(
        icon=None, labels=(), needs_label=False, chart=None, progress=None
    )
    picture = still(screen, kept)
    pieces = [] if picture or not parts.forms else _in_pieces(screen, kept)
    if parts.forms and not (picture or pieces):
        return None
    others: dict[str, dict[str, object]] = {
        "progress": {"progress": parts.progress} if parts.progress is not None else {},
        "icon": {"icon": parts.icon} if parts.icon else {},
        "label": {"labels": parts.labels, "needs_label": True}
        if parts.needs_label
        else {},
        "chart": {"chart": parts.chart} if parts.chart else {},
    }
    left = set()
    for name, fields in others.items():
        more = kept._replace(**fields)  # type: ignore[arg-type]
        if fields and not pieces and (fuller := still(screen, more)):
            kept, picture = more, fuller
        elif fields:
            left.add(name)
    if (lead := _lead(screen, parts, left)) is None:
        return None
    if len(lead) > _LONGEST_LEAD and not any(map(is_figures, parts.forms or "0")):
        return None
    tail = [Parts(progress=parts.progress)] * ("progress" in left)
    tail += [Parts(chart=parts.chart)] * ("chart" in left)
    steps = [
        *((x, LEAD_SECONDS) for x in lead),
        *((x, PIECE_SECONDS if len(pieces) > 1 else VALUE_SECONDS) for x in pieces),
        *([(picture, VALUE_SECONDS)] if picture else []),
        *((x, PIECE_SECONDS) for each in tail if (x := still(screen, each))),
    ]
    return one_after_another(steps) if steps else None


def _lead(screen: Screen, parts: Parts, left: set[str]) -> list[Block] | None:
    """Return the icon and the label if they are left, or None if it has to scroll."""
    label = Parts(parts.labels, font=parts.label_font)
    if "label" in left and parts.icon:
        if both := still(screen, label._replace(icon=parts.icon)):
            return [both]
        # Without its icon, the time of an appointment would be taken for the clock.
        label = label._replace(forms=(*filterfalse(TIME.search, label.forms),))
    icon = still(screen, Parts(icon=parts.icon)) if "icon" in left else None
    lead = [icon] if icon else []
    if "label" not in left:
        return lead
    if whole := still(screen, label):
        return [*lead, whole]
    pieces = _cut(screen, label, label.forms[-1]) if label.forms else []
    return lead + pieces if pieces else None


def _in_pieces(screen: Screen, parts: Parts) -> list[Block]:
    """Return a value that is too wide as whole numbers. Prose had better scroll."""
    pen = Pen(screen.shape, parts)
    if condensed := next(filter(None, map(pen.condensed, parts.forms)), None):
        return [centre(condensed, *screen.shape.size)]
    forms = (
        x
        for x in parts.forms
        if parts.is_clock or (is_numbers(x) and all(map(partial(_fits, pen), words(x))))
    )
    return min(
        filter(None, (_cut(screen, parts, x) for x in forms)), key=len, default=[]
    )


def _fits(pen: Pen, word: str) -> bool:
    return len(pen.pieces(word)) == 1


def _cut(screen: Screen, parts: Parts, text: str) -> list[Block]:
    height, width = screen.shape.size
    pieces = Pen(screen.shape, parts).pieces(text)
    if " " in text and not (is_numbers(text) or parts.is_clock):
        return [centre(x, height, width) for x in pieces]
    # Each stands lower than the last, which tells their order.
    return [
        compose(height, width, [(top, (width - piece.columns) // 2, piece)])
        for number, piece in enumerate(pieces)
        for top in [(height - piece.rows) * number // max(len(pieces) - 1, 1)]
    ]


def in_columns(screen: Screen, parts: Parts) -> Laid | None:
    """Show several of a kind side by side, as many at a time as fit."""
    if not parts.columns:
        return None
    shape, gap = screen.shape, gap_on(screen.shape.size)
    most = min((shape.width + gap) // (_NARROWEST_COLUMN + gap), len(parts.columns))
    for count in range(most, 0, -1):
        narrow = replace(shape, width=(shape.width + gap) // count - gap)
        # All of them, or as many whole rows as there are.
        columns = parts.columns[: len(parts.columns) // count * count]
        if count > 1 and narrow.width < _ROOMY_COLUMN:
            # Or a short value would be larger than its neighbours.
            columns = tuple(x._replace(font=SMALL) for x in columns)
        margin = _BETWEEN_NUMBERS - gap if count > 1 else 0
        if drawn := _alike(screen._replace(shape=narrow), columns, margin):
            rows = (
                side_by_side(drawn[at : at + count], gap)
                for at in range(0, len(drawn), count)
            )
            return one_after_another(
                [(centre(x, *shape.size), VALUE_SECONDS) for x in rows]
            )
    laid = list(filter(None, (in_steps(screen, each) for each in parts.columns)))
    if len(laid) < len(parts.columns):
        return None
    seconds = [each for x in laid for each in x.steps or (VALUE_SECONDS,)]
    return Laid(side_by_side([x.block for x in laid], 0), tuple(seconds))


def _alike(screen: Screen, columns: tuple[Parts, ...], margin: int) -> list[Block]:
    """Return all in the longest form that each has room for, with level icons.

    A value that ends in a digit leaves a margin, which parts it from the next.
    """

    def squared(parts: Parts, side: int) -> Block | None:
        icon = parts.icon and parts.icon(side)
        return icon and centre(icon, max(side, icon.rows), max(side, icon.columns))

    for place in range(max(len(x.forms) for x in columns)):
        drawn = []
        for each in columns:
            form = each.forms[place : place + 1] or each.forms[-1:]
            icon = partial(squared, each) if each.icon else None
            picture = Picture(screen, each._replace(forms=form, icon=icon))
            if not (plan := picture.plan()):
                break
            if form and form[0][-1:].isdigit():
                box = plan.boxes[VALUE]
                if box.left + box.columns + margin > screen.shape.width:
                    break
            drawn.append(picture.draw(plan))
        else:
            return drawn
    return []
