"""A light: some LEDs, their state, and the layers that it makes."""

from collections.abc import Callable
from dataclasses import replace
import math

import numpy as np

from .color import FULL, Color, Palette
from .effects.base import Effect, Look, Paint, Play, Still
from .effects.pattern import Pattern, saturate
from .effects.presets import presets
from .errors import InputError
from .layers import Fade, Layer, Tint
from .layout import Fixture
from .parsing import quote
from .state import Alert, State


class Light:
    """Changes come as whole states, through the panel."""

    def __init__(
        self, fixture: Fixture, palette: Palette, own_effects: tuple[Effect, ...]
    ) -> None:
        """Start off."""
        self.fixture = fixture
        self.palette = palette
        self.effects = presets(
            has_color=fixture.width > 1, has_several=fixture.count > 1, own=own_effects
        )
        self.layer: Layer | None = None
        self.overlays: tuple[tuple[Alert, Layer], ...] = ()
        self.listener: Callable[[], None] | None = None
        self._state = self.confirmed = State()
        """`confirmed` is the last state that reached the chip."""

    @property
    def state(self) -> State:
        """Return the newest state."""
        return self._state

    @state.setter
    def state(self, state: State) -> None:
        self._state = state
        self.layer = None
        if state.on:
            paint = self.paint(state.effect, state.color, state.brightness)
            self.layer = self._layer(paint, state.play, state.fade)
        elif state.fade:
            self.layer = self._layer(None, state.play, state.fade)
        self.overlays = tuple((alert, self._overlay(alert)) for alert in state.overlays)

    @property
    def appearance(self) -> State:
        """Return the state with the colour and brightness that the LEDs show."""
        state = self._state
        if isinstance(state.effect, Pattern) and state.effect.chip_only:
            color = saturate(state.color, self.fixture.width)
            return replace(state, brightness=FULL, color=color)
        return state

    def find_effect(self, name: str) -> Effect:
        """Return a preset."""
        if (effect := self.effects.get(name)) is None:
            raise InputError(
                "unknown_effect", effect=quote(name), effects=", ".join(self.effects)
            )
        return effect

    def paint(self, effect: Effect | None, color: Color, brightness: int) -> Paint:
        """Work out the levels of an effect, or of steady light."""
        look = Look(self.fixture, self.palette, color, brightness)
        return effect.paint(look) if effect else Still(np.array(look.levels()))

    def fade_from_here(self, now: float, seconds: float) -> Fade | None:
        """Return a transition from whatever the light shows."""
        if seconds <= 0:
            return None
        nothing = Tint(np.zeros(len(self.fixture.channels)), 0)
        return Fade(self.layer.tint(now) if self.layer else nothing, now, now + seconds)

    def _overlay(self, alert: Alert) -> Layer:
        paint = self.paint(alert.effect, alert.color, alert.brightness)
        return self._layer(paint, alert.play, until=alert.until)

    def _layer(
        self,
        paint: Paint | None,
        play: Play,
        fade: Fade | None = None,
        until: float = math.inf,
    ) -> Layer:
        channels = self.fixture.channels
        per_channel = paint and len(paint.peak) > self.fixture.width
        picks = np.arange(len(channels)) if per_channel else self.fixture.roles
        return Layer(channels, picks, paint, play, fade, until)
