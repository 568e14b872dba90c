"""The maker's code and our driver each draw on a simulator: the same LEDs light."""

from time import monotonic

import numpy as np
import pytest

from custom_components.led_driver.leds.boards import BOARDS
from custom_components.led_driver.leds.buses.simulated import SimulatedI2C
from custom_components.led_driver.leds.chips import CHIPS
from custom_components.led_driver.leds.layout import Layout
from custom_components.led_driver.leds.settings import with_defaults
from custom_components.led_driver.leds.simulators import SIMULATORS

from .libraries import MATRICES, OPENERS, led_count, picture_of
from .wire import Wire, library

MASKED = ["scroll_phat_hd", "led_shim", "matrix_11x7", "rgb_matrix_5x5"]


class Pair:
    """One board twice: driven by its maker's library, and by us."""

    def __init__(self, key, **options):
        self.key, board = key, BOARDS[key]
        self.theirs, self.ours = (SIMULATORS[board.chip.key](monotonic) for _ in "12")
        self.wire = Wire(self.theirs)
        self.show_theirs = OPENERS[key](self.wire)
        self.driver = board.driver(
            SimulatedI2C("test", self.ours),
            board.face.layout(),
            with_defaults(board.settings, options),
        )
        self.driver.start()
        self.count = led_count(key)

    def compare(self, values, for_the_maker=None):
        picture = picture_of(self.key, values)
        self.show_theirs(for_the_maker(picture) if for_the_maker else picture)
        self.driver.show(values / 255)
        light = self.ours.light()
        assert light == self.theirs.light()
        assert np.count_nonzero(light) == np.count_nonzero(values)
        assert self.theirs.complaints == self.ours.complaints == []

    def seeded(self, seed):
        chance = np.random.default_rng(seed)
        if self.driver.steps < 255:
            return 255 * chance.integers(2, size=self.count)
        return chance.integers(256, size=self.count)


def test_every_board_has_a_judge():
    assert OPENERS.keys() == BOARDS.keys()


@pytest.mark.parametrize("key", BOARDS)
def test_every_single_led_and_color(key):
    pair = Pair(key)
    for values in 255 * np.identity(pair.count, int):
        pair.compare(values)
    assert pair.wire.addresses == {BOARDS[key].addresses[0]}


@pytest.mark.parametrize("key", BOARDS)
def test_seeded_pictures(key):
    pair = Pair(key)
    for seed in range(10):
        pair.compare(pair.seeded(seed))


@pytest.mark.parametrize(
    ("key", "degrees"),
    [
        *((key, 180) for key in MATRICES),
        *((key, n) for key in ("rgb_matrix_5x5", "backpack_8x8") for n in (90, 270)),
    ],
)
def test_a_picture_turns_clockwise(key, degrees):
    pair = Pair(key, rotation=str(degrees))
    pair.compare(pair.seeded(0), lambda picture: np.rot90(picture, -degrees // 90))


@pytest.mark.parametrize("key", MASKED)
def test_places_without_an_led_are_masked_off(key):
    pair = Pair(key)
    pair.compare(np.full(pair.count, 255))
    ours, theirs = (np.array(x.enabled()) for x in (pair.ours, pair.theirs))
    assert ours.sum() == pair.count
    assert not (ours & ~theirs).any()


def test_a_pca9685_gives_the_same_duty_and_frequency(time):
    chip = CHIPS["pca9685"]
    theirs, ours = SIMULATORS["pca9685"](monotonic), SIMULATORS["pca9685"](time.now)
    board = library("adafruit_pca9685").PCA9685(Wire(theirs))
    layout = Layout.mono(chip.geometry, range(1, 17))
    for seed, hertz in enumerate((24, 50, 200, 1000, 1526)):
        board.frequency = hertz
        settings = with_defaults(chip.settings, {"frequency": hertz})
        driver = chip.driver(SimulatedI2C("test", ours), layout, settings)
        driver.start()
        seeded = np.random.default_rng(seed).integers(4097, size=(4, 16))
        for counts in (*4096 * np.identity(16, int), *seeded):
            for output, count in enumerate(counts.tolist()):
                board.channels[output].duty_cycle = min(16 * count, 0xFFFF)
            driver.show(counts / 4096)
            assert ours.light() == theirs.light() == list(counts / 4096)
        assert ours.frequency == theirs.frequency == board.frequency
    assert theirs.complaints == ours.complaints == []
