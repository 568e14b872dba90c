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
from .connections.base import Simulator, possible_addresses
from .const import CONF_CHIP, DOMAIN, Transport
from .errors import translated
from .hardware import POWER_BUDGET, Hardware, palette
from .leds.errors import DeviceError
from .leds.lights.hub import Hub
from .leds.lights.panel import Panel
from .leds.parsing import quote
from .leds.settings import Settings
from .storage.chip_records import records_of
from .tracking.tracker import ChipTracker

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
    """By entry, with the data that each was last used for. Like chips, they stay lit.

    For a chip that is not at its model's first address, the address follows the ID.
    """
    trials: dict[str | None, Callable[[], Awaitable[None]]] = field(
        default_factory=dict
    )
    """By unique ID, what ends the test that a set-up is showing there."""
    page_flows: dict[str, object] = field(default_factory=dict)
    """By flow ID, the open forms of pages, for their previews."""

    def drop_simulators(self, entry_id: str) -> None:
        """Forget all simulators of an entry."""
        for key in [x for x in self.simulators if x.partition(" ")[0] == entry_id]:
            del self.simulators[key]


DATA_SHARED: HassKey[Shared] = HassKey(DOMAIN)
DATA_TRACKER: HassKey[ChipTracker] = HassKey(f"{DOMAIN}_tracker")


@callback
@singleton(DATA_SHARED)
def async_get_shared(_: HomeAssistant) -> Shared:
    """Return what the entries share."""
    return Shared()


@singleton(DATA_TRACKER, async_=True)
async def async_get_tracker(hass: HomeAssistant) -> ChipTracker:
    """Return what keeps track of the I2C chips of all entries."""
    tracker = ChipTracker(hass, partial(_async_darken_chip, hass))
    await tracker.async_start()
    return tracker


async def async_install_library(hass: HomeAssistant, hardware: Hardware) -> None:
    """Get whatever the connection needs, such as a library."""
    await hardware.connection.async_prepare(hass)


async def async_open_panel(
    hass: HomeAssistant, entry: ConfigEntry, hardware: Hardware
) -> Panel:
    """Return a panel whose chip has answered."""
    await hardware.async_load(hass)
    await _async_end_trials(hass, hardware)
    simulators = _async_get_simulators(hass, entry, hardware)
    return await async_connect(hass, hardware, entry.options, *simulators, entry=entry)


@callback
def _async_get_simulators(
    hass: HomeAssistant, entry: ConfigEntry, hardware: Hardware
) -> list[Simulator]:
    """Return a simulator for each chip of a simulated entry, or one for its strip."""
    if not hardware.connection.is_simulated:
        return []
    known, model = async_get_shared(hass).simulators, hardware.data[CONF_CHIP]
    keys = [
        entry.entry_id + ("" if x == possible_addresses(model)[0] else f" {x:#x}")
        for x in hardware.addresses
    ] or [entry.entry_id]
    for key in keys:
        data, simulator = known.get(key, ({}, None))
        # A chip is the same whatever is wired to it. A strip's length is part of it.
        fits = data.get(CONF_CHIP) == model if hardware.chip else data == hardware.data
        if simulator is None or not fits:
            simulator = hardware.new_simulator()
        known[key] = hardware.data, simulator
    return [known[key][1] for key in keys]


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

    if chips := records_of(hardware, chosen, entry):
        return await (await async_get_tracker(hass)).async_connect(chips, connect)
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
    if chips := records_of(hardware, options, entry):
        await (await async_get_tracker(hass)).async_disconnect(chips, panel)
    elif hardware.chip:
        if panel:
            await panel.close()
        simulators = _async_get_simulators(hass, entry, hardware)
        for chip, simulator in zip(
            hardware.lone_chips(options), simulators, strict=True
        ):
            await _async_darken_chip(hass, *chip, simulator)
    else:
        await _async_darken_strip(hass, entry, hardware, panel)


async def _async_darken_strip(
    hass: HomeAssistant, entry: ConfigEntry, hardware: Hardware, panel: Panel | None
) -> None:
    """Turn off LEDs that are not on an I2C chip."""
    left_lit = async_get_shared(hass).left_lit
    was_lit = not panel.stage.is_blank if panel else entry.entry_id in left_lit
    if entry.disabled_by and not panel and not was_lit:
        return  # Another device may be in its place by now.
    try:
        with translated():
            panel = panel or await async_open_panel(hass, entry, hardware)
            await panel.close(darken=True)
    except HomeAssistantError as error:
        _LOGGER.warning("Could not turn off the LEDs of %s: %s", entry.title, error)
        # Most receivers on the network drop our picture once no more frames come.
        is_network = hardware.transport is Transport.NETWORK
        if was_lit and (hardware.connection.holds_frames or not is_network):
            left_lit.add(entry.entry_id)
            _async_report_left_lit(hass, entry, hardware)
    else:
        left_lit.discard(entry.entry_id)


async def async_disconnect(
    hass: HomeAssistant, hardware: Hardware, chosen: Settings, panel: Panel
) -> None:
    """Turn off the LEDs of a panel from `async_connect`, and close it."""
    if chips := records_of(hardware, chosen, None):
        await (await async_get_tracker(hass)).async_disconnect(chips, panel)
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
