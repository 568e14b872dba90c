"""What an entry's lights, displays and indicators would lose to a new layout."""

from collections.abc import Iterable, Iterator

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er

from ..const import SUBENTRY_DISPLAY, SUBENTRY_INDICATOR, SUBENTRY_PAGE
from ..damage import is_readable
from ..indicators.config import without_leds
from ..leds.layout import Fixture, Layout
from ..leds.parsing import format_address, format_leds, quote
from ..parts.subentries import cell_key, fixture_of
from ..phrases import phrase
from ..readings.following import list_entities
from .moving import move_subentries
from .renumbering import Renumbering

_LONGEST_LIST = 200
_COLOR_MODES = {1: "mono", 3: "rgb", 4: "rgbw"}


def describe_losses(
    hass: HomeAssistant, entry: ConfigEntry, old: Layout, new: Layout
) -> str:
    """Return a Markdown list of what subentries lose if LEDs keep their numbers."""
    return "\n".join(subentry_losses(hass, entry, Renumbering(old, new)))


def subentry_losses(
    hass: HomeAssistant, entry: ConfigEntry, numbers: Renumbering
) -> Iterator[str]:
    """Yield a line of Markdown for each subentry that would not stay as it is."""
    moved = move_subentries(entry, numbers)
    for subentry in filter(is_readable, entry.subentries.values()):
        before = fixture_of(numbers.old, entry, subentry)
        kept = moved.subentries.get(subentry.subentry_id)
        after = kept and fixture_of(numbers.new, moved, kept)
        if kept is None:
            losses = [phrase(hass, "common.would_be_deleted")]
        elif before and after and subentry.subentry_type != SUBENTRY_PAGE:
            losses = list(_changes(hass, subentry, before, after, numbers))
        else:
            continue
        if losses:
            yield f"- `{quote(subentry.title)}`: {'; '.join(losses)}"


def _changes(
    hass: HomeAssistant,
    subentry: ConfigSubentry,
    before: Fixture,
    after: Fixture,
    numbers: Renumbering,
) -> Iterator[str]:
    if lost := [x for x in before.leds if numbers.led(x) not in after.cell_of]:
        yield _would_lose(hass, lost)
        is_display = subentry.subentry_type == SUBENTRY_DISPLAY
        if is_display and _is_rearranged(before, after, numbers):
            yield phrase(hass, "common.picture_rearranged")
    if before.width != after.width:
        yield phrase(hass, f"common.becomes_{_COLOR_MODES[after.width]}")
    yield from _replacements(before.leds, numbers)
    if subentry.subentry_type == SUBENTRY_INDICATOR:
        left_out = without_leds(hass, subentry.data, after)
        if left_out and left_out != without_leds(hass, subentry.data, before):
            yield phrase(
                hass, "common.would_not_show", entities=list_entities(left_out)
            )


def _is_rearranged(before: Fixture, after: Fixture, numbers: Renumbering) -> bool:
    """Return whether any LED that stays in a display gets another place in it."""
    now = _places(after)
    return any(
        now.get(numbers.led(led) or 0, place) != place
        for led, place in _places(before).items()
    )


def _places(display: Fixture) -> dict[int, tuple[int, int]]:
    """Return each LED's row and column, or its segment and digit."""
    shape = display.shape
    assert shape is not None
    places = zip(display.cells, shape.places.tolist(), strict=True)
    return {led: divmod(x, shape.width) for cell, x in places for led in cell.leds}


def cell_light_losses(
    hass: HomeAssistant, entry: ConfigEntry, numbers: Renumbering
) -> Iterator[str]:
    """Yield a line of Markdown if lights of single cells would not stay as they are."""
    entities = er.async_entries_for_config_entry(er.async_get(hass), entry.entry_id)
    keys = {x.unique_id.removeprefix(f"{entry.entry_id}_") for x in entities}
    cells = [cell for cell in numbers.old.every_cell if cell_key(cell) in keys]
    lost = [
        x for cell in cells if not numbers.cell_keys[cell_key(cell)] for x in cell.leds
    ]
    losses = [_would_lose(hass, lost)] if lost else []
    width = numbers.new.channels_per_led
    if cells and width != numbers.old.channels_per_led:
        losses.append(phrase(hass, f"common.becomes_{_COLOR_MODES[width]}"))
    losses += _replacements((cell.leds[0] for cell in cells), numbers)
    if losses:
        yield f"- {phrase(hass, 'common.cell_lights')}: {'; '.join(losses)}"


def _replacements(leds: Iterable[int], numbers: Renumbering) -> Iterator[str]:
    used = numbers.addresses(leds) if numbers.replaced else ()
    for old, new in numbers.replaced.items():
        if old in used:
            yield f"{format_address(old)} → {format_address(new)}"


def _would_lose(hass: HomeAssistant, leds: Iterable[int]) -> str:
    listed = quote(format_leds(sorted(leds)), _LONGEST_LIST)
    return phrase(hass, "common.would_lose_leds", leds=listed)
