"""Each kind of entity, in its long form and on four digits."""

from datetime import UTC, date, datetime, time

import pytest
from pytest_homeassistant_custom_component.common import setup_test_component_platform

from custom_components.led_driver.leds.display.shape import Shape, digits_shape
from custom_components.led_driver.readings.reading import Reading
from custom_components.led_driver.values.fitting import draw_fitting
from homeassistant.components.date import DateEntity
from homeassistant.components.datetime import DateTimeEntity
from homeassistant.components.sensor import SensorDeviceClass, SensorEntity
from homeassistant.components.sensor.const import (
    DEVICE_CLASS_UNITS,
    NON_NUMERIC_DEVICE_CLASSES,
)
from homeassistant.components.time import TimeEntity
from homeassistant.setup import async_setup_component

from .segments import read

pytestmark = pytest.mark.usefixtures("noon")
PLACES = digits_shape(32, "abcdefg.", 1)[1].places


def written(hass, entity_id, attribute=None, **settings):
    """Return the longest form on a matrix, and what four digits show."""
    reading = Reading(hass, entity_id, attribute)
    digits = Shape(4, 8, PLACES, is_digits=True, **settings)
    text = draw_fitting(hass, digits, reading.wording(digits))
    longest = reading.wording(Shape(4, 8, PLACES, **settings)).forms[0]
    return longest, read(text.pixels.T)


def entity(kind, value, **attributes):
    made = kind()
    for name, each in {"native_value": value, **attributes}.items():
        setattr(made, f"_attr_{name}", each)
    made._attr_unique_id = str(id(made))
    return made


def sensor(device_class, value, unit=None, precision=None):
    return entity(
        SensorEntity,
        value,
        device_class=device_class and SensorDeviceClass(device_class),
        native_unit_of_measurement=unit,
        suggested_display_precision=precision,
    )


async def add(hass, domain, *entities):
    setup_test_component_platform(hass, domain, entities)
    assert await async_setup_component(hass, domain, {domain: {"platform": "test"}})
    await hass.async_block_till_done()


def utc(*fields):
    return datetime(*fields, tzinfo=UTC)


SENSORS = [
    (("monetary", 0.29, "EUR"), "0.29 EUR", "0.29"),
    (("monetary", 12.5, "EUR"), "12.50 EUR", "12.50"),
    (("pressure", 1.4, "bar", 1), "1.4 bar", "1.4"),
    (("temperature", 21.5, "°C"), "21.5°C", "21.5°"),
    (("temperature", 20.5, "°C", 0), "21°C", "21°C"),
    (("temperature", -20.5, "°C", 0), "-21°C", "-21°"),
    (("temperature", -0.04, "°C"), "0.0°C", "0.0°C"),
    (("energy", 1.005, "kWh"), "1.01 kWh", "1.01"),
    (("energy", 1234.496, "kWh"), "1234.50 kWh", "1234"),
    ((None, -0.0, "W"), "0.0 W", "0.0"),
    ((None, 1e-05, "kWh"), "0.00001 kWh", "0.00001"),
    ((None, 1e16, "B"), "10000000000000000 B", "10000000000000000"),
    (("humidity", 45.29999923706055, "%"), "45.3%", "45.3"),
    ((None, "007"), "007", "007"),
    ((None, "2027-13-45"), "2027-13-45", "2027-13-45"),
    (("duration", 206, "min"), "3h 26min", "3.26"),
    (("duration", -206, "min"), "-3h 26min", "-3.26"),
    (("duration", 119.8, "min"), "2h", "2h"),
    (("duration", 26, "min"), "26 min", "26"),
    (("duration", 26.5, "min"), "26min 30s", "26.30"),
    (("duration", 0, "min"), "0 min", "0"),
    (("duration", 6317, "s"), "1h 45min 17s", "1.45"),
    (("duration", 6350, "s"), "1h 45min 50s", "1.46"),
    (("duration", 45, "s"), "45 s", "45"),
    (("duration", 250, "ms"), "250 ms", "250"),
    (("duration", 90000, "ms"), "1min 30s", "1.30"),
    (("duration", 0.25, "h"), "15min", "0.15"),
    (("duration", 36, "h"), "1d 12h", "36h"),
    (("duration", 3.2, "d"), "3d 5h", "3d5h"),
    (("duration", 123.4, "d"), "123d 10h", "123d"),
    (("timestamp", utc(2027, 1, 5, 18, 30)), "19:30", "19.30"),
    (("timestamp", utc(2027, 1, 6, 5, 30)), "01/06/2027 06:30", "6.30"),
    (("timestamp", utc(2027, 1, 7, 5, 30)), "01/07/2027 06:30", "01.07."),
    (("uptime", utc(2027, 1, 4, 21, 0)), "01/04/2027 22:00", "22.00"),
    (("uptime", utc(2027, 1, 4, 5, 0)), "01/04/2027 06:00", "01.04."),
    (("date", date(2026, 12, 25)), "12/25/2026", "12.25."),
    (("date", date(2025, 12, 25)), "12/25/2025", "12.25.2025"),
    (("enum", "1.50"), "1.50", "1.50"),
    (("enum", None), "--", "--"),
]


