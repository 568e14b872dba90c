"""What a display goes back to once its painting is all dark."""

from dataclasses import replace

from ...effects.pages import Pages
from ...effects.painting import Painting
from ..light import Light
from ..state import State, painting_of


def turned_off(light: Light, state: State) -> State:
    """Return a state turned off. A dark painting is no picture to come back to.

    The picture from before the paint takes its place, or else the display's pages.
    """
    off = state.steady(on=False)
    painting = painting_of(state)
    if painting is None or any(dot.brightness for dot in painting.dots.values()):
        return off
    if off.beneath and off.beneath.resumes not in (Painting.name, off.resumes):
        return replace(off, resumes=off.beneath.resumes, beneath=None)
    if light.reel and light.reel.has_pages:
        return replace(off, resumes=Pages.name, beneath=None)
    return off
