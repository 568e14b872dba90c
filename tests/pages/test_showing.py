"""Pages as a person sees them, beside alerts, scenes and "turn it off"."""

from io import BytesIO
from unittest.mock import patch

from PIL import Image
import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from custom_components.led_driver.pages.adding import async_add_pages
from homeassistant.components.image import DATA_COMPONENT, ImageEntity
from homeassistant.core import CoreState
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.storage import Store
from homeassistant.setup import async_setup_component
from tests.content.test_text import N

RED, BLUE, WHITE = (255, 0, 0), (0, 0, 255), (255, 255, 255)
LONG = "THIS IS MUCH TOO LONG TO STAND"


async def test_the_first_page_starts_them_and_they_take_turns(desk):
    await desk.set_state("sensor.out", "21.5", {"unit_of_measurement": "°C"})
    await desk.page("time")
    assert (desk.attribute("effect", desk.key), desk.says("12:34")) == ("pages", True)
    await desk.page("date")
    await desk.page("entity", entity="sensor.out")
    words = ["12:34", "05/01", "21.5°C"]
    assert await desk.story(words, 16.5) == [*words, "12:34"]


async def test_a_later_page_leaves_the_light_and_the_entry_alone(desk):
    await desk.page("time")
    await desk.off(desk.key)
    coordinator = desk.entry.runtime_data
    await desk.page("date")
    assert (desk.colors(), desk.entry.runtime_data) == ({}, coordinator)
    await desk.reload()
    assert desk.colors() == {}
    await desk.on(desk.key)
    assert desk.says("12:34")


async def test_a_lone_page_keeps_time(desk):
    await desk.page("time")
    await desk.pass_time(61, 30.5)
    assert desk.says("12:35")
    await desk.rig.hass.config.async_update(time_zone="Asia/Tokyo")
    await desk.rig.settle()
    assert desk.says("21:35")


@pytest.mark.parametrize(
    ("language", "country", "text"), [("en", "US", "01/05"), ("de", "DE", "05.01.")]
)
async def test_the_date_is_written_as_at_home(desk, language, country, text):
    await desk.page("date")
    await desk.rig.hass.config.async_update(language=language, country=country)
    await desk.rig.settle()
    assert desk.says(text)


async def test_a_page_slides_up_and_then_runs_no_timer(rig, desk):
    await desk.page("template", text="HI")
    await desk.page("template", text="T")
    first = desk.rows()
    await desk.pass_time(5)
    await rig.advance(0.2)
    halfway = desk.rows()
    await desk.pass_time(0.5)
    assert halfway in ([*first[n:], "." * 32, *desk.rows()[: n - 1]] for n in (4, 5))
    assert desk.entry.runtime_data.panel.stage.due > rig.time.now() + 30


async def test_a_page_follows_its_entity_without_starting_again(rig, desk):
    await desk.set_state("sensor.n", "1")
    await desk.page("entity", entity="sensor.n")
    await desk.page("template", text="T")
    for value in "2345":
        await desk.pass_time(1)
        await desk.set_state("sensor.n", value)
        assert desk.says(value)
    await desk.pass_time(2)
    assert desk.says("T")


async def test_a_long_page_stays_until_it_has_passed(rig, desk):
    await desk.set_state("sensor.n", f"{LONG} 2")
    await desk.page("entity", entity="sensor.n")
    await desk.page("template", text="?")
    await desk.pass_time(6)
    before = desk.rows()
    await desk.set_state("sensor.n", f"{LONG} 3")
    assert desk.rows() == before
    await desk.pass_time(5, 0.5)
    assert not desk.says("?")
    await desk.pass_time(3)
    assert desk.says("?")


async def test_other_words_are_read_from_their_start(desk):
    await desk.set_state("sensor.n", f"A {LONG}")
    await desk.page("entity", entity="sensor.n")
    await desk.pass_time(1)
    start = desk.rows()
    await desk.set_state("sensor.n", f"B {LONG}")
    await desk.pass_time(4)
    await desk.set_state("sensor.n", f"A {LONG}")
    await desk.pass_time(1)
    assert desk.rows() == start


async def test_words_that_keep_changing_let_the_next_page_come(desk):
    await desk.page("entity", entity="sensor.n")
    await desk.page("template", text="?", seconds=60)
    for letter in "ABCDEFGHIJ":
        await desk.set_state("sensor.n", f"{letter} {LONG}")
        await desk.pass_time(2, 1)
    assert desk.says("?")


