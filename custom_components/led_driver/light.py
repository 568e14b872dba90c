"""Lights: one for all of a chip's LEDs, one for each cell, and the named ones."""

from collections.abc import Awaitable, Sequence
from dataclasses import replace
from functools import lru_cache
import logging
from typing import Any, override

from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
    ATTR_COLOR_TEMP_KELVIN,
    ATTR_EFFECT,
    ATTR_FLASH,
    ATTR_RGB_COLOR,
    ATTR_RGBW_COLOR,
    ATTR_TRANSITION,
    EFFECT_OFF,
    FLASH_LONG,
    FLASH_SHORT,
    ColorMode,
    LightEntity,
    LightEntityFeature,
)
from homeassistant.config_entries import ConfigSubentry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.restore_state import RestoreEntity
from homeassistant.util import dt as dt_util

from .actions.effect_names import effect_name
from .actions.validation import temperature
from .const import ATTR_ALERTS, ATTR_RENDERED_BY, CONF_INDIVIDUAL, DOMAIN, Startup
from .coordinator import LedDriverConfigEntry, LedDriverCoordinator
from .entity import EntityWithLight, async_add_to_part
from .errors import translated
from .hardware import STARTUP
from .leds import clock
from .leds.color import Temperature
from .leds.effects.kinds import is_made_by_action
from .leds.layout import Cell, Fixture
from .leds.lights import commands, storage
from .leds.lights.state import SOLID, State
from .leds.parsing import format_leds
from .parts.subentries import WHOLE, cell_key, cell_kind, fixture_of, has_own_light
from .runtime import async_get_shared
from .storage.pictures import Record

_LOGGER = logging.getLogger(__name__)

# The panel sends the changes of all lights in an action as one picture.
PARALLEL_UPDATES = 0

ATTR_ALERT = "alert"
ATTR_LEDS = "leds"

MIN_KELVIN = 2000
MAX_KELVIN = 6500

_COLOR_MODES = {1: ColorMode.BRIGHTNESS, 3: ColorMode.RGB, 4: ColorMode.RGBW}
_FLASH_SECONDS = {FLASH_SHORT: 1, FLASH_LONG: 10}
# All lights of an action are given the same name.
_read_effect = lru_cache(maxsize=1)(effect_name)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: LedDriverConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up the lights."""
    coordinator = entry.runtime_data
    layout = coordinator.panel.layout
    async_add_entities([WholeLight(coordinator)])
    if entry.data[CONF_INDIVIDUAL]:
        visible = _shows_cell_lights(hass, entry)
        async_add_entities(
            CellLight(coordinator, cell, visible=visible) for cell in layout.every_cell
        )
    for subentry in filter(has_own_light, entry.subentries.values()):
        if fixture := fixture_of(layout, entry, subentry):
            light = NamedLight(coordinator, subentry, fixture)
            async_add_to_part(coordinator, async_add_entities, light, subentry)
        else:
            _LOGGER.warning(
                "%s has none of the LEDs of %s", entry.title, subentry.title
            )


def _shows_cell_lights(hass: HomeAssistant, entry: LedDriverConfigEntry) -> bool:
    """Tell whether the entry's other such lights were made visible."""
    hiders = {
        entity.hidden_by
        for entity in er.async_entries_for_config_entry(
            er.async_get(hass), entry.entry_id
        )
        if entity.translation_key in ("led", "group")
    }
    return None in hiders and er.RegistryEntryHider.INTEGRATION not in hiders


def _clamp_kelvin(kelvin: int) -> int:
    return min(max(kelvin, MIN_KELVIN), MAX_KELVIN)


