"""Opening an entry's panel, and what entries share while Home Assistant runs."""

from collections.abc import Awaitable, Callable, Mapping
from dataclasses import dataclass, field
import logging

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.singleton import singleton
from homeassistant.util import dt as dt_util
from homeassistant.util.hass_dict import HassKey

from .all_call import async_guard
from .connections.base import Simulator
from .const import CONF_CHIP, DOMAIN
from .errors import translated
from .hardware import POWER_BUDGET, Hardware, palette
from .leds.lights.hub import Hub
from .leds.lights.panel import Panel
from .leds.settings import Settings

_LOGGER = logging.getLogger(__name__)


@dataclass
class Shared:
    """Outlasts the reloading of an entry."""

    hub: Hub = field(default_factory=Hub)
    started: set[str] = field(default_factory=set)
    """The entries that were set up before, for which a set-up is not a restart."""
    left_lit: set[str] = field(default_factory=set)
    """The entries that showed something when they were unloaded."""
    waiting: set[str] = field(default_factory=set)
    """The entries that are waiting for their node."""
    simulators: dict[str, tuple[Mapping[str, object], Simulator]] = field(
        default_factory=dict
    )
    """By entry, its first or only one, with the data that it was last used for."""
    trials: dict[str | None, Callable[[], Awaitable[None]]] = field(
        default_factory=dict
    )
    """By unique ID, what ends the test that a set-up is showing there."""
    page_flows: dict[str, object] = field(default_factory=dict)
    """By flow ID, the open forms of pages, for their previews."""
    simulated_chips: dict[str, dict[tuple[str, int], Simulator]] = field(
        default_factory=dict
    )
    """By entry, model and address. Like real chips, they keep their registers."""


DATA_SHARED: HassKey[Shared] = HassKey(DOMAIN)


@callback
@singleton(DATA_SHARED)
def async_get_shared(_: HomeAssistant) -> Shared:
    """Return what the entries share."""
    return Shared()


async def async_install_library(hass: HomeAssistant, hardware: Hardware) -> None:
    """Get whatever the connection needs, such as a library."""
    await hardware.connection.async_prepare(hass)


async def async_open_panel(
    hass: HomeAssistant, entry: ConfigEntry, hardware: Hardware
) -> Panel:
    """Return a panel whose chip has answered."""
    await hardware.async_load(hass)
    simulators = _async_get_simulators(hass, entry, hardware)
    return await async_connect(hass, hardware, entry.options, *simulators)


@callback
def _async_get_simulators(
    hass: HomeAssistant, entry: ConfigEntry, hardware: Hardware
) -> list[Simulator]:
    """Return a simulator for each chip of a simulated entry, or one for its strip."""
    if not hardware.connection.is_simulated:
        return []
    shared = async_get_shared(hass)
    if hardware.chip:
        chips = shared.simulated_chips.setdefault(entry.entry_id, {})
        keys = [(hardware.data[CONF_CHIP], x) for x in hardware.addresses]
        chips.update({x: hardware.new_simulator() for x in keys if x not in chips})
        simulators = [chips[key] for key in keys]
    else:
        data, strip = shared.simulators.get(entry.entry_id, (None, None))
        is_same = data == hardware.data
        simulators = [strip if strip and is_same else hardware.new_simulator()]
    shared.simulators[entry.entry_id] = hardware.data, simulators[0]
    return simulators


async def async_connect(
    hass: HomeAssistant,
    hardware: Hardware,
    chosen: Settings,
    simulator: Simulator | None = None,
    *more: Simulator,
) -> Panel:
    """Return a panel for hardware that may have no entry yet."""
    await async_install_library(hass, hardware)
    options = hardware.options(chosen)
    driver = hardware.driver(options, simulator, *more)
    async_guard(hass, hardware, driver)
    budget = options[POWER_BUDGET.key]
    hub = async_get_shared(hass).hub
    panel = Panel(
        hub, driver, hardware.layout, palette(options, driver), budget, dt_util.now
    )
    try:
        await panel.connect()
    except BaseException:
        await panel.close()
        raise
    return panel


async def async_darken(
    hass: HomeAssistant, entry: ConfigEntry, panel: Panel | None = None
) -> None:
    """Turn an entry's LEDs off if they can be reached, and close its panel."""
    try:
        with translated():
            panel = panel or await async_open_panel(hass, entry, Hardware(entry.data))
            await panel.close(darken=True)
    except HomeAssistantError as error:
        _LOGGER.warning("Could not turn off the LEDs of %s: %s", entry.title, error)
