"""Every kind of display, at random."""

from itertools import cycle

import numpy as np

from custom_components.led_driver.leds.display.shape import Shape, digits_shape
from custom_components.led_driver.leds.layouts.parts import Screen

BOARDS = [(8, 8), (17, 7), (16, 8), (13, 9), (11, 7), (16, 16), (32, 8), (64, 32)]
SEGMENTS = ["abcdefg.", "abcdefg", "abcdefg1g2hjklmn.", "abcdefg1g2hjklmn"]


def matrix(width, height, *, has_color=False, is_on_off=False):
    return Screen(Shape(width, height, np.arange(width * height)), has_color, is_on_off)


def matrices(chance):
    """Yield the sizes that are sold, and between them any from 1x5 to 64x64."""
    for size in cycle(BOARDS):
        most = chance.choice([12, 24, 64])
        for each in (size, (chance.randint(1, most), chance.randint(5, most))):
            kind = chance.choice([{}, {"has_color": True}, {"is_on_off": True}])
            yield matrix(*each, **kind)


def digits(chance):
    """Yield 1 to 8 digits of seven or fourteen segments, with points or without."""
    for segments in cycle(SEGMENTS):
        leds = chance.randint(1, 8) * len(segments.replace("1", "").replace("2", ""))
        yield Screen(digits_shape(leds, segments, 1)[1], has_color=False)
