"""What forms and `set_page` refuse or warn of."""

from collections.abc import Mapping
from typing import Any

from homeassistant.config_entries import ConfigEntry, ConfigEntryState

from ..const import SUBENTRY_PAGE
from ..leds.errors import InputError
from ..leds.parsing import quote
from ..night.config import has_night
from .config import CONF_CHART_MAX, CONF_CHART_MIN, CONF_WHEN, MAX_LABEL_LENGTH, When


def read_label(value: Any) -> str:
    """Return a label without stray spaces. A template may have made a number of it."""
    label = " ".join(("" if value is None else str(value)).split())
    if len(label) > MAX_LABEL_LENGTH:
        raise InputError("text_too_long", limit=MAX_LABEL_LENGTH)
    return label


def check_range(data: Mapping[str, Any]) -> None:
    """Refuse a chart whose bottom is not below its top."""
    low, high = (data.get(x) for x in (CONF_CHART_MIN, CONF_CHART_MAX))
    if low is not None and high is not None and low >= high:
        raise InputError("range_empty")


def check_night(entry: ConfigEntry, data: Mapping[str, Any]) -> None:
    """Refuse a page for the day or the night where nothing tells them apart."""
    if data.get(CONF_WHEN, When.ALWAYS) != When.ALWAYS and not has_night(entry.options):
        raise InputError("night_unknown")


def pages_losing_night(entry: ConfigEntry, options: Mapping[str, Any]) -> list[str]:
    """Return the names of the night pages that new options would leave unshown."""
    if has_night(options) or not has_night(entry.options):
        return []
    pages = [(x.title, x.data) for x in entry.get_subentries_of_type(SUBENTRY_PAGE)]
    if entry.state is ConfigEntryState.LOADED:
        for book in entry.runtime_data.books.values():
            pages += [(page_id, x.data) for page_id, x in book.set_pages.items()]
    return [quote(name) for name, data in pages if data.get(CONF_WHEN) == When.NIGHT]
