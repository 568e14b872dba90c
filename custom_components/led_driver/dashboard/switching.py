"""The commands by which the card switches lights."""

from collections.abc import Iterator
from contextlib import ExitStack
from typing import Any

import probatio

from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.components import websocket_api
from homeassistant.const import (
    ATTR_ENTITY_ID,
    SERVICE_TURN_OFF,
    SERVICE_TURN_ON,
    Platform,
)
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import config_validation as cv

from ..const import DOMAIN
from ..coordinator import LedDriverConfigEntry, LedDriverCoordinator
from ..leds.lights.light import Light


@websocket_api.websocket_command(
    {
        probatio.Required("type"): f"{DOMAIN}/toggle",
        probatio.Required(ATTR_ENTITY_ID): cv.entity_id,
    }
)
@websocket_api.async_response
async def websocket_toggle(
    hass: HomeAssistant, connection: websocket_api.ActiveConnection, msg: dict[str, Any]
) -> None:
    """Toggle a light. With a display, all else that lights its LEDs goes off too."""
    entity_id = msg[ATTR_ENTITY_ID]
    [(coordinator, light)] = _find_lights(hass, [entity_id])
    action = SERVICE_TURN_OFF if light.state.on else SERVICE_TURN_ON
    entity_ids = [entity_id]
    if light.state.on and _is_display(coordinator, light):
        # One that the user may not control would have the whole action refused.
        entity_ids += (
            other
            for other in _others_lit(coordinator, light)
            if connection.user.permissions.check_entity(other, POLICY_CONTROL)
        )
    await hass.services.async_call(
        Platform.LIGHT,
        action,
        {ATTR_ENTITY_ID: entity_ids},
        blocking=True,
        context=connection.context(msg),
    )
    connection.send_result(msg["id"])


@websocket_api.websocket_command(
    {
        probatio.Required("type"): f"{DOMAIN}/give_way",
        probatio.Required(ATTR_ENTITY_ID): cv.entity_ids,
    }
)
@websocket_api.async_response
async def websocket_give_way(
    hass: HomeAssistant, connection: websocket_api.ActiveConnection, msg: dict[str, Any]
) -> None:
    """Turn off lights that hide a picture. Nobody expects their LEDs to go dark."""
    with ExitStack() as stack:
        for coordinator, light in _find_lights(hass, msg[ATTR_ENTITY_ID]):
            stack.enter_context(coordinator.off_but_lit.ignoring(light))
        await hass.services.async_call(
            Platform.LIGHT,
            SERVICE_TURN_OFF,
            {ATTR_ENTITY_ID: msg[ATTR_ENTITY_ID]},
            blocking=True,
            context=connection.context(msg),
        )
    connection.send_result(msg["id"])


def _find_lights(
    hass: HomeAssistant, entity_ids: list[str]
) -> list[tuple[LedDriverCoordinator, Light]]:
    entries: list[LedDriverConfigEntry]
    entries = hass.config_entries.async_loaded_entries(DOMAIN)
    known = {
        light.get_name(): (entry.runtime_data, light)
        for entry in entries
        for light in entry.runtime_data.lights
        if light.listener
    }
    if unknown := [x for x in entity_ids if x not in known]:
        raise HomeAssistantError(
            translation_domain=DOMAIN,
            translation_key="light_unavailable",
            translation_placeholders={ATTR_ENTITY_ID: unknown[0]},
        )
    return [known[x] for x in entity_ids]


def _is_display(coordinator: LedDriverCoordinator, light: Light) -> bool:
    whole, *parts = coordinator.lights
    if light is whole and not coordinator.panel.layout.face:
        # A chip's own grid gives way to the displays on it.
        return bool(light.fixture.shape) and not any(x.fixture.shape for x in parts)
    return bool(light.fixture.shape)


def _others_lit(coordinator: LedDriverCoordinator, display: Light) -> Iterator[str]:
    """Yield the lights on a display's LEDs that are on, fade out or flash."""
    own = display.fixture.cell_of.keys()
    for light in coordinator.lights:
        is_lit = light.layer or light.state.flash
        if is_lit and light is not display and not own.isdisjoint(light.fixture.leds):
            yield light.get_name()
