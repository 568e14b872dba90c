"""The flows, as stand-ins that turn into the real ones at their first step.

Home Assistant imports this file at every start, and asks for an entry's flows in
callbacks, which cannot wait for an import. The steps themselves are in `flows/`.
"""

from typing import Any, override

from homeassistant.config_entries import (
    ConfigEntry,
    ConfigFlow,
    ConfigSubentryFlow,
    OptionsFlow,
)
from homeassistant.core import callback
from homeassistant.data_entry_flow import FlowHandler

from .const import (
    DOMAIN,
    SUBENTRY_DISPLAY,
    SUBENTRY_INDICATOR,
    SUBENTRY_LIGHT,
    SUBENTRY_PAGE,
)
from .damage import async_check_entry, async_check_layout
from .forms.widgets import abort_if_damaged
from .hardware import ENTRY_VERSION, async_load_choices
from .leds.lazy import Lazy
from .loading import async_load

_SUBENTRY_FLOWS = {
    SUBENTRY_LIGHT: "named_light:NamedLightFlow",
    SUBENTRY_INDICATOR: "indicator:IndicatorFlow",
    SUBENTRY_DISPLAY: "display:DisplayFlow",
    SUBENTRY_PAGE: "previewed_page:PreviewedPageFlow",
}


async def _async_become(
    flow: FlowHandler[Any, Any, Any], path: str, user_input: object
) -> Any:
    """Turn into the flow at `module:name`, and return its first step's result."""
    real = await async_load(flow.hass, Lazy[Any](f"{__package__}.flows", path))
    flow.__class__ = real
    real.__init__(flow)
    return await getattr(flow, f"async_step_{flow.init_step}")(user_input)


class LedDriverConfigFlow(ConfigFlow, domain=DOMAIN):
    """Adds or reconfigures a chip or a strip."""

    VERSION, MINOR_VERSION = ENTRY_VERSION

    @override
    async def async_step_user(self, user_input: object = None) -> Any:
        await async_load_choices(self.hass)
        return await _async_become(self, "setup:SetupFlow", user_input)

    async_step_reconfigure = async_step_user

    @staticmethod
    @callback
    @override
    def async_get_options_flow(config_entry: ConfigEntry) -> OptionsFlow:
        return _OptionsFlow()

    @classmethod
    @callback
    @override
    def async_get_supported_subentry_types(
        cls, config_entry: ConfigEntry
    ) -> dict[str, type[ConfigSubentryFlow]]:
        return dict.fromkeys(_SUBENTRY_FLOWS, _SubentryFlow)


class _OptionsFlow(OptionsFlow):
    async def async_step_init(self, user_input: object = None) -> Any:
        with abort_if_damaged():
            await async_check_layout(self.hass, self.config_entry)
        return await _async_become(self, "options:LedDriverOptionsFlow", user_input)


class _SubentryFlow(ConfigSubentryFlow):
    async def async_step_user(self, user_input: object = None) -> Any:
        with abort_if_damaged():
            await async_check_entry(self.hass, self._get_entry())
        path = _SUBENTRY_FLOWS[self._subentry_type]
        return await _async_become(self, path, user_input)

    async_step_reconfigure = async_step_user
