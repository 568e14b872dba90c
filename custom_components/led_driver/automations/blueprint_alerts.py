"""Ends the alert of a blueprint's automation that is turned off, changed or deleted.

The automation cannot do that itself, since by then it no longer runs.
"""

from homeassistant.components import automation
from homeassistant.const import ATTR_ENTITY_ID, CONF_ID, STATE_OFF, STATE_ON, Platform
from homeassistant.core import Event, EventStateChangedData, HomeAssistant, callback
from homeassistant.helpers.event import TrackStates, async_track_state_change_filtered

from ..const import DOMAIN

_BLUEPRINT = "alert_while_state.yaml"
# The blueprint takes so much of the end of its automation's ID for its alert's.
_ID_LENGTH = 100


@callback
def async_watch_blueprint_alerts(hass: HomeAssistant) -> None:
    """Follow the automations that were made from the blueprint for an alert."""
    # Noted beforehand, since an automation that has been deleted cannot be asked.
    known = {
        entity_id: _lights_of(hass, entity_id)
        for entity_id in hass.states.async_entity_ids(automation.DOMAIN)
    }

    @callback
    def update(entity_id: str) -> None:
        lights = _lights_of(hass, entity_id)
        if dropped := known.pop(entity_id, set()) - lights:
            data = {
                ATTR_ENTITY_ID: sorted(dropped),
                "alert_id": entity_id[-_ID_LENGTH:],
            }
            hass.async_create_task(
                hass.services.async_call(DOMAIN, "clear_alert", data, blocking=True)
            )
        if lights:
            known[entity_id] = lights

    @callback
    def follow_state(event: Event[EventStateChangedData]) -> None:
        old, new = event.data["old_state"], event.data["new_state"]
        # A reload makes an automation unavailable, or takes one without an ID away.
        is_deleted = new is None and old is not None and CONF_ID in old.attributes
        if is_deleted or (new and new.state in (STATE_ON, STATE_OFF)):
            update(event.data["entity_id"])

    @callback
    def follow_reload(_: Event) -> None:
        for entity_id in list(known):
            update(entity_id)

    tracked = TrackStates(all_states=False, entities=set(), domains={automation.DOMAIN})
    async_track_state_change_filtered(hass, tracked, follow_state)
    hass.bus.async_listen(automation.EVENT_AUTOMATION_RELOADED, follow_reload)


def _lights_of(hass: HomeAssistant, entity_id: str) -> set[str]:
    """Return the lights that an automation alerts on, if it is on and is ours."""
    path = automation.blueprint_in_automation(hass, entity_id) or ""
    if not (path.endswith(_BLUEPRINT) and hass.states.is_state(entity_id, STATE_ON)):
        return set()
    entities = automation.entities_in_automation(hass, entity_id)
    return {x for x in entities if x.startswith(f"{Platform.LIGHT}.")}
