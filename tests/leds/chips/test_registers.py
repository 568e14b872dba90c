"""The bursts that update a shadow are the cheapest there are."""

from functools import cache
import random

import pytest

from custom_components.led_driver.leds.chips.registers import UNSET, Registers


class Recorder:
    def __init__(self, max_write=8192):
        self.max_write = max_write
        self.writes = []

    def write(self, data):
        assert len(data) <= self.max_write
        self.writes.append(data)


def blank(size, max_write=8192, **options):
    link = Recorder(max_write)
    registers = Registers(link, 0x10, size, **options)
    registers.write([0] * size)
    link.writes.clear()
    return link, registers


@pytest.mark.parametrize(
    ("values", "writes"),
    [
        ([1, 0, 2, 0, 0, 0], ["10010002"]),
        ([1, 0, 0, 2, 0, 0], ["1001000002"]),
        ([1, 0, 0, 0, 2, 0], ["1001", "1402"]),
        ([1, UNSET, 2, 0, 0, 0], ["10010002"]),
    ],
)
def test_gaps(values, writes):
    link, registers = blank(6)
    registers.write(values)
    assert [write.hex() for write in link.writes] == writes


def test_words_are_split_whole_and_each_burst_has_its_header():
    link, registers = blank(3, max_write=7, width=2)
    registers.write([0x0102, 0x0304, 0x0506])
    assert [write.hex() for write in link.writes] == ["001001020304", "00120506"]


@pytest.mark.parametrize("max_write", [4, 9, 33, 61, 8192])
def test_scattered_changes_cost_the_least(max_write):
    chance = random.Random(max_write)
    for _ in range(40):
        density = chance.random()
        values = [int(chance.random() < density) for _ in range(96)]

        @cache
        def least(at, values=tuple(values)):
            if not any(values[at:]):
                return 0
            if not values[at]:
                return least(at + 1)
            sizes = range(1, min(max_write - 1, 96 - at) + 1)
            return min(2 + size + least(at + size) for size in sizes)

        link, registers = blank(96, max_write)
        registers.write(values)
        chip = [0] * 96
        for first, *data in link.writes:
            chip[first - 0x10 : first - 0x10 + len(data)] = data
        assert chip == values
        assert sum(1 + len(write) for write in link.writes) == least(0)
