"""Hours that pass on the wall clock and for the chips alike."""

import pytest


@pytest.fixture
def minutes(rig, freezer):
    """Let time pass, with one poll at the end of each step."""

    async def minutes(count, step=10):
        for _ in range(round(count / step)):
            freezer.tick(60 * step)
            await rig.poll(seconds=60 * step)

    return minutes
