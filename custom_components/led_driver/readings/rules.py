"""Rules: the first that matches gives the look."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
import math
import re
from typing import Any, Final, NamedTuple, Self

from homeassistant.components.light import ATTR_BRIGHTNESS, ATTR_RGB_COLOR
from homeassistant.const import CONF_ABOVE, CONF_BELOW, CONF_EFFECT, CONF_STATE

from .. import const
from ..leds.color import FULL, WHITE
from ..leds.effects.base import Effect
from ..leds.layout import Fixture
from ..leds.lights.indication import Indication
from ..leds.lights.light import effects_for
from ..leds.parsing import parse_name, parse_number, tidy
from ..leds.stored import number as stored_number
from .reading import Reading, to_number

CONF_RULES: Final = const.CONF_RULES
MAX_RULES = 32

# A value has to go this far back past a threshold, or stay past it for so long.
_MARGIN = 0.02
_MARGIN_AT_ZERO = 0.2
HOLD_SECONDS = 120
_SMALL_COUNT = 10
_LONGEST_STATE = 255
_SEPARATOR = re.compile("[,;\u3001]")
_NUMBER_WITH_COMMA = re.compile(r"-?\d+,\d+")


def endless_effects(fixture: Fixture) -> dict[str, Effect]:
    """Return the effects that a rule can ask for."""
    return {k: x for k, x in effects_for(fixture, ()).items() if not x.ends}


class Rule(NamedTuple):
    """Some states or a range, and what to show for them."""

    look: Indication
    state: str | None = None
    above: float = -math.inf
    below: float = math.inf

    @classmethod
    def load(cls, stored: Mapping[str, Any], effects: Mapping[str, Effect]) -> Self:
        """Read a stored rule."""
        color = stored.get(ATTR_RGB_COLOR, WHITE[:3])
        levels = *color, stored.get(ATTR_BRIGHTNESS, FULL)
        red, green, blue, brightness = (
            round(stored_number(x, 0, FULL)) for x in levels
        )
        look = Indication(
            (red, green, blue), brightness, effects.get(stored.get(CONF_EFFECT, ""))
        )
        return cls(
            look,
            stored.get(CONF_STATE),
            stored.get(CONF_ABOVE, -math.inf),
            stored.get(CONF_BELOW, math.inf),
        )

    def matches(self, reading: Reading, number: float | None) -> bool:
        """Return whether it applies."""
        if self.state is None:
            return number is not None and self.above < number < self.below
        numbers, names = _read_states(self.state)
        if number in numbers:
            return True
        return bool(names) and any(
            _plain(x[:_LONGEST_STATE]) in names for x in reading.names()
        )

    def nearly_matches(self, number: float) -> bool:
        """Return whether a value is only just outside its range."""
        low, high = self.above - _margin(self.above), self.below + _margin(self.below)
        return self.state is None and low < number < high


@lru_cache(maxsize=1024)
def _read_states(text: str) -> tuple[frozenset[float], frozenset[str]]:
    """Return the numbers and the names in a list such as `wash, rinse, spin`."""
    if _NUMBER_WITH_COMMA.fullmatch(tidy(text)):
        number = parse_number(text, {})
        return frozenset(() if math.isnan(number) else {number}), frozenset(
            {_plain(text)}
        )
    items = (x.strip("\"'[] ") for x in _SEPARATOR.split(tidy(text)))
    # The whole text counts too, since a state may have a comma of its own.
    states = {x: to_number(x) for x in (text, *items) if x}
    return (
        frozenset(x for x in states.values() if x is not None),
        frozenset(_plain(name) for name, x in states.items() if x is None),
    )


def _plain(state: str) -> str:
    # Chinese labels say "has opened", where people say "open".
    return parse_name(state).removeprefix("已")


def _has_come_to_rest(number: float, before: float, unit: str | None) -> bool:
    """Tell a count, or a device that has stopped, from a value that hovers."""
    if abs(number - before) < 1 or not number.is_integer():
        return False
    if not unit:
        return abs(number) <= _SMALL_COUNT
    return number == 0 and "°" not in unit


def _margin(threshold: float) -> float:
    return abs(threshold) * _MARGIN or _MARGIN_AT_ZERO


class Matcher:
    """Picks the rule for one entity, and does not flicker at a threshold."""

    def __init__(self, rules: Sequence[Rule]) -> None:
        """Start with no match."""
        self.rules = rules
        self.holds_until = math.inf
        """When a rule that no longer matches is let go."""
        self._last = len(rules)
        self._number = 0.0

    @property
    def has_match(self) -> bool:
        """Return whether a rule applied to the last reading."""
        return self._last < len(self.rules)

    def pick(
        self,
        reading: Reading,
        number: float | None,
        now: float,
        *,
        may_hold: bool = True,
    ) -> Indication | None:
        """Return the look of the rule that applies, if one does."""
        if not (rules := self.rules):
            return None
        found = (n for n, rule in enumerate(rules) if rule.matches(reading, number))
        first = next(found, len(rules))
        # An earlier rule takes over at once, so a warning is never late.
        if (
            may_hold
            and first > self._last
            and now < self.holds_until
            and number is not None
            and rules[self._last].nearly_matches(number)
            and not _has_come_to_rest(number, self._number, reading.unit)
        ):
            self.holds_until = min(self.holds_until, now + HOLD_SECONDS)
        else:
            self._last, self.holds_until = first, math.inf
        self._number = number or 0
        return rules[self._last].look if self.has_match else None