@pytest.mark.parametrize(
    ("action", "key", "data"),
    [
        ("notify.send_message", "{}_message", {"message": "T"}),
        ("show_text", "{}", {"text": "T", "cycles": 1}),
        ("alert", "{}", {"text": "T", "duration": 4}),
        ("alert", "all", {"duration": 4}),
    ],
)
async def test_pages_wait_while_they_are_covered(rig, desk, action, key, data):
    for text in "123":
        await desk.page("template", text=text, seconds=3)
    await desk.pass_time(1)
    platform = action.partition(".")[0] if "." in action else "light"
    await rig.call(
        action, entity_id=desk.entity(key.format(desk.key), platform), **data
    )
    await desk.pass_time(4.25)
    assert await desk.story("123", 3, every=1.5) == ["1", "1", "2"]


async def test_pages_go_on_beneath_an_alert_on_a_few_leds(desk):
    for text in "12":
        await desk.page("template", text=text, seconds=3)
    await desk.show("alert", leds="1")
    assert await desk.story("12", 4, every=4) == ["1", "2"]


async def test_pages_obey_their_light(desk):
    await desk.page(
        "template", text="HI", rgb_color=list(BLUE), icon="mdi:weather-sunny"
    )
    assert BLUE in desk.hues()
    assert len(desk.hues()) > 1
    await desk.on(desk.key, rgb_color=RED, brightness=128)
    assert {hue[1:] for hue in desk.hues()} == {(0, 0)}
    assert (max(desk.hues()), desk.says("HI")) == ((128, 0, 0), True)
    await desk.on(desk.key, color_temp_kelvin=3500, brightness=255)
    assert BLUE in desk.hues()
    await desk.on(desk.key, color_temp_kelvin=2000)
    assert desk.hues() == {(255, 137, 14)}
    await desk.show("show_text", text="T", rgb_color=RED)
    await desk.on(desk.key, effect="pages")
    assert BLUE in desk.hues()
    await desk.off(desk.key)
    assert desk.colors() == {}


async def test_they_come_back_after_text_an_alert_a_scene_and_a_power_cut(
    rig, desk, crash
):
    await async_setup_component(rig.hass, "scene", {})
    await desk.page("template", text="HI")
    await rig.call(
        "scene.create", scene_id="a", snapshot_entities=[desk.entity(desk.key)]
    )
    await desk.show("show_text", text="T", cycles=1)
    assert await desk.story(["HI", "T"], 5.5) == ["T", "HI"]
    await desk.show("alert", text="T", duration=2)
    assert await desk.story(["HI", "T"], 5.5) == ["T", "HI"]
    await desk.on(desk.key, effect="fire")
    await rig.call("scene.turn_on", entity_id="scene.a")
    assert desk.says("HI")
    await desk.pass_time(11, 1)
    await crash(desk)
    assert desk.says("HI")


async def test_text_that_passes_by_lies_above_an_indicator(rig, desk):
    await desk.set_state("sensor.n", "7")
    await desk.add(
        "indicator", entities=["sensor.n"], light=desk.entity(desk.key), style="text"
    )
    await desk.show("show_text", text="HI", cycles=1, rgb_color=RED)
    assert (desk.says("HI"), desk.hues()) == (True, {RED})
    await rig.advance(4.1)
    assert desk.says("7")


async def test_weather_is_its_condition_and_its_temperature(rig, desk):
    await async_setup_component(rig.hass, "weather", {})
    weather = {"temperature": 21, "temperature_unit": "°C"}
    await desk.set_state("weather.home", "sunny", weather)
    await desk.page(
        "entity",
        entity="weather.home",
        rules=[{"state": "hail", "rgb_color": list(RED)}],
    )
    sunny = desk.colors()
    assert desk.says("21°C")
    assert all(red > blue for red, _, blue in desk.hues())
    await desk.set_state("weather.home", "hail", weather)
    assert (desk.says("21°C"), desk.colors().keys() != sunny.keys()) == (True, True)
    assert RED in desk.hues()


