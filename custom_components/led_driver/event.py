"""An event for each effect or alert that ends."""

from typing import override

from homeassistant.components.event import EventEntity
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .automations.news import describe
from .coordinator import LedDriverConfigEntry
from .entity import LedDriverEntity
from .leds.lights.endings import Finished

PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: LedDriverConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up the event."""
    async_add_entities([EffectFinishedEvent(entry.runtime_data, "effect_finished")])


class EffectFinishedEvent(LedDriverEntity, EventEntity):
    """Fires once the light has its next state."""

    _attr_event_types = ["effect", "alert"]
    _attr_translation_key = "effect_finished"

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        self.async_on_remove(self.coordinator.panel.finished.listen(self._handle_end))

    @property
    @override
    def available(self) -> bool:
        # Effects end on time even while the chip is away, and automations may wait.
        return True

    @callback
    def _handle_end(self, finished: Finished) -> None:
        light = self.coordinator.async_entity_id(finished.light)
        details = {"light": light} | describe(finished)
        self._trigger_event("alert" if finished.is_alert else "effect", details)
        self.async_write_ha_state()
