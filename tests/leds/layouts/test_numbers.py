"""A number never reads as another. These tests look for it among the lit pixels."""

from decimal import Decimal
from itertools import islice, product
from random import Random
import re

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
import pytest

from custom_components.led_driver.content.drawing import draw_typed
from custom_components.led_driver.content.icons import sign_of
from custom_components.led_driver.leds.display.charts import Chart
from custom_components.led_driver.leds.display.digits import has_points, render_digits
from custom_components.led_driver.leds.display.fonts import LARGE, SMALL
from custom_components.led_driver.leds.display.numbers import number_forms
from custom_components.led_driver.leds.effects.text import Text
from custom_components.led_driver.leds.layouts.parts import Parts
from custom_components.led_driver.values.fitting import parts_of
from custom_components.led_driver.values.quantities import word_high_and_low
from custom_components.led_driver.values.wording import Wording

from .displays import digits, matrices, matrix

ICONS = ["weather-sunny", "weather-night", "weather-snowy", "thermometer", "flash"]


def any_number(chance):
    """Return the forms of a decimal, a time or a date, longest first."""
    value = Decimal(chance.randint(-9, 9) * 10 ** chance.randint(1, 4) + 23)
    decimals = chance.randint(0, 2)
    return chance.choice(
        [
            *[tuple(number_forms(value.scaleb(-decimals), decimals))] * 4,
            (f"{chance.randrange(24)}:{chance.randrange(60):02}",),
            (f"{chance.randint(1, 31)}/12",),
        ]
    )


def drawings(number):
    for font, scale in product((SMALL, LARGE), (1, 2, 3)):
        yield font.render(number, 7).repeat(scale, 0).repeat(scale, 1) > 0
    stroke, gap = np.ones((5, 1)), np.zeros((5, 1))
    glyphs = (stroke if x == "1" else SMALL.render(x, 5) for x in number)
    yield np.hstack([x for glyph in glyphs for x in (gap, glyph)][1:]) > 0


def find(pixels, *forms):
    """Return the rows and columns of a form that is whole, and touches nothing."""
    lit = np.pad(pixels > 0, 1)
    for form in forms:
        for drawn in (np.pad(x, 1) for x in drawings(form)):
            rows, columns = drawn.shape
            if rows <= len(lit) and columns <= len(lit.T):
                windows = sliding_window_view(lit, drawn.shape)
                for top, left in np.argwhere((windows == drawn).all(axis=(2, 3))):
                    return slice(top, top + rows - 2), range(left, left + columns - 2)
    return None


def pictures(text):
    return np.hsplit(text.pixels, len(text.steps) or 1)


def assert_whole(text, shape, forms):
    """It is whole in one picture, and no pause of a scrolling line cuts it."""
    case = shape.size, forms
    found = [(x, place) for x in pictures(text) if (place := find(x, *forms))]
    assert found, case
    pixels, (_, columns) = found[0]
    if text.scrolls(shape):
        last = len(pixels.T) - shape.width + text.fixed(shape)
        assert not {shape.width, last} & {*columns[1:]}, case
    return found[0]


def test_a_value_is_whole_and_stands_clear_of_its_icon_and_its_chart():
    chance = Random(1)
    for screen in islice(matrices(chance), 200):
        forms = any_number(chance)
        icon = chance.choice([None, *ICONS])
        parts = Parts(
            forms,
            sign_of(screen, icon, is_chosen=False),
            chart=chance.choice([None, Chart((9, 1, 5))]),
            progress=chance.choice([None, 0.6]),
        )
        text = Text.laid_out(screen, parts)
        pixels, (rows, columns) = assert_whole(text, screen.shape, forms)
        beside = np.pad(pixels[rows], ((0, 0), (2, 2)))
        assert not beside[:, columns.stop + 2 :][:, :2].any(), (screen, parts)
        if forms[0].startswith("-"):
            assert not beside[:, columns.start :][:, :2].any(), (screen, parts)


def test_a_number_among_words_or_in_a_label_is_whole():
    chance = Random(2)
    for screen in islice(matrices(chance), 250):
        number = any_number(chance)[0]
        words = ["at", "the", "gym", "at"][: chance.randint(0, 4)]
        words.insert(chance.randint(0, len(words)), number)
        said = (" ".join(words),)
        icon = sign_of(screen, chance.choice([None, *ICONS]), is_chosen=False)
        parts = chance.choice(
            [
                Parts(said, icon),
                Parts(("Gym",), icon, labels=said, needs_label=True),
                Parts(columns=(Parts(("Gym",)), Parts(said, icon))),
            ]
        )
        text = Text.laid_out(screen, parts)
        assert_whole(text, screen.shape, [number])


