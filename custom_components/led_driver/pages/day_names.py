"""Names of days in the one language that a display uses for all of them."""

from datetime import date

from homeassistant.core import HomeAssistant

from ..leds.display.digits import can_spell
from ..leds.display.shape import Shape
from ..values.fitting import writable
from ..values.names import name_day

# Among them are all months and all weekdays.
_SAMPLE_DAYS = [date(2024, month, 1) for month in range(1, 13)]


async def async_day_name(
    hass: HomeAssistant, shape: Shape, day: date, style: str
) -> str:
    """Name a day in Home Assistant's language, unless English is more legible."""
    return await hass.async_add_executor_job(_day_name, hass, shape, day, style)


def _day_name(hass: HomeAssistant, shape: Shape, day: date, style: str) -> str:
    locale = hass.config.language, hass.config.country
    samples = [name_day(*locale, x, style) for x in _SAMPLE_DAYS]
    local, english = ({x[place] for x in samples} for place in (0, -1))
    if shape.is_digits:
        spelt = [sum(can_spell(x, shape.segments) for x in y) for y in (local, english)]
        is_legible = spelt[0] >= spelt[1]
    else:
        text = " ".join(sorted(local))
        is_legible = bool(writable(hass, shape, (text,), is_needed=False)[0])
    return name_day(*locale, day, style)[0 if is_legible else -1]
