"""The forms that make pages, and their preview."""

from PIL import Image
import pytest

from tests.forms import Flow
from tests.pages.conftest import desk  # noqa: F401

# ruff: noqa: F811


def titles(board):
    pages = [x for x in board.entry.subentries.values() if x.subentry_type == "page"]
    return [x.title for x in sorted(pages, key=lambda x: x.data["position"])]


def shown(flow):
    """Return what a form is filled in with, also where it is folded away."""
    fields = [x for each in flow.fields.values() for x in each.get("schema", [each])]
    return {
        x["name"]: x.get("description", {}).get("suggested_value", x.get("default"))
        for x in fields
    }


async def open_page(board, key=None, **first):
    flow = await Flow.subentry(board.rig.hass, board.entry, "page", key)
    return await flow.submit_as_shown(**first)


@pytest.mark.parametrize("has_weather", [True, False])
async def test_a_new_display_starts_as_a_clock(rig, freezer, has_weather):
    freezer.move_to("2027-01-05 20:34:00+00:00")
    for name in ("Cabin", "Forecast home") * has_weather:
        entity_id = f"weather.{name.lower().replace(' ', '_')}"
        rig.hass.states.async_set(entity_id, "sunny", {"friendly_name": name})
    board = await rig.add("et6141")
    flow = await Flow.subentry(rig.hass, board.entry, "display")
    await (await flow.submit(name="Desk", kind="digits", leds="1-32")).submit()
    assert (await flow.choose("accept_with_pages")).outcome == "pages_added"
    await rig.settle()
    assert (
        titles(board)
        == ["Desk: Time", "Desk: Date"]
        + ["Desk: Weather now (Forecast home)"] * has_weather
    )
    assert rig.hass.states.get("light.desk").attributes["effect"] == "pages"
    assert list(board.lit())[:2] == [2, 3]


async def test_entities_on_a_display_lead_to_pages(rig, desk):
    await desk.set_state("sensor.out", "21", {"unit_of_measurement": "°C"})
    await desk.set_state("binary_sensor.door", "on")
    flow = await Flow.subentry(rig.hass, desk.entry, "indicator")
    await flow.submit_as_shown(
        entities=["sensor.out", "binary_sensor.door"], light=desk.entity(desk.key)
    )
    assert (await flow.submit()).outcome == "on_display"
    assert (await flow.choose("pages")).outcome == "pages_added"
    await rig.settle()
    assert await desk.story(["21°C", "On"], 5.5) == ["21°C", "On"]


async def test_a_text_indicator_is_turned_into_pages(rig, desk):
    await desk.set_state("sensor.out", "x", {"level": 21})
    form = {"entities": ["sensor.out"], "attribute": "level", "style": "text"}
    rules = [{"above": 20, "rgb_color": [255, 0, 0]}]
    key = await desk.add("indicator", light=desk.entity(desk.key), rules=rules, **form)
    flow = await Flow.subentry(rig.hass, desk.entry, "indicator", key)
    await flow.submit_as_shown(as_pages=True, light=None, leds="1", style="auto")
    assert flow.outcome == "text_needs_display"
    await flow.submit_as_shown(light=desk.entity(desk.key), leds=None)
    await rig.settle()
    assert (desk.says("21"), (255, 0, 0) in desk.hues(), titles(desk)) == (
        True,
        True,
        ["Sign: out, level"],
    )
    await desk.off(desk.key)
    assert desk.colors() == {}


async def test_positions(desk):
    await desk.page("template", text="A")
    key = await desk.page("template", text="B")
    await desk.page("template", text="C", position=1)
    assert titles(desk) == ["Sign: C", "Sign: A", "Sign: B"]
    await (await open_page(desk, key)).submit_as_shown(position=2, text="T")
    await desk.pass_time(6)
    assert await desk.story(["A", "T", "C"], 11) == ["C", "T", "A"]


async def test_an_edit_keeps_the_place_after_a_deletion(rig, desk):
    first, second, third, _ = [await desk.page("template", text=x) for x in "ABCD"]
    rig.hass.config_entries.async_remove_subentry(desk.entry, first)
    await (await open_page(desk, second)).submit_as_shown(text="T")
    assert titles(desk) == ["Sign: T", "Sign: C", "Sign: D"]
    flow = await open_page(desk, third)
    assert shown(flow)["position"] == 2
    rig.hass.config_entries.async_remove_subentry(desk.entry, second)
    await flow.submit_as_shown(text="U")
    assert titles(desk) == ["Sign: U", "Sign: D"]