@pytest.mark.parametrize(
    "parts",
    [
        Parts(("567",), labels=("234",), needs_label=True),
        Parts(columns=(Parts(("234",)), Parts(("567",)))),
    ],
)
def test_two_numbers_never_run_together(parts):
    for width in range(8, 65):
        for pixels in pictures(Text.laid_out(matrix(width, 7), parts)):
            if (first := find(pixels, "234")) and (second := find(pixels, "567")):
                assert second[1].start - first[1].stop >= 3, width


def test_digits_never_give_a_part_of_a_number_a_step():
    chance = Random(3)
    for screen in islice(digits(chance), 200):
        shape, number = screen.shape, any_number(chance)[0].replace("/", ".")
        label = chance.choice(["{}", "tue {}", "{} up"]).format(number)
        text = Text.laid_out(screen, Parts(("H",), labels=(label,), needs_label=True))
        points = has_points(shape)
        whole = render_digits(number, 0, points=points, segments=shape.segments)
        assert any(whole.T.tobytes() in x.T.tobytes() for x in pictures(text)), label


@pytest.mark.parametrize(("value", "whole"), [("2.46", "2"), ("-0.46", "0")])
async def test_whole_degrees_are_rounded_once(hass, value, whole):
    wording = Wording.of(number_forms(Decimal(value), 2, "°C"))
    forms = parts_of(hass, matrix(8, 8).shape, wording).forms
    assert [x for x in forms if re.fullmatch(r"-?\d+", x)] == [whole]


def test_an_icons_last_dot_is_no_minus():
    screen = matrix(17, 7)
    sun = sign_of(screen, "weather-sunny", is_chosen=False)
    pixels = Text.laid_out(screen, Parts(("10°",), sun)).pixels
    _, columns = find(pixels, "10°")
    assert pixels[:, : columns.start].any(axis=0).tolist()[-3:] == [True, False, False]


def test_a_typed_minus_stands_clear_of_its_icon():
    pixels = draw_typed(matrix(32, 8), "-3", "mdi:heart").pixels
    _, columns = find(pixels, "-3")
    assert pixels[:, : columns.start].any(axis=0).tolist()[-3:] == [True, False, False]


def test_a_number_that_scrolls_from_the_dark_does_not_wait_there():
    screen = matrix(8, 8)
    text = Text.laid_out(screen, Parts(("-25",)))
    # Its 10 columns come and go, at 7 in a second.
    assert text.cycle_seconds(screen.shape) == pytest.approx((10 + 8 + 1) / 7)


@pytest.mark.parametrize(
    ("value", "shortest"),
    [("0.04", "0.04"), ("-0.0041", "-0.004"), ("0.05", "0.1"), ("0.000", "0.0")],
)
async def test_a_little_is_not_shortened_to_nothing(hass, value, shortest):
    screen, decimals = matrix(11, 7), len(value.partition(".")[2])
    wording = Wording.of(number_forms(Decimal(value), decimals, "kW"))
    parts = parts_of(hass, screen.shape, wording)
    assert parts.forms[-1] == shortest
    assert_whole(Text.laid_out(screen, parts), screen.shape, parts.forms)


@pytest.mark.parametrize(
    ("number", "scrolls"),
    [("111", True), ("1111", True), ("111°", True), ("-11", False), ("101", False)],
)
def test_ones_are_not_condensed_into_bars(number, scrolls):
    screen = matrix(8, 8)
    assert Text.laid_out(screen, Parts((number,))).scrolls(screen.shape) == scrolls


def test_a_column_may_have_an_empty_value():
    screen = matrix(32, 8)
    sun = sign_of(screen, "weather-sunny", is_chosen=True)
    text = Text.laid_out(screen, Parts(columns=(Parts(("",), sun), Parts(("23",)))))
    assert_whole(text, screen.shape, ["23"])


def test_a_low_is_worded_without_its_high():
    wording = word_high_and_low(Wording(("--",)), Wording(("6°", "6")))
    assert wording.forms == ("--/6°", "H-- L6°")
