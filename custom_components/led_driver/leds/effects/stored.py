"""Effects and colours as JSON. What is read is checked: a store can be damaged."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
import math
import sys
from typing import Any

from ..color import FULL, Color, Temperature
from ..display.packing import pack, unpack
from .base import Effect
from .content import Frames, Text
from .pattern import Pattern, Step, repeat
from .pictures import Bar, Dot, Painting
from .tuned import Masked, Tuned, sunrise_seconds

type Json = dict[str, Any]

PIXELS = "packed"
"""The key of an effect's pixels, which can be megabytes."""


def number(value: Any, low: float = 0, high: float = sys.float_info.max) -> float:
    """Return a stored number, or raise if it is none or is out of range."""
    if not low <= value <= high:
        raise ValueError(f"{value} is not from {low} to {high}")
    return float(value)


def dump_color(color: Color) -> Json:
    """Return a colour's keys."""
    kelvin = {"kelvin": color.kelvin} if isinstance(color, Temperature) else {}
    return {"color": list(color), **kelvin}


def load_color(stored: Json) -> Color:
    """Return the colour in a mapping."""
    red, green, blue, white = (round(number(x, 0, FULL)) for x in stored["color"])
    if "kelvin" in stored:
        return Temperature(
            round(number(stored["kelvin"], 1)), (red, green, blue, white)
        )
    return red, green, blue, white


def dump_effect(effect: Effect, presets: Mapping[str, Effect], started: float) -> Json:
    """Return an effect that began at a Unix time."""
    match effect:
        case Bar(start, end, seconds, reverse):
            return {
                "kind": "progress",
                "start": start,
                "end": end,
                "seconds": seconds,
                "reverse": reverse,
                "started": started if seconds else 0,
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
        case Pattern(name, steps, length) if effect != presets.get(name):
            return {
                "kind": "pattern",
                "name": name,
                "steps": [
                    step._asdict() | {"color": step.color and list(step.color)}
                    for step in steps
                ],
                "length": length if effect.ends else None,
            }
        case Text(pixels, icon_width, speed, cycles, is_segments, is_right_to_left):
            return {
                "kind": "text",
                "shape": list(pixels.shape),
                PIXELS: pack(pixels),
                "icon_width": icon_width,
                "is_segments": is_segments,
                "is_right_to_left": is_right_to_left,
                "speed": speed,
                "cycles": cycles,
            }
        case Frames(frames, seconds, packed, cycles, takes_color):
            return {
                "kind": "image",
                "shape": list(frames.shape),
                PIXELS: packed,
                "seconds": list(seconds),
                "cycles": cycles,
                "takes_color": takes_color,
            }
        case Masked(mask, inner):
            return dump_effect(mask, presets, started) | {"through": inner.name}
        case Tuned(base, speed, colors, reverse, seconds):
            return dump_effect(base, presets, started) | {
                "kind": "tuned",
                "speed": speed,
                "colors": list(map(list, colors)),
                "reverse": reverse,
                "seconds": seconds if math.isfinite(seconds) else None,
            }
        case _:
            timed = {"started": started} if sunrise_seconds(effect) else {}
            return {"kind": "preset", "name": effect.name, **timed}


def load_effect(stored: Json, presets: Mapping[str, Effect]) -> Effect | None:
    """Return an effect, unless it is a preset that the light no longer has."""
    match stored["kind"]:
        case "progress":
            start, end = (number(stored[key], 0, 1) for key in ("start", "end"))
            return Bar(start, end, number(stored["seconds"]), bool(stored["reverse"]))
        case "pixels":
            dots: dict[int, Dot] = {}
            for group in stored["dots"]:
                dot = Dot(load_color(group), number(group["brightness"], 0, FULL))
                dots |= dict.fromkeys(group["leds"], dot)
            return Painting(dots)
        case "pattern":
            steps = [_load_step(step) for step in stored["steps"]]
            length = stored.get("length")
            pattern = repeat(str(stored["name"]), steps, 0)
            return replace(pattern, length=number(length) if length else math.inf)
        case "text" | "image":
            content = _load_content(stored)
            inner = presets.get(stored.get("through", ""))
            return Masked(content, inner) if inner else content
        case "tuned" if base := presets.get(stored["name"]):
            colors = (
                load_color({"color": [*color, 0]})[:3] for color in stored["colors"]
            )
            seconds = (
                math.inf if stored["seconds"] is None else number(stored["seconds"])
            )
            speed = number(stored["speed"], 0.01)
            return Tuned(base, speed, tuple(colors), bool(stored["reverse"]), seconds)
        case _:
            return presets.get(stored["name"])


def _load_content(stored: Json) -> Text | Frames:
    pixels, cycles = (
        unpack(stored[PIXELS], stored["shape"]),
        int(number(stored["cycles"])),
    )
    if stored["kind"] == "text" and pixels.ndim == 2:
        icon_width = int(number(stored["icon_width"], 0, pixels.shape[1]))
        return Text(
            pixels,
            icon_width,
            number(stored["speed"], 0.01),
            cycles,
            bool(stored["is_segments"]),
            bool(stored.get("is_right_to_left")),
        )
    seconds = tuple(number(each, 0.001) for each in stored["seconds"])
    if pixels.shape[::3] != (len(seconds), 3) or not seconds:
        raise ValueError(f"Pixels of the shape {pixels.shape} are no frames")
    takes_color = bool(stored.get("takes_color"))
    return Frames(pixels, seconds, stored[PIXELS], cycles, takes_color)


def _load_step(step: Json) -> Step:
    level, fade, hold = (number(step[key]) for key in ("level", "fade", "hold"))
    return Step(level, fade, hold, load_color(step) if step["color"] else None)
