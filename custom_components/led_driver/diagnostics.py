"""The diagnostics download."""

from dataclasses import asdict
from typing import Any

from homeassistant.core import HomeAssistant

from .coordinator import LedDriverConfigEntry
from .leds.parsing import format_leds


async def async_get_config_entry_diagnostics(
    hass: HomeAssistant, entry: LedDriverConfigEntry
) -> dict[str, Any]:
    """Return what a bug report needs. None of it is private."""
    coordinator = entry.runtime_data
    panel = coordinator.panel
    return {
        "data": dict(entry.data),
        "options": coordinator.options,
        "named_lights": [dict(subentry.data) for subentry in entry.subentries.values()],
        "available": coordinator.last_update_success,
        "adapter": panel.driver.link.describe(),
        "counters": asdict(panel.driver.link.counters),
        "probes": panel.driver.verdicts(),
        "master": panel.master,
        "registers": panel.driver.shadow(),
        "effects_on_chip": len(panel.status.on_chip),
        "faults": {
            fault.value: {
                "tested": format_leds(sorted(reading.tested)),
                "faulty": format_leds(sorted(reading.faulty)),
            }
            for fault, reading in coordinator.data.items()
        },
    }
