"""Adding and reconfiguring a chip or a strip."""

from collections.abc import Mapping
from contextlib import closing
from functools import partial
from itertools import permutations
from typing import Any, cast, override

import probatio

from homeassistant.config_entries import ConfigEntry, ConfigEntryState, ConfigFlowResult
from homeassistant.core import callback
from homeassistant.data_entry_flow import AbortFlow
from homeassistant.helpers.translation import async_load_integrations

from ..connections import async_first_form, menu
from ..connections.base import BusConnection, Data
from ..connections.pixel_forms import other_timing
from ..const import (
    CONF_CHIP,
    CONF_INDIVIDUAL,
    CONF_MORE_ADDRESSES,
    CONF_ORDER,
    CONF_WIRING,
    DOMAIN,
    Wiring,
)
from ..damage import async_check_entry
from ..entry_data import async_readable_entries
from ..forms.resistor import RESISTOR_KEYS, resistor_in_force
from ..forms.widgets import (
    Input,
    Problems,
    abort_if_damaged,
    abort_if_deleted,
    clearable,
    number,
    require_numbers,
)
from ..hardware import COMMON_SETTINGS, ENTRY_VERSION, POWER_BUDGET, Hardware
from ..leds.boards.base import ROTATION
from ..leds.chips.base import Sharing
from ..leds.errors import InputError, LedError
from ..leds.settings import FREQUENCY, INVERTED, Choice, Settings
from ..night.config import NIGHT_KEYS
from ..pages.adding import async_add_pages, starter_pages
from ..parts.naming import free_title
from ..parts.subentries import WHOLE
from ..runtime import async_install_library
from ..storage.memory import Memory, async_get_memory
from .chain import can_reverse, from_left, in_turn, reversed_addresses
from .current import CURRENT, heat_limit, overheating, with_resistor
from .losses import cell_light_losses, subentry_losses
from .module_wiring import Marks, async_ask_for_wiring, has_wiring_to_find
from .moving import (
    async_move_entities,
    async_move_records,
    async_save_subentries,
    move_subentries,
)
from .night_steps import NewDisplay, NightSteps
from .renumbering import Renumbering
from .steps import Handler, StepFlow
from .trial import Trial, async_end_trial, corrected_order


