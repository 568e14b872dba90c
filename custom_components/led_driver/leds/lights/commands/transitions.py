"""How a light gets from what it shows to its next state."""

from dataclasses import replace

from ...layers import Fade
from ..fading import source_of
from ..light import Light
from ..state import State


def faded(
    light: Light, new: State, now: float, seconds: float = 0, *, sets_brightness: bool
) -> State:
    """Return a lit state with its transition.

    Only a new brightness, or a transition that lasts longer, ends a fade early.
    """
    old = light.state
    running = old.fade if old.on and not sets_brightness else None
    if running and now + seconds < running.end:
        if source_of(new) == source_of(old):
            return _with_fade(light, new, running)
        detour = light.fade_from_here(now, seconds)
        new = _in_phase(new, detour)
        joined = light.fade_as(_capped(running, old), new, detour)
        return _with_fade(light, new, joined)
    if fade := light.fade_from_here(now, seconds):
        return _with_fade(light, _in_phase(new, fade), fade)
    return new


def _capped(fade: Fade, state: State) -> Fade:
    """Dim the effects that a state fades from, which may have lit far fewer LEDs."""
    sources = (
        source._replace(brightness=min(source.brightness, state.brightness))
        if source.effect != state.effect
        else source
        for source in fade.sources
    )
    return fade._replace(sources=tuple(sources))


def _in_phase(state: State, fade: Fade | None) -> State:
    """Let an endless effect that can still be seen go on, and not begin again."""
    if fade and state.effect and not state.effect.ends:
        for source in fade.sources:
            if source.effect == state.effect:
                return replace(state, play=source.play)
    return state


def _with_fade(light: Light, state: State, fade: Fade) -> State:
    """Give a fade to a state, and to what follows if its effect ends meanwhile."""
    then = state.then
    if then and then.on and then.brightness == state.brightness:
        then = replace(then, fade=light.fade_as(fade, then))
    return replace(state, fade=fade, then=then)
