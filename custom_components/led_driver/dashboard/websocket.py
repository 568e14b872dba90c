"""The card's live view of a chip."""

import asyncio
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import probatio

from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.components import websocket_api
from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import ATTR_DEVICE_ID, Platform
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback, split_entity_id
from homeassistant.exceptions import ServiceValidationError, Unauthorized
from homeassistant.helpers import device_registry as dr, entity_registry as er
from homeassistant.helpers.dispatcher import async_dispatcher_connect

from ..const import DOMAIN, SIGNAL_LOADED
from ..coordinator import LedDriverConfigEntry, LedDriverCoordinator
from ..leds.lazy import Lazy
from ..loading import async_load
from .moving import websocket_move_page
from .switching import websocket_give_way, websocket_toggle
from .watching import websocket_subscribe_pages

if TYPE_CHECKING:
    from ..indicators.indicator import Indicator
    from .view import View

FRAME_SECONDS = 1 / 15
_HOLD_CHECK_SECONDS = 1
_UNSENT = object()
_VIEW: Lazy[type[View]] = Lazy(__package__, "view:View")


@callback
def async_setup_websocket(hass: HomeAssistant) -> None:
    """Register the commands."""
    websocket_api.async_register_command(hass, websocket_subscribe)
    websocket_api.async_register_command(hass, websocket_subscribe_pages)
    websocket_api.async_register_command(hass, websocket_move_page)
    websocket_api.async_register_command(hass, websocket_toggle)
    websocket_api.async_register_command(hass, websocket_give_way)


@websocket_api.websocket_command(
    {
        probatio.Required("type"): f"{DOMAIN}/subscribe",
        probatio.Required(ATTR_DEVICE_ID): str,
    }
)
@websocket_api.async_response
async def websocket_subscribe(
    hass: HomeAssistant, connection: websocket_api.ActiveConnection, msg: dict[str, Any]
) -> None:
    """Send a chip's layout, status and frames, each whenever it changes."""
    # So that a card which goes away meanwhile is not served for ever.
    connection.subscriptions[msg["id"]] = lambda: None
    await async_load(hass, _VIEW)
    if connection.subscriptions.pop(msg["id"], None) is None:
        return
    device = dr.async_get(hass).async_get(msg[ATTR_DEVICE_ID])
    entry = device and hass.config_entries.async_get_entry(device.config_entry_id)
    if not device or not entry or entry.domain != DOMAIN:
        raise ServiceValidationError(
            translation_domain=DOMAIN, translation_key="unknown_device"
        )
    # The picture gives away the state of every light.
    for entity in er.async_entries_for_config_entry(er.async_get(hass), entry.entry_id):
        if not connection.user.permissions.check_entity(entity.entity_id, POLICY_READ):
            raise Unauthorized(entity_id=entity.entity_id, permission=POLICY_READ)
    connection.send_result(msg["id"])
    viewer = _Viewer(hass, entry, device, connection, msg["id"])
    connection.subscriptions[msg["id"]] = viewer.stop


class _Viewer:
    """One subscription. It lasts through reloads of the entry."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: LedDriverConfigEntry,
        device: dr.AnyDeviceEntry,
        connection: websocket_api.ActiveConnection,
        message_id: int,
    ) -> None:
        self._hass = hass
        self._keys = {key for _, key in device.identifiers}
        self._connection = connection
        self._message_id = message_id
        self._sent: dict[str, Any] = {}
        self._timer: asyncio.TimerHandle | None = None
        self._hold_check: asyncio.TimerHandle | None = None
        self._is_stale = False
        self._pending: asyncio.Handle | None = None
        self._view: View | None = None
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
        self._view = view = _VIEW.get()(coordinator, self._keys, self._connection.user)

        laid_out: list[Indicator] = []

        @callback
        def send_layout() -> None:
            if self._view is view:
                laid_out[:] = coordinator.indicators.values()
                self._send(layout=view.layout(), **view.beside_layout(), **view.parts())
                self._wake()

        @callback
        def send_parts() -> None:
            self._pending = None
            # An action may set a page every second, and a layout is a lot of work.
            if laid_out == list(coordinator.indicators.values()):
                self._send(**view.parts())
            else:
                send_layout()

        @callback
        def follow_parts(_: object) -> None:
            # Moving one page changes many, and only the outcome is of interest.
            self._pending = self._pending or self._hass.loop.call_soon(send_parts)

        @callback
        def follow_registry(_: object) -> None:
            # After the indicators have heard of it too.
            self._hass.loop.call_soon(send_layout)

        self._attachments = [
            panel.changed.listen(self._wake),
            coordinator.parts_changed.listen(follow_parts),
            coordinator.async_add_listener(self._wake),
            self._hass.bus.async_listen(
                er.EVENT_ENTITY_REGISTRY_UPDATED, follow_registry, _changes_an_id
            ),
        ]
        self._sent.pop("frame", None)
        send_layout()

    def _detach(self) -> None:
        self._view = None
        self._check_hold(is_held=False)
        if self._pending:
            self._pending.cancel()
            self._pending = None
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
        if self._view is None or self._view.coordinator.panel.is_closed:
            self._detach()
            self._send(
                status={"available": False, "open": [], "shorted": []}, alerts=[]
            )
            return
        levels, self._is_stale = self._view.coordinator.panel.stage.picture()
        held = self._view.held()
        self._send(**self._view.present(levels), held=held)
        self._check_hold(is_held=bool(held))
        self._timer = self._hass.loop.call_later(FRAME_SECONDS, self._tick)

    def _check_hold(self, *, is_held: bool) -> None:
        """Look again soon, since a hold can end without a change of the LEDs."""
        if self._hold_check:
            self._hold_check.cancel()
        later = self._hass.loop.call_later
        self._hold_check = later(_HOLD_CHECK_SECONDS, self._wake) if is_held else None

    def _send(self, **parts: Any) -> None:
        if changed := {
            k: part for k, part in parts.items() if self._sent.get(k, _UNSENT) != part
        }:
            self._sent |= changed
            self._connection.send_event(self._message_id, changed)


@callback
def _changes_an_id(data: Mapping[str, Any]) -> bool:
    """Tell whether an entity has got another ID, or one in use is disabled or back."""
    changes, domain = data.get("changes", ()), split_entity_id(data["entity_id"])[0]
    # An indicator is added without a reload, and its switch may come after it.
    if domain == Platform.SWITCH and data["action"] == "create":
        return True
    is_used = domain in (Platform.LIGHT, Platform.NOTIFY, Platform.SWITCH)
    return "entity_id" in changes or (is_used and "disabled_by" in changes)
