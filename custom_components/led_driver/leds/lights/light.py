"""A light: some LEDs, their state, and the layers that it makes."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
import math
from typing import NamedTuple

import numpy as np

from .. import clock
from ..arrays import Floats
from ..color import FULL, WHITE, AnyColor, Color, Palette
from ..display.shape import Shape
from ..effects.base import Effect
from ..effects.kinds import is_remembered
from ..effects.named import Named
from ..effects.pages import Pages, Reel
from ..effects.pattern import saturate
from ..effects.presets import presets
from ..errors import InputError
from ..layers import Fade, Layer, Source, Tint
from ..layout import MAX_PIXELS, Fixture
from ..paints.paint import Look, Paint, Still
from ..paints.play import Play
from ..paints.two_tone import in_two_tones
from ..parsing import ListReader, Selection, format_leds, quote, read_numbers
from .dusk import Dusk, Twilight, takes_night_color
from .fading import fade_from, source_of
from .state import MAX_PRIORITY, Alert, State

type _Painter = Callable[[Effect | None, Color, int], Paint]


class Shown(NamedTuple):
    """An effect that an action made, and when it began."""

    effect: Effect
    started: float


class Light:
    """Changes come as whole states, through the panel."""

    def __init__(
        self,
        fixture: Fixture,
        palette: Palette,
        own_effects: tuple[Effect, ...],
        groups: Sequence[Sequence[int]] = (),
        clock: Effect | None = None,
        reader: ListReader = read_numbers,
    ) -> None:
        """Start off."""
        self.get_name: Callable[[], str] = str
        """Returns what errors call it."""
        self.fixture = fixture
        self.palette = palette
        self._groups = groups
        self._reader = reader
        self.effects = effects_for(fixture, own_effects, clock)
        """Its presets, and then the effects that were saved for it."""
        self.saved: dict[str, Named] = {}
        """By their names, as `parse_name` reads those."""
        self.reel: Reel | None = None
        if fixture.can_show_text:
            self.reel = Reel(Look(fixture, palette, WHITE, FULL))
            self.effects = self.effects | {Pages.name: Pages(self.reel)}
        self.layer: Layer | None = None
        self.day_layer: Layer | None = None
        """What its layer would be without the night's colour."""
        self._dusk: Dusk | None = None
        self.overlays: tuple[tuple[Alert, Layer], ...] = ()
        self.messages: tuple[Alert, ...] = ()
        self.listener: Callable[[], None] | None = None
        self.last: dict[str, Shown] = {}
        """The last effect of each kind that actions make."""
        self.unused = State(color=self.fit(WHITE[:3]))
        self._state = self._confirmed = self.unused

    @property
    def confirmed(self) -> State:
        """Return the last state that reached the chip."""
        return self._confirmed

    @confirmed.setter
    def confirmed(self, state: State) -> None:
        self._confirmed = state
        if effect := state.effect:
            known = self.last.get(effect.name)
            if is_remembered(effect, known and known.effect):
                self.last[effect.name] = Shown(effect, state.play.started)

    @property
    def state(self) -> State:
        """Return the newest state."""
        return self._state

    @state.setter
    def state(self, state: State) -> None:
        self._state = state
        self.layer = self.day_layer = self._lay(self.paint)
        if self._dusk:
            self.take_dusk(self._dusk)
        self.overlays = tuple((alert, self._overlay(alert)) for alert in state.overlays)
        self.messages = state.messages

    def take_dusk(self, dusk: Dusk) -> None:
        """Show pages and the clock in the night's colour. The state keeps its own."""
        self._dusk, self.layer = dusk, self.day_layer
        effects = self._state.running_effects(clock.now())
        if any(self._night_color(effect) for effect in effects):
            self.layer = self._lay(self._paint_at_night)

    def _night_color(self, effect: Effect | None) -> Color | None:
        """Return the colour that the night gives to an effect, if it does."""
        dusk = self._dusk
        if dusk and dusk.tint and dusk.color and self.fixture.width > 1:
            return self.fit(dusk.color) if takes_night_color(effect) else None
        return None

    def _paint_at_night(
        self, effect: Effect | None, color: Color, brightness: int
    ) -> Paint:
        if not (self._dusk and (night_color := self._night_color(effect))):
            return self.paint(effect, color, brightness)
        paint = self.paint(effect, night_color, brightness)
        if (tint := self._dusk.tint) < 1:
            return Twilight(self.paint(effect, color, brightness), paint, tint)
        return paint

    def _lay(self, paint: _Painter) -> Layer | None:
        """Return the layer of its state, and of the effects that it fades from."""
        state = self._state
        fade = state.fade and state.fade_at(clock.now())
        if not (state.on or fade):
            return None
        own = paint(state.effect, state.color, state.brightness) if state.on else None
        sources = [self._lay_source(x, paint) for x in fade.all_sources] if fade else ()
        return make_layer(self.fixture, own, state.play, fade, sources=sources)

    def _lay_source(self, source: Source, paint: _Painter) -> Layer:
        painted = paint(source.effect, source.color, source.brightness)
        return make_layer(self.fixture, painted, source.play)

    @property
    def appearance(self) -> State:
        """Return the state with the colour that the LEDs show."""
        state = self._state
        if state.effect is None or not state.effect.habits.is_saturated:
            return state
        return replace(state, color=saturate(state.color, self.fixture.width))

    def keep(self, saved: dict[str, Named]) -> None:
        """Offer these saved effects from now on, in place of the earlier ones."""
        old = {effect.name for effect in self.saved.values()}
        presets = {name: x for name, x in self.effects.items() if name not in old}
        for key, effect in self.saved.items():
            if saved.get(key) is not effect:
                self.last.pop(effect.name, None)
        self.saved, self.effects = saved, presets | {x.name: x for x in saved.values()}

    def spelled(self, name: str) -> str:
        """Return the name of an effect as it is listed."""
        return self.saved[name].name if name in self.saved else name

    def has_effect(self, name: str) -> bool:
        """Return whether a preset or a saved effect has this name."""
        return name in self.effects or name in self.saved

    def find_effect(self, name: str) -> Effect:
        """Return a preset."""
        if (effect := self.effects.get(self.spelled(name))) is None:
            raise InputError(
                "unknown_effect",
                light=self.get_name(),
                effect=quote(name),
                effects=", ".join(self.effects),
            )
        return effect

    def recall(self, name: str) -> Effect | None:
        """Return an effect as an action last played it, or else as a preset."""
        return self.last[name].effect if name in self.last else self.effects.get(name)

    def require_shape(self, *, for_text: bool) -> Shape:
        """Return where its cells are, or refuse a light that is no such display."""
        if (shape := self.fixture.shape) is None or (shape.is_digits and not for_text):
            raise InputError("not_a_display", light=self.get_name())
        if for_text and not shape.can_show_text:
            raise InputError(
                "display_too_low", light=self.get_name(), height=shape.height
            )
        return shape

    def can_show(self, effect: Effect) -> bool:
        """Return whether something stored suits it, whose shape may have changed."""
        return effect.fits(self.fixture)

    def fit(self, color: AnyColor) -> Color:
        """Return a colour as this light's LEDs show it."""
        return self.palette.fit(color, self.fixture.width)

    def select(
        self, selection: Selection, taken: bytearray | None = None
    ) -> Sequence[int]:
        """Return the LEDs of a typed list, in which `all` means this light's."""
        leds = selection.leds(MAX_PIXELS, self._groups, taken, self._reader)
        if selection.is_all:
            return [led for led in leds if led in self.fixture.cell_of]
        return leds

    def require_own(self, leds: Iterable[int]) -> None:
        """Refuse LEDs that are not this light's."""
        own = self.fixture.cell_of
        if outside := [led for led in leds if led not in own]:
            raise InputError(
                "leds_outside_light",
                light=self.get_name(),
                leds=format_leds(outside),
                own=format_leds(self.fixture.leds),
            )

    def look(self, state: State) -> Look:
        """Return its LEDs in a state's colour and brightness."""
        return Look(self.fixture, self.palette, state.color, state.brightness)

    def paint(self, effect: Effect | None, color: Color, brightness: int) -> Paint:
        """Work out the levels of an effect, or of steady light."""
        return paint_of(effect, Look(self.fixture, self.palette, color, brightness))

    def fade_from_here(self, now: float, seconds: float) -> Fade | None:
        """Return a transition from whatever the light shows."""
        if seconds <= 0:
            return None

        def levels_of(source: Source) -> Floats:
            return self._lay_source(source, self._paint_at_night).levels(now)

        size = len(self.fixture.channels)
        return fade_from(self._state, size, levels_of, now, seconds)

    def fade_as(self, fade: Fade, state: State, detour: Fade | None = None) -> Fade:
        """Return a fade of brightness as if it had had a state's effect and colour."""
        shown = source_of(state)
        sources = [
            shown._replace(brightness=x.brightness, share=x.share) for x in fade.sources
        ]
        levels, opacity = fade.source
        if steady := float(levels.max()):
            full = max(self.palette.levels(state.color, FULL, self.fixture.width))
            share = min(steady / (full or 1), opacity)
            sources.append(shown._replace(brightness=FULL, share=share))
        dark = Tint(np.zeros_like(levels), opacity)
        return Fade(dark, fade.start, fade.end, detour, tuple(sources))

    def fade_in_color(
        self, fade: Fade, color: Color, now: float, seconds: float
    ) -> Fade:
        """Return a fade as if it had been in another colour, reached in `seconds`.

        It is kept for code that was written against an earlier release.
        """
        state = replace(self._state, color=color)
        return self.fade_as(fade, state, self.fade_from_here(now, seconds))

    def covered_by(self, alert: Alert) -> Fixture:
        """Return the cells that an alert lies over."""
        return (alert.leds and self.fixture.part(alert.leds)) or self.fixture

    def lay_message(self, message: Alert, now: float) -> Layer:
        """Return a message from its start, in the light's present look."""
        state = self._state
        paint = self.paint(message.effect, state.visible_color, state.brightness)
        return make_layer(self.fixture, paint, Play(now), is_alert=True)

    def _overlay(self, alert: Alert) -> Layer:
        fixture = self.covered_by(alert)
        look = Look(fixture, self.palette, alert.color, alert.brightness)
        return make_layer(
            fixture,
            paint_of(alert.effect, look),
            alert.play,
            until=alert.until,
            ignores_master=alert.priority == MAX_PRIORITY,
            is_alert=True,
        )


