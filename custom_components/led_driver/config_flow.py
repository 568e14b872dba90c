"""Adding and reconfiguring a chip or a strip."""

from contextlib import closing
from functools import partial
from typing import Any, override

import probatio

from homeassistant.config_entries import (
    ConfigEntry,
    ConfigEntryState,
    ConfigFlow,
    ConfigFlowResult,
    ConfigSubentryFlow,
)
from homeassistant.const import CONF_ADDRESS, CONF_COUNT, CONF_DEVICE
from homeassistant.core import callback
from homeassistant.data_entry_flow import AbortFlow
from homeassistant.helpers.typing import VolDictType

from .const import (
    CONF_BUS,
    CONF_BUS_IDENTITY,
    CONF_CHIP,
    CONF_GPIO,
    CONF_LEDS,
    CONF_SKIP_CHECK,
    CONF_TRANSPORT,
    DOMAIN,
    SUBENTRY_LIGHT,
    Transport,
)
from .flows import fields
from .flows.forms import Problems
from .flows.named_light import NamedLightFlow
from .flows.options import LedDriverOptionsFlow
from .hardware import COMMON_SETTINGS, Hardware
from .leds import detection
from .leds.buses import adapters
from .leds.buses.ws281x import parse_gpio
from .leds.chips import CHIPS, pixels
from .leds.errors import InputError
from .leds.parsing import format_address, format_leds, parse_address, parse_device
from .runtime import async_install_library

type Input = dict[str, Any] | None


