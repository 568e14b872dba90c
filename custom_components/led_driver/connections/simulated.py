"""A chip or strip that exists only in memory."""

from collections.abc import Callable
from typing import override

from homeassistant.const import CONF_ADDRESS
from homeassistant.helpers.selector import (
    BooleanSelector,
    TextSelector,
    TextSelectorConfig,
)
from homeassistant.helpers.typing import VolDictType

from ..const import (
    CONF_CHIP,
    CONF_MORE_ADDRESSES,
    CONF_SYNCED,
    CONF_TIMING,
    MODULE_CHIPS,
    Transport,
)
from ..forms import fields
from ..forms.widgets import clearable
from ..leds.boards import BOARDS, chip_of
from ..leds.buses.base import Link
from ..leds.buses.simulated import SimulatedI2C, SimulatedPixels
from ..leds.buses.spi import SimulatedSpi
from ..leds.errors import InputError
from ..leds.lazy import Lazy
from ..leds.parsing import format_address, parse_address
from ..leds.settings import LedList, Settings
from ..leds.simulators import I2CSimulator, PixelSimulator
from ..loading import async_load
from .base import Connection, Data, Setup, Simulator, Step, possible_addresses
from .chain_forms import ChainAnswers
from .chip_forms import wiring_form
from .pixel_forms import simulated_strip_form

OPENS = LedList("simulated_open_leds")
SHORTS = LedList("simulated_shorted_leds")
_MODULES_FORM = Lazy[Callable[..., Step]](__package__, "module_forms:modules_form")


class SimulatedConnection(Connection):
    """Straight to a simulator. Each entry has a bus of its own."""

    menu = "simulated"
    is_simulated = True
    has_interrupt_line = True
    fault_settings = OPENS, SHORTS

    @staticmethod
    @override
    async def async_form(setup: Setup, data: Data) -> Step:
        async def submit(answers: Data) -> Step:
            form = wiring_form if chip_of(answers[CONF_CHIP]) else simulated_strip_form
            if answers[CONF_CHIP] in MODULE_CHIPS:
                form = await async_load(setup.hass, _MODULES_FORM)
            place = _read_addresses(answers, setup.known)
            return form(setup, data | {CONF_CHIP: answers[CONF_CHIP]} | place)

        schema = fields.simulated_chip(setup.known) | _address_fields(setup.known)
        return Step("simulated", schema, submit)

    @override
    def title(self, model: str) -> str:
        return f"Simulated {model}"

    @property
    @override
    def unique_id(self) -> None:
        return None

    @override
    def link(self, options: Settings, simulator: Simulator | None) -> Link:
        assert simulator is not None
        if not isinstance(simulator, I2CSimulator | PixelSimulator):
            return SimulatedSpi(Transport.SIMULATED, simulator)
        if not isinstance(simulator, I2CSimulator):
            return SimulatedPixels(
                Transport.SIMULATED, simulator, self.data[CONF_TIMING]
            )
        opens, shorts = (options.get(x.key, ()) for x in (OPENS, SHORTS))
        if board := BOARDS.get(self.data[CONF_CHIP]):
            # The simulator counts as its chip does, and not as the board.
            outputs, options = board.outputs(options), {**options, **board.circuit}
            opens, shorts = (
                [output + 1 for led, output in enumerate(outputs, 1) if led in leds]
                for leds in (opens, shorts)
            )
        simulator.opens, simulator.shorts = set(opens), set(shorts)
        kohm = options.get("resistor_kohm", 0)
        if kohm != getattr(simulator, "resistor_kohm", kohm):
            simulator.power_cycle()  # Nobody swaps a resistor while the chip is lit.
        simulator.resistor_kohm = kohm
        return SimulatedI2C(Transport.SIMULATED, simulator)


def _address_fields(known: Data) -> VolDictType:
    """Return the fields for a chain. They are typed, as the chip is not known yet."""
    first = format_address(known[CONF_ADDRESS]) if CONF_ADDRESS in known else None
    more = list(map(format_address, known.get(CONF_MORE_ADDRESSES, ())))
    return {
        clearable(CONF_ADDRESS, first): TextSelector(),
        # With a default, the list would come back when its last row is removed.
        clearable(CONF_MORE_ADDRESSES, more): TextSelector(
            TextSelectorConfig(multiple=True)
        ),
        fields.field(CONF_SYNCED, known, default=False): BooleanSelector(),
    }


def _read_addresses(answers: Data, known: Data) -> Data:
    """Return what an entry stores of where its chips are."""
    key, first = answers[CONF_CHIP], answers.get(CONF_ADDRESS, "").strip()
    more = [text for text in answers.get(CONF_MORE_ADDRESSES, ()) if text.strip()]
    if (chip := chip_of(key)) is None:
        if first or more:
            raise InputError("has_no_address")
        return {}
    possible = possible_addresses(key)
    address = possible[0]
    if first:
        address = parse_address(first, possible)
    elif known.get(CONF_CHIP) == key:
        address = known.get(CONF_ADDRESS, address)
    if address == possible[0] and not more:
        return {}
    chain = ChainAnswers(chip, {CONF_CHIP: key, CONF_ADDRESS: address})
    others = chain.read(answers | {CONF_MORE_ADDRESSES: more}, found=(), taken=())
    return {CONF_ADDRESS: address} | others
