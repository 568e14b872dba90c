"""Forecasts, whichever kinds a weather entity has, on 64 by 8."""

from datetime import UTC, date, datetime, timedelta
from unittest.mock import AsyncMock, patch

import pytest

from custom_components.led_driver.pages.domains.forecasts import by_day, read_periods
from homeassistant.components.weather import WeatherEntity
from homeassistant.util import dt as dt_util
from tests.flows.test_page import open_page

pytestmark = pytest.mark.parametrize("desk", [(64, 8)], indirect=True)

DAILY, HOURLY, TWICE_DAILY = 1, 2, 4
MIDNIGHT = datetime(2027, 1, 5, tzinfo=UTC)


def period(hours, high, **more):
    start = (MIDNIGHT + timedelta(hours=hours)).isoformat()
    return {"datetime": start, "native_temperature": high, "condition": "rainy"} | more


class Weather(WeatherEntity):
    """Tomorrow has 9 at most and 2 at least, by each kind."""

    _attr_should_poll = False
    _attr_condition = "sunny"
    _attr_native_temperature, _attr_native_temperature_unit = 4, "°C"
    asked, more = 0, 0

    def __init__(self, features):
        self._attr_supported_features = features

    async def async_forecast_daily(self):
        self.asked += 1
        return [
            period(12 + 24 * n, x + self.more, native_templow=2)
            for n, x in enumerate((6, 9, 7, 8, 5))
        ]

    async def async_forecast_twice_daily(self):
        return [period(30, 9, is_daytime=True), period(42, 2, is_daytime=False)]

    async def async_forecast_hourly(self):
        degrees = {13: 6, 16: 7, 28: 2, 38: 9}
        return [period(x, degrees.get(x, 5)) for x in range(12, 48)]


async def forecast_page(desk, features, forecast):
    weather = await desk.provide(Weather(features), "weather.home")
    await desk.page("weather", forecast=forecast)
    return weather


@pytest.mark.parametrize("features", [DAILY, HOURLY, TWICE_DAILY])
async def test_tomorrow_comes_from_any_kind(desk, features):
    await forecast_page(desk, features, "tomorrow")
    assert await desk.reads("Wed", "9°/2°") == ["Wed", "9°/2°"]


@pytest.mark.parametrize(
    ("forecast", "said"),
    [
        ("now", ["4°C"]),
        ("today", ["6°/2°"]),
        ("daily", ["Tue", "Wed", "Thu", "Fri"]),
        ("hourly", ["13h", "16h", "19h", "22h"]),
    ],
)
async def test_each_outlook(desk, forecast, said):
    await forecast_page(desk, DAILY | HOURLY, forecast)
    assert await desk.reads(*said, "Sat", seconds=22) == said


async def test_one_that_sends_its_forecast_is_asked_only_once(desk):
    weather = await forecast_page(desk, DAILY, "tomorrow")
    weather.more = -1
    for _ in range(3):
        await desk.pass_time(1500, 300)
        await weather.async_update_listeners(None)
    assert weather.asked == 1 + 3
    assert await desk.reads("8°/2°") == ["8°/2°"]


async def test_one_that_never_sends_is_asked_every_half_hour_for_all_pages(desk):
    weather = await forecast_page(desk, DAILY, "tomorrow")
    await desk.page("weather", forecast="today")
    weather.asked, weather.more = 0, -1
    asked = []
    for _ in range(4):
        await desk.pass_time(900, 300)
        asked.append(weather.asked)
    assert asked == [0, 1, 1, 2]
    assert await desk.reads("8°/2°", seconds=12) == ["8°/2°"]


async def test_the_last_forecast_stays_while_no_new_one_comes(desk):
    weather = await forecast_page(desk, DAILY, "tomorrow")
    weather.async_forecast_daily = AsyncMock(side_effect=OSError)
    await desk.pass_time(2400, 300)
    assert weather.async_forecast_daily.call_count == 1
    assert (await desk.reads("9°/2°"), desk.repairs()) == (["9°/2°"], [])


