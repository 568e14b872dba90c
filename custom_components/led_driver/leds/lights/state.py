"""All that one light has been told. The picture follows from this alone."""

from collections.abc import Hashable
from dataclasses import replace
import math

from ..color import FULL, WHITE, Color
from ..effects.base import Effect
from ..effects.named import as_saved
from ..effects.painting import Painting
from ..frozen import frozen
from ..layers import Fade
from ..paints.play import Play

SOLID = "solid"
MAX_ALERTS = 32
MAX_PRIORITY = 100

STEADY = Play(0)
"""Stands in where there is no effect."""


@frozen()
class Alert:
    """Something laid over a light for a while."""

    alert_id: str | None
    effect: Effect | None
    color: Color
    brightness: int
    priority: int
    play: Play
    until: float = math.inf
    leds: tuple[int, ...] | None = None
    """The part of the light that it covers, unless it covers all."""
    is_message: bool = False
    """A message replaces none, hides no alert, and waits for its turn until `until`."""
    words: str = ""
    """What it says, if it is a text."""

    @property
    def rank(self) -> int:
        """Return its height among alerts."""
        return -1 if self.is_message else self.priority

    @property
    def effect_name(self) -> str:
        """Return the name of its effect."""
        return self.effect.name if self.effect else SOLID

    @property
    def label(self) -> str:
        """Return what it is reported and cleared by."""
        return self.alert_id or self.effect_name

    @property
    def key(self) -> Hashable:
        """Return what it shares with the alerts that replace it."""
        look = self.effect_name, self.color, self.brightness, self.priority, self.leds
        return self.play if self.is_message else self.alert_id or look


def outlasts_clearing(
    alert_id: str | None, effect_name: str, cleared: str | None
) -> bool:
    """Return whether an alert stays when those of one label, or all, are cleared."""
    return cleared not in (None, alert_id or effect_name)


@frozen()
class State:
    """One light's state. Colour and brightness are kept while it is off."""

    on: bool = False
    brightness: int = FULL
    color: Color = WHITE
    effect: Effect | None = None
    play: Play = STEADY
    then: State | None = None
    """What follows an effect that ends."""
    fade: Fade | None = None
    flash: Alert | None = None
    alerts: tuple[Alert, ...] = ()
    """From the bottom up."""
    resumes: str | None = None
    """While it is off, the name of the picture that it will show again."""
    beneath: State | None = None
    """The picture that a display had before its effect, turned off.

    While it is off, only a painting has one.
    """
    last_color: Color = WHITE
    """While its colour is black, the one that it had before."""

    @property
    def visible_color(self) -> Color:
        """Return the last colour that could be seen."""
        return self.color if any(self.color) else self.last_color

    def with_color(self, color: Color) -> State:
        """Return it in another colour."""
        last_color = WHITE if any(color) else self.visible_color
        return replace(self, color=color, last_color=last_color)

    def fade_at(self, now: float) -> Fade | None:
        """Return its fade, unless that is over."""
        return self.fade if self.fade and now < self.fade.end else None

    def running_effects(self, now: float) -> list[Effect]:
        """Return its effect, and those that are still fading out."""
        sources = fade.all_sources if (fade := self.fade_at(now)) else ()
        return [x for x in (self.effect, *(x.effect for x in sources)) if x]

    @property
    def overlays(self) -> tuple[Alert, ...]:
        """Return the alerts that are no messages, and the flash."""
        if not self.alerts and not self.flash:
            return ()
        shown = tuple(x for x in self.alerts if not x.is_message)
        return (*shown, self.flash) if self.flash else shown

    @property
    def messages(self) -> tuple[Alert, ...]:
        """Return the messages, in the order that they came."""
        return self.alerts and tuple(x for x in self.alerts if x.is_message)

    @property
    def is_passing(self) -> bool:
        """Return whether its effect will end and give the light back."""
        return self.effect is not None and self.effect.passes

    @property
    def covered(self) -> State | None:
        """Return the picture that its effect hides, unless that is a picture too."""
        if self.then and self.is_passing:
            return self.then.covered
        return self.beneath if self.effect and not self.effect.is_picture else None

    @property
    def before_paint(self) -> State | None:
        """Return the picture before the painting that it shows, or will show again."""
        if self.then:
            return self.then.before_paint
        if self.beneath is None or (self.on and not painting_of(self)):
            return None
        # What lies beneath may be an earlier state of the same painting.
        return self.beneath.beneath or self.beneath

    @property
    def plays(self) -> tuple[Play, ...]:
        """Return the runs of all its effects."""
        return self.play, *(x.play for x in (*self.messages, *self.overlays))

    def steady(self, *, on: bool) -> State:
        """Return its visible colour, brightness and alerts with nothing going on."""
        if not on and (covered := self.covered):
            return replace(covered, alerts=self.alerts)
        return State(
            on,
            self.brightness,
            self.visible_color,
            alerts=self.alerts,
            resumes=None if on else self._standing(),
            beneath=None if on else self.before_paint,
        )

    def _standing(self) -> str | None:
        """Return the picture that it shows, or will once its effect has ended."""
        if self.then:
            return self.then._standing()  # noqa: SLF001
        if self.effect:
            return self.effect.name if self.effect.is_picture else None
        return self.resumes

    def pruned(self) -> State:
        """Return the state without whatever is over."""
        return replace(
            self.then if self.then and self.play.is_over else self,
            flash=None if self.flash and self.flash.play.is_over else self.flash,
            alerts=tuple(alert for alert in self.alerts if not alert.play.is_over),
        )


def painting_of(state: State) -> Painting | None:
    """Return the painting that a state shows, whether or not it has been saved."""
    effect = state.effect and as_saved(state.effect)
    return effect if isinstance(effect, Painting) else None