@pytest.mark.parametrize(
    ("old", "form", "new", "stored"),
    [
        ("date", {"format": "month"}, "time", {}),
        ("time", {"format": "seconds"}, "date", {}),
        ("date", {"format": "weekday"}, "time", {"format": "weekday"}),
        (
            "entity",
            {"entity": "sensor.n", "chart": 2, "label": "In"},
            "weather",
            {"entity": "weather.home", "forecast": "tomorrow"},
        ),
        ("weather", {}, "time", {}),
    ],
)
async def test_another_content_drops_what_no_longer_applies(
    desk, old, form, new, stored
):
    await desk.set_state("weather.home", "sunny", {"supported_features": 1})
    key = await desk.page(old, seconds=9, **form)
    flow = await (await open_page(desk, key, content=new)).submit_as_shown()
    assert flow.outcome == "reconfigure_successful"
    data = dict(desk.entry.subentries[key].data)
    del data["content"], data["light"], data["position"]
    assert data == {"seconds": 9, **stored}


@pytest.mark.parametrize(
    ("content", "form"),
    [
        ("weather", {"forecast": "daily"}),
        ("weather", {"forecast": "now"}),
        ("entity", {"entity": "weather.home", "forecast": "daily"}),
        ("entity", {"entity": "weather.home", "label": "Out"}),
    ],
)
async def test_a_form_reopens_as_it_was_filled_in(desk, content, form):
    await desk.set_state("weather.home", "sunny", {"supported_features": 1})
    key = await desk.page(content, **form)
    for seconds in (7, 8):
        flow = await open_page(desk, key)
        assert (flow.outcome, shown(flow).items() >= form.items()) == (content, True)
        await flow.submit_as_shown(seconds=seconds)


async def test_an_edit_leaves_the_other_fields_and_the_title(rig, desk):
    await desk.set_state("sensor.n", "1", {"Wind Speed": 3})
    key = await desk.page("entity", entity="sensor.n", attribute="wind speed")
    pages = desk.entry.subentries
    rig.hass.config_entries.async_update_subentry(desk.entry, pages[key], title="Mine")
    before = dict(pages[key].data)
    await desk.set_state("sensor.n", "unavailable")
    await (await open_page(desk, key)).submit_as_shown(seconds=9)
    assert (pages[key].title, pages[key].data) == ("Mine", before | {"seconds": 9})


async def test_what_a_browser_adds_to_empty_fields_is_no_edit(rig, desk):
    key = await desk.page("template", text="A", icon="mdi:home")
    page = desk.entry.subentries[key]
    data = {**page.data, "position": 5}
    rig.hass.config_entries.async_update_subentry(desk.entry, page, data=data)
    blanks = {
        "between": False,
        "rgb_color": [0, 0, 0],
        "weekdays": [],
        "when": "always",
    }
    await (await open_page(desk, key)).submit_as_shown(**blanks)
    assert page.data == data


async def test_taking_the_night_away_warns_of_its_pages(rig, desk):
    async def set_night(**night):
        return await (await Flow.options(rig.hass, desk.entry)).submit(night=night)

    await set_night(night_start="22:00", night_end="06:00")
    await rig.settle()
    await desk.page("template", text="Moon", when="night")
    await desk.page("template", text="Sun", when="day")
    await desk.show("set_page", page_id="owl", text="A", when="night")
    flow = await set_night()
    assert (flow.outcome, "shown: Sign: Moon, owl." in flow.text) == (
        "night_pages",
        True,
    )
    assert "night_start" in desk.entry.options
    assert (await flow.submit()).outcome == "created"
    await rig.settle()
    assert "night_start" not in desk.entry.options
    assert (await set_night()).outcome == "created"


async def test_editing_shows_what_was_saved(rig, desk, folder):
    Image.new("RGB", (2, 2), "red").save(folder / "a.png")
    await desk.set_state("sensor.n", "1")
    image = {
        "media_content_id": str(folder / "a.png"),
        "media_content_type": "image/png",
    }
    rules = [{"above": 5, "rgb_color": "red"}, {"below": 0, "rgb_color": "#123456"}]
    for content, form in (
        ("image", {"image": image, "seconds": 2}),
        ("entity", {"entity": "sensor.n", "chart": 2, "icon": "mdi:home"}),
        ("entity", {"entity": "sensor.n", "rules": rules}),
    ):
        key = await desk.page(content, **form)
        before = desk.entry.subentries[key].as_dict()
        flow = await (await open_page(desk, key)).submit_as_shown()
        assert flow.outcome == "reconfigure_successful"
        assert desk.entry.subentries[key].as_dict() == before


