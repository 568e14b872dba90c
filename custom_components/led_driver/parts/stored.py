"""The types of the values that both indicators and pages store."""

import probatio

from homeassistant.components.light import ATTR_BRIGHTNESS, ATTR_RGB_COLOR
from homeassistant.const import CONF_ABOVE, CONF_BELOW, CONF_EFFECT, CONF_STATE

from ..leds.color import FULL

NUMBER = probatio.Any(int, float)
_LEVEL = probatio.All(NUMBER, probatio.Range(0, FULL))
COLOR = probatio.All([_LEVEL], probatio.Length(min=3, max=3))
RULE = probatio.Schema(
    {
        CONF_STATE: str,
        CONF_ABOVE: NUMBER,
        CONF_BELOW: NUMBER,
        ATTR_RGB_COLOR: COLOR,
        ATTR_BRIGHTNESS: _LEVEL,
        CONF_EFFECT: str,
    },
    extra=probatio.ALLOW_EXTRA,
)
