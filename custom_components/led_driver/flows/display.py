"""Adding and editing a display."""

from collections.abc import Callable, Mapping
from functools import partialmethod
import json
import math
from types import MappingProxyType
from typing import Any, override

import probatio

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigEntryState,
    ConfigSubentry,
    SubentryFlowResult,
)
from homeassistant.const import CONF_NAME
from homeassistant.core import callback
from homeassistant.helpers.selector import (
    BooleanSelector,
    TextSelector,
    TextSelectorConfig,
)
from homeassistant.helpers.typing import VolDictType

from ..connections.base import Data
from ..const import CONF_LEDS, CONF_TWELVE_HOURS, SUBENTRY_DISPLAY, SUBENTRY_PAGE
from ..content.drawing import async_try_font
from ..forms.widgets import Input, Problems, choice, number
from ..hardware import Hardware
from ..leds.display import shape as shapes
from ..leds.display.ledmap import parse_map
from ..leds.display.text import wiring_test
from ..leds.effects.text import Text
from ..leds.errors import InputError
from ..leds.layout import MAX_PIXELS
from ..leds.parsing import format_leds, parse_leds, quote
from ..night.config import NIGHT_KEYS, has_night
from ..pages.adding import async_add_pages, starter_pages
from ..pages.config import pages_of
from ..parts.displays import (
    CONF_COLONS,
    CONF_DIRECTION,
    CONF_FONT,
    CONF_HEIGHT,
    CONF_IS_MAIN,
    CONF_KIND,
    CONF_MAP,
    CONF_PER_COLON,
    CONF_PER_SEGMENT,
    CONF_SEGMENTS,
    CONF_SERPENTINE,
    CONF_START,
    CONF_WIDTH,
    Kind,
    find_display,
    listed_cells,
    wire_digits,
)
from ..parts.naming import async_rename
from ..parts.subentries import WHOLE, has_own_light
from .looking import corrections, sketch
from .night_steps import NewDisplay, NightSteps
from .subentry import SubentryFlow, read_cells, read_name
from .trial import TIMEOUT_SECONDS

_USUAL_HEIGHT = 8
_RIGID = 64
_MATRIX: VolDictType = {
    probatio.Optional(CONF_WIDTH): number(1, MAX_PIXELS, whole=True),
    probatio.Optional(CONF_HEIGHT): number(1, MAX_PIXELS, whole=True),
    probatio.Required(CONF_START, default="top_left"): choice(
        CONF_START, shapes.Corner
    ),
    probatio.Required(CONF_DIRECTION, default="rows"): choice(
        CONF_DIRECTION, shapes.Direction
    ),
    probatio.Required(CONF_SERPENTINE, default=False): BooleanSelector(),
    probatio.Optional(CONF_MAP): TextSelector(TextSelectorConfig(multiline=True)),
    probatio.Optional(CONF_FONT): TextSelector(),
}
_DIGITS: VolDictType = {
    probatio.Required(CONF_SEGMENTS, default=shapes.SEGMENTS): TextSelector(),
    probatio.Required(CONF_PER_SEGMENT, default=1): number(1, 64, whole=True),
    probatio.Optional(CONF_COLONS): TextSelector(),
    probatio.Required(CONF_PER_COLON, default=2): number(1, 64, whole=True),
}


