"""The options form, built from the table of a chip's settings."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import probatio

from homeassistant.config_entries import ConfigEntryState, ConfigFlowResult, OptionsFlow
from homeassistant.data_entry_flow import section
from homeassistant.helpers.translation import async_load_integrations

from ..const import DOMAIN
from ..content.drawing import async_try_font
from ..damage import is_readable, readable_options
from ..forms.settings import setting_fields
from ..forms.widgets import (
    Input,
    Problems,
    abort_if_deleted,
    beside,
    require_numbers,
    with_answers,
)
from ..hardware import FONT, POWER_BUDGET, STARTUP, WHITE_BALANCE, Hardware
from ..leds.boards.base import ROTATION
from ..leds.buses.interrupt import check_line
from ..leds.layout import Geometry
from ..leds.parsing import parse_device
from ..leds.settings import (
    INTERRUPT_CHIP,
    INTERRUPT_LINE,
    Device,
    FileName,
    Group,
    LedList,
    Number,
    Setting,
    Settings,
)
from ..night.config import NIGHT_KEYS, has_night, night_options
from ..pages.checks import pages_losing_night
from ..parts.subentries import fixture_of
from ..phrases import phrase
from .current import heat_limit, overheating
from .night_form import night_fields, read_night

ADVANCED = "advanced"
NIGHT = "night"
_FLAT = ADVANCED, NIGHT
"""The sections whose fields are read, and stored, with all the others."""


class LedDriverOptionsFlow(OptionsFlow):
    """One form: the everyday options first, and the rest folded away."""

    _chosen: Settings

    @property
    def _hardware(self) -> Hardware:
        with abort_if_deleted():
            return Hardware(self.config_entry.data)

    async def async_step_init(self, user_input: Input = None) -> ConfigFlowResult:
        """Show the options, and save them if the chip can work with them."""
        hardware = self._hardware
        stored = readable_options(hardware, self.config_entry.options)
        current = hardware.options(stored)
        width = self._width()
        everyday, advanced, groups = self._arrange(hardware, width)
        folded = probatio.Schema(
            setting_fields(advanced, current), extra=probatio.REMOVE_EXTRA
        )
        problems = Problems()
        night = old_night = night_options(stored)
        if user_input is not None:
            night = self._typed_night(user_input, old_night, has_color=width > 1)
            # They are stored flat, and a script may send them so.
            typed = user_input | folded(user_input.get(ADVANCED, {}) | user_input)
            with problems.of():
                require_numbers({k: x for k, x in typed.items() if k not in _FLAT})
                night = read_night(self.hass, night, old_night)
                shown = (*everyday, *advanced, *groups)
                chosen = _merged(current, _read(shown, typed, hardware.layout.geometry))
                if night == old_night and _is_same(chosen, current):
                    return self._save(stored)
                self._chosen = night | chosen
                return await self._async_try(hardware, current)
        fields = {
            **setting_fields(everyday, current),
            probatio.Optional(NIGHT): section(
                probatio.Schema(
                    night_fields(self.hass, night, has_color=width > 1),
                    extra=probatio.REMOVE_EXTRA,
                ),
                {"collapsed": not has_night(night)},
            ),
            probatio.Optional(ADVANCED): section(folded, {"collapsed": True}),
            **setting_fields(groups, current),
        }
        notes = await self._async_notes(
            problems, [*NIGHT_KEYS, *(x.key for x in advanced)]
        )
        return self.async_show_form(
            step_id="init",
            **problems.shown_on(with_answers(self, fields, user_input), **notes),
        )

    async def _async_notes(
        self, problems: Problems, keys: Iterable[str]
    ) -> dict[str, str]:
        """Return what ends each field's description: its error, if it has one.

        These sections are so long that the error above them may be out of sight.
        """
        notes = {f"{key}_error": "" for key in keys}
        for key, error in problems.errors.items():
            # No entry may be running that has loaded them.
            await async_load_integrations(self.hass, {DOMAIN})
            text = phrase(self.hass, f"options.error.{error}", **problems.placeholders)
            notes[f"{key}_error"] = f"\n\n⚠️ **{text}**"
        return notes

    async def _async_try(
        self, hardware: Hardware, current: Settings
    ) -> ConfigFlowResult:
        """Save the chosen options, unless they do not work or need a warning."""
        options = self._chosen
        with beside(hardware.settings[0].key):
            hardware.driver(options)
        with beside(INTERRUPT_LINE.key):
            await self._async_try_interrupt(options, current)
        if font := options.get(FONT.key):
            with beside(FONT.key):
                await async_try_font(self.hass, font, hardware.layout.geometry.rows)
        if overheating(hardware, options) > overheating(hardware, current):
            return await self.async_step_heat()
        if _changes_other_outputs(hardware, current, options):
            return await self.async_step_shared()
        return await self.async_step_night_pages()

    def _typed_night(
        self, user_input: Settings, old: Settings, *, has_color: bool
    ) -> dict[str, Any]:
        """Return the night as typed. What the form or a script leaves out is kept."""
        fields = night_fields(self.hass, old, has_color=has_color)
        night = {**old}
        if NIGHT in user_input:
            night = {k: x for k, x in old.items() if k not in fields} | user_input[
                NIGHT
            ]
        night |= {k: x for k, x in user_input.items() if k in NIGHT_KEYS}
        schema = probatio.Schema(night_fields(self.hass, old, has_color=True))
        checked: dict[str, Any] = schema(night_options(night))
        return checked

    def _width(self) -> int:
        """Return the most channels that a cell of any of the entry's lights has."""
        layout, entry = self._hardware.layout, self.config_entry
        readable = filter(is_readable, entry.subentries.values())
        parts = (fixture_of(layout, entry, x) for x in readable)
        return max(fixture.width for fixture in (layout.whole, *parts) if fixture)

    def _arrange(self, hardware: Hardware, width: int) -> tuple[list[Setting], ...]:
        """Return the everyday settings, the advanced ones, and the groups."""
        current, *others = hardware.settings
        everyday: list[Setting] = [current, POWER_BUDGET, STARTUP]
        everyday += [x for x in others if x.key == ROTATION]
        groups: list[Setting] = [
            x for x in others if isinstance(x, Group) and x != WHITE_BALANCE
        ]
        advanced: list[Setting] = [
            x for x in others if x not in everyday and not isinstance(x, Group)
        ]
        if width > 1:
            groups.insert(
                0, replace(WHITE_BALANCE, members=WHITE_BALANCE.members[:width])
            )
        return everyday, advanced, groups

    def _confirm(self, step_id: str, **placeholders: str) -> ConfigFlowResult:
        """Show a warning that has no fields."""
        return self.async_show_form(
            step_id=step_id,
            data_schema=probatio.Schema({}),
            **Problems().shown(**placeholders),
        )

    async def async_step_heat(self, user_input: Input = None) -> ConfigFlowResult:
        """Save a current that can overheat the chip, once the user has confirmed it."""
        hardware = self._hardware
        if user_input is None:
            limit = f"{heat_limit(hardware):g}"
            return self._confirm("heat", chip=hardware.model, limit=limit)
        return await self.async_step_night_pages()

    async def async_step_shared(self, user_input: Input = None) -> ConfigFlowResult:
        """Save what affects other outputs too, once the user has confirmed it."""
        layout = self._hardware.layout
        if user_input is not None:
            return await self.async_step_night_pages()
        pins = ", ".join(map(layout.geometry.pins, layout.unfitted))
        return self._confirm("shared", pins=pins)

    async def async_step_night_pages(
        self, user_input: Input = None
    ) -> ConfigFlowResult:
        """Save the options, but ask first if pages would lose their night."""
        pages = pages_losing_night(self.config_entry, self._chosen)
        if user_input is not None or not pages:
            return self._save(self._chosen)
        return self._confirm("night_pages", pages=", ".join(pages))

    def _save(self, options: Settings) -> ConfigFlowResult:
        entry, entries = self.config_entry, self.hass.config_entries
        # An entry that damaged options have stopped has no listener to reload it.
        if entry.state is ConfigEntryState.SETUP_ERROR:
            entries.async_update_entry(entry, options=options)
            entries.async_schedule_reload(entry.entry_id)
        return self.async_create_entry(data=options)

    async def _async_try_interrupt(self, options: Settings, current: Settings) -> None:
        keys = INTERRUPT_CHIP.key, INTERRUPT_LINE.key
        if (
            options.get(INTERRUPT_LINE.key) is not None
            and not self._hardware.connection.is_simulated
            # The entry itself holds the line that it has now.
            and any(options[key] != current[key] for key in keys)
        ):
            await self.hass.async_add_executor_job(
                check_line, *(options[key] for key in keys)
            )


