"""What is too long to stand still."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from ..display.text import NARROWEST_WINDOW, zoom
from ..errors import InputError
from .arranging import CHART, ICON, LABEL, VALUE
from .blocks import Block, centre, compose, side_by_side
from .lettering import Face, Pen, Writing
from .parts import Laid, Parts, Screen
from .picture import ICON_SIDES, Picture
from .spacing import label_space
from .words import NUMBER, is_numbers

_PROGRESS = "progress"
_GAP, _BETWEEN_COLUMNS = 2, 6
# What passes by with the words, as less and less finds room to stand still.
_TAKEN_ALONG = (
    (),
    (LABEL,),
    (LABEL, CHART),
    (LABEL, CHART, ICON),
    (LABEL, CHART, ICON, _PROGRESS),
)


class _Line(NamedTuple):
    """What passes by."""

    writing: Writing
    numbers: tuple[range, ...] = ()
    """The columns of its numbers, counted in the order of reading."""


def scrolling(screen: Screen, parts: Parts) -> Laid | None:
    """Let the value scroll through a window, around which the rest stands still."""
    if parts.columns:
        return _all_columns(screen, parts.columns)
    parts, shape = parts.with_a_value(), screen.shape
    lines = list(_written(screen, parts))
    for along in _TAKEN_ALONG:
        standing = parts._replace(
            icon=None if ICON in along else parts.icon,
            labels=() if LABEL in along else parts.labels,
            needs_label=parts.needs_label and LABEL not in along,
            chart=None if CHART in along else parts.chart,
            progress=None if _PROGRESS in along else parts.progress,
        )
        picture = Picture(screen, standing)
        passing = [_with(screen, parts, x, along) for x in lines]
        values = [x.writing for x in passing]
        if plan := picture.plan_around(values, min(NARROWEST_WINDOW, shape.width)):
            box = plan.boxes[VALUE]
            chosen = next(x for x in passing if x.writing.block is plan.blocks[VALUE])
            line = _padded(chosen, box.columns, is_mirrored=picture.starts_at_right)
            top = box.top + (box.rows - line.rows) // 2
            width = max(box.left + line.columns, shape.width)
            lefts = 0, box.left
            if picture.starts_at_right:
                lefts = width - shape.width, width - box.left - line.columns
            around = picture.draw(plan, without=VALUE)
            is_alone = all(
                x.left < box.left for k, x in plan.boxes.items() if k != VALUE
            )
            return Laid(
                compose(
                    shape.height, width, [(0, lefts[0], around), (top, lefts[1], line)]
                ),
                fixed=box.left,
                band=None if is_alone else (top, top + line.rows),
                is_right_to_left=picture.starts_at_right,
            )
    return None


def _all_columns(screen: Screen, columns: tuple[Parts, ...]) -> Laid | None:
    """Let several of a kind pass by in one line."""
    lines = [
        _with(screen, each, line, _TAKEN_ALONG[-1])
        for each in map(Parts.with_a_value, columns)
        for line in list(_written(screen, each))[-1:]
    ]
    if not lines:
        return None
    height, width = screen.shape.size
    line = _padded(_joined(lines, _BETWEEN_COLUMNS), width)
    return Laid(centre(line, height, max(line.columns, width)))


def _written(screen: Screen, parts: Parts) -> Iterator[_Line]:
    """Yield the value in each font, the largest first."""
    if not parts.forms:
        return
    shape = screen.shape
    # Figures that change while they pass by would be read as a mixture.
    text = parts.forms[-1 if parts.ticks else 0]
    pen, plain = Pen(shape, parts), Pen(shape, parts._replace(spans=()))
    faces = pen.faces(zoom(shape))
    if shape.width <= NARROWEST_WINDOW and is_numbers(text):
        # So that as much of a number is in sight as can be.
        faces = faces[-1:]
    for face in faces:
        with suppress(InputError):
            block = pen.write(text, face)
            numbers = _numbers(plain, face, text, block.columns, shape.width)
            yield _Line(Writing(block, face.rows), tuple(numbers))


def _numbers(
    pen: Pen, face: Face, text: str, columns: int, reach: int
) -> Iterator[range]:
    """Yield the columns of the numbers that are near either end of a line."""
    for number in NUMBER.finditer(text):
        if number.start() < reach:
            stop = pen.write(text[: number.end()], face).columns
            yield range(stop - pen.write(number[0], face).columns, stop)
        elif number.end() > len(text) - reach:
            start = columns - pen.write(text[number.start() :], face).columns
            yield range(start, start + pen.write(number[0], face).columns)


def _padded(line: _Line, window: int, *, is_mirrored: bool = False) -> Block:
    """Return a line with dark ends, where its pauses would show a part of a number."""
    block = line.writing.block
    if (last := block.columns - window) <= 0:
        return block
    before = next((window - x.start for x in line.numbers if window in x[1:]), 0)
    after = next((x.stop - last for x in line.numbers if last in x[1:]), 0)
    if before == window:
        # What starts in the dark has no pauses, so it has to pass by to its end.
        after = window
    left = after if is_mirrored else before
    return compose(block.rows, before + block.columns + after, [(0, left, block)])


def _joined(lines: list[_Line], gap: int, *, is_mirrored: bool = False) -> _Line:
    numbers: list[range] = []
    left = 0
    for writing, own in lines:
        numbers += (range(x.start + left, x.stop + left) for x in own)
        left += writing.block.columns + gap
    blocks = [x.writing.block for x in lines][:: -1 if is_mirrored else 1]
    rows = max(x.writing.rows for x in lines)
    return _Line(Writing(side_by_side(blocks, gap), rows), tuple(numbers))


def _with(screen: Screen, parts: Parts, line: _Line, along: tuple[str, ...]) -> _Line:
    """Return a line with the parts that pass by before it and after it."""
    picture, rows = Picture(screen, parts), line.writing.block.rows
    height, width = screen.shape.size
    joined = partial(_joined, is_mirrored=picture.starts_at_right)
    if LABEL in along and parts.needs_label and (label := picture.label(10_000)):
        numbers = (range(label.columns),) if NUMBER.search(parts.labels[0]) else ()
        before = _Line(Writing(picture.drawn(LABEL, label, 0, 0), 0), numbers)
        line = joined([before, line], _GAP + label_space(parts))
    lines = [line]
    if ICON in along and parts.icon:
        most = max(min(rows + 1, height), 5)
        icons = filter(None, (parts.icon(x) for x in ICON_SIDES if x <= most))
        if icon := next(icons, None):
            lines.insert(0, _Line(Writing(icon, 0)))
    if CHART in along and parts.chart:
        lines.append(_Line(Writing(picture.drawn(CHART, None, rows, width), 0)))
    if _PROGRESS in along and parts.progress is not None:
        gauge = Picture(screen, Parts(progress=parts.progress))
        lines.append(_Line(Writing(gauge.drawn(CHART, None, rows, width), 0)))
    return joined(lines, _GAP)
