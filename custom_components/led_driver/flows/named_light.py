"""Adding and editing a named light."""

from typing import Any, override

import probatio

from homeassistant.config_entries import SubentryFlowResult
from homeassistant.const import CONF_NAME
from homeassistant.helpers.selector import TextSelector
from homeassistant.helpers.typing import VolDictType

from ..const import CONF_COLORS, CONF_LEDS
from ..forms.widgets import Input, Problems
from ..leds.errors import InputError
from ..leds.layout import Layout
from ..leds.parsing import format_leds
from ..parts.named_lights import check_colors
from .subentry import SubentryFlow, read_name


class NamedLightFlow(SubentryFlow):
    """A name, with either a list of LEDs or a list for each colour."""

    @override
    async def _async_step(
        self, step_id: str, user_input: Input, known: dict[str, Any]
    ) -> SubentryFlowResult:
        layout, problems = self._layout, Problems()
        if user_input is not None:
            with problems.of(CONF_NAME):
                name = read_name(user_input[CONF_NAME])
            lists = {k: x for k, x in user_input.items() if k != CONF_NAME}
            if known and lists == {k: x for k, x in known.items() if k != CONF_NAME}:
                # They may name LEDs that the chip has lost, and may get back.
                data = dict(self._subentry.data)
            else:
                data = _read_lists(layout, lists, problems)
            if not problems:
                return self._save(name, data)

        # A pixel's colours cannot be wired any other way.
        keys = (CONF_LEDS,) if layout.is_strip else (CONF_LEDS, *CONF_COLORS)
        fields: VolDictType = {
            probatio.Required(CONF_NAME): TextSelector(),
            **{probatio.Optional(key): TextSelector() for key in keys},
        }
        return self._form(step_id, fields, user_input or known, problems)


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
