"""What the LEDs show, kept on disk so that it outlasts a crash or a power cut.

Home Assistant's own restored states are saved only every 15 minutes. This store is
written soon after a change, but seldom enough for an SD card.
"""

from collections.abc import Callable, Container
import logging
import math

from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.core import CALLBACK_TYPE, HassJob, HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.event import async_call_later
from homeassistant.helpers.singleton import singleton
from homeassistant.helpers.storage import Store
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from ..leds import clock
from ..leds.lights.storage import DAMAGED, SAVED
from .pictures import Pictures, Record, Records

_LOGGER = logging.getLogger(__name__)

STORE_KEY = f"{DOMAIN}.states"
STORE_VERSION = 1
WRITE_INTERVAL = 10
# Long enough for all the steps of a scene or a script to share one write.
_GATHER_SECONDS = 1

type Dump = Callable[[], Record | None]

DATA_MEMORY: HassKey[Memory] = HassKey(STORE_KEY)


class Memory:
    """A record for each entity that is not as it was at first, by entry and key."""

    def __init__(self, hass: HomeAssistant) -> None:
        """Start empty."""
        self._hass = hass
        self._store = Store[Records](hass, STORE_VERSION, STORE_KEY, atomic_writes=True)
        self._pictures = Pictures(hass)
        self._records: Records = {}
        self._changed: dict[tuple[str, str], Dump] = {}
        self._timed: dict[tuple[str, str], Dump] = {}
        """Records with a deadline. Each write renews how long they have left."""
        self._is_unsaved = False
        self._written_at = -math.inf
        self._cancel_timer: CALLBACK_TYPE | None = None
        self._job = HassJob(self._async_write, cancel_on_shutdown=True)

    async def async_load(self) -> None:
        """Read the store. If it is damaged, the lights start as if they were new."""
        try:
            stored = await self._store.async_load() or {}
            self._records = {k: x for k, x in stored.items() if isinstance(x, dict)}
        except (HomeAssistantError, NotImplementedError, *DAMAGED) as error:
            _LOGGER.warning("The stored states of the LEDs are unreadable: %r", error)
        await self._pictures.async_fill_in(self._records)
        self._hass.bus.async_listen_once(EVENT_HOMEASSISTANT_STOP, self._async_stop)

    def records(self, entry_id: str) -> dict[str, Record] | None:
        """Return an entry's records, or None if it has never had any."""
        self._collect()
        return self._records.get(entry_id)

    @callback
    def async_changed(self, entry_id: str, key: str, dump: Dump) -> None:
        """Have a record saved soon. It is only worked out then."""
        self._changed[entry_id, key] = dump
        self._schedule()

    @callback
    def async_replace(self, entry_id: str, key: str, record: Record) -> None:
        """Change a record at once, since its entity may be just about to read it."""
        self.async_changed(entry_id, key, lambda: record)
        self._collect()

    @callback
    def async_keep_only(self, entry_id: str, keys: Container[str]) -> None:
        """Drop the records of entities that an entry no longer has."""
        for key in self.records(entry_id) or ():
            if key not in keys:
                self.async_changed(entry_id, key, lambda: None)

    @callback
    def async_forget(self, entry_id: str) -> None:
        """Drop an entry."""
        self.async_keep_only(entry_id, ())
        if self.records(entry_id) is not None:
            del self._records[entry_id]
            self._is_unsaved = True
            self._schedule()

    def _schedule(self) -> None:
        if self._cancel_timer is None:
            delay = max(
                self._written_at + WRITE_INTERVAL - clock.now(), _GATHER_SECONDS
            )
            self._cancel_timer = async_call_later(self._hass, delay, self._job)

    def _collect(self) -> None:
        changed, self._changed = self._changed, {}
        for (entry_id, key), dump in changed.items():
            record = dump()
            self._timed.pop((entry_id, key), None)
            if record and SAVED in record:
                self._timed[entry_id, key] = dump
            if record == self._records.get(entry_id, {}).get(key):
                continue
            self._is_unsaved = True
            if record is None:
                del self._records[entry_id][key]
            else:
                self._records.setdefault(entry_id, {})[key] = record

    async def _async_write(self, _: object = None) -> None:
        self._cancel_timer = None
        self._collect()
        if self._is_unsaved:
            self._changed |= self._timed
            self._collect()
            self._is_unsaved = False
            self._written_at = clock.now()
            records = await self._pictures.async_take_out(self._records)
            await self._store.async_save(records)

    async def _async_stop(self, _: object) -> None:
        if self._cancel_timer:
            self._cancel_timer()
        self._is_unsaved |= bool(self._timed)
        await self._async_write()


@singleton(DATA_MEMORY, async_=True)
async def async_get_memory(hass: HomeAssistant) -> Memory:
    """Return the one memory that all entries share."""
    memory = Memory(hass)
    await memory.async_load()
    return memory
