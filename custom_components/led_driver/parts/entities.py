"""Finding the entities of a light in the registry."""

from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er

from ..const import DOMAIN


def enabled_entity(
    hass: HomeAssistant, domain: Platform, unique_id: str
) -> er.RegistryEntry | None:
    """Return one of our entities, unless it is disabled."""
    registry = er.async_get(hass)
    entity_id = registry.async_get_entity_id(domain, DOMAIN, unique_id)
    entity = registry.async_get(entity_id) if entity_id else None
    return None if entity and entity.disabled else entity


def notifier_of(hass: HomeAssistant, light_unique_id: str) -> er.RegistryEntry | None:
    """Return the entity that takes a display's messages, unless it is disabled."""
    return enabled_entity(hass, Platform.NOTIFY, f"{light_unique_id}_message")
