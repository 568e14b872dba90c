"""The actions for automations."""

import probatio
import pytest

from custom_components.led_driver.actions.services import ACTIONS
from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers.selector import selector
from homeassistant.util.yaml import load_yaml_dict
from tests.forms import INTEGRATION, action_fields
from tests.rig import FIVE_CHIPS

LINEAR = {"gamma": 1}
RED, GREEN, BLUE = (255, 0, 0), (0, 255, 0), (0, 0, 255)


@pytest.fixture
async def bar(rig):
    return await rig.add("et6038", leds="1-4", individual=True, options=LINEAR)


@pytest.fixture
async def strip(rig):
    return await rig.add("pixels", count=3, individual=True, options=LINEAR)


async def test_breathe(rig, bar):
    await bar.call(
        "breathe", "led_1", rise=1, hold=0.5, fall=2, rest=0.5, brightness=200
    )
    levels = await rig.sample(lambda: bar.lit().get(1, 0), 4.5, step=0.5)
    assert levels == [100, 200, 200, 150, 100, 50, 0, 0, 100]
    assert bar.attribute("effect", "led_1") == "breathe"


@pytest.mark.parametrize(
    ("end", "state", "duty", "seconds"),
    [("restore", "on", 0.22, 3.36), ("off", "off", 0, 3.36), ("on", "on", 1, 4.2)],
)
@pytest.mark.parametrize("chip", FIVE_CHIPS)
async def test_an_effect_ends_once_and_as_asked(rig, chip, end, state, duty, seconds):
    board = await rig.add(chip)
    events = board.finished()
    await board.on(brightness=128)
    await board.call("breathe", rise=0.84, fall=0.84, cycles=2, end=end, brightness=255)
    await rig.advance(seconds * 0.95)
    assert events == []
    await rig.advance(seconds * 0.1, step=0.042)
    await rig.poll(2)
    assert [(x["event_type"], x["light"], x["effect"], x["state"]) for x in events] == [
        ("effect", board.entity("all"), "breathe", state)
    ]
    assert board.duty() == pytest.approx(duty, abs=0.005)
    assert board.attribute("rendered_by") is None


async def test_restoring_goes_back_past_other_effects_that_end(rig, bar):
    events = bar.finished()
    await bar.on(effect="blink")
    await bar.call("breathe", cycles=5)
    await bar.call("breathe", cycles=1)
    await rig.advance(30, step=5)
    assert bar.attribute("effect") == "blink"
    assert len(events) == 1


async def test_a_command_ends_an_effect_without_an_event(rig, bar):
    events = bar.finished()
    await bar.call("breathe", cycles=1, end="off")
    await bar.on(brightness=9)
    await rig.advance(10)
    assert (bar.lit()[1], events) == (9, [])


async def test_play_pattern(rig, strip):
    steps = [
        {"rgb_color": RED, "brightness": 200, "fade": 1},
        {"rgb_color": BLUE, "brightness": 100, "fade": 1, "hold": 1},
    ]
    await strip.on(rgb_color=GREEN, brightness=100)
    await strip.call("play_pattern", steps=steps, end="on")
    assert strip.attribute("effect") == "pattern"
    colors = await rig.sample(lambda: strip.chip.pixels()[0], 3.5, step=0.5)
    assert colors == [(100, 50, 0), (200, 0, 0), (100, 0, 50), *[(0, 0, 100)] * 4]
    assert (strip.attribute("rgb_color"), strip.attribute("brightness")) == (BLUE, 100)


async def test_brightening_a_pattern_cannot_go_past_full(rig, bar):
    await bar.on(brightness=255)
    await bar.call("play_pattern", steps=[{"brightness": 51, "fade": 2}])
    await bar.on(effect="pattern", brightness=101)
    await rig.advance(1)
    assert bar.lit()[1] == (255 + 101) // 2


async def test_an_alert_gives_the_light_back_as_it_now_should_be(rig, strip):
    events = strip.finished()
    await strip.call("alert", rgb_color=RED, duration=5, alert_id="Front Door")
    assert (strip.state().state, strip.attribute("alert")) == ("off", "front_door")
    await strip.on(rgb_color=GREEN)
    await strip.on("led_2", rgb_color=BLUE)
    await rig.advance(4.9)
    assert strip.chip.pixels() == [RED] * 3
    await rig.advance(0.2)
    assert strip.chip.pixels() == [GREEN, BLUE, GREEN]
    assert strip.attribute("alert") is None
    assert [(x["event_type"], x["effect"], x["alert_id"]) for x in events] == [
        ("alert", "solid", "front_door")
    ]


