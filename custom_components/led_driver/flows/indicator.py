"""Adding and editing an indicator."""

from functools import partial
from typing import override

import probatio

from homeassistant.config_entries import SOURCE_RECONFIGURE, SubentryFlowResult
from homeassistant.const import (
    ATTR_UNIT_OF_MEASUREMENT,
    CONF_ATTRIBUTE,
    CONF_ENTITIES,
    CONF_MAXIMUM,
    CONF_MINIMUM,
    CONF_NAME,
    PERCENTAGE,
    Platform,
)
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.selector import (
    BooleanSelector,
    EntitySelector,
    EntitySelectorConfig,
    TextSelector,
)
from homeassistant.helpers.typing import VolDictType

from ..connections.base import Data
from ..const import CONF_LEDS, CONF_LIGHT, DOMAIN, MAX_NAME_LENGTH
from ..damage import readable_data
from ..forms.widgets import Input, Offered, Problems, choice, number
from ..indicators import config
from ..indicators.config import (
    CONF_FROM_ZERO,
    CONF_IN_ROWS,
    CONF_STYLE,
    MAX_ENTITIES,
    Style,
)
from ..leds.errors import InputError
from ..leds.layout import Fixture
from ..leds.parsing import format_leds
from ..pages.adding import async_add_pages, require_room
from ..pages.config import entity_data
from ..parts.subentries import WHOLE, find_indicator
from ..phrases import phrase
from ..readings.following import CONF_REGISTRY_IDS, current_entity_ids, with_entities
from ..readings.reading import to_number
from ..readings.rules import CONF_RULES, endless_effects
from .attributes import read_attribute
from .rules import RULES, as_typed, read_rules
from .subentry import SubentryFlow, read_cells, read_name

CONF_AS_PAGES = "as_pages"
_VALUE_DOMAINS = (
    "counter",
    "date",
    "datetime",
    "input_datetime",
    "input_number",
    "input_text",
    "number",
    "sensor",
    "text",
    "time",
    "weather",
)
_LIMIT = number()
_FIELDS: VolDictType = {
    probatio.Required(CONF_ENTITIES): EntitySelector(
        EntitySelectorConfig(multiple=True, reorder=True)
    ),
    probatio.Optional(CONF_LEDS): TextSelector(),
    probatio.Optional(CONF_LIGHT): Offered(()),
    probatio.Required(CONF_STYLE, default=Style.AUTO.value): choice(CONF_STYLE, Style),
    probatio.Optional(CONF_RULES): RULES,
    probatio.Optional(CONF_NAME): TextSelector(),
    probatio.Optional(CONF_ATTRIBUTE): TextSelector(),
    probatio.Optional(CONF_MINIMUM): _LIMIT,
    probatio.Optional(CONF_MAXIMUM): _LIMIT,
}


