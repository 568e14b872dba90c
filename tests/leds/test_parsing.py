"""Text as people type it."""

import random

import pytest

from custom_components.led_driver.leds.errors import InputError
from custom_components.led_driver.leds.parsing import (
    format_leds,
    parse_address,
    parse_device,
    parse_leds,
)


@pytest.mark.parametrize(
    "text",
    [
        "1-3, 20",
        " 1 - 3 ,20, ",
        "1 2 3 20",
        "1;2;3;20",
        "1..3\n20\r\n",
        "1 to 3 and 20",
        "LED1-LED3, led 20",
        "[1, 2, 3, 20]",
        '"01-03,20"',
        "1\u20133\u00a020",
        "\uff11\uff5e\uff13\uff0c\uff12\uff10",
        "1-3\u300120",
        "\ufeff1-3,2,\u200b20",
        "1到3和20",
        "第1至3号灯、第20号灯",
        "Pixels 1 through 3 & 20",
        "LEDs: #1-#3 + #20",
        "Group 1, LED 20",
    ],
)
def test_led_lists(text):
    assert parse_leds(text, 36, [(1, 2, 3)]) == (1, 2, 3, 20)


@pytest.mark.parametrize(
    ("text", "key"),
    [
        ("", "leds_empty"),
        ("0", "leds_out_of_range"),
        ("1-4097", "leds_out_of_range"),
        ("1.5", "leds_unreadable"),
        ("-1", "leds_unreadable"),
        ("1-", "leds_unreadable"),
        ("1-2-3", "leds_unreadable"),
        ("1,024", "leds_unreadable"),
        ("9" * 5000, "leds_unreadable"),
        ("1," * 20000, "text_too_long"),
    ],
    ids=lambda value: value[:12],
)
def test_bad_led_lists(text, key):
    with pytest.raises(InputError) as caught:
        parse_leds(text, 4096)
    assert caught.value.key == key


@pytest.mark.parametrize(
    "text",
    [
        "groups 3-2",
        " Group 3, 2 ",
        "GROUPS3 to 2",
        "group 3 - group 2",
        "第3到2组",
        "组 3、2",
        "3-2 groups",
    ],
)
def test_groups(text):
    assert parse_leds(text, 9, [(1, 4, 7), (2, 5, 8), (3, 6, 9)]) == (3, 6, 9, 2, 5, 8)
    assert parse_leds(text, 9) == (3, 2)


def test_a_group_that_the_chip_lacks():
    with pytest.raises(InputError, match="groups_out_of_range"):
        parse_leds("groups 1-2", 9, [(1, 4, 7)])


def test_overlapping_ranges_name_each_led_once():
    assert parse_leds("4-5, 8, 9-1, 2-12", 12) == (
        4,
        5,
        8,
        9,
        7,
        6,
        3,
        2,
        1,
        10,
        11,
        12,
    )


def test_lists_keep_their_order_when_written_and_read():
    chance = random.Random(1)
    for _ in range(300):
        leds = tuple(chance.sample(range(1, 9), chance.randint(1, 8)))
        assert parse_leds(format_leds(leds), 8) == leds


@pytest.mark.parametrize(
    ("texts", "possible", "address"),
    [
        (
            "0x3a|3A|3Ah|58| 0X3A |3a H|$3A|0x003A|74H|0x74|0111010b",
            range(0x38, 0x3C),
            0x3A,
        ),
        ("63|99|0xC6|C6H|198", (0x63, 0x67), 0x63),
        ("50|80|0xA0", range(0x50, 0x60), 0x50),
        ("58|88|5 8", range(0x50, 0x60), 0x58),
        ("32|50|64h", (0x32, 0x33), 0x32),
    ],
)
def test_addresses(texts, possible, address):
    assert {parse_address(text, possible) for text in texts.split("|")} == {address}


@pytest.mark.parametrize(
    ("texts", "stem", "path"),
    [
        ("1|i2c1|I2C-1|dev/i2c-1| /DEV/I2C-1/ |i2c_1", "i2c-", "/dev/i2c-1"),
        ("0.1|spi0.1|spidev0,1|'/dev/spidev0.1'", "spidev", "/dev/spidev0.1"),
        ("4|gpiochip4|GPIOCHIP 4", "gpiochip", "/dev/gpiochip4"),
        ("/dev/by-name/Panel", "i2c-", "/dev/by-name/Panel"),
    ],
)
def test_devices(texts, stem, path):
    assert {parse_device(text, stem) for text in texts.split("|")} == {path}


@pytest.mark.parametrize("text", ["", "/etc/passwd", "/dev/../etc/passwd", "i2c"])
def test_only_devices_are_accepted(text):
    with pytest.raises(InputError):
        parse_device(text, "i2c-")