class SetupFlow(StepFlow, NightSteps):
    """Reconfiguring takes the same steps as adding, with the old answers filled in."""

    VERSION, MINOR_VERSION = ENTRY_VERSION

    _hardware: Hardware
    _wants_pages = False
    _is_order_confirmed = False
    _accepted_losses = ""

    def __init__(self) -> None:
        """Start with no answers."""
        super().__init__()
        self.known: Data = {}
        self._entry: ConfigEntry | None = None
        self._options: Data = {}
        self._trial: Trial | None = None
        self._known_device: tuple[set[str | None], str] | None = None
        """The device whose shared settings are settled, and what chip it is."""

    @override
    async def async_step_user(self, user_input: Input = None) -> ConfigFlowResult:
        return self._menu("user", {x: partial(self._async_begin, x) for x in menu()})

    async def async_step_reconfigure(
        self, user_input: Input = None
    ) -> ConfigFlowResult:
        """Go to the first form for the entry's connection."""
        self._entry = self._get_reconfigure_entry()
        with abort_if_damaged():
            await async_check_entry(self.hass, self._entry)
        self._hardware = Hardware(self._entry.data)
        self._known_device, self._options = self._device, dict(self._entry.options)
        return await self._async_begin_again(None)

    @callback
    @override
    def async_remove(self) -> None:
        if self._trial:
            self.hass.async_create_task(self._trial.async_end())

    async def _async_begin(self, option: str, _: Input) -> ConfigFlowResult:
        # Some forms have phrases, and no entry may have loaded those yet.
        await async_load_integrations(self.hass, {DOMAIN})
        return await self._async_ask(await async_first_form(self, option))

    async def _async_begin_again(self, _: Input) -> ConfigFlowResult:
        if self._trial:
            await self._trial.async_end()
        hardware = self._hardware
        resistor = resistor_in_force(hardware.settings, self._options)
        self.known = from_left(hardware.data, self._options) | resistor
        return await self._async_begin(hardware.connection.menu, None)

    @property
    def stored(self) -> Mapping[str, Any]:
        """Return the data of the entry that is being reconfigured, if any."""
        return self._entry.data if self._entry else {}

    def configured(self) -> list[Mapping[str, Any]]:
        """Return the data of all entries."""
        return [entry.data for entry in async_readable_entries(self.hass)]

    def claim(self, data: Data) -> bool:
        """Abort if another entry has this device. Return whether this one drives it."""
        if self._entry:
            with abort_if_deleted():
                self._get_reconfigure_entry()
        wanted = set(map(str, Hardware(data).unique_ids))
        entries = self.hass.config_entries.async_entries(DOMAIN)
        owners = [entry for entry in entries if entry.unique_id in wanted] + [
            entry
            for entry in async_readable_entries(self.hass)
            if CONF_MORE_ADDRESSES in entry.data
            and wanted.intersection(Hardware(entry.data).unique_ids)
        ]
        if any(owner is not self._entry for owner in owners):
            raise AbortFlow("already_configured")
        return any(owner.state is ConfigEntryState.LOADED for owner in owners)

    async def async_try(self, data: Data) -> None:
        """Raise unless the device can be opened."""
        hardware = Hardware(data)
        await async_install_library(self.hass, hardware)
        await self.hass.async_add_executor_job(_try_output, hardware)

    @override
    async def _async_take(self, data: Data) -> ConfigFlowResult:
        resistor = {key: data[key] for key in RESISTOR_KEYS if key in data}
        data = {key: value for key, value in data.items() if key not in resistor}
        data = from_left(data, self._entry.options if self._entry else self._options)
        self._hardware = hardware = Hardware(data)
        self._is_order_confirmed = False
        await hardware.async_load(self.hass)
        if (entry := self._entry) is None:
            # The user may have gone back, and chosen another resistor or chip.
            for key in (CURRENT, *RESISTOR_KEYS):
                self._options.pop(key, None)
            self._options = with_resistor(hardware, self._options, resistor)
            return await self._async_look()
        old, self._options = Hardware(entry.data), dict(entry.options)
        if old.data[CONF_CHIP] != data[CONF_CHIP]:
            kept = {x.key for x in COMMON_SETTINGS}.union(NIGHT_KEYS)
            self._options = {k: x for k, x in self._options.items() if k in kept}
        self._options = with_resistor(hardware, self._options, resistor)
        self._renumber_options()
        self._accepted_losses = ""
        go_on = partial(self._async_mind_heat, self._async_look_again)
        if question := self._ask_about_losses(go_on):
            return question
        return await self._async_mind_heat(lambda _: self._async_look(), None)

    def _renumbering(self, entry: ConfigEntry) -> Renumbering:
        old = Hardware(entry.data)
        return Renumbering.between(old, entry.options, self._hardware, self._options)

    def _renumber_options(self) -> None:
        """Keep the options that list LEDs on their chips."""
        if (entry := self._entry) and self._hardware.chip:
            kept = {k: x for k, x in entry.options.items() if k in self._options}
            self._options |= self._renumbering(entry).options(self._hardware, kept)

    def _ask_about_losses(self, then: Handler) -> ConfigFlowResult | None:
        """Return a question, unless nothing is lost that the user has not accepted."""
        if (entry := self._entry) is None:
            return None
        numbers = self._renumbering(entry)
        lines = list(subentry_losses(self.hass, entry, numbers))
        if self._hardware.data[CONF_INDIVIDUAL]:
            lines += cell_light_losses(self.hass, entry, numbers)
        if (losses := "\n".join(lines)) in ("", self._accepted_losses):
            return None

        async def accept(_: Input) -> ConfigFlowResult:
            self._accepted_losses = losses
            return await then(None)

        options: dict[str, Handler] = {
            "lose_leds": accept,
            "back": self._async_begin_again,
        }
        return self._menu("losses", options, losses=losses)

    async def _async_mind_heat(self, then: Handler, _: Input) -> ConfigFlowResult:
        """Ask about a current that was safe for fewer LEDs. A default always is."""
        assert self._entry is not None
        hardware, old = self._hardware, Hardware(self._entry.data)
        before = overheating(old, self._entry.options)
        if overheating(hardware, self._options) <= before:
            return await then(None)
        limit = heat_limit(hardware)
        options: dict[str, Handler] = {
            "lower_current": partial(self._async_set, {CURRENT: limit}),
            "keep_current": self._async_look_again,
            "back": self._async_begin_again,
        }
        return self._menu("heat", options, chip=hardware.model, limit=f"{limit:g}")

    async def _async_look(self) -> ConfigFlowResult:
        """Light a few LEDs, and ask what the user sees."""
        hardware = self._hardware
        if hardware.connection.is_simulated:
            return await self._async_offer_pages()
        # Again, since another flow may have taken the place meanwhile.
        self.claim(dict(hardware.data))
        sharing = hardware.chip and hardware.chip.sharing
        if sharing and self._device != self._known_device:
            return await self._async_respect_other_outputs(sharing)
        self._trial = self._trial or Trial(self.hass, self._entry)
        if hardware.chain and not self._is_order_confirmed:
            await self._trial.async_show(hardware, self._options, in_turn(hardware))
            return self._ask_for_order(hardware.chain.names_from_left(self._options))
        await self._trial.async_show(hardware, self._options)
        return self._ask_what_is_seen()

    def _ask_for_order(self, names: list[str]) -> ConfigFlowResult:
        options: dict[str, Handler] = {"in_order": self._async_confirm_order}
        if can_reverse(self._hardware):
            changes = reversed_addresses(self._hardware)
            options["reverse"] = partial(self._async_change, changes)
        options["back"] = self._async_begin_again
        options["nothing"] = partial(self._async_checklist, self._checklist)
        return self._menu("chain_order", options, addresses=", ".join(names))

    async def _async_confirm_order(self, _: Input) -> ConfigFlowResult:
        self._is_order_confirmed = True
        return await self._async_look_again(None)

    async def _async_turn(self, turned: Settings, _: Input) -> ConfigFlowResult:
        """Turn the picture. A chain's boards stay in the order that was confirmed."""
        chain, changes = self._hardware.chain, {}
        if chain and chain.is_reversed(turned) != chain.is_reversed(self._options):
            changes = reversed_addresses(self._hardware)
        self._options |= turned
        return await self._async_change(changes, None)

    def _ask_what_is_seen(self) -> ConfigFlowResult:
        hardware = self._hardware
        options: dict[str, Handler] = self._endings | {"budget": self.async_step_budget}
        step_id = "look"
        if rotation := self._rotation:
            step_id = "look_board"
            turns = [*rotation.codes] * 2
            now = hardware.options(self._options)[ROTATION]
            options["turn"] = partial(
                self._async_turn, {ROTATION: turns[turns.index(now) + 1]}
            )
            if hardware.kind.family == "max7219" and has_wiring_to_find(hardware.data):
                options["scrambled"] = self._async_find_wiring
        elif hardware.layout.face:
            step_id = "look_board"
        elif len(hardware.layout.cells[0].channels) > 1:
            step_id = "look_color"
            for seen in list(permutations("rgb", 2))[1:]:
                order = corrected_order(hardware.data[CONF_ORDER], *seen)
                options[f"saw_{''.join(seen)}"] = partial(
                    self._async_change, {CONF_ORDER: order}
                )
            options["mixed"] = partial(self._async_checklist, "mixed")
        elif hardware.chip and hardware.layout.has_whole_group:
            options["colors"] = partial(
                self._async_change, {CONF_WIRING: Wiring.RGB.value}
            )
        if INVERTED in hardware.settings:
            options["inverted"] = self._async_ask_to_invert
        options["nothing"] = partial(self._async_checklist, self._checklist)
        return self._menu(step_id, options, milliamps=self._full_draw())

    @property
    def _rotation(self) -> Choice | None:
        """Return the option that only a ready-made display has."""
        choices = (x for x in self._hardware.settings if isinstance(x, Choice))
        return next((x for x in choices if x.key == ROTATION), None)

    async def _async_find_wiring(self, _: Input) -> ConfigFlowResult:
        assert self._trial is not None
        data = self._hardware.data
        unseen = partial(self._async_checklist, self._checklist)
        self._options.pop(ROTATION, None)
        self.claim(dict(data))
        try:
            await self._trial.async_show(Marks(data), self._options)
        except LedError:
            return await unseen(None)
        return await async_ask_for_wiring(data, self._menu, self._async_change, unseen)

    @property
    def _endings(self) -> dict[str, Handler]:
        """Return the ways to finish. A new display is best met as a clock."""
        endings: dict[str, Handler] = {}
        layout = self._hardware.layout
        # A bare chip's grid says nothing of where its LEDs are.
        is_laid_out = layout.face or layout.is_strip
        if not self._entry and is_laid_out and layout.whole.can_show_text:
            endings["accept_with_pages"] = self._async_finish_with_pages
            endings["accept_with_night"] = self.async_step_accept_with_night
        return endings | {"accept": self._async_finish}

    async def _async_offer_pages(self) -> ConfigFlowResult:
        if len(endings := self._endings) > 1:
            return self._menu("start", endings)
        return await self._async_finish(None)

    async def _async_ask_to_invert(self, _: Input) -> ConfigFlowResult:
        """Turn all outputs over, once the user has agreed for those without LEDs."""
        hardware = self._hardware
        is_inverted = hardware.options(self._options)[INVERTED.key]
        invert = partial(self._async_set, {INVERTED.key: not is_inverted})
        if not (unfitted := hardware.layout.unfitted):
            return await invert(None)
        options: dict[str, Handler] = {
            "again": self._async_look_again,
            "invert": invert,
        }
        pins = ", ".join(map(hardware.layout.geometry.pins, unfitted))
        return self._menu("shared", options, pins=pins)

    @property
    def _device(self) -> tuple[set[str | None], str]:
        return set(self._hardware.unique_ids), self._hardware.data[CONF_CHIP]

    async def _async_respect_other_outputs(self, sharing: Sharing) -> ConfigFlowResult:
        """Set the whole chip up for LEDs if it is all theirs, or the user agrees."""
        hardware = self._hardware
        await async_install_library(self.hass, hardware)
        running = await self.hass.async_add_executor_job(_read, hardware, sharing)
        self._known_device = self._device
        if running is None:
            if not hardware.layout.unfitted:
                self._options = dict(sharing.for_leds) | self._options
            return await self._async_look()
        # Without a frequency of its own, it follows whoever sets the chip's.
        options: dict[str, Handler] = {
            "keep": partial(self._async_set, {**running, FREQUENCY.key: None}),
            "retune": partial(self._async_set, sharing.for_leds),
        }
        return self._menu("running", options, frequency=str(running[FREQUENCY.key]))

    async def _async_set(self, options: Settings, _: Input) -> ConfigFlowResult:
        self._options |= options
        return await self._async_look_again(None)

    async def _async_look_again(self, _: Input) -> ConfigFlowResult:
        try:
            return await self._async_look()
        except LedError:
            return await self._async_checklist(self._checklist, None)

    async def _async_change(self, changes: Data, _: Input) -> ConfigFlowResult:
        self._hardware = Hardware({**self._hardware.data, **changes})
        self._renumber_options()
        return await self._async_look_again(None)

    @property
    def _checklist(self) -> str:
        hardware = self._hardware
        return f"nothing_{hardware.connection.checklist or hardware.kind.family}"

    async def _async_checklist(self, step_id: str, _: Input) -> ConfigFlowResult:
        options: dict[str, Handler] = {"again": self._async_look_again}
        if self._checklist == "nothing_pixels":
            changes = other_timing(self._hardware.data)
            options["other_timing"] = partial(self._async_change, changes)
        options |= {"back": self._async_begin_again, "anyway": self._async_finish}
        return self._menu(step_id, options)

    def _full_draw(self) -> str:
        layout = self._hardware.layout
        driver = self._hardware.driver(self._hardware.options(self._options))
        channels = [channel for cell in layout.every_cell for channel in cell.channels]
        return (
            f"{min(driver.full_milliamps[channels].sum(), driver.most_milliamps):.0f}"
        )

    async def async_step_budget(self, user_input: Input = None) -> ConfigFlowResult:
        """Keep the LEDs within what the power supply gives."""
        key, problems = POWER_BUDGET.key, Problems()
        if user_input is not None:
            with problems.of():
                require_numbers(user_input)
            if not problems:
                self._options[key] = user_input.get(key)
                return await self._async_offer_pages()
        field = clearable(key, (user_input or self._options).get(key))
        box = number(POWER_BUDGET.minimum, POWER_BUDGET.maximum, POWER_BUDGET.unit)
        return self.async_show_form(
            step_id="budget",
            data_schema=probatio.Schema({field: box}),
            **problems.shown(milliamps=self._full_draw()),
        )

    async def _async_finish_with_pages(self, _: Input) -> ConfigFlowResult:
        self._wants_pages = True
        return await self._async_finish(None)

    @property
    @override
    def _new_display(self) -> NewDisplay:
        return NewDisplay(self._hardware.layout.whole, self._options)

    @override
    async def _async_finish_with_night(
        self, night: Mapping[str, Any], *, with_pages: bool
    ) -> ConfigFlowResult:
        self._options |= night
        self._wants_pages = with_pages
        return await self._async_finish(None)

    @override
    async def async_on_create_entry(self, result: ConfigFlowResult) -> ConfigFlowResult:
        self._async_move_to_area(result["result"])
        if self._wants_pages:
            async_add_pages(
                self.hass, result["result"], WHOLE, starter_pages(self.hass)
            )
        return result

    async def _async_finish(self, _: Input) -> ConfigFlowResult:
        # An answer about the test, or another form, may have changed what is lost.
        if question := self._ask_about_losses(self._async_finish):
            return question
        hardware = self._hardware
        await self.async_set_unique_id(hardware.unique_id, raise_on_progress=False)
        self.claim(dict(hardware.data))
        if self._trial:
            await async_end_trial(self.hass, hardware, keep=self._trial)
            await self._trial.async_end(resume=False)
        if hardware.chip and hardware.data[CONF_CHIP] != self.stored.get(CONF_CHIP):
            self._options = {**hardware.chip.first_options, **self._options}
        if (entry := self._entry) is None:
            return self.async_create_entry(
                title=free_title(self.hass, hardware.title),
                data=hardware.data,
                options=self._options,
                description="hidden_lights" if hardware.data[CONF_INDIVIDUAL] else None,
            )
        memory = await async_get_memory(self.hass)
        # No reload may see the new chips with the old numbers.
        async with entry.setup_lock:
            with abort_if_deleted():
                return await self._async_save(self._get_reconfigure_entry(), memory)

    async def _async_save(self, entry: ConfigEntry, memory: Memory) -> ConfigFlowResult:
        """Store the new hardware, and keep all that the entry has on its LEDs."""
        hass, hardware, numbers = self.hass, self._hardware, self._renumbering(entry)
        moved = move_subentries(entry, numbers)
        has_own_title = entry.title != Hardware(entry.data).title
        result = self.async_update_and_abort(
            entry,
            unique_id=hardware.unique_id,
            title=entry.title if has_own_title else hardware.title,
            data=hardware.data,
            options=self._options,
        )
        if numbers.changes_numbers or any(
            new not in (old, None) for old, new in numbers.cell_keys.items()
        ):
            if entry.state is ConfigEntryState.LOADED:
                await entry.async_unload(hass)
            async_move_entities(hass, entry, numbers)
            async_move_records(memory, entry, numbers)
        async_save_subentries(hass, entry, moved)
        # Only a loaded entry has a listener that reloads it.
        if entry.state is not ConfigEntryState.LOADED:
            hass.config_entries.async_schedule_reload(entry.entry_id)
        return result


def _read(hardware: Hardware, sharing: Sharing) -> Settings | None:
    """Return the settings of the chips that are running. A chain has only one set."""
    running: list[Settings] = []
    for address in hardware.addresses:
        link = cast("BusConnection", hardware.connection).link_to(address)
        with closing(link):
            running += filter(None, [sharing.read(link)])
    # Each can keep its own frequency, but nothing else.
    drives = [{**settings, FREQUENCY.key: None} for settings in running]
    if hardware.layout.unfitted and any(drive != drives[0] for drive in drives):
        raise InputError("chips_differ")
    return running[0] if running else None


def _try_output(hardware: Hardware) -> None:
    driver = hardware.driver(hardware.options({}))
    with closing(driver.link):
        driver.connect()
