"""Fading one panel between its day and its night."""

from dataclasses import dataclass
import math

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CALLBACK_TYPE, HassJob, HomeAssistant, callback
from homeassistant.helpers.event import async_call_later

from ..leds import clock
from ..leds.color import FULL, AnyColor
from ..leds.lights.dusk import Dusk
from ..leds.lights.panel import Panel
from .config import CONF_NIGHT_COLOR, DEFAULTS, NIGHT_BRIGHTNESS, night_options
from .handover import Handover, async_get_handovers
from .watcher import Watcher
from .ways import way_of

FADE_SECONDS = 10
_STEP_SECONDS = 0.05
# So that a time has passed, and has not just been reached.
_MOMENT = 0.01


@dataclass(frozen=True)
class Fade:
    """The way from one brightness and tint to another."""

    source: Dusk
    target: Dusk
    arrives: float = -math.inf

    def at(self, now: float) -> Dusk:
        """Return how far it has come."""
        left = (self.arrives - now) / FADE_SECONDS
        return self.target.towards(self.source, left) if left > 0 else self.target


class Dimmer:
    """It draws only while it fades."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry, panel: Panel) -> None:
        """Start where it should be, so that the first picture is dim at night."""
        self._hass, self._panel, self._entry_id = hass, panel, entry.entry_id
        self._options = options = DEFAULTS | night_options(entry.options)
        self._darkest: float = options[NIGHT_BRIGHTNESS.key] / 100
        self._color = _at_full(options.get(CONF_NIGHT_COLOR))
        self._way = way_of(hass, options)
        self._fade: Fade | None = None
        if old := async_get_handovers(hass).pop(entry.entry_id, None):
            self._take_over(old)
        self._watcher = None
        if self._way.option:
            self._watcher = Watcher(hass, entry, self._way.option, self._follow)
        self._job = HassJob(self._wake, cancel_on_shutdown=True)
        self._cancel_timer: CALLBACK_TYPE | None = None
        self._due = math.inf
        self._follow()

    def _take_over(self, old: Handover) -> None:
        """Go on after a mere reload. Otherwise the old reading is only a fallback."""
        if old.options == self._options and clock.now() - old.stopped_at < FADE_SECONDS:
            self._way, self._fade = old.way, old.fade
        else:
            self._way.take_over(old.way)

    @callback
    def async_stop(self) -> None:
        """Leave the LEDs as they are."""
        self._set_timer(math.inf)
        if self._watcher:
            self._watcher.async_stop()
        async_get_handovers(self._hass)[self._entry_id] = Handover(
            self._options, self._way, self._fade, clock.now()
        )

    @callback
    def _wake(self, _: object) -> None:
        self._cancel_timer, self._due = None, math.inf
        self._follow()

    @callback
    def _follow(self) -> None:
        panel, now = self._panel, clock.now()
        if panel.is_closed:
            return
        is_night, daylight, wait = self._way.ask()
        share = 1 - (1 - self._darkest) * (1 - daylight)
        share = share if daylight else self._darkest
        target = Dusk(share, self._color, float(is_night and bool(self._color)))
        fade = self._fade or Fade(target, target)
        if target != fade.target:
            fade = Fade(panel.dusk or fade.at(now), target, now + FADE_SECONDS)
        self._fade = fade
        panel.set_dusk(fade.at(now), is_night=is_night)
        due = now + (_STEP_SECONDS if now < fade.arrives else wait + _MOMENT)
        # One that comes too early does no harm, and a sensor may report very often.
        if due < self._due - _MOMENT:
            self._set_timer(due)

    def _set_timer(self, due: float) -> None:
        if self._cancel_timer:
            self._cancel_timer()
        self._cancel_timer, self._due = None, due
        if math.isfinite(due):
            seconds = due - clock.now()
            self._cancel_timer = async_call_later(self._hass, seconds, self._job)


def _at_full(color: list[int] | None) -> AnyColor | None:
    """Return a colour's hue. How dim it is shown is up to the night's brightness."""
    if not color or not any(color):
        return None
    red, green, blue = (round(FULL * x / max(color)) for x in color)
    return red, green, blue
