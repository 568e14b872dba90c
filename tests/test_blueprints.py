"""Each blueprint, run as an automation."""

from datetime import timedelta
from pathlib import Path
import shutil
from unittest.mock import patch

import pytest
from pytest_homeassistant_custom_component.common import (
    async_fire_time_changed,
    async_mock_service,
)

from homeassistant.components import conversation
from homeassistant.core import Context
from homeassistant.helpers import device_registry as dr, entity_registry as er
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util


@pytest.fixture
async def bar(rig):
    return await rig.add("pixels", count=4, options={"gamma": 1})


async def save(rig, *automations):
    """Replace all automations, as the editor does."""
    assert await async_setup_component(rig.hass, "automation", {})
    config = {"automation": list(automations)}
    with patch("homeassistant.config.load_yaml_config_file", return_value=config):
        await rig.call("automation.reload")


@pytest.fixture
def automate(rig, tmp_path):
    rig.hass.config.config_dir = str(tmp_path)
    shutil.copytree(Path(__file__).parents[1] / "blueprints", tmp_path / "blueprints")

    async def automate(name, **inputs):
        blueprint = {"path": f"led_driver/{name}.yaml", "input": inputs}
        await save(rig, {"id": "a", "alias": "Test", "use_blueprint": blueprint})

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


@pytest.mark.parametrize(
    ("typed", "entity_id", "state", "attributes", "is_alerting"),
    [
        ("Open", "binary_sensor.door", "on", {"device_class": "door"}, True),
        ("on", "binary_sensor.door", "on", {"device_class": "door"}, True),
        ("Open", "binary_sensor.door", "off", {"device_class": "door"}, False),
        ("wash, 'Final rinse'", "sensor.washer", "final_rinse", {}, True),
        ("wash,", "sensor.washer", "", {}, False),
        ("打开", "sensor.gate", "已打开", {}, True),
        (7, "sensor.level", "7.0", {}, True),
        ("2,5", "sensor.level", "2.5", {}, True),
        ("2,5", "sensor.level", "5", {}, False),
        ("1,000", "sensor.level", "0", {}, False),
        ("-7", "sensor.level", "7", {}, False),
        ("heating", "climate.hall", "heat", {"hvac_action": "heating"}, True),
        ("off", "climate.hall", "heat", {"hvac_action": "off"}, False),
    ],
)
async def test_the_alert_reads_a_state_as_a_rule_does_once_it_is_saved(
    rig, bar, automate, typed, entity_id, state, attributes, is_alerting
):
    assert await async_setup_component(rig.hass, "binary_sensor", {})
    rig.hass.states.async_set(entity_id, state, attributes)
    await automate(
        "alert_while_state", entity=entity_id, state=typed, lights=[bar.entity("all")]
    )
    assert bool(bar.colors()) == is_alerting


async def test_the_alert_lasts_as_long_as_its_automation(rig, automate):
    board = await rig.add("et6038", lights={"A": "1", "B": "2"})
    rig.hass.states.async_set("switch.fan", "on")
    await board.call("alert", board.named("B"), alert_id="other", brightness=128)
    form = {"entity": "switch.fan", "effect": "solid"}
    await automate("alert_while_state", lights=["light.a"], **form)
    for _ in range(2):
        assert board.lit() == {1: 255, 2: 56}
        await rig.call("automation.turn_off", entity_id="automation.test")
        assert board.lit() == {2: 56}
        await rig.call("automation.turn_on", entity_id="automation.test")
    await automate("alert_while_state", lights=["light.b"], **form)
    assert board.lit() == {2: 255}
    await rig.unload_all()
    await save(rig)
    await rig.start(board)
    assert board.lit() == {2: 56}


@pytest.mark.parametrize("folder", [".", "tests/releases/e15ef9a"])
async def test_an_edit_keeps_the_alert_with_any_copy_of_the_blueprint(
    rig, bar, automate, tmp_path, folder
):
    source = Path(__file__).parents[1] / folder / "blueprints"
    shutil.copytree(source, tmp_path / "blueprints", dirs_exist_ok=True)
    form = {"entity": "switch.fan", "effect": "solid", "lights": [bar.entity("all")]}
    await automate("alert_while_state", **form)
    rig.hass.states.async_set("switch.fan", "on")
    await rig.settle()
    await automate("alert_while_state", priority=60, **form)
    assert len(bar.colors()) == 4
    er.async_get(rig.hass).async_remove("automation.test")
    await rig.settle()
    assert bar.colors() == {}


async def test_saving_does_not_bring_back_a_dismissed_alert(
    rig, bar, automate, freezer
):
    rig.hass.states.async_set("switch.fan", "on")
    form = {"entity": "switch.fan", "effect": "solid", "lights": [bar.entity("all")]}
    await automate("alert_while_state", **form)
    await bar.call("clear_alert")
    freezer.tick(60)
    await automate("alert_while_state", **form)
    assert bar.colors() == {}
    await automate("alert_while_state", priority=60, **form)
    assert len(bar.colors()) == 4


async def test_another_automations_alert_outlasts_it(rig, bar):
    await save(rig, {"alias": "Own", "triggers": [], "actions": []})
    await bar.call("alert", alert_id="automation.own")
    await rig.call("automation.turn_off", entity_id="automation.own")
    assert len(bar.colors()) == 4


