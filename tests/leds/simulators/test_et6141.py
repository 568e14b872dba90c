"""The ET6141 simulator."""

import pytest

from . import Bench


@pytest.fixture
def bench():
    return Bench("et6141").send("00 d8", 0.005, "00 01", 0.001, "03 1f")


def test_defaults_and_id():
    assert Bench("et6141").read(0x00, 5) == "0018641e00"


def test_rows(bench):
    bench.send("10 01", "19 02", "1c 03", "55 04", "58 05", "6d ff")
    assert bench.lit() == {1: 1, 10: 2, 11: 3, 60: 4}
    assert bench.send("01 20").lit() == {1: 1, 10: 2, 11: 3, 60: 4, 61: 5, 80: 255}
    assert bench.chip.complaints == []


@pytest.mark.parametrize("off", ["00 00", "03 1e", "00 d8"])
def test_dark(bench, off):
    assert bench.send("10 ff", off).lit() == {}


@pytest.mark.parametrize(
    ("settings", "milliamps"),
    [
        ("01 18 04 1f", 30 * 255 / 259 / 6),
        ("01 07 04 3f", 50 * 255 / 271),
        ("01 20 04 01", 11.25 * 255 / 259 / 8),
    ],
)
def test_currents(bench, settings, milliamps):
    assert bench.send("10 ff", settings).chip.currents()[0] == pytest.approx(milliamps)


def test_id_is_read_only(bench):
    assert bench.send("02 0f").read(0x02) == "6f"
    assert bench.chip.complaints == []


def test_power_loss_disables(bench):
    bench.chip.power_cycle()
    assert bench.read(0x00) == "00"
    assert bench.send("10 ff").read(0x10) == "00"
    assert "disabled" in bench.complaint()


@pytest.mark.parametrize(
    ("steps", "complaint"),
    [
        (["00 d8", 0.004, "00 01"], "too soon after a reset"),
        (["00 00", "00 01", 0.0009, "10 01"], "too soon after enabling"),
        (["00 00", "00 01 20"], "too soon after enabling"),
        (["19 00 00"], "undefined or read-only register 0x1A"),
        (["01 00"], "scanned rows"),
        (["01 24"], "scanned rows"),
        (["03 41"], "Reserved bits"),
    ],
)
def test_complaints(bench, steps, complaint):
    assert complaint in bench.send(*steps).complaint()
