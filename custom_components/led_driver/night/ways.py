"""The three ways to tell the night."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from datetime import time
import math
from typing import Any, NamedTuple, override

from homeassistant.const import STATE_OFF, STATE_ON
from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from ..leds import clock
from ..readings.reading import to_number
from .ambience import Ambience
from .config import (
    BRIGHT_LUX,
    CONF_LIGHT_SENSOR,
    CONF_NIGHT_END,
    CONF_NIGHT_ENTITY,
    CONF_NIGHT_START,
    DARK_LUX,
)

MEANS_NIGHT = {
    STATE_ON: True,
    STATE_OFF: False,
    "below_horizon": True,
    "above_horizon": False,
}


class Verdict(NamedTuple):
    """What a way says now."""

    is_night: bool
    daylight: float
    """From 0 for the night's brightness to 1 for the day's."""
    holds_for: float = math.inf
    """The seconds after which to ask again, even if no entity has changed."""


class Way(ABC):
    """Until it knows better it says night, and then it holds what it last knew."""

    option: str | None = None
    """The option that names the entity which it reads."""

    def __init__(self, hass: HomeAssistant, options: Mapping[str, Any]) -> None:
        """Take the night's options, with their defaults."""
        self._hass, self._options = hass, options
        self._last_state = ""
        """The entity's last state that told anything."""

    @abstractmethod
    def ask(self) -> Verdict:
        """Return whether it is night."""

    def take_over(self, old: Way) -> None:
        """Fall back on what another way last knew, if it read the same entity."""
        if self.option and old._options.get(self.option) == self._options[self.option]:
            self._last_state = old._last_state

    @property
    def _state(self) -> str:
        state = self._hass.states.get(self._options[str(self.option)])
        return state.state if state else ""


class _BySensor(Way):
    option = CONF_LIGHT_SENSOR

    def __init__(self, hass: HomeAssistant, options: Mapping[str, Any]) -> None:
        super().__init__(hass, options)
        self._ambience = Ambience(options[DARK_LUX.key], options[BRIGHT_LUX.key])

    @override
    def ask(self) -> Verdict:
        ambience, now = self._ambience, clock.now()
        if (lux := to_number(self._state)) is not None:
            self._last_state = self._state
        elif ambience.lux is None:
            lux = to_number(self._last_state)
        ambience.take(lux, now)
        return Verdict(ambience.is_night, ambience.daylight, ambience.due - now)


class _ByEntity(Way):
    option = CONF_NIGHT_ENTITY

    @override
    def ask(self) -> Verdict:
        if self._state in MEANS_NIGHT:
            self._last_state = self._state
        is_night = MEANS_NIGHT.get(self._last_state, True)
        return Verdict(is_night, float(not is_night))


class _ByClock(Way):
    @override
    def ask(self) -> Verdict:
        start, end = (
            time.fromisoformat(self._options[x])
            for x in (CONF_NIGHT_START, CONF_NIGHT_END)
        )
        now = dt_util.now().time()
        is_night = start <= now < end if start < end else not end <= now < start
        # Within a minute, since the clock may be set, or change its zone or its hour.
        second = now.second + now.microsecond / 1e6
        wait = min(60 - (second - x.second) % 60 for x in (start, end))
        return Verdict(is_night, float(not is_night), wait)


def way_of(hass: HomeAssistant, options: Mapping[str, Any]) -> Way:
    """Return the way that some options have chosen."""
    if options.get(CONF_LIGHT_SENSOR):
        return _BySensor(hass, options)
    return (_ByEntity if options.get(CONF_NIGHT_ENTITY) else _ByClock)(hass, options)
