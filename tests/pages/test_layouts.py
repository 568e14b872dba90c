"""Pages on small and large displays, as their LEDs show them."""

import numpy as np
import pytest

from custom_components.led_driver.leds.boards import BOARDS
from custom_components.led_driver.pages.adding import async_add_pages
from homeassistant.setup import async_setup_component
from tests.signs import has_text

from .test_weather import DAILY, HOURLY, Weather

WEATHER = {"content": "entity", "entity": "weather.home"}


@pytest.fixture
def display(rig, freezer):
    async def display(name, page=None, **set_page):
        freezer.move_to("2026-12-21 12:34:00+00:00")
        await rig.hass.config.async_update(time_zone="UTC", country="GB")
        rig.kernel.set_spi_buffer(65536)
        if name in BOARDS:
            board, face = await rig.add(name), BOARDS[name].face
            outputs, width = list(face.outputs(0)), face.width
            depth = len(outputs) // (face.width * face.height)
        else:
            width, height = map(int, name.split("x"))
            board, outputs, depth = (
                await rig.add("pixels", count=width * height),
                ...,
                3,
            )
            await board.add("display", {"width": width}, name="Sign", is_main=True)

        def rows():
            light = np.array(board.chip.light())[outputs].reshape(-1, width, depth)
            return ["".join(".#"[bool(x)] for x in row) for row in light.max(axis=2)]

        async def film(seconds=12):
            frames = [rows(), *await rig.sample(rows, seconds, 0.5)]
            return [list(x) for x in dict.fromkeys(map(tuple, frames))]

        if page:
            async_add_pages(rig.hass, board.entry, "all", [page])
        else:
            await board.call("set_page", page_id="a", **set_page)
        await board.on(effect="pages")
        board.rows, board.film = rows, film
        return board

    return display


async def test_the_date_is_a_calendar_leaf_where_nothing_else_fits(display):
    board = await display("scroll_phat_hd", {"content": "date"})
    assert await board.film() == [
        [
            "....#########....",
            ".................",
            ".....###..#......",
            ".......#.##......",
            ".....###..#......",
            ".....#....#......",
            ".....###.###.....",
        ]
    ]


async def test_the_time_is_two_low_rows_on_the_13x9(display):
    (rows,) = await (await display("rgb_matrix_13x9", {"content": "time"})).film()
    assert [x[3:10] for x in rows] == [
        *(".#..##.", "##....#", ".#...#.", ".#..###"),
        ".......",
        *("###.#.#", ".##.#.#", "..#.###", "###...#"),
    ]


async def test_the_time_is_two_steps_on_8x8_with_no_frames_between(rig, display):
    board = await display("backpack_8x8", {"content": "time"})
    assert board.entry.runtime_data.panel.stage.due == pytest.approx(rig.time.now() + 2)
    hours, minutes = await board.film()
    assert (has_text(hours[:5], "12"), has_text(minutes[3:], "34")) == (True, True)


@pytest.mark.parametrize(
    "name", ["scroll_phat_hd", "backpack_16x8", "rgb_matrix_13x9", "16x16"]
)
async def test_the_weather_keeps_its_condition(rig, display, name):
    rig.hass.states.async_set("weather.home", "sunny", {"temperature": -3.4})
    board = await display(name, WEATHER)
    (sunny,) = await board.film(4)
    rig.hass.states.async_set("weather.home", "partlycloudy", {"temperature": -3.4})
    await rig.settle()
    assert board.rows() != sunny
    assert has_text(sunny, "-3") or has_text(sunny, "-3.4°")


@pytest.mark.parametrize(("progress", "lit"), [(0, 0), (55, 7), (100, 12)])
async def test_progress_alone_fills_a_frame_even_at_the_lowest_master(
    display, progress, lit
):
    board = await display("backpack_16x8", progress=progress)
    await board.master(1)
    assert board.rows()[3] == f"#.{'#' * lit:.<12}.#"


async def test_digits_keep_away_from_the_bar(display):
    rows = (await display("scroll_phat_hd", text="42", progress=30)).rows()
    assert (has_text(rows[:5], "42"), rows[5:]) == (
        True,
        ["." * 17, "#####" + "." * 12],
    )


async def test_a_chart_is_columns_where_leds_are_on_or_off(display):
    board = await display("backpack_16x8", text="21.5", chart=[1, 8])
    await board.rig.advance(0.1)
    assert "#" * 8 in {
        "".join(x) for rows in await board.film() for x in zip(*rows, strict=True)
    }