class LedDriverLight(EntityWithLight, LightEntity, RestoreEntity):
    """A layer over some LEDs."""

    _attr_supported_features = (
        LightEntityFeature.EFFECT
        | LightEntityFeature.FLASH
        | LightEntityFeature.TRANSITION
    )
    _attr_min_color_temp_kelvin = MIN_KELVIN
    _attr_max_color_temp_kelvin = MAX_KELVIN
    _unrecorded_attributes = frozenset(
        {ATTR_ALERT, ATTR_ALERTS, ATTR_LEDS, ATTR_RENDERED_BY}
    )
    _starts_lit = False

    def __init__(
        self,
        coordinator: LedDriverCoordinator,
        key: str,
        cells: Sequence[Cell] | Fixture,
    ) -> None:
        """Define the light on the panel."""
        super().__init__(coordinator, key)
        fixture = cells if isinstance(cells, Fixture) else Fixture(cells)
        self.light = coordinator.panel.add_light(fixture)
        self.light.get_name = lambda: self.entity_id
        coordinator.lights[self.light] = self._attr_unique_id
        self._own_mode = _COLOR_MODES[self.light.fixture.width]
        self._attr_supported_color_modes = {self._own_mode}
        if self.light.fixture.width > 1:
            self._attr_supported_color_modes.add(ColorMode.COLOR_TEMP)
        self._leds = format_leds(sorted(self.light.fixture.leds))

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        self.light.listener = self._async_save_and_write

    @override
    async def async_will_remove_from_hass(self) -> None:
        self.light.listener = None
        if self.coordinator.panel.outbox.is_busy:
            # A reload may come before the chip has confirmed the newest state.
            self._async_save()
        await super().async_will_remove_from_hass()

    @override
    def _dump(self) -> Record | None:
        light = self.light
        if light.state == light.unused and not light.last and not light.saved:
            return None
        return storage.dump(light, clock.now(), dt_util.utcnow().timestamp())

    @override
    async def _async_restore(self, record: Record | None) -> None:
        light, state = self.light, self.light.state
        if record := record or await self._async_first_releases_record():
            times = self._now(), dt_util.utcnow().timestamp()
            light.keep(storage.load_saved(light, record))
            state = storage.load(light, record, *times)
            light.last = storage.load_last(light, record, *times)
            light.confirmed = state
        startup = self.coordinator.options[STARTUP.key]
        started = async_get_shared(self.hass).started
        if startup != Startup.RESTORE and self._entry_id not in started:
            state = replace(state.steady(on=False), alerts=state.messages)
            if startup == Startup.ON and self._starts_lit:
                light.state = state
                state = commands.turn_on(light, self._now())
        if state is not light.unused:
            light.state = light.confirmed = state
            self._async_save()

    async def _async_first_releases_record(self) -> Record | None:
        """Return what that release left among Home Assistant's restored states."""
        if self.coordinator.records is not None:
            return None
        extra = await self.async_get_last_extra_data()
        last = await self.async_get_last_state()
        if extra is None or last is None:
            return None
        return extra.as_dict() | {storage.SAVED: last.last_updated.timestamp()}

    @callback
    @override
    def _async_abandon(self) -> None:
        self.coordinator.panel.reset(self.light)

    @property
    @override
    def is_on(self) -> bool:
        return self.light.state.on

    @property
    @override
    def brightness(self) -> int:
        return self.light.appearance.brightness

    @property
    @override
    def color_mode(self) -> ColorMode:
        is_white = self.light.fixture.width > 1 and self.color_temp_kelvin
        return ColorMode.COLOR_TEMP if is_white else self._own_mode

    @property
    @override
    def color_temp_kelvin(self) -> int | None:
        color = self.light.appearance.color
        return _clamp_kelvin(color.kelvin) if isinstance(color, Temperature) else None

    @property
    @override
    def rgb_color(self) -> tuple[int, int, int]:
        return self.light.appearance.color[:3]

    @property
    @override
    def rgbw_color(self) -> tuple[int, int, int, int]:
        return self.light.appearance.color

    @property
    @override
    def effect_list(self) -> list[str]:
        return [EFFECT_OFF, *self.light.effects]

    @property
    @override
    def effect(self) -> str:
        effect = self.light.state.effect
        return effect.name if effect else EFFECT_OFF

    @property
    @override
    def extra_state_attributes(self) -> dict[str, Any]:
        state = self.light.state
        alert = state.alerts[-1] if state.alerts else None
        rendered_by = None
        if state.effect or (alert and alert.effect):
            on_chip = (alert or state).play in self.coordinator.panel.status.on_chip
            rendered_by = "chip" if on_chip else "software"
        return {
            ATTR_LEDS: self._leds,
            ATTR_RENDERED_BY: rendered_by,
            ATTR_ALERT: alert.label if alert else None,
            ATTR_ALERTS: [x.label for x in reversed(state.alerts)],
        }

    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        channels = kwargs.get(ATTR_RGBW_COLOR) or kwargs.get(ATTR_RGB_COLOR)
        if ATTR_COLOR_TEMP_KELVIN in kwargs:
            channels = temperature(_clamp_kelvin(kwargs[ATTR_COLOR_TEMP_KELVIN]))
        color = self.light.fit(channels) if channels else None
        brightness = kwargs.get(ATTR_BRIGHTNESS)
        with translated():
            effect = (
                self._own_effect(kwargs[ATTR_EFFECT]) if ATTR_EFFECT in kwargs else None
            )
            if ATTR_FLASH in kwargs and effect is None:
                state = self.light.state
            else:
                state = commands.turn_on(
                    self.light,
                    self._now(),
                    brightness=brightness,
                    color=color,
                    effect_name=effect,
                    transition=kwargs.get(ATTR_TRANSITION, 0),
                )
        await self._async_show(
            state, kwargs.get(ATTR_FLASH), color=color, brightness=brightness
        )

    @override
    async def async_turn_off(self, **kwargs: Any) -> None:
        self.coordinator.off_but_lit.note(self.light)
        transition = kwargs.get(ATTR_TRANSITION, 0)
        state = commands.turn_off(self.light, self._now(), transition=transition)
        await self._async_show(state, kwargs.get(ATTR_FLASH))

    def _own_effect(self, text: str) -> str | None:
        """Read an effect's name. One that only other lights have is steady light.

        A light group offers the effects of all its members, and asks each for them.
        A display that has a picture keeps it, since steady light would be a glare.
        """
        name = _read_effect(text)
        is_for_any = name in commands.PLAIN or is_made_by_action(name)
        if is_for_any or self.light.has_effect(name):
            return name
        entries = self.hass.config_entries.async_loaded_entries(DOMAIN)
        lights = (light for entry in entries for light in entry.runtime_data.lights)
        if not any(light.has_effect(name) for light in lights):
            return name
        has_picture = self.light.state.steady(on=False).resumes is not None
        return None if self.light.fixture.shape and has_picture else SOLID

    def _async_show(
        self, state: State, flash: str | None, **look: Any
    ) -> Awaitable[None]:
        if flash:
            state = commands.flash(state, self._now(), _FLASH_SECONDS[flash], **look)
        panel = self.coordinator.panel
        return self.coordinator.async_command(panel.apply({self.light: state}))

    def _now(self) -> float:
        return self.coordinator.panel.hub.now()


