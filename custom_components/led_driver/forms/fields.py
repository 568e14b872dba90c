"""The fields that describe a chip or a strip. `known` holds their defaults."""

from collections.abc import Iterable, Mapping
from typing import Any

import probatio

from homeassistant.const import CONF_ADDRESS, CONF_COUNT, CONF_DEVICE
from homeassistant.helpers.selector import BooleanSelector, SelectSelector, TextSelector
from homeassistant.helpers.typing import VolDictType

from ..const import (
    CONF_BUS,
    CONF_CHIP,
    CONF_GPIO,
    CONF_INDIVIDUAL,
    CONF_LEDS,
    CONF_MODEL,
    CONF_MORE_ADDRESSES,
    CONF_ORDER,
    CONF_SKIP_CHECK,
    CONF_SYNCED,
    CONF_TIMING,
    CONF_TRANSPORT,
    CONF_TWELVE_HOURS,
    CONF_WIRING,
    MODULE_CHIPS,
    Transport,
    Wiring,
)
from ..leds.boards import BOARDS
from ..leds.buses.adapters import Adapter
from ..leds.buses.spi import TIMINGS
from ..leds.buses.ws281x import OUTPUTS, SPI_GPIO
from ..leds.chips import CHIPS, pca9685, pixels
from ..leds.detection import boards_at, chips_at, safe_guess_at
from ..leds.layout import MAX_PIXELS, PIXEL_ORDERS, RGB_ORDERS
from ..leds.parsing import format_address
from .widgets import choice, clearable, labelled, number

type Known = Mapping[str, Any]


def field(key: str, known: Known, default: Any = probatio.UNDEFINED) -> Any:
    """Return a field whose default is the earlier answer, if there is one."""
    return probatio.Required(key, default=known.get(key, default))


def only(schema: VolDictType, *keys: str) -> VolDictType:
    """Return some of the fields, for a form of their own."""
    return {marker: selector for marker, selector in schema.items() if marker in keys}


def own(schema: VolDictType, answers: Known) -> dict[str, Any]:
    """Return the answers to these fields, and no others."""
    return {key: value for key, value in answers.items() if key in schema}


def _orders(orders: Iterable[str]) -> Any:
    return labelled({order: order.upper() for order in orders})


def bus(known: Known, adapters: Iterable[Adapter]) -> VolDictType:
    """Return the choice of an I2C bus."""
    labels = {adapter.path: f"{adapter.name} ({adapter.path})" for adapter in adapters}
    default = next(iter(labels), probatio.UNDEFINED)
    return {field(CONF_BUS, known, default): labelled(labels, typed=True)}


def _suggested_chip(before: str, address: int) -> str | None:
    """Return what the user has chosen before, or else a guess that can do no harm."""
    # A chip of the same family stays on offer, whatever its address.
    if before in [board.key for board in boards_at(address)] or (
        before in CHIPS and CHIPS[before].check in [x.check for x in chips_at(address)]
    ):
        return before
    return safe_guess_at(address)


def chip_on_bus(
    known: Known, found: list[int], *, has_moved: bool = False
) -> VolDictType:
    """Return the choice of an address and of the chip that is there.

    A known chip stays on offer, unless it has moved to where it cannot be.
    """
    labels = {
        format_address(address): f"{format_address(address)}: "
        + ", ".join(chip.name for chip in chips_at(address))
        for address in found
    }
    defaults = {}
    boards = [board.key for address in found for board in boards_at(address)]
    chips = dict.fromkeys(boards + [x.key for at in found for x in chips_at(at)])
    # The frontend would fill a required field with its first option.
    marker = probatio.Optional(CONF_CHIP)
    # Where only a PCA9685 can be, a sensor is likelier.
    likely = sorted(found, key=lambda at: chips_at(at)[0] is pca9685.CHIP)
    if addresses := [known[CONF_ADDRESS]] if CONF_ADDRESS in known else likely:
        defaults[CONF_ADDRESS] = format_address(addresses[0])
        suggested = known.get(CONF_CHIP)
        if has_moved or not suggested:
            suggested = _suggested_chip(suggested or "", addresses[0])
        if suggested:
            marker, chips[suggested] = field(CONF_CHIP, {}, suggested), None
    return {
        field(CONF_ADDRESS, defaults): labelled(labels, typed=True),
        marker: choice(CONF_CHIP, chips),
        field(CONF_SKIP_CHECK, known, default=False): BooleanSelector(),
    }