async def test_one_that_failed_at_first_is_reported_and_comes_back(desk):
    weather = await desk.provide(Weather(DAILY), "weather.home")
    with patch.object(weather, "async_forecast_daily", side_effect=OSError):
        await desk.page("weather", forecast="tomorrow")
        await desk.pass_time(600, 300)
    assert desk.repairs() == ["page_failed"]
    await desk.pass_time(1500, 300)
    assert (await desk.reads("9°/2°"), desk.repairs()) == (["9°/2°"], [])


class PassingHours(Weather):
    """Today has 24 at 15:00 and 17 in the evening. The night cools to 11."""

    async def async_forecast_hourly(self):
        degrees = {15: 24, 23: 16, 29: 11}
        hours = (period(x, degrees.get(x, 17)) for x in range(72))
        return [x for x in hours if x["datetime"] > dt_util.utcnow().isoformat()]

    async def async_forecast_twice_daily(self):
        return [period(18, 11, is_daytime=False), period(30, 19, is_daytime=True)]


async def test_today_keeps_the_high_that_has_passed(desk):
    await desk.provide(PassingHours(HOURLY), "weather.home")
    await desk.page("weather", forecast="today")
    await desk.pass_time(9 * 3600, 3600)
    await desk.reload()
    assert await desk.reads("24°/16°", "Tonight") == ["24°/16°"]


@pytest.mark.parametrize(
    ("features", "forecast", "said"),
    [
        (HOURLY, "today", {"Tonight", "17°/11°"}),
        (TWICE_DAILY, "today", {"Tonight", "11°"}),
        (HOURLY, "daily", {"Wed", "Thu"}),
    ],
)
async def test_an_evening_does_not_pass_for_its_day(desk, features, forecast, said):
    await desk.pass_time(9 * 3600, 9 * 3600)
    await desk.provide(PassingHours(features), "weather.home")
    await desk.page("weather", forecast=forecast)
    assert set(await desk.reads(*said, "Tue", "Today")) == said


async def test_the_hours_follow_the_time_zone(rig, desk):
    await forecast_page(desk, HOURLY, "hourly")
    await rig.hass.config.async_update(time_zone="Europe/Paris")
    await rig.settle()
    assert await desk.reads("13h", "14h", "17h") == ["14h", "17h"]


async def test_it_follows_an_entity_that_is_loaded_anew(desk):
    await (await forecast_page(desk, DAILY, "tomorrow")).async_remove()
    weather = Weather(DAILY)
    weather.more = -2
    await desk.provide(weather, "weather.home")
    assert await desk.reads("7°/2°") == ["7°/2°"]


@pytest.mark.parametrize("is_slow", [True, False])
async def test_one_that_is_slow_or_fails_costs_its_own_page(desk, stall, is_slow):
    async def fail():
        raise OSError

    weather = await desk.provide(Weather(DAILY), "weather.home")
    weather.async_forecast_daily = stall() if is_slow else fail
    await desk.page("weather", forecast="tomorrow")
    await desk.page("template", text="A")
    assert await desk.story(["A"], 11) == ["A"] * 3


@pytest.mark.parametrize(
    ("features", "form", "error"),
    [
        (0, {"forecast": "today"}, "no_forecast"),
        (DAILY, {"forecast": "hourly"}, "no_hourly_forecast"),
        (DAILY, {"attribute": "Forecast"}, "forecast_is_a_field"),
        (DAILY, {"forecast": "today", "entity": "sun.sun"}, "forecast_needs_weather"),
    ],
)
async def test_a_forecast_that_it_lacks_is_refused(desk, features, form, error):
    await desk.provide(Weather(features), "weather.home")
    flow = await open_page(desk, content="entity")
    await flow.submit_as_shown(**{"entity": "weather.home"} | form)
    assert flow.outcome == error


@pytest.mark.parametrize(
    ("zone", "start"),
    [
        ("America/Los_Angeles", "2027-01-06T00:00:00+00:00"),
        ("America/Los_Angeles", "2027-01-06T20:00:00+00:00"),
        ("Asia/Shanghai", "2027-01-05T16:00:00+00:00"),
        ("Asia/Shanghai", "2027-01-06"),
    ],
)
async def test_a_day_is_the_one_that_its_service_means(rig, desk, zone, start):
    await rig.hass.config.async_set_time_zone(zone)
    periods = read_periods([{"datetime": start}, {"datetime": "soon"}, {}])
    assert list(by_day(periods, "daily")) == [date(2027, 1, 6)]
