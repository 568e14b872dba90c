"""The rules that every layout keeps, on every size from 5x5 to 64x64."""

from itertools import combinations, pairwise
from random import Random

import numpy as np
import pytest

from custom_components.led_driver.content.icons import sign_of
from custom_components.led_driver.leds.display.charts import Chart, draw_chart
from custom_components.led_driver.leds.display.shape import Shape
from custom_components.led_driver.leds.effects.text import Text
from custom_components.led_driver.leds.layouts.parts import Parts, Screen, clock_parts
from custom_components.led_driver.leds.layouts.picture import Picture

SIDES = range(5, 65)
FIGURES = [
    ("21.5°C", "21.5°", "21.5", "22°", "22"),
    ("-3.4°C", "-3.4", "-3"),
    ("1234.5 kWh", "1234.5", "1235"),
    ("19:25",),
    ("24/12", "24.12."),
    ("7",),
]
PROSE = [
    ("Open",),
    ("Bins go out",),
    ("A title that is much too long for most of them",),
]
ICONS = ["weather-rainy", "thermometer", "door-open", "flash"]


def screens(seed):
    """Yield each width and each height four times, in random pairs, and the corners."""
    chance = Random(seed)
    heights = chance.sample([*SIDES] * 4, 4 * len(SIDES))
    corners = [(5, 5), (5, 64), (64, 5), (64, 64), (8, 8)]
    for width, height in (*zip([*SIDES] * 4, heights, strict=True), *corners):
        has_color = chance.random() < 0.5
        is_on_off = not has_color and chance.random() < 0.5
        shape = Shape(width, height, np.arange(width * height))
        yield Screen(shape, has_color, is_on_off), chance


def random_parts(screen, chance, values):
    def maybe(thing):
        return thing if chance.random() < 0.5 else None

    label = maybe(chance.choice(["In", "Kitchen"]))
    return Parts(
        chance.choice(values),
        sign_of(screen, maybe(chance.choice(ICONS)), is_chosen=False),
        labels=(label,) if label else (),
        needs_label=bool(label and maybe(True)),
        chart=maybe(Chart((1, 5, 2, 9))),
        progress=maybe(0.6),
    )


def pixels(screen, parts):
    return Text.laid_out(screen, parts).pixels


def test_times_dates_and_numbers_stand_still_if_they_fit():
    for screen, chance in screens(1):
        shape = screen.shape
        for parts, narrowest in (
            (random_parts(screen, chance, FIGURES), 19),
            (clock_parts(shape, chance.randrange(24), chance.randrange(60)), 7),
            (Parts(FIGURES[4], day=chance.randint(1, 31)), 7),
        ):
            if shape.width < narrowest:
                continue
            text = Text.laid_out(screen, parts)
            assert not text.scrolls(shape), (shape.size, parts)
            assert text.pixels.shape == (
                shape.height,
                shape.width * (len(text.steps) or 1),
            )
            assert all(x.any() for x in np.hsplit(text.pixels, len(text.steps) or 1))


def test_prose_starts_readable_in_a_wide_window():
    scrolled = 0
    for screen, chance in screens(2):
        shape, text = (
            screen.shape,
            Text.laid_out(screen, random_parts(screen, chance, PROSE)),
        )
        if text.scrolls(shape):
            scrolled += 1
            window = shape.width - text.fixed(shape)
            assert text.fixed(shape) == text.icon_width
            assert window >= min(16, shape.width)
            assert text.pixels[slice(*text.band or (None,)), -window:].any()
            assert text.pixels[slice(*text.band or (None,)), text.icon_width :][
                :, :3
            ].any()
            assert text.rate(shape) <= max(7, 0.75 * window)
    assert scrolled > 40


def test_nothing_that_was_asked_for_is_dropped():
    for screen, chance in screens(3):
        parts = random_parts(screen, chance, FIGURES + PROSE)
        changes = [{"forms": tuple(f"8{x[1:]}" for x in parts.forms)}]
        changes += [{"chart": Chart((9, 2, 5, 1))}] * bool(parts.chart)
        changes += [{"progress": 0.1}] * bool(parts.progress)
        changes += (
            [{"labels": (f"X{parts.labels[0][1:]}",)}] if parts.needs_label else []
        )
        changes += [{"icon": sign_of(screen, "heart", is_chosen=False)}] * bool(
            parts.icon
        )
        for change in changes:
            other = pixels(screen, parts._replace(**change))
            assert not np.array_equal(pixels(screen, parts), other), (screen, change)


def test_parts_never_touch():
    planned = 0
    for screen, chance in screens(4):
        height, width = screen.shape.size
        picture = Picture(screen, random_parts(screen, chance, FIGURES + PROSE))
        if plan := picture.plan():
            planned += 1
            whole = picture.draw(plan).shades > 0
            lit = [
                whole & (picture.draw(plan, without=x).shades == 0) for x in plan.boxes
            ]
            assert all(x.any() for x in lit)
            for one, other in combinations(lit, 2):
                near = np.pad(one, 1)
                for down, across in np.ndindex(3, 3):
                    assert not (near[down:, across:][:height, :width] & other).any()
    assert planned > 100


def test_leds_that_are_on_or_off_are_given_no_shades():
    for screen, chance in screens(5):
        plain = screen._replace(has_color=False, is_on_off=True)
        parts = random_parts(plain, chance, FIGURES + PROSE)
        assert set(np.unique(pixels(plain, parts))) == {0, 255}


def test_a_longer_bar_never_has_fewer_leds():
    for screen, chance in screens(6):
        shares = [0, *sorted(chance.uniform(0.001, 0.999) for _ in range(3)), 1]
        forms = chance.choice([(), ("42",)])
        lit = [
            np.count_nonzero(pixels(screen, Parts(forms, progress=x))) for x in shares
        ]
        assert all(less <= more for less, more in pairwise(lit)), screen.shape.size
        assert lit[0] < lit[1] <= lit[-2] < lit[-1]


def test_a_charts_extremes_are_drawn():
    for screen, chance in screens(7):
        points = [chance.uniform(10, 11) for _ in range(chance.randint(2, 512))]
        low, high = chance.sample(range(len(points)), 2)
        if chance.random() < 0.3:
            low = high - 1
        points[low], points[high] = 1, 20
        height, width = screen.shape.size
        drawn = draw_chart(Chart(tuple(points)), width, height, is_solid=True)
        assert {1, height} <= set(np.count_nonzero(drawn, axis=0))


@pytest.mark.parametrize(
    ("chart", "heights"),
    [
        (Chart((0, 0, 0.1, 0), 0, 25), [1, 1, 1, 1]),
        (Chart((0, 0, 25, 0), 0, 25), [1, 1, 8, 1]),
        (Chart((-5, 10, 40, 20), 0, 20), [1, 4, 8, 8]),
        (Chart((1, 2, 3, 4), 9), [1, 1, 1, 1]),
        (Chart((11, 12, 13, 14), None, 9), [8, 8, 8, 8]),
    ],
)
def test_a_chart_keeps_to_its_range(chart, heights):
    drawn = draw_chart(chart, 4, 8, is_solid=True)
    assert np.count_nonzero(drawn, axis=0).tolist() == heights