def more_chips(known: Known, address: int, found: Iterable[int]) -> VolDictType:
    """Return the fields for a chain. Only what the user chose before is filled in."""
    chips = chips_at(address)
    before = [x for x in known.get(CONF_MORE_ADDRESSES, ()) if x != address]
    alike = {x for x in found if any(x in chip.addresses for chip in chips)}
    names = map(format_address, sorted(alike.union(before) - {address}))
    config = labelled({name: name for name in names}, typed=True).config
    default = list(map(format_address, before))
    fields: VolDictType = {
        probatio.Optional(CONF_MORE_ADDRESSES, default=default): SelectSelector(
            config | {"multiple": True}
        )
    }
    if any(chip.shares_clock for chip in chips):
        fields[field(CONF_SYNCED, known, default=False)] = BooleanSelector()
    return fields


def simulated_chip(known: Known) -> VolDictType:
    """Return the choice of a chip to simulate."""
    chips = *BOARDS, *MODULE_CHIPS, *CHIPS, pixels.KEY
    return {field(CONF_CHIP, known): choice(CONF_CHIP, chips)}


def board(known: Known, *, has_clock: bool) -> VolDictType:
    """Return the little that is asked of a ready-made board."""
    keys = [CONF_TWELVE_HOURS] * has_clock + [CONF_INDIVIDUAL]
    return {field(key, known, default=False): BooleanSelector() for key in keys}


def wiring(known: Known) -> VolDictType:
    """Return the fields for the LEDs of an I2C chip."""
    order = known.get(CONF_ORDER) if CONF_WIRING in known else None
    return {
        field(CONF_WIRING, known, Wiring.MONO.value): choice(CONF_WIRING, Wiring),
        probatio.Required(CONF_ORDER, default=order or "rgb"): _orders(RGB_ORDERS),
        clearable(CONF_LEDS, known.get(CONF_LEDS)): TextSelector(),
        field(CONF_INDIVIDUAL, known, default=True): BooleanSelector(),
    }


def pixel_model(known: Known) -> VolDictType:
    """Return the choice of a kind of pixel."""
    default = next(iter(pixels.MODELS))
    if CONF_TIMING in known:
        # The first release stored no model.
        details = known[CONF_ORDER], known[CONF_TIMING]
        alike = (key for key, model in pixels.MODELS.items() if model[1:] == details)
        default = next(alike, pixels.OTHER_MODEL)
    models = choice(CONF_MODEL, [*pixels.MODELS, pixels.OTHER_MODEL])
    marker = field(CONF_MODEL, known, default)
    if CONF_TIMING not in known:
        # A form starts on the long pulses, which the other pixels tend to understand
        # too. A script that names no model still gets the default.
        marker.description = {"suggested_value": pixels.DATASHEET_MODEL}
    return {marker: models}


def strip(known: Known, default_count: Any = probatio.UNDEFINED) -> VolDictType:
    """Return the fields for a chain of pixels."""
    # The test picture may have corrected the order to one that is not listed.
    orders = *PIXEL_ORDERS, known.get(CONF_ORDER, "rgb")
    return {
        field(CONF_COUNT, known, default_count): number(1, MAX_PIXELS, whole=True),
        field(CONF_ORDER, known, "rgb"): _orders(orders),
        field(CONF_TIMING, known, TIMINGS[0]): choice(CONF_TIMING, TIMINGS),
        field(CONF_INDIVIDUAL, known, default=False): BooleanSelector(),
    }


def strip_output(known: Known, spi_devices: list[str]) -> VolDictType:
    """Return the fields for where a strip is connected."""
    transports = choice(CONF_TRANSPORT, (Transport.SPI, Transport.RPI_WS281X))
    device = known.get(CONF_DEVICE, min(spi_devices, default="/dev/spidev0.0"))
    devices = labelled({path: path for path in spi_devices}, typed=True)
    gpios = labelled(
        {str(gpio): f"GPIO {gpio}" for gpio in OUTPUTS if gpio != SPI_GPIO}, typed=True
    )
    return {
        field(CONF_TRANSPORT, known, Transport.SPI.value): transports,
        probatio.Optional(CONF_DEVICE, default=device): devices,
        probatio.Optional(CONF_GPIO, default=str(known.get(CONF_GPIO, 18))): gpios,
    }
