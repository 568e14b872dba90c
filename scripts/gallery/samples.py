"""The pages of the gallery, and the home that they show."""

from datetime import timedelta
import math
from typing import Any, NamedTuple

from homeassistant.components.weather import (
    DATA_COMPONENT,
    Forecast,
    WeatherEntity,
    WeatherEntityFeature,
)
from homeassistant.core import HomeAssistant
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util

type Json = dict[str, Any]

_DEGREES = {"unit_of_measurement": "°C", "device_class": "temperature"}
_CONDITIONS = "partlycloudy", "rainy", "sunny", "snowy", "lightning"
_WATTS = [round(900 + 700 * math.sin(hour / 2.2) + 35 * hour) for hour in range(24)]


class Sample(NamedTuple):
    """A page as its form stores it, or else an action with its fields."""

    title: str
    data: Json
    action: str | None = None


def _entity(entity_id: str, **more: object) -> Json:
    return {"content": "entity", "entity": entity_id, **more}


def _set(title: str, **fields: object) -> Sample:
    return Sample(title, {"page_id": "sample", **fields}, "set_page")


SAMPLES = (
    Sample("time", {"content": "time"}),
    Sample("date", {"content": "date"}),
    Sample("weather", _entity("weather.home")),
    Sample("frost", _entity("weather.hills")),
    Sample("hard frost", _entity("weather.peak")),
    Sample("deep frost", _entity("weather.pole")),
    Sample("with seconds", {"content": "time", "format": "seconds"}),
    Sample("with the weekday", {"content": "date", "format": "weekday"}),
    *(
        Sample(x, _entity("weather.coast", forecast=x))
        for x in ("today", "tomorrow", "hourly", "daily")
    ),
    Sample("appointment", _entity("calendar.family")),
    Sample("at eight", _entity("calendar.sport")),
    Sample("song", _entity("media_player.den")),
    Sample("thermostat", _entity("climate.hall")),
    Sample("thermometer", _entity("sensor.kitchen")),
    Sample("with a label", _entity("sensor.kitchen", label="In")),
    Sample("meter", _entity("sensor.meter")),
    Sample("door", _entity("binary_sensor.door")),
    Sample("timer", _entity("timer.tea")),
    Sample(
        "prose",
        {"content": "template", "text": "Bins go out tonight", "icon": "mdi:trash-can"},
    ),
    _set("chart", text="940W", chart=_WATTS, rgb_color=[120, 255, 60]),
    _set("one peak", chart=[0] * 60 + [9] + [0] * 35),
    _set("progress", text="12min", icon="mdi:washing-machine", progress=70),
    _set("42 at 30%", text="42", progress=30),
    _set("label and progress", label="Washing", progress=70),
    _set("icon and progress", icon="mdi:washing-machine", progress=70),
    _set("0%", progress=0),
    _set("55%", progress=55),
    Sample("show_text", {"text": "The washing is done"}, "show_text"),
    Sample("a typed number", {"text": "21.5°", "icon": "mdi:thermometer"}, "show_text"),
)


class _Coast(WeatherEntity):
    entity_id = "weather.coast"
    _attr_should_poll = False
    _attr_condition = "cloudy"
    _attr_supported_features = (
        WeatherEntityFeature.FORECAST_DAILY | WeatherEntityFeature.FORECAST_HOURLY
    )

    async def async_forecast_daily(self) -> list[Forecast]:
        return _forecast(timedelta(days=1))

    async def async_forecast_hourly(self) -> list[Forecast]:
        return _forecast(timedelta(hours=3))


def _forecast(step: timedelta) -> list[Forecast]:
    start = dt_util.now().replace(minute=0)
    return [
        Forecast(
            datetime=(start + step * number).isoformat(),
            condition=condition,
            native_temperature=14 - 2 * number,
            native_templow=6 - 2 * number,
        )
        for number, condition in enumerate(_CONDITIONS)
    ]


async def furnish(hass: HomeAssistant) -> None:
    """Add the entities that the samples show."""
    await async_setup_component(hass, "weather", {})
    await hass.data[DATA_COMPONENT].async_add_entities([_Coast()])
    soon = dt_util.now().replace(minute=0) + timedelta(hours=2)
    eight = soon.replace(hour=8)
    eight += timedelta(days=eight < soon)
    states: dict[str, tuple[str, Json]] = {
        "weather.home": ("rainy", {"temperature": 12.4, "icon": "mdi:weather-rainy"}),
        "weather.hills": ("snowy", {"temperature": -3.4, "icon": "mdi:weather-snowy"}),
        "weather.peak": ("snowy", {"temperature": -12, "icon": "mdi:weather-snowy"}),
        "weather.pole": ("snowy", {"temperature": -25, "icon": "mdi:weather-snowy"}),
        "sensor.kitchen": (
            "21.5",
            _DEGREES
            | {"friendly_name": "Kitchen temperature", "icon": "mdi:thermometer"},
        ),
        "sensor.meter": (
            "12345.6",
            {"unit_of_measurement": "kWh", "icon": "mdi:flash"},
        ),
        "binary_sensor.door": (
            "Open",
            {"friendly_name": "Front door", "icon": "mdi:door-open"},
        ),
        "calendar.family": (
            "off",
            {
                "message": "Dentist",
                "start_time": soon.isoformat(),
                "end_time": (soon + timedelta(hours=1)).isoformat(),
                "icon": "mdi:calendar",
            },
        ),
        "calendar.sport": (
            "off",
            {
                "message": "Gym",
                "start_time": eight.isoformat(),
                "end_time": (eight + timedelta(hours=1)).isoformat(),
                "icon": "mdi:calendar",
            },
        ),
        "media_player.den": (
            "playing",
            {"media_title": "Sine Wave", "media_artist": "Test Tones"}
            | {"media_duration": 200, "media_position": 80},
        ),
        "climate.hall": ("heat", {"current_temperature": 19, "hvac_action": "heating"}),
        "timer.tea": ("paused", {"duration": "0:30:00", "remaining": "0:19:25"}),
    }
    for entity_id, state in states.items():
        hass.states.async_set(entity_id, *state)
