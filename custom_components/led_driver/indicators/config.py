"""What an `indicator` subentry stores, and how its LEDs are dealt out."""

from collections.abc import Mapping
from enum import StrEnum
from typing import Any, Final

import numpy as np
import probatio

from homeassistant.const import (
    CONF_ATTRIBUTE,
    CONF_ENTITIES,
    CONF_MAXIMUM,
    CONF_MINIMUM,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation as cv

from ..const import CONF_LEDS, CONF_LIGHT, CONF_RULES
from ..leds.arrays import Ints
from ..leds.errors import InputError
from ..leds.layout import MAX_PIXELS, Fixture
from ..leds.parsing import parse_leds
from ..parts.stored import NUMBER, RULE
from ..readings.following import CONF_REGISTRY_IDS, current_entity_ids

CONF_FROM_ZERO: Final = "from_zero"
CONF_IN_ROWS: Final = "in_rows"
CONF_STYLE: Final = "style"

MAX_ENTITIES = 1024


class Style(StrEnum):
    """How a state becomes light."""

    AUTO = "auto"
    RULES = "rules"
    BAR = "bar"
    MIRROR = "mirror"
    TEXT = "text"


def _list_of_leds(text: str) -> str:
    try:
        parse_leds(text, MAX_PIXELS)
    except InputError as error:
        raise probatio.Invalid(error.key) from error
    return text


# The card and the forms read these too, so damage must not get past the set-up.
STORED_INDICATOR = probatio.Schema(
    {
        probatio.Required(CONF_ENTITIES): probatio.All(
            [cv.entity_id_or_uuid], probatio.Length(min=1)
        ),
        probatio.Required(CONF_REGISTRY_IDS): {str: str},
        probatio.Required(CONF_STYLE): probatio.In(list(Style)),
        CONF_ATTRIBUTE: str,
        CONF_LEDS: probatio.All(str, _list_of_leds),
        CONF_LIGHT: str,
        CONF_MAXIMUM: NUMBER,
        CONF_MINIMUM: NUMBER,
        CONF_RULES: [RULE],
    },
    extra=probatio.ALLOW_EXTRA,
)


def deal(fixture: Fixture, count: int) -> list[Fixture]:
    """Return equal shares of some cells, in order. There may be too few shares."""
    if count == 1:
        return [fixture]
    each = max(fixture.count // count, 1)
    starts = range(0, min(each * count, fixture.count), each)
    return [Fixture(fixture.cells[start : start + each]) for start in starts]


def shares_of(data: Mapping[str, Any], fixture: Fixture, count: int) -> list[Fixture]:
    """Return each entity's cells. On a matrix they are whole rows, or else columns."""
    shape = fixture.shape
    # Only bars move from where they were stored, since only they were unreadable.
    in_rows = data.get(CONF_IN_ROWS) or data[CONF_STYLE] == Style.BAR
    if in_rows and count > 1 and shape and not shape.is_digits:
        rows, columns = np.divmod(shape.places, shape.width)
        # Bars fill from the left, or else from the bottom.
        for across, along in ((rows, columns), (columns, -rows)):
            if count <= len(np.unique(across)):
                return _deal_lines(fixture, count, across, along)
    return deal(fixture, count)


def _deal_lines(
    fixture: Fixture, count: int, across: Ints, along: Ints
) -> list[Fixture]:
    """Take the line that each cell is in, and its place on that line."""
    lines = np.unique(across)
    each = len(lines) // count
    # Spare lines go between the shares, if there is one for every gap.
    step = (len(lines) + 1) // count
    order = np.lexsort((across, along))
    return [
        Fixture([fixture.cells[n] for n in order[np.isin(across[order], own)]])
        for own in (lines[n * step :][:each] for n in range(count))
    ]


def without_leds(
    hass: HomeAssistant, data: Mapping[str, Any], fixture: Fixture
) -> list[str]:
    """Return the entities that get no share, since there are fewer cells than once."""
    if data[CONF_STYLE] == Style.TEXT:
        return []
    return current_entity_ids(hass, data)[fixture.count :]
