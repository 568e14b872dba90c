"""Diagnostic sensors."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from typing import Any, override

from homeassistant.components.sensor import (
    SensorDeviceClass,
    SensorEntity,
    SensorEntityDescription,
    SensorStateClass,
)
from homeassistant.const import UnitOfElectricCurrent
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import LedDriverConfigEntry, LedDriverCoordinator
from .entity import DiagnosticEntity
from .health.interrupts import Raised
from .health.naming import name_leds_briefly
from .leds import clock
from .leds.faults import Fault
from .leds.interrupts import Flag
from .leds.lights.panel import Panel
from .leds.parsing import format_leds

PARALLEL_UPDATES = 0
_ECHO_SECONDS = 1
_NONE = "none"


@dataclass(frozen=True, kw_only=True)
class PanelSensorDescription(SensorEntityDescription):
    """Describes a figure that a panel keeps."""

    value_fn: Callable[[Panel], float]
    needs_chip: bool = True


PANEL_SENSORS = (
    PanelSensorDescription(
        key="estimated_current",
        translation_key="estimated_current",
        device_class=SensorDeviceClass.CURRENT,
        native_unit_of_measurement=UnitOfElectricCurrent.MILLIAMPERE,
        state_class=SensorStateClass.MEASUREMENT,
        suggested_display_precision=1,
        value_fn=lambda panel: panel.milliamps,
    ),
    PanelSensorDescription(
        key="bus_errors",
        translation_key="bus_errors",
        state_class=SensorStateClass.TOTAL_INCREASING,
        value_fn=lambda panel: panel.driver.link.counters.errors,
        needs_chip=False,
    ),
)
FAULT_KEYS = {Fault.OPEN: "open_leds", Fault.SHORT: "shorted_leds"}


async def async_setup_entry(
    hass: HomeAssistant,
    entry: LedDriverConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Set up the sensors that the chip can support."""
    coordinator = entry.runtime_data
    async_add_entities(PanelSensor(coordinator, sensor) for sensor in PANEL_SENSORS)
    if coordinator.tests_leds:
        async_add_entities(FaultSensor(coordinator, fault) for fault in Fault)
        async_add_entities(
            [
                FailedLedsSensor(coordinator, "failed_leds"),
                LastTestSensor(coordinator, "last_test"),
            ]
        )
    if coordinator.health.has_interrupts:
        async_add_entities([InterruptSensor(coordinator, "interrupt_status")])


class PanelSensor(DiagnosticEntity, SensorEntity):
    """A figure that follows each new picture, without waiting for a poll."""

    entity_description: PanelSensorDescription

    def __init__(
        self, coordinator: LedDriverCoordinator, description: PanelSensorDescription
    ) -> None:
        """Keep the description."""
        super().__init__(coordinator, description.key)
        self.entity_description = description

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        self.async_on_remove(self.coordinator.panel.changed.listen(self._handle_change))

    @callback
    def _handle_change(self, panel: Panel) -> None:
        # What indicators cause waits for the next poll, since they may be watching.
        if clock.now() - panel.indicated_at >= _ECHO_SECONDS:
            self._handle_coordinator_update()

    @property
    @override
    def _polled(self) -> object:
        # Not its state, which takes too long to work out for each picture.
        return self.available, self.native_value

    @property
    @override
    def _outlasts_outage(self) -> bool:
        return not self.entity_description.needs_chip

    @property
    @override
    def native_value(self) -> float:
        return self.entity_description.value_fn(self.coordinator.panel)


class FaultSensor(DiagnosticEntity, SensorEntity):
    """Counts the LEDs that are open, or those that are shorted."""

    _attr_state_class = SensorStateClass.MEASUREMENT

    def __init__(self, coordinator: LedDriverCoordinator, fault: Fault) -> None:
        """Keep the kind of fault."""
        super().__init__(coordinator, FAULT_KEYS[fault])
        self._attr_translation_key = FAULT_KEYS[fault]
        self._fault = fault

    @property
    def _leds(self) -> list[int]:
        return sorted(self.coordinator.data[self._fault].faulty)

    @property
    @override
    def _outlasts_outage(self) -> bool:
        return bool(self._leds)

    @property
    @override
    def native_value(self) -> int | None:
        if self._leds:
            return len(self._leds)
        return None if self.coordinator.health.untested(self._fault) else 0

    @property
    @override
    def extra_state_attributes(self) -> dict[str, Any]:
        pins = self.coordinator.panel.layout.geometry.pins
        untested = self.coordinator.health.untested(self._fault)
        return {
            "leds": self._leds,
            "pins": [pins(led) for led in self._leds],
            "untested": format_leds(sorted(untested)),
        }


class FailedLedsSensor(DiagnosticEntity, SensorEntity):
    """Names the LEDs that are open or shorted."""

    _attr_translation_key = "failed_leds"

    @property
    @override
    def _outlasts_outage(self) -> bool:
        return self.coordinator.health.is_faulty

    @property
    @override
    def native_value(self) -> str | None:
        coordinator = self.coordinator
        if leds := {led for x in coordinator.data.values() for led in x.faulty}:
            return name_leds_briefly(leds, coordinator.panel.layout.geometry)
        return _NONE if coordinator.health.is_all_tested else None


class LastTestSensor(DiagnosticEntity, SensorEntity):
    """When all fitted LEDs were last tested."""

    _attr_device_class = SensorDeviceClass.TIMESTAMP
    _attr_translation_key = "last_test"

    @property
    @override
    def _outlasts_outage(self) -> bool:
        return True

    @property
    @override
    def native_value(self) -> datetime | None:
        return self.coordinator.health.history.last_test


class InterruptSensor(DiagnosticEntity, SensorEntity):
    """The last interrupt that a chip has raised."""

    _attr_device_class = SensorDeviceClass.ENUM
    _attr_options = [_NONE, *(flag.value for flag in Flag)]
    _attr_translation_key = "interrupt_status"

    @property
    def _raised(self) -> Raised | None:
        return self.coordinator.health.interrupts.shown

    @property
    @override
    def _outlasts_outage(self) -> bool:
        return bool(self._raised and self._raised.faults)

    @property
    @override
    def native_value(self) -> str | None:
        if self._raised:
            return self._raised.ranked[0].value
        return _NONE if self.coordinator.health.hears_interrupts else None

    @property
    @override
    def extra_state_attributes(self) -> dict[str, Any]:
        if (raised := self._raised) is None:
            return {"flags": [], "register": None, "at": None, "address": None}
        return {
            "flags": [flag.value for flag in raised.ranked],
            "register": raised.register and f"0x{raised.register:02X}",
            "at": raised.at.isoformat(),
            "address": self.coordinator.health.addresses[raised.chip] or None,
        }
