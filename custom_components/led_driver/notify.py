"""Messages that pass over a display."""

from typing import override

from homeassistant.components.notify import NotifyEntity, NotifyEntityFeature
from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.device_registry import DeviceInfo
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from . import validation as valid
from .const import DOMAIN, SUBENTRY_DISPLAY
from .coordinator import LedDriverConfigEntry, LedDriverCoordinator
from .entity import LedDriverEntity
from .errors import translated
from .home.areas import async_add_part
from .home.content import draw_plain
from .home.subentries import WHOLE, fixture_of
from .leds import commands

# One at a time, so that messages keep their order.
PARALLEL_UPDATES = 1


async def async_setup_entry(
    hass: HomeAssistant,
    entry: LedDriverConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up an entity for each light that can show text."""
    coordinator = entry.runtime_data
    layout = coordinator.panel.layout
    if layout.whole.can_show_text:
        async_add_entities([MessageEntity(coordinator, WHOLE)])
    for key, subentry in entry.subentries.items():
        if subentry.subentry_type != SUBENTRY_DISPLAY:
            continue
        if (fixture := fixture_of(layout, entry, subentry)) and fixture.can_show_text:
            async_add_part(hass, entry, coordinator.device_id, subentry)
            async_add_entities(
                [MessageEntity(coordinator, key)], config_subentry_id=key
            )


class MessageEntity(LedDriverEntity, NotifyEntity):
    """Shows each message once, and then gives the display back."""

    _attr_supported_features = NotifyEntityFeature.TITLE
    _attr_translation_key = "message"

    def __init__(self, coordinator: LedDriverCoordinator, light_key: str) -> None:
        """Join the device of the display's light."""
        super().__init__(coordinator, f"{light_key}_message")
        self._light_id = f"{self._entry_id}_{light_key}"
        if light_key != WHOLE:
            self._attr_device_info = DeviceInfo(identifiers={(DOMAIN, light_key)})

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        if self._light_id != f"{self._entry_id}_{WHOLE}" or not self.registry_entry:
            return
        # Hidden, a chip's own grid leaves a room's messages to the displays on it.
        subentries = self.coordinator.config_entry.subentries.values()
        has_displays = any(x.subentry_type == SUBENTRY_DISPLAY for x in subentries)
        if self.registry_entry.hidden_by is not er.RegistryEntryHider.USER:
            hider = er.RegistryEntryHider.INTEGRATION if has_displays else None
            er.async_get(self.hass).async_update_entity(self.entity_id, hidden_by=hider)

    @override
    async def async_send_message(self, message: str, title: str | None = None) -> None:
        coordinator, panel = self.coordinator, self.coordinator.panel
        light = next(
            x for x, id_ in coordinator.lights.items() if id_ == self._light_id
        )
        line = valid.text(f"{title}: {message}" if title else message)
        with translated():
            shape = light.require_shape(for_text=True)
            text = await self.hass.async_add_executor_job(
                draw_plain, self.hass, shape, line
            )
            state = commands.send_message(light, panel.hub.now(), text=text, words=line)
        await coordinator.async_command(panel.apply({light: state}))
