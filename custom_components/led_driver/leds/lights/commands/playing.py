"""Playing effects as an action describes them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from ...color import AnyColor
from ...effects.pattern import PATTERN, Pattern, Step, breath, repeat
from ...effects.tuned import Tuned
from ..light import Light, Shown
from ..state import SOLID, State
from .starting import PLAIN, End, play, require_period, resumed, steady
from .transitions import faded

_SOLID_PATTERN = Pattern(SOLID, (Step(1, 0, 1),))


class Keyframe(NamedTuple):
    """A step as a user gives it. What is None is taken from the light."""

    brightness: int | None
    color: AnyColor | None
    fade: float
    hold: float


def breathe(
    light: Light,
    now: float,
    *,
    times: tuple[float, float, float, float],
    cycles: int,
    end: End,
    brightness: int | None,
    color: AnyColor | None,
) -> State:
    """Rise, hold, fall and rest. To end lit, it rises once more, as an ABM does."""
    pattern = repeat("breathe", breath(*times), cycles, times[0] * (end is End.ON))
    state = steady(light, color, brightness)
    new = play(light, state, pattern, now, end, lit=state)
    return faded(light, new, now, sets_brightness=brightness is not None)


def play_pattern(
    light: Light, now: float, *, keyframes: Sequence[Keyframe], cycles: int, end: End
) -> State:
    """Play a user's own steps. The light's brightness becomes the brightest one's."""
    old = light.state
    frames = [
        (old.brightness if frame.brightness is None else frame.brightness, frame)
        for frame in keyframes
    ]
    peak = max(brightness for brightness, _ in frames) or old.brightness
    steps = [
        Step(level / peak, x.fade, x.hold, x.color and light.fit(x.color))
        for level, x in frames
    ]
    if cycles == 1:
        # Played once, the first step fades from the light as it is.
        steps.insert(0, Step(old.brightness / peak * old.on))
    lit = None
    for (level, _), step in zip(frames, steps[-len(frames) :], strict=True):
        if level:
            lit = level, step.color or old.visible_color
    state = steady(light, None, peak)
    pattern = repeat(PATTERN, steps, cycles)
    last = State(True, *lit) if lit else state
    new = play(light, state, pattern, now, end, lit=last)
    # A dark step says nothing of how bright the light is.
    sets_brightness = any(frame.brightness for frame in keyframes)
    return faded(light, new, now, sets_brightness=sets_brightness)


def play_effect(
    light: Light,
    now: float,
    *,
    name: str,
    brightness: int | None,
    cycles: int = 0,
    transition: float = 0,
    **tuning: Any,
) -> State:
    """Play a preset as `Tuned` describes. One that passes gives the light back."""
    effect = Tuned(
        _SOLID_PATTERN if name in PLAIN else light.find_effect(name), **tuning
    )
    if cycles:
        period = require_period(None if name in PLAIN else effect, name)
        effect = replace(effect, seconds=min(cycles * period, effect.seconds))
    color = effect.lead_color or effect.base.habits.color
    brightness = brightness or effect.habits.brightness
    state = steady(light, color, brightness)
    if name not in PLAIN or effect.ends:
        state = resumed(light, state, Shown(effect, now), now)
    if effect.habits.has_own_start:
        return state
    return faded(light, state, now, transition, sets_brightness=brightness is not None)
