"""Messages that pass over a display."""

from typing import override

from homeassistant.components.notify import (
    ATTR_MESSAGE,
    NotifyEntity,
    NotifyEntityFeature,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .actions import validation as valid
from .content.drawing import draw_plain
from .coordinator import LedDriverConfigEntry, LedDriverCoordinator
from .entity import LedDriverEntity, async_add_to_part
from .errors import translated
from .leds.errors import InputError
from .leds.layouts.parts import Screen
from .leds.lights import commands
from .leds.parsing import tidy
from .parts.subentries import WHOLE, Part, named_parts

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
    displays = [x for x in named_parts(layout, entry) if x.fixture.shape]
    for part in (Part(WHOLE, layout.whole), *displays):
        if not part.fixture.can_show_text:
            continue
        entity = MessageEntity(coordinator, part.key)
        # Hidden, a chip's own grid leaves a room's messages to the displays on it.
        entity.is_covered = bool(displays) and part not in displays
        async_add_to_part(coordinator, async_add_entities, entity, part.subentry)


class MessageEntity(LedDriverEntity, NotifyEntity):
    """Shows each message once, and then gives the display back."""

    _attr_supported_features = NotifyEntityFeature.TITLE
    _attr_translation_key = "message"
    is_covered = False

    def __init__(self, coordinator: LedDriverCoordinator, light_key: str) -> None:
        """Take the end of the unique ID of the display's light."""
        super().__init__(coordinator, f"{light_key}_message")
        self._light_id = f"{self._entry_id}_{light_key}"

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        entry = self.registry_entry
        if entry and entry.hidden_by is not er.RegistryEntryHider.USER:
            hider = er.RegistryEntryHider.INTEGRATION if self.is_covered else None
            er.async_get(self.hass).async_update_entity(self.entity_id, hidden_by=hider)

    @override
    async def async_send_message(self, message: str, title: str | None = None) -> None:
        coordinator, panel = self.coordinator, self.coordinator.panel
        light = next(
            x for x, id_ in coordinator.lights.items() if id_ == self._light_id
        )
        with translated():
            parts = (x.strip() for x in (title or "", message) if tidy(x))
            if not (line := valid.text(": ".join(parts))):
                raise InputError("field_empty", field=ATTR_MESSAGE)
            light.require_shape(for_text=True)
            screen = Screen.of(light.fixture, light.palette)
            text = await self.hass.async_add_executor_job(
                draw_plain, self.hass, screen, line
            )
            state = commands.send_message(light, panel.hub.now(), text=text, words=line)
        await coordinator.async_command(panel.apply({light: state}))