async def test_rules_set_the_colour_and_the_effect(desk):
    await desk.set_state("sensor.co2", "900")
    rules = [
        {"above": 1000, "rgb_color": list(RED), "brightness": 128, "effect": "blink"}
    ]
    await desk.page("entity", entity="sensor.co2", rules=rules, rgb_color=list(WHITE))

    def hues():
        return {x for n, x in desk.colors().items() if (n - 1) % 32 > 16}

    assert hues() == {WHITE}
    await desk.set_state("sensor.co2", "1200")
    assert await desk.rig.sample(hues, 0.6, 0.3) == [{(128, 0, 0)}, set()]
    await desk.set_state("sensor.co2", "995")
    await desk.pass_time(121, 60.5)
    assert hues() == {WHITE}


async def test_pages_are_skipped_while_hidden_or_empty(desk):
    await desk.set_state("input_boolean.show", "off")
    await desk.set_state("input_text.note", " ")
    await desk.page("template", text="HI", visible="{{ states('input_boolean.show') }}")
    await desk.page("entity", entity="input_text.note")
    await desk.page("template", text="{{ '3.10' if is_state('input_text.note', 'T') }}")
    assert desk.colors() == {}
    await desk.set_state("input_boolean.show", "on")
    assert await desk.story(["HI"], 11) == ["HI"] * 3
    await desk.set_state("input_text.note", "T")
    await desk.set_state("input_boolean.show", "off")
    await desk.pass_time(1)
    assert await desk.story(["HI", "T", "3.10"], 11) == ["T", "3.10", "T"]


async def test_an_error_costs_one_page_and_raises_a_repair(rig, desk, folder):
    registry = er.async_get(rig.hass)
    registry.async_get_or_create("sensor", "test", "1", suggested_object_id="n")
    Image.new("RGB", (32, 8), "blue").save(folder / "a.png")
    await desk.set_state("sensor.n", "2")
    await desk.page("template", text="HI")
    await desk.page("entity", entity="sensor.n")
    await desk.page("template", text="{{ states('sensor.n') | int * 2 }}")
    await desk.page(
        "image",
        image={
            "media_content_id": str(folder / "a.png"),
            "media_content_type": "image/png",
        },
    )
    assert await desk.story(["HI", "2", "4"], 16.5) == ["HI", "2", "4", None]
    assert (desk.hues(), desk.repairs()) == ({BLUE}, [])

    (folder / "a.png").rename(folder / "b.png")
    registry.async_remove("sensor.n")
    rig.hass.states.async_remove("sensor.n")
    await desk.reload()
    # The image was on show, and has to slide out.
    await desk.pass_time(0.5)
    assert await desk.story(["HI"], 11) == ["HI"] * 3
    assert desk.repairs() == []
    await desk.pass_time(310, 31)
    assert sorted(desk.repairs()) == [
        "page_entity_missing",
        "page_image_failed",
        "page_template_failed",
    ]

    (folder / "b.png").rename(folder / "a.png")
    await desk.set_state("sensor.n", "3")
    await desk.pass_time(90, 6)
    assert desk.repairs() == []
    rig.hass.config_entries.async_remove_subentry(desk.entry, desk.key)
    await rig.settle()
    await desk.pass_time(301, 301)
    assert desk.repairs() == ["page_display_missing"] * 4


async def test_a_renamed_entity_is_followed(rig, desk):
    registry = er.async_get(rig.hass)
    registry.async_get_or_create("sensor", "test", "1", suggested_object_id="old")
    await desk.page("entity", entity="sensor.old")
    assert desk.says("--")
    registry.async_update_entity("sensor.old", new_entity_id="sensor.new")
    await desk.set_state("sensor.new", "5")
    assert desk.says("5")
    await desk.reload()
    assert (desk.says("5"), desk.repairs()) == (True, [])


async def test_turning_writes_no_state_and_no_store(rig, desk):
    for text in ("1", "8888", LONG):
        await desk.page("template", text=text)
    await desk.pass_time(35, 1)
    changes = async_capture_events(rig.hass, "state_changed")
    with patch.object(Store, "async_save") as save:
        await desk.pass_time(35, 1)
    assert (changes, save.call_count) == ([], 0)
    assert float(desk.state("estimated_current", "sensor").state) > 0


async def test_digits_fade_and_leave_out_what_they_cannot_draw(rig, desk, digits):
    await digits.call(
        "set_page", digits.key, page_id="a", text="1", icon="mdi:home", progress=50
    )
    await digits.call(
        "set_page", digits.key, page_id="b", icon="mdi:home", chart=[1, 2]
    )
    await digits.call("set_page", digits.key, page_id="c", text="2")
    await digits.on(digits.key, effect="pages")
    assert digits.segments() == ["", "", "", N[1]]
    await desk.pass_time(5)
    frames = await rig.sample(lambda: digits.segments()[3], 0.4, 0.1)
    assert frames == [N[1], "", N[2], N[2]]


