"""The diagnostics download."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict
from typing import Any

from homeassistant.components.diagnostics import async_redact_data
from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import (
    CONF_DEVICE,
    CONF_ENTITIES,
    CONF_HOST,
    CONF_MAC,
    CONF_NAME,
)
from homeassistant.core import HomeAssistant

from .const import (
    CONF_NODE,
    SUBENTRY_DISPLAY,
    SUBENTRY_INDICATOR,
    SUBENTRY_LIGHT,
    SUBENTRY_PAGE,
)
from .coordinator import LedDriverConfigEntry, LedDriverCoordinator
from .hardware import Hardware
from .leds.lights.storage import DAMAGED
from .leds.parsing import format_leds
from .night.config import CONF_LIGHT_SENSOR, CONF_NIGHT_ENTITY, night_options
from .pages.config import CONF_ENTITY, CONF_IMAGE, CONF_LABEL, CONF_TEXT, CONF_VISIBLE
from .readings.following import CONF_REGISTRY_IDS

# Entity IDs can be people's names.
_PRIVATE = {CONF_ENTITIES, CONF_HOST, CONF_MAC, CONF_NAME, CONF_NODE, CONF_REGISTRY_IDS}
_PRIVATE |= {CONF_ENTITY, CONF_IMAGE, CONF_LABEL, CONF_TEXT, CONF_VISIBLE}
_PRIVATE |= {CONF_LIGHT_SENSOR, CONF_NIGHT_ENTITY}


async def async_get_config_entry_diagnostics(
    hass: HomeAssistant, entry: LedDriverConfigEntry
) -> dict[str, Any]:
    """Return what a bug report needs, and nothing private."""

    def parts(kind: str) -> list[dict[str, Any]]:
        found = (x.data for x in entry.subentries.values() if x.subentry_type == kind)
        return [async_redact_data(dict(data), _PRIVATE) for data in found]

    stored = {
        "data": async_redact_data(dict(entry.data), _PRIVATE),
        "options": async_redact_data(dict(entry.options), _PRIVATE),
        "named_lights": parts(SUBENTRY_LIGHT),
        "displays": parts(SUBENTRY_DISPLAY),
        "indicators": parts(SUBENTRY_INDICATOR),
        "pages": parts(SUBENTRY_PAGE),
        "state": entry.state.value,
    }
    if entry.state is ConfigEntryState.LOADED:
        return stored | _describe_running(entry.runtime_data)
    return stored | await _async_describe_stopped(hass, entry)


def _describe_running(coordinator: LedDriverCoordinator) -> dict[str, Any]:
    panel, error = coordinator.panel, coordinator.panel.stage.last_error
    night = night_options(coordinator.config_entry.options)
    return {
        "options": {**coordinator.options, **async_redact_data(night, _PRIVATE)},
        "available": coordinator.last_update_success,
        "last_error": error and _describe_error(error.key, error.details),
        "adapter": panel.driver.link.describe(),
        "counters": asdict(panel.driver.link.counters),
        "probes": panel.driver.verdicts(),
        "master": panel.master,
        "night": panel.dusk and {"is_night": panel.is_night, "share": panel.dusk.share},
        "registers": panel.driver.shadow(),
        "effects_on_chip": len(panel.status.on_chip),
        "faults": {
            fault.value: {
                "tested": format_leds(sorted(reading.tested)),
                "faulty": format_leds(sorted(reading.faulty)),
            }
            for fault, reading in coordinator.data.items()
        },
        "interrupts": coordinator.health.interrupts.dump(),
    }


async def _async_describe_stopped(
    hass: HomeAssistant, entry: LedDriverConfigEntry
) -> dict[str, Any]:
    """Return what can be said without touching the chip."""
    key = entry.error_reason_translation_key
    details = entry.error_reason_translation_placeholders or {}
    found: dict[str, Any] = {
        "available": False,
        "last_error": key and _describe_error(key, details),
        "adapter": None,
    }
    # Damaged data is one more reason to ask for the download.
    with suppress(*DAMAGED):
        hardware = Hardware(entry.data)
        await hardware.async_load(hass)
        options = {**entry.options, **hardware.options(entry.options)}
        found["options"] = async_redact_data(options, _PRIVATE)
        describe = hardware.connection.describe_adapter
        found["adapter"] = await hass.async_add_executor_job(describe)
    return found


def _describe_error(key: str, details: Mapping[str, Any]) -> dict[str, Any]:
    # On the network, a device is named by its host.
    return {"error": key, **async_redact_data(dict(details), {*_PRIVATE, CONF_DEVICE})}
