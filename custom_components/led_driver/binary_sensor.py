"""Whether any LED has failed."""

from typing import override

from homeassistant.components.binary_sensor import (
    BinarySensorDeviceClass,
    BinarySensorEntity,
)
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import LedDriverConfigEntry
from .entity import LedDriverEntity

PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: LedDriverConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up the sensor, if the chip can test its LEDs."""
    if entry.runtime_data.tests_leds:
        async_add_entities([FaultBinarySensor(entry.runtime_data, "fault")])


class FaultBinarySensor(LedDriverEntity, BinarySensorEntity):
    """On while an LED is open or shorted."""

    _attr_device_class = BinarySensorDeviceClass.PROBLEM
    _attr_entity_category = EntityCategory.DIAGNOSTIC
    _attr_translation_key = "fault"

    @property
    @override
    def is_on(self) -> bool | None:
        readings = self.coordinator.data.values()
        if any(reading.faulty for reading in readings):
            return True
        return False if all(reading.tested for reading in readings) else None
