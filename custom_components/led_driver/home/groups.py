"""Light groups, which pass on only the actions of `light` to their members."""

from collections.abc import Container, Iterable

from homeassistant.components.light import DATA_COMPONENT
from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.core import HomeAssistant, ServiceCall
from homeassistant.helpers import config_validation as cv


def with_group_members(
    call: ServiceCall, targeted: Iterable[str], ours: Container[str]
) -> ServiceCall:
    """Return the call with our lights in place of the light groups in its target."""
    found = {
        entity_id: members
        for entity_id in targeted
        if entity_id not in ours
        and (members := [x for x in _members(call.hass, entity_id) if x in ours])
    }
    if not found:
        return call
    named = [x for x in cv.ensure_list(call.data.get(ATTR_ENTITY_ID)) if x not in found]
    entity_ids = [*named, *(x for members in found.values() for x in members)]
    data = {**call.data, ATTR_ENTITY_ID: entity_ids}
    return ServiceCall(call.hass, call.domain, call.service, data, call.context)


def _members(hass: HomeAssistant, group: str) -> set[str]:
    """Ask the entities, since the state of an unavailable group has no members."""
    lights = hass.data.get(DATA_COMPONENT)
    found, waiting = set[str](), [group]
    while lights and waiting:
        entity = lights.get_entity(waiting.pop())
        attributes = (entity and entity.extra_state_attributes) or {}
        new = set(cv.ensure_list(attributes.get(ATTR_ENTITY_ID))) - found
        found |= new
        waiting += new
    return found
