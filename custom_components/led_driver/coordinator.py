"""Polls one chip, and reports what is wrong with it."""

from collections.abc import Awaitable, Mapping
from datetime import timedelta
from functools import partial
import logging
from typing import override

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import Platform
from homeassistant.core import CoreState, HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import device_registry as dr, entity_registry as er
from homeassistant.helpers.start import async_at_started
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator, UpdateFailed

from .automations.news import News, Topic, async_announce, news_of
from .const import DOMAIN
from .errors import translated
from .hardware import POLL_INTERVAL, Hardware
from .health.monitor import HealthMonitor
from .health.repairs import ChipRepairs
from .indicators.setup import async_make_indicators
from .leds.errors import DeviceError, LedError
from .leds.faults import Fault, Reading
from .leds.lights.light import Light
from .leds.lights.off_but_lit import OffButLit
from .leds.lights.outbox import Batch
from .leds.lights.panel import Panel
from .leds.lights.signal import Signal
from .leds.settings import INTERRUPT_CHIP, INTERRUPT_LINE
from .pages.shelf import Shelf
from .phrases import phrase
from .storage.memory import DATA_MEMORY

_LOGGER = logging.getLogger(__name__)

# A dropout that is over by then leaves no trace in the history of every light.
FAILED_POLLS = 3
# However seldom a chip is polled, one that has failed is asked again soon.
_RETRY_INTERVAL = timedelta(seconds=5)

type LedDriverConfigEntry = ConfigEntry[LedDriverCoordinator]


