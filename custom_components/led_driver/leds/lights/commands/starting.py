"""What all commands share: steady light, starting an effect, and cutting one short."""

from dataclasses import replace
from enum import StrEnum

from ...color import AnyColor
from ...effects.base import Effect
from ...errors import InputError
from ...paints.play import Play
from ...parsing import quote
from ..light import Light, Shown
from ..state import SOLID, State

NO_EFFECT = "off"
# The names for steady light. In an alert, `off` is darkness instead.
PLAIN = (NO_EFFECT, SOLID, "none", "")


class End(StrEnum):
    """How a light is left by an effect that ends."""

    RESTORE = "restore"
    ON = "on"
    OFF = "off"


def steady(
    light: Light,
    color: AnyColor | None,
    brightness: int | None,
    old: State | None = None,
) -> State:
    """Return plain light. What is not given stays as it was."""
    old = old or light.state
    dark = light.fixture.shape and cut_short(light, old).steady(on=False)
    state = State(
        on=True,
        brightness=brightness or old.brightness,
        color=old.visible_color,
        alerts=old.alerts,
        # Or a display that is turned on after an effect would be a glare.
        beneath=replace(dark, alerts=()) if dark and dark.resumes else None,
    )
    return state.with_color(light.fit(color)) if color else state


def require_period(effect: Effect | None, name: str) -> float:
    """Return the seconds of one cycle, or refuse an effect that has none."""
    if not (effect and effect.period):
        raise InputError("no_cycles", effect=quote(name))
    return effect.period


def play(
    light: Light, state: State, effect: Effect, now: float, end: End, lit: State
) -> State:
    """Return a state with an effect, whose end an action has chosen."""
    old = light.state
    then = _left_by(end, old, lit) if effect.ends else None
    run = old.play.continued(now) if reads_on(light, effect, old.effect) else Play(now)
    return replace(state, effect=effect, play=run, then=then)


def _left_by(end: End, old: State, lit: State) -> State:
    # A bar that is running is given back as it is: its time goes on beneath.
    before = old.then if old.is_passing and old.then else old
    return {
        End.RESTORE: replace(before, flash=None),
        End.ON: lit,
        End.OFF: before.steady(on=False),
    }[end]


def resumed(light: Light, state: State, shown: Shown, now: float) -> State:
    """Return a state with an effect. If that runs by the clock, it has gone on."""
    effect, started = shown
    if (sequel := effect.sequel(light.look(state))) is None:
        return play(light, state, effect, now, End.RESTORE, lit=state)
    then = replace(
        state,
        on=sequel.on,
        color=light.fit(sequel.color) if sequel.color else state.color,
        brightness=sequel.brightness or state.brightness,
        effect=sequel.effect,
    )
    if not effect.runs_by_clock:
        return replace(state, effect=effect, play=Play(now), then=then)
    if now >= started + sequel.after:
        return then
    return replace(then, on=True, effect=effect, play=Play(started), then=then)


def reads_on(light: Light, new: Effect | None, old: Effect | None) -> bool:
    """Tell whether the same text or animation is under way, whose end is to come."""
    if new is None or old is None or not new.unfolds(light.fixture):
        return False
    return new.name == old.name and new.dump() == old.dump()


def cut_short(light: Light, state: State) -> State:
    """Return the state beneath an effect that passes, unless it leaves its colour."""
    if not (state.then and state.effect and state.effect.passes):
        return state
    beneath = state.steady(on=False).resumes
    covered = light.recall(beneath) if beneath else None
    if state.effect.habits.leaves_color and not (covered and covered.needs_display):
        return state
    return replace(state.then, alerts=state.alerts)