async def test_a_peak_between_two_readings_of_a_stretch_survives(rig, display):
    rig.hass.states.async_set("sensor.w", "0")
    board = await display(
        "32x8", {"content": "entity", "entity": "sensor.w", "chart": 24}
    )
    for value in ("2000", "0"):
        rig.hass.states.async_set("sensor.w", value)
    await rig.settle()
    assert board.rows()[0].endswith("#")


async def test_a_name_says_which_value_it_is_where_there_is_room(rig, display):
    attributes = {"friendly_name": "Temperature Kitchen", "device_class": "temperature"}
    rig.hass.states.async_set("sensor.t", "21.5", attributes)
    board = await display("64x32", {"content": "entity", "entity": "sensor.t"})
    assert has_text(board.rows()[:10], "Kitchen")


async def test_a_label_that_was_asked_for_gets_a_step(display):
    label, value = await (
        await display("scroll_phat_hd", text="1234", label=" Out")
    ).film()
    assert (has_text(label, "Out"), has_text(value, "1234")) == (True, True)


async def test_steps_and_a_window_outlast_a_reload(rig, display):
    board = await display("16x16", progress=1)
    for text in ("123456789012", "A line that has to scroll"):
        await board.call("show_text", text=text, icon="mdi:heart")
        before = await board.film(6)
        await board.reload()
        assert len(before) > 2
        assert await board.film(6) == before


@pytest.mark.parametrize(
    ("page", "label"),
    [
        ({"content": "date"}, ["bcdeg", "abcefg", "defg", "adefg"]),
        (
            {"content": "entity", "entity": "timer.tea"},
            ["def", "adefg", "aefg", "defg"],
        ),
    ],
)
async def test_digits_tell_a_date_and_a_countdown_from_the_time(
    rig, digits, page, label
):
    rig.hass.states.async_set("timer.tea", "paused", {"remaining": "0:19:25"})
    async_add_pages(rig.hass, digits.entry, digits.key, [page])
    await rig.settle()
    assert digits.segments() == label
    await rig.advance(2)
    assert digits.segments()[1].endswith(".")


async def test_a_range_that_is_empty_is_refused(desk, refusal):
    data = {"page_id": "a", "chart": [1], "chart_min": "5", "chart_max": 5}
    assert await refusal(desk, "set_page", **data) == "range_empty"
    assert (
        await refusal(desk, "set_page", page_id="a", label="x" * 25) == "text_too_long"
    )


async def test_seconds_that_would_not_stand_still_are_left_out(display):
    board = await display("scroll_phat_hd", {"content": "time", "format": "seconds"})
    (rows,) = await board.film()
    assert has_text(rows, "12:34")


async def test_digits_show_a_high_and_then_a_low(rig, freezer):
    freezer.move_to("2027-01-05 12:34:00+00:00")
    await rig.hass.config.async_update(time_zone="UTC")
    await async_setup_component(rig.hass, "weather", {})
    weather = Weather(DAILY)
    weather.entity_id = "weather.home"
    await rig.hass.data["weather"].async_add_entities([weather])
    board = await rig.add("backpack_7_segment")
    async_add_pages(rig.hass, board.entry, "all", [WEATHER | {"forecast": "today"}])
    await board.on(effect="pages")

    def digits():
        light = board.chip.light()
        return tuple(
            sum(bool(x) << n for n, x in enumerate(light[at : at + 8]))
            for at in (0, 16, 48, 64)
        )

    shown = list(dict.fromkeys(await rig.sample(digits, 9, 0.5)))
    # After the weekday: 6°, Lo and 2°.
    assert shown[1:] == [(0, 0, 0x7D, 0x63), (0, 0x38, 0x5C, 0), (0, 0, 0x5B, 0x63)]


async def test_a_dim_chart_is_one_line(display):
    board = await display("scroll_phat_hd", chart=[0] * 8 + [9] + [0] * 8)
    await board.on(brightness=1)
    assert board.rows() == ["........#........"] * 6 + ["########.########"]