async def test_alerts_stack_by_priority_and_replace_by_id(rig, strip):
    events = strip.finished()
    await strip.call("alert", rgb_color=RED, priority=90, alert_id="fire")
    await strip.call("alert", "led_1", rgb_color=GREEN, alert_id="mail")
    await strip.call("alert", rgb_color=BLUE, priority=10)
    assert strip.chip.pixels() == [RED] * 3
    await strip.call("alert", effect=False, priority=90, alert_id=" FIRE")
    assert strip.lit() == {}
    await strip.call("clear_alert", alert_id="nothing")
    assert events == []
    await strip.call("clear_alert", alert_id="fire")
    assert strip.chip.pixels() == [GREEN, BLUE, BLUE]
    await strip.call("clear_alert", ["all", "led_1"])
    assert strip.lit() == {}
    assert sorted(str(x["alert_id"]) for x in events) == ["None", "fire", "mail"]


async def test_a_hidden_alert_ends_on_time(rig, bar):
    events = bar.finished()
    await bar.call("alert", brightness=10, duration=1, priority=1)
    await bar.call("alert", brightness=20, duration=3)
    await rig.advance(2)
    assert (len(events), bar.lit()[1]) == (1, 20)
    await rig.advance(2)
    assert (len(events), bar.lit()) == (2, {})


@pytest.mark.parametrize("chip", ["et6296y", "aip3333"])
async def test_alerts_and_effects_on_the_chip(rig, chip):
    board = await rig.add(chip)
    await board.on(effect="breathe_slow")
    await board.call("alert", effect="breathe_fast", duration=3)
    assert board.attribute("rendered_by") == "chip"
    await rig.advance(0.84)
    assert board.duty() > 0.9
    await board.call("alert", brightness=128, duration=1, priority=60)
    assert board.attribute("rendered_by") == "software"
    await rig.advance(3, step=0.5)
    assert (board.attribute("effect"), board.attribute("rendered_by")) == (
        "breathe_slow",
        "chip",
    )


async def test_the_33rd_alert_is_refused_for_all_lights(rig, bar):
    for number in range(32):
        await bar.call("alert", "led_1", alert_id=number)
    for _ in range(40):
        await bar.call("alert", "led_2", effect="blink")
    await bar.call("alert", "led_1", alert_id=7)
    with pytest.raises(ServiceValidationError, match="32 alerts at most"):
        await bar.call("alert", ["led_3", "led_1", "led_4"], alert_id="more")
    assert bar.attribute("alert", "led_3") is bar.attribute("alert", "led_4") is None


async def test_progress(rig, bar):
    await bar.call("set_progress", percent=62.5)
    assert bar.lit() == {1: 255, 2: 255, 3: 128}
    seen = bar.watch()
    await bar.call("set_progress", percent="80 %")
    assert [light[:4] for light in seen] == [[1, 1, 1, 0.2]]
    await bar.call("set_progress", percent=30, reverse=True)
    await bar.on(brightness=100)
    assert bar.lit() == {3: 20, 4: 100}


async def test_progress_runs_by_itself(rig, bar):
    events = bar.finished()
    await bar.call("set_progress", percent=100, duration=4)
    await rig.advance(2)
    await bar.call("set_progress", percent=25, duration=2)
    await rig.advance(1)
    await bar.on(brightness=200)
    assert bar.lit() == {1: 200, 2: 100}
    await rig.advance(5)
    assert bar.lit() == {1: 200}
    assert [(x["effect"], x["state"]) for x in events] == [("progress", "on")]


async def test_a_run_to_nothing_is_a_countdown(rig, bar):
    await bar.call("set_progress", percent=0, duration="0:00:04")
    assert await rig.sample(lambda: len(bar.lit()), 4, step=1) == [3, 2, 1, 0]


async def test_set_pixels(rig, strip):
    await strip.call("set_pixels", pixels=[{"leds": "1-2", "rgb_color": RED}])
    assert strip.chip.pixels() == [RED, RED, (0, 0, 0)]
    await strip.on(brightness=100)
    await strip.call(
        "set_pixels",
        pixels=[{"leds": [2], "brightness": 7}, {"leds": 3, "rgb_color": BLUE}],
    )
    assert strip.chip.pixels() == [(100, 0, 0), (7, 0, 0), BLUE]
    await strip.on(rgb_color=GREEN)
    await strip.call("set_pixels", pixels={"leds": 2, "rgb_color": "black"})
    assert strip.chip.pixels() == [GREEN, (0, 0, 0), GREEN]


