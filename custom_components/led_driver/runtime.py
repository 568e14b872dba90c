"""Opening an entry's panel, and what entries share while Home Assistant runs."""

from collections.abc import Awaitable, Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
import logging

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.singleton import singleton
from homeassistant.util import dt as dt_util
from homeassistant.util.hass_dict import HassKey

from .all_call import async_guard
from .connections.base import Simulator
from .const import CONF_CHIP, DOMAIN
from .custody import Custody, chips_of
from .errors import translated
from .hardware import POWER_BUDGET, Hardware, palette
from .leds.errors import DeviceError
from .leds.lights.hub import Hub
from .leds.lights.panel import Panel
from .leds.parsing import quote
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
DATA_CUSTODY: HassKey[Custody] = HassKey(f"{DOMAIN}_custody")


@callback
@singleton(DATA_SHARED)
def async_get_shared(_: HomeAssistant) -> Shared:
    """Return what the entries share."""
    return Shared()


@singleton(DATA_CUSTODY, async_=True)
async def async_get_custody(hass: HomeAssistant) -> Custody:
    """Return what answers for the I2C chips of all entries."""
    custody = Custody(hass, partial(_async_darken_chip, hass))
    await custody.async_start()
    return custody


async def async_install_library(hass: HomeAssistant, hardware: Hardware) -> None:
    """Get whatever the connection needs, such as a library."""
    await hardware.connection.async_prepare(hass)


async def async_open_panel(
    hass: HomeAssistant, entry: ConfigEntry, hardware: Hardware
) -> Panel:
    """Return a panel whose chip has answered."""
    await hardware.async_load(hass)
    await _async_end_trials(hass, hardware)
    if chips := chips_of(hardware, entry.options, entry):
        # Even if they are away now, they may be lit from before.
        await (await async_get_custody(hass)).async_hold(chips)
    simulators = _async_get_simulators(hass, entry, hardware)
    return await async_connect(hass, hardware, entry.options, *simulators, entry=entry)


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
    entry: ConfigEntry | None = None,
) -> Panel:
    """Return a panel for hardware that may have no entry yet."""
    await async_install_library(hass, hardware)

    async def connect(may_give_clock: bool) -> Panel:
        used = (hardware, chosen) if may_give_clock else hardware.without_clock(chosen)
        panel = _async_make_panel(hass, *used, simulator, *more)
        try:
            await panel.connect()
        except BaseException:
            await panel.close()
            raise
        return panel

    if chips := chips_of(hardware, chosen, entry):
        return await (await async_get_custody(hass)).async_drive(chips, connect)
    panel = await connect(True)
    ir.async_delete_issue(hass, DOMAIN, _left_lit_id(hardware))
    return panel


@callback
def _async_make_panel(
    hass: HomeAssistant,
    hardware: Hardware,
    chosen: Settings,
    simulator: Simulator | None,
    *more: Simulator,
) -> Panel:
    options = hardware.options(chosen)
    driver = hardware.driver(options, simulator, *more)
    async_guard(hass, hardware, driver)
    budget = options[POWER_BUDGET.key]
    hub = async_get_shared(hass).hub
    return Panel(
        hub, driver, hardware.layout, palette(options, driver), budget, dt_util.now
    )


async def async_darken(
    hass: HomeAssistant, entry: ConfigEntry, panel: Panel | None = None
) -> None:
    """Turn an entry's LEDs off, and close its panel. A failure becomes a repair."""
    hardware, options = Hardware(entry.data), entry.options
    if panel:
        # What it was started with, which a reconfigure may have replaced since.
        hardware, options = entry.runtime_data.hardware, entry.runtime_data.options
    await hardware.async_load(hass)
    await _async_end_trials(hass, hardware)
    # An entry that was disabled before has been seen to then.
    may_be_lit = bool(panel) or not entry.disabled_by
    if chips := chips_of(hardware, options, entry):
        custody = await async_get_custody(hass)
        if may_be_lit:
            await custody.async_hold(chips)
        await custody.async_let_go(chips, panel)
    elif hardware.chip:
        if panel:
            await panel.close()
        simulators = _async_get_simulators(hass, entry, hardware)
        for chip, simulator in zip(
            hardware.lone_chips(options), simulators, strict=True
        ):
            await _async_darken_chip(hass, *chip, simulator)
    else:
        try:
            with translated():
                panel = panel or await async_open_panel(hass, entry, hardware)
                await panel.close(darken=True)
        except HomeAssistantError as error:
            _LOGGER.warning("Could not turn off the LEDs of %s: %s", entry.title, error)
            if may_be_lit:
                _async_report_left_lit(hass, entry, hardware)


async def async_disconnect(
    hass: HomeAssistant, hardware: Hardware, chosen: Settings, panel: Panel
) -> None:
    """Turn off the LEDs of a panel from `async_connect`, and close it."""
    if chips := chips_of(hardware, chosen, None):
        await (await async_get_custody(hass)).async_let_go(chips, panel)
    else:
        with suppress(DeviceError):
            await panel.close(darken=True)


async def _async_darken_chip(
    hass: HomeAssistant,
    hardware: Hardware,
    chosen: Settings,
    simulator: Simulator | None = None,
) -> None:
    """Use a new driver, which holds no earlier failure against the chip."""
    await async_install_library(hass, hardware)
    await _async_make_panel(hass, hardware, chosen, simulator).close(darken=True)


async def _async_end_trials(hass: HomeAssistant, hardware: Hardware) -> None:
    """End any test that a set-up is showing, which would fight with the entry."""
    trials = async_get_shared(hass).trials
    for unique_id in hardware.unique_ids:
        if end := trials.get(unique_id):
            await end()


def _left_lit_id(hardware: Hardware) -> str:
    return f"left_lit_{hardware.unique_id}"


@callback
def _async_report_left_lit(
    hass: HomeAssistant, entry: ConfigEntry, hardware: Hardware
) -> None:
    ir.async_create_issue(
        hass,
        DOMAIN,
        _left_lit_id(hardware),
        is_fixable=False,
        severity=ir.IssueSeverity.WARNING,
        translation_key="left_lit",
        translation_placeholders={
            "name": quote(entry.title),
            "device": quote(hardware.title),
        },
    )
