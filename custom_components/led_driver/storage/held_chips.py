"""The chips that have been written to and not yet turned off, kept on disk.

A chip keeps its registers while Home Assistant restarts, and after its entry is gone.
"""

from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, replace
from functools import cached_property
import logging
from typing import Any, Self, cast

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.storage import Store

from ..connections.base import BusConnection
from ..const import DOMAIN
from ..hardware import Hardware
from ..leds.errors import LedError
from ..leds.lights.storage import DAMAGED
from ..leds.parsing import format_address

_LOGGER = logging.getLogger(__name__)

STORE_KEY = f"{DOMAIN}.chips"
STORE_VERSION = 1


@dataclass(frozen=True)
class HeldChip:
    """One chip on an I2C bus, with all that is needed to turn it off by itself."""

    data: Mapping[str, Any]
    options: Mapping[str, Any]
    title: str
    """The name of its entry, for when that has been deleted."""
    entry_id: str | None = None
    gives_clock: bool = False
    """Whether it is meant to drive the SYNC wire."""
    gave_clock: bool = False
    """Whether it may still drive that wire, although it is no longer meant to."""

    @cached_property
    def hardware(self) -> Hardware:
        """Return it as if it were an entry of its own."""
        return Hardware(self.data)

    @property
    def connection(self) -> BusConnection:
        """Return how it is reached."""
        return cast("BusConnection", self.hardware.connection)

    @property
    def unique_id(self) -> str:
        """Return its bus and its address."""
        return str(self.connection.unique_id)

    @property
    def address(self) -> str:
        """Return its address as users read it."""
        return format_address(self.hardware.addresses[0])

    def following(self, before: HeldChip | None) -> Self:
        """Return it with what is left of its earlier role on the SYNC wire."""
        may_give = before is not None and (before.gives_clock or before.gave_clock)
        return replace(self, gave_clock=may_give and not self.gives_clock)


class HeldChips:
    """The store. It is written at once, since a crash must not lose a chip."""

    def __init__(self, hass: HomeAssistant) -> None:
        """Start empty."""
        self._hass = hass
        self._store = Store[list[dict[str, Any]]](
            hass, STORE_VERSION, STORE_KEY, atomic_writes=True
        )
        self.by_id: dict[str, HeldChip] = {}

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

    async def async_put(self, chips: Iterable[HeldChip]) -> None:
        """Add chips, or replace what is known of them."""
        await self._async_save(self.by_id | {x.unique_id: x for x in chips})

    async def async_drop(self, *unique_ids: str) -> None:
        """Forget chips."""
        kept = {key: x for key, x in self.by_id.items() if key not in unique_ids}
        await self._async_save(kept)

    async def _async_save(self, chips: dict[str, HeldChip]) -> None:
        if chips != self.by_id:
            self.by_id = chips
            await self._store.async_save([asdict(x) for x in chips.values()])


def _read(record: dict[str, Any]) -> HeldChip:
    """Block, to import the chip and its connection. Raise unless they can be used."""
    chip = HeldChip(**record)
    hardware = chip.hardware
    if not isinstance(hardware.connection, BusConnection):
        raise TypeError(hardware.transport)
    _ = chip.unique_id, hardware.layout, hardware.options(chip.options)
    return chip
