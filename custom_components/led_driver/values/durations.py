"""Lengths of time, and timers."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from decimal import Decimal
import math
from typing import NamedTuple

from homeassistant.core import State
from homeassistant.util import dt as dt_util

from ..leds.display.numbers import rounded
from .wording import Wording

_MINUTE, _HOUR, _DAY = 60, 3600, 86400
_PARTS = {"d": _DAY, "h": _HOUR, "min": _MINUTE, "s": 1}
SECONDS_IN = {unit: Decimal(seconds) for unit, seconds in _PARTS.items()} | {
    "ms": Decimal("1e-3"),
    "\u03bcs": Decimal("1e-6"),
}
# As on a dashboard, a value goes one step finer than its unit.
_FINEST = {"d": _HOUR, "h": _MINUTE}


class Timer(NamedTuple):
    """A timer's seconds at this moment."""

    left: float
    total: float
    end: datetime | None = None
    """Only while it runs."""


def read_timer(state: State) -> Timer:
    """Read a timer. Its attribute `remaining` stands still while it runs."""
    total, left = (
        (dt_util.parse_duration(str(state.attributes.get(name))) or timedelta())
        for name in ("duration", "remaining")
    )
    end = dt_util.parse_datetime(str(state.attributes.get("finishes_at")))
    if state.state == "active" and end:
        end = dt_util.as_utc(end)
        seconds = max((end - dt_util.utcnow()).total_seconds(), 0)
        return Timer(seconds, total.total_seconds(), end)
    is_paused = state.state == "paused"
    return Timer(left.total_seconds() if is_paused else 0, total.total_seconds())


def word_countdown(seconds: float, end: datetime | None = None) -> Wording:
    """Word the time left as a kitchen timer does: 0:00 only once it is over."""
    left = math.ceil(seconds)
    forms = [_clock(left, 1)]
    if left >= _HOUR:
        forms += [_clock(_to_step(left, _MINUTE), _MINUTE), _in_hours(left)]
    else:
        forms.append(_in_minutes(left) if left >= _MINUTE else str(left))
    until = end - timedelta(seconds=left - 1) if end and left else None
    return Wording.of(forms, until, ticks=True)


def needs_parts(value: Decimal, unit: str) -> bool:
    """Return whether a duration says more in parts: 206 min does, 26 min does not."""
    size = SECONDS_IN[unit]
    if any(size < part <= abs(value) * size for part in (_MINUTE, _HOUR, _DAY)):
        return True
    return size > 1 and value != value.to_integral_value()


def word_duration(value: Decimal, unit: str) -> Wording:
    """Word a duration in parts, such as `3h 26min`, and ever more coarsely."""
    seconds = abs(value) * SECONDS_IN[unit]
    finest = _MINUTE if unit == "min" and seconds >= _HOUR else _FINEST.get(unit, 1)
    sign = "-" if value < 0 and _to_step(seconds, finest) else ""
    return Wording.of(sign + form for form in _duration_forms(seconds, finest))


def _duration_forms(seconds: Decimal, finest: int) -> Iterator[str]:
    for unit, step in reversed(_PARTS.items()):
        if step < finest or (step > finest and step > seconds):
            continue
        whole = _to_step(seconds, step)
        parts = list(_parts(whole)) or [f"0{unit}"]
        yield " ".join(parts)
        yield "".join(parts)
        if step == _MINUTE and whole < _HOUR and finest < step:
            yield _in_minutes(whole)
        elif step < _HOUR and whole < _DAY:
            yield _clock(whole, step)
        elif step == _HOUR and whole < 3 * _DAY:
            yield _in_hours(whole)


def _parts(seconds: int) -> Iterator[str]:
    for unit, size in _PARTS.items():
        count, seconds = divmod(seconds, size)
        if count:
            yield f"{count}{unit}"


def _to_step(seconds: Decimal | int, step: int) -> int:
    return int(rounded(Decimal(seconds) / step, 0)) * step


def _clock(seconds: int, step: int) -> str:
    hours, rest = divmod(seconds, _HOUR)
    minutes, rest = divmod(rest, _MINUTE)
    if step == _MINUTE:
        return f"{hours}:{minutes:02}"
    return f"{hours}:{minutes:02}:{rest:02}" if hours else f"{minutes}:{rest:02}"


def _in_hours(seconds: int) -> str:
    return f"{_to_step(seconds, _HOUR) // _HOUR}h"


def _in_minutes(seconds: int) -> str:
    return f"{_to_step(seconds, _MINUTE) // _MINUTE}'"
