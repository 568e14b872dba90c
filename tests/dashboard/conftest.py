"""Subscribing as a card does."""

from unittest.mock import patch

import pytest

from custom_components.led_driver.dashboard import websocket
from homeassistant.helpers import entity_registry as er

from .viewer import Viewer


@pytest.fixture
async def watch(rig, hass, hass_ws_client, hass_access_token):
    viewers = []

    async def watch(board=None, device_id=None, token=hass_access_token):
        viewer = Viewer(hass, await hass_ws_client(hass, token))
        viewers.append(viewer)
        if board:
            device_id = er.async_get(hass).async_get(board.entity("all")).device_id
        await viewer.subscribe(device_id)
        return viewer

    # Frames are then sent only when a test lets their time pass.
    with patch.object(websocket, "FRAME_SECONDS", 3600):
        yield watch
    for viewer in viewers:
        await viewer.client.close()
