"""Digits that people wire themselves: fourteen segments, and colons."""

import pytest

from custom_components.led_driver.leds.display.digits import render_digits
from custom_components.led_driver.leds.display.shape import (
    FOURTEEN_SEGMENTS,
    parse_segments,
)
from custom_components.led_driver.leds.errors import InputError
from tests.forms import Flow


def drawn(text):
    columns = render_digits(text, 1, segments=FOURTEEN_SEGMENTS).T
    return [column.tobytes() for column in columns]


def test_fourteen_segments_tell_all_letters_apart():
    glyphs = drawn("ABCDEFGHIJKLMNOPQRSTUVWXYZ12346789-+/%°中")
    assert len(set(glyphs)) == len(glyphs) == 40


def test_milli_is_not_mega_but_words_are_in_capitals():
    assert drawn("at 5 mW") != drawn("at 5 MW")
    assert drawn("home") == drawn("HOME")


@pytest.mark.parametrize(
    "typed",
    [
        "abcdefg1g2hjklmn.",
        "A, B, C, D, E, F, G1, G2, H, J, K, L, M, N, DP",
        "a-b-c-d-e-f-g1-g2-h-j-k-l-m-n-dp",
    ],
)
def test_an_order_of_fourteen_segments(typed):
    assert parse_segments(typed) == "abcdefg1g2hjklmn."


@pytest.mark.parametrize("typed", ["abcdefg1g2", "abcdefg1ihjklmn", "abcdefg1g2hijklm"])
def test_an_order_that_is_neither_seven_nor_fourteen(typed):
    with pytest.raises(InputError, match="segments_unreadable"):
        parse_segments(typed)


async def test_a_clock_of_pixels_has_a_colon(rig, freezer):
    freezer.move_to("2027-01-05 11:17:00+00:00")
    await rig.hass.config.async_update(time_zone="UTC")
    board = await rig.add("pixels", count=30)
    wiring = {"segments": "abcdefg", "colons": " 2 "}
    key = await board.add("display", wiring, name="Clock", kind="digits")
    await board.on(key, effect="clock")
    assert list(board.colors()) == [2, 3, 9, 10, 15, 16, 18, 19, 24, 25, 26]


async def test_text_stays_as_it_is_when_a_colon_is_added(rig):
    board = await rig.add("et6141", leds="1-17")
    key = await board.add("display", name="Two", kind="digits")
    await board.call("show_text", key, text="17")
    flow = await Flow.subentry(rig.hass, board.entry, "display", key)
    await (await flow.submit_as_shown()).finish(colons="1", per_colon=1)
    await rig.settle()
    assert list(board.lit()) == [2, 3, 10, 11, 12]


async def test_a_value_keeps_a_unit_that_only_fourteen_segments_can_spell(rig):
    board = await rig.add("et6141")
    wiring = {"segments": "abcdefg1g2hjklmn."}
    key = await board.add("display", wiring, name="Meter", kind="digits", leds="1-30")
    rig.hass.states.async_set("sensor.power", "1", {"unit_of_measurement": "W"})
    await board.add("indicator", entities=["sensor.power"], light=board.entity(key))
    assert list(board.lit()) == [2, 3, 17, 18, 20, 21, 27, 29]


@pytest.mark.parametrize(
    ("colons", "error"),
    [
        ("middle", "colons_unreadable"),
        ("0", "colons_unreadable"),
        ("4", "colon_after_last"),
    ],
)
async def test_a_colon_that_cannot_be(rig, colons, error):
    board = await rig.add("pixels", count=34)
    flow = await Flow.subentry(rig.hass, board.entry, "display")
    await (await flow.submit(name="Clock", kind="digits")).submit(colons=colons)
    assert flow.outcome == error