@pytest.mark.parametrize(
    ("name", "field", "entity_id", "state"),
    [
        ("sensor_bar", "sensor", "sensor.level", "50"),
        ("timer_countdown", "timer", "timer.tea", "paused"),
    ],
)
async def test_a_bar_starts_when_it_is_saved_or_turned_on(
    rig, bar, automate, name, field, entity_id, state
):
    times = {"duration": "0:02:00", "remaining": "0:01:00"}
    rig.hass.states.async_set(entity_id, state, times)
    inputs = {field: entity_id, "light": bar.entity("all")}
    await automate(name, **inputs)
    assert list(bar.colors()) == [1, 2]
    await bar.off()
    await automate(name, **inputs)
    assert bar.colors() == {}
    for action in ("turn_off", "turn_on"):
        await rig.call(f"automation.{action}", entity_id="automation.test")
    assert list(bar.colors()) == [1, 2]


async def test_saving_for_an_idle_timer_leaves_the_light_on(rig, bar, automate):
    rig.hass.states.async_set("timer.tea", "idle")
    await bar.on()
    await automate("timer_countdown", timer="timer.tea", light=bar.entity("all"))
    assert bar.state().state == "on"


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


@pytest.fixture
async def say(rig, digits, automate):
    """Talk to Assist about a desk clock in the study. Return what it then does."""
    hass = rig.hass
    for domain in ("homeassistant", "conversation"):
        assert await async_setup_component(hass, domain, {})
    notify = digits.entity(f"{digits.key}_message", "notify")
    registry = er.async_get(hass)
    device_id = registry.async_get(notify).device_id
    dr.async_get(hass).async_update_device(device_id, name_by_user="Desk clock")
    await rig.move(device_id, "书房")
    await automate("voice_message", displays=[notify])
    events = digits.finished()

    async def say(text, language="en"):
        result = await conversation.async_converse(
            hass, text, None, Context(), language
        )
        await rig.settle()
        await rig.advance(60)
        shown = [x["message"] for x in events if x["shown"]]
        events.clear()
        return result.response.speech["plain"]["speech"], shown

    return say


async def test_voice_message(digits, say):
    for sentence, message in (
        ("show hello on the desk clock", "hello"),
        ("Show Hello on Desk Clock.", "Hello"),
        ("please show turn on the oven on my desk clock", "turn on the oven"),
        ("Show hello on the desk clock, please.", "hello"),
        ("show hello on the desk-clock", "hello"),
        ("show hello on our DeskClock now, thank you!", "hello"),
        ("Could you show hello on the desk clock display?", "hello"),
        ("display 1.50 on desk clock", "1.50"),
        ("show None on desk clock", "None"),
        ("Show put the kettle on on the desk clock", "put the kettle on"),
        ("show carry on on and on on the desk clock", "carry on on and on"),
        ("show hello on the desk clock in the 书房", "hello"),
        ("show hello on the display in 书房, please", "hello"),
        ("put hello on the desk clock", "hello"),
        ("Please put the kettle on on the desk clock in the 书房.", "the kettle on"),
        ("write tea is on the table on my desk clock please", "tea is on the table"),
    ):
        assert await say(sentence) == ("Done", [message])
    for sentence in (
        "在Desk clock上显示hello",
        "请在书房显示hello。",
        "把hello显示到书房吧",
        "把hello显示在书房的desk clock上",
    ):
        assert (await say(sentence, "zh-CN"))[1] == ["hello"]
    assert digits.state(digits.key).state == "off"


async def test_voice_message_says_why_it_cannot(rig, digits, say):
    assert await say("show hello on the clock") == ("I know no such display", [])
    assert await say("在厨房显示你好", "zh-CN") == ("找不到该显示屏", [])
    for verb in ("show", "put"):
        elsewhere = await say(f"{verb} hello on the desk clock in the garage")
        assert elsewhere == ("I know no such display", [])
    assert "display" not in (await say("put milk on the shopping list"))[0]
    await rig.unload_all()
    assert await say("show hi on desk clock") == ("That display is unavailable", [])


async def test_failed_led(rig, automate):
    board = await rig.add("aip3333")
    notices = async_mock_service(rig.hass, "persistent_notification", "create")
    await automate("failed_led", chips=[board.device_id])
    board.chip.opens, board.chip.shorts = {1, 18}, {3}
    await board.press("self_test")
    assert [(x.data["title"], x.data["message"]) for x in notices] == [
        ("aip3333", "Open: LED 1, 18 (GRID1/SEG1, GRID2/SEG2)"),
        ("aip3333", "Shorted: LED 3 (GRID1/SEG3)"),
    ]


async def test_failed_led_speaks_the_systems_language(rig, automate):
    await rig.hass.config.async_update(language="zh-Hans")
    board = await rig.add("aip3333")
    notices = async_mock_service(rig.hass, "persistent_notification", "create")
    await automate("failed_led", chips=[board.device_id])
    board.chip.opens = {1}
    await board.press("self_test")
    assert [x.data["message"] for x in notices] == ["开路: LED 1 (GRID1/SEG1)"]
