"""How full a bar is for an entity."""

from typing import NamedTuple

from homeassistant.util import dt as dt_util

from .reading import Reading, to_number


class Gauge(NamedTuple):
    """A value in its range."""

    value: float
    low: float
    high: float
    runs_out: bool = False
    """Whether the value is seconds that are passing."""


# The attribute that says how far open or up something is, and its value when full.
_LEVELS = {
    "cover": ("current_position", 100),
    "fan": ("percentage", 100),
    "light": ("brightness", 255),
    "media_player": ("volume_level", 1),
    "valve": ("current_position", 100),
}
_WITHOUT_LEVEL = {
    **dict.fromkeys(("off", "closed", "idle", "standby"), 0),
    **dict.fromkeys(("on", "open", "opening", "closing"), 1),
}
_RANGES = (("min", "max"), ("minimum", "maximum"), ("min_value", "max_value"))


def gauge_of(reading: Reading) -> Gauge | None:
    """Return the value, in the entity's own range or else in that of a percentage."""
    domain, attributes = reading.state.domain, reading.attributes
    if reading.domain == "timer":
        return _countdown(reading)
    if domain in _LEVELS and reading.attribute in (None, _LEVELS[domain][0]):
        name, full = _LEVELS[domain]
        level = to_number(attributes.get(name))
        if level is None and reading.state.state in _WITHOUT_LEVEL:
            level = full * _WITHOUT_LEVEL[reading.state.state]
        return None if level is None else Gauge(level, 0, full)
    if reading.number is None:
        return None
    for names in () if reading.attribute else _RANGES:
        low, high = (to_number(attributes.get(name)) for name in names)
        if high is not None:
            return Gauge(reading.number, low or 0, high)
    return Gauge(reading.number, 0, 100)


def number_of(reading: Reading) -> float | None:
    """Return what thresholds are compared with: the value, or else a level."""
    has_level = reading.number is None and reading.state.domain in _LEVELS
    gauge = gauge_of(reading) if has_level else None
    return gauge.value if gauge else reading.number


def _countdown(reading: Reading) -> Gauge | None:
    total, left = (_seconds(reading, name) for name in ("duration", "remaining"))
    end = dt_util.parse_datetime(str(reading.attributes.get("finishes_at")))
    if reading.text == "active" and end:
        left = max(end.timestamp() - dt_util.utcnow().timestamp(), 0)
        return Gauge(left, 0, max(total, left), runs_out=True)
    if not reading.is_known:
        return None
    return Gauge(left if reading.text == "paused" else 0, 0, total)


def _seconds(reading: Reading, name: str) -> float:
    duration = dt_util.parse_duration(str(reading.attributes.get(name)))
    return duration.total_seconds() if duration else 0
