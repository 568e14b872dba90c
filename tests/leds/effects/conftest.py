"""A matrix to play effects on."""

import pytest

from homeassistant.setup import async_setup_component


@pytest.fixture
async def sign(rig, matrix):
    board = await matrix(9)
    assert await async_setup_component(rig.hass, "scene", {})

    async def snapshot():
        """Return what applies a scene of the display as it is now."""
        light = board.entity(board.key)
        await rig.call("scene.create", scene_id="then", snapshot_entities=[light])
        return lambda: rig.call("scene.turn_on", entity_id="scene.then")

    board.snapshot = snapshot
    board.effect = lambda: board.attribute("effect", board.key)
    board.own = lambda: list(board.entry.runtime_data.lights)[-1]
    return board
