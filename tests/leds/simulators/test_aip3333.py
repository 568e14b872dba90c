"""The simulators of the AiP3333 family."""

import pytest

from . import Bench

TICK = 0.21


def page(number):
    return "fe c5", f"fd 0{number}"


def started(name="aip3333", enables="ff" * 24):
    """Return a running chip, left on the function page."""
    return Bench(name).send(*page(0), "00" + enables, *page(3), "00 01 ff")


def breathing(timings, configuration="03"):
    """Return a chip whose LED 1, of PWM 51, has just begun ABM 1."""
    return started().send(
        *page(1), "00 33", *page(2), "00 01", *page(3),
        "02" + timings, "00" + configuration, "0e 00",
    )  # fmt: skip


def curve(bench, count, seconds=TICK):
    """Sample LED 1 in percent."""
    levels = []
    for _ in range(count):
        levels.append(round(100 * bench.chip.light()[0]))
        bench.send(seconds)
    return levels


def test_pwm_enables_and_shutdown():
    bench = started().send(*page(1), "00 01 02", "10 03", "bf ff")
    assert bench.lit() == {1: 1, 2: 2, 17: 3, 192: 255}
    assert bench.send(*page(0), "00 fe", "17 7f").lit() == {2: 2, 17: 3}
    assert bench.send(*page(3), "00 00").lit() == {}
    assert bench.chip.complaints == []


@pytest.mark.parametrize(
    ("name", "enables", "row", "lit"),
    [
        ("is31fl3736", "5555", "01 00 02" + "00" * 11 + "03 00", {9: 1, 10: 2, 16: 3}),
        (
            "is31fl3737",
            "3f3f",
            "00" * 5 + "01 0000 02 00000000 03",
            {18: 1, 19: 2, 24: 3},
        ),
    ],
)
def test_narrow_chips(name, enables, row, lit):
    bench = started(name, enables * 12).send(*page(1), "10" + row)
    assert bench.lit() == lit
    assert bench.chip.complaints == []
    assert "unused dots" in bench.send("07 01").complaint()


@pytest.mark.parametrize(("name", "mean"), [("aip3333", 0.92), ("is31fl3733", 0.854)])
def test_currents(name, mean):
    bench = started(name).send("01 64", *page(1), "00 aa")
    assert bench.chip.currents()[0] == pytest.approx(mean, abs=0.005)


def test_supply_limit():
    bench = started()
    bench.chip.resistor_kohm = 10
    assert bench.send(*page(1), "00" + "01" * 10).chip.complaints == []
    assert "Supply current" in bench.send("0a 01").complaint()


def test_lock():
    bench = Bench("aip3333")
    assert bench.read(0xFE) == "00"
    assert bench.send("fe c5", "00 01").read(0xFE) == "c5"
    assert bench.send("fd 01").read(0xFE) == "00"
    assert bench.send("00 ff").read(0x00, 2) == "0000"
    assert bench.chip.complaints == []


def test_reading_0x11_resets_only_on_page_3():
    bench = started().send(*page(1), "00 ff")
    bench.read(0x11)
    assert bench.lit() == {1: 255}
    bench.send(*page(3), "fe c5").read(0x11)
    assert bench.send(0.0002).read(0xFE) == "00"
    assert bench.lit() == {}
    assert bench.chip.complaints == []


@pytest.mark.parametrize(
    ("steps", "complaint"),
    [([0.0001, "fe c5"], "too soon"), ([0.0002, "00 01"], "without selecting")],
)
def test_complaints_after_a_reset(steps, complaint):
    bench = started()
    bench.read(0x11)
    assert complaint in bench.send(*steps).complaint()


@pytest.mark.parametrize(
    ("timings", "levels"),
    [
        # T1 = 2, T2 = 1, T3 = 2 and T4 = 1 ticks. Half way up the gamma curve is 22%.
        ("22 22 00 00", [0, 22, 100, 100, 22, 0, 0, 22, 100, 100, 22, 0, 0, 22]),
        ("22 22 00 01", [0, 22, 100, 100, 22, 0, 0, 0, 0]),
        ("22 22 40 01", [0, 22, 100, 100, 22, 0, 0, 22, 100, 100, 100, 100]),
        ("22 22 10 01", [100, 100, 22, 0, 0, 0, 0]),
        ("22 22 20 02", [100, 22, 0, 0, 22, 100, 100, 22, 0, 0, 0, 0]),
        ("22 22 30 01", [0, 0, 22, 100, 100, 22, 0, 0, 0]),
        ("40 00 00 00", [0, 5, 22, 53, 100, 0, 5]),
    ],
)
def test_curves(timings, levels):
    bench = breathing(timings)
    assert curve(bench, len(levels)) == levels
    assert bench.chip.complaints == []