def effects_for(
    fixture: Fixture, own: tuple[Effect, ...], clock: Effect | None = None
) -> dict[str, Effect]:
    """Return the effects that suit some cells."""
    shape = fixture.shape
    return presets(
        has_color=fixture.width > 1,
        has_several=fixture.count > 1,
        own=(clock, *own) if clock and fixture.can_show_text else own,
        is_matrix=bool(shape and not shape.is_digits),
    )


def paint_of(effect: Effect | None, look: Look) -> Paint:
    """Work out the levels of an effect, or of steady light."""
    if effect is None:
        return Still(np.array(look.levels()))
    paint = effect.paint(look)
    return (
        in_two_tones(paint, look)
        if effect.needs_display and look.palette.is_on_off
        else paint
    )


def make_layer(
    fixture: Fixture,
    paint: Paint | None,
    play: Play,
    fade: Fade | None = None,
    *,
    until: float = math.inf,
    ignores_master: bool = False,
    is_alert: bool = False,
    sources: Sequence[Layer] = (),
) -> Layer:
    """Lay a paint over some cells."""
    channels = fixture.channels
    per_channel = paint and len(paint.peak) > fixture.width
    picks = np.arange(len(channels)) if per_channel else fixture.roles
    return Layer(
        channels,
        picks,
        paint,
        play,
        fade,
        until,
        width=fixture.width,
        ignores_master=ignores_master,
        is_alert=is_alert,
        sources=sources,
    )