class WholeLight(LedDriverLight):
    """All of a chip's LEDs."""

    _attr_name = None
    _attr_translation_key = "all"
    _starts_lit = True

    def __init__(self, coordinator: LedDriverCoordinator) -> None:
        """Take every cell."""
        super().__init__(coordinator, WHOLE, coordinator.panel.layout.whole)


class CellLight(LedDriverLight):
    """One LED, RGB group or pixel."""

    def __init__(
        self, coordinator: LedDriverCoordinator, cell: Cell, *, visible: bool = False
    ) -> None:
        """Name the light by the cell's number."""
        fixture = coordinator.panel.layout.fixture_of(cell)
        super().__init__(coordinator, cell_key(cell), fixture)
        # Hidden lights stay out of areas, voice assistants and generated dashboards.
        self._attr_entity_registry_visible_default = visible
        self._attr_translation_key = cell_kind(cell)
        self._attr_translation_placeholders = {"number": str(cell.number)}


class NamedLight(LedDriverLight):
    """Any LEDs that the user has picked, perhaps in the shape of a display."""

    _attr_name = None
    _attr_translation_key = "all"

    def __init__(
        self,
        coordinator: LedDriverCoordinator,
        subentry: ConfigSubentry,
        cells: Sequence[Cell] | Fixture,
    ) -> None:
        """Take the subentry's ID as the end of its own."""
        super().__init__(coordinator, subentry.subentry_id, cells)
