"""What a display goes back to once its painting is all dark."""

from dataclasses import replace

from ...effects.named import as_saved
from ...effects.pages import Pages
from ...effects.painting import Painting
from ..light import Light
from ..state import State


def turned_off(light: Light, state: State) -> State:
    """Return a state turned off. A dark painting is no picture to come back to.

    The picture from before the paint takes its place, or else the display's pages.
    """
    off = state.steady(on=False)
    painting = state.effect and as_saved(state.effect)
    if not isinstance(painting, Painting) or any(
        dot.brightness for dot in painting.dots.values()
    ):
        return off
    if state.beneath and state.beneath.resumes not in (Painting.name, off.resumes):
        return replace(off, resumes=state.beneath.resumes)
    if light.reel and light.reel.has_pages:
        return replace(off, resumes=Pages.name)
    return off
