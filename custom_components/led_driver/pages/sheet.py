"""What a page says at one moment. The layouts know how that fits a display."""

from datetime import time
from typing import NamedTuple

from homeassistant.core import HomeAssistant

from ..content.icons import Icon, sign_of
from ..leds.color import FULL
from ..leds.display.art import Art
from ..leds.display.charts import Chart, Points
from ..leds.display.shape import Shape
from ..leds.effects.base import Effect
from ..leds.effects.image import Frames
from ..leds.effects.masked import Masked
from ..leds.effects.page import Page
from ..leds.effects.text import Text
from ..leds.layouts.blocks import Block
from ..leds.layouts.parts import Parts, Screen, clock_parts
from ..leds.lazy import regex
from ..leds.lights.indication import Indication
from ..values.fitting import parts_of, writable
from ..values.wording import Wording

_NUMBER = regex(r"[-+]?\d[\d.,:]*")


class Sheet(NamedTuple):
    """Equal sheets look alike, so a page is drawn only when its sheet changes."""

    wording: Wording | None = None
    icon: Icon | None = None
    look: Indication | None = None
    """Its colour, and any brightness and effect that a rule gives it."""
    chart: Points = ()
    progress: float | None = None
    clock: time | None = None
    """The time of day, which alone may be written without its colon."""
    image: Frames | None = None
    has_chosen_icon: bool = False
    labels: tuple[str, ...] = ()
    """The ways to say which value it is, longest first."""
    needs_label: bool = False
    """Whether that is worth a step of its own."""
    chart_range: tuple[float | None, float | None] = None, None
    day: int | None = None
    """The day of a date, for a calendar leaf."""
    beside_day: tuple[str, ...] = ()
    heading: tuple[str, ...] = ()
    """What belongs before the value, such as when it is or whose, longest first."""
    has_seconds: bool = False
    cover: Art | None = None
    columns: tuple[Sheet, ...] = ()
    """Several of a kind, in place of all else."""


def draw_page(hass: HomeAssistant, shape: Shape | Screen, sheet: Sheet) -> Page:
    """Return a sheet as a display shows it. This blocks."""
    look = sheet.look
    if image := sheet.image:
        seconds = sum(image.seconds) * (len(image.seconds) > 1)
        return Page(image, image, look and look.color, pass_seconds=seconds)
    screen = Screen.around(shape)
    text = Text.laid_out(screen, _parts(hass, screen, sheet))
    forms: tuple[Effect, Effect] = text, text.in_one_color()
    if look and look.effect:
        forms = Masked(forms[0], look.effect), Masked(forms[1], look.effect)
    is_read = sheet.wording and text.scrolls(screen.shape)
    return Page(
        *forms,
        look and look.color,
        look.brightness if look else FULL,
        pass_seconds=text.cycle_seconds(screen.shape) * text.moves(screen.shape),
        words=_NUMBER.sub("", sheet.wording.forms[0])
        if sheet.wording and is_read
        else "",
    )


def _parts(hass: HomeAssistant, screen: Screen, sheet: Sheet) -> Parts:
    shape = screen.shape
    if sheet.columns:
        return Parts(columns=tuple(_parts(hass, screen, x) for x in sheet.columns))
    if (clock := sheet.clock) is not None and not sheet.icon:
        second = clock.second if sheet.has_seconds else None
        value = clock_parts(shape, clock.hour, clock.minute, second)
    else:
        value = parts_of(hass, shape, sheet.wording or Wording(()))
        value = value._replace(is_clock=clock is not None)
    labels, is_needed = sheet.labels, sheet.needs_label or bool(sheet.heading)
    if sheet.heading:
        before = f"{labels[0]} " if labels and sheet.needs_label else ""
        labels = tuple(before + x for x in sheet.heading)
    labels, label_font = writable(hass, shape, labels, is_needed=is_needed)
    return value._replace(
        icon=sign_of(screen, sheet.icon, is_chosen=sheet.has_chosen_icon),
        labels=labels,
        needs_label=is_needed and bool(labels),
        label_font=label_font,
        chart=Chart(sheet.chart, *sheet.chart_range) if sheet.chart else None,
        progress=sheet.progress,
        day=sheet.day,
        beside_day=writable(hass, shape, sheet.beside_day, is_needed=False)[0],
        cover=Block.of(sheet.cover) if sheet.cover else None,
    )
