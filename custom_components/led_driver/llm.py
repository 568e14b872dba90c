"""The intents as tools for assistants that are language models."""

from homeassistant.components.homeassistant.exposed_entities import async_should_expose
from homeassistant.components.llm import LLMTools
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.llm import (
    LLM_API_ASSIST,
    IntentTool,
    LLMContext,
    Tool,
    ToolAnnotations,
)

from .const import DOMAIN
from .intent import ClearAlertsHandler, ShowMessageHandler

TOOLS = {
    "Show a message on an LED display": (
        ShowMessageHandler(),
        ToolAnnotations(destructive=False, open_world=False),
    ),
    "Clear LED alerts": (
        ClearAlertsHandler(),
        ToolAnnotations(idempotent=True, open_world=False),
    ),
}


@callback
def async_get_tools(
    hass: HomeAssistant, llm_context: LLMContext, api_id: str
) -> LLMTools | None:
    """Return each tool that has an exposed light to act on."""
    if api_id != LLM_API_ASSIST or not (assistant := llm_context.assistant):
        return None
    tools: list[Tool] = [
        IntentTool(
            f"{DOMAIN}__{handler.intent_type}",
            handler,
            title=title,
            integration=DOMAIN,
            annotations=annotations,
        )
        for title, (handler, annotations) in TOOLS.items()
        if any(
            async_should_expose(hass, assistant, light.entity_id)
            for light in handler.candidates(hass)
        )
    ]
    return LLMTools(tools=tools) if tools else None
