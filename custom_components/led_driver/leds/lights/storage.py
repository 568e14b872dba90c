"""A light's state as JSON, to outlast a restart.

Deadlines are stored as Unix times, since the monotonic clock starts anew. Reading
damaged JSON raises one of `DAMAGED`.
"""

from collections.abc import Mapping
from dataclasses import replace
import math
from typing import Any

from ..color import FULL, WHITE
from ..effects.base import Effect
from ..effects.kinds import dump_effect, is_content, load_effect
from ..effects.named import Named
from ..errors import InputError
from ..paints.play import Play
from ..parsing import parse_name
from ..stored import Json, dump_color, load_color, number
from .commands import resumed
from .light import Light, Shown
from .state import MAX_PRIORITY, SOLID, Alert, State, outlasts_clearing

VERSION = 2
SAVED = "saved"
"""Only a state with a deadline has this key: the time at which it was dumped."""
NAMED = "named"
_SAVED_AS = "saved_as"
_BENEATH = "beneath"
_LAST_COLOR = "last_color"
DAMAGED = (AttributeError, InputError, LookupError, TypeError, ValueError)


def dump(light: Light, now: float, unix_time: float) -> Json:
    """Return the state. An effect that passes is stored as the light that it leaves."""
    state = light.state
    if state.is_passing and state.then:
        state = state.then
    offset = unix_time - now
    alerts = [
        x
        for x in light.state.alerts
        if x.is_message or not (x.effect and x.effect.ends)
    ]
    last = [x for x in light.last.values() if x.effect is not state.effect]
    shown = [Shown(state.effect, state.play.started)] if state.effect else []
    effects = [
        dump_effect(
            _settled(light, effect, now - started), light.effects, started + offset
        )
        for effect, started in (*shown, *last)
    ]
    stored = {
        "version": VERSION,
        "on": state.on,
        **_dump_look(state, state.covered or state.before_paint),
        "effect": effects[0] if shown else None,
        "last": effects[len(shown) :],
        "alerts": [_dump_alert(light, alert, offset) for alert in alerts],
    }
    if light.saved:
        stored[NAMED] = [_dump_named(light, x) for x in light.saved.values()]
    if any(x.get("started") for x in effects) or any(
        x.until < math.inf for x in alerts
    ):
        stored[SAVED] = unix_time
    return stored


def _settled(light: Light, effect: Effect, position: float) -> Effect:
    """Return what an effect has left, if it has run to its end and left one."""
    sequel = effect.sequel(light.look(light.state)) if effect.runs_by_clock else None
    return (sequel and position >= sequel.after and sequel.effect) or effect


def _dump_look(state: State, beneath: State | None) -> Json:
    stored = {
        "brightness": state.brightness,
        **dump_color(state.color),
        "resumes": state.resumes,
    }
    if not any(state.color):
        stored[_LAST_COLOR] = dump_color(state.last_color)
    if beneath:
        stored[_BENEATH] = _dump_look(beneath, beneath.before_paint)
    return stored


def _load_look(light: Light, stored: Json) -> State:
    color, last = load_color(stored), stored.get(_LAST_COLOR)
    if stored.get("version") == 1 and color == WHITE:
        # It was the first colour of every light, even one with a white LED.
        color = light.unused.color
    return State(
        brightness=round(number(stored["brightness"], 1, FULL)),
        color=light.fit(color),
        resumes=_text(stored.get("resumes")),
        beneath=_load_look(light, stored[_BENEATH]) if _BENEATH in stored else None,
        last_color=light.fit(load_color(last)) if last else WHITE,
    )


def _dump_named(light: Light, effect: Named) -> Json:
    color = dump_color(effect.usual_color) if effect.usual_color else {}
    return dump_effect(effect.base, light.effects, 0) | {
        _SAVED_AS: effect.name,
        **color,
    }


def load_saved(light: Light, stored: Json) -> dict[str, Named]:
    """Return the saved effects that still suit the light. Others refer to them."""
    saved = {}
    for each in stored.get(NAMED, ()):
        name, effect = str(each[_SAVED_AS]), load_effect(each, light.effects)
        if effect and light.can_show(effect) and name not in light.effects:
            color = load_color(each) if "color" in each else None
            saved[parse_name(name)] = Named(name, effect, color)
    return saved


