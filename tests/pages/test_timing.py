"""When a page is shown, and how the time and the date are written."""

from datetime import UTC, datetime, timedelta
from unittest.mock import patch
from zoneinfo import ZoneInfo

import pytest

from custom_components.led_driver.diagnostics import async_get_config_entry_diagnostics
from custom_components.led_driver.pages.hours import Hours
from custom_components.led_driver.pages.subjects import TimeSource
from custom_components.led_driver.values.times import word_moment
from homeassistant.exceptions import ServiceValidationError
from homeassistant.util import dt as dt_util
from tests.flows.test_page import open_page

from .test_weather import DAILY, Weather, period


@pytest.mark.parametrize(
    ("form", "shown_at"),
    [
        ({"after": "14:00:00", "before": "23:00:00"}, "-##--###-"),
        ({"after": "22:00:00", "before": "07:00:00"}, "--##---##"),
        ({"before": "07:00:00"}, "---#----#"),
        ({"weekdays": ["wed"]}, "---#####-"),
        # A night belongs to the day on which it began.
        ({"after": "22:00", "before": "07:00", "weekdays": ["tue"]}, "--##-----"),
    ],
)
async def test_hours_and_weekdays(desk, form, shown_at):
    """From Tuesday at 12:34 to Thursday at 02:34."""
    await desk.page("template", text="A", **form)
    seen = ""
    for hours in (0, 2, 8, 4, 6, 6, 2, 6, 4):
        await desk.pass_time(hours * 3600, 3600)
        await desk.pass_time(1)
        seen += "-#"[desk.says("A")]
    assert seen == shown_at


@pytest.mark.parametrize(
    ("zone", "day"),
    [
        ("Europe/Berlin", "2027-03-27"),
        ("Europe/Berlin", "2027-10-30"),
        ("Australia/Lord_Howe", "2027-04-03"),
        ("America/St_Johns", "2027-11-06"),
    ],
)
@pytest.mark.parametrize("edge", ["01:45", "02:00", "02:20"])
def test_the_wait_is_idle_and_misses_nothing_when_clocks_change(zone, day, edge):
    start = datetime.fromisoformat(day).replace(tzinfo=UTC)
    for hours in (Hours.of({"after": edge}), Hours.of({"before": edge})):
        due, was_within = start, None
        for minutes in range(0, 36 * 60, 5):
            utc = start + timedelta(minutes=minutes)
            now = utc.astimezone(ZoneInfo(zone))
            if utc >= due:
                due, was_within = hours.next_change(now), hours.include(now)
            assert (due > utc, hours.include(now)) == (True, was_within), now


async def test_a_moment_is_not_out_of_date_in_the_repeated_hour(rig, desk, freezer):
    await rig.hass.config.async_update(time_zone="Europe/Berlin")
    freezer.move_to("2027-10-31 01:15:00+00:00")
    [book] = desk.entry.runtime_data.books.values()
    moment = datetime.fromisoformat("2027-10-30 02:30:00+02:00")
    wording = word_moment(rig.hass, book.light.fixture.shape, moment)
    assert wording.until > dt_util.utcnow()


async def test_hours_follow_the_time_zone(rig, desk):
    await desk.page("template", text="A", after="18:25", before="23:00")
    await rig.hass.config.async_update(time_zone="Asia/Kathmandu")
    seen = []
    for _ in range(2):
        await desk.pass_time(240, 240)
        await desk.pass_time(1)
        seen.append(desk.says("A"))
    assert seen == [False, True]


@pytest.mark.parametrize("desk", [(24, 16)], indirect=True)
@pytest.mark.parametrize(
    ("language", "names"),
    [
        ("fr", ["jeu", "ven", "sam", "dim"]),
        ("pl", ["czw", "pt", "sob", "niedz"]),
        ("zh-Hans", ["Thu", "Fri", "Sat", "Sun"]),
    ],
)
async def test_the_next_days_are_in_one_language(rig, desk, language, names):
    class Week(Weather):
        async def async_forecast_daily(self):
            return [period(12 + 24 * n, 5) for n in range(7)]

    await rig.hass.config.async_update(language=language)
    await desk.pass_time(2 * 86400, 2 * 86400)
    await desk.provide(Week(DAILY), "weather.home")
    await desk.page("weather", forecast="daily")
    [book] = desk.entry.runtime_data.books.values()
    sheet = await book.carousel.current.async_sheet()
    assert [x.heading for x in sheet.columns] == [(x,) for x in names]
    seen = await desk.reads(*names, "Thu", "Fri", "Sat", "Sun", seconds=20)
    assert set(seen) == set(names)


