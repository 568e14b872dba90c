"""Seeing to it that a chip which nobody drives any more is dark and gives no clock.

A chip is held from before it is first written to until it has been turned off. One
that is held, but belongs to no enabled entry and no trial, is a stray.
"""

import asyncio
from collections import defaultdict
from collections.abc import Awaitable, Callable, Collection, Sequence
from contextlib import suppress
from dataclasses import replace
import logging

from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
    ConfigEntryState,
)
from homeassistant.core import CALLBACK_TYPE, HassJob, HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.event import async_call_later

from .connections.base import BusConnection
from .const import CONF_SKIP_CHECK, DOMAIN
from .errors import translated
from .hardware import Hardware
from .leds.errors import DeviceError, WrongDeviceError
from .leds.lights.panel import Panel
from .leds.lights.storage import DAMAGED
from .leds.parsing import quote
from .leds.settings import Settings
from .storage.held_chips import HeldChip, HeldChips

_LOGGER = logging.getLogger(__name__)

ISSUE_PREFIX = "chip_left_lit_"
_RETRY_SECONDS = 10
_RUNNING = ConfigEntryState.LOADED, ConfigEntryState.SETUP_IN_PROGRESS


def chips_of(
    hardware: Hardware, options: Settings, entry: ConfigEntry | None
) -> list[HeldChip]:
    """Return a record for each chip on a real I2C bus."""
    if not isinstance(hardware.connection, BusConnection):
        return []
    title = entry.title if entry else hardware.title
    entry_id = entry.entry_id if entry else None
    gives_clock = hardware.gives_clock(options)
    return [
        HeldChip(dict(chip.data), own, title, entry_id, gives_clock and index == 0)
        for index, (chip, own) in enumerate(hardware.lone_chips(options))
    ]


