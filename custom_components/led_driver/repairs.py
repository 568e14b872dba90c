"""The repair for failed LEDs, which tests them again."""

from typing import Any

import probatio

from homeassistant.components.repairs import RepairsFlow, RepairsFlowResult
from homeassistant.config_entries import ConfigEntryState
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import issue_registry as ir

from .const import DOMAIN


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


async def async_create_fix_flow(
    hass: HomeAssistant, issue_id: str, data: dict[str, Any] | None
) -> RepairsFlow:
    """Return the flow of the one repair that can be fixed from its dialog."""
    return SelfTestFlow()