async def test_any_led_of_a_group_paints_it(rig):
    board = await rig.add("aip3333", wiring="rgb")
    await board.call("set_pixels", pixels=[{"leds": 18, "rgb_color": BLUE}])
    assert board.lit() == {34: 255}


@pytest.mark.parametrize(
    ("action", "data", "message"),
    [
        ("alert", {"effect": "disco"}, "no effect “disco”"),
        ("alert", {"effect": "<b>[x](y)"}, r"no effect “\?b\?\?x\?\(y\)”"),
        ("alert", {"duration": -1}, "duration cannot be negative"),
        ("alert", {"duration": "-0:01"}, "duration cannot be negative"),
        ("alert", {"duration": "nan"}, "duration needs a number of seconds"),
        ("alert", {"duration": "1,500"}, "duration needs a number of seconds"),
        ("alert", {"duration": {"weeks": 1}}, "duration needs a number of seconds"),
        ("alert", {"priority": 101}, "priority needs a number from 0 to 100"),
        ("alert", {"alert_id": "x" * 101}, "longer than 100"),
        ("alert", {"rgb_color": [1, 2]}, "is not a colour"),
        ("alert", {"rgb_color": [1, 2, 256]}, "is not a colour"),
        ("alert", {"rgb_color": "plaid"}, "is not a colour"),
        ("breathe", {"rise": -0.1}, "rise cannot be negative"),
        ("breathe", {"rise": 1e9}, "up to 2592000"),
        ("breathe", {"rise": 0, "fall": 0}, "takes no time"),
        ("breathe", {"cycles": -1}, "cycles needs a number from 0"),
        ("breathe", {"end": "never"}, "restore, on or off"),
        ("play_pattern", {"steps": []}, "has 0 items"),
        (
            "play_pattern",
            {"steps": [{"hold": 1}] * 257},
            "257 items. It needs from 1 to 256",
        ),
        ("play_pattern", {"steps": [{"fade": -1}]}, "fade cannot be negative"),
        ("play_pattern", {"steps": [{"brightness": 256}]}, "from 0 to 255"),
        ("set_progress", {"percent": 101}, "from 0 to 100"),
        (
            "set_pixels",
            {"pixels": [{"leds": 1}, {"leds": "4-6"}]},
            "light.et6038: 5-6. It has 1-4",
        ),
        ("set_pixels", {"pixels": [{"leds": "1-999999999"}]}, "no LED 999999999"),
    ],
)
async def test_bad_input_names_its_cause_and_changes_nothing(
    rig, bar, action, data, message
):
    before = bar.state()
    with pytest.raises(ServiceValidationError, match=message):
        await bar.call(action, **data)
    await rig.settle()
    assert bar.state() == before
    assert bar.sent() == []


async def test_an_unknown_field_is_refused(bar):
    with pytest.raises(probatio.Invalid, match="colour"):
        await bar.call("play_pattern", steps=[{"colour": "red"}])


@pytest.mark.parametrize(
    "color",
    ["255, 0, 0", "#FF0000", " Red ", "rgb(255 0 0)", ["255", 0.0, 0], (255, 0, 0)],
)
@pytest.mark.parametrize(
    "duration", [" 1.5 ", "1,5", "1500 ms", "1.5S", {"seconds": 1.5}]
)
async def test_input_as_people_type_it(rig, strip, color, duration):
    await strip.call("alert", effect=" SOLID", rgb_color=color, duration=duration)
    await rig.advance(1.49)
    assert strip.chip.pixels() == [RED] * 3
    await rig.advance(0.02)
    assert strip.lit() == {}


async def test_a_change_carries_the_actions_context(rig, bar):
    context = Context()
    await rig.hass.services.async_call(
        "led_driver", "breathe", {"entity_id": "all"}, blocking=True, context=context
    )
    assert bar.state().context is context


GENTLER = {
    ("alert", "brightness"),
    ("alert", "duration"),
    ("alert", "effect"),
    ("alert", "rgb_color"),
    ("breathe", "cycles"),
    ("set_progress", "percent"),
    ("show_image", "cycles"),
    ("show_text", "cycles"),
}


def test_the_editor_offers_exactly_the_fields_that_are_accepted():
    descriptions = load_yaml_dict(INTEGRATION / "services.yaml")
    assert descriptions.pop("self_test").keys() == {"target"}
    assert descriptions.keys() == ACTIONS.keys()
    for action, description in descriptions.items():
        fields = ACTIONS[action].fields
        assert action_fields(description).keys() == {marker.schema for marker in fields}
        for marker in fields:
            field = action_fields(description)[marker.schema]
            assert selector(field["selector"])
            if "default" in field and (action, marker.schema) not in GENTLER:
                assert field["default"] == marker.default()
