"""What each command makes of a light's state.

They return the new state and change nothing, so that an action on several lights
can be refused as a whole.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from enum import StrEnum
import math
from typing import Any, NamedTuple

from .color import FULL, WHITE, AnyColor, Color
from .effects import presets
from .effects.base import Effect, Play
from .effects.content import Frames, Text
from .effects.fields import SUNRISE
from .effects.pattern import Pattern, Step, breath, repeat, saturate
from .effects.pictures import Bar, Dot, Painting
from .effects.stored import dump_effect
from .effects.tuned import Masked, Tuned, sunrise_seconds
from .errors import InputError
from .light import Light, Shown
from .state import (
    CONTENT,
    MADE_BY_ACTIONS,
    MAX_ALERTS,
    MAX_PRIORITY,
    PATTERN,
    SOLID,
    Alert,
    State,
)

NO_EFFECT = "off"
MESSAGE = "message"
DEFAULT_PRIORITY = 50
MESSAGE_PATIENCE = 3600
"""The seconds that a message waits for its turn."""
# The names for steady light. In an alert, `off` is darkness instead.
PLAIN = (NO_EFFECT, SOLID, "none", "")
_SOLID_PATTERN = Pattern(SOLID, (Step(1, 0, 1),))


class End(StrEnum):
    """How a light is left by an effect that ends."""

    RESTORE = "restore"
    ON = "on"
    OFF = "off"


class Keyframe(NamedTuple):
    """A step as a user gives it. What is None is taken from the light."""

    brightness: int | None
    color: AnyColor | None
    fade: float
    hold: float


class Stroke(NamedTuple):
    """Some LEDs, and what to paint them."""

    leds: Sequence[int]
    color: AnyColor | None
    brightness: int


def turn_on(
    light: Light,
    now: float,
    *,
    brightness: int | None = None,
    color: AnyColor | None = None,
    effect_name: str | None = None,
    transition: float = 0,
) -> State:
    """Light up. Content goes on, and so does an effect that stays and allows it."""
    old = light.state
    if effect_name is None and not isinstance(old.effect, Text | Frames):
        old = _cut_short(old)
    new = _steady(light, color, brightness, old)
    effect = old.effect
    if effect_name is None and old.resumes:
        effect = _picture_to_resume(light, old.resumes, color)
    elif effect_name is None:
        if effect and not _goes_on(effect, color):
            effect = None
    elif effect_name in PLAIN:
        effect = None
    elif effect_name not in MADE_BY_ACTIONS:
        # As an action last played it, which is what a scene has seen.
        effect = light.recall(effect_name) or light.find_effect(effect_name)
        if effect is SUNRISE and not (old.effect and sunrise_seconds(old.effect)):
            return _sunrise(light, now, effect, brightness)
        effect = old.effect if effect is SUNRISE else effect
    elif not (effect and effect.name == effect_name):
        return _show_again(light, new, effect_name, now, transition)

    if isinstance(effect, Pattern) and (effect is not old.effect or effect.chip_only):
        # A pattern brings its own start, and a fade would keep it from the chip.
        transition = 0
        if effect.chip_only and effect.ends:
            return _play_own_preset(light, new, effect, now)
    if effect:
        play = old.play if effect is old.effect else Play(now)
        new = replace(new, effect=effect, play=play)
        if effect.ends and old.then:
            kept = new.color if color and effect.takes_color else old.then.color
            then = replace(
                old.then, color=kept, brightness=brightness or old.then.brightness
            )
            new = replace(new, then=then)
    fade = light.fade_from_here(now, transition)
    is_only_color = color and brightness is None and effect_name is None
    if is_only_color and old.on and old.fade and now + transition < old.fade.end:
        fade = light.fade_in_color(old.fade, new.color, now, transition)
    return replace(new, fade=fade) if fade else new


def _picture_to_resume(
    light: Light, name: str, color: AnyColor | None
) -> Effect | None:
    effect = light.recall(name)
    if effect is None or effect.ends or not _goes_on(effect, color):
        return None
    # If all of it was painted dark, nothing would seem to happen.
    is_dark = (
        isinstance(effect, Painting) and not light.paint(effect, WHITE, FULL).peak.any()
    )
    return None if is_dark else effect


def _goes_on(effect: Effect, color: AnyColor | None) -> bool:
    if effect.name in CONTENT:
        return True
    return not is_passing(effect) and (effect.takes_color or not color)


def _cut_short(state: State) -> State:
    """Return the state beneath a passing effect. A pattern leaves its own colour."""
    if not state.then or not is_passing(state.effect):
        return state
    if (
        isinstance(state.effect, Pattern)
        and state.steady(on=False).resumes not in CONTENT
    ):
        return state
    return replace(state.then, alerts=state.alerts)


def _sunrise(light: Light, now: float, effect: Effect, brightness: int | None) -> State:
    # Not to the light's last brightness, which was that of the night.
    state = _steady(light, None, brightness or FULL)
    return resumed(light, state, Shown(effect, now), now)


def _show_again(
    light: Light, state: State, name: str, now: float, transition: float
) -> State:
    """Bring back the last effect of a kind, or else steady light or a dark display."""
    if shown := light.last.get(name):
        if isinstance(shown.effect, Pattern) or is_passing(shown.effect):
            return _play(light, state, shown.effect, now, End.RESTORE, lit=state)
        state = resumed(light, state, shown, now)
    elif name in CONTENT and light.fixture.shape:
        return give_way(light, now, transition=transition)
    return replace(state, fade=light.fade_from_here(now, transition))


def is_passing(effect: Effect | None) -> bool:
    """Return whether an effect ends and is gone, unlike a bar or a sunrise."""
    return bool(
        effect
        and effect.ends
        and not isinstance(effect, Bar)
        and not sunrise_seconds(effect)
    )


def resumed(light: Light, state: State, shown: Shown, now: float) -> State:
    """Return a state with an effect. A bar or a sunrise is where it would be."""
    effect, started = shown
    if isinstance(effect, Bar):
        return with_bar(state, effect.at(now - started), started)
    if (seconds := sunrise_seconds(effect)) is None:
        return replace(state, effect=effect, play=Play(now))
    colors = (isinstance(effect, Tuned) and effect.colors) or SUNRISE.colors
    day = replace(state, color=light.fit(colors[-1]))
    if now >= started + seconds:
        return day
    return replace(day, effect=effect, play=Play(started), then=day)


def _play_own_preset(light: Light, state: State, pattern: Pattern, now: float) -> State:
    curve = light.paint(pattern, state.color, state.brightness)
    then = state.steady(on=False)
    if curve.at(curve.length).max() > 0.5:
        then = State(on=True, color=saturate(state.color, light.fixture.width))
    return replace(state, effect=pattern, play=Play(now), then=then)


def turn_off(light: Light, now: float, *, transition: float = 0) -> State:
    """Go dark, and drop the messages too."""
    state = give_way(light, now, transition=transition)
    return replace(state, alerts=tuple(x for x in state.alerts if not x.is_message))


def give_way(light: Light, now: float, *, transition: float = 0) -> State:
    """Let what lies beneath show through."""
    fade = light.fade_from_here(now, transition) if light.layer else None
    return replace(_cut_short(light.state).steady(on=False), fade=fade)


def flash(
    state: State,
    now: float,
    seconds: float,
    *,
    brightness: int | None = None,
    color: Color | None = None,
) -> State:
    """Blink over a state, which stays as it is."""
    blinks = Alert(
        None,
        presets.flash(from_lit=state.on),
        color or state.color,
        brightness or FULL,
        MAX_PRIORITY + 1,
        Play(now),
        now + seconds,
    )
    return replace(state, flash=blinks)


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
    state = _steady(light, color, brightness)
    return _play(light, state, pattern, now, end, lit=state)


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
            lit = level, step.color or old.color
    state = _steady(light, None, peak)
    pattern = repeat(PATTERN, steps, cycles)
    last = State(True, *lit) if lit else state
    return _play(light, state, pattern, now, end, lit=last)


def _play(
    light: Light, state: State, effect: Effect, now: float, end: End, lit: State
) -> State:
    old = light.state
    # A bar that is running is given back as it is: its time goes on beneath.
    before = old.then if is_passing(old.effect) and old.then else old
    then = {
        End.RESTORE: replace(before, fade=None, flash=None),
        End.ON: lit,
        End.OFF: before.steady(on=False),
    }[end]
    return replace(
        state, effect=effect, play=Play(now), then=then if effect.ends else None
    )


def play_effect(
    light: Light, now: float, *, name: str, brightness: int | None, **tuning: Any
) -> State:
    """Play a preset as `Tuned` describes. One with an end gives the light back."""
    effect = Tuned(
        _SOLID_PATTERN if name in PLAIN else light.find_effect(name), **tuning
    )
    if sunrise_seconds(effect):
        return _sunrise(light, now, effect, brightness)
    state = _steady(light, effect.lead_color, brightness)
    if name in PLAIN and not effect.ends:
        return state
    return _play(light, state, effect, now, End.RESTORE, lit=state)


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
    state = _steady(light, color, brightness)
    stays = replace(state, effect=replace(content, cycles=0), play=Play(now))
    state = _play(light, state, content, now, end, lit=stays)
    if _reads_on(light, content, light.state.effect):
        return replace(state, play=light.state.play.continued(now))
    return state


def _reads_on(light: Light, new: Effect | None, old: Effect | None) -> bool:
    """Tell whether the same text or animation is under way, whose end is to come."""
    if new is None or old is None or new.name not in (Text.name, Frames.name):
        return False
    content = new.mask if isinstance(new, Masked) else new
    return light.paint(content, WHITE, FULL).moves and (
        dump_effect(new, light.effects, 0) == dump_effect(old, light.effects, 0)
    )


def send_message(light: Light, now: float, *, text: Text, words: str = "") -> State:
    """Show a text once over the light, when its turn comes."""
    state = light.state
    light.require_shape(for_text=True)
    if len(state.messages) >= MAX_ALERTS:
        raise InputError("too_many_messages", light=light.get_name(), limit=MAX_ALERTS)
    message = Alert(
        MESSAGE,
        replace(text, cycles=1),
        state.color,
        state.brightness,
        DEFAULT_PRIORITY,
        Play(now),
        now + MESSAGE_PATIENCE,
        is_message=True,
        words=words,
    )
    return _with_alert(state, message)


def set_progress(
    light: Light,
    now: float,
    *,
    percent: float,
    duration: float,
    reverse: bool,
    color: AnyColor | None,
) -> State:
    """Show a bar, which runs from where it is if it is given a duration."""
    old, end = light.state, percent / 100
    if isinstance(old.effect, Bar):
        start = old.effect.share(now - old.play.started)
    else:
        # With no bar yet, a run to nothing can only mean a countdown.
        start = 0 if end else 1
    return with_bar(
        _steady(light, color, None), Bar(start, end, duration, reverse), now
    )


def with_bar(state: State, bar: Bar, now: float) -> State:
    """Return a state that shows a bar, and keeps it once it has run."""
    arrived = replace(state, effect=bar.at(bar.seconds))
    if not bar.ends:
        return arrived
    return replace(state, effect=bar, play=Play(now), then=arrived)


def set_pixels(light: Light, _now: float, *, strokes: Iterable[Stroke]) -> State:
    """Paint some cells. The others stay as they are, if the light was steady."""
    old = light.state
    cell_of = light.fixture.cell_of
    dots: dict[int, Dot] = {}
    if isinstance(old.effect, Painting):
        dots = {
            led: Dot(dot.color, dot.brightness * old.brightness / FULL)
            for led, dot in old.effect.dots.items()
        }
    elif old.on and not old.effect:
        steady = Dot(old.color, old.brightness)
        dots = {cell.leds[0]: steady for cell in light.fixture.cells}
    for leds, wanted, brightness in strokes:
        light.require_own(leds)
        color = wanted and light.fit(wanted)
        # A lone LED has no colours, but black still means dark.
        is_black = color is not None and not any(color)
        for led in (cell_of[led].leds[0] for led in leds):
            kept = (
                dots[led].color if led in dots and any(dots[led].color) else old.color
            )
            dots[led] = Dot(color or kept, 0 if is_black else brightness)
    return replace(_steady(light, None, FULL), effect=Painting(dots))


def alert(
    light: Light,
    now: float,
    *,
    effect_name: str,
    color: AnyColor | None,
    brightness: int,
    duration: float | None,
    priority: int,
    alert_id: str | None,
    leds: Sequence[int] = (),
    text: Text | None = None,
) -> State:
    """Lay an alert over the light or a part of it, in place of one with its ID."""
    effect: Effect | None = None
    if effect_name not in PLAIN:
        effect = light.find_effect(effect_name)
    light.require_own(leds)
    if text:
        effect = Masked(text, effect) if effect else text
    new = Alert(
        alert_id,
        effect,
        light.fit(color) if color else light.state.color,
        0 if effect_name == NO_EFFECT else brightness,
        priority,
        Play(now),
        math.inf if duration is None else now + duration,
        tuple(leds) or None,
    )
    alerts = {x.key: x for x in light.state.alerts if not x.is_message}
    if (old := alerts.get(new.key)) is None and len(alerts) >= MAX_ALERTS:
        raise InputError("too_many_alerts", light=light.get_name(), limit=MAX_ALERTS)
    if old and _reads_on(light, effect, old.effect):
        new = replace(new, play=old.play.continued(now))
    return _with_alert(light.state, new)


def _with_alert(state: State, new: Alert) -> State:
    others = [other for other in state.alerts if other.key != new.key]
    return replace(state, alerts=tuple(sorted([*others, new], key=lambda x: x.rank)))


def clear_alert(light: Light, _now: float, *, alert_id: str | None) -> State:
    """Take away one alert, or all."""
    state = light.state
    kept = tuple(x for x in state.alerts if alert_id not in (None, x.label))
    return state if kept == state.alerts else replace(state, alerts=kept)


def all_off(light: Light) -> State:
    """Turn off at once, and drop every alert."""
    return replace(_cut_short(light.state).steady(on=False), alerts=())


def _steady(
    light: Light,
    color: AnyColor | None,
    brightness: int | None,
    old: State | None = None,
) -> State:
    old = old or light.state
    return State(
        on=True,
        brightness=brightness or old.brightness,
        color=light.fit(color) if color else old.color,
        alerts=old.alerts,
    )
