"""Pin names in lists of LEDs."""

import random

import pytest

from custom_components.led_driver.leds.boards import BOARDS
from custom_components.led_driver.leds.boards.modules import Modules
from custom_components.led_driver.leds.chips import CHIPS
from custom_components.led_driver.leds.chips.chain.layout import join_geometry
from custom_components.led_driver.leds.errors import InputError
from custom_components.led_driver.leds.layout import Layout

GEOMETRIES = {
    **{key: CHIPS[key].geometry for key in CHIPS},
    **{key: board.face.layout().geometry for key, board in BOARDS.items()},
}
GEOMETRIES |= {
    f"{key} chain": join_geometry(geometry, ["0x5A", "0x51"])
    for key, geometry in GEOMETRIES.items()
}
GEOMETRIES |= {
    "chain of one": join_geometry(GEOMETRIES["aip3333"], ["0x50"]),
    "matrix modules": Modules(4, rows=2).face.layout().geometry,
    "digit modules": Modules(2, has_digits=True).face.layout().geometry,
    "strip": Layout.strip(12, "rgb").geometry,
    "grid": Layout.strip(12, "rgb", columns=4).geometry,
}


@pytest.mark.parametrize("key", GEOMETRIES)
def test_every_name_reads_back(key):
    geometry = GEOMETRIES[key]
    leds = list(range(1, geometry.count + 1))
    for led in leds:
        assert geometry.parse(geometry.pins(led)) == (led,)
    random.Random(1).shuffle(leds)
    for separator in (", ", " ", "\r\n", "\u3001"):
        assert geometry.parse(separator.join(map(geometry.pins, leds))) == tuple(leds)
    as_on_card = ", ".join(f"LED {led} ({geometry.pins(led)})" for led in leds[:9])
    assert geometry.parse(as_on_card) == tuple(leds[:9])


@pytest.mark.parametrize(
    "text",
    [
        "GRID2/SEG1",
        "grid2 seg1",
        "GRID2-SEG1",
        "GRID2_SEG1",
        "Grid 2 / Seg 1",
        "GRID2SEG1",
        "GRID02\tSEG01",
        "SEG1/GRID2",
        "SEG1 \u2013 GRID2",
        "GRID2 (SEG1)",
        "SW2_CS1",
        "CS1_SW2",
        "['GRID2/SEG1']",
        "\uff27\uff32\uff29\uff24\uff12\uff0f\uff33\uff25\uff27\uff11",
        "\ufeffGRID2/SEG1,\u200b",
    ],
)
def test_spellings(text):
    assert GEOMETRIES["aip3333"].parse(text) == (17,)
    assert GEOMETRIES["is31fl3737"].parse(text) == (13,)


@pytest.mark.parametrize(
    ("key", "text", "leds"),
    [
        ("et6038", "OUT5", [5]),
        ("et6038", "OUT1-OUT6", range(1, 7)),
        ("et6038", "OUT1~6", range(1, 7)),
        ("et6038", "out14 to out11", [14, 13, 12, 11]),
        ("et6038", "OUT1到3和OUT9", [1, 2, 3, 9]),
        (
            "et6038",
            "OUT36, 2-3 and groups 3, 4, OUT1 5",
            [36, 2, 3, *range(7, 13), 1, 5],
        ),
        ("et6038", "OUT9、第1、2组", [9, 1, 2, 3, 4, 5, 6]),
        ("et6038", "2, OUT1-3, group 1", [2, 1, 3]),
        ("et6141", "GRID2/SEG1", [11]),
        ("et6141", "GRID1/SEG1-GRID1/SEG8", range(1, 9)),
        ("et6141", "GRID1-SEG1-GRID1-SEG8", range(1, 9)),
        ("et6141", "GRID2 (SEG1~SEG8)", range(11, 19)),
        ("et6141", "GRID2/SEG3-1", [13, 12, 11]),
        ("et6141", "GRID1/SEG9-GRID2/SEG2", [9, 10, 11, 12]),
        ("et6141", "GRID2/SEG2-GRID1/SEG9", [12, 11, 10, 9]),
        ("et6141", "GRID2", range(11, 21)),
        ("et6141", "GRID1/SEG1, GRID2 GRID3", [1, *range(11, 31)]),
        ("et6141", "SEG10, GRID1/SEG1", [*range(10, 81, 10), 1]),
        ("et6141", "GRID1~2 (SEG1~2)", [1, 2, 11, 12]),
        ("et6141", "SEG1~2 (GRID1~2)", [1, 11, 2, 12]),
        ("et6296y", "OUT0/SCAN0, OUT0/SCAN3, SCAN5/OUT8", [1, 4, 54]),
        ("et6296y", "OUT1", range(7, 13)),
        ("aip3333", "GRID1/SEG1-GRID3/SEG1", [1, 17, 33]),
        ("aip3333", "GRID12 (SEG9~SEG16)", range(185, 193)),
        ("is31fl3731", "C2-1, c1_2, C9-16", [17, 2, 144]),
        ("is31fl3731", "C1-1-C1-3, C2-1~2", [1, 2, 3, 17, 18]),
        ("ht16k33", "ROW3/COM1", [20]),
        ("pca9685", "PWM0, PWM5", [1, 6]),
        ("rgb_matrix_5x5", "x2/y1, x1/y2 G", [4, 5, 6, 17]),
        ("rgb_matrix_5x5", "x1/y1-x2/y1", range(1, 7)),
        ("backpack_7_segment", "DIG1/a-c, colon, DIG3", [1, 2, 3, *range(17, 26)]),
        ("aip3333 chain", "0x51 GRID2/SEG1, 0x5a: SW1_CS2", [209, 2]),
        ("aip3333 chain", "0x51 GRID1/SEG1-GRID1/SEG3", [193, 194, 195]),
        ("et6038 chain", "0x5A OUT35 - 0x51 OUT2", [35, 36, 37, 38]),
        ("et6038 chain", "0x5A OUT5 - 0x51 OUT5", range(5, 42)),
        ("chain of one", "GRID2/SEG1", [17]),
        # These are our numbers, whatever a datasheet means by them.
        ("et6141", "LED13", [13]),
        ("et6141", "LED13, GRID1/SEG1", [13, 1]),
        ("et6296y", "LED1", [1]),
        ("pca9685", "LED5", [5]),
        ("backpack_7_segment", "1:3", [1, 3]),
    ],
)
def test_lists(key, text, leds):
    assert GEOMETRIES[key].parse(text) == tuple(leds)