class Custody:
    """Holds the chips of all entries and trials, and lets them go.

    Each method that takes chips takes at least one, and all are on one bus.
    """

    def __init__(
        self,
        hass: HomeAssistant,
        darken: Callable[[Hardware, Settings], Awaitable[None]],
    ) -> None:
        """Take what turns one chip off, or raises DeviceError."""
        self._hass = hass
        self._darken = darken
        self._held = HeldChips(hass)
        self._locks = defaultdict[str, asyncio.Lock](asyncio.Lock)
        self._panels: dict[str, Panel] = {}
        """By unique ID, the last panel that drove each chip."""
        self._without_clock: dict[str, str] = {}
        """The bus of each entry that waits for a former giver to let go."""
        self._reported: set[str] = set()
        self._cancel_retry: CALLBACK_TYPE | None = None

    async def async_start(self) -> None:
        """Take up the chips that were held before the restart."""
        await self._held.async_load()
        async_dispatcher_connect(
            self._hass, SIGNAL_CONFIG_ENTRY_CHANGED, self._async_follow_entry
        )
        self._async_report()

    async def async_hold(self, chips: Sequence[HeldChip]) -> None:
        """Answer for chips from now on, whether or not they can be reached."""
        async with self._locks[chips[0].connection.bus]:
            await self._async_hold(chips)

    async def async_drive(
        self, chips: Sequence[HeldChip], connect: Callable[[bool], Awaitable[Panel]]
    ) -> Panel:
        """Return a panel for chips. `connect` is told whether it may give a clock."""
        bus, entry_id = chips[0].connection.bus, chips[0].entry_id
        async with self._locks[bus]:
            # Those that are known first, so that a change of roles is seen below.
            await self._async_hold(
                [x for x in chips if x.unique_id in self._held.by_id]
            )
            await self._async_sweep(bus, wanted={x.unique_id for x in chips})
            must_wait = chips[0].gives_clock and self._has_former_giver(bus)
            try:
                panel = await connect(not must_wait)
                self._panels.update({x.unique_id: panel for x in chips})
                await self._async_hold(chips)
                if entry_id:
                    self._without_clock.pop(entry_id, None)
                    if must_wait:
                        self._without_clock[entry_id] = bus
            finally:
                self._async_report()
        return panel

    async def async_let_go(
        self, chips: Sequence[HeldChip], panel: Panel | None = None
    ) -> None:
        """Close the panel of some chips, and turn each of them off."""
        async with self._locks[chips[0].connection.bus]:
            if panel:
                await panel.close()
            gone = []
            # The giver goes last, since the others may need its clock until then.
            for chip in reversed(chips):
                try:
                    with translated():
                        await self._darken(chip.hardware, chip.options)
                except HomeAssistantError as error:
                    _LOGGER.warning(
                        "Could not turn off the LEDs of %s: %s", chip.title, error
                    )
                    await self._async_note_failure(chip.unique_id)
                else:
                    gone.append(chip.unique_id)
            await self._held.async_drop(*gone)
        self._async_report()

    async def async_forget(self, unique_id: str) -> None:
        """Give a stray up, since the user says that it has no power any more."""
        if chip := self._held.by_id.get(unique_id):
            async with self._locks[chip.connection.bus]:
                if unique_id in self._strays():
                    await self._held.async_drop(unique_id)
        self._async_report()

    async def _async_hold(self, chips: Sequence[HeldChip]) -> None:
        held = self._held.by_id
        await self._held.async_put(x.following(held.get(x.unique_id)) for x in chips)

    async def _async_note_failure(self, unique_id: str) -> None:
        if (chip := self._held.by_id.get(unique_id)) and chip.gives_clock:
            await self._async_hold([replace(chip, gives_clock=False)])

    def _panel_of(self, unique_id: str) -> Panel | None:
        panel = self._panels.get(unique_id)
        return panel if panel and not panel.is_closed else None

    def _strays(self) -> set[str]:
        idle = {x for x in self._held.by_id if not self._panel_of(x)}
        for entry in self._hass.config_entries.async_entries(
            DOMAIN, include_ignore=False, include_disabled=False
        ):
            with suppress(*DAMAGED):  # That is for its own set-up to fail on.
                hardware = Hardware(entry.data)
                if idle and isinstance(hardware.connection, BusConnection):
                    idle.difference_update(hardware.unique_ids)
        return idle

    def _has_former_giver(self, bus: str) -> bool:
        """Return whether one is on this bus. Nothing tells whose wire it shares."""
        held = self._held.by_id.values()
        return any(x.gave_clock and x.connection.bus == bus for x in held)

    def _has_lost_its_role(self, chip: HeldChip) -> bool:
        """Return whether a giver's entry was changed, and has not been set up since."""
        entry = self._hass.config_entries.async_get_entry(chip.entry_id or "")
        if not (entry and chip.gives_clock) or self._panel_of(chip.unique_id):
            return False
        with suppress(*DAMAGED):
            hardware = Hardware(entry.data)
            if hardware.unique_id == chip.unique_id:
                return not hardware.gives_clock(entry.options)
        return True

    async def _async_sweep(self, bus: str, wanted: Collection[str] = ()) -> None:
        """Try the strays and the former givers of a bus. Its lock has to be held."""
        strays = self._strays().difference(wanted)
        for unique_id, chip in list(self._held.by_id.items()):
            if chip.connection.bus != bus:
                continue
            try:
                if unique_id in strays:
                    await self._async_darken_stray(chip)
                elif chip.gave_clock or (
                    unique_id not in wanted and self._has_lost_its_role(chip)
                ):
                    await self._async_free_wire(chip)
            except DeviceError:
                await self._async_note_failure(unique_id)

    async def _async_darken_stray(self, chip: HeldChip) -> None:
        await chip.connection.async_prepare(self._hass)
        try:
            await self._hass.async_add_executor_job(_check, chip)
        except WrongDeviceError:
            _LOGGER.info("Another device has taken the place of %s", chip.unique_id)
        else:
            await self._darken(chip.hardware, chip.options)
        await self._held.async_drop(chip.unique_id)

    async def _async_free_wire(self, chip: HeldChip) -> None:
        """Have a former giver that is still in use let go of the SYNC wire."""
        if panel := self._panel_of(chip.unique_id):
            # That gives each chip which answers its new role.
            await panel.poll()
            if chip.address in panel.driver.away:
                return
        else:
            await self._darken(chip.hardware, chip.options)
        await self._held.async_put([replace(chip, gives_clock=False, gave_clock=False)])

    @callback
    def _async_follow_entry(self, _: ConfigEntryChange, entry: ConfigEntry) -> None:
        # An entry that is not loaded is disabled or changed without a call to us.
        if entry.domain == DOMAIN and self._strays() != self._reported:
            self._hass.async_create_task(self._async_retry(), eager_start=False)

    async def _async_retry(self, _: object = None) -> None:
        for bus in {x.connection.bus for x in self._held.by_id.values()}:
            async with self._locks[bus]:
                if not self._hass.is_stopping:
                    await self._async_sweep(bus)
        self._async_report()

    @callback
    def _async_report(self) -> None:
        """Bring the repairs up to date, and see to what is still to be done."""
        hass, strays = self._hass, self._strays()
        for unique_id in self._reported - strays:
            ir.async_delete_issue(hass, DOMAIN, ISSUE_PREFIX + unique_id)
        for unique_id in strays:
            self._async_raise_repair(self._held.by_id[unique_id])
        self._reported = strays
        self._panels = {key: x for key, x in self._panels.items() if not x.is_closed}

        if self._cancel_retry:
            self._cancel_retry()
            self._cancel_retry = None
        if hass.is_stopping:
            return
        for entry_id, bus in list(self._without_clock.items()):
            entry = hass.config_entries.async_get_entry(entry_id)
            if not self._has_former_giver(bus):
                del self._without_clock[entry_id]
                if entry and entry.state in _RUNNING:
                    hass.config_entries.async_schedule_reload(entry_id)
        if strays or any(x.gave_clock for x in self._held.by_id.values()):
            job = HassJob(self._async_retry, cancel_on_shutdown=True)
            self._cancel_retry = async_call_later(hass, _RETRY_SECONDS, job)

    @callback
    def _async_raise_repair(self, chip: HeldChip) -> None:
        entry = self._hass.config_entries.async_get_entry(chip.entry_id or "")
        may_give = chip.gives_clock or chip.gave_clock
        ir.async_create_issue(
            self._hass,
            DOMAIN,
            ISSUE_PREFIX + chip.unique_id,
            is_fixable=True,
            severity=ir.IssueSeverity.WARNING,
            translation_key="clock_left_on" if may_give else "chip_left_lit",
            translation_placeholders={
                "name": quote(entry.title if entry else chip.title),
                "address": chip.address,
            },
        )


def _check(chip: HeldChip) -> None:
    """Block. Another device may have been given the address in the meantime."""
    from .leds.detection import check_chip

    model = chip.hardware.chip
    assert model is not None
    link = chip.connection.link_to(chip.hardware.addresses[0])
    check_chip(link, model, skip_check=bool(chip.data.get(CONF_SKIP_CHECK)))
