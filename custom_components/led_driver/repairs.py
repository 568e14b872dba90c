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
from .custody import ISSUE_PREFIX
from .runtime import async_get_custody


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


class ForgetChipFlow(ConfirmRepairFlow):
    """Gives up on a chip that could not be turned off."""

    @override
    async def async_step_confirm(
        self, user_input: dict[str, str] | None = None
    ) -> RepairsFlowResult:
        if user_input is not None:
            custody = await async_get_custody(self.hass)
            await custody.async_forget(self.issue_id.removeprefix(ISSUE_PREFIX))
        return await super().async_step_confirm(user_input)


async def async_create_fix_flow(
    hass: HomeAssistant, issue_id: str, data: dict[str, Any] | None
) -> RepairsFlow:
    """Return the flow of a repair."""
    return ForgetChipFlow() if issue_id.startswith(ISSUE_PREFIX) else SelfTestFlow()
