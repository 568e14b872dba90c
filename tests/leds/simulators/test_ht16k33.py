"""The simulated HT16K33."""

import pytest

from . import Bench

DARK = "00" + " 00" * 16


def test_turning_it_on_shows_the_noise_in_its_memory():
    bench = Bench("ht16k33")
    assert bench.send("21").lit() == {}
    assert len(bench.send("81").lit()) > 40
    assert bench.send("20").lit() == {}


def test_memory_wraps_around_and_all_leds_share_a_level():
    bench = Bench("ht16k33").send("21", DARK, "0f 80 02", "81")
    assert bench.lit(16) == {2: 16, 128: 16}
    assert bench.read(0x0F, 2) == "8002"
    assert bench.read(0x40, 2) == "0000"
    assert bench.send("e0").lit(16) == {2: 1, 128: 1}
    assert bench.send("a1").lit(16) == {2: 1}


@pytest.mark.parametrize(("command", "period"), [("83", 0.5), ("85", 1), ("87", 2)])
def test_blinking(command, period):
    bench = Bench("ht16k33").send("21", DARK, "00 01", command)
    assert [bool(bench.send(0.4 * period).lit()) for _ in "123"] == [True, False, True]


@pytest.mark.parametrize(
    ("write", "complaint"),
    [
        ("81", "Command ignored: the chip is standing by"),
        ("21 00", "Data after the command 0x21"),
        ("d9", "The maker's test mode was entered"),
    ],
)
def test_complaints(write, complaint):
    assert Bench("ht16k33").send(write).complaint() == complaint
