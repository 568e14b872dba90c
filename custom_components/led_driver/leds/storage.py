"""A light's state as JSON, to outlast a restart.

Deadlines are stored as Unix times, since the monotonic clock starts anew.
"""

from collections import defaultdict
from dataclasses import replace
import math
from typing import Any

from .color import to_color
from .commands import with_bar
from .effects.base import Play
from .effects.pattern import Pattern, Step
from .effects.pictures import Bar, Dot, Painting
from .light import Light
from .state import Alert, State

VERSION = 1

type Json = dict[str, Any]


def dump(light: Light, now: float, unix_time: float) -> Json:
    """Return the state. A pattern that ends is stored as the light that it leaves."""
    state = light.state
    if isinstance(state.effect, Pattern) and state.then:
        state = state.then
    return {
        "version": VERSION,
        "on": state.on,
        "brightness": state.brightness,
        "color": list(state.color),
        "effect": _dump_effect(light, state, now, unix_time),
        "alerts": [
            {
                "alert_id": alert.alert_id,
                "effect": alert.effect_name,
                "color": list(alert.color),
                "brightness": alert.brightness,
                "priority": alert.priority,
                "until": alert.until - now + unix_time
                if math.isfinite(alert.until)
                else None,
            }
            for alert in light.state.alerts
            if not (alert.effect and alert.effect.ends)
        ],
    }


def _dump_effect(
    light: Light, state: State, now: float, unix_time: float
) -> Json | None:
    match state.effect:
        case None:
            return None
        case Bar(start, end, seconds, reverse):
            return {
                "kind": "progress",
                "start": start,
                "end": end,
                "seconds": seconds,
                "reverse": reverse,
                "started": state.play.started - now + unix_time if seconds else 0,
            }
        case Painting(dots):
            leds = defaultdict(list)
            for led, dot in dots.items():
                leds[dot].append(led)
            return {
                "kind": "pixels",
                "dots": [
                    {"leds": group, "color": list(color), "brightness": brightness}
                    for (color, brightness), group in leds.items()
                ],
            }
        case Pattern(name, steps) if state.effect != light.effects.get(name):
            return {
                "kind": "pattern",
                "name": name,
                "steps": [
                    step._asdict() | {"color": step.color and list(step.color)}
                    for step in steps
                ],
            }
        case preset:
            return {"kind": "preset", "name": preset.name}


def load(light: Light, stored: Json, now: float, unix_time: float) -> State:
    """Return a stored state, less any effect that the light no longer has."""
    alerts = tuple(
        Alert(
            alert["alert_id"],
            light.effects.get(alert["effect"]),
            to_color(alert["color"]),
            alert["brightness"],
            alert["priority"],
            Play(now),
            math.inf if alert["until"] is None else alert["until"] - unix_time + now,
        )
        for alert in stored["alerts"]
        if alert["until"] is None or alert["until"] > unix_time
    )
    state = State(
        stored["on"], stored["brightness"], to_color(stored["color"]), alerts=alerts
    )
    match stored["effect"]:
        case {"kind": "progress"} as bar:
            started = min(bar["started"] - unix_time, 0) + now
            seconds = bar["seconds"] if started + bar["seconds"] > now else 0
            running = Bar(bar["start"], bar["end"], seconds, bar["reverse"])
            return with_bar(state, running, started)
        case {"kind": "pixels", "dots": groups}:
            dots = {
                led: Dot(to_color(group["color"]), group["brightness"])
                for group in groups
                for led in group["leds"]
            }
            return replace(state, effect=Painting(dots))
        case {"kind": "pattern", "name": name, "steps": steps}:
            pattern = Pattern(name, tuple(map(_load_step, steps)))
            return replace(state, effect=pattern, play=Play(now))
        case {"kind": "preset", "name": name}:
            if (preset := light.effects.get(name)) and not preset.ends:
                return replace(state, effect=preset, play=Play(now))
    return state


def _load_step(step: Json) -> Step:
    color = step["color"] and to_color(step["color"])
    return Step(step["level"], step["fade"], step["hold"], color)
