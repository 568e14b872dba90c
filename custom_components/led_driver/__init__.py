"""The LED Driver integration."""

from contextlib import suppress
from functools import partial
import logging
from typing import TYPE_CHECKING

from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import (
    EVENT_CORE_CONFIG_UPDATE,
    EVENT_HOMEASSISTANT_STOP,
    Platform,
)
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.exceptions import ConfigEntryError, ConfigEntryNotReady
from homeassistant.helpers import config_validation as cv, entity_registry as er
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.helpers.typing import ConfigType

from .actions.services import async_setup_services
from .all_call import async_watch_buses
from .automations.blueprint_alerts import async_watch_blueprint_alerts
from .const import DOMAIN, SIGNAL_LOADED, SUBENTRY_INDICATOR, SUBENTRY_PAGE
from .coordinator import LedDriverConfigEntry, LedDriverCoordinator
from .damage import async_check_entry, async_check_hardware, async_load_hardware
from .dashboard.card import (
    async_add_card_resource,
    async_remove_card_resource,
    async_serve_card,
)
from .dashboard.websocket import async_setup_websocket
from .errors import translated
from .hardware import Hardware
from .health.repairs import async_delete_repairs_with_entries
from .indicators.setup import async_load_indicators
from .leds.errors import InputError
from .leds.lazy import Lazy
from .loading import async_load
from .night.config import has_night
from .night.handover import async_get_handovers
from .pages.subjects import async_load_sources
from .parts.areas import async_move_parts_along
from .parts.naming import async_follow_name
from .parts.repairs import async_review_repairs, async_setup_repairs
from .released import serve_old_paths
from .runtime import async_darken, async_get_shared, async_get_tracker, async_open_panel
from .storage.memory import async_get_memory
from .waiting import async_retry_when_back

if TYPE_CHECKING:
    from .night.dimmer import Dimmer

serve_old_paths()

_LOGGER = logging.getLogger(__name__)

_DIMMER: Lazy[type[Dimmer]] = Lazy(__package__, "night.dimmer:Dimmer")

CONFIG_SCHEMA = cv.config_entry_only_config_schema(DOMAIN)
PLATFORMS = (
    Platform.BINARY_SENSOR,
    Platform.BUTTON,
    Platform.EVENT,
    Platform.LIGHT,
    Platform.NOTIFY,
    Platform.NUMBER,
    Platform.SENSOR,
    Platform.SWITCH,
)


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    """Set up what all entries share."""
    # Each entry is looked at while others run, even if it is never set up itself.
    for entry in hass.config_entries.async_entries(DOMAIN, include_ignore=False):
        with suppress(InputError):  # That is for its own set-up to fail on.
            await async_load_hardware(hass, entry)
    async_watch_buses(hass)
    async_delete_repairs_with_entries(hass)
    await async_get_tracker(hass)
    async_setup_services(hass)
    async_setup_websocket(hass)
    async_setup_repairs(hass)
    async_watch_blueprint_alerts(hass)
    await async_serve_card(hass)
    return True


async def async_setup_entry(hass: HomeAssistant, entry: LedDriverConfigEntry) -> bool:
    """Set up one chip or strip."""
    follow = partial(_async_follow_entry, _essentials(entry))
    entry.async_on_unload(entry.add_update_listener(follow))
    await async_add_card_resource(hass)
    memory = await async_get_memory(hass)
    with translated(ConfigEntryError):
        hardware = await async_check_entry(hass, entry)
    try:
        with translated(ConfigEntryNotReady):
            panel = await async_open_panel(hass, entry, hardware)
    except ConfigEntryNotReady:
        async_retry_when_back(hass, entry, hardware.connection)
        raise
    entry.async_on_unload(panel.close)

    async def close(_: Event) -> None:
        await panel.close()

    entry.async_on_unload(hass.bus.async_listen(EVENT_HOMEASSISTANT_STOP, close))

    @callback
    def follow_time_zone(_: Event) -> None:
        panel.redraw()

    entry.async_on_unload(
        hass.bus.async_listen(EVENT_CORE_CONFIG_UPDATE, follow_time_zone)
    )
    if has_night(entry.options):
        dimmer = (await async_load(hass, _DIMMER))(hass, entry, panel)
        entry.async_on_unload(dimmer.async_stop)
    else:
        async_get_handovers(hass).pop(entry.entry_id, None)
    await _async_load_parts(hass, entry)
    entry.runtime_data = coordinator = LedDriverCoordinator(
        hass, entry, hardware, panel
    )
    await hass.config_entries.async_forward_entry_setups(entry, PLATFORMS)
    _async_remove_stale_entities(hass, entry)
    books = coordinator.books
    books.async_start(panel, coordinator.lights, coordinator.records or {})
    kept = coordinator.unique_ids | {book.record_key for book in books.values()}
    memory.async_keep_only(entry.entry_id, kept)
    entry.async_on_unload(async_move_parts_along(hass, entry, coordinator.device_id))

    entry.async_on_unload(async_follow_name(hass, entry, coordinator.device_id))
    shared = async_get_shared(hass)
    if entry.entry_id in shared.left_lit or hardware.connection.holds_frames:
        panel.assume_lit()
    shared.left_lit.discard(entry.entry_id)
    # Only now are all lights restored, so the first picture is the whole one.
    await coordinator.async_begin()
    async_review_repairs(hass, entry)
    shared.started.add(entry.entry_id)
    async_dispatcher_send(hass, SIGNAL_LOADED.format(entry.entry_id), coordinator)
    return True


