"""Adding and editing a page."""

from typing import override

import probatio

from homeassistant.config_entries import SOURCE_RECONFIGURE, SubentryFlowResult
from homeassistant.const import CONF_ATTRIBUTE, Platform
from homeassistant.core import Context, callback
from homeassistant.data_entry_flow import section
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.typing import VolDictType

from ..connections.base import Data
from ..const import CONF_LIGHT, DOMAIN
from ..damage import is_readable, readable_data
from ..forms.widgets import Input, Offered, Problems, choice
from ..leds.errors import InputError
from ..leds.layout import Fixture
from ..leds.parsing import quote
from ..pages.adding import (
    async_add_pages,
    home_weather,
    page_title,
    require_room,
    starter_pages,
)
from ..pages.checks import check_night
from ..pages.config import (
    CONF_CONTENT,
    CONF_ENTITY,
    CONF_FORM,
    CONF_POSITION,
    async_make_room,
    position_of,
)
from ..parts.subentries import WHOLE, Part, named_parts
from ..runtime import async_get_shared
from .page_editing import changed_fields, form_of, stored_answers, suitable_answers
from .page_fields import FIELDS, HOURS, WEATHER, async_read_page
from .subentry import SubentryFlow

_Optional, _Required = probatio.Optional, probatio.Required
_MORE, _SHOWN = "more", "shown"
_STARTER = "starter"