@pytest.mark.parametrize(
    ("configuration", "longest"),
    [("03", 26.88), ("13", 8.96), ("0b", 53.76), ("1b", 107.52), ("23", 215.04)],
)
def test_frequency_scales_the_times(configuration, longest):
    bench = breathing("f0 f0 00 00", configuration)
    assert curve(bench, 10, longest / 2) == [0, 22, 100, 100, 100, 22, 0, 0, 0, 22]
    assert bench.chip.complaints == []


def test_part_without_frequency_bits():
    bench = breathing("22 22 00 00")
    bench.chip.has_frequency_bits = False
    assert curve(bench.send("00 23"), 3) == [0, 22, 100]


def test_three_modes():
    bench = breathing("20000000 40000000 60000000").send(*page(2), "01 02 03", TICK)
    assert bench.lit(100) == {1: 21.764, 2: 4.737, 3: 1.031}


def test_latching_and_restarts():
    bench = breathing("22 22 00 00")
    assert bench.chip.restarts == 2
    assert bench.send("02 42", "00 03", TICK).lit(100) == {1: 21.764}
    assert bench.send("0e 00", TICK).lit(100) == {1: 4.737}
    assert bench.send("00 01").lit() == {1: 51}
    assert bench.send("00 03", 2 * TICK).lit(100) == {1: 21.764}
    assert bench.chip.restarts == 4
    bench.chip.pwm_scales_breathing = True
    assert bench.lit(100) == {1: 4.353}


def test_finished_flags():
    bench = breathing("00000001 00000100 00000002").send(1.9 * TICK)
    assert bench.read(0xF1) == "00"
    assert not bench.send(0.1 * TICK).chip.interrupt
    assert bench.send("f0 04").chip.interrupt
    assert bench.read(0xF1) == "04"
    assert not bench.chip.interrupt
    assert bench.send(2 * TICK, "00 03").read(0xF1) == "10"
    assert bench.send(507 * TICK).read(0xF1) == "00"
    assert bench.send(TICK).read(0xF1) == "08"


def test_auto_clear():
    bench = breathing("00 00 00 01").send("f0 0c", 2 * TICK + 0.007)
    assert bench.chip.interrupt
    assert not bench.send(0.001).chip.interrupt
    assert "Auto-clear" in bench.complaint()


def test_open_short():
    bench = started().send(*page(1), "00 ff", *page(3), "f0 02")
    bench.chip.opens, bench.chip.shorts = {1, 10}, {192}
    assert bench.send("01 01", "00 05").lit() == {}
    assert bench.send(0.0033, *page(0)).lit() == {1: 255}
    assert bench.read(0x18, 48) == "0102" + "00" * 45 + "80"
    assert bench.chip.interrupt
    assert bench.read(0xF1) == "03"

    bench.chip.opens = set()
    bench.send("00 00", *page(3), "00 05", 0.04, *page(0))
    assert bench.read(0x18, 2) == "0102", "no edge, so no test"
    bench.send(*page(3), "00 01", "00 05", 0.04, *page(0))
    assert bench.read(0x18, 2) == "0100", "a disabled dot is stale"
    assert bench.chip.complaints == []


def test_results_read_too_soon():
    bench = started()
    bench.chip.opens = {1}
    assert bench.send("01 01", "00 25", 0.02, *page(0)).read(0x18) == "00"
    assert "too soon" in bench.complaint()


@pytest.mark.parametrize(
    ("steps", "complaint"),
    [
        (["fd 01"], "locked"),
        (["fe 01"], "lock register"),
        (page(4), "page number"),
        (["f0 10"], "interrupt mask"),
        (["f1 00"], "read-only register 0xF1"),
        (["10 07 00"], "register 0x11 on page 3"),
        ([*page(0), "18 00"], "register 0x18 on page 0"),
        ([*page(2), "00 04"], "Reserved bits"),
        (["0e 01"], "Reserved bits"),
        (["0f 08"], "Reserved bits"),
        (["00 29"], "PWM frequency"),
        (["07 12"], "hold time"),
        (["00 05"], "GCC=1"),
        (["01 01", "00 04"], "shut down"),
        (["01 01", "00 05", "01 ff"], "disturbed"),
        (["00 13", *page(2), "05 02"], "ABM 2 has T4=0"),
    ],
)
def test_complaints(steps, complaint):
    assert complaint in started().send(*steps).complaint()
