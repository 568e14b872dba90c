"""Whom the actions suit."""

from homeassistant.components.light import ATTR_EFFECT
from homeassistant.const import CONF_ICON, CONF_NAME

from ..leds.effects.kinds import is_content
from ..leds.lights.commands import PLAIN
from ..leds.lights.light import Light
from ..leds.parsing import parse_name
from .action import Audience, Data


def has_content(data: Data) -> bool:
    """Return whether a call has a text or an icon."""
    return bool(data.get("text") or data.get(CONF_ICON))


def _has_effect(data: Data, light: Light) -> bool:
    if has_content(data):
        return light.fixture.shape is not None
    effect = data[ATTR_EFFECT]
    return effect in PLAIN or light.has_effect(effect)


DISPLAYS = Audience(lambda _, light: light.fixture.shape is not None, lambda _: True)
WITH_THE_EFFECT = Audience(
    _has_effect, lambda data: has_content(data) or is_content(data[ATTR_EFFECT])
)
SHOWING_AN_EFFECT = Audience(lambda _, light: light.state.effect is not None)
WITH_THE_NAME = Audience(lambda data, light: parse_name(data[CONF_NAME]) in light.saved)
