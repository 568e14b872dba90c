"""Offering the night at the end of a new display's set-up."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Any, NamedTuple

import probatio

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import ATTR_AREA_ID
from homeassistant.core import HomeAssistant, callback
from homeassistant.data_entry_flow import FlowHandler
from homeassistant.helpers import (
    area_registry as ar,
    device_registry as dr,
    entity_registry as er,
)
from homeassistant.helpers.selector import AreaSelector, BooleanSelector

from ..forms.widgets import Input, Problems
from ..leds.layout import Fixture
from ..night.config import (
    CONF_LIGHT_SENSOR,
    CONF_NIGHT_END,
    CONF_NIGHT_ENTITY,
    CONF_NIGHT_START,
    night_options,
)
from ..parts.naming import device_of
from ..readings.reading import to_number
from .night_form import is_light_sensor, night_fields, read_night

_WITH_PAGES = "with_pages"
_SUN = "sun.sun"
_USUAL_HOURS = {CONF_NIGHT_START: "22:00:00", CONF_NIGHT_END: "07:00:00"}


class NewDisplay(NamedTuple):
    """What the night's forms need to know."""

    fixture: Fixture
    options: Mapping[str, Any]
    entry: ConfigEntry | None = None


class NightSteps(FlowHandler[Any, Any, Any], ABC):
    """Where the display is, unless that is known or of no use, and then its night."""

    _area_id: str | None = None

    @property
    @abstractmethod
    def _new_display(self) -> NewDisplay:
        """Return the display that is being set up."""

    @abstractmethod
    async def _async_finish_with_night(
        self, night: Mapping[str, Any], *, with_pages: bool
    ) -> Any:
        """Save the display, with the options of its night."""

    async def async_step_accept_with_night(self, _: Input = None) -> Any:
        """Go on to the night."""
        chip = _chip_of(self.hass, self._new_display.entry)
        self._area_id = chip.area_id if chip else None
        if not self._area_id and any(_light_sensors(self.hass).values()):
            return await self.async_step_night_area()
        return await self.async_step_night()

    async def async_step_night_area(self, user_input: Input = None) -> Any:
        """Ask for the room, in which to look for a light sensor."""
        if user_input is not None:
            area = ar.async_get(self.hass).async_get_area(
                user_input.get(ATTR_AREA_ID, "")
            )
            self._area_id = area.id if area else None
            return await self.async_step_night()
        schema = probatio.Schema({probatio.Optional(ATTR_AREA_ID): AreaSelector()})
        return self.async_show_form(
            step_id="night_area", data_schema=schema, **Problems().shown()
        )

    async def async_step_night(self, user_input: Input = None) -> Any:
        """Ask what tells the night, and how dim it is."""
        fixture, options, _ = self._new_display
        problems, old = Problems(), night_options(options)
        if user_input is not None:
            with problems.of():
                night = read_night(self.hass, user_input, old)
            if not problems:
                with_pages = user_input.get(_WITH_PAGES, False)
                return await self._async_finish_with_night(night, with_pages=with_pages)
        shown = user_input or old | _suggested_way(self.hass, self._area_id)
        fields = night_fields(self.hass, shown, has_color=fixture.width > 1)
        if fixture.can_show_text:
            marker = probatio.Required(
                _WITH_PAGES, default=shown.get(_WITH_PAGES, True)
            )
            fields[marker] = BooleanSelector()
        return self.async_show_form(
            step_id="night", data_schema=probatio.Schema(fields), **problems.shown()
        )

    @callback
    def _async_move_to_area(self, entry: ConfigEntry) -> None:
        """Put the device where the user has said that it is."""
        if self._area_id and (chip := _chip_of(self.hass, entry)):
            dr.async_get(self.hass).async_update_device(chip.id, area_id=self._area_id)


def _chip_of(hass: HomeAssistant, entry: ConfigEntry | None) -> dr.DeviceEntry | None:
    return device_of(hass, entry, entry.entry_id) if entry else None


def _light_sensors(hass: HomeAssistant) -> dict[str, str | None]:
    """Return the area of each light sensor, starting with those that have a value."""
    states = [x for x in hass.states.async_all() if is_light_sensor(x)]
    states.sort(key=lambda x: (to_number(x.state) is None, x.entity_id))
    return {x.entity_id: _area_of(hass, x.entity_id) for x in states}


def _area_of(hass: HomeAssistant, entity_id: str) -> str | None:
    if (entity := er.async_get(hass).async_get(entity_id)) is None:
        return None
    device = dr.async_get(hass).async_get(entity.device_id or "")
    return entity.area_id or (device.area_id if device else None)


def _suggested_way(hass: HomeAssistant, area_id: str | None) -> dict[str, str]:
    """Return the room's sensor, the only one if it may be there, the sun, or hours."""
    sensors = _light_sensors(hass)
    for entity_id, area in sensors.items():
        if area == area_id if area and area_id else len(sensors) == 1:
            return {CONF_LIGHT_SENSOR: entity_id}
    return {CONF_NIGHT_ENTITY: _SUN} if hass.states.get(_SUN) else _USUAL_HOURS
