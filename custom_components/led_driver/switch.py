"""The switch that mutes an indicator."""

from typing import TYPE_CHECKING, Any, override

from homeassistant.components.switch import SwitchEntity
from homeassistant.const import EntityCategory, Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .const import DOMAIN
from .coordinator import LedDriverConfigEntry, LedDriverCoordinator
from .entity import RememberedEntity, async_add_to_part
from .parts.areas import async_add_part
from .storage.pictures import Record

if TYPE_CHECKING:
    from .indicators.indicator import Indicator

PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: LedDriverConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up a switch for each indicator."""
    coordinator = entry.runtime_data
    registry = er.async_get(hass)
    added: set[str] = set()

    @callback
    def follow(_: None = None) -> None:
        for key, indicator in coordinator.indicators.items():
            # One that was deleted a moment ago is still among them.
            if (subentry := entry.subentries.get(key)) is None:
                continue
            if key in added:
                async_add_part(hass, entry, coordinator.device_id, subentry)
                continue
            added.add(key)
            unique_id = f"{entry.entry_id}_{key}"
            if entity_id := registry.async_get_entity_id(
                Platform.SWITCH, DOMAIN, unique_id
            ):
                indicator.is_muted = registry.entities[entity_id].disabled
            switch = IndicatorSwitch(coordinator, key)
            async_add_to_part(coordinator, async_add_entities, switch, subentry)

    follow()
    entry.async_on_unload(coordinator.parts_changed.listen(follow))


class IndicatorSwitch(RememberedEntity, SwitchEntity):
    """While it is off or disabled, the lights beneath show through."""

    # So that turning a whole room off does not silence its smoke alarm's LED.
    _attr_entity_category = EntityCategory.CONFIG
    _attr_name = None
    _attr_translation_key = "indicator"

    def __init__(self, coordinator: LedDriverCoordinator, subentry_id: str) -> None:
        """Take the ID of the indicator's subentry."""
        super().__init__(coordinator, subentry_id)
        self._key = subentry_id
        self._last = coordinator.indicators[subentry_id]

    @property
    def _indicator(self) -> Indicator:
        """Return it as it was last edited, also once it has been deleted."""
        self._last = self.coordinator.indicators.get(self._key, self._last)
        return self._last

    @property
    @override
    def available(self) -> bool:
        return True

    @property
    @override
    def is_on(self) -> bool:
        return not self._indicator.is_muted

    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        self._indicator.async_mute(is_muted=False)
        self._async_save_and_write()

    @override
    async def async_turn_off(self, **kwargs: Any) -> None:
        self._indicator.async_mute(is_muted=True)
        self._async_save_and_write()

    @override
    def _dump(self) -> Record | None:
        return {"muted": True} if self._indicator.is_muted and self.enabled else None

    @override
    async def _async_restore(self, record: Record | None) -> None:
        self._indicator.async_mute(is_muted=bool(record and record["muted"]))

    @callback
    @override
    def _async_abandon(self) -> None:
        self._indicator.async_mute(is_muted=not self.enabled)
