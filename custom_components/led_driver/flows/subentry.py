"""What the flows of all subentries have in common."""

from abc import ABC, abstractmethod
from collections.abc import Awaitable, Callable, Mapping
from typing import Any

import probatio

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigEntry,
    ConfigSubentry,
    ConfigSubentryFlow,
    SubentryFlowResult,
)
from homeassistant.const import CONF_NAME
from homeassistant.helpers.typing import VolDictType

from ..const import CONF_LEDS, MAX_NAME_LENGTH
from ..damage import readable_data
from ..forms.widgets import Input, Problems, abort_if_deleted, require_numbers
from ..hardware import Hardware
from ..leds.errors import InputError
from ..leds.layout import MAX_PIXELS, Fixture, Layout
from ..leds.parsing import Selection, format_leds, parse_leds
from ..parts.naming import async_name_device, shown_name


class SubentryFlow(ConfigSubentryFlow, ABC):
    """Editing takes the same steps as adding, with the old answers filled in."""

    async def async_step_user(self, user_input: Input = None) -> SubentryFlowResult:
        """Add one."""
        return await self._async_step("user", user_input, {})

    async def async_step_reconfigure(
        self, user_input: Input = None
    ) -> SubentryFlowResult:
        """Edit one. A field whose stored value is damaged starts empty."""
        known = {CONF_NAME: self._shown_name, **readable_data(self._subentry)}
        if CONF_LEDS in known:
            known[CONF_LEDS] = self._shown_leds
        return await self._async_step("reconfigure", user_input, known)

    @abstractmethod
    async def _async_step(
        self, step_id: str, user_input: Input, known: dict[str, Any]
    ) -> SubentryFlowResult:
        """Show the first form, or go on from it."""

    async def _async_ask(
        self,
        user_input: Input,
        show: Callable[[Input, Problems], SubentryFlowResult],
        submit: Callable[[dict[str, Any]], Awaitable[SubentryFlowResult]],
    ) -> SubentryFlowResult:
        """Submit answers whose numbers are usable, or show their form."""
        problems = Problems()
        if user_input is not None:
            with problems.of():
                require_numbers(user_input)
                return await submit(user_input)
        return show(user_input, problems)

    @property
    def _entry(self) -> ConfigEntry:
        with abort_if_deleted():
            return self._get_entry()

    @property
    def _subentry(self) -> ConfigSubentry:
        with abort_if_deleted():
            return self._get_reconfigure_subentry()

    @property
    def _layout(self) -> Layout:
        return Hardware.of(self._entry).layout

    @property
    def _shown_name(self) -> str:
        return shown_name(self.hass, self._entry, self._subentry)

    @property
    def _shown_leds(self) -> str:
        layout = self._layout
        leds = parse_leds(self._subentry.data[CONF_LEDS], MAX_PIXELS)
        return layout.geometry.format(leds, prefer_groups=layout.has_rgb_groups)

    def _is_renamed(self, name: str) -> bool:
        return self.source != SOURCE_RECONFIGURE or name != self._shown_name

    def _form(
        self,
        step_id: str,
        fields: VolDictType,
        values: Mapping[str, Any],
        problems: Problems,
    ) -> SubentryFlowResult:
        schema = self.add_suggested_values_to_schema(probatio.Schema(fields), values)
        fitted = format_leds(sorted(self._layout.fitted))
        return self.async_show_form(
            step_id=step_id, **problems.shown_on(schema, fitted=fitted)
        )

    def _save(self, name: str, data: Mapping[str, Any]) -> SubentryFlowResult:
        entry = self._entry
        if self.source != SOURCE_RECONFIGURE:
            return self.async_create_entry(title=name, data=data)
        subentry = self._subentry
        if self._is_renamed(name):
            async_name_device(self.hass, entry, subentry.subentry_id, name)
        else:
            name = subentry.title
        return self.async_update_and_abort(entry, subentry, title=name, data=data)


def read_name(text: str) -> str:
    """Return a name without stray spaces."""
    if not (name := " ".join(text.split())):
        raise InputError("name_empty")
    if len(name) > MAX_NAME_LENGTH:
        raise InputError("text_too_long", limit=MAX_NAME_LENGTH)
    return name


def read_cells(layout: Layout, text: str) -> str:
    """Return a list of LEDs whose cells are all alike, as it is stored."""
    leds = layout.geometry.parse(text)
    if Selection(text).is_all:
        leds = Fixture(layout.cells).leds
    layout.require_fitted(leds)
    cells = layout.cells_with(leds)
    if len({len(cell.channels) for cell in cells}) > 1:
        lone = [cell.number for cell in cells if len(cell.channels) == 1]
        raise InputError("leds_mixed", leds=format_leds(lone))
    return format_leds(leds)