class IndicatorFlow(SubentryFlow):
    """One form, of which only the entities and the LEDs have to be filled in."""

    _answers: tuple[str, Data]

    @override
    async def _async_step(
        self, step_id: str, user_input: Input, known: Data
    ) -> SubentryFlowResult:
        show = partial(self._show, step_id, known)
        return await self._async_ask(user_input, show, partial(self._async_take, known))

    async def _async_take(self, known: Data, typed: Data) -> SubentryFlowResult:
        stored = readable_data(self._subentry) if known else {}
        data = self._read(typed, stored, self._as_shown(known))
        self._answers = self._read_name(typed, data), data
        if typed.get(CONF_AS_PAGES):
            return self._make_pages()
        if typed[CONF_STYLE] == Style.AUTO and not known and self._is_on_display(data):
            return self._offer_pages()
        return self._save(*self._answers)

    def _show(
        self, step_id: str, known: Data, user_input: Input, problems: Problems
    ) -> SubentryFlowResult:
        shown = self._as_shown(known)
        from_zero = bool(known.get(CONF_FROM_ZERO)) if known else True
        fields = _FIELDS | {
            probatio.Optional(CONF_LIGHT): Offered(self._lights(shown)),
            probatio.Optional(CONF_FROM_ZERO, default=from_zero): BooleanSelector(),
        }
        if known.get(CONF_STYLE) == Style.TEXT:
            fields = {probatio.Optional(CONF_AS_PAGES): BooleanSelector(), **fields}
        return self._form(step_id, fields, user_input or shown, problems)

    def _as_shown(self, stored: Data) -> Data:
        """Return what the form opens with."""
        shown = {key: x for key, x in stored.items() if key != CONF_LIGHT}
        if CONF_ENTITIES in stored:
            followed: Data = {CONF_REGISTRY_IDS: {}} | stored
            shown[CONF_ENTITIES] = current_entity_ids(self.hass, followed)
        if CONF_RULES in stored:
            shown[CONF_RULES] = as_typed(stored[CONF_RULES])
        if key := stored.get(CONF_LIGHT):
            registry, unique_id = er.async_get(self.hass), f"{self._entry_id}_{key}"
            if light := registry.async_get_entity_id(Platform.LIGHT, DOMAIN, unique_id):
                shown[CONF_LIGHT] = light
            elif fixture := find_indicator(self._layout, self._entry, stored):
                # The LEDs are still there, although they no longer have a light.
                shown[CONF_LEDS] = format_leds(fixture.leds)
        return shown

    def _lights(self, known: Data) -> list[str]:
        """Return this entry's lights, but for the hidden ones of single LEDs."""
        own = er.async_entries_for_config_entry(er.async_get(self.hass), self._entry_id)
        return [
            x.entity_id
            for x in own
            if x.domain == Platform.LIGHT
            and (
                x.translation_key == WHOLE
                or not x.hidden
                or x.entity_id == known.get(CONF_LIGHT)
            )
        ]

    def _is_on_display(self, data: Data) -> bool:
        fixture = find_indicator(self._layout, self._entry, data)
        return bool(fixture and fixture.can_show_text)

    def _offer_pages(self) -> SubentryFlowResult:
        return self.async_show_menu(
            step_id="on_display", menu_options=["pages", "indicator"]
        )

    async def async_step_on_display(self, _: Input = None) -> SubentryFlowResult:
        """Ask whether the entities are meant as the display's content."""
        return self._offer_pages()

    async def async_step_indicator(self, _: Input = None) -> SubentryFlowResult:
        """Lay them over the display after all."""
        return self._save(*self._answers)

    async def async_step_pages(self, _: Input = None) -> SubentryFlowResult:
        """Make a page of each."""
        try:
            return self._make_pages()
        except InputError as error:
            return self.async_abort(
                reason=error.key, description_placeholders=error.details
            )

    def _make_pages(self) -> SubentryFlowResult:
        hass, entry, (_, data) = self.hass, self._entry, self._answers
        if not self._is_on_display(data):
            raise InputError("text_needs_display")
        require_room(entry, data[CONF_LIGHT], len(data[CONF_ENTITIES]))
        shared = {x: data[x] for x in (CONF_ATTRIBUTE, CONF_RULES) if x in data}
        pages = [entity_data(hass, x) | shared for x in current_entity_ids(hass, data)]
        if self.source == SOURCE_RECONFIGURE:
            hass.config_entries.async_remove_subentry(entry, self._subentry.subentry_id)
        async_add_pages(hass, entry, data[CONF_LIGHT], pages)
        return self.async_abort(reason="pages_added")

    def _read(self, typed: Data, stored: Data, shown: Data) -> Data:
        """Return what to store. A field that is as it was shown is not read anew."""

        def is_unedited(*fields: str) -> bool:
            same = (typed.get(x, "") == shown.get(x, "") for x in fields)
            return bool(stored) and all(same)

        def kept(*keys: str) -> Data:
            return {key: stored[key] for key in keys if key in stored}

        if not 1 <= (count := len(typed[CONF_ENTITIES])) <= MAX_ENTITIES:
            raise InputError("entity_count", count=count, limit=MAX_ENTITIES)
        registry = er.async_get(self.hass)
        entity_ids = [
            er.async_resolve_entity_id(registry, x) or x for x in typed[CONF_ENTITIES]
        ]
        data = with_entities(self.hass, entity_ids)
        if is_unedited(CONF_ENTITIES):
            data |= kept(CONF_ENTITIES, CONF_REGISTRY_IDS)
        place = kept(CONF_LEDS, CONF_LIGHT)
        # It may name LEDs that the chip has lost, and may get back.
        keeps_place = (
            place
            and is_unedited(CONF_LEDS, CONF_LIGHT)
            and find_indicator(self._layout, self._entry, place)
        )
        data |= place if keeps_place else self._read_place(typed)
        if (fixture := find_indicator(self._layout, self._entry, data)) is None:
            raise InputError("light_of_another_chip")
        keeps_shares = keeps_place and is_unedited(CONF_STYLE, CONF_ENTITIES)
        if keeps_shares:
            style = data[CONF_STYLE] = typed[CONF_STYLE]
        else:
            style = data[CONF_STYLE] = self._pick_style(typed, entity_ids, fixture)
            _require_fit(style, fixture, count)
        data |= kept(CONF_IN_ROWS) if stored else {CONF_IN_ROWS: True}
        if typed[CONF_FROM_ZERO]:
            data[CONF_FROM_ZERO] = True
        share = config.shares_of(data, fixture, 1 if style == Style.TEXT else count)[0]
        if keeps_shares and is_unedited(CONF_RULES) and stored.get(CONF_RULES):
            data |= kept(CONF_RULES)
        elif rules := read_rules(typed.get(CONF_RULES, []), endless_effects(share)):
            data[CONF_RULES] = rules
        elif style == Style.RULES:
            raise InputError("rules_missing")
        if is_unedited(CONF_ATTRIBUTE):
            data |= kept(CONF_ATTRIBUTE)
        else:
            data |= read_attribute(self.hass, typed, entity_ids)
        return data | _read_range(typed)

    def _read_place(self, typed: Data) -> Data:
        text = typed.get(CONF_LEDS, "").strip()
        if bool(text) == (CONF_LIGHT in typed):
            raise InputError("leds_or_light")
        if text:
            return {CONF_LEDS: read_cells(self._layout, text)}
        light = er.async_get(self.hass).async_get(typed[CONF_LIGHT])
        if light is None or light.config_entry_id != self._entry_id:
            raise InputError("light_of_another_chip")
        return {CONF_LIGHT: light.unique_id.removeprefix(f"{self._entry_id}_")}

    def _pick_style(self, typed: Data, entity_ids: list[str], fixture: Fixture) -> str:
        """On a display, `auto` writes what it would have no other way to show."""
        shape, style = fixture.shape, str(typed[CONF_STYLE])
        if style != Style.AUTO or not shape or not shape.can_show_text:
            return style
        are_values = not typed.get(CONF_RULES) and all(
            (state := self.hass.states.get(entity_id))
            and state.domain in _VALUE_DOMAINS
            and state.attributes.get(ATTR_UNIT_OF_MEASUREMENT) != PERCENTAGE
            for entity_id in entity_ids
        )
        return Style.TEXT.value if shape.is_digits or are_values else style

    def _read_name(self, typed: Data, data: Data) -> str:
        first = current_entity_ids(self.hass, data)[0]
        state = self.hass.states.get(first)
        subject = (state.name.strip() if state else "") or first
        default = phrase(self.hass, "common.indicator_name", entity=subject)
        return read_name(typed.get(CONF_NAME, "").strip() or default[:MAX_NAME_LENGTH])


def _require_fit(style: str, fixture: Fixture, count: int) -> None:
    """Refuse LEDs that cannot show so many entities in a style."""
    if style == Style.TEXT:
        if not fixture.can_show_text:
            raise InputError("text_needs_display")
    elif fixture.count < count:
        raise InputError("too_few_for_entities", entities=count, count=fixture.count)


def _read_range(typed: Data) -> Data:
    limits = {x: to_number(typed.get(x)) for x in (CONF_MINIMUM, CONF_MAXIMUM)}
    low, high = limits.values()
    if low is not None and high is not None and low >= high:
        raise InputError("range_empty")
    return {key: limit for key, limit in limits.items() if limit is not None}
