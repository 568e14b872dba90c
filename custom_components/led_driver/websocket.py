"""The card's live view of a chip."""

import asyncio
from base64 import b64encode
from collections.abc import Mapping
from typing import Any

import probatio

from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.components import websocket_api
from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import ATTR_DEVICE_ID, Platform
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback, split_entity_id
from homeassistant.exceptions import ServiceValidationError, Unauthorized
from homeassistant.helpers import device_registry as dr, entity_registry as er
from homeassistant.helpers.dispatcher import async_dispatcher_connect

from .const import DOMAIN, SIGNAL_LOADED
from .coordinator import LedDriverConfigEntry, LedDriverCoordinator
from .leds.faults import Fault
from .leds.preview import Preview

FRAME_SECONDS = 1 / 15


@callback
def async_setup_websocket(hass: HomeAssistant) -> None:
    """Register the command."""
    websocket_api.async_register_command(hass, websocket_subscribe)


@websocket_api.websocket_command(
    {
        probatio.Required("type"): f"{DOMAIN}/subscribe",
        probatio.Required(ATTR_DEVICE_ID): str,
    }
)
@callback
def websocket_subscribe(
    hass: HomeAssistant, connection: websocket_api.ActiveConnection, msg: dict[str, Any]
) -> None:
    """Send a chip's layout, status and frames, each whenever it changes."""
    device = dr.async_get(hass).async_get(msg[ATTR_DEVICE_ID])
    entry = device and hass.config_entries.async_get_entry(device.config_entry_id)
    if not entry or entry.domain != DOMAIN:
        raise ServiceValidationError(
            translation_domain=DOMAIN, translation_key="unknown_device"
        )
    # The picture gives away the state of every light.
    for entity in er.async_entries_for_config_entry(er.async_get(hass), entry.entry_id):
        if not connection.user.permissions.check_entity(entity.entity_id, POLICY_READ):
            raise Unauthorized(entity_id=entity.entity_id, permission=POLICY_READ)
    connection.send_result(msg["id"])
    connection.subscriptions[msg["id"]] = _Viewer(
        hass, entry, connection, msg["id"]
    ).stop


class _Viewer:
    """One subscription. It lasts through reloads of the entry."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: LedDriverConfigEntry,
        connection: websocket_api.ActiveConnection,
        message_id: int,
    ) -> None:
        self._hass = hass
        self._connection = connection
        self._message_id = message_id
        self._sent: dict[str, Any] = {}
        self._timer: asyncio.TimerHandle | None = None
        self._is_stale = False
        self._view: tuple[LedDriverCoordinator, Preview] | None = None
        self._attachments: list[CALLBACK_TYPE] = []
        self._stop_following = async_dispatcher_connect(
            hass, SIGNAL_LOADED.format(entry.entry_id), self._attach
        )
        if entry.state is ConfigEntryState.LOADED:
            self._attach(entry.runtime_data)
        else:
            self._refresh()

    @callback
    def stop(self) -> None:
        self._stop_following()
        self._detach()
        if self._timer:
            self._timer.cancel()

    @callback
    def _attach(self, coordinator: LedDriverCoordinator) -> None:
        self._detach()
        panel = coordinator.panel
        preview = Preview(panel.layout, (x.fixture for x in coordinator.lights))
        self._view = coordinator, preview

        @callback
        def send_layout(_: object = None) -> None:
            self._send(layout=_describe_layout(coordinator, preview))

        self._attachments = [
            panel.changed.listen(self._wake),
            coordinator.async_add_listener(self._wake),
            self._hass.bus.async_listen(
                er.EVENT_ENTITY_REGISTRY_UPDATED, send_layout, _changes_a_light
            ),
        ]
        self._sent.pop("frame", None)
        send_layout()
        self._wake()

    def _detach(self) -> None:
        self._view = None
        while self._attachments:
            self._attachments.pop()()

    @callback
    def _wake(self, _: object = None) -> None:
        self._is_stale = True
        if self._timer is None:
            self._refresh()

    @callback
    def _tick(self) -> None:
        self._timer = None
        if self._is_stale:
            self._refresh()

    def _refresh(self) -> None:
        if self._view is None or self._view[0].panel.is_closed:
            self._detach()
            self._send(
                status={"available": False, "open": [], "shorted": []}, alerts=[]
            )
            return
        coordinator, preview = self._view
        levels, self._is_stale = coordinator.panel.stage.picture()
        self._send(
            status={
                "available": coordinator.last_update_success,
                "open": sorted(coordinator.data[Fault.OPEN].faulty),
                "shorted": sorted(coordinator.data[Fault.SHORT].faulty),
            },
            alerts=_describe_alerts(coordinator),
            frame=b64encode(preview.colors(levels)).decode(),
        )
        self._timer = self._hass.loop.call_later(FRAME_SECONDS, self._tick)

    def _send(self, **parts: Any) -> None:
        if changed := {
            k: part for k, part in parts.items() if self._sent.get(k) != part
        }:
            self._sent |= changed
            self._connection.send_event(self._message_id, changed)


@callback
def _changes_a_light(data: Mapping[str, Any]) -> bool:
    """Tell whether a light has got another ID, or was disabled or enabled."""
    changes = data.get("changes", ())
    return split_entity_id(data["entity_id"])[0] == Platform.LIGHT and (
        "entity_id" in changes or "disabled_by" in changes
    )


def _describe_alerts(coordinator: LedDriverCoordinator) -> list[dict[str, Any]]:
    return [
        {
            "entity_id": light.get_name(),
            "alert": alert.label,
            "priority": alert.priority,
            "leds": light.covered_by(alert).leds,
        }
        for light in coordinator.panel.lights
        for alert in light.state.alerts
    ]


def _describe_layout(
    coordinator: LedDriverCoordinator, preview: Preview
) -> dict[str, Any]:
    layout = coordinator.panel.layout
    registry = er.async_get(coordinator.hass)
    # From the bottom up, so each LED is left with the light that lies on top there.
    entity_ids = {
        light: entity_id
        for light in coordinator.panel.lights
        if (entity_id := coordinator.async_entity_id(light))
        and not registry.entities[entity_id].disabled
    }
    owners = {
        led: entity_id
        for light, entity_id in entity_ids.items()
        for led in light.fixture.leds
    }
    whole = next(iter(coordinator.lights))
    paintable = set(layout.cells)
    return {
        "entry_id": coordinator.config_entry.entry_id,
        "entity_id": entity_ids.get(whole),
        "is_strip": layout.is_strip,
        "has_color": whole.fixture.width > 1,
        "spots": [
            {
                "leds": cell.leds,
                "pins": [layout.geometry.pins(led) for led in cell.leds],
                "row": row,
                "column": column,
                "entity_id": owners.get(cell.leds[0]),
                "can_paint": cell in paintable,
            }
            for cell, row, column in preview.spots
        ],
        "lights": [
            {
                "entity_id": entity_id,
                "leds": light.fixture.leds,
                "can_paint": paintable.issuperset(light.fixture.cells),
            }
            for light, entity_id in entity_ids.items()
            if light is not whole
        ],
    }
