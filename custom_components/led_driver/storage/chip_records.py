"""The chips that have been written to and not yet turned off, kept on disk.

A chip keeps its registers while Home Assistant restarts, and after its entry is gone.
"""

from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, replace
from enum import StrEnum
from functools import cached_property
import logging
from typing import Any, cast

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.storage import Store

from ..connections.base import BusConnection
from ..const import CONF_SKIP_CHECK, DOMAIN
from ..hardware import Hardware
from ..leds.errors import LedError
from ..leds.lights.storage import DAMAGED
from ..leds.parsing import format_address
from ..leds.settings import Settings

_LOGGER = logging.getLogger(__name__)

STORE_KEY = f"{DOMAIN}.chips"
STORE_VERSION = 1


class SyncRole(StrEnum):
    """Whether a chip drives its SYNC wire."""

    NONE = "none"
    MASTER = "master"
    RELEASING = "releasing"
    """It is no longer meant to, but may not have heard that yet."""


@dataclass(frozen=True)
class ChipRecord:
    """One chip on an I2C bus, with all that is needed to turn it off by itself."""

    data: Mapping[str, Any]
    options: Mapping[str, Any]
    title: str
    """The name of its entry, for when that has been deleted."""
    entry_id: str | None = None
    role: SyncRole = SyncRole.NONE

    @cached_property
    def hardware(self) -> Hardware:
        """Return it as if it were an entry of its own."""
        return Hardware(self.data)

    @property
    def connection(self) -> BusConnection:
        """Return how it is reached."""
        return cast("BusConnection", self.hardware.connection)

    @property
    def bus(self) -> str:
        """Return what all chips on its bus have in common."""
        return self.connection.bus

    @property
    def unique_id(self) -> str:
        """Return its bus and its address."""
        return str(self.connection.unique_id)

    @property
    def address(self) -> str:
        """Return its address as users read it."""
        return format_address(self.hardware.addresses[0])

    @property
    def is_identifiable(self) -> bool:
        """Return whether a check can tell it from another device at its address."""
        model = self.hardware.chip
        can_tell = bool(model and model.check and model.check_identifies)
        return can_tell and not self.data.get(CONF_SKIP_CHECK)


def records_of(
    hardware: Hardware, options: Settings, entry: ConfigEntry | None
) -> list[ChipRecord]:
    """Return a record for each chip on a real I2C bus."""
    if not isinstance(hardware.connection, BusConnection):
        return []
    title = entry.title if entry else hardware.title
    entry_id = entry.entry_id if entry else None
    chips = [
        ChipRecord(dict(chip.data), own, title, entry_id)
        for chip, own in hardware.lone_chips(options)
    ]
    if hardware.gives_clock(options):
        chips[0] = replace(chips[0], role=SyncRole.MASTER)
    return chips


class ChipRecords:
    """The store. It is written at once, since a crash must not lose a chip."""

    def __init__(self, hass: HomeAssistant) -> None:
        """Start empty."""
        self._hass = hass
        self._store = Store[list[dict[str, Any]]](
            hass, STORE_VERSION, STORE_KEY, atomic_writes=True
        )
        self.by_id: dict[str, ChipRecord] = {}

    async def async_load(self) -> None:
        """Read the store, and leave out whatever is damaged."""
        try:
            records = list(await self._store.async_load() or ())
        except (HomeAssistantError, NotImplementedError, *DAMAGED) as error:
            _LOGGER.warning("The stored list of chips is unreadable: %r", error)
            return
        for record in records:
            try:
                chip = await self._hass.async_add_import_executor_job(_read, record)
            except (LedError, *DAMAGED) as error:
                _LOGGER.warning("A stored chip is unreadable: %r", error)
            else:
                self.by_id[chip.unique_id] = chip

    def on_bus(self, bus: str) -> list[ChipRecord]:
        """Return the chips of one bus."""
        return [x for x in self.by_id.values() if x.bus == bus]

    async def async_put(self, chips: Iterable[ChipRecord]) -> None:
        """Add chips, or replace what is known of them."""
        await self._async_save(self.by_id | {x.unique_id: x for x in chips})

    async def async_drop(self, unique_id: str) -> None:
        """Forget a chip."""
        kept = {key: x for key, x in self.by_id.items() if key != unique_id}
        await self._async_save(kept)

    async def _async_save(self, chips: dict[str, ChipRecord]) -> None:
        if chips != self.by_id:
            self.by_id = chips
            await self._store.async_save([asdict(x) for x in chips.values()])


def _read(record: dict[str, Any]) -> ChipRecord:
    """Block, to import the chip and its connection. Raise unless they can be used."""
    chip = replace(ChipRecord(**record), role=SyncRole(record["role"]))
    hardware = chip.hardware
    if not isinstance(hardware.connection, BusConnection):
        raise TypeError(hardware.transport)
    _ = chip.unique_id, hardware.layout, hardware.options(chip.options)
    return chip
