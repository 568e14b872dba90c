"""Buttons that darken everything, and that check the wiring and the LEDs."""

from typing import override

from homeassistant.components.button import ButtonDeviceClass, ButtonEntity
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import LedDriverConfigEntry
from .entity import LedDriverEntity
from .leds.lights import commands

# The bus's writer already takes one job at a time.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: LedDriverConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up the buttons that the chip can support."""
    coordinator = entry.runtime_data
    async_add_entities(
        [AllOffButton(coordinator, "all_off"), IdentifyButton(coordinator, "identify")]
    )
    if coordinator.tests_leds:
        async_add_entities([SelfTestButton(coordinator, "self_test")])


class AllOffButton(LedDriverEntity, ButtonEntity):
    """Turns off every light, the hidden ones too, and clears their alerts."""

    _attr_translation_key = "all_off"

    @override
    async def async_press(self) -> None:
        panel = self.coordinator.panel
        changes = {
            light: commands.all_off(light)
            for light in panel.lights
            if light.layer or light.overlays or light.messages
        }
        await self.coordinator.async_command(panel.apply(changes))


class IdentifyButton(LedDriverEntity, ButtonEntity):
    """Lights each LED in turn."""

    _attr_device_class = ButtonDeviceClass.IDENTIFY
    _attr_entity_category = EntityCategory.DIAGNOSTIC
    _attr_translation_key = "identify"

    @override
    async def async_press(self) -> None:
        await self.coordinator.async_command(self.coordinator.panel.identify())


class SelfTestButton(LedDriverEntity, ButtonEntity):
    """Tests every LED."""

    _attr_entity_category = EntityCategory.DIAGNOSTIC
    _attr_translation_key = "self_test"

    @override
    async def async_press(self) -> None:
        await self.coordinator.async_self_test()