def _changes_other_outputs(hardware: Hardware, old: Settings, new: Settings) -> bool:
    sharing = hardware.chip and hardware.chip.sharing
    keys = sharing.for_leds if sharing and hardware.layout.unfitted else ()
    return any(new[key] not in (old[key], None) for key in keys)


def _is_same(new: Settings, old: Settings) -> bool:
    """Return whether options are equal, given that a default list is a tuple."""
    return new == {k: list(x) if isinstance(x, tuple) else x for k, x in old.items()}


def _merged(old: Settings, new: Settings) -> dict[str, Any]:
    """Return the new options, with the old value of any that the form left out."""
    return {**old} | {
        key: old[key] | value if isinstance(value, dict) else value
        for key, value in new.items()
    }


def _read(
    settings: Iterable[Setting], typed: Settings, geometry: Geometry
) -> dict[str, Any]:
    options = {}
    for setting in settings:
        value: Any = typed.get(setting.key)
        with beside(setting.key):
            match setting:
                case Number(whole=True) if value is not None:
                    value = round(value)
                case LedList():
                    is_empty = not (value or "").strip()
                    value = [] if is_empty else list(geometry.parse(value))
                case FileName():
                    value = (value or "").strip() or None
                case Device(stem=stem):
                    value = parse_device(value, stem)
                case Group(_, members):
                    value = _read(members, value, geometry)
        options[setting.key] = value
    return options
