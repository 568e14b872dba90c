"""Other libraries for pixels on SPI, each ready to send the frames it is given."""

from collections.abc import Callable, Sequence
from typing import Any
from unittest.mock import patch

import numpy as np
from pi5neo import Pi5Neo
from rpi5_ws2812.ws2812 import Color, WS2812SpiDriver

type Frame = Sequence[tuple[int, ...]]
type Sender = Callable[[Frame], Callable[[], None]]
"""Converts a frame to the library's types, untimed, and returns the work to time."""


class _NoDevice:
    """A SpiDev that takes no time."""

    def _ignore(self, *args: Any) -> None:
        pass

    open = xfer3 = writebytes2 = _ignore


def pi5neo(count: int) -> Sender:
    """Set each pixel, and update without the default pause."""
    with patch("spidev.SpiDev", _NoDevice):
        strip = Pi5Neo(num_leds=count, quiet_mode=True)

    def prepare(frame: Frame) -> Callable[[], None]:
        def send() -> None:
            for index, (red, green, blue) in enumerate(frame):
                strip.set_led_color(index, red, green, blue)
            strip.update_strip(sleep_duration=None)

        return send

    return prepare


def rpi5_ws2812(count: int) -> Sender:
    """Set each pixel of its Strip, and show it."""
    strip = _rpi5_ws2812_driver(count).get_strip()

    def prepare(frame: Frame) -> Callable[[], None]:
        colors = [Color(*pixel) for pixel in frame]

        def send() -> None:
            for index, color in enumerate(colors):
                strip.set_pixel_color(index, color)
            strip.show()

        return send

    return prepare


def rpi5_ws2812_encoder(count: int) -> Sender:
    """Go beneath its Strip, and hand a finished array to its driver."""
    driver = _rpi5_ws2812_driver(count)

    def prepare(frame: Frame) -> Callable[[], None]:
        array = np.array(frame, np.uint8)
        return lambda: driver.write(array)

    return prepare


def _rpi5_ws2812_driver(count: int) -> Any:
    with patch("rpi5_ws2812.ws2812.SpiDev", _NoDevice):
        return WS2812SpiDriver(spi_bus=0, spi_device=0, led_count=count)
