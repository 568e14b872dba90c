"""The options form, built from the table of a chip's settings."""

from collections.abc import Iterable
from typing import Any

import probatio

from homeassistant.config_entries import ConfigFlowResult, OptionsFlow
from homeassistant.data_entry_flow import section
from homeassistant.helpers.selector import BooleanSelector, TextSelector
from homeassistant.helpers.typing import VolDictType

from ..hardware import Hardware
from ..leds.buses.interrupt import check_line
from ..leds.layout import Geometry
from ..leds.parsing import format_leds, parse_device
from ..leds.settings import (
    INTERRUPT_CHIP,
    INTERRUPT_LINE,
    Choice,
    Device,
    Group,
    LedList,
    Number,
    Setting,
    Settings,
    Switch,
)
from .forms import Problems, choice, number


class LedDriverOptionsFlow(OptionsFlow):
    """One form with all of an entry's options."""

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show the options, and save them if the chip can work with them."""
        hardware = Hardware(self.config_entry.data)
        current = hardware.options(self.config_entry.options)
        problems = Problems()
        if user_input is not None:
            geometry = hardware.layout.geometry
            options = _read(hardware.settings, user_input, geometry, problems)
            with problems.of():
                if not problems:
                    hardware.driver(options)
                    await self._async_try_interrupt(options, current)
                    return self.async_create_entry(data=options)
        schema = probatio.Schema(_fields(hardware.settings, current))
        return self.async_show_form(
            step_id="init",
            data_schema=self.add_suggested_values_to_schema(schema, user_input),
            **problems.shown(),
        )

    async def _async_try_interrupt(self, options: Settings, current: Settings) -> None:
        keys = INTERRUPT_CHIP.key, INTERRUPT_LINE.key
        if (
            options.get(INTERRUPT_LINE.key) is not None
            # The entry itself holds the line that it has now.
            and any(options[key] != current[key] for key in keys)
        ):
            await self.hass.async_add_executor_job(
                check_line, *(options[key] for key in keys)
            )


def _fields(settings: Iterable[Setting], current: Settings) -> VolDictType:
    fields: VolDictType = {}
    for setting in settings:
        key, value = setting.key, current[setting.key]
        marker: probatio.Marker = probatio.Required(key, default=value)
        selector: Any
        match setting:
            case Number(_, default, low, high, unit, whole):
                selector = number(low, high, unit, whole=whole)
                if default is None:
                    marker = _clearable(key, value)
            case Choice():
                selector = choice(key, setting.codes)
            case Switch():
                selector = BooleanSelector()
            case LedList():
                marker, selector = _clearable(key, format_leds(value)), TextSelector()
            case Device():
                selector = TextSelector()
            case Group(_, members):
                inner = probatio.Schema(_fields(members, value))
                selector = section(inner, {"collapsed": True})
        fields[marker] = selector
    return fields


def _clearable(key: str, value: Any) -> probatio.Optional:
    return probatio.Optional(key, description={"suggested_value": value})


def _read(
    settings: Iterable[Setting], typed: Settings, geometry: Geometry, problems: Problems
) -> dict[str, Any]:
    options = {}
    for setting in settings:
        value: Any = typed.get(setting.key)
        with problems.of(setting.key):
            match setting:
                case Number(whole=True) if value is not None:
                    value = round(value)
                case LedList():
                    is_empty = not (value or "").strip()
                    value = [] if is_empty else list(geometry.parse(value))
                case Device(stem=stem):
                    value = parse_device(value, stem)
                case Group(_, members):
                    value = _read(members, value, geometry, problems)
        options[setting.key] = value
    return options
