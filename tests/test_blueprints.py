"""Each blueprint, run as an automation."""

from datetime import timedelta
from pathlib import Path
import shutil

import pytest
from pytest_homeassistant_custom_component.common import async_fire_time_changed

from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util


@pytest.fixture
async def bar(rig):
    return await rig.add("pixels", count=4, options={"gamma": 1})


@pytest.fixture
def automate(rig, tmp_path):
    rig.hass.config.config_dir = str(tmp_path)
    shutil.copytree(Path(__file__).parents[1] / "blueprints", tmp_path / "blueprints")

    async def automate(name, **inputs):
        blueprint = {"path": f"led_driver/{name}.yaml", "input": inputs}
        config = {"automation": {"use_blueprint": blueprint}}
        assert await async_setup_component(rig.hass, "automation", config)
        await rig.settle()

    return automate


async def test_alert_while_state(rig, bar, automate):
    await bar.on(rgb_color=(0, 0, 255))
    await bar.call("alert", alert_id="other", rgb_color="lime", priority=1)
    await automate(
        "alert_while_state",
        entity="cover.gate",
        state=" Open",
        lights=[bar.entity("all")],
        effect="solid",
    )
    for state, color in (("open", (255, 0, 0)), ("closed", (0, 255, 0))):
        rig.hass.states.async_set("cover.gate", state)
        await rig.settle()
        assert bar.chip.pixels() == [color] * 4


async def test_sensor_bar(rig, bar, automate):
    await automate(
        "sensor_bar", sensor="sensor.co2", light=bar.entity("all"), empty=400, full=1200
    )
    for state, greens in (
        ("700", [255, 128, 0, 0]),
        ("unavailable", [255, 128, 0, 0]),
        ("5000", [255] * 4),
        ("-3", [0] * 4),
    ):
        rig.hass.states.async_set("sensor.co2", state)
        await rig.settle()
        assert [green for _, green, _ in bar.chip.pixels()] == greens


async def test_timer_countdown(rig, bar, automate, freezer):
    timers = {"timer": {"tea": {"duration": 400}}}
    assert await async_setup_component(rig.hass, "timer", timers)
    await automate("timer_countdown", timer="timer.tea", light=bar.entity("all"))

    async def reds_after(seconds):
        freezer.tick(timedelta(seconds=seconds))
        await rig.advance(seconds)
        async_fire_time_changed(rig.hass, dt_util.utcnow())
        await rig.settle()
        return pytest.approx([red for red, _, _ in bar.chip.pixels()], abs=3)

    await rig.call("timer.start", entity_id="timer.tea")
    assert await reds_after(150) == [255, 255, 128, 0]
    await rig.call("timer.pause", entity_id="timer.tea")
    assert await reds_after(500) == [255, 255, 128, 0]
    await rig.call("timer.start", entity_id="timer.tea")
    assert await reds_after(150) == [255, 0, 0, 0]
    assert await reds_after(101) == [0] * 4
    assert bar.state().state == "off"