async def async_unload_entry(hass: HomeAssistant, entry: LedDriverConfigEntry) -> bool:
    """Unload an entry. Its LEDs stay lit, unless nothing will take them over."""
    # First, or one that watches this entry's lights would see them go.
    entry.runtime_data.indicators.async_stop()
    entry.runtime_data.books.async_stop()
    if unloaded := await hass.config_entries.async_unload_platforms(entry, PLATFORMS):
        old, new = entry.runtime_data.hardware, Hardware(entry.data)
        is_other = (old.unique_id, old.layout.size) != (new.unique_id, new.layout.size)
        # Any change may leave a chip or an output behind, or move the clock.
        is_rewired = old.chip is not None and old.data != new.data
        if entry.disabled_by or is_other or is_rewired:
            await async_darken(hass, entry, entry.runtime_data.panel)
        elif not entry.runtime_data.panel.stage.is_blank:
            async_get_shared(hass).left_lit.add(entry.entry_id)
    return unloaded


async def async_remove_entry(hass: HomeAssistant, entry: LedDriverConfigEntry) -> None:
    """Turn the LEDs off, and leave nothing behind."""
    try:
        await async_check_hardware(hass, entry)
    except InputError:
        _LOGGER.warning("Could not turn off the LEDs of the damaged %s", entry.title)
    else:
        await async_darken(hass, entry)
    async_get_handovers(hass).pop(entry.entry_id, None)
    shared = async_get_shared(hass)
    shared.drop_simulators(entry.entry_id)
    shared.started.discard(entry.entry_id)
    shared.left_lit.discard(entry.entry_id)
    (await async_get_memory(hass)).async_forget(entry.entry_id)
    if all(other is entry for other in hass.config_entries.async_entries(DOMAIN)):
        await async_remove_card_resource(hass)


async def _async_load_parts(hass: HomeAssistant, entry: LedDriverConfigEntry) -> None:
    """Import what its indicators and its pages need."""
    await async_load_indicators(hass, entry)
    pages = entry.get_subentries_of_type(SUBENTRY_PAGE)
    await async_load_sources(hass, (x.data for x in pages))


def _essentials(entry: LedDriverConfigEntry) -> object:
    """Return all that an entry has to be set up anew for."""
    parts = [
        x.as_dict()
        for x in entry.subentries.values()
        if x.subentry_type not in (SUBENTRY_INDICATOR, SUBENTRY_PAGE)
    ]
    return entry.data, entry.options, parts


async def _async_follow_entry(
    essentials: object, hass: HomeAssistant, entry: LedDriverConfigEntry
) -> None:
    await _async_load_parts(hass, entry)
    if entry.state is ConfigEntryState.LOADED and _essentials(entry) == essentials:
        entry.runtime_data.async_follow_entry()
    elif entry.state is not ConfigEntryState.UNLOAD_IN_PROGRESS:
        hass.config_entries.async_schedule_reload(entry.entry_id)


@callback
def _async_remove_stale_entities(
    hass: HomeAssistant, entry: LedDriverConfigEntry
) -> None:
    registry = er.async_get(hass)
    for entity in er.async_entries_for_config_entry(registry, entry.entry_id):
        if entity.unique_id not in entry.runtime_data.unique_ids:
            registry.async_remove(entity.entity_id)
