"""How a light gets from what it shows to its next state."""

from dataclasses import replace

from ...color import FULL
from ...effects.named import as_saved
from ...layers import Fade, Source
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
        # What an effect has interrupted goes on with the fade as it had it.
        afterwards = (new.then and new.then.fade) or running
        if source_of(new) == source_of(old):
            return _with_fade(light, new, running, afterwards)
        detour = light.fade_from_here(now, seconds)
        new = _in_phase(new, detour)
        joined = light.fade_as(_capped(running, new), new, detour)
        return _with_fade(light, new, joined, afterwards)
    if fade := light.fade_from_here(now, seconds):
        return _with_fade(light, _in_phase(new, fade), fade, fade)
    return new


def _capped(fade: Fade, state: State) -> Fade:
    """Return a fade in which other effects lend a state no more than its brightness.

    They may have lit far fewer LEDs than it does.
    """
    others = [x for x in fade.sources if _is_other_effect(x, state)]
    own = [x for x in fade.sources if not _is_other_effect(x, state)]
    steady = FULL * float(fade.source.levels.max())
    room = max(state.brightness - steady - _brightness_of(own), 0)
    if (lent := _brightness_of(others)) <= room:
        return fade
    dimmed = (x._replace(share=x.share * room / lent) for x in others)
    return fade._replace(sources=(*own, *dimmed))


def _brightness_of(sources: list[Source]) -> float:
    return sum(x.share * x.brightness for x in sources)


def _is_other_effect(source: Source, state: State) -> bool:
    """Go by name, since each new text, bar or stroke of paint is a new effect."""
    if source.effect is None:
        return False
    name = as_saved(source.effect).name
    return state.effect is None or as_saved(state.effect).name != name


def _in_phase(state: State, fade: Fade | None) -> State:
    """Let an endless effect that can still be seen go on, and not begin again."""
    if fade and state.effect and not state.effect.ends:
        for source in fade.sources:
            if source.effect == state.effect:
                return replace(state, play=source.play)
    return state


def _with_fade(light: Light, state: State, fade: Fade, afterwards: Fade) -> State:
    """Give a fade to a state, and one to what follows if its effect ends meanwhile."""
    then = state.then
    if then and then.on and then.brightness == state.brightness:
        then = replace(then, fade=light.fade_as(_capped(afterwards, then), then))
    return replace(state, fade=fade, then=then)
