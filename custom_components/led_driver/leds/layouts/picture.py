"""Fitting parts into one picture, with each as large as the others allow."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from ..display.charts import draw_bar, draw_chart, draw_gauge
from ..display.direction import as_seen, is_right_to_left
from ..display.fonts import LARGE, SMALL, Font
from ..errors import InputError
from .arranging import (
    ARRANGEMENTS,
    BAR,
    CHART,
    ICON,
    LABEL,
    VALUE,
    Arrangement,
    Box,
    Size,
    arrange,
    gap_on,
)
from .blocks import Block, compose
from .lettering import Pen, Writing
from .parts import Parts, Screen
from .spacing import icon_space, label_space

ICON_SIDES = (32, 28, 24, 21, 16, 14, 8, 7, 5)
_SILVER = (175, 190, 215)


class Plan(NamedTuple):
    """Parts with their places."""

    boxes: Mapping[str, Box]
    blocks: Mapping[str, Block]


class Picture:
    """The search for a plan, and the drawing of one."""

    def __init__(self, screen: Screen, parts: Parts) -> None:
        """Draw nothing yet."""
        self._screen, self._parts = screen, parts
        self._size = screen.shape.size
        self.pen = Pen(screen.shape, parts)
        self.label = cache(self._label)
        self._icon = cache(parts.icon) if parts.icon else None
        self.starts_at_right = bool(parts.forms) and is_right_to_left(parts.forms[0])
        # With nothing to lie beneath, progress takes the room of a chart.
        self._has_gauge = parts.progress is not None and not (
            parts.forms or parts.chart
        )

    def plan(self) -> Plan | None:
        """Return the plan with the longest form, and then the largest letters."""
        if not self._parts.forms:
            return self.plan_around([None])
        for form in self._parts.forms:
            if plan := self.plan_around(list(self.pen.ways(form))):
                return plan
        return None

    def plan_around(
        self, values: list[Writing] | list[None], window: int | None = None
    ) -> Plan | None:
        """Take the first value that fits. One that scrolls needs only a window."""
        parts = self._parts
        labelled = [True] * bool(parts.labels) + [False] * (not parts.needs_label)
        plans = (
            self._try(arrangement, value, icon, window, has_label=has_label)
            for has_label in labelled
            for value in values
            for side, icon in self._icons()
            for arrangement in ARRANGEMENTS
            if not (icon and value)
            or arrangement.icon_shares[0]
            <= side / value.rows
            <= arrangement.icon_shares[1]
        )
        return next(filter(None, plans), None)

    def _icons(self) -> Iterator[tuple[int, Block | None]]:
        if self._icon is None:
            yield 0, None
            return
        for side in ICON_SIDES:
            if side <= min(self._size) and (icon := self._icon(side)):
                yield side, icon

    def _try(
        self,
        arrangement: Arrangement,
        value: Writing | None,
        icon: Block | None,
        window: int | None,
        *,
        has_label: bool,
    ) -> Plan | None:
        height, width = self._size
        blocks = {ICON: icon} if icon else {}
        if value:
            blocks[VALUE] = value.block
        sizes: dict[str, Size] = {k: (x.rows, x.columns) for k, x in blocks.items()}
        if value and window:
            sizes[VALUE] = value.block.rows, window
        if self._parts.chart or self._has_gauge:
            sizes[CHART] = max(height // 4, 5), min(max(width // 3, 8), width)
        spaces = self._spaces(arrangement, icon, has_label=has_label) if value else {}
        if has_label:
            (line,) = (x for x in arrangement.lines if LABEL in x)
            # A label that nobody asked for does not crowd the value.
            if VALUE in line and not self._parts.needs_label:
                return None
            gap = gap_on(self._size)
            label = self.label(
                width - sum(sizes[x][1] + gap for x in line if x in sizes)
            )
            if label is None:
                return None
            blocks[LABEL], sizes[LABEL] = label, (label.rows, label.columns)
        if not sizes or (arrangement.needs and arrangement.needs not in sizes):
            return None
        sizes = {k: (x[0], x[1] + spaces.get(k, 0)) for k, x in sizes.items()}
        has_bar = self._parts.progress is not None and not self._has_gauge
        stretches = VALUE if window else CHART
        boxes = arrange(
            self._size, arrangement, sizes, has_bar=has_bar, stretches=stretches
        )
        if not boxes:
            return None
        return Plan(
            {
                k: x._replace(columns=x.columns - spaces.get(k, 0))
                for k, x in boxes.items()
            },
            blocks,
        )

    def _spaces(
        self, arrangement: Arrangement, icon: Block | None, *, has_label: bool
    ) -> dict[str, int]:
        """Return the further dark columns after parts, which keep the value apart."""
        (line,) = (x for x in arrangement.lines if VALUE in x)
        parts, is_tight = self._parts, gap_on(self._size) == 1
        spaces = {LABEL: 1 + label_space(parts)} if LABEL in line else {}
        if is_tight and icon and ICON in line and not (has_label and LABEL in line):
            spaces[ICON] = icon_space(icon.shades, parts.forms)
        if is_tight and parts.chart and CHART in line:
            # Or its first column would be a 1.
            spaces[VALUE] = 1
        return spaces

    def _label(self, width: int) -> Block | None:
        height, own = self._size[0], self._parts.label_font
        fonts: list[Font] = [own] if own else [*[LARGE] * (height >= 48), SMALL]
        for text in self._parts.labels:
            for font in fonts:
                with suppress(InputError):
                    label = Block(font.render(as_seen(text), min(height, 12)))
                    if label.columns <= width and label.rows <= height:
                        return label
        return None

    def draw(self, plan: Plan, *, without: str | None = None) -> Block:
        """Return the picture of a plan."""
        height, width = self._size
        placed = []
        for name, box in plan.boxes.items():
            if name != without:
                block = self.drawn(name, plan.blocks.get(name), box.rows, box.columns)
                left = (
                    width - box.left - box.columns if self.starts_at_right else box.left
                )
                top = box.top + (box.rows - block.rows) // 2
                placed.append((top, left + (box.columns - block.columns) // 2, block))
        return compose(height, width, placed)

    def drawn(self, name: str, block: Block | None, rows: int, columns: int) -> Block:
        """Return a part as it is shown. Those that stretch are only drawn now."""
        chart, progress = self._parts.chart, self._parts.progress or 0
        if block:
            is_quiet = name == LABEL and self._screen.has_color
            return block.inked(_SILVER) if is_quiet else block
        if name == BAR:
            return Block(draw_bar(progress, columns, rows))
        if chart is None:
            return Block(draw_gauge(progress, columns, rows))
        return Block(draw_chart(chart, columns, rows, is_solid=self._screen.is_on_off))
