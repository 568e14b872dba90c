"""Keeping a chip at 0x70 and the PCA9685s on its bus apart.

From power-up, a PCA9685 answers there too, and takes a picture for its settings.
"""

from collections.abc import Iterator, Mapping
from contextlib import closing
from functools import partial

from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
)
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.singleton import singleton
from homeassistant.util.hass_dict import HassKey

from .connections.base import BusConnection, addresses_of
from .const import DOMAIN
from .entry_data import async_readable_entries
from .hardware import Hardware
from .leds.chips.base import Driver, I2CDriver
from .leds.chips.strangers import ALL_CALL_ADDRESS
from .leds.parsing import quote


class _Buses:
    def __init__(self) -> None:
        self.listeners: Mapping[str, list[int]] = {}
        """By bus, where its PCA9685s are. Replaced whole, since the writers read it."""
        self.issue_ids: set[str] = set()


_DATA_BUSES: HassKey[_Buses] = HassKey(f"{DOMAIN}_all_call")


@callback
@singleton(_DATA_BUSES)
def _async_get_buses(_: HomeAssistant) -> _Buses:
    return _Buses()


@callback
def async_watch_buses(hass: HomeAssistant) -> None:
    """Follow which entries share a bus, whether or not they are running yet."""

    @callback
    def follow(_: ConfigEntryChange, entry: ConfigEntry) -> None:
        if entry.domain == DOMAIN:
            _async_review(hass)

    async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, follow)


@callback
def async_guard(hass: HomeAssistant, hardware: Hardware, driver: Driver) -> None:
    """Have a chip at 0x70 send no picture while a PCA9685 of ours would hear it."""
    connection = hardware.connection
    if isinstance(connection, BusConnection) and ALL_CALL_ADDRESS in hardware.addresses:
        chip = driver.chips[hardware.addresses.index(ALL_CALL_ADDRESS)]
        if isinstance(chip, I2CDriver):
            chip.before_show = partial(_silence, _async_get_buses(hass), connection)


def _silence(buses: _Buses, connection: BusConnection) -> None:
    """Block. Only asking tells whether one has lost power since the last picture."""
    for address in buses.listeners.get(connection.bus, ()):
        from .leds.chips import pca9685
        from .leds.detection import unless_absent

        with closing(connection.link_to(address)) as link, unless_absent():
            pca9685.leave_shared_addresses(link)


def _on_buses(hass: HomeAssistant) -> Iterator[tuple[str, ConfigEntry, Hardware]]:
    for entry in async_readable_entries(hass):
        hardware = Hardware(entry.data)
        if not entry.disabled_by and isinstance(hardware.connection, BusConnection):
            yield hardware.connection.bus, entry, hardware


@callback
def _async_review(hass: HomeAssistant) -> None:
    listeners: dict[str, list[ConfigEntry]] = {}
    speakers = []
    for bus, entry, hardware in _on_buses(hass):
        if ALL_CALL_ADDRESS in hardware.addresses:
            speakers.append((bus, entry))
        elif hardware.chip and hardware.chip.key == "pca9685":
            listeners.setdefault(bus, []).append(entry)

    buses = _async_get_buses(hass)
    buses.listeners = {
        bus: [address for entry in entries for address in addresses_of(entry.data)]
        for bus, entries in listeners.items()
    }
    issue_ids = {
        _async_raise_repair(hass, entry, listeners[bus])
        for bus, entry in speakers
        if bus in listeners
    }
    for issue_id in buses.issue_ids - issue_ids:
        ir.async_delete_issue(hass, DOMAIN, issue_id)
    buses.issue_ids = issue_ids


@callback
def _async_raise_repair(
    hass: HomeAssistant, entry: ConfigEntry, listeners: list[ConfigEntry]
) -> str:
    board = Hardware(entry.data).board
    has_jumper = board is None or len(board.addresses) > 1
    ir.async_create_issue(
        hass,
        DOMAIN,
        issue_id := f"all_call_{entry.entry_id}",
        is_fixable=False,
        severity=ir.IssueSeverity.WARNING,
        translation_key="all_call" if has_jumper else "all_call_no_jumper",
        translation_placeholders={
            "name": quote(entry.title),
            "others": ", ".join(quote(other.title) for other in listeners),
        },
    )
    return issue_id
