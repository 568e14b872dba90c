"""What each style makes of one entity's reading."""

from collections.abc import Mapping, Sequence
import math
from typing import Any

from homeassistant.components.light import ATTR_BRIGHTNESS, ATTR_RGB_COLOR
from homeassistant.const import (
    CONF_MAXIMUM,
    CONF_MINIMUM,
    PERCENTAGE,
    STATE_IDLE,
    STATE_OFF,
    STATE_ON,
    STATE_STANDBY,
    STATE_UNKNOWN,
)

from ..leds.color import FULL
from ..leds.effects.bar import Bar
from ..leds.layout import Fixture
from ..leds.lights.indication import Indication
from ..leds.stored import number
from ..readings.gauges import Gauge, gauge_of, number_of
from ..readings.reading import Reading, to_number
from ..readings.rules import Matcher, Rule
from . import auto
from .config import CONF_FROM_ZERO, CONF_STYLE, Style

_LOW_BATTERY = 20
_BATTERY_ATTRIBUTES = ("battery", "battery_level")
# Their state is the time of their last use.
_LAST_USE_DOMAINS = ("button", "event", "input_button", "notify", "scene")
_AT_REST = (STATE_IDLE, STATE_OFF, STATE_STANDBY)
# A cover reports every so often. Its bar takes as long to get there, within these.
_GLIDE_SECONDS = 0.3, 3


class Painter:
    """Turns the readings of one entity into indications for its LEDs."""

    def __init__(
        self, data: Mapping[str, Any], fixture: Fixture, rules: Sequence[Rule]
    ) -> None:
        """Take the indicator's data and its rules."""
        self._data = data
        self._style = Style(data[CONF_STYLE])
        self._has_color = fixture.width > 1
        self._has_several = fixture.count > 1
        self._least = 1 / fixture.count
        self._rules = Matcher(rules)
        low = auto.LOW.look(has_color=self._has_color)
        self._battery = Matcher([Rule(low, below=_LOW_BATTERY)])
        self._due = math.inf
        self._moved_at = -math.inf

    @property
    def due(self) -> float:
        """Return when the same reading will look different."""
        return min(self._rules.holds_until, self._due)

    def paint(self, reading: Reading, now: float) -> Indication | None:
        """Return what to show, or None to let the lights show through."""
        self._due = math.inf
        if self._style is Style.BAR:
            return self._bar(reading, now, Indication(auto.GREEN))
        if self._style is Style.AUTO and self._suits_a_bar(reading):
            return self._auto_bar(reading, now)
        if look := self._rules.pick(reading, number_of(reading), now):
            return look
        if self._style is Style.RULES:
            return None
        if not reading.is_known:
            return None if _was_never_used(reading) else auto.IN_DOUBT
        if self._style is Style.TEXT:
            return Indication(auto.WHITE)
        if self._style is Style.MIRROR:
            return _mirror(reading)
        return self._auto(reading, now)

    def _auto(self, reading: Reading, now: float) -> Indication | None:
        if reading.domain == "light":
            return _mirror(reading)
        if reading.number is not None:
            return self._low_battery(reading, now)
        if _is_battery(reading) or reading.unit:
            return auto.IN_DOUBT
        meaning = auto.meaning_of(reading)
        return meaning and meaning.look(has_color=self._has_color)

    def _low_battery(self, reading: Reading, now: float) -> Indication | None:
        if not _is_battery(reading):
            return None
        low = self._battery.pick(reading, reading.number, now)
        self._due = self._battery.holds_until
        return low

    def _suits_a_bar(self, reading: Reading) -> bool:
        if reading.domain == "timer":
            return reading.is_known and reading.text != "idle"
        has_range = CONF_MINIMUM in self._data or CONF_MAXIMUM in self._data
        return (
            self._has_several
            and reading.number is not None
            and (has_range or reading.unit == PERCENTAGE or _is_battery(reading))
        )

    def _auto_bar(self, reading: Reading, now: float) -> Indication | None:
        if reading.domain == "timer":
            return self._bar(reading, now, Indication(auto.ORANGE))
        low = self._low_battery(reading, now)
        # With a rule that matches, dark would say that all is well.
        bar = self._bar(reading, now, Indication(auto.GREEN), self._least)
        return bar if self._rules.has_match else low or bar

    def _bar(
        self, reading: Reading, now: float, plain: Indication, least: float = 0
    ) -> Indication | None:
        if (gauge := gauge_of(reading)) is None:
            return self._rules.pick(reading, None, now) or auto.IN_DOUBT
        if reading.text in _AT_REST and not gauge.value:
            return self._rules.pick(reading, None, now)
        look = self._rules.pick(reading, gauge.value, now, may_hold=not gauge.runs_out)
        share, origin = self._share(gauge, gauge.value), self._origin(gauge)
        if look and abs(share - origin) < least:
            goes_down = share < origin or origin + least > 1
            share = max(origin - least, 0) if goes_down else origin + least
        bar, glide = Bar(share, share, origin=origin), 0.0
        if gauge.runs_out:
            bar = Bar(share, self._share(gauge, 0), gauge.value, origin=origin)
            edges = (x for rule in self._rules.rules for x in (rule.above, rule.below))
            ahead = max((x for x in edges if 0 < x <= gauge.value), default=-math.inf)
            self._due = now + gauge.value - ahead
        elif reading.state.domain in ("cover", "valve"):
            shortest, longest = _GLIDE_SECONDS
            pause, self._moved_at = now - self._moved_at, now
            glide = max(pause, shortest) if pause < longest else 1
        return (look or plain)._replace(content=bar, glide=glide)

    def _range(self, gauge: Gauge) -> tuple[float, float]:
        return (
            self._data.get(CONF_MINIMUM, gauge.low),
            self._data.get(CONF_MAXIMUM, gauge.high),
        )

    def _origin(self, gauge: Gauge) -> float:
        """Return the share of the LEDs from which the bar grows."""
        low, high = self._range(gauge)
        is_from_zero = self._data.get(CONF_FROM_ZERO) and low < 0 < high
        return self._share(gauge, 0) if is_from_zero else 0

    def _share(self, gauge: Gauge, value: float) -> float:
        low, high = self._range(gauge)
        if high <= low:
            return float(value > low)
        return number(min(max((value - low) / (high - low), 0), 1))


def _is_battery(reading: Reading) -> bool:
    return reading.attribute in _BATTERY_ATTRIBUTES or (
        reading.state.domain == "sensor" and reading.device_class == "battery"
    )


def _was_never_used(reading: Reading) -> bool:
    return reading.text == STATE_UNKNOWN and reading.state.domain in _LAST_USE_DOMAINS


def _mirror(reading: Reading) -> Indication | None:
    if reading.text != STATE_ON:
        return None
    color = reading.attributes.get(ATTR_RGB_COLOR) or auto.WHITE
    brightness = to_number(reading.attributes.get(ATTR_BRIGHTNESS)) or FULL
    red, green, blue = map(_to_level, color)
    return Indication((red, green, blue), _to_level(brightness))


def _to_level(value: float) -> int:
    return min(max(round(value), 0), FULL)
