"""Connecting to I2C chips and turning them off, with retries if they are away."""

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
)
from homeassistant.core import CALLBACK_TYPE, HassJob, HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.event import async_call_later

from ..const import DOMAIN
from ..errors import translated
from ..hardware import Hardware
from ..leds.errors import DeviceError, WrongDeviceError
from ..leds.lights.panel import Panel
from ..leds.settings import Settings
from ..storage.chip_records import ChipRecord, ChipRecords, SyncRole
from .abandoned import AbandonedChips
from .panels import OpenPanels
from .sync import SyncArbiter

_LOGGER = logging.getLogger(__name__)

_RETRY_SECONDS = 10


class ChipTracker:
    """Records each chip when a panel connects to it, until it has been turned off.

    Each method that takes chips takes at least one, and all are on one bus.
    """

    def __init__(
        self,
        hass: HomeAssistant,
        darken: Callable[[Hardware, Settings], Awaitable[None]],
    ) -> None:
        """Take what turns one chip off without a check, or raises DeviceError."""
        self._hass = hass
        self._darken = darken
        self._records = ChipRecords(hass)
        self._panels = OpenPanels()
        self._abandoned = AbandonedChips(hass, self._records, self._panels)
        self._sync = SyncArbiter(hass, self._records)
        self._locks = defaultdict[str, asyncio.Lock](asyncio.Lock)
        self._cancel_retry: CALLBACK_TYPE | None = None

    async def async_start(self) -> None:
        """Load the records from before the restart."""
        await self._records.async_load()
        async_dispatcher_connect(
            self._hass, SIGNAL_CONFIG_ENTRY_CHANGED, self._async_follow_entry
        )
        self._async_update()

    async def async_connect(
        self, chips: Sequence[ChipRecord], connect: Callable[[bool], Awaitable[Panel]]
    ) -> Panel:
        """Return a panel for chips. `connect` is told whether one may be a master."""
        first, sync = chips[0], self._sync
        unique_ids = {x.unique_id for x in chips}
        async with self._locks[first.bus]:
            await sync.async_assign(chips)
            await self._async_retry_bus(first.bus, connecting=unique_ids)
            must_wait = first.role is SyncRole.MASTER and sync.is_blocked(first.bus)
            try:
                panel = await connect(not must_wait)
                self._panels.add(unique_ids, panel)
                await self._records.async_put(
                    replace(x, role=sync.role_for(x)) for x in chips
                )
                if first.entry_id:
                    sync.waiting.pop(first.entry_id, None)
                    if must_wait:
                        sync.waiting[first.entry_id] = first.bus
            finally:
                self._async_update()
        return panel

    async def async_disconnect(
        self, chips: Sequence[ChipRecord], panel: Panel | None = None
    ) -> None:
        """Close the panel of some chips, and turn off those that are not off yet."""
        async with self._locks[chips[0].bus]:
            if panel:
                await panel.close()
            # The master goes last, since the others may need its clock until then.
            for unique_id in (x.unique_id for x in reversed(chips)):
                chip = self._records.by_id.get(unique_id)
                if chip and await self._async_turn_off(chip):
                    await self._records.async_drop(unique_id)
        self._async_update()

    async def async_resolve(self, unique_id: str, *, turn_off: bool) -> bool:
        """Forget an abandoned chip for the user, or turn it off first, unchecked.

        Return False if it did not answer.
        """
        if chip := self._records.by_id.get(unique_id):
            async with self._locks[chip.bus]:
                if unique_id in self._abandoned.find():
                    if turn_off and not await self._async_turn_off(chip, trust=True):
                        return False
                    await self._records.async_drop(unique_id)
        self._async_update()
        return True

    async def _async_turn_off(self, chip: ChipRecord, *, trust: bool = False) -> bool:
        """Return whether the chip is now off, or another device is in its place.

        Its address may have been given away, unless a panel has just been driving it.
        """
        trust |= self._panels.pop_just_closed(chip.unique_id)
        if trust or chip.is_identifiable:
            try:
                with translated():
                    if trust or await self._async_is_same_device(chip):
                        await self._darken(chip.hardware, chip.options)
            except HomeAssistantError as error:
                level = logging.WARNING if trust else logging.DEBUG
                message = "Could not turn off the LEDs of %s: %s"
                _LOGGER.log(level, message, chip.title, error)
            else:
                return True
        if chip.role is SyncRole.MASTER:
            await self._sync.async_set_role(chip.unique_id, SyncRole.RELEASING)
        return False

    async def _async_is_same_device(self, chip: ChipRecord) -> bool:
        await chip.connection.async_prepare(self._hass)
        try:
            await self._hass.async_add_executor_job(_check, chip)
        except WrongDeviceError:
            _LOGGER.info("Another device has taken the place of %s", chip.unique_id)
            return False
        return True

    async def _async_release_wire(self, chip: ChipRecord) -> bool:
        """Return whether an old master that is still in use has released its wire."""
        if (panel := self._panels.by_id.get(chip.unique_id)) is None:
            return await self._async_turn_off(chip)
        with suppress(DeviceError):
            # That gives each chip which answers its new role.
            await panel.check()
            return chip.address not in panel.driver.away
        return False

    async def _async_retry_bus(
        self, bus: str, connecting: Collection[str] = ()
    ) -> None:
        """Try a bus's abandoned chips and old masters. The caller has its lock."""
        abandoned = self._abandoned.find().difference(connecting)
        for chip in self._records.on_bus(bus):
            unique_id = chip.unique_id
            is_in_use = unique_id in connecting or unique_id in self._panels.by_id
            must_release = chip.role is SyncRole.RELEASING or (
                chip.role is SyncRole.MASTER
                and not is_in_use
                and self._sync.is_replaced(chip)
            )
            if unique_id in abandoned:
                if await self._async_turn_off(chip):
                    await self._records.async_drop(unique_id)
            elif must_release and await self._async_release_wire(chip):
                await self._sync.async_set_role(unique_id, SyncRole.NONE)

    async def _async_retry(self, _: object = None) -> None:
        for bus in {x.bus for x in self._records.by_id.values()}:
            async with self._locks[bus]:
                if not self._hass.is_stopping:
                    await self._async_retry_bus(bus)
        self._async_update()

    @callback
    def _async_follow_entry(self, _: ConfigEntryChange, entry: ConfigEntry) -> None:
        # An entry that is not loaded is disabled or changed without a call to us.
        abandoned = self._abandoned
        if entry.domain == DOMAIN and abandoned.find() != abandoned.reported:
            self._hass.async_create_task(self._async_retry(), eager_start=False)

    @callback
    def _async_update(self) -> None:
        """Update the repairs, reload what has waited, and schedule the next retry."""
        self._abandoned.async_update_repairs()
        if self._cancel_retry:
            self._cancel_retry()
            self._cancel_retry = None
        if self._hass.is_stopping:
            return
        self._sync.async_reload_unblocked()
        if any(
            x.is_identifiable
            if x.unique_id in self._abandoned.reported
            else x.role is SyncRole.RELEASING
            for x in self._records.by_id.values()
        ):
            job = HassJob(self._async_retry, cancel_on_shutdown=True)
            self._cancel_retry = async_call_later(self._hass, _RETRY_SECONDS, job)


def _check(chip: ChipRecord) -> None:
    """Block. Raise unless the device at the chip's address is of its model."""
    from ..leds.detection import check_chip

    model = chip.hardware.chip
    assert model is not None
    link = chip.connection.link_to(chip.hardware.addresses[0])
    check_chip(link, model, skip_check=False)
