"""What a new fade starts from, when an earlier one may still be under way."""

from collections.abc import Callable
from operator import attrgetter

import numpy as np

from ..arrays import Floats
from ..color import to_color
from ..layers import Fade, Source, Tint
from .state import State

# Each one costs as much in every frame as the effect itself.
MAX_SOURCES = 4

type LevelsOf = Callable[[Source], Floats]


def source_of(state: State, share: float = 1) -> Source:
    """Return what a state shows while it is on."""
    return Source(state.effect, state.play, state.color, state.brightness, share)


def fade_from(
    state: State, size: int, levels_of: LevelsOf, now: float, seconds: float
) -> Fade:
    """Return a fade from what a state shows on so many channels."""
    tint, sources, weight = Tint(np.zeros(size), float(state.on)), [], 1.0
    if fade := state.fade:
        tint = fade.blend(tint, now)
        *weights, weight = fade.weights(now)
        pairs = zip(fade.all_sources, weights, strict=True)
        sources = [source._replace(share=share) for source, share in pairs if share]
    if state.on:
        sources.append(source_of(state, weight))
    running, stopped = _limit([x for x in sources if x.effect])
    levels = tint.levels
    for source in (*stopped, *(x for x in sources if not x.effect)):
        levels = levels + source.share * levels_of(source)
    return Fade(Tint(levels, tint.opacity), now, now + seconds, sources=tuple(running))


def _limit(sources: list[Source]) -> tuple[list[Source], list[Source]]:
    """Return the sources that run on, and the faintest ones, which cannot."""
    stopped = []
    while len(sources) > MAX_SOURCES:
        faintest, *sources = sorted(sources, key=attrgetter("share"))
        for index, other in enumerate(sources):
            if other.play is faintest.play and other.effect is faintest.effect:
                sources[index] = _merge(other, faintest)
                break
        else:
            stopped.append(faintest)
    return sources, stopped


def _merge(one: Source, other: Source) -> Source:
    """Return one effect in two looks as that effect in their mean."""
    share, color = one.share + other.share, one.color
    amounts = [x.share * x.brightness for x in (one, other)]
    if other.color != color:
        mean = np.average([color, other.color], axis=0, weights=amounts)
        color = to_color([round(channel) for channel in mean.tolist()])
    return one._replace(
        share=share, color=color, brightness=round(sum(amounts) / share)
    )
