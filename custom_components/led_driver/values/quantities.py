"""The unit and the decimals that a dashboard gives an entity's number."""

from decimal import Decimal
from typing import NamedTuple

from homeassistant.const import (
    ATTR_DEVICE_CLASS,
    ATTR_UNIT_OF_MEASUREMENT,
    DEGREE,
    PERCENTAGE,
)
from homeassistant.core import HomeAssistant, State
from homeassistant.helpers import entity_registry as er

from ..leds.display.numbers import MAX_DECIMALS, decimals_of, number_forms, rounded
from .durations import SECONDS_IN, needs_parts, word_duration
from .wording import Wording

# Nobody chose more figures than these: they are what is left of a float.
_MOST_FIGURES = 10
_PERCENTAGES = ("battery_level", "cloud_coverage", "humidity", "percentage", "position")
_TEMPERATURES = ("temperature", "dew_point", "_temp", "_temp_high", "_temp_low")
# Attributes that a dashboard shows as a percentage of this.
_FULL = {("light", "brightness"): 255, ("media_player", "volume_level"): 1}
_UNITS = {
    **dict.fromkeys(("azimuth", "wind_bearing"), DEGREE),
    **dict.fromkeys(("media_duration", "media_position"), "s"),
    "color_temp_kelvin": "K",
}


class Quantity(NamedTuple):
    """A number as it is to be shown."""

    value: Decimal
    decimals: int
    unit: str
    is_duration: bool = False

    def wording(self) -> Wording:
        """Return its forms."""
        value, decimals, unit, is_duration = self
        if is_duration and unit in SECONDS_IN:
            if needs_parts(value, unit):
                return word_duration(value, unit)
            decimals = decimals_of(rounded(value, decimals).normalize())
        return Wording.of(number_forms(value, decimals, unit))


def of_state(hass: HomeAssistant, state: State, value: Decimal) -> Quantity:
    """Return the number that is an entity's state."""
    device_class = state.attributes.get(ATTR_DEVICE_CLASS)
    if (decimals := _chosen_decimals(hass, state, value)) is None:
        is_noisy = len(value.as_tuple().digits) > _MOST_FIGURES
        decimals = _enough_decimals(value) if is_noisy else decimals_of(value)
        if device_class == "monetary":
            decimals = max(decimals, 2)
    unit = str(state.attributes.get(ATTR_UNIT_OF_MEASUREMENT) or "")
    return Quantity(value, decimals, unit, device_class == "duration")


def of_attribute(
    hass: HomeAssistant, state: State, name: str, value: Decimal
) -> Quantity:
    """Return the number in one of an entity's attributes."""
    if full := _FULL.get((state.domain, name)):
        return Quantity(value * 100 / full, 0, PERCENTAGE)
    unit = _unit_of_attribute(hass, state, name)
    return Quantity(value, _enough_decimals(value), unit, unit in SECONDS_IN)


def word_high_and_low(high: Wording, low: Wording) -> Wording:
    """Word two temperatures. Without their degrees, `14/6` would be a date."""
    # One that is missing has only a single form.
    marked = (f"H{x} L{y}" for x, y in zip(high.forms, low.forms, strict=False))
    return Wording((f"{high.forms[0]}/{low.forms[0]}", *marked))


def _chosen_decimals(hass: HomeAssistant, state: State, value: Decimal) -> int | None:
    entry = er.async_get(hass).async_get(state.entity_id)
    options = entry.options.get("sensor") if entry else None
    for name in ("display_precision", "suggested_display_precision"):
        if options and options.get(name) is not None:
            return min(int(options[name]), MAX_DECIMALS)
    step = state.attributes.get("step")
    has_whole_steps = isinstance(step, int | float) and step % 1 == 0
    return 0 if has_whole_steps and value == value.to_integral_value() else None


def _enough_decimals(value: Decimal) -> int:
    """Return two, or more for a small number, but none that would end in a zero."""
    most = min(max(2, 1 - value.adjusted()), MAX_DECIMALS)
    return decimals_of(rounded(value, most).normalize())


def _unit_of_attribute(hass: HomeAssistant, state: State, name: str) -> str:
    is_temperature = name.endswith(_TEMPERATURES)
    kind = "temperature" if is_temperature else name.replace("_gust", "")
    if unit := state.attributes.get(
        f"{name}_unit", state.attributes.get(f"{kind}_unit")
    ):
        return str(unit)
    if is_temperature and name != "color_temp":
        return hass.config.units.temperature_unit
    if (state.domain, name) == ("sun", "elevation"):
        return DEGREE
    return _UNITS.get(name, PERCENTAGE if name.endswith(_PERCENTAGES) else "")
