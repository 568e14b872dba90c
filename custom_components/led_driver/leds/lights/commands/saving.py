"""Saving what a light shows under a name."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from ...color import FULL, UNBALANCED, WHITE, to_color
from ...effects.kinds import is_remembered
from ...effects.named import Named, as_saved
from ...effects.painting import Dot, Painting
from ...errors import InputError
from ...paints.paint import Look
from ...parsing import parse_name, quote
from ..light import Light, Shown, make_layer, paint_of
from ..state import State, painting_of

MAX_SAVED = 64


def flattened(light: Light, above: Iterable[Light], size: int, now: float) -> State:
    """Return a painted light's state, with what the lights above show painted in.

    `size` is the chip's number of channels. Displays have pictures of their own, and
    are left out.
    """
    state, own = light.state, light.fixture.cell_of.keys()
    others = [
        x
        for x in above
        if x.state.on and not x.fixture.shape and not own.isdisjoint(x.fixture.leds)
    ]
    if not (others and painting_of(state)):
        return state
    levels = np.zeros(size)
    for each in (light, *others):
        fixture, shown = each.fixture, each.state
        look = Look(fixture, UNBALANCED, shown.color, shown.brightness)
        layer = make_layer(fixture, paint_of(shown.effect, look), shown.play)
        levels[fixture.channels] = layer.tint(now).levels
    cells = levels[light.fixture.channels].reshape(light.fixture.count, -1)
    # No part of a painting can be brighter than its light.
    brightness = max(state.brightness, round(FULL * float(cells.max())))
    dots = {
        cell.leds[0]: _dot(own_levels, brightness)
        for cell, own_levels in zip(light.fixture.cells, cells.tolist(), strict=True)
        if any(own_levels)
    }
    return replace(state, effect=Painting(dots), brightness=brightness)


def _dot(levels: list[float], brightness: int) -> Dot:
    """Return what gives a cell some levels, in a light of this brightness."""
    peak = max(levels)
    hue = [round(FULL * x / peak) for x in levels]
    share = min(FULL * peak / brightness, 1)
    return Dot(to_color(hue) if len(hue) > 1 else WHITE, FULL * share)


def with_effect_saved(
    light: Light, name: str, state: State | None = None
) -> dict[str, Named]:
    """Return a light's saved effects with what it shows, in place of any namesake."""
    state, key = state or light.state, parse_name(name)
    effect = state.effect and as_saved(state.effect)
    # A clock and pages are no picture of a moment, and have their names already.
    if effect is None or (effect.needs_display and not effect.is_made_by_action):
        raise InputError("nothing_to_save", light=light.get_name())
    if key not in light.saved and len(light.saved) >= MAX_SAVED:
        raise InputError("too_many_effects", light=light.get_name(), limit=MAX_SAVED)
    color = state.color if effect.takes_color else None
    return light.saved | {key: Named(name, effect, color)}


def without_effect(light: Light, name: str) -> dict[str, Named]:
    """Return a light's saved effects less one."""
    if (key := parse_name(name)) not in light.saved:
        names = ", ".join(quote(effect.name) for effect in light.saved.values())
        raise InputError(
            "unknown_saved_effect",
            light=light.get_name(),
            effect=quote(name),
            effects=names or "—",
        )
    return {other: effect for other, effect in light.saved.items() if other != key}


def under_name(light: Light, _now: float, *, name: str) -> State:
    """Report what is shown by the name that it has been given, as a scene needs."""
    return replace(light.state, effect=light.find_effect(parse_name(name)))


def unnamed(light: Light, state: State, gone: Named) -> State:
    """Go on with an effect that has lost its name, also once the light is on again."""
    then = state.then and unnamed(light, state.then, gone)
    state = replace(
        state, beneath=state.beneath and unnamed(light, state.beneath, gone)
    )
    is_shown = state.effect is not None and state.effect.name == gone.name
    if not is_shown and state.resumes != gone.name:
        return replace(state, then=then)
    if is_remembered(gone.base):
        light.last[gone.base.name] = Shown(gone.base, state.play.started)
    if is_shown:
        return replace(state, effect=gone.base, then=then)
    return replace(state, resumes=gone.base.name, then=then)
