"""The pixel simulator."""

import pytest

from custom_components.led_driver.leds.simulators import PixelSimulator

SPEED = 3_000_000
LOW = bytes(105)  # 280 us


def wave(colours, zero="1000", one="1110"):
    bits = "".join(f"{byte:08b}" for byte in bytes.fromhex(colours))
    line = "".join(one if bit == "1" else zero for bit in bits)
    return int(line, 2).to_bytes(len(line) // 8)


def test_literal_frame():
    strip = PixelSimulator(2)
    strip.transfer(LOW + bytes.fromhex("eeeeeeee e8888888 8888888e") + LOW, SPEED)
    assert strip.pixels() == [(255, 128, 1), (0, 0, 0)]
    assert strip.light() == [1, 128 / 255, 1 / 255, 0, 0, 0]
    assert strip.complaints == []
    strip.power_cycle()
    assert strip.light() == [0] * 6


@pytest.mark.parametrize(
    ("timing", "speed", "zero", "one"),
    [
        ("datasheet", 5_000_000, "1100000", "1111100"),
        ("ws2812b", 2_850_000, "100", "110"),
        ("ws2812b", 4_000_000, "10000", "11100"),
    ],
)
def test_any_pattern_with_the_right_highs(timing, speed, zero, one):
    strip = PixelSimulator(1, 4, timing)
    strip.transfer(2 * LOW + wave("12 34 56 78", zero, one) + 2 * LOW, speed)
    assert strip.pixels() == [(0x12, 0x34, 0x56, 0x78)]
    assert strip.complaints == []


def test_long_short_and_empty_frames():
    strip = PixelSimulator(2)
    for frame in (wave("010203 040506 070809"), wave("0a0b0c"), b""):
        strip.transfer(LOW + frame + LOW, SPEED)
    assert strip.pixels() == [(10, 11, 12), (4, 5, 6)]
    assert strip.complaints == []


@pytest.mark.parametrize(
    ("data", "complaint"),
    [
        (LOW[1:] + wave("010203") + LOW, "before the frame"),
        (LOW + wave("010203") + LOW[1:], "after the frame"),
        (LOW + wave("010203", one="111100") + LOW, "1333 ns"),
        (LOW + wave("010203", zero="100", one="11100") + LOW, "Data rate"),
        (LOW + wave("010203 04") + LOW, "Partial pixel"),
        (LOW + wave("ffffff") + bytes(5) + wave("010203") + LOW, "mid-frame"),
    ],
)
def test_complaints(data, complaint):
    strip = PixelSimulator(2)
    strip.transfer(data, SPEED)
    assert strip.pixels() == [(1, 2, 3), (0, 0, 0)]
    assert len(strip.complaints) == 1
    assert complaint in strip.complaints[0]


def test_datasheet_timing_does_not_suit_a_ws2812b():
    strip = PixelSimulator(1, timing="ws2812b")
    strip.transfer(LOW + wave("010203") + LOW, SPEED)
    assert strip.complaints == ["High of 1000 ns is out of tolerance"]
