"""Thermostats, timers and to-do lists."""

from typing import Any, override

from homeassistant.core import CALLBACK_TYPE, callback

from ...readings.reading import Reading
from ...values.durations import read_timer
from ...values.wording import Wording
from ..entity import EntitySource, Telling
from ..sheet import Sheet
from ..skipping import Step

_WARM, _COOL = (255, 110, 0), (60, 150, 255)
_ACTIVITIES = {
    "heating": ("mdi:fire", _WARM),
    "preheating": ("mdi:fire", _WARM),
    "cooling": ("mdi:snowflake", _COOL),
    "defrosting": ("mdi:snowflake", _COOL),
    "drying": ("mdi:water-percent", (255, 215, 0)),
    "fan": ("mdi:fan", (0, 255, 255)),
}
_AT_REST = "mdi:thermostat", (255, 255, 255)


class ClimateSource(EntitySource):
    """The room's temperature, in the colour of what is being done about it."""

    usual_attribute = "current_temperature"

    @override
    async def _async_tell(self, reading: Reading) -> Telling:
        for attribute in ("temperature", None):
            if not reading.is_known:
                reading = Reading(self.hass, self._entity_id, attribute)
        icon, color = _ACTIVITIES.get(
            reading.attributes.get("hvac_action", ""), _AT_REST
        )
        return Telling(Sheet(reading.wording(self.shape), icon), color=color)


class TimerSource(EntitySource):
    """The time left, and how much has passed. It is skipped while idle."""

    @property
    @override
    def _has_content(self) -> bool:
        return self._read().text in ("active", "paused")

    @override
    async def _async_tell(self, reading: Reading) -> Telling:
        telling, timer = await super()._async_tell(reading), read_timer(reading.state)
        passed = 1 - timer.left / max(timer.total, timer.left, 1)
        icon = "mdi:pause" if reading.text == "paused" else None
        return telling._replace(
            sheet=telling.sheet._replace(progress=passed, icon=icon)
        )


class TodoSource(EntitySource):
    """How many things there are to do, and the first. It is skipped while empty."""

    is_named = False
    _first: str | None = None

    @override
    def _subscribe(self, entity: Any) -> CALLBACK_TYPE:
        @callback
        def take(items: list[Any] | None) -> None:
            with self.catch_failure(Step.UPDATE):
                waiting = (x.summary for x in items or () if x.status == "needs_action")
                self._first = next(waiting, None)
            self._on_change(self)

        take(entity.todo_items)
        stop: CALLBACK_TYPE = entity.async_subscribe_updates(take)
        return stop

    @property
    @override
    def _has_content(self) -> bool:
        return bool(self._read().number)

    @override
    async def _async_tell(self, reading: Reading) -> Telling:
        if self._first is None or self.shape.is_digits:
            return await super()._async_tell(reading)
        return Telling(Sheet(Wording((self._first,)), heading=(reading.text,)))
