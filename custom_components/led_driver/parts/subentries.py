"""Which LEDs a subentry of any type has."""

from collections.abc import Iterator, Mapping
from typing import Any

from homeassistant.config_entries import ConfigEntry, ConfigSubentry

from ..const import (
    CONF_LIGHT,
    SUBENTRY_DISPLAY,
    SUBENTRY_INDICATOR,
    SUBENTRY_LIGHT,
    SUBENTRY_PAGE,
)
from ..leds.frozen import frozen
from ..leds.layout import Cell, Fixture, Layout
from .displays import (
    CONF_IS_MAIN,
    HasSubentries,
    find_display,
    listed_cells,
    main_display,
)
from .named_lights import find_cells

WHOLE = "all"


def cell_kind(cell: Cell) -> str:
    """Return what the light of a cell is called."""
    return "group" if len(cell.leds) > 1 else "led"


def cell_key(cell: Cell) -> str:
    """Return the end of the unique ID of a cell's light."""
    return f"{cell_kind(cell)}_{cell.number}"


@frozen(eq=False)
class Part:
    """The LEDs of one of an entry's lights."""

    key: str
    """The end of the light's unique ID."""
    fixture: Fixture
    subentry: ConfigSubentry | None = None


def has_own_light(subentry: ConfigSubentry) -> bool:
    """Return whether a subentry is a named light, or a display with a light."""
    is_light = subentry.subentry_type in (SUBENTRY_LIGHT, SUBENTRY_DISPLAY)
    return is_light and not subentry.data.get(CONF_IS_MAIN)


def named_parts(layout: Layout, entry: ConfigEntry) -> Iterator[Part]:
    """Yield the named lights and the displays that still have LEDs."""
    for key, subentry in entry.subentries.items():
        if has_own_light(subentry) and (fixture := fixture_of(layout, entry, subentry)):
            yield Part(key, fixture, subentry)


def all_parts(layout: Layout, entry: ConfigEntry) -> list[Part]:
    """Return every light that an entry can have."""
    cells = (Part(cell_key(x), layout.fixture_of(x)) for x in layout.every_cell)
    return [Part(WHOLE, layout.whole), *cells, *named_parts(layout, entry)]


def fixture_of(
    layout: Layout, entry: HasSubentries, subentry: ConfigSubentry
) -> Fixture | None:
    """Return a subentry's cells, unless the chip has none of them any more."""
    if subentry.subentry_type == SUBENTRY_DISPLAY:
        return find_display(layout, subentry.data)
    if subentry.subentry_type in (SUBENTRY_INDICATOR, SUBENTRY_PAGE):
        return find_indicator(layout, entry, subentry.data)
    cells = find_cells(layout, subentry.data)
    return Fixture(cells) if cells else None


def find_indicator(
    layout: Layout, entry: HasSubentries, data: Mapping[str, Any]
) -> Fixture | None:
    """Return an indicator's cells. Its light is stored as the end of a unique ID."""
    if (key := data.get(CONF_LIGHT)) is None:
        cells = listed_cells(layout, data)
    elif key == WHOLE:
        display = main_display(entry)
        return (display and find_display(layout, display.data)) or layout.whole
    elif key in entry.subentries:
        return fixture_of(layout, entry, entry.subentries[key])
    else:
        cells = [x for x in layout.every_cell if cell_key(x) == key]
    return Fixture(cells) if cells else None
