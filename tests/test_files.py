"""The check that no file is read on the event loop."""

import pytest

from custom_components.led_driver.content.icons import find_outline
from homeassistant.core import HassJob, HassJobType

from .files import watch_files


@pytest.mark.parametrize(
    ("job_type", "readers"),
    [(HassJobType.Callback, {"icons"}), (HassJobType.Executor, set())],
)
async def test_a_warm_cache_hides_no_read_on_the_loop(hass, job_type, readers):
    find_outline("mdi:fish")
    with watch_files() as found:
        hass.async_run_hass_job(HassJob(find_outline, job_type=job_type), "mdi:fish")
        await hass.async_block_till_done()
    assert find_outline.cache_info().misses == 1
    assert {x.rpartition(".")[2] for x in found} == readers


async def test_a_test_may_read_for_itself():
    with watch_files() as found:
        find_outline("mdi:fish")
    assert found == []
