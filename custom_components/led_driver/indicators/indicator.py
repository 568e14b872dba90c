"""An indicator: some entities, each shown on its share of the LEDs."""

from functools import partial
import math
from typing import NamedTuple

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.const import CONF_ATTRIBUTE
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.event import async_call_later

from ..leds.layout import Fixture
from ..leds.lights.indication import Indication, Slot
from ..leds.lights.panel import Panel
from ..readings.reading import Reading
from ..readings.rules import CONF_RULES, Rule, endless_effects
from .auto import IN_DOUBT
from .config import shares_of
from .failures import Failures
from .styles import Painter
from .watcher import Watcher

# So that a threshold has been passed, and not just reached.
_MOMENT = 0.01

_DARK = Indication((0, 0, 0))


class Share(NamedTuple):
    """The LEDs on which an entity is shown."""

    entity_id: str
    slot: Slot
    attribute: str | None = None


class Indicator:
    """All that it shows follows from the present states."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        subentry: ConfigSubentry,
        panel: Panel,
        fixture: Fixture,
    ) -> None:
        """Take slots on the panel, and show nothing yet."""
        self._hass = hass
        self._panel = panel
        self._data = subentry.data
        self._attribute = subentry.data.get(CONF_ATTRIBUTE)
        self._failures = Failures(hass, subentry)
        self._watcher = Watcher(hass, entry, subentry, self._handle_change)
        self._slots = self._take_slots(fixture, len(self._watcher.entity_ids))
        self._gaps = self._take_gaps(fixture)
        effects = endless_effects(self._slots[0].fixture)
        rules = [Rule.load(x, effects) for x in subentry.data.get(CONF_RULES, ())]
        self._painters = [Painter(subentry.data, x.fixture, rules) for x in self._slots]
        self._timers: dict[int, CALLBACK_TYPE] = {}
        self._is_running = False
        self.is_muted = False

    def _take_slots(self, fixture: Fixture, count: int) -> list[Slot]:
        return [self._panel.add_slot(x) for x in shares_of(self._data, fixture, count)]

    def _take_gaps(self, fixture: Fixture) -> list[Slot]:
        """Return a slot for the cells of a display that no entity has, if any."""
        shared = {cell for slot in self._slots for cell in slot.fixture.cells}
        spare = [cell for cell in fixture.cells if cell not in shared]
        return [self._panel.add_slot(Fixture(spare))] if fixture.shape and spare else []

    @property
    def slots(self) -> list[Slot]:
        """Return its slots, each once."""
        return [*dict.fromkeys(self._slots), *self._gaps]

    def take_over(self, old: Indicator) -> None:
        """Show what an earlier version did on the same LEDs, until there is news."""
        self.is_muted = old.is_muted
        shown = {(x.fixture.cells, bool(x.fixture.shape)): x.shown for x in old.slots}
        for slot in self.slots:
            key = slot.fixture.cells, bool(slot.fixture.shape)
            self._panel.indicate(slot, shown.get(key))

    @property
    def shares(self) -> list[Share]:
        """Return where each entity is shown."""
        pairs = zip(self._watcher.entity_ids, self._slots, strict=False)
        return [Share(*pair, self._attribute) for pair in pairs]

    @property
    def lit(self) -> list[str]:
        """Return the entities that it shows something for."""
        return [share.entity_id for share in self.shares if share.slot.shown]

    @callback
    def async_start(self) -> None:
        """Follow the entities."""
        self._is_running = True
        self._watcher.async_start()

    @callback
    def async_stop(self) -> None:
        """Leave the LEDs as they are."""
        self._is_running = False
        self._watcher.async_stop()
        self._failures.async_clear()
        while self._timers:
            self._timers.popitem()[1]()

    @callback
    def async_mute(self, *, is_muted: bool) -> None:
        """Let the lights show through, or stop doing so."""
        self.is_muted = is_muted
        for place in range(len(self._slots)):
            self._handle_change(place)

    @callback
    def _handle_change(self, place: int, _: object = None) -> None:
        # A chip that has lost LEDs may have none left for the last entities.
        if self._is_running and place < len(self._slots):
            self._show(place)
            self._show_gaps()

    def _show_gaps(self) -> None:
        """Darken the rows between bars, where slices of a page would show through."""
        for gaps in self._gaps:
            has_bar = any(x.shown and x.shown.content for x in self._slots)
            self._panel.indicate(gaps, _DARK if has_bar else None)

    def _show(self, place: int) -> None:
        try:
            self._panel.indicate(self._slots[place], self._look(place))
        except Exception as error:  # noqa: BLE001
            self._fail(place, error)
        else:
            self._failures.async_remove(place)

    def _fail(self, place: int, error: Exception) -> None:
        """Report an error. The LEDs pulse, since dark would say that all is well."""
        self._failures.async_add(place, self._watcher.entity_ids[place], error)
        self._panel.indicate(self._slots[place], None if self.is_muted else IN_DOUBT)

    def _read(self, place: int) -> Reading:
        return Reading(self._hass, self._watcher.entity_ids[place], self._attribute)

    def _look(self, place: int) -> Indication | None:
        painter, now = self._painters[place], self._panel.hub.now()
        look = painter.paint(self._read(place), now)
        if cancel := self._timers.pop(place, None):
            cancel()
        if painter.due < math.inf:
            again = callback(partial(self._handle_change, place))
            delay = painter.due - now + _MOMENT
            self._timers[place] = async_call_later(self._hass, delay, again)
        is_early = look is IN_DOUBT and not self._watcher.has_started
        return None if self.is_muted or is_early else look