async def test_nothing_is_missing_while_home_assistant_starts(rig, desk):
    await desk.page("entity", entity="sensor.late")
    rig.hass.set_state(CoreState.starting)
    await desk.reload()
    await desk.pass_time(301, 301)
    assert desk.repairs() == []
    rig.hass.set_state(CoreState.running)
    rig.hass.bus.async_fire("homeassistant_started")
    await desk.pass_time(602, 301)
    assert desk.repairs() == ["page_entity_missing"]


async def test_what_fails_for_a_moment_raises_no_repair(desk):
    await desk.set_state("sensor.n", "2")
    await desk.page("template", text="{{ states('sensor.n') | int }}")
    for state in ("unavailable", "3", "unknown"):
        await desk.set_state("sensor.n", state)
        await desk.pass_time(200, 200)
        assert desk.repairs() == []
    await desk.set_state("sensor.n", "unavailable")
    await desk.pass_time(101, 101)
    assert desk.repairs() == ["page_template_failed"]


async def test_an_image_entity_is_read_again(rig, desk):
    class Plain(ImageEntity):
        entity_id, color = "image.door", "red"

        def image(self):
            Image.new("RGB", (4, 1), self.color).save(file := BytesIO(), "PNG")
            return file.getvalue()

    await async_setup_component(rig.hass, "image", {})
    await rig.hass.data[DATA_COMPONENT].async_add_entities([door := Plain(rig.hass)])
    picked = {
        "media_content_id": "media-source://image/image.door",
        "media_content_type": "image/png",
    }
    await desk.page("image", image=picked)
    assert desk.hues() == {RED}
    door.color = "blue"
    await desk.pass_time(11, 11)
    assert desk.hues() == {BLUE}


async def test_leds_that_are_only_on_or_off_write_no_state_either(rig, desk):
    board = await rig.add("backpack_16x8")
    await board.call("set_page", page_id="a", text="1", progress=50)
    await board.call("set_page", page_id="b", text="88")
    await board.on(effect="pages")
    await desk.pass_time(17, 1)
    changes, seen = async_capture_events(rig.hass, "state_changed"), set()
    for _ in range(11):
        await desk.pass_time(1, 1)
        seen.add(len(board.lit()))
    assert (changes, len(seen) > 1) == ([], True)


@pytest.mark.parametrize("restarts", [False, True])
@pytest.mark.parametrize(
    ("action", "data"),
    [
        ("light.turn_on", {"effect": "blink", "rgb_color": RED, "brightness": 9}),
        ("play_effect", {"effect": "comet", "colors": "red"}),
        ("breathe", {"rgb_color": RED}),
        ("light.turn_on", {"effect": "sunrise"}),
        ("set_progress", {"rgb_color": RED, "duration": 60}),
    ],
)
async def test_they_come_back_as_they_were_after_an_effect_and_off(
    desk, action, data, restarts
):
    await desk.page("template", text="HI", rgb_color=list(BLUE))
    await desk.on(desk.key, brightness=200)
    await desk.off(desk.key)
    await desk.show(action, **data)
    if restarts:
        await desk.reload()
    await desk.off(desk.key)
    await desk.on(desk.key)
    assert (desk.says("HI"), desk.hues()) == (True, {(0, 0, 200)})


async def test_stopping_an_effect_gives_them_back(desk):
    await desk.page("template", text="HI", rgb_color=list(BLUE))
    await desk.on(desk.key, effect="blink", rgb_color=RED)
    await desk.on(desk.key, effect="off")
    assert (desk.says("HI"), desk.hues()) == (True, {BLUE})


async def test_steady_light_that_was_asked_for_takes_their_place(desk):
    await desk.page("template", text="HI")
    await desk.on(desk.key, effect="off", rgb_color=RED)
    await desk.off(desk.key)
    await desk.on(desk.key)
    assert list(desk.colors().values()) == [RED] * 256


async def test_the_first_page_shows_though_the_entry_reloads_at_once(rig, desk):
    page = {"content": "template", "text": "HI"}
    async_add_pages(rig.hass, desk.entry, desk.key, [page])
    await desk.reload()
    assert desk.says("HI")
