"""Lights that do nothing, which show what Home Assistant itself takes."""

from datetime import timedelta
import logging
from typing import Any, override

from homeassistant.components.light import (
    ATTR_EFFECT,
    ColorMode,
    LightEntity,
    LightEntityFeature,
)
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import EntityPlatform


class InertLight(LightEntity):
    """Reports the effect that it was told, and drives nothing."""

    _attr_brightness = 255
    _attr_color_mode = ColorMode.BRIGHTNESS
    _attr_should_poll = False
    _attr_supported_color_modes = {ColorMode.BRIGHTNESS}
    _attr_supported_features = LightEntityFeature.EFFECT

    def __init__(self, number: int, effects: list[str]) -> None:
        """Take a place in the entity registry, as ours do."""
        self._attr_name = self._attr_unique_id = f"Inert {number}"
        self._attr_effect_list = effects

    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        self._attr_is_on, self._attr_effect = True, kwargs[ATTR_EFFECT]
        self.async_write_ha_state()


async def add_inert_lights(
    hass: HomeAssistant, count: int, effects: list[str]
) -> list[str]:
    """Return their entity IDs."""
    platform = EntityPlatform(
        hass=hass,
        logger=logging.getLogger(__name__),
        domain=Platform.LIGHT,
        platform_name="inert",
        platform=None,
        scan_interval=timedelta(0),
        entity_namespace=None,
    )
    await platform.async_add_entities(InertLight(n, effects) for n in range(count))
    return list(platform.entities)
