"""Whichever fields a page has, and whatever its numbers are, it is drawn."""

from datetime import time
from itertools import combinations, islice
from random import Random

import pytest

from custom_components.led_driver.leds.effects.text import Text
from custom_components.led_driver.pages.sheet import Sheet, draw_page
from custom_components.led_driver.values.entities import word_entity
from custom_components.led_driver.values.quantities import word_high_and_low
from custom_components.led_driver.values.wording import Wording
from homeassistant.core import State
from homeassistant.exceptions import ServiceValidationError
from tests.leds.layouts.displays import digits, matrices

NUMBERS = [
    *("0", "-0.0", "7", "-12", "21.5", "0.004", "99999.95", "9.97e36", "-1.7e308"),
    *("1e400", "5e-324", "-1e-999", "inf", "-inf", "nan", "sNaN"),
]
ATTRIBUTES = [
    {},
    {"unit_of_measurement": "°C"},
    {"unit_of_measurement": "EUR", "device_class": "monetary"},
    *(
        {"unit_of_measurement": x, "device_class": "duration"}
        for x in ("ms", "min", "d")
    ),
]
TEXTS = ["Open", "Bins go out at 20:00", "W" * 60, "שלום 12", "Ça ❤", "/", ":", "1 2 3"]
LABELS = ["In", "Washing", "Room 12", "08:00", "Tue 08:00", "1" * 24, "Çà", "/", "שלום"]
POINTS = [0, 1, -1, 5e-324, 1e99, -1e99, None]


def any_value(hass, shape, chance):
    number = chance.choice(NUMBERS)
    state = State("sensor.any", number, chance.choice(ATTRIBUTES))
    degrees = Wording((f"{number}°", number))
    return chance.choice(
        [
            word_entity(hass, shape, state, None, number),
            word_high_and_low(degrees, degrees),
            Wording.of_typed(number),
            Wording.of_typed(chance.choice(TEXTS)),
        ]
    )


def any_sheet(hass, shape, chance):
    fields = [
        {"wording": any_value(hass, shape, chance)},
        {"icon": chance.choice(["mdi:fish", "mdi:heart"]), "has_chosen_icon": True},
        {"labels": (chance.choice(LABELS),), "needs_label": chance.random() < 0.7},
        {"heading": (chance.choice(LABELS),)},
        {"chart": tuple(chance.choices(POINTS, k=chance.choice([1, 2, 40])))},
        {"chart_range": tuple(chance.choices(POINTS, k=2))},
        {"progress": chance.choice([0, 5e-324, 0.7, 1])},
    ]
    if chance.random() < 0.1:
        fields[0] = {"wording": Wording(("8:05",)), "clock": time(8, 5)}
    chosen = chance.sample(fields, chance.randint(0, len(fields)))
    return Sheet(**{k: x for each in chosen for k, x in each.items()})


@pytest.mark.parametrize(("screens", "count"), [(matrices, 300), (digits, 200)])
async def test_any_sheet_is_drawn_on_any_display(hass, screens, count):
    chance = Random(1)
    for screen in islice(screens(chance), count):
        shape = screen.shape
        sheet = first = any_sheet(hass, shape, chance)
        if chance.random() < 0.2:
            first = first._replace(wording=any_value(hass, shape, chance))
            sheet = Sheet(columns=(first, any_sheet(hass, shape, chance)))
        text = draw_page(hass, screen, sheet).content
        case = shape.size, sheet
        assert len(text.pixels) == shape.height, case
        if text.steps:
            assert len(text.pixels.T) == len(text.steps) * shape.width, case
        assert text.cycle_seconds(shape) > 0, case
        assert Text.load(text.dump(), {}).steps == text.steps, case
        is_seen = first.needs_label or first.progress is not None
        if first.wording or (is_seen and not shape.is_digits):
            assert text.pixels.any(), case


FIELDS = {
    "text": "-12.5",
    "label": "Washing",
    "icon": "mdi:washing-machine",
    "progress": 70,
    "chart": [1, 3, 2],
}


@pytest.mark.parametrize("name", ["backpack_8x8", "scroll_phat_hd"])
async def test_any_fields_of_set_page_reach_the_leds(rig, name):
    board = await rig.add(name)
    await board.call("set_page", page_id="a", **FIELDS)
    await board.on(effect="pages")
    for count in range(1, len(FIELDS) + 1):
        for names in combinations(FIELDS, count):
            if names != ("label",):
                await board.call(
                    "set_page", page_id="a", **{x: FIELDS[x] for x in names}
                )
                assert any(await rig.sample(board.lit, 1, 0.5)), names


@pytest.mark.parametrize("field", ["progress", "chart_min", "chart_max", "chart"])
async def test_a_number_that_cannot_be_drawn_is_refused(desk, field):
    for number in ("inf", "-inf", "1e400", "1e308"):
        with pytest.raises(ServiceValidationError) as caught:
            await desk.show("set_page", page_id="a", text="1", **{field: number})
        assert caught.value.translation_placeholders["field"] == field
