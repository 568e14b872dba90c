"""A page that shows an entity: its icon and its state, unless its domain says more."""

from datetime import datetime, timedelta
import math
from typing import Any, ClassVar, NamedTuple, override

from homeassistant.const import CONF_ATTRIBUTE, STATE_UNAVAILABLE
from homeassistant.core import CALLBACK_TYPE, callback
from homeassistant.helpers.entity_component import DATA_INSTANCES
from homeassistant.util import dt as dt_util

from ..content.icons import async_icon_of
from ..leds import clock
from ..leds.display.line import Rgb
from ..readings.following import Follower
from ..readings.gauges import number_of
from ..readings.reading import Reading
from ..readings.rules import CONF_RULES, Matcher, Rule, endless_effects
from .config import CONF_CHART, CONF_ENTITY, current_entity_id
from .labels import label_on_digits, name_forms
from .series import Series
from .sheet import Sheet
from .skipping import Step
from .source import Problem, Source

_ROOM_FOR_BOTH = 48


class Telling(NamedTuple):
    """What a domain has to say of an entity."""

    sheet: Sheet
    """With the icon that suits it, unless that is the entity's."""
    until: datetime | None = None
    color: Rgb | None = None


class EntitySource(Source):
    """A domain's own page overrides `_async_tell`, and perhaps `_has_content`."""

    usual_attribute: ClassVar[str | None] = None
    """What is charted and ruled on in place of the state, if the user names none."""
    is_named: ClassVar = True
    """Whether the entity's name helps to tell which value it is."""
    _series: Series | None = None
    _subscribed: object = None

    @callback
    @override
    def async_start(self) -> None:
        entity_ids = [current_entity_id(self.hass, self.data)]
        self._follower = Follower(self.hass, entity_ids, self._handle_state)
        self._subscribed = None
        self._attribute = self.data.get(CONF_ATTRIBUTE, self.usual_attribute)
        effects = endless_effects(self.fixture)
        self._rules = Matcher(
            [Rule.load(x, effects) for x in self.data.get(CONF_RULES, ())]
        )
        if CONF_CHART in self.data and not self.shape.is_digits:
            self._series = self._series or Series(self.data[CONF_CHART])
            self._run(CONF_CHART, self._async_recall(self._series))
        super().async_start()
        self._listen(CONF_ENTITY, self._follower.async_stop)
        self._follower.async_start()

    @property
    def _entity_id(self) -> str:
        return self._follower.entity_ids[0]

    async def _async_recall(self, series: Series) -> None:
        await series.async_recall(self.hass, self._entity_id, self._attribute)
        self._on_change(self)

    @callback
    def _handle_state(self, _: int) -> None:
        state = self.hass.states.get(self._entity_id)
        if state and self._series:
            value = (
                state.attributes.get(self._attribute)
                if self._attribute
                else state.state
            )
            since = state.last_updated if self._attribute else state.last_changed
            self._series.add(since.timestamp(), value)
        is_there = state is not None and state.state != STATE_UNAVAILABLE
        self._follow_object(is_there=is_there)
        is_gone = self._follower.missing
        self._report(
            CONF_ENTITY,
            Problem("page_entity_missing", self._entity_id) if is_gone else None,
        )

    def _follow_object(self, *, is_there: bool) -> None:
        """Subscribe anew when an integration's reload has made a new entity."""
        domain = self._entity_id.partition(".")[0]
        component = self.hass.data.get(DATA_INSTANCES, {}).get(domain)
        entity = (
            component.get_entity(self._entity_id) if component and is_there else None
        )
        if entity is not self._subscribed or Step.SUBSCRIBE in self.problems:
            self._subscribed = entity
            with self.catch_failure(Step.SUBSCRIBE):
                self._listen("subscription", _nothing)
                if entity and (stop := self._subscribe(entity)):
                    self._listen("subscription", stop)

    def _subscribe(self, entity: Any) -> CALLBACK_TYPE | None:
        """Ask the entity for what its state does not say, as a dashboard would."""
        return None

    def _read(self) -> Reading:
        return Reading(self.hass, self._entity_id, self._attribute)

    @property
    @override
    def _has_content(self) -> bool:
        return bool(self._read().text.strip())

    async def _async_tell(self, reading: Reading) -> Telling:
        wording = reading.wording(self.shape)
        return Telling(Sheet(wording._replace(until=None)), wording.until)

    @override
    async def async_sheet(self) -> Sheet:
        reading, now, series = self._read(), clock.now(), self._series
        sheet, until, color = await self._async_tell(reading)
        look = self._rules.pick(reading, number_of(reading), now)
        if look is None and reading.attribute and not self.data.get(CONF_ATTRIBUTE):
            # Rules can name the state too, such as the weather's condition.
            state = Reading(self.hass, self._entity_id, None)
            look = self._rules.pick(state, None, now)
        times = [until, series.until if series else None]
        if math.isfinite(held := self._rules.holds_until - now):
            times.append(dt_util.utcnow() + timedelta(seconds=held))
        self.until = min(filter(None, times), default=None)
        sheet = sheet._replace(look=look, chart=series.points() if series else ())
        if self.shape.is_digits and sheet.wording and not sheet.heading:
            labels = label_on_digits(self.shape, reading.state, sheet.wording)
            sheet = sheet._replace(labels=labels, needs_label=True)
        elif self.is_named:
            sheet = sheet._replace(labels=name_forms(reading.state))
        own = sheet.icon if isinstance(sheet.icon, str) else None
        icon = own or await async_icon_of(self.hass, reading.state)
        sheet = await self._async_dressed(sheet, icon, color)
        # A small display needs the room for the chart, unless an icon was chosen.
        is_crowded = series and max(self.shape.size) < _ROOM_FOR_BOTH
        return sheet._replace(icon=None) if is_crowded and sheet.icon is icon else sheet


def _nothing() -> None:
    """Stand in for the end of a subscription."""