@pytest.mark.parametrize("message", ["", "  \n", "\u200b\u00a0"])
async def test_an_empty_message_is_refused(rig, desk, message):
    await desk.page("template", text="A")
    target = {"entity_id": desk.entity(f"{desk.key}_message", "notify")}
    with pytest.raises(ServiceValidationError) as caught:
        await rig.call("notify.send_message", message=message, **target)
    assert (caught.value.translation_key, desk.says("A")) == ("field_empty", True)
    await rig.call("notify.send_message", message=message, title="HI", **target)
    assert desk.says("HI")


async def test_a_page_comes_between_the_others(desk):
    for text in "ABC":
        await desk.page("template", text=text, between=text == "B")
    await desk.pass_time(1)
    assert await desk.story(list("ABC"), 22) == list("ABCBA")


async def test_a_page_is_held(desk):
    for text in "ABC":
        await desk.page("template", text=text)
    await desk.show("next_page", hold=30)
    await desk.pass_time(1)
    assert await desk.story(list("ABC"), 33) == list("BBBBBBC")


async def test_the_card_names_a_page_by_its_subentry(desk):
    keys = [await desk.page("template", text=x) for x in "ABC"]
    await desk.show("next_page", page_id=keys[2])
    await desk.pass_time(1)
    assert desk.says("C")


async def test_a_slow_page_is_passed_over(desk, stall):
    with patch.object(TimeSource, "async_sheet", stall()):
        await desk.page("template", text="A")
        await desk.page("time")
        await desk.page("template", text="B")
        assert await desk.reads("A", "B", seconds=12) == ["A", "B"]


async def test_seconds_change_on_the_second(desk):
    await desk.page("time", format="seconds")
    await desk.pass_time(2.75)
    before = desk.rows()
    await desk.pass_time(0.2, 0.2)
    assert desk.rows() == before
    await desk.pass_time(0.1, 0.1)
    after = desk.rows()
    assert [x[:25] for x in after] == [x[:25] for x in before] != after
    assert after != before


@pytest.mark.parametrize(
    ("language", "content", "style", "word"),
    [
        ("en", "date", "weekday", "Tue"),
        ("de", "date", "weekday", "Di"),
        ("fr", "date", "month", "janv"),
        ("es", "time", "weekday", "mar"),
        # The built-in fonts have no Chinese.
        ("zh-Hans", "time", "weekday", "Tue"),
    ],
)
async def test_names_follow_the_language(rig, desk, language, content, style, word):
    await rig.hass.config.async_update(language=language)
    await desk.page(content, format=style)
    assert await desk.reads(word, f"5 {word}", f"{word}. 5", f"{word} 5")


@pytest.mark.parametrize(
    ("form", "error"),
    [
        ({"after": "07:00:00", "before": "07:00:00"}, "hours_empty"),
        ({"when": "night"}, "night_unknown"),
        ({"chart": 1, "chart_min": 5, "chart_max": 5}, "range_empty"),
        ({"label": "x" * 200}, "text_too_long"),
        ({"attribute": "depth"}, "attribute_absent"),
        ({"attribute": "mode", "chart": 1}, "chart_needs_number"),
    ],
)
async def test_bad_input_is_refused_with_its_cause(desk, form, error):
    await desk.set_state("sensor.n", "1", {"mode": "eco"})
    flow = await open_page(desk, content="entity")
    assert (await flow.submit_as_shown(entity="sensor.n", **form)).outcome == error


async def test_a_name_is_its_title_until_it_is_emptied(desk):
    key = await desk.page("time", name=" Big  clock ")
    assert desk.entry.subentries[key].title == "Sign: Big clock"
    await (await open_page(desk, key)).submit_as_shown(name=None)
    assert desk.entry.subentries[key].title == "Sign: Time"


async def test_diagnostics_leave_out_what_the_user_wrote(rig, desk):
    await desk.page("template", text="Secret", label="Secret", name="Secret")
    diagnostics = await async_get_config_entry_diagnostics(rig.hass, desk.entry)
    assert (len(diagnostics["pages"]), "Secret" in str(diagnostics)) == (1, False)
