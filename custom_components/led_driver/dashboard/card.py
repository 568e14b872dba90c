"""Serving the card, and keeping it among the dashboards' resources."""

import asyncio
from pathlib import Path

from homeassistant.components.frontend import add_extra_js_url, remove_extra_js_url
from homeassistant.components.http import StaticPathConfig
from homeassistant.components.lovelace.const import LOVELACE_DATA
from homeassistant.components.lovelace.resources import ResourceStorageCollection
from homeassistant.core import HomeAssistant
from homeassistant.helpers.singleton import singleton
from homeassistant.loader import async_get_loaded_integration

from ..const import DOMAIN

_FOLDER = Path(__file__).parents[1] / "frontend"
_MODULE = "led-driver-card.js"


def _folder_url(hass: HomeAssistant) -> str:
    # Browsers cache these files for a month, the imported ones too.
    return f"/{DOMAIN}/{async_get_loaded_integration(hass, DOMAIN).version}"


def _module_url(hass: HomeAssistant) -> str:
    return f"{_folder_url(hass)}/{_MODULE}"


@singleton(f"{DOMAIN}_resource_lock")
def _lock(_: HomeAssistant) -> asyncio.Lock:
    return asyncio.Lock()


async def async_serve_card(hass: HomeAssistant) -> None:
    """Serve the card's files."""
    await hass.http.async_register_static_paths(
        [StaticPathConfig(_folder_url(hass), str(_FOLDER))]
    )


async def async_add_card_resource(hass: HomeAssistant) -> None:
    """Have dashboards load this version of the card, and no other."""
    if resources := _stored_resources(hass):
        await _async_keep_only(hass, resources, _module_url(hass))
    elif "frontend" in hass.config.components:
        add_extra_js_url(hass, _module_url(hass))


async def async_remove_card_resource(hass: HomeAssistant) -> None:
    """Have dashboards stop loading the card."""
    if resources := _stored_resources(hass):
        await _async_keep_only(hass, resources, None)
    elif "frontend" in hass.config.components:
        remove_extra_js_url(hass, _module_url(hass))


def _stored_resources(hass: HomeAssistant) -> ResourceStorageCollection | None:
    """Return the resources, unless they are kept in YAML, which cannot be added to."""
    lovelace = hass.data.get(LOVELACE_DATA)
    if lovelace and isinstance(lovelace.resources, ResourceStorageCollection):
        return lovelace.resources
    return None


async def _async_keep_only(
    hass: HomeAssistant, resources: ResourceStorageCollection, url: str | None
) -> None:
    # Entries are set up side by side.
    async with _lock(hass):
        await resources.async_get_info()  # The public way to have them loaded.
        missing = url
        for item in resources.async_items():
            if item["url"] == missing:
                missing = None
            elif item["url"].startswith(f"/{DOMAIN}/"):
                await resources.async_delete_item(item["id"])
        if missing:
            await resources.async_create_item({"res_type": "module", "url": missing})