class LedDriverCoordinator(DataUpdateCoordinator[Mapping[Fault, Reading]]):
    """Its data is the confirmed state of the LEDs."""

    config_entry: LedDriverConfigEntry

    def __init__(
        self,
        hass: HomeAssistant,
        entry: LedDriverConfigEntry,
        hardware: Hardware,
        panel: Panel,
    ) -> None:
        """Register the device, which named lights have to refer to."""
        self.options = hardware.options(entry.options)
        self._interval = timedelta(seconds=self.options[POLL_INTERVAL.key])
        self._failed_polls = 0
        super().__init__(
            hass,
            _LOGGER,
            config_entry=entry,
            name=entry.title,
            update_interval=self._interval,
        )
        self.hardware = hardware
        self.panel = panel
        self.off_but_lit = OffButLit(panel)
        self.tests_leds = hardware.kind.tests_leds
        memory = hass.data[DATA_MEMORY]
        self.records = memory.records(entry.entry_id)
        """What the entities showed before, unless the entry has never stored that."""
        self.health = HealthMonitor(
            memory, entry.entry_id, hardware, self.options, panel
        )
        self.data = self.health.readings
        self._repairs = ChipRepairs(hass, entry)
        self.unique_ids = {self.health.key, self.health.known.key}
        """Of the entities and the stored records that the entry has."""
        self.lights: dict[Light, str] = {}
        """The unique ID of each light, starting with the one for all LEDs."""
        self.device_id = (
            dr.async_get(hass)
            .async_get_or_create(
                config_entry_id=entry.entry_id,
                identifiers={(DOMAIN, entry.entry_id)},
                name=entry.title,
                manufacturer=hardware.kind.maker,
                model=hardware.model,
            )
            .id
        )
        self.indicators = async_make_indicators(hass, entry, panel)
        self.parts_changed = Signal[None]()
        """Sent when an indicator or a page was added, changed or removed."""
        self.books = Shelf(hass, entry, partial(self.parts_changed.send, None))
        entry.async_on_unload(self.books.async_stop)
        panel.interrupted.listen(self._async_handle_interrupt)
        panel.outbox.settled.listen(self._async_announce_batch)

    async def async_begin(self) -> None:
        """Draw the first picture, and test the LEDs."""
        self.indicators.async_start()
        self.panel.begin()
        if (line := self.options.get(INTERRUPT_LINE.key)) is not None:
            try:
                with translated():
                    await self.panel.watch_interrupt(
                        self.options[INTERRUPT_CHIP.key], line
                    )
            except HomeAssistantError as error:
                _LOGGER.warning("Effects of %s will end by time: %s", self.name, error)
        await self.async_refresh()
        self.config_entry.async_on_unload(
            async_at_started(self.hass, self._async_announce_faults)
        )

    @callback
    def async_follow_entry(self) -> None:
        """Take up a new title, and the indicators and pages as they are now."""
        self.name = self.config_entry.title
        dr.async_get(self.hass).async_update_device(self.device_id, name=self.name)
        self.indicators.async_follow_entry()
        self.books.async_follow_entry()
        self.parts_changed.send(None)

    async def async_command[T](self, command: Awaitable[T]) -> T:
        """Wait for the panel. If the chip has failed, find out whether it is gone."""
        try:
            return await command
        except LedError as error:
            if isinstance(error, DeviceError) and not self._failed_polls:
                await self.async_request_refresh()
            # Entered only now, since thousands of lights may be waiting here.
            with translated():
                raise

    async def async_self_test(self) -> frozenset[int]:
        """Test every LED. Return those for which the chip had an answer."""
        tested = await self.async_command(self.panel.self_test())
        self.async_set_updated_data(self._async_take(tested, is_self_test=True))
        return tested

    @callback
    def async_entity_id(self, light: Light) -> str | None:
        """Return the ID of a light's entity."""
        registry = er.async_get(self.hass)
        return registry.async_get_entity_id(Platform.LIGHT, DOMAIN, self.lights[light])

    @override
    async def _async_update_data(self) -> Mapping[Fault, Reading]:
        connection, tested = self.hardware.connection, frozenset[int]()
        with translated(UpdateFailed):
            try:
                await connection.async_check(self.hass)
                if self._failed_polls and connection.holds_frames:
                    self.panel.assume_lit()
                tested = await self.panel.poll()
            except DeviceError as error:
                # The stage has not seen it if it was the connection that failed.
                self.panel.stage.last_error = error
                self._failed_polls += 1
                self.update_interval = min(self._interval, _RETRY_INTERVAL)
                if self._failed_polls >= FAILED_POLLS:
                    raise
            else:
                self._failed_polls, self.update_interval = 0, self._interval
                if self.panel.driver.away:
                    self.update_interval = min(self._interval, _RETRY_INTERVAL)
                self._repairs.async_report_chips(self.panel.driver)
        return self._async_take(tested)

    @callback
    def _async_announce_batch(self, batch: Batch) -> None:
        async_announce(self.hass, list(news_of(batch, self.async_entity_id)))

    @callback
    def _async_announce_faults(self, hass: HomeAssistant) -> None:
        # A fault stays new for as long as no automation could hear of it.
        if hass.state is not CoreState.running:
            return
        device = dr.async_get(hass).async_get(self.device_id)
        pins, entry_id = self.panel.layout.geometry.pins, self.config_entry.entry_id
        if new := self.health.known.learn(self.data):
            self._repairs.async_stop_ignoring_faults()
        for fault, leds in new.items():
            details = {
                "device_id": self.device_id,
                "name": (device and device.name_by_user) or self.name,
                "kind": fault.value,
                "leds": leds,
                "pins": [pins(led) for led in leds],
                "kind_name": phrase(self.hass, f"common.fault_{fault.value}"),
            }
            async_announce(hass, [News(Topic.LED_FAILED, entry_id, details)])

    @callback
    @override
    def async_update_listeners(self) -> None:
        super().async_update_listeners()
        # After the sensors, which an automation may read.
        self._async_announce_faults(self.hass)

    @callback
    def _async_take(
        self, tested: frozenset[int], *, is_self_test: bool = False
    ) -> Mapping[Fault, Reading]:
        """Bring the health and its repair up to date, and return the new data."""
        self.health.async_update(tested, is_self_test=is_self_test)
        geometry = self.panel.layout.geometry
        self._repairs.async_report_faults(self.health.readings, geometry)
        return self.health.readings

    @callback
    def _async_handle_interrupt(self, _: None) -> None:
        if not self.panel.is_closed:
            # Unlike new data from a poll, this says nothing of whether the chip is up.
            self.data = self._async_take(frozenset())
            self.async_update_listeners()
