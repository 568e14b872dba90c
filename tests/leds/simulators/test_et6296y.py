"""The ET6296Y simulator."""

import pytest

from . import Bench

# 0 to 124 by 1 every 32 ms, and back: 4 s each.
RISE, FALL = "209f", "3f80"


def started():
    """Return a chip that scans six lines, with all LEDs fixed and dark."""
    return Bench("et6296y").send("7f 00", "00 a4", "00 24", "03" + "ff" * 7, "7f 80")


def breathing(words, length):
    """Return a chip whose LED 1 has just begun to breathe."""
    return started().send("80 00" + words, "0a" + length, "03 fe")


def curve(bench, count, seconds):
    levels = []
    for _ in range(count):
        levels.append(bench.lit(127).get(1, 0))
        bench.send(seconds)
    return levels


def test_fixed_levels_and_scan_lines():
    bench = started().send("49 81 02 03", "7e 7f")
    assert bench.lit(127) == {1: 1, 2: 2, 3: 3, 54: 127}
    assert bench.send("00 20").lit(127) == {1: 1, 2: 2}
    assert bench.send("00 a4").lit() == {}
    assert bench.send("00 24", "7f 00").lit() == {}
    assert bench.chip.complaints == []


@pytest.mark.parametrize(
    ("write", "leds"),
    [
        ("40 00", {1, 7, 13}),
        ("40 80", {4, 10, 16}),
        ("44 00", {20, 26, 32}),
        ("48 80", {42, 48, 54}),
    ],
)
def test_group_pwm(write, leds):
    bench = started().send("49" + "7f" * 54, write)
    assert set(range(1, 55)) - set(bench.lit()) == leds


@pytest.mark.parametrize(("mode", "mean"), [("00", 10), ("13", 5), ("34", 40 / 6)])
def test_currents(mode, mean):
    bench = started().send("49 40", "00" + mode)
    assert bench.chip.currents()[0] == pytest.approx(mean / 2)


def test_breathing():
    bench = breathing(RISE + FALL, "10")
    assert bench.chip.frames(1) == [0x209F, 0x3F80]
    assert bench.chip.period(1) == pytest.approx(8)
    assert curve(bench, 6, 2) == [0, 62, 124, 62, 0, 62]
    assert bench.chip.complaints == []


def test_counting_the_last_step_or_not():
    # 0 to 16 by 8 every 512 ms, then 40 for 1,024 ms.
    bench = breathing("80c4 2aea", "10")
    assert curve(bench, 6, 0.512) == [0, 8, 16, 40, 40, 0]
    bench.chip.counts_last_step = False
    assert curve(bench.send("7f 00", "7f 80"), 5, 0.512) == [0, 8, 40, 40, 0]


def test_sram_addresses_count_words():
    bench = started().send("83 50" + RISE * 15, "83 5f" + FALL, "3f 82", "09 1f", 2)
    assert bench.chip.frames(54) == [0x209F] * 15 + [0x3F80]
    assert bench.lit(127) == {54: 62}
    assert bench.chip.complaints == []


def test_what_restarts_breathing():
    bench = breathing(RISE, "08").send(2, "80 10" + RISE, "03 fc", 0.32)
    assert bench.lit(127) == {1: 72, 2: 10}
    bench.send("00 24", "03 fc", "0a 08", "80 00" + RISE, "7f 80")
    assert bench.lit(127) == {1: 72, 2: 10}
    assert bench.send("7f 00", 1, "7f 80", 0.032).lit(127) == {1: 1, 2: 1}


def test_interrupt_waits_for_all():
    bench = breathing(RISE, "09").send("01 80", "80 10" + RISE, "0b 0a", "03 fc", 7.9)
    assert not bench.chip.interrupt
    assert bench.send(0.1).chip.interrupt
    assert not bench.send("01 00").chip.interrupt
    assert not bench.send("01 80 00", 100).chip.interrupt
    assert bench.lit(127) == {1: 124, 2: 124}


def test_wake_up_replays():
    bench = breathing(RISE, "09").send("01 ab", 2)
    assert curve(bench, 4, 4 + 6.25) == [62, 62, 62, 0]


def test_the_wake_up_mode_stops_the_oscillator_until_a_standby():
    bench = breathing(RISE, "09").send("03 ff", "49 7f")
    assert bench.lit(127) == {1: 127}
    assert bench.send("01 01").lit() == {}
    assert bench.send("01 00").lit() == {}
    assert bench.send("7f 00", "00 84", "00 04", "7f 80").lit(127) == {1: 127}


def test_endless_wake_up():
    bench = breathing(RISE, "09").send("01 8b", 5, "02 00", 5.25 + 2)
    assert not bench.chip.interrupt
    assert bench.send(100_000 * (4 + 6.25)).lit(127) == {1: 62}
    assert bench.chip.interrupt


def test_power_cycle_leaves_garbage():
    bench = breathing(RISE, "08")
    bench.chip.power_cycle()
    assert bench.lit() == {}
    assert bench.chip.frames(1) != [0x209F]
    assert bench.send("00 20", "7f 80").lit()
    assert len(bench.chip.complaints) == 18


def test_read():
    bench = started()
    assert bench.read(0x00, 2) == "ffff"
    assert "write-only" in bench.complaint()


@pytest.mark.parametrize(
    ("write", "complaint"),
    [
        ("00 25", "scan mode"),
        ("0b 00", "frame count"),
        ("0b 88", "frame count"),
        ("0a 10", "never-written"),
        ("80 00 009f", "step code 0"),
        ("80 00 809f", "no multiple"),
        ("80 00 20", "half a word"),
        ("83 5f 209f 209f", "end of the SRAM"),
        ("7f 80 00", "last register"),
        ("40 7e", "group PWM"),
    ],
)
def test_complaints(write, complaint):
    assert complaint in breathing(RISE, "08").send(write).complaint()
