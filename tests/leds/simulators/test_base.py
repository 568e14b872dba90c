"""What holds for every I2C simulator."""

import random

import pytest

from custom_components.led_driver.leds.simulators import SIMULATORS

from . import Bench

LEDS = {
    "et6038": 36,
    "et6141": 80,
    "et6296y": 54,
    "aip3333": 192,
    "is31fl3733": 192,
    "is31fl3736": 96,
    "is31fl3737": 144,
    "is31fl3731": 144,
    "is31fl3741": 351,
    "ht16k33": 128,
    "pca9685": 16,
}


@pytest.mark.parametrize("name", SIMULATORS)
def test_powers_up_dark_and_takes_a_scan(name):
    chip = Bench(name).send("", "05").chip
    assert chip.light() == chip.currents() == [0] * LEDS[name]
    assert not chip.interrupt
    assert chip.complaints == []


@pytest.mark.parametrize("name", SIMULATORS)
def test_noise_never_raises(name):
    noise = random.Random(name)
    bench = Bench(name)
    for _ in range(1500):
        if name.startswith(("aip", "is31")):
            bench.send("fe c5", f"fd 0{noise.randrange(4)}")
        start = noise.choice([0, 1, 0x0E, 0x7F, noise.randrange(256)])
        data = noise.randbytes(noise.choice([1, 1, 2, 12, 300]))
        bench.send(f"{start:02x}{data.hex()}", noise.expovariate(0.1))
        assert len(bench.chip.read(3)) == 3
        light = bench.chip.light()
        assert len(light) == len(bench.chip.currents()) == LEDS[name]
        assert 0 <= min(light) <= max(light) <= 1
    assert 0 < len(bench.chip.complaints) <= 100
