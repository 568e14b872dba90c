"""Ends the alert of a blueprint's automation that is turned off, changed or deleted.

The automation cannot do that itself, since by then it no longer runs.
"""

from homeassistant.components import automation
from homeassistant.const import ATTR_ENTITY_ID, STATE_ON, Platform
from homeassistant.core import Event, EventStateChangedData, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.event import TrackStates, async_track_state_change_filtered

from ..const import DOMAIN

_BLUEPRINT = "alert_while_state.yaml"
# The blueprint takes so much of the end of its automation's ID for its alert's.
_ID_LENGTH = 100


@callback
def async_watch_blueprint_alerts(hass: HomeAssistant) -> None:
    """Follow the automations that were made from the blueprint for an alert."""

    def uses_blueprint(entity_id: str) -> bool:
        path = automation.blueprint_in_automation(hass, entity_id)
        return path is not None and path.endswith(_BLUEPRINT)

    # Noted beforehand, since one that has been deleted cannot be asked.
    running = set(filter(uses_blueprint, hass.states.async_entity_ids("automation")))

    @callback
    def follow(event: Event[EventStateChangedData]) -> None:
        entity_id, state = event.data["entity_id"], event.data["new_state"]
        if state and state.state == STATE_ON:
            if uses_blueprint(entity_id):
                running.add(entity_id)
        elif entity_id in running:
            running.remove(entity_id)
            hass.async_create_task(_async_clear(hass, entity_id[-_ID_LENGTH:]))

    automations = TrackStates(all_states=False, entities=set(), domains={"automation"})
    async_track_state_change_filtered(hass, automations, follow)


async def _async_clear(hass: HomeAssistant, alert_id: str) -> None:
    registry = er.async_get(hass)
    lights = [
        entity.entity_id
        for entry in hass.config_entries.async_entries(DOMAIN)
        for entity in er.async_entries_for_config_entry(registry, entry.entry_id)
        if entity.domain == Platform.LIGHT and not entity.disabled
    ]
    if lights:
        data = {ATTR_ENTITY_ID: lights, "alert_id": alert_id}
        await hass.services.async_call(DOMAIN, "clear_alert", data, blocking=True)
