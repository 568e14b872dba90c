"""Adding and editing a named light."""

from typing import Any

import probatio

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigSubentryFlow,
    SubentryFlowResult,
)
from homeassistant.const import CONF_NAME
from homeassistant.helpers.selector import TextSelector

from ..const import CONF_COLORS, CONF_LEDS
from ..hardware import Hardware
from ..leds.errors import InputError
from ..leds.layout import Layout
from ..leds.parsing import format_leds
from ..named_lights import check_colors
from ..validation import MAX_NAME_LENGTH
from .forms import Problems


class NamedLightFlow(ConfigSubentryFlow):
    """A name, with either a list of LEDs or a list for each colour."""

    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Add a light."""
        return self._step("user", user_input, {})

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Edit a light."""
        subentry = self._get_reconfigure_subentry()
        known = {CONF_NAME: subentry.title, **subentry.data}
        return self._step("reconfigure", user_input, known)

    def _step(
        self, step_id: str, user_input: dict[str, Any] | None, known: dict[str, Any]
    ) -> SubentryFlowResult:
        entry = self._get_entry()
        layout = Hardware(entry.data).layout
        problems = Problems()
        if user_input is not None:
            with problems.of(CONF_NAME):
                name = _read_name(user_input[CONF_NAME])
            data = _read_lists(layout, user_input, problems)
            if not problems and self.source == SOURCE_RECONFIGURE:
                subentry = self._get_reconfigure_subentry()
                return self.async_update_and_abort(
                    entry, subentry, title=name, data=data
                )
            if not problems:
                return self.async_create_entry(title=name, data=data)

        # A pixel's colours cannot be wired any other way.
        lists = (CONF_LEDS,) if layout.is_strip else (CONF_LEDS, *CONF_COLORS)
        schema = probatio.Schema(
            {
                probatio.Required(CONF_NAME): TextSelector(),
                **{probatio.Optional(key): TextSelector() for key in lists},
            }
        )
        return self.async_show_form(
            step_id=step_id,
            data_schema=self.add_suggested_values_to_schema(
                schema, user_input or known
            ),
            **problems.shown(fitted=format_leds(sorted(layout.fitted))),
        )


def _read_name(text: str) -> str:
    if not (name := " ".join(text.split())):
        raise InputError("name_empty")
    if len(name) > MAX_NAME_LENGTH:
        raise InputError("text_too_long", limit=MAX_NAME_LENGTH)
    return name


def _read_lists(
    layout: Layout, typed: dict[str, Any], problems: Problems
) -> dict[str, str]:
    lists = {}
    for key in (CONF_LEDS, *CONF_COLORS):
        if text := typed.get(key, "").strip():
            with problems.of(key):
                lists[key] = layout.geometry.parse(text)
                layout.require_fitted(lists[key])
    with problems.of():
        if not lists or (CONF_LEDS in lists and len(lists) > 1):
            raise InputError("leds_or_colors")
        if CONF_LEDS not in lists:
            check_colors(lists)
    return {key: format_leds(leds) for key, leds in lists.items()}
