"""The ET6038 simulator."""

import pytest

from . import Bench


@pytest.fixture
def bench():
    return Bench("et6038").send("00 d8", 0.005, "00 01", 0.001, "01 0f ffffffff0f")


def test_defaults_and_id():
    assert Bench("et6038").read(0x00, 17) == "008e" + "00" * 5 + "ff" * 9 + "00"


def test_outputs(bench):
    assert bench.send("10 01 02", "33 ff").lit() == {1: 1, 2: 2, 36: 255}
    assert bench.send("02 02", "06 07").lit() == {2: 2}
    assert bench.send("01 0e").lit() == {}
    assert bench.chip.complaints == []


def test_currents(bench):
    bench.send("10 ff ff ff 33", "07 f4", "01 1f")
    assert bench.chip.currents()[:4] == pytest.approx([10.65, 21.3, 42.6, 8.52])
    bench.chip.resistor_kohm = 30
    assert bench.chip.currents()[2] == pytest.approx(8.52)
    assert bench.send("46 20").chip.currents()[2] == pytest.approx(21.3)
    assert bench.chip.complaints == []


def test_detection_sees_only_lit_outputs(bench):
    bench.chip.opens = {1, 2, 36}
    bench.chip.shorts = {9}
    assert bench.send("10 01", "18 01", "33 01").read(0x41, 5) == "0000000000"
    assert bench.send("40 02", 0.01).read(0x41, 5) == "0100000008"
    assert bench.send("11 01").read(0x41) == "01"
    assert bench.send(0.01).read(0x41) == "03"
    assert bench.send("40 03", 0.01).read(0x41, 5) == "0001000000"
    assert bench.chip.complaints == []


def test_status_read_too_soon(bench):
    bench.chip.opens = {1}
    assert bench.send("10 01", "40 02", 0.009).read(0x41) == "00"
    assert "too soon" in bench.complaint()


def test_the_resistor_has_to_be_the_one_that_is_there(bench):
    bench.chip.has_resistor = False
    assert not any(bench.send("10 ff").chip.currents())
    bench.chip.has_resistor = True
    assert "REXT is not open" in bench.send("46 20").complaint()


def test_output_current_limit(bench):
    bench.chip.resistor_kohm = 5
    assert "Output current" in bench.send("01 1f", "10 01").complaint()


@pytest.mark.parametrize(
    ("steps", "complaint"),
    [
        (["01 1f", "10" + "ff" * 24], "Ground current"),
        # All lit outputs are on together, however short their duties are.
        (["01 1f", "10" + "01" * 24], "Ground current"),
        # Halfway through the last burst, all 36 are lit.
        (["01 1f", "22" + "ff" * 18, "10" + "ff" * 18 + "00" * 18], "Ground current"),
        (["46 20", "01 1f", "10" + "ff" * 36, "46 00"], "Ground current"),
        (["06 ff"], "Reserved bits"),
        (["46 04"], "Reserved bits"),
        (["41 00"], "read-only"),
        (["34 00"], "undefined"),
        (["00 00", "10 01"], "disabled"),
    ],
)
def test_complaints(bench, steps, complaint):
    assert complaint in bench.send(*steps).complaint()