class PageFlow(SubentryFlow):
    """The display and the kind of content, and then that kind's fields."""

    _basics: Data
    _stored: Data
    """The page as it was when its second form opened. A new one has nothing."""
    _known: Data
    """The same as the answers of a form."""
    _warned_of: str | None = None
    fixture: Fixture

    @override
    async def _async_step(
        self, step_id: str, user_input: Input, known: Data
    ) -> SubentryFlowResult:
        if not (displays := self._displays()):
            return self.async_abort(reason="no_display")
        problems = Problems()
        if user_input is not None:
            with problems.of():
                if (part := displays.get(user_input[CONF_LIGHT])) is None:
                    raise InputError("page_needs_display")
                if user_input[CONF_CONTENT] == _STARTER:
                    return self._add_starter(part.key)
                if part.key != known.get(CONF_LIGHT):
                    require_room(self._entry, part.key, 1)
                self._basics = {
                    CONF_LIGHT: part.key,
                    CONF_CONTENT: user_input[CONF_CONTENT],
                }
                self.fixture = part.fixture
                self._stored = readable_data(self._subentry) if known else {}
                self._known = self._stored_answers(part.key) if known else {}
                return self._details(None, problems)
        ids = {part.key: entity_id for entity_id, part in displays.items()}
        # A chip's own grid comes first, but a display on it is likelier to be meant.
        usual = ids.get(known.get(CONF_LIGHT, ""), list(displays)[-1])
        fields: VolDictType = {
            _Required(CONF_LIGHT, default=usual): Offered(displays),
            _Required(CONF_CONTENT, default=form_of(known)): choice(
                CONF_CONTENT, [*FIELDS, *[_STARTER] * (not known)]
            ),
        }
        return self._form(step_id, fields, user_input or {}, problems)

    def _add_starter(self, light_key: str) -> SubentryFlowResult:
        pages = starter_pages(self.hass)
        require_room(self._entry, light_key, len(pages))
        async_add_pages(self.hass, self._entry, light_key, pages)
        return self.async_abort(reason="pages_added")

    def _displays(self) -> dict[str, Part]:
        layout, registry = self._layout, er.async_get(self.hass)
        return {
            entity_id: part
            for part in (Part(WHOLE, layout.whole), *named_parts(layout, self._entry))
            if part.fixture.can_show_text
            and (
                entity_id := registry.async_get_entity_id(
                    Platform.LIGHT, DOMAIN, f"{self._entry_id}_{part.key}"
                )
            )
        }

    def _stored_answers(self, light_key: str) -> Data:
        answers = stored_answers(self.hass, self._stored)
        if self._stored.get(CONF_LIGHT) == light_key:
            answers[CONF_POSITION] = position_of(self._entry, self._subentry)
        return answers

    def _first_answers(self) -> Data:
        content = self._basics[CONF_CONTENT]
        answers = suitable_answers(content, self._known)
        if content == WEATHER:
            answers.setdefault(CONF_ENTITY, home_weather(self.hass))
        return answers | {_MORE: answers, _SHOWN: answers}

    def _details(self, user_input: Input, problems: Problems) -> SubentryFlowResult:
        values = user_input or self._first_answers()
        form = self._form(self._basics[CONF_CONTENT], self.fields, values, problems)
        form["preview"] = DOMAIN
        async_get_shared(self.hass).page_flows[self.flow_id] = self
        return form

    async def async_step_entity(self, user_input: Input = None) -> SubentryFlowResult:
        """Ask what the page shows, and how."""
        return await self._async_ask(user_input, self._details, self._async_submit)

    async_step_weather = async_step_entity
    async_step_template = async_step_time = async_step_date = async_step_image = (
        async_step_entity
    )

    async def _async_submit(self, user_input: Data) -> SubentryFlowResult:
        """Save what was edited, and leave the rest as it is stored."""
        stored, typed = self._stored, _flattened(user_input)
        content = self._basics[CONF_CONTENT]
        changed = changed_fields(content, self._known, typed)
        old_basics = {CONF_LIGHT: stored.get(CONF_LIGHT), CONF_CONTENT: form_of(stored)}
        if self._basics == old_basics and not changed and is_readable(self._subentry):
            return self._save(self._subentry.title, self._subentry.data)
        data = await self.async_read(user_input, Context())
        if CONF_ATTRIBUTE in data and not changed & {CONF_ENTITY, CONF_ATTRIBUTE}:
            # Its spelling cannot be looked up while the entity lacks it.
            data[CONF_ATTRIBUTE] = stored[CONF_ATTRIBUTE]
        self._warn_of_absent_attribute(data)
        if form_of(data) != content:
            data[CONF_FORM] = content
        data[CONF_POSITION] = self._place(
            typed.get(CONF_POSITION), is_changed=CONF_POSITION in changed
        )
        return self._save(self._title(data), data)

    def _title(self, data: Data) -> str:
        """Return a title. The old one stays, unless the edit has made it untrue."""
        title = page_title(self.hass, self._entry, data)
        # A new page has neither of these, and a damaged one may lack one.
        has_old = {CONF_LIGHT, CONF_CONTENT} <= self._stored.keys()
        if has_old and title == page_title(self.hass, self._entry, self._stored):
            return self._subentry.title
        return title

    def _place(self, position: float | None, *, is_changed: bool) -> int:
        """Return the position to store, and move the other pages out of its way."""
        entry, key = self._entry, self._basics[CONF_LIGHT]
        own = self._subentry if self.source == SOURCE_RECONFIGURE else None
        if not own or own.data.get(CONF_LIGHT) != key:
            require_room(entry, key, 1)
        elif not is_changed:
            # Other pages may have come, gone or moved while the form was open.
            position = position_of(entry, own)
        return async_make_room(
            self.hass,
            entry,
            key,
            round(position) if position else None,
            own.subentry_id if own else None,
        )

    @property
    def fields(self) -> VolDictType:
        """Return the fields of the second form."""
        shown, folded = FIELDS[self._basics[CONF_CONTENT]]
        return {
            **shown,
            _Optional(_MORE): section(probatio.Schema(folded), {"collapsed": True}),
            _Optional(_SHOWN): section(probatio.Schema(HOURS), {"collapsed": True}),
        }

    async def async_read(self, typed: Data, context: Context) -> Data:
        """Return a page as it is stored, but for its position."""
        content = self._basics[CONF_CONTENT]
        data = self._basics | await async_read_page(
            self.hass, content, _flattened(typed), self.fixture, context
        )
        check_night(self._entry, data)
        return data

    def _warn_of_absent_attribute(self, data: Data) -> None:
        """Many attributes come and go, so a second submit is taken."""
        attribute, state = (
            data.get(CONF_ATTRIBUTE),
            self.hass.states.get(data.get(CONF_ENTITY, "")),
        )
        is_absent = attribute and state and attribute not in state.attributes
        if is_absent and attribute not in (
            self._warned_of,
            self._known.get(CONF_ATTRIBUTE),
        ):
            self._warned_of = attribute
            raise InputError("attribute_absent", attribute=quote(str(attribute)))

    @callback
    @override
    def async_remove(self) -> None:
        async_get_shared(self.hass).page_flows.pop(self.flow_id, None)


def _flattened(typed: Data) -> Data:
    flat: Data = typed | typed.get(_MORE, {}) | typed.get(_SHOWN, {})
    return flat
