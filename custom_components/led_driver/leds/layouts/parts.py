"""What a layout is given, and what it makes of that."""

from collections.abc import Callable
from typing import NamedTuple

from ..color import Palette
from ..display.charts import Chart
from ..display.fonts import Font
from ..display.line import Span
from ..display.shape import Shape
from ..layout import Fixture
from ..lazy import regex
from .blocks import Block

type Sign = Callable[[int], Block | None]
"""Returns an icon's largest drawing within a square of that side, if it has one."""

_FIGURES = regex(r"[-+$€£¥]?\d[\d.,:/°' -]{0,12}[^\d\s]{0,4}")


def is_figures(text: str) -> bool:
    """Tell a number, a time or a date, with any short unit, from prose."""
    return _FIGURES.fullmatch(text) is not None


class Screen(NamedTuple):
    """A display's size, and what its LEDs can do."""

    shape: Shape
    has_color: bool = True
    is_on_off: bool = False

    @classmethod
    def of(cls, fixture: Fixture, palette: Palette) -> Screen:
        """Describe a light that is a display."""
        assert fixture.shape is not None
        return cls(fixture.shape, fixture.width > 1, palette.is_on_off)

    @classmethod
    def around(cls, shape: Shape | Screen) -> Screen:
        """Take a bare shape for one of LEDs in colour."""
        return shape if isinstance(shape, Screen) else cls(shape)


class Parts(NamedTuple):
    """All that is to be shown. Any of it may be missing."""

    forms: tuple[str, ...] = ()
    """The ways to write the value, longest first."""
    icon: Sign | None = None
    labels: tuple[str, ...] = ()
    """The ways to say which value it is, longest first."""
    needs_label: bool = False
    """Whether the label is worth a step of its own."""
    chart: Chart | None = None
    progress: float | None = None
    ticks: bool = False
    """Whether its figures keep changing, while their places are to stay."""
    is_clock: bool = False
    day: int | None = None
    """The day of a date, for a calendar leaf."""
    beside_day: tuple[str, ...] = ()
    """What else has to be said of the date, if the leaf tells its day."""
    columns: tuple[Parts, ...] = ()
    """Several of a kind, such as the days of a forecast, in place of all else."""
    cover: Block | None = None
    """A picture of the size that `cover_side` gives, in place of the icon."""
    font: Font | None = None
    """The one for the value, if it is not left to the layout."""
    label_font: Font | None = None
    spans: tuple[Span, ...] = ()
    """The colours within the first form."""

    def with_a_value(self) -> Parts:
        """Let a label that has no value take its place."""
        if self.forms:
            return self
        return self._replace(
            forms=self.labels, font=self.label_font, labels=(), needs_label=False
        )


class Laid(NamedTuple):
    """A picture as high as its display. One that is wider moves."""

    block: Block
    steps: tuple[float, ...] = ()
    """The seconds of each still picture, if it is several side by side."""
    fixed: int = 0
    """The columns at its start that stay put while the rest scrolls."""
    band: tuple[int, int] | None = None
    """The first row that scrolls and the one after the last, unless all do."""
    is_right_to_left: bool = False


def clock_parts(
    shape: Shape, hour: int, minute: int, second: int | None = None
) -> Parts:
    """Return a time that has the display to itself."""
    hours = str(hour % 12 or 12) if shape.twelve_hours else f"{hour:02}"
    forms: tuple[str, ...] = (f"{hours}:{minute:02}",)
    if second is not None:
        # Seconds are left out where they would not stand still with the rest.
        forms = f"{forms[0]}:{second:02}", *forms
    return Parts(forms, ticks=True, is_clock=True)
