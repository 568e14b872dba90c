"""Where a display's pages had got to, kept while its entry reloads."""

from dataclasses import dataclass
from weakref import WeakKeyDictionary

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from ..leds.effects.pages import Turn


@dataclass(frozen=True)
class Bookmark:
    """Pages go by their subentry's ID or their page ID, and times by `clock.now`."""

    current: str | None
    last_ordinary: str | None
    """The page after which the order goes on."""
    held: str | None
    held_until: float
    ends: float
    turn: Turn
    size: tuple[int, int]
    """That of the display which the page of the turn was drawn for."""
    shown_for: float
    items: dict[str, int]
    between_turns: dict[str, float]


DATA_BOOKMARKS: HassKey[WeakKeyDictionary[ConfigEntry, dict[str, Bookmark]]] = HassKey(
    f"{DOMAIN}.bookmarks"
)


def bookmarks_of(hass: HomeAssistant, entry: ConfigEntry) -> dict[str, Bookmark]:
    """Return an entry's bookmarks by display. They are forgotten with the entry."""
    by_entry = hass.data.setdefault(DATA_BOOKMARKS, WeakKeyDictionary())
    return by_entry.setdefault(entry, {})
