"""Light groups, which pass on only the actions of `light` to their members."""

from collections.abc import Container, Iterator

from homeassistant.const import ATTR_ENTITY_ID, Platform
from homeassistant.core import HomeAssistant, ServiceCall
from homeassistant.helpers import config_validation as cv


def with_group_members(call: ServiceCall, ours: Container[str]) -> ServiceCall:
    """Put our lights in place of the light groups that they are in."""
    if not isinstance(named := call.data.get(ATTR_ENTITY_ID), list):
        return call
    entity_ids = []
    for entity_id in named:
        members = _members(call.hass, entity_id, set())
        entity_ids += [x for x in members if x in ours] or [entity_id]
    data = {**call.data, ATTR_ENTITY_ID: entity_ids}
    return ServiceCall(call.hass, call.domain, call.service, data, call.context)


def _members(hass: HomeAssistant, entity_id: str, seen: set[str]) -> Iterator[str]:
    state = None if entity_id in seen else hass.states.get(entity_id)
    seen.add(entity_id)
    if state and state.domain == Platform.LIGHT:
        for member in cv.ensure_list(state.attributes.get(ATTR_ENTITY_ID)):
            yield member
            yield from _members(hass, member, seen)
