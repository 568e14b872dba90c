"""Whether any LED has failed, and whether it is night."""

from typing import override

from homeassistant.components.binary_sensor import (
    BinarySensorDeviceClass,
    BinarySensorEntity,
)
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import LedDriverConfigEntry
from .entity import DiagnosticEntity, LedDriverEntity
from .leds.lights.panel import Panel
from .night.config import NIGHT_SENSOR, has_night

PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: LedDriverConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up the sensors that the chip and the options call for."""
    if entry.runtime_data.tests_leds:
        async_add_entities([FaultBinarySensor(entry.runtime_data, "fault")])
    if has_night(entry.options):
        async_add_entities([NightBinarySensor(entry.runtime_data, NIGHT_SENSOR)])


class FaultBinarySensor(DiagnosticEntity, BinarySensorEntity):
    """On while an LED is open or shorted, and off only if all have passed a test."""

    _attr_device_class = BinarySensorDeviceClass.PROBLEM
    _attr_translation_key = "fault"

    @property
    @override
    def _outlasts_outage(self) -> bool:
        return self.coordinator.health.is_faulty

    @property
    @override
    def is_on(self) -> bool | None:
        health = self.coordinator.health
        if health.is_faulty:
            return True
        return False if health.is_all_tested else None


class NightBinarySensor(LedDriverEntity, BinarySensorEntity):
    """On while the entry takes it to be night."""

    _attr_translation_key = NIGHT_SENSOR

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        panel = self.coordinator.panel
        self._attr_is_on = panel.is_night
        self.async_on_remove(panel.changed.listen(self._handle_change))

    @callback
    def _handle_change(self, panel: Panel) -> None:
        if panel.is_night != self._attr_is_on:
            self._attr_is_on = panel.is_night
            self.async_write_ha_state()

    @property
    @override
    def available(self) -> bool:
        """Return that it is, since the night does not depend on the chip."""
        return True
