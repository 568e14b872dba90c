"""Turning a light on and off."""

from dataclasses import replace

from ...color import AnyColor
from ...effects.base import Effect
from ...effects.kinds import is_made_by_action
from ..light import Light, Shown
from ..state import State
from .erasing import turned_off
from .starting import PLAIN, cut_short, resumed, steady
from .transitions import faded


def turn_on(
    light: Light,
    now: float,
    *,
    brightness: int | None = None,
    color: AnyColor | None = None,
    effect_name: str | None = None,
    transition: float = 0,
) -> State:
    """Light up, with the effect that goes on, the one that is wanted, or none."""
    old, effect_name = light.state, effect_name and light.spelled(effect_name)
    if effect_name in PLAIN and not (color or brightness) and old.covered:
        # The effect is only to stop. A scene of steady light would say more.
        old, effect_name = old.steady(on=False), None
    if effect_name is None and old.effect and not old.effect.goes_on(color):
        old = cut_short(light, old)

    sets_brightness = brightness is not None
    if old.effect and _goes_on(light, old.effect, effect_name, color):
        new = _carried_on(light, old, color, brightness)
    elif shown := _wanted(light, old, effect_name, color, now):
        habits = shown.effect.habits
        usual = habits.color if effect_name else None
        lit = steady(light, color or usual, brightness or habits.brightness, old)
        new = resumed(light, lit, shown, now)
        if habits.has_own_start:
            return new
        sets_brightness |= habits.brightness is not None
    elif effect_name and is_made_by_action(effect_name) and light.fixture.shape:
        # A scene asks for what the display has lost. Steady light would be a glare.
        return give_way(light, now, transition=transition)
    else:
        new = steady(light, color, brightness, old)

    if old.on and brightness and not (color or effect_name or any(old.color)):
        # Dimming a light that was made black does not bring its colour back.
        new = new.with_color(old.color)
    return faded(light, new, now, transition, sets_brightness=sets_brightness)


def _goes_on(
    light: Light, effect: Effect, name: str | None, color: AnyColor | None
) -> bool:
    """Tell whether the effect that a light shows is the one that it should."""
    if name is None:
        return effect.goes_on(color)
    return name == effect.name and (
        effect.runs_by_clock
        or is_made_by_action(name)
        or (effect is light.recall(name) and not effect.passes)
    )


def _carried_on(
    light: Light, old: State, color: AnyColor | None, brightness: int | None
) -> State:
    """Return a new look for an effect, and for what will follow it."""
    new, then = steady(light, color, brightness, old), old.then
    if then:
        takes_color = color and old.effect and old.effect.takes_color
        then = then.with_color(new.color) if takes_color else then
        if brightness:
            then = replace(then, brightness=brightness, fade=None)
    return replace(new, effect=old.effect, play=old.play, then=then)


def _wanted(
    light: Light, old: State, name: str | None, color: AnyColor | None, now: float
) -> Shown | None:
    """Return the effect of a name, or else the picture that was turned off."""
    if name in PLAIN:
        return None
    if name is not None:
        # As an action last played it, which is what a scene has seen.
        if name in light.last or is_made_by_action(name):
            return light.last.get(name)
        return Shown(light.find_effect(name), now)
    effect = light.recall(old.resumes) if old.resumes else None
    if effect is None or effect.passes or not effect.goes_on(color):
        return None
    # A painting that was rubbed out would only make a lamp seem broken.
    if not (effect.needs_display or effect.paint(light.look(light.unused)).peak.any()):
        return None
    return light.last.get(effect.name, Shown(effect, now))


def turn_off(light: Light, now: float, *, transition: float = 0) -> State:
    """Go dark, and drop the messages too."""
    state = give_way(light, now, transition=transition)
    return replace(state, alerts=tuple(x for x in state.alerts if not x.is_message))


def give_way(light: Light, now: float, *, transition: float = 0) -> State:
    """Let what lies beneath show through."""
    fade = light.fade_from_here(now, transition) if light.layer else None
    return replace(turned_off(light, cut_short(light, light.state)), fade=fade)


def all_off(light: Light) -> State:
    """Turn off at once, and drop every alert."""
    return replace(turned_off(light, cut_short(light, light.state)), alerts=())