async def test_sensors(hass):
    await hass.config.async_update(country="US")
    sensors = [sensor(*row[0]) for row in SENSORS]
    await add(hass, "sensor", *sensors)
    assert [written(hass, x.entity_id) for x in sensors] == [x[1:] for x in SENSORS]


async def test_every_other_class_in_every_unit_shows_its_number(hass):
    sensors = [
        sensor(device_class, 12.345, unit, 2)
        for device_class in set(SensorDeviceClass) - NON_NUMERIC_DEVICE_CLASSES
        for unit in DEVICE_CLASS_UNITS.get(device_class, ["EUR"])
        if device_class != "duration"
    ]
    await add(hass, "sensor", *sensors)
    states = [hass.states.get(x.entity_id) for x in sensors]
    # The rest were converted to metric units.
    kept = [x for x in states if x.state == "12.345"]
    assert len(kept) > 200
    for state in kept:
        longest, seen = written(hass, state.entity_id)
        unit = state.attributes.get("unit_of_measurement", "")
        assert longest.replace(" ", "") == f"12.35{unit}".replace(" ", "")
        assert seen == "12.35"


@pytest.mark.parametrize(
    ("domain", "kind", "value", "expected"),
    [
        ("time", TimeEntity, time(19, 30, 15, 500), ("7:30 PM", "7.30")),
        ("date", DateEntity, date(2027, 3, 1), ("01/03/2027", "01.03.")),
        ("datetime", DateTimeEntity, utc(2027, 1, 5, 11, 5), ("12:05 PM", "12.05")),
    ],
)
async def test_platforms_on_a_twelve_hour_clock(hass, domain, kind, value, expected):
    await add(hass, domain, made := entity(kind, value))
    assert written(hass, made.entity_id, twelve_hours=True) == expected


@pytest.mark.parametrize(
    ("domain", "config", "expected"),
    [
        ("input_datetime", {"has_time": True, "initial": "19:30"}, ("19:30", "19.30")),
        (
            "input_datetime",
            {"has_time": True, "has_date": True, "initial": "2027-01-06 06:30"},
            ("06/01/2027 06:30", "6.30"),
        ),
        ("input_number", {"min": 12, "max": 20}, ("12", "12")),
        ("input_number", {"min": 12, "max": 20, "step": 0.5}, ("12.0", "12.0")),
        ("counter", {"initial": -3}, ("-3", "-3")),
        ("input_text", {"initial": "1e3"}, ("1e3", "1E3")),
    ],
)
async def test_helpers(hass, domain, config, expected):
    assert await async_setup_component(hass, domain, {domain: {"x": config}})
    assert written(hass, f"{domain}.x") == expected


@pytest.mark.parametrize(
    ("language", "country", "expected"),
    [
        ("en", None, ("12/25/2027", "12.25.")),
        ("en", "CA", ("2027-12-25", "12.25.")),
        ("en-GB", "US", ("25/12/2027", "25.12.")),
        ("de", "DE", ("25.12.2027", "25.12.")),
        ("nl", "NL", ("25-12-2027", "25.12.")),
        ("zh-Hans", "CN", ("2027-12-25", "12.25.")),
    ],
)
async def test_dates_follow_language_and_country(hass, language, country, expected):
    hass.config.language, hass.config.country = language, country
    hass.states.async_set("sensor.x", "2027-12-25")
    assert written(hass, "sensor.x") == expected


@pytest.mark.parametrize(
    ("domain", "name", "value", "others", "longest"),
    [
        ("climate", "current_temperature", 21.299999237060547, {}, "21.3°C"),
        ("climate", "target_temp_high", 24.0, {}, "24°C"),
        ("climate", "hvac_action", "heating", {}, "Heating"),
        ("climate", "hvac_modes", ["a", "b"], {}, "a, b"),
        ("weather", "dew_point", 50, {"temperature_unit": "°F"}, "50°F"),
        ("weather", "wind_gust_speed", 9.126, {"wind_speed_unit": "kn"}, "9.13 kn"),
        ("light", "brightness", 128, {}, "50%"),
        ("media_player", "volume_level", 0.285, {}, "29%"),
        ("media_player", "media_position", 215, {}, "3min 35s"),
        ("timer", "duration", "0:05:00", {}, "5:00"),
        ("sun", "elevation", -3.21, {}, "-3.21°"),
        ("sensor", "leak", 1.234e-05, {}, "0.000012"),
        ("calendar", "start_time", "2027-01-05 14:00:00", {}, "14:00"),
        ("automation", "last_triggered", utc(2027, 1, 5, 8, 0), {}, "09:00"),
    ],
)
async def test_attributes(hass, domain, name, value, others, longest):
    assert await async_setup_component(hass, "climate", {})
    hass.states.async_set(f"{domain}.x", "on", {name: value, **others})
    assert written(hass, f"{domain}.x", name)[0] == longest


@pytest.mark.parametrize(
    "state", ["nan", "snan", "1e999", "1e-999999", "1e300", "9999-12-31T23:59:59+00:00"]
)
@pytest.mark.parametrize("unit", ["d", "W"])
async def test_an_absurd_state_is_still_written(hass, state, unit):
    attributes = {"device_class": "duration", "unit_of_measurement": unit}
    hass.states.async_set("sensor.x", state, attributes)
    assert all(0 < len(text) < 400 for text in written(hass, "sensor.x"))