class DisplayFlow(SubentryFlow, NightSteps):
    """Its LEDs, then its wiring, and then a look at a test picture."""

    _name: str
    _known: Data
    _basics: Data
    _end_test: Callable[[], None] | None = None
    _has_warned_of_map = False

    @override
    async def _async_step(
        self, step_id: str, user_input: Input, known: Data
    ) -> SubentryFlowResult:
        problems = Problems()
        if user_input is not None:
            self._known, self._basics = known, {CONF_KIND: user_input[CONF_KIND]}
            if user_input[CONF_TWELVE_HOURS]:
                self._basics[CONF_TWELVE_HOURS] = True
            if user_input.get(CONF_IS_MAIN) or known.get(CONF_IS_MAIN):
                self._basics[CONF_IS_MAIN] = True
            with problems.of(CONF_NAME):
                self._name = read_name(user_input[CONF_NAME])
            text = user_input.get(CONF_LEDS, "").strip()
            if text == known.get(CONF_LEDS):
                # It may name LEDs that the chip has lost, and may get back.
                self._basics[CONF_LEDS] = self._subentry.data[CONF_LEDS]
            elif text:
                with problems.of(CONF_LEDS):
                    self._basics[CONF_LEDS] = read_cells(self._layout, text)
            if not problems:
                return self._wiring(None, problems)
        fields: VolDictType = {
            probatio.Required(CONF_NAME): TextSelector(),
            probatio.Required(CONF_KIND, default="matrix"): choice(CONF_KIND, Kind),
            probatio.Optional(CONF_LEDS): TextSelector(),
            probatio.Required(CONF_TWELVE_HOURS, default=False): BooleanSelector(),
        }
        if not known and self._layout.face:
            step_id = "part"
        elif not known and self._has_only_pages:
            # Only suggested, so that a script gets the light that it expects.
            fields[probatio.Optional(CONF_IS_MAIN)] = BooleanSelector()
            known = {CONF_IS_MAIN: True}
        return self._form(step_id, fields, user_input or known, problems)

    @property
    def _has_only_pages(self) -> bool:
        """Return whether the entry is empty, but for a deleted display's pages."""
        subentries = self._entry.subentries.values()
        return all(x.subentry_type == SUBENTRY_PAGE for x in subentries)

    async def async_step_part(self, user_input: Input = None) -> SubentryFlowResult:
        """Add one to what is a display already, which the form says."""
        return await self._async_step("part", user_input, {})

    async def async_step_matrix(self, user_input: Input = None) -> SubentryFlowResult:
        """Ask how the rows and columns are wired."""
        return await self._async_ask(user_input, self._wiring, self._async_take_matrix)

    async def _async_take_matrix(self, typed: Data) -> SubentryFlowResult:
        data = self._read_matrix(typed, len(listed_cells(self._layout, self._basics)))
        if font := typed.get(CONF_FONT, "").strip():
            data[CONF_FONT] = font
            await async_try_font(self.hass, font, data[CONF_HEIGHT])
        self._warn_of_second_map(data)
        return self._take(data)

    def _warn_of_second_map(self, data: Data) -> None:
        is_new = data.get(CONF_MAP) not in (None, self._known.get(CONF_MAP))
        connection = Hardware(self._entry.data).connection
        if is_new and connection.maps_pixels and not self._has_warned_of_map:
            self._has_warned_of_map = True
            raise InputError("map_applied_twice")

    async def async_step_digits(self, user_input: Input = None) -> SubentryFlowResult:
        """Ask how the segments are wired."""
        return await self._async_ask(user_input, self._wiring, self._async_take_digits)

    async def _async_take_digits(self, typed: Data) -> SubentryFlowResult:
        count = len(listed_cells(self._layout, self._basics))
        return self._take(_read_digits(typed, count))

    def _wiring(self, user_input: Input, problems: Problems) -> SubentryFlowResult:
        kind = self._basics[CONF_KIND]
        fields = _MATRIX if kind == Kind.MATRIX else _DIGITS
        count = len(listed_cells(self._layout, self._basics))
        known = self._usual_size(count)
        # A flexible panel. Only the rigid 8 by 8 and a ready grid run row by row.
        if self._layout.is_strip and not self._layout.whole.shape and count > _RIGID:
            known[CONF_SERPENTINE] = True
            if known[CONF_HEIGHT] == _USUAL_HEIGHT:
                known[CONF_DIRECTION] = shapes.Direction.COLUMNS.value
        known |= self._known
        return self._form(kind, fields, user_input or known, problems)

    def _take(self, wiring: Data) -> SubentryFlowResult:
        self._known = self._basics | wiring
        fixture = find_display(self._layout, self._known)
        is_new = self.source != SOURCE_RECONFIGURE
        if is_new and not (fixture and fixture.count == len(self._layout.cells)):
            # The other LEDs still need the main light.
            self._known.pop(CONF_IS_MAIN, None)
        return self._preview()

    def _usual_size(self, count: int) -> Data:
        shape = self._layout.whole.shape
        if shape and shape.width * shape.height == count:
            height = shape.height
        elif count % _USUAL_HEIGHT == 0 and 64 <= count <= 512:
            height = _USUAL_HEIGHT
        else:
            height = max(x for x in range(1, math.isqrt(count) + 1) if count % x == 0)
        return {CONF_WIDTH: count // height, CONF_HEIGHT: height}

    def _keeps_size(self, typed: Data) -> bool:
        """Return whether a stored matrix is left with its LEDs, size and map."""
        if self.source != SOURCE_RECONFIGURE:
            return False
        stored, new = self._subentry.data, typed | self._basics
        keys = CONF_KIND, CONF_LEDS, CONF_WIDTH, CONF_HEIGHT, CONF_MAP
        return all(new.get(key) == stored.get(key) for key in keys)

    def _read_matrix(self, typed: Data, count: int) -> Data:
        if self._keeps_size(typed):
            # It keeps its gaps for any LEDs that the chip has lost.
            count = MAX_PIXELS
        width, height = (round(typed.get(x, 0)) for x in (CONF_WIDTH, CONF_HEIGHT))
        if text := typed.get(CONF_MAP, "").strip():
            cells = parse_map(text, count, width, height)
            size = {CONF_WIDTH: len(cells.T), CONF_HEIGHT: len(cells)}
            return size | {
                CONF_MAP: json.dumps(size | {CONF_MAP: cells.ravel().tolist()})
            }
        height = height or (
            max(count // width, 1) if width else self._usual_size(count)[CONF_HEIGHT]
        )
        width = width or max(count // height, 1)
        if width * height > count:
            raise InputError("too_few_leds", needed=width * height, count=count)
        wiring = {x: typed[x] for x in (CONF_START, CONF_DIRECTION, CONF_SERPENTINE)}
        return {CONF_WIDTH: width, CONF_HEIGHT: height} | wiring

    def _preview(self) -> SubentryFlowResult:
        entry = self._entry
        fixture = find_display(self._layout, self._known)
        shape = fixture.shape if fixture else None
        if fixture and shape and entry.state is ConfigEntryState.LOADED:
            self._end_test = entry.runtime_data.panel.show_test(
                fixture, Text(wiring_test(shape)), TIMEOUT_SECONDS
            )
        options = ["accept", *(f"saw_{x}" for x in corrections(self._known)), "back"]
        if (
            fixture
            and self.source != SOURCE_RECONFIGURE
            and not has_night(entry.options)
        ):
            options.insert(1, "accept_with_night")
        if fixture and fixture.can_show_text and self.source != SOURCE_RECONFIGURE:
            options.insert(0, "accept_with_pages")
        return self.async_show_menu(
            step_id=f"look_{self._basics[CONF_KIND]}",
            menu_options=options,
            description_placeholders={
                "picture": sketch(shape) if shape and not shape.is_digits else ""
            },
        )

    async def _async_correct(self, seen: str, _: Input = None) -> SubentryFlowResult:
        self._known = corrections(self._known)[seen]
        return self._preview()

    async_step_saw_mirrored = partialmethod(_async_correct, "mirrored")
    async_step_saw_flipped = partialmethod(_async_correct, "flipped")
    async_step_saw_upside_down = partialmethod(_async_correct, "upside_down")
    async_step_saw_turned_left = partialmethod(_async_correct, "turned_left")
    async_step_saw_turned_right = partialmethod(_async_correct, "turned_right")
    async_step_saw_dotted = partialmethod(_async_correct, "dotted")
    async_step_saw_scattered = partialmethod(_async_correct, "scattered")

    async def async_step_look_matrix(self, _: Input = None) -> SubentryFlowResult:
        """Show the test picture."""
        return self._preview()

    async_step_look_digits = async_step_look_matrix

    async def async_step_accept(self, _: Input = None) -> SubentryFlowResult:
        """Save the display."""
        is_renamed = self._is_renamed(self._name)
        result = self._save(self._name, self._known)
        if is_renamed:
            self._name_device()
        return result

    def _name_device(self) -> None:
        """Give the entry the display's name, if they are one thing."""
        if self._known.get(CONF_IS_MAIN):
            async_rename(self.hass, self._entry, self._name)

    async def async_step_accept_with_pages(self, _: Input = None) -> SubentryFlowResult:
        """Save the display, and have it show the time, the date and the weather."""
        hass, entry = self.hass, self._entry
        # Not by the flow's result, since its pages need to know its ID.
        display = ConfigSubentry(
            data=MappingProxyType(self._known),
            subentry_type=SUBENTRY_DISPLAY,
            title=self._name,
            unique_id=None,
        )
        self._name_device()
        hass.config_entries.async_add_subentry(entry, display)
        key = display.subentry_id if has_own_light(display) else WHOLE
        if not pages_of(entry, key):
            async_add_pages(hass, entry, key, starter_pages(hass))
        return self.async_abort(reason="pages_added")

    @property
    @override
    def _new_display(self) -> NewDisplay:
        fixture = find_display(self._layout, self._known)
        assert fixture is not None
        return NewDisplay(fixture, self._entry.options, self._entry)

    @override
    async def _async_finish_with_night(
        self, night: Mapping[str, Any], *, with_pages: bool
    ) -> SubentryFlowResult:
        entry = self._entry
        self._async_move_to_area(entry)
        accept = (
            self.async_step_accept_with_pages if with_pages else self.async_step_accept
        )
        result = await accept()
        others = {k: x for k, x in entry.options.items() if k not in NIGHT_KEYS}
        self.hass.config_entries.async_update_entry(entry, options={**others, **night})
        return result

    async def async_step_back(self, _: Input = None) -> SubentryFlowResult:
        """Ask for the wiring again."""
        return self._wiring(None, Problems())

    @callback
    @override
    def async_remove(self) -> None:
        if self._end_test:
            self._end_test()


def _read_digits(typed: Data, count: int) -> Data:
    data = {
        CONF_SEGMENTS: shapes.parse_segments(typed[CONF_SEGMENTS]),
        CONF_PER_SEGMENT: round(typed[CONF_PER_SEGMENT]),
    }
    colons: tuple[int, ...] = ()
    if text := typed.get(CONF_COLONS, "").strip():
        try:
            colons = parse_leds(text, MAX_PIXELS)
        except InputError as error:
            raise InputError("colons_unreadable", text=quote(text)) from error
        data[CONF_COLONS] = format_leds(colons)
        data[CONF_PER_COLON] = round(typed[CONF_PER_COLON])
    _, shape = wire_digits(count, data)  # There may be too few LEDs.
    if max(colons, default=0) >= shape.width:
        raise InputError("colon_after_last", digits=shape.width)
    return data
