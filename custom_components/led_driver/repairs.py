"""The repairs that can be fixed from their dialogs."""

from typing import Any, override

import probatio

from homeassistant.components.repairs import (
    ConfirmRepairFlow,
    RepairsFlow,
    RepairsFlowResult,
)
from homeassistant.config_entries import ConfigEntryState
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import issue_registry as ir

from .const import DOMAIN
from .runtime import async_get_tracker
from .tracking.abandoned import ISSUE_PREFIX


class SelfTestFlow(RepairsFlow):
    """It ends once all LEDs pass."""

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Start with the list of failed LEDs."""
        return await self.async_step_confirm()

    async def async_step_confirm(
        self, user_input: dict[str, Any] | None = None
    ) -> RepairsFlowResult:
        """Test the LEDs, and list those that still fail."""
        entry = self.hass.config_entries.async_get_entry(
            str((self.data or {})["entry_id"])
        )
        if entry is None or entry.state is not ConfigEntryState.LOADED:
            return self.async_abort(reason="not_loaded")
        errors = {}
        if user_input is not None:
            errors["base"] = "still_faulty"
            try:
                await entry.runtime_data.async_self_test()
            except HomeAssistantError:
                errors["base"] = "no_answer"
        if (
            issue := ir.async_get(self.hass).async_get_issue(DOMAIN, self.issue_id)
        ) is None:
            return self.async_create_entry(data={})
        return self.async_show_form(
            step_id="confirm",
            data_schema=probatio.Schema({}),
            errors=errors,
            description_placeholders=issue.translation_placeholders,
        )


class AbandonedChipFlow(ConfirmRepairFlow):
    """Forgets a chip that may still be lit, or turns off one that has no check."""

    def __init__(self, unique_id: str, *, is_identifiable: bool) -> None:
        """Take the chip. One that can be identified is turned off without asking."""
        self._unique_id = unique_id
        self._is_identifiable = is_identifiable

    @override
    async def async_step_init(
        self, user_input: dict[str, str] | None = None
    ) -> RepairsFlowResult:
        if self._is_identifiable:
            return await self.async_step_confirm()
        issue = ir.async_get(self.hass).async_get_issue(DOMAIN, self.issue_id)
        return self.async_show_menu(
            step_id="init",
            menu_options=["turn_off", "forget"],
            description_placeholders=issue.translation_placeholders if issue else None,
        )

    @override
    async def async_step_confirm(
        self, user_input: dict[str, str] | None = None
    ) -> RepairsFlowResult:
        if user_input is None:
            return await super().async_step_confirm()
        return await self.async_step_forget()

    async def async_step_turn_off(self, _: object = None) -> RepairsFlowResult:
        """Write to the address, where the user says that the chip still is."""
        return await self._async_resolve(turn_off=True)

    async def async_step_forget(self, _: object = None) -> RepairsFlowResult:
        """Send nothing, now or later."""
        return await self._async_resolve(turn_off=False)

    async def _async_resolve(self, *, turn_off: bool) -> RepairsFlowResult:
        tracker = await async_get_tracker(self.hass)
        if await tracker.async_resolve(self._unique_id, turn_off=turn_off):
            return self.async_create_entry(data={})
        return self.async_abort(reason="no_answer")


async def async_create_fix_flow(
    hass: HomeAssistant, issue_id: str, data: dict[str, Any] | None
) -> RepairsFlow:
    """Return the flow of a repair."""
    if data and issue_id.startswith(ISSUE_PREFIX):
        return AbandonedChipFlow(**data)
    return SelfTestFlow()
