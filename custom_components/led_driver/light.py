"""Lights: one for all of a chip's LEDs, one for each cell, and the named ones."""

from collections.abc import Sequence
from dataclasses import replace
import logging
from typing import Any, override

from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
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
from homeassistant.helpers.device_registry import DeviceInfo
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.restore_state import RestoredExtraData, RestoreEntity
from homeassistant.util import dt as dt_util

from .const import CONF_INDIVIDUAL, DOMAIN, Startup
from .coordinator import LedDriverConfigEntry, LedDriverCoordinator
from .entity import LedDriverEntity
from .errors import translated
from .hardware import STARTUP
from .leds import clock, commands, storage
from .leds.color import to_color
from .leds.layout import Cell, Fixture
from .leds.parsing import format_leds, parse_name
from .leds.state import State
from .named_lights import find_cells
from .runtime import async_get_shared

_LOGGER = logging.getLogger(__name__)

# The panel sends the changes of all lights in an action as one picture.
PARALLEL_UPDATES = 0

ATTR_ALERT = "alert"
ATTR_LEDS = "leds"
ATTR_RENDERED_BY = "rendered_by"

_COLOR_MODES = {1: ColorMode.BRIGHTNESS, 3: ColorMode.RGB, 4: ColorMode.RGBW}
_FLASH_SECONDS = {FLASH_SHORT: 1, FLASH_LONG: 10}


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
        async_add_entities(CellLight(coordinator, cell) for cell in layout.cells)
    for subentry in entry.subentries.values():
        if cells := find_cells(layout, subentry.data):
            async_add_entities(
                [NamedLight(coordinator, subentry, cells)],
                config_subentry_id=subentry.subentry_id,
            )
        else:
            _LOGGER.warning(
                "%s has none of the LEDs of %s", entry.title, subentry.title
            )


class LedDriverLight(LedDriverEntity, LightEntity, RestoreEntity):
    """A layer over some LEDs."""

    _attr_supported_features = (
        LightEntityFeature.EFFECT
        | LightEntityFeature.FLASH
        | LightEntityFeature.TRANSITION
    )
    _unrecorded_attributes = frozenset({ATTR_ALERT, ATTR_LEDS, ATTR_RENDERED_BY})
    _starts_lit = False

    def __init__(
        self, coordinator: LedDriverCoordinator, key: str, cells: Sequence[Cell]
    ) -> None:
        """Define the light on the panel."""
        super().__init__(coordinator, key)
        self.light = coordinator.panel.add_light(Fixture(cells))
        coordinator.lights[self.light] = self._attr_unique_id
        self._attr_color_mode = _COLOR_MODES[self.light.fixture.width]
        self._attr_supported_color_modes = {self._attr_color_mode}
        self._attr_effect_list = [EFFECT_OFF, *self.light.effects]
        self._leds = format_leds(sorted(self.light.fixture.leds))
        self._is_restored = False
        self._was_available = True

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        self.light.listener = self.async_write_ha_state
        # An entity is added again when its ID is changed.
        if not self._is_restored:
            self._is_restored = True
            self.light.state = self.light.confirmed = await self._async_first_state()

    async def _async_first_state(self) -> State:
        state = State()
        if stored := await self.async_get_last_extra_data():
            unix_time = dt_util.utcnow().timestamp()
            state = storage.load(self.light, stored.as_dict(), self._now(), unix_time)
        startup = self.coordinator.options[STARTUP.key]
        started = async_get_shared(self.hass).started
        if (
            startup == Startup.RESTORE
            or self.coordinator.config_entry.entry_id in started
        ):
            return state
        on = startup == Startup.ON and self._starts_lit
        return replace(state.steady(on=on), alerts=())

    @override
    async def async_will_remove_from_hass(self) -> None:
        self.light.listener = None
        await super().async_will_remove_from_hass()

    @property
    @override
    def extra_restore_state_data(self) -> RestoredExtraData:
        unix_time = dt_util.utcnow().timestamp()
        return RestoredExtraData(storage.dump(self.light, clock.now(), unix_time))

    @callback
    @override
    def _handle_coordinator_update(self) -> None:
        # There can be thousands of lights, and a poll changes nothing else of them.
        if self.available != self._was_available:
            self._was_available = self.available
            self.async_write_ha_state()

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
    def rgb_color(self) -> tuple[int, int, int]:
        return self.light.appearance.color[:3]

    @property
    @override
    def rgbw_color(self) -> tuple[int, int, int, int]:
        return self.light.appearance.color

    @property
    @override
    def effect(self) -> str:
        effect = self.light.state.effect
        return effect.name if effect else EFFECT_OFF

    @property
    @override
    def extra_state_attributes(self) -> dict[str, str | None]:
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
        }

    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        channels = kwargs.get(ATTR_RGBW_COLOR) or kwargs.get(ATTR_RGB_COLOR)
        color = to_color(channels) if channels else None
        brightness = kwargs.get(ATTR_BRIGHTNESS)
        with translated():
            effect = parse_name(kwargs[ATTR_EFFECT]) if ATTR_EFFECT in kwargs else None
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
        transition = kwargs.get(ATTR_TRANSITION, 0)
        state = commands.turn_off(self.light, self._now(), transition=transition)
        await self._async_show(state, kwargs.get(ATTR_FLASH))

    async def _async_show(self, state: State, flash: str | None, **look: Any) -> None:
        if flash:
            state = commands.flash(state, self._now(), _FLASH_SECONDS[flash], **look)
        panel = self.coordinator.panel
        await self.coordinator.async_command(panel.apply({self.light: state}))

    def _now(self) -> float:
        return self.coordinator.panel.hub.now()


class WholeLight(LedDriverLight):
    """All of a chip's LEDs."""

    _attr_name = None
    _attr_translation_key = "all"
    _starts_lit = True

    def __init__(self, coordinator: LedDriverCoordinator) -> None:
        """Take every cell."""
        super().__init__(coordinator, "all", coordinator.panel.layout.cells)


class CellLight(LedDriverLight):
    """One LED, RGB group or pixel."""

    def __init__(self, coordinator: LedDriverCoordinator, cell: Cell) -> None:
        """Name the light by the cell's number."""
        kind = "group" if len(cell.leds) > 1 else "led"
        super().__init__(coordinator, f"{kind}_{cell.number}", [cell])
        self._attr_translation_key = kind
        self._attr_translation_placeholders = {"number": str(cell.number)}


class NamedLight(LedDriverLight):
    """Any LEDs that the user has picked."""

    _attr_name = None
    _attr_translation_key = "all"

    def __init__(
        self,
        coordinator: LedDriverCoordinator,
        subentry: ConfigSubentry,
        cells: Sequence[Cell],
    ) -> None:
        """Make a device for it, since a device belongs to one subentry at most."""
        super().__init__(coordinator, subentry.subentry_id, cells)
        self._attr_device_info = DeviceInfo(
            identifiers={(DOMAIN, subentry.subentry_id)},
            name=subentry.title,
            via_device_id=coordinator.device_id,
        )
