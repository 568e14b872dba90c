"""Opening an entry's panel, and what entries share while Home Assistant runs."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.singleton import singleton
from homeassistant.requirements import RequirementsNotFound, async_process_requirements
from homeassistant.util.hass_dict import HassKey

from .const import DOMAIN, Transport
from .hardware import POWER_BUDGET, Hardware, Simulator, palette
from .leds.buses.ws281x import REQUIREMENT
from .leds.errors import DeviceError
from .leds.hub import Hub
from .leds.panel import Panel


@dataclass
class Shared:
    """Outlasts the reloading of an entry."""

    hub: Hub = field(default_factory=Hub)
    started: set[str] = field(default_factory=set)
    """The entries that were set up before, for which a set-up is not a restart."""
    simulators: dict[str, tuple[Mapping[str, object], Simulator]] = field(
        default_factory=dict
    )
    """By entry, with the data that each was made for. Like chips, they stay lit."""


DATA_SHARED: HassKey[Shared] = HassKey(DOMAIN)


@callback
@singleton(DATA_SHARED)
def async_get_shared(_: HomeAssistant) -> Shared:
    """Return what the entries share."""
    return Shared()


async def async_install_library(hass: HomeAssistant, hardware: Hardware) -> None:
    """Install rpi-ws281x if it is needed.

    It has no wheels, so in the manifest it would fail the whole integration
    wherever there is no compiler.
    """
    if hardware.transport is not Transport.RPI_WS281X:
        return
    try:
        await async_process_requirements(hass, DOMAIN, [REQUIREMENT], is_built_in=False)
    except RequirementsNotFound as error:
        raise DeviceError("ws281x_not_installed") from error


async def async_open_panel(
    hass: HomeAssistant, entry: ConfigEntry, hardware: Hardware
) -> Panel:
    """Return a panel whose chip has answered."""
    await async_install_library(hass, hardware)
    shared = async_get_shared(hass)
    simulator = None
    if hardware.transport is Transport.SIMULATED:
        data, simulator = shared.simulators.get(entry.entry_id, (None, None))
        if simulator is None or data != entry.data:
            simulator = hardware.new_simulator()
        shared.simulators[entry.entry_id] = entry.data, simulator

    options = hardware.options(entry.options)
    driver = hardware.driver(options, simulator)
    budget = options[POWER_BUDGET.key]
    panel = Panel(shared.hub, driver, hardware.layout, palette(options, driver), budget)
    try:
        await panel.connect()
    except BaseException:
        await panel.close()
        raise
    return panel
