"""Which currents suit a chip's resistor, and which can overheat it."""

import math
from typing import Any, cast

from ..const import CONF_LEDS, CONF_WIRING, Wiring
from ..forms.resistor import resistor_in_force
from ..hardware import Hardware
from ..leds.chips.base import I2CDriver
from ..leds.errors import InputError
from ..leds.settings import Settings

CURRENT = "current"


def with_resistor(
    hardware: Hardware, chosen: Settings, answers: Settings
) -> dict[str, Any]:
    """Return the options with a new resistor, and the nearest current that it gives."""
    old = resistor_in_force(hardware.settings, chosen)
    changes = {key: value for key, value in answers.items() if value != old[key]}
    options = hardware.options({**chosen, **changes})
    if changes:
        try:
            hardware.driver(options)
        except InputError as error:
            if error.key != "current_out_of_range":
                raise
            lowest, highest = (float(error.details[x]) for x in ("lowest", "highest"))
            changes[CURRENT] = min(max(options[CURRENT], lowest), highest)
    return {**chosen, **changes}


def heat_limit(hardware: Hardware) -> float:
    """Return the current in mA above which the fitted LEDs can overheat a chip."""
    if math.isinf(limit := hardware.kind.hot_above):
        return limit
    full = Hardware({**hardware.data, CONF_LEDS: "all", CONF_WIRING: Wiring.MONO})
    share = _heaviest_load(hardware) / _heaviest_load(full)
    return math.floor(round(limit / share, 6))


def overheating(hardware: Hardware, chosen: Settings) -> float:
    """Return how many times the current is that limit, or 1 if it is within it."""
    current: float = hardware.options(chosen)[hardware.settings[0].key]
    return max(current / heat_limit(hardware), 1)


def _heaviest_load(hardware: Hardware) -> float:
    """Return the mean mA of the busiest chip with all its LEDs lit at the defaults."""
    chips = cast("list[I2CDriver]", hardware.driver(hardware.options({})).chips)
    return max(
        float(chip.full_milliamps[[led - 1 for led in chip.layout.fitted]].sum())
        for chip in chips
    )
