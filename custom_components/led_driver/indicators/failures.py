"""Reporting the entities that an indicator fails to show."""

import logging

from homeassistant.config_entries import ConfigSubentry
from homeassistant.core import HomeAssistant, callback

from ..leds.parsing import quote
from ..parts.repairs import PatientRepair
from ..readings.following import list_entities

_LOGGER = logging.getLogger(__name__)

_LONGEST_ERROR = 200


def describe_error(error: Exception) -> str:
    """Return an error as a repair quotes it."""
    return quote(" ".join(f"{type(error).__name__}: {error}".split()), _LONGEST_ERROR)


class Failures:
    """Each is logged when it begins, and raises a repair if it lasts."""

    def __init__(self, hass: HomeAssistant, subentry: ConfigSubentry) -> None:
        """Start with none."""
        self._subentry = subentry
        self._repair = PatientRepair(hass, f"indicator_failed_{subentry.subentry_id}")
        self._by_place: dict[int, tuple[str, str]] = {}

    @callback
    def async_add(self, place: int, entity_id: str, error: Exception) -> None:
        """Take the error of the entity at a place in the indicator's list."""
        if place not in self._by_place:
            _LOGGER.error(
                "The indicator %s cannot show %s",
                self._subentry.title,
                entity_id,
                exc_info=error,
            )
            self._by_place[place] = entity_id, describe_error(error)
            self._report()

    @callback
    def async_remove(self, place: int) -> None:
        """Take note that an entity is shown."""
        if self._by_place.pop(place, None):
            self._report()

    @callback
    def async_clear(self) -> None:
        """Forget them all."""
        self._by_place.clear()
        self._report()

    def _report(self) -> None:
        if not self._by_place:
            self._repair.async_clear()
            return
        entity_ids, errors = zip(*self._by_place.values(), strict=True)
        self._repair.async_report(
            self._subentry,
            "indicator_failed",
            entities=list_entities(entity_ids),
            detail=errors[0],
        )