async def test_the_sun_is_the_moon_after_sunset(rig, display):
    await async_setup_component(rig.hass, "weather", {})
    rig.hass.states.async_set("weather.home", "sunny", {"temperature": 4})
    rig.hass.states.async_set("sun.sun", "below_horizon")
    board = await display("32x8", WEATHER)
    by_night = [x[:12] for x in board.rows()]
    await board.off()
    rig.hass.states.async_set("weather.home", "clear-night", {"temperature": 4})
    await board.on(effect="pages")
    assert by_night == [x[:12] for x in board.rows()]
    await board.off()
    rig.hass.states.async_set("weather.home", "sunny", {"temperature": 4})
    rig.hass.states.async_set("sun.sun", "above_horizon")
    await board.on(effect="pages")
    assert by_night != [x[:12] for x in board.rows()]


@pytest.mark.parametrize(
    ("page", "words"),
    [
        (WEATHER | {"forecast": "daily"}, ["Tue", "Wed", "Thu"]),
        ({"content": "date", "format": "weekday"}, ["Tue"]),
        ({"content": "entity", "entity": "sensor.meter"}, ["12.3k"]),
    ],
)
async def test_a_small_board_tells_all_in_still_steps(
    rig, display, freezer, page, words
):
    await async_setup_component(rig.hass, "weather", {})
    weather = Weather(DAILY)
    weather.entity_id = "weather.home"
    await rig.hass.data["weather"].async_add_entities([weather])
    rig.hass.states.async_set("sensor.meter", "12345.6", {"unit_of_measurement": "kWh"})
    board = await display("scroll_phat_hd", page)
    await board.off()
    freezer.move_to("2027-01-05 12:34:00+00:00")
    await board.on(effect="pages")
    frames = await board.film(20)
    assert len(frames) <= 8
    assert [x for x in words if any(has_text(rows, x) for rows in frames)] == words


async def test_an_icon_that_is_not_ours_is_looked_up_off_the_loop(display):
    board = await display("32x8", text="3", icon="mdi:fish")
    assert has_text(board.rows(), "3")


@pytest.mark.parametrize(
    ("name", "degrees", "said"),
    [("scroll_phat_hd", 12.4, "12°"), ("backpack_16x8", -3.4, "-3°")],
)
async def test_a_decimal_gives_way_to_the_icon(rig, display, name, degrees, said):
    await async_setup_component(rig.hass, "weather", {})
    rig.hass.states.async_set("weather.home", "rainy", {"temperature": degrees})
    (rows,) = await (await display(name, WEATHER)).film(4)
    assert has_text(rows, said)


async def test_twelve_below_zero_is_one_picture_on_8x8(rig, display):
    await async_setup_component(rig.hass, "weather", {})
    rig.hass.states.async_set("weather.home", "snowy", {"temperature": -12})
    _, rows = await (await display("backpack_8x8", WEATHER)).film(5)
    assert rows[1:6] == ["...#.###", "...#...#", "##.#.###", "...#.#..", "...#.###"]


async def test_a_label_stands_above_its_progress(display):
    (rows,) = await (await display("32x8", label="Washing", progress=70)).film(4)
    assert (has_text(rows, "Washing"), rows[-1]) == (True, "#" * 22 + "." * 10)


async def test_a_time_page_with_an_icon_stands_still_on_16x8(display):
    board = await display("backpack_16x8", {"content": "time", "icon": "mdi:heart"})
    _, rows = await board.film(5)
    assert (has_text(rows, "12"), has_text(rows, "34")) == (True, True)


@pytest.fixture
def forecast(rig, display, freezer):
    async def forecast(name, outlook, more=0):
        await async_setup_component(rig.hass, "weather", {})
        weather = Weather(DAILY | HOURLY)
        weather.entity_id, weather.more = "weather.home", more
        await rig.hass.data["weather"].async_add_entities([weather])
        board = await display(name, WEATHER | {"forecast": outlook})
        await board.off()
        freezer.move_to("2027-01-05 12:34:00+00:00")
        await board.on(effect="pages")
        return await board.film(9)

    return forecast


async def test_a_high_and_a_low_are_no_date(forecast):
    *_, high, low = await forecast("scroll_phat_hd", "today", more=8)
    assert (has_text(high, "H14°"), has_text(low, "L2°")) == (True, True)


@pytest.mark.parametrize("name", ["rgb_matrix_13x9", "backpack_16x8"])
async def test_the_next_hours_are_not_the_clock(forecast, name):
    assert has_text((await forecast(name, "hourly"))[0], "13h")


@pytest.mark.parametrize("outlook", ["today", "daily"])
async def test_an_absurd_forecast_scrolls(forecast, outlook):
    assert len(await forecast("32x8", outlook, more=9.97e36)) > 9
