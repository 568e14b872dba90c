"""What an `indicator` subentry stores, and how its LEDs are dealt out."""

from collections.abc import Mapping, Sequence
from enum import StrEnum
from typing import Any, Final

from homeassistant.const import CONF_ENTITIES
from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er

from ..leds.effects.base import Effect
from ..leds.layout import Fixture
from ..leds.lights.light import effects_for

CONF_REGISTRY_IDS: Final = "registry_ids"
CONF_RULES: Final = "rules"
CONF_STYLE: Final = "style"

MAX_ENTITIES = 1024
MAX_RULES = 32
_MOST_LISTED = 20


class Style(StrEnum):
    """How a state becomes light."""

    AUTO = "auto"
    RULES = "rules"
    BAR = "bar"
    MIRROR = "mirror"
    TEXT = "text"


def current_entity_ids(hass: HomeAssistant, data: Mapping[str, Any]) -> list[str]:
    """Return an indicator's entities by the IDs that they have now."""
    entities, ids = er.async_get(hass).entities, data[CONF_REGISTRY_IDS]
    return [
        entry.entity_id if (entry := entities.get_entry(ids.get(stored))) else stored
        for stored in data[CONF_ENTITIES]
    ]


def is_missing(hass: HomeAssistant, entity_id: str) -> bool:
    """Return whether an entity is gone, and not just unavailable or disabled."""
    is_registered = er.async_get(hass).async_is_registered(entity_id)
    return not is_registered and hass.states.get(entity_id) is None


def with_entities(hass: HomeAssistant, entity_ids: list[str]) -> dict[str, Any]:
    """Return the data by which entities are found again, even under other IDs."""
    entries = filter(None, map(er.async_get(hass).async_get, entity_ids))
    ids = {entry.entity_id: entry.id for entry in entries}
    return {CONF_ENTITIES: entity_ids, CONF_REGISTRY_IDS: ids}


def deal(fixture: Fixture, count: int) -> list[Fixture]:
    """Return equal shares of some cells, in order. There may be too few shares."""
    if count == 1:
        return [fixture]
    each = max(fixture.count // count, 1)
    starts = range(0, min(each * count, fixture.count), each)
    return [Fixture(fixture.cells[start : start + each]) for start in starts]


def without_leds(
    hass: HomeAssistant, data: Mapping[str, Any], fixture: Fixture
) -> list[str]:
    """Return the entities that get no share, since there are fewer cells than once."""
    if data[CONF_STYLE] == Style.TEXT:
        return []
    return current_entity_ids(hass, data)[fixture.count :]


def list_entities(entity_ids: Sequence[str]) -> str:
    """Return the first of some entities as Markdown."""
    named = [f"`{x}`" for x in entity_ids[:_MOST_LISTED]]
    return ", ".join(named) + ", …" * (len(entity_ids) > len(named))


def endless_effects(fixture: Fixture) -> dict[str, Effect]:
    """Return the effects that a rule can ask for."""
    return {k: x for k, x in effects_for(fixture, ()).items() if not x.ends}
