"""Showing text, images, bars and paintings."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...color import FULL, AnyColor
from ...effects.bar import Bar
from ...effects.image import Frames
from ...effects.painting import Dot, Painting
from ...effects.text import Text
from ...paints.play import Play
from ..light import Light, Shown
from ..state import State, painting_of
from .starting import End, play, resumed, steady
from .transitions import faded


class Stroke(NamedTuple):
    """Some LEDs, and what to paint them."""

    leds: Sequence[int]
    color: AnyColor | None
    brightness: int


def show(
    light: Light,
    now: float,
    *,
    content: Text | Frames,
    end: End,
    brightness: int | None,
    color: AnyColor | None = None,
) -> State:
    """Show text or an image. To end lit, it stays."""
    state = steady(light, color, brightness)
    stays = replace(state, effect=replace(content, cycles=0), play=Play(now))
    new = play(light, state, content, now, end, lit=stays)
    return faded(light, new, now, sets_brightness=brightness is not None)


def set_progress(
    light: Light,
    now: float,
    *,
    percent: float,
    duration: float,
    reverse: bool,
    color: AnyColor | None,
    brightness: int | None = None,
) -> State:
    """Show a bar, which runs from where it is if it is given a duration."""
    old, end = light.state, percent / 100
    # With no bar yet, a run to nothing can only mean a countdown.
    bar = Bar(0 if end else 1, end, duration, reverse)
    bar = bar.gliding(old.effect, now - old.play.started, duration)
    new = resumed(light, steady(light, color, brightness), Shown(bar, now), now)
    return faded(light, new, now, sets_brightness=brightness is not None)


def set_pixels(
    light: Light,
    _now: float,
    *,
    strokes: Iterable[Stroke],
    keep_brightness: bool = False,
) -> State:
    """Paint some cells. The others stay as they are, if the light was steady."""
    old = light.state
    new = steady(light, None, None if keep_brightness else FULL)
    cell_of = light.fixture.cell_of
    dots: dict[int, Dot] = {}
    if painting := painting_of(old):
        dots = {
            led: Dot(dot.color, dot.brightness * old.brightness / new.brightness)
            for led, dot in painting.dots.items()
        }
    elif old.on and not old.effect:
        dot = Dot(old.color, old.brightness * FULL / new.brightness)
        dots = {cell.leds[0]: dot for cell in light.fixture.cells}
    for leds, wanted, brightness in strokes:
        light.require_own(leds)
        color = wanted and light.fit(wanted)
        # A lone LED has no colours, but black still means dark.
        is_black = color is not None and not any(color)
        for led in (cell_of[led].leds[0] for led in leds):
            kept = (
                dots[led].color
                if led in dots and any(dots[led].color)
                else old.visible_color
            )
            dots[led] = Dot(color or kept, 0 if is_black else brightness)
    new = replace(new, effect=Painting(dots))
    return faded(light, new, _now, sets_brightness=not keep_brightness)
