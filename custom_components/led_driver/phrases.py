"""Words that Home Assistant has no way to translate for us, such as names."""

from homeassistant.core import HomeAssistant
from homeassistant.helpers.translation import async_get_cached_translations

from .const import DOMAIN


def phrase(hass: HomeAssistant, key: str, /, **details: object) -> str:
    """Return a string of the translations, in the system's language."""
    category = key.partition(".")[0]
    strings = async_get_cached_translations(
        hass, hass.config.language, category, DOMAIN
    )
    return strings.get(f"component.{DOMAIN}.{key}", key).format_map(details)
