"""Laying alerts, flashes and messages over a light."""

from collections.abc import Sequence
from dataclasses import replace
import math

from ...color import FULL, AnyColor, Color
from ...effects import presets
from ...effects.base import Effect
from ...effects.masked import Masked
from ...effects.text import Text
from ...effects.tuned import Tuned
from ...errors import InputError
from ...paints.play import Play
from ..light import Light
from ..state import MAX_ALERTS, MAX_PRIORITY, Alert, State, outlasts_clearing
from .starting import NO_EFFECT, PLAIN, reads_on, require_period

MESSAGE = "message"
DEFAULT_PRIORITY = 50
MESSAGE_PATIENCE = 3600
"""The seconds that a message waits for its turn."""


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
    words: str = "",
    cycles: int = 0,
    speed: float = 1,
) -> State:
    """Lay an alert over the light or a part of it, in place of one with its ID."""
    effect: Effect | None = None
    if effect_name not in PLAIN:
        effect = light.find_effect(effect_name)
        color = color or effect.habits.color
    light.require_own(leds)
    if text:
        text = replace(text, cycles=cycles, speed=speed)
        effect = Masked(text, effect) if effect else text
    else:
        if cycles:
            period = require_period(effect, effect_name)
            duration = min(cycles * period / speed, duration or math.inf)
        if effect and speed != 1:
            effect = Tuned(effect, speed)
    new = Alert(
        alert_id,
        effect,
        light.fit(color) if color else light.state.visible_color,
        0 if effect_name == NO_EFFECT else brightness,
        priority,
        Play(now),
        math.inf if duration is None else now + duration,
        tuple(leds) or None,
        words=words,
    )
    alerts = {x.key: x for x in light.state.alerts if not x.is_message}
    if (old := alerts.get(new.key)) is None and len(alerts) >= MAX_ALERTS:
        raise InputError("too_many_alerts", light=light.get_name(), limit=MAX_ALERTS)
    if old and reads_on(light, effect, old.effect):
        new = replace(new, play=old.play.continued(now))
    return _with_alert(light.state, new)


def send_message(light: Light, now: float, *, text: Text, words: str = "") -> State:
    """Show a text once over the light, when its turn comes."""
    state = light.state
    light.require_shape(for_text=True)
    if len(state.messages) >= MAX_ALERTS:
        raise InputError("too_many_messages", light=light.get_name(), limit=MAX_ALERTS)
    message = Alert(
        MESSAGE,
        replace(text, cycles=1),
        state.visible_color,
        state.brightness,
        DEFAULT_PRIORITY,
        Play(now),
        now + MESSAGE_PATIENCE,
        is_message=True,
        words=words,
    )
    return _with_alert(state, message)


def _with_alert(state: State, new: Alert) -> State:
    others = [other for other in state.alerts if other.key != new.key]
    return replace(state, alerts=tuple(sorted([*others, new], key=lambda x: x.rank)))


def clear_alert(light: Light, _now: float, *, alert_id: str | None) -> State:
    """Take away one alert, or all."""
    state = light.state
    kept = tuple(
        x
        for x in state.alerts
        if outlasts_clearing(x.alert_id, x.effect_name, alert_id)
    )
    return state if kept == state.alerts else replace(state, alerts=kept)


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
        color or state.visible_color,
        brightness or FULL,
        MAX_PRIORITY + 1,
        Play(now),
        now + seconds,
    )
    return replace(state, flash=blinks)
