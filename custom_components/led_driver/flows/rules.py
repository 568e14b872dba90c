"""The field for an indicator's rules."""

from collections.abc import Collection
from typing import Any

from homeassistant.components.light import ATTR_BRIGHTNESS, ATTR_RGB_COLOR
from homeassistant.const import CONF_ABOVE, CONF_BELOW, CONF_EFFECT, CONF_STATE
from homeassistant.helpers.selector import ObjectSelector, ObjectSelectorConfig

from ..actions.effect_names import effect_name
from ..indicators.config import MAX_RULES
from ..indicators.reading import to_number
from ..leds.color import FULL
from ..leds.effects.presets import presets
from ..leds.errors import InputError
from ..leds.lights.commands import PLAIN
from ..leds.lights.state import SOLID
from ..leds.parsing import quote, tidy

type Json = dict[str, Any]

_EFFECTS = presets(has_color=True, has_several=True, own=(), is_matrix=True)
_THRESHOLD = {"mode": "box", "step": "any"}
_SELECTORS: dict[str, Json] = {
    CONF_STATE: {"text": {}},
    # The list of rules shows only values, so the arrows tell these two apart.
    CONF_ABOVE: {"number": _THRESHOLD | {"unit_of_measurement": "↑"}},
    CONF_BELOW: {"number": _THRESHOLD | {"unit_of_measurement": "↓"}},
    ATTR_RGB_COLOR: {"color_rgb": {}},
    ATTR_BRIGHTNESS: {"number": {"min": 0, "max": FULL, "mode": "box"}},
    CONF_EFFECT: {
        "select": {
            "options": [SOLID, *(k for k, x in _EFFECTS.items() if not x.ends)],
            "translation_key": "effect",
            "custom_value": True,
        }
    },
}
RULES = ObjectSelector(
    ObjectSelectorConfig(
        fields={key: {"selector": x} for key, x in _SELECTORS.items()},
        multiple=True,
        translation_key="rule",
    )
)


def read_rules(typed: list[Json] | Json, effects: Collection[str]) -> list[Json]:
    """Return rules as they are stored."""
    rules = typed if isinstance(typed, list) else [typed]
    if len(rules) > MAX_RULES:
        raise InputError("too_many_rules", count=len(rules), limit=MAX_RULES)
    return [_read_rule(rule, n, effects) for n, rule in enumerate(rules, 1)]


def _read_rule(typed: Json, number: int, effects: Collection[str]) -> Json:
    limits = {x: to_number(typed.get(x)) for x in (CONF_ABOVE, CONF_BELOW)}
    rule: Json = {key: limit for key, limit in limits.items() if limit is not None}
    if len(rule) == len(limits) and rule[CONF_ABOVE] >= rule[CONF_BELOW]:
        raise InputError("rule_never_matches", rule=number)
    if state := tidy(str(typed.get(CONF_STATE, ""))).strip("\"' "):
        if rule:
            raise InputError("rule_with_two_conditions", rule=number)
        rule[CONF_STATE] = state
    elif not rule:
        raise InputError("rule_without_condition", rule=number)
    if ATTR_RGB_COLOR in typed:
        rule[ATTR_RGB_COLOR] = [int(channel) for channel in typed[ATTR_RGB_COLOR]]
    if ATTR_BRIGHTNESS in typed:
        rule[ATTR_BRIGHTNESS] = round(float(typed[ATTR_BRIGHTNESS]))
    effect = effect_name(typed.get(CONF_EFFECT, ""))
    if effect in effects:
        rule[CONF_EFFECT] = effect
    elif effect not in PLAIN:
        raise InputError(
            "rule_effect_unknown",
            rule=number,
            effect=quote(effect),
            effects=", ".join(effects),
        )
    return rule