def _dump_alert(light: Light, alert: Alert, offset: float) -> Json:
    content: Json = {"is_message": True} if alert.is_message else {}
    if alert.words:
        content["words"] = alert.words
    if alert.effect and alert.effect != light.effects.get(alert.effect.name):
        content["content"] = dump_effect(alert.effect, light.effects, 0)
    return content | {
        "alert_id": alert.alert_id,
        "effect": alert.effect_name,
        "color": list(alert.color),
        "brightness": alert.brightness,
        "priority": alert.priority,
        "until": alert.until + offset if math.isfinite(alert.until) else None,
        "leds": alert.leds and list(alert.leds),
    }


def without_alerts(stored: Json, alert_id: str | None) -> Json:
    """Return a stored state less one alert, or all."""
    kept = [
        alert
        for alert in stored["alerts"]
        if outlasts_clearing(alert["alert_id"], alert["effect"], alert_id)
    ]
    return stored | {"alerts": kept}


def load(light: Light, stored: Json, now: float, unix_time: float) -> State:
    """Return a stored state, less any effect or LED that the light no longer has."""
    offset = _offset(stored, now, unix_time)
    kinds = {x[_SAVED_AS]: x["kind"] for x in stored.get(NAMED, ())}
    alerts = (_load_alert(light, x, now, offset, kinds) for x in stored["alerts"])
    state = replace(
        _load_look(light, stored),
        on=bool(stored["on"]),
        alerts=tuple(
            alert
            for alert in alerts
            # A message that is too late ends as if it had waited here, with an event.
            if (alert.until > now or alert.is_message)
            and (not alert.leds or light.fixture.part(alert.leds))
        ),
    )
    effect = stored["effect"]
    shown = effect and _load_shown(light, effect, now, offset)
    if shown and not shown.effect.passes:
        return resumed(light, state, shown, now)
    if (
        effect
        and not shown
        and _would_glare(light, effect.get("name", effect["kind"]), kinds)
    ):
        return state.steady(on=False)
    return state


def _would_glare(light: Light, lost: str, saved_kinds: Mapping[str, str]) -> bool:
    """Return whether steady light is no stand-in for an effect that is lost."""
    shape = light.fixture.shape
    return is_content(saved_kinds.get(lost, lost)) or bool(
        shape and shape.is_digits and lost != SOLID
    )


def load_last(
    light: Light, stored: Json, now: float, unix_time: float
) -> dict[str, Shown]:
    """Return the effects that a scene can ask for again."""
    offset = _offset(stored, now, unix_time)
    shown = (_load_shown(light, each, now, offset) for each in stored.get("last", ()))
    return {each.effect.name: each for each in shown if each}


def _offset(stored: Json, now: float, unix_time: float) -> float:
    # A machine without a battery may start with its clock in the past.
    return max(unix_time, number(stored.get(SAVED, 0))) - now


def _load_shown(light: Light, stored: Json, now: float, offset: float) -> Shown | None:
    effect = load_effect(stored, light.effects)
    if effect is None or not light.can_show(effect):
        return None
    return Shown(effect, min(number(stored.get("started", 0)) - offset, now))


def _load_alert(
    light: Light,
    stored: Json,
    now: float,
    offset: float,
    saved_kinds: Mapping[str, str],
) -> Alert:
    content = "content" in stored and _load_shown(light, stored["content"], now, offset)
    effect = content.effect if content else light.effects.get(stored["effect"])
    until = math.inf if stored["until"] is None else number(stored["until"]) - offset
    if effect is None and _would_glare(light, stored["effect"], saved_kinds):
        until = now
    return Alert(
        _text(stored["alert_id"]),
        effect,
        load_color(stored),
        round(number(stored["brightness"], 0, FULL)),
        round(number(stored["priority"], 0, MAX_PRIORITY)),
        Play(now),
        until,
        tuple(map(int, stored.get("leds") or ())) or None,
        bool(stored.get("is_message")),
        str(stored.get("words", "")),
    )


def _text(value: Any) -> str | None:
    return None if value is None else str(value)
