"""What each style makes of one entity's reading."""

from collections.abc import Mapping, Sequence
import math
from typing import Any

from homeassistant.components.light import ATTR_BRIGHTNESS, ATTR_RGB_COLOR
from homeassistant.const import CONF_MAXIMUM, CONF_MINIMUM, PERCENTAGE, STATE_ON

from ..leds.color import FULL
from ..leds.effects.pictures import Bar
from ..leds.indication import Indication
from ..leds.layout import Fixture
from . import auto
from .config import CONF_STYLE, Style
from .gauges import Gauge, gauge_of
from .reading import Reading, to_number
from .rules import Matcher, Rule

_LOW_BATTERY = 20
_BATTERY_ATTRIBUTES = ("battery", "battery_level")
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
        if look := self._rules.pick(reading, reading.number, now):
            return look
        if self._style is Style.RULES:
            return None
        if not reading.is_known:
            return auto.IN_DOUBT
        if self._style is Style.TEXT:
            return Indication(auto.WHITE)
        if self._style is Style.MIRROR:
            return _mirror(reading)
        return self._auto(reading, now)

    def _auto(self, reading: Reading, now: float) -> Indication | None:
        domain = None if reading.attribute else reading.state.domain
        if domain == "light":
            return _mirror(reading)
        if domain == "timer":
            is_idle = reading.text == "idle"
            return None if is_idle else self._bar(reading, now, Indication(auto.ORANGE))
        is_battery = _is_battery(reading)
        if is_battery and (low := self._battery.pick(reading, reading.number, now)):
            self._due = self._battery.holds_until
            return low
        if reading.number is None:
            if is_battery or reading.unit:
                return auto.IN_DOUBT
            meaning = auto.meaning_of(reading)
            return meaning and meaning.look(has_color=self._has_color)
        if self._has_several and (is_battery or reading.unit == PERCENTAGE):
            return self._bar(reading, now, Indication(auto.GREEN))
        return None

    def _bar(self, reading: Reading, now: float, plain: Indication) -> Indication:
        if (gauge := gauge_of(reading)) is None:
            return self._rules.pick(reading, None, now) or auto.IN_DOUBT
        look = self._rules.pick(reading, gauge.value, now, may_hold=not gauge.runs_out)
        share = self._share(gauge, gauge.value)
        bar, glide = Bar(share, share), 0.0
        if gauge.runs_out:
            bar = Bar(share, self._share(gauge, 0), gauge.value)
            edges = (x for rule in self._rules.rules for x in (rule.above, rule.below))
            ahead = max((x for x in edges if 0 < x <= gauge.value), default=-math.inf)
            self._due = now + gauge.value - ahead
        elif reading.state.domain in ("cover", "valve"):
            shortest, longest = _GLIDE_SECONDS
            pause, self._moved_at = now - self._moved_at, now
            glide = max(pause, shortest) if pause < longest else 1
        return (look or plain)._replace(content=bar, glide=glide)

    def _share(self, gauge: Gauge, value: float) -> float:
        low: float = self._data.get(CONF_MINIMUM, gauge.low)
        high: float = self._data.get(CONF_MAXIMUM, gauge.high)
        if high <= low:
            return float(value > low)
        return min(max((value - low) / (high - low), 0), 1)


def _is_battery(reading: Reading) -> bool:
    return reading.attribute in _BATTERY_ATTRIBUTES or (
        reading.state.domain == "sensor" and reading.device_class == "battery"
    )


def _mirror(reading: Reading) -> Indication | None:
    if reading.text != STATE_ON:
        return None
    red, green, blue = reading.attributes.get(ATTR_RGB_COLOR) or auto.WHITE
    brightness = to_number(reading.attributes.get(ATTR_BRIGHTNESS)) or FULL
    return Indication((red, green, blue), round(brightness))
