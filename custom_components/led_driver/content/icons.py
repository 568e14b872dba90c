"""Icons: their outlines, which come with the frontend, and the one an entity has."""

from contextlib import suppress
from functools import lru_cache
from importlib.resources import files
import json
from typing import Any

from homeassistant.const import ATTR_DEVICE_CLASS, ATTR_ICON
from homeassistant.core import HomeAssistant, State
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.icon import async_get_icons

from ..leds.errors import InputError
from ..leds.parsing import parse_name, quote, tidy


@lru_cache(maxsize=128)
def find_outline(icon: str) -> str:
    """Return the SVG path of an icon such as `mdi:home`. This blocks."""
    name = parse_name(icon).removeprefix("mdi").strip(":_").replace("_", "-")
    with suppress(ImportError, KeyError, OSError):
        folder = files("hass_frontend") / "static" / "mdi"
        parts = json.loads((folder / "iconMetadata.json").read_bytes())["parts"]
        *_, part = (x for x in parts if x.get("start", "") <= name)
        return str(json.loads((folder / f"{part['file']}.json").read_bytes())[name])
    raise InputError("unknown_icon", icon=quote(tidy(icon)))


async def async_icon_of(hass: HomeAssistant, state: State) -> str | None:
    """Return the icon that a dashboard would show."""
    if icon := state.attributes.get(ATTR_ICON):
        return str(icon)
    entity = er.async_get(hass).async_get(state.entity_id)
    if entity and entity.translation_key and entity.platform in hass.config.components:
        icons = await async_get_icons(hass, "entity", [entity.platform])
        own = (icons.get(entity.platform) or {}).get(state.domain, {})
        if icon := _pick(own.get(entity.translation_key, {}), state.state):
            return icon
    if state.domain not in hass.config.components:
        return None
    icons = await async_get_icons(hass, "entity_component", [state.domain])
    by_class = icons.get(state.domain) or {}
    device_class = state.attributes.get(ATTR_DEVICE_CLASS)
    return _pick(by_class.get(device_class) or by_class.get("_", {}), state.state)


def _pick(icons: dict[str, Any], state: str) -> str | None:
    icon: str | None = icons.get("state", {}).get(state)
    with suppress(ValueError):
        reached = [x for x in icons.get("range", {}) if float(x) <= float(state)]
        icon = icon or icons.get("range", {})[max(reached, key=float)]
    return icon or icons.get("default")