@pytest.mark.parametrize(
    ("key", "text", "error", "details"),
    [
        ("et6038", "OUT0", "pin_out_of_range", "OUT0|OUT1|OUT36"),
        ("et6038", "OUT30~37", "pin_out_of_range", "OUT30~37|OUT1|OUT36"),
        ("et6141", "GRID9/SEG1", "pin_out_of_range", "GRID9|GRID1/SEG1|GRID8/SEG10"),
        ("et6296y", "OUT1/SCAN6", "pin_out_of_range", "SCAN6|OUT0/SCAN0|OUT8/SCAN5"),
        ("et6038", "1, GRID2/SEG1", "pin_unknown", "GRID2|OUT1"),
        ("et6141", "SW2_CS1", "pin_unknown", "SW2|GRID1/SEG1"),
        ("aip3333", "LED 3, out 5", "pin_unknown", "out 5|GRID1/SEG1"),
        ("aip3333", "GRID1/SCAN1", "pin_unknown", "SCAN1|GRID1/SEG1"),
        ("aip3333", "0x50 GRID1/SEG1", "pin_unknown", "0x50|GRID1/SEG1"),
        ("scroll_phat_hd", "0x74 x1/y1", "pin_unknown", "0x74|x1/y1"),
        ("et6038 chain", "OUT5", "pin_needs_address", "OUT5|0x5A OUT1"),
        ("et6038 chain", "0x51 OUT5, OUT6", "pin_needs_address", "OUT6|0x5A OUT1"),
        (
            "et6038 chain",
            "0x52 OUT5",
            "pin_address_unknown",
            "0x52|0x5A, 0x51|0x5A OUT1",
        ),
        ("pca9685 chain", "0x51 LED5", "pin_unclear", "0x51|0x5A PWM0"),
        ("et6141", "GRID2,SEG1", "pin_unclear", "SEG1|GRID1/SEG1"),
        ("et6141", "GRID1 (SEG1, SEG3)", "pin_unclear", "SEG3|GRID1/SEG1"),
        ("et6141", "GRID1 SEG1 SEG2", "pin_unclear", "SEG2|GRID1/SEG1"),
        ("et6141", "GRID2/1", "pin_unclear", "GRID2|GRID1/SEG1"),
        ("et6141", "GRID1~SEG2", "pin_unclear", "GRID1~SEG2|GRID1/SEG1"),
        ("et6038", "OUT1-OUT3-OUT5", "pin_unclear", "OUT1-OUT3-OUT5|OUT1"),
        ("et6038", "OUT1-", "leds_unreadable", "-"),
        ("et6038", "OUT1, kitchen", "leds_unreadable", "kitchen"),
        ("et6038", "OUT1, 37", "leds_out_of_range", "37|36"),
        ("strip", "OUT5", "leds_unreadable", "out5"),
        pytest.param("et6038", "z" * 32000, "leds_unreadable", "z" * 40 + "…", id="z"),
        pytest.param("et6038", "OUT1," * 7000, "text_too_long", "32768", id="long"),
    ],
)
def test_refusals(key, text, error, details):
    with pytest.raises(InputError) as caught:
        GEOMETRIES[key].parse(text)
    assert caught.value.key == error
    assert list(caught.value.details.values()) == details.split("|")


def test_any_text_is_read_or_refused():
    chance = random.Random(2)
    marks = [*" ,-~/_():", "0x51", "0x5a", "1", "0", "99", "groups", "to", "9" * 5000]
    for key in ("et6141", "is31fl3731", "rgb_matrix_5x5 chain", "backpack_7_segment"):
        geometry = GEOMETRIES[key]
        names = [geometry.pins(led) for led in (1, 17, geometry.count)]
        words = [*marks, *names * 3, *"/".join(names).split("/")]
        for _ in range(500):
            try:
                leds = geometry.parse("".join(chance.choices(words, k=4)))
            except InputError:
                continue
            assert 1 <= min(leds) <= max(leds) <= geometry.count
            assert len(set(leds)) == len(leds)
