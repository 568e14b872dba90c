"""The card's files, and its place among the dashboards' resources."""

from http import HTTPStatus
import json
from pathlib import Path

import pytest

from custom_components import led_driver
from homeassistant.components.frontend import DATA_EXTRA_MODULE_URL
from homeassistant.components.lovelace.const import LOVELACE_DATA
from homeassistant.setup import async_setup_component

FOLDER = Path(led_driver.__file__).parent
VERSION = json.loads((FOLDER / "manifest.json").read_bytes())["version"]
URL = f"/led_driver/{VERSION}/led-driver-card.js"
OTHER_URL = "/local/another-card.js"


def resources(hass):
    return [item["url"] for item in hass.data[LOVELACE_DATA].resources.async_items()]


async def remove(board):
    await board.rig.hass.config_entries.async_remove(board.entry.entry_id)
    await board.rig.settle()


async def test_the_files_are_served_under_the_version(rig, hass_client_no_auth):
    await rig.add("et6038")
    client = await hass_client_no_auth()
    response = await client.get(URL)
    assert response.status == HTTPStatus.OK
    assert "customElements.define" in await response.text()


async def test_the_resource_lasts_from_the_first_entry_to_the_last(rig, hass):
    assert await async_setup_component(hass, "lovelace", {})
    first, second = rig.prepare("et6038"), rig.prepare("et6141")
    await rig.start(first)  # Sets both up, side by side.
    await second.reload()
    assert resources(hass) == [URL]
    await remove(first)
    assert resources(hass) == [URL]
    await remove(second)
    assert resources(hass) == []


@pytest.mark.parametrize(
    "stored", [["/led_driver/0.0.1/led-driver-card.js"], [URL] * 2]
)
async def test_only_this_version_is_kept(rig, hass, hass_storage, stored):
    items = [
        {"id": str(index), "type": "module", "url": url}
        for index, url in enumerate([OTHER_URL, *stored])
    ]
    hass_storage["lovelace_resources"] = {"version": 1, "data": {"items": items}}
    assert await async_setup_component(hass, "lovelace", {})
    board = await rig.add("et6038")
    assert resources(hass) == [OTHER_URL, URL]
    await remove(board)
    assert resources(hass) == [OTHER_URL]


async def test_with_resources_in_yaml_the_frontend_loads_it(rig, hass):
    config = {"lovelace": {"resource_mode": "yaml", "resources": []}}
    assert await async_setup_component(hass, "frontend", config)
    board = await rig.add("et6038")
    assert resources(hass) == []
    assert hass.data[DATA_EXTRA_MODULE_URL].urls == {URL}
    await remove(board)
    assert hass.data[DATA_EXTRA_MODULE_URL].urls == set()


async def test_it_does_without_a_frontend(rig, hass):
    await remove(await rig.add("et6038"))
    assert hass.config_entries.async_entries("led_driver") == []
    assert DATA_EXTRA_MODULE_URL not in hass.data