@pytest.mark.parametrize(
    ("content", "form", "error"),
    [
        ("template", {"text": " "}, "field_empty"),
        ("time", {"icon": "mdi:no-such"}, "unknown_icon"),
        (
            "image",
            {"image": {"media_content_id": "/etc/x.png", "media_content_type": ""}},
            "path_not_allowed",
        ),
        ("entity", {"entity": "sun.sun", "rules": [{}]}, "rule_without_condition"),
    ],
)
async def test_errors(desk, content, form, error):
    flow = await (await open_page(desk, content=content)).submit_as_shown(**form)
    assert (flow.outcome, titles(desk)) == (error, [])


async def test_only_displays_take_pages(rig, digits):
    flow = await open_page(digits, content="image")
    await flow.submit(image={"media_content_id": "a.png", "media_content_type": ""})
    assert flow.outcome == "image_on_digits"
    flow = await Flow.subentry(rig.hass, digits.entry, "page")
    rig.hass.config_entries.async_remove_subentry(digits.entry, digits.key)
    assert (await flow.submit_as_shown()).outcome == "page_needs_display"
    plain = await rig.add("et6038")
    assert (await Flow.subentry(rig.hass, plain.entry, "page")).outcome == "no_display"


async def test_a_full_display_takes_no_more(rig, desk):
    late = await open_page(desk, content="time")
    for number in range(64):
        await desk.show("set_page", page_id=number)
    assert (await late.submit()).outcome == "too_many_pages"
    assert (await open_page(desk)).outcome == "too_many_pages"
    flow = await Flow.subentry(rig.hass, desk.entry, "indicator")
    await flow.submit(entities=["sun.sun"], light=desk.entity(desk.key))
    assert (await flow.choose("pages")).outcome == "too_many_pages"


async def test_the_preview(rig, desk, hass_ws_client):
    client = await hass_ws_client(rig.hass)
    flow = await open_page(desk, content="template")

    async def start(**typed):
        await client.send_json_auto_id(
            {
                "type": "led_driver/start_preview",
                "flow_id": flow.result["flow_id"],
                "flow_type": "config_subentries_flow",
                "user_input": typed,
            }
        )
        return await client.receive_json()

    async def event():
        return (await client.receive_json())["event"]

    assert (await start())["success"]
    await start(text="{{ 1 +")
    assert "TemplateSyntaxError" in (await event())["error"]
    await start(text="A", icon="mdi:no-such")
    assert "no-such" in (await event())["error"]
    await start(text="A", more={"visible": "{{ false }}"})
    assert (await event())["state"] == "Skipped for now"
    await start(text="{{ states('sensor.n') | int + 1 }}", icon="mdi:home")
    assert "int got invalid input" in (await event())["error"]
    await desk.set_state("sensor.n", "4")
    shown = await event()
    assert (shown["state"], shown["attributes"]["icon"]) == ("5", "mdi:home")
    await flow.submit(text="A")
    assert (await start())["success"]


async def test_any_display_can_get_the_usual_three(rig, desk):
    await desk.set_state("weather.home", "sunny")
    assert (await open_page(desk, content="starter")).outcome == "pages_added"
    await rig.settle()
    assert (titles(desk), desk.says("12:34")) == (
        ["Sign: Time", "Sign: Date", "Sign: Weather now (home)"],
        True,
    )


async def test_a_board_shows_the_time_at_the_end_of_its_form(rig, freezer):
    freezer.move_to("2027-01-05 20:05:00+00:00")
    chip = rig.plug("backpack_7_segment")
    flow = await Flow.config(rig.hass, "i2c")
    await (await (await flow.submit()).submit()).submit(chip="backpack_7_segment")
    await (await flow.submit_as_shown()).choose("accept_with_pages")
    await rig.settle()
    (light,) = (x for x in rig.hass.states.async_all("light") if x.state == "on")
    assert light.attributes["effect"] == "pages"
    # 1, 2, the colon, 0 and 5, each in the first of two bytes.
    rows = [
        sum(bool(x) << n for n, x in enumerate(chip.light()[at : at + 8]))
        for at in range(0, 80, 16)
    ]
    assert rows == [0x06, 0x5B, 0x02, 0x3F, 0x6D]
