"""The bases of all entities."""

from abc import abstractmethod
import logging
from typing import override

from homeassistant.config_entries import ConfigSubentry
from homeassistant.const import EntityCategory
from homeassistant.core import callback
from homeassistant.helpers.device_registry import DeviceInfo
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.update_coordinator import CoordinatorEntity

from .const import DOMAIN
from .coordinator import LedDriverCoordinator
from .leds.lights.light import Light
from .leds.lights.storage import DAMAGED
from .parts.areas import async_add_part
from .storage.memory import DATA_MEMORY
from .storage.pictures import Record

_LOGGER = logging.getLogger(__name__)


class LedDriverEntity(CoordinatorEntity[LedDriverCoordinator]):
    """An entity of one chip."""

    _attr_has_entity_name = True
    _attr_unique_id: str

    def __init__(self, coordinator: LedDriverCoordinator, key: str) -> None:
        """Take an ID from the entry's, which survives a move to another address."""
        super().__init__(coordinator)
        self._entry_id = entry_id = coordinator.config_entry.entry_id
        self._attr_unique_id = f"{entry_id}_{key}"
        self._attr_device_info = DeviceInfo(identifiers={(DOMAIN, entry_id)})
        coordinator.unique_ids.add(self._attr_unique_id)
        self._written: object = None

    @property
    def _polled(self) -> object:
        """Return all that a poll can change of the entity."""
        return self.available

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        self._written = self._polled

    @callback
    @override
    def _handle_coordinator_update(self) -> None:
        # There can be thousands of entities, and most polls change none of them.
        if (polled := self._polled) != self._written:
            self._written = polled
            self.async_write_ha_state()


class DiagnosticEntity(LedDriverEntity):
    """An entity that shows what polls find."""

    _attr_entity_category = EntityCategory.DIAGNOSTIC

    @property
    def _outlasts_outage(self) -> bool:
        """Return whether what it shows still holds while the chip is away."""
        return False

    @property
    @override
    def available(self) -> bool:
        return super().available or self._outlasts_outage

    @property
    @override
    def _polled(self) -> object:
        return self.available, self.state, self.extra_state_attributes


@callback
def async_add_to_part(
    coordinator: LedDriverCoordinator,
    async_add_entities: AddConfigEntryEntitiesCallback,
    entity: LedDriverEntity,
    subentry: ConfigSubentry | None,
) -> None:
    """Add an entity to the device of its subentry, or else to the chip's."""
    if subentry:
        entry = coordinator.config_entry
        async_add_part(coordinator.hass, entry, coordinator.device_id, subentry)
        entity.device_info = DeviceInfo(identifiers={(DOMAIN, subentry.subentry_id)})
    async_add_entities(
        [entity], config_subentry_id=subentry.subentry_id if subentry else None
    )


class RememberedEntity(LedDriverEntity):
    """An entity that controls what the LEDs show, also after a restart."""

    _is_restored = False

    @abstractmethod
    def _dump(self) -> Record | None:
        """Return what to remember, or None if it is as it was at first."""

    @abstractmethod
    async def _async_restore(self, record: Record | None) -> None:
        """Take up what was remembered, before the first picture is drawn."""

    @abstractmethod
    def _async_abandon(self) -> None:
        """Stop affecting the LEDs, since nobody can control the entity any more."""

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        # An entity is added again when its ID is changed.
        if self._is_restored:
            return
        self._is_restored = True
        records = self.coordinator.records or {}
        try:
            await self._async_restore(records.get(self._attr_unique_id))
        except DAMAGED as error:
            _LOGGER.warning(
                "The stored state of %s is unreadable: %r", self.entity_id, error
            )
            self._async_save()

    @override
    async def async_will_remove_from_hass(self) -> None:
        if self.registry_entry and self.registry_entry.disabled:
            await self.async_removed_from_registry()
        await super().async_will_remove_from_hass()

    @override
    async def async_removed_from_registry(self) -> None:
        self._async_abandon()
        self._async_save()

    @callback
    def _async_save(self) -> None:
        memory = self.hass.data[DATA_MEMORY]
        memory.async_changed(self._entry_id, self._attr_unique_id, self._dump)

    @callback
    def _async_save_and_write(self) -> None:
        self._async_save()
        self.async_write_ha_state()


class EntityWithLight(RememberedEntity):
    """A light entity, as the actions see it."""

    light: Light