class LedDriverConfigFlow(ConfigFlow, domain=DOMAIN):
    """Reconfiguring takes the same steps as adding, with the old answers filled in."""

    VERSION = 1
    MINOR_VERSION = 1

    _adapter: adapters.Adapter

    def __init__(self) -> None:
        """Start with no answers."""
        self._entry: ConfigEntry | None = None
        self._known: dict[str, Any] = {}
        self._data: dict[str, Any] = {}
        self._found: list[int] = []
        self._warned_of: str | None = None

    @staticmethod
    @callback
    @override
    def async_get_options_flow(config_entry: ConfigEntry) -> LedDriverOptionsFlow:
        return LedDriverOptionsFlow()

    @classmethod
    @callback
    @override
    def async_get_supported_subentry_types(
        cls, config_entry: ConfigEntry
    ) -> dict[str, type[ConfigSubentryFlow]]:
        return {SUBENTRY_LIGHT: NamedLightFlow}

    @override
    async def async_step_user(self, user_input: Input = None) -> ConfigFlowResult:
        return self.async_show_menu(
            step_id="user", menu_options=["i2c", "pixels", "simulated"]
        )

    async def async_step_reconfigure(
        self, user_input: Input = None
    ) -> ConfigFlowResult:
        """Go to the first step for the entry's kind."""
        self._entry = self._get_reconfigure_entry()
        self._known = known = dict(self._entry.data)
        if known[CONF_TRANSPORT] == Transport.SIMULATED:
            return await self.async_step_simulated()
        if known[CONF_TRANSPORT] != Transport.I2C:
            return await self.async_step_pixels()
        if adapter := await self.hass.async_add_executor_job(
            adapters.find_adapter, known[CONF_BUS], known[CONF_BUS_IDENTITY]
        ):
            known[CONF_BUS] = adapter.path
        return await self.async_step_i2c()

    async def async_step_i2c(self, user_input: Input = None) -> ConfigFlowResult:
        """Choose a bus, and scan it."""
        problems = Problems()
        if user_input is not None:
            with problems.of(CONF_BUS):
                await self._async_scan(parse_device(user_input[CONF_BUS], "i2c-"))
                return await self.async_step_chip()
        found = await self.hass.async_add_executor_job(adapters.list_adapters)
        offered = [adapter for adapter in found if not adapter.is_system_bus]
        if not offered and not problems:
            problems.errors["base"] = "no_bus"
        return self._form("i2c", fields.bus(self._known, offered), user_input, problems)

    async def _async_scan(self, path: str) -> None:
        run = self.hass.async_add_executor_job
        self._adapter = adapter = await run(adapters.describe_adapter, path)
        if adapter.is_system_bus and self._warned_of != path:
            self._warned_of = path
            raise InputError("system_bus", name=adapter.name)
        in_use = [
            entry.data[CONF_ADDRESS]
            for entry in self._async_current_entries(include_ignore=False)
            if entry.data.get(CONF_BUS_IDENTITY) == adapter.identity
        ]
        self._found = await run(detection.scan, adapter, in_use)

    async def async_step_chip(self, user_input: Input = None) -> ConfigFlowResult:
        """Choose an address and a chip, and check what answers there."""
        problems = Problems()
        if user_input is not None:
            with problems.of(CONF_ADDRESS):
                await self._async_take_chip(user_input)
                return await self.async_step_wiring()
        return self._form(
            "chip",
            fields.chip_on_bus(self._known, self._found),
            user_input,
            problems,
            bus=self._adapter.path,
            found=", ".join(map(format_address, self._found)) or "—",
        )

    async def _async_take_chip(self, user_input: dict[str, Any]) -> None:
        chip = CHIPS[user_input[CONF_CHIP]]
        address = parse_address(user_input[CONF_ADDRESS], chip.addresses)
        self._data = user_input | {
            CONF_TRANSPORT: Transport.I2C.value,
            CONF_BUS: self._adapter.path,
            CONF_BUS_IDENTITY: self._adapter.identity,
            CONF_ADDRESS: address,
        }
        hardware, entry = Hardware(self._data), self._entry
        self._refuse_duplicate(hardware)
        # The check would disturb a chip that this entry is driving.
        if not (entry and entry.unique_id == hardware.unique_id and _runs(entry)):
            skip_check = user_input[CONF_SKIP_CHECK]
            await self.hass.async_add_executor_job(
                partial(
                    detection.verify,
                    self._adapter,
                    address,
                    chip,
                    skip_check=skip_check,
                )
            )

    async def async_step_wiring(self, user_input: Input = None) -> ConfigFlowResult:
        """Describe the LEDs of an I2C chip."""
        problems = Problems()
        chip = CHIPS[self._data[CONF_CHIP]]
        if user_input is not None:
            with problems.of(CONF_LEDS):
                text = user_input.get(CONF_LEDS, "").strip() or "all"
                leds = format_leds(chip.geometry.parse(text))
                return await self._async_finish(user_input | {CONF_LEDS: leds})
        return self._form(
            "wiring",
            fields.wiring(self._known),
            user_input,
            problems,
            chip=chip.name,
            count=str(chip.geometry.count),
            group=format_leds(chip.geometry.groups[0]),
        )

    async def async_step_pixels(self, user_input: Input = None) -> ConfigFlowResult:
        """Describe a strip, and try its output."""
        problems = Problems()
        if user_input is not None:
            with problems.of():
                await self._async_take_strip(user_input)
                return await self._async_finish({})
        devices = await self.hass.async_add_executor_job(adapters.list_spi_devices)
        schema = fields.strip_output(self._known, devices) | fields.strip(self._known)
        return self._form("pixels", schema, user_input, problems)

    async def _async_take_strip(self, user_input: dict[str, Any]) -> None:
        self._data = data = user_input | {
            CONF_CHIP: pixels.KEY,
            CONF_COUNT: round(user_input[CONF_COUNT]),
        }
        device, gpio = data.pop(CONF_DEVICE), data.pop(CONF_GPIO)
        if data[CONF_TRANSPORT] == Transport.SPI:
            data[CONF_DEVICE] = parse_device(device, "spidev")
        else:
            data[CONF_GPIO] = parse_gpio(gpio)
        hardware = Hardware(data)
        self._refuse_duplicate(hardware)
        entry = self._entry
        # The library would find its own running strip in the way.
        if CONF_GPIO in data and entry and CONF_GPIO in entry.data and _runs(entry):
            return
        await async_install_library(self.hass, hardware)
        await self.hass.async_add_executor_job(_try_output, hardware)

    async def async_step_simulated(self, user_input: Input = None) -> ConfigFlowResult:
        """Choose a chip to simulate."""
        if user_input is None:
            return self._form("simulated", fields.simulated_chip(self._known))
        self._data = user_input | {CONF_TRANSPORT: Transport.SIMULATED.value}
        if user_input[CONF_CHIP] in CHIPS:
            return await self.async_step_wiring()
        return await self.async_step_strip()

    async def async_step_strip(self, user_input: Input = None) -> ConfigFlowResult:
        """Describe a simulated strip."""
        if user_input is None:
            return self._form("strip", fields.strip(self._known, default_count=30))
        count = round(user_input[CONF_COUNT])
        return await self._async_finish(user_input | {CONF_COUNT: count})

    def _refuse_duplicate(self, hardware: Hardware) -> None:
        owner = self.hass.config_entries.async_entry_for_domain_unique_id(
            DOMAIN, str(hardware.unique_id)
        )
        if owner and owner is not self._entry:
            raise AbortFlow("already_configured")

    async def _async_finish(self, last_answers: dict[str, Any]) -> ConfigFlowResult:
        hardware = Hardware(self._data | last_answers)
        _ = hardware.layout  # Raises if the LEDs make no light.
        await self.async_set_unique_id(hardware.unique_id, raise_on_progress=False)
        # Again, since another flow may have taken the place meanwhile.
        self._refuse_duplicate(hardware)
        if (entry := self._entry) is None:
            return self.async_create_entry(title=hardware.title, data=hardware.data)

        old, options = Hardware(entry.data), dict(entry.options)
        if old.chip is not hardware.chip:
            options = {
                x.key: options[x.key] for x in COMMON_SETTINGS if x.key in options
            }
        result = self.async_update_and_abort(
            entry,
            unique_id=hardware.unique_id,
            title=hardware.title if entry.title == old.title else entry.title,
            data=hardware.data,
            options=options,
        )
        # Only a loaded entry has a listener that reloads it.
        if not _runs(entry):
            self.hass.config_entries.async_schedule_reload(entry.entry_id)
        return result

    def _form(
        self,
        step_id: str,
        schema: VolDictType,
        user_input: Input = None,
        problems: Problems | None = None,
        **placeholders: str,
    ) -> ConfigFlowResult:
        return self.async_show_form(
            step_id=step_id,
            data_schema=self.add_suggested_values_to_schema(
                probatio.Schema(schema), user_input
            ),
            **(problems or Problems()).shown(**placeholders),
        )


def _runs(entry: ConfigEntry) -> bool:
    return entry.state is ConfigEntryState.LOADED


def _try_output(hardware: Hardware) -> None:
    driver = hardware.driver(hardware.options({}))
    with closing(driver.link):
        driver.connect()
