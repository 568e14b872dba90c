"""The base of all entities."""

from homeassistant.helpers.device_registry import DeviceInfo
from homeassistant.helpers.update_coordinator import CoordinatorEntity

from .const import DOMAIN
from .coordinator import LedDriverCoordinator


class LedDriverEntity(CoordinatorEntity[LedDriverCoordinator]):
    """An entity of one chip."""

    _attr_has_entity_name = True
    _attr_unique_id: str

    def __init__(self, coordinator: LedDriverCoordinator, key: str) -> None:
        """Take an ID from the entry's, which survives a move to another address."""
        super().__init__(coordinator)
        entry_id = coordinator.config_entry.entry_id
        self._attr_unique_id = f"{entry_id}_{key}"
        self._attr_device_info = DeviceInfo(identifiers={(DOMAIN, entry_id)})
        coordinator.unique_ids.add(self._attr_unique_id)
