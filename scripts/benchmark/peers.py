"""Other libraries for pixels and matrices, each with a bus that takes no time."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any
from unittest.mock import patch

import _rpi_ws281x
from luma.core.interface.serial import noop
from luma.core.legacy import show_message
from luma.core.legacy.font import CP437_FONT
from luma.led_matrix.device import max7219, ws2812
import numpy as np
from pi5neo import Pi5Neo
from rpi5_ws2812.ws2812 import Color, WS2812SpiDriver

from .lab import milliseconds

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


class _NoLibrary:
    """An rpi_ws281x without hardware. Only setting a pixel goes to the real one."""

    def __init__(self) -> None:
        self._strip = _rpi_ws281x.new_ws2811_t()
        self._strip.disown()  # It has no destructor, of which SWIG would warn.
        # Its channel has no pixels, so the call returns before it stores one.
        self.ws2811_channel_get = lambda *_: _rpi_ws281x.ws2811_channel_get(
            self._strip, 0
        )
        self.ws2811_led_set = _rpi_ws281x.ws2811_led_set

    def __getattr__(self, name: str) -> Callable[..., int]:
        setattr(self, name, function := lambda *_: 0)
        return function


def luma_frame(side: int, text: str, *, has_color: bool) -> float:
    """Return the milliseconds that show_message takes for a frame."""
    size = {"width": side, "height": side}
    library = _NoLibrary()
    device = ws2812(library, **size) if has_color else max7219(noop(), **size)
    scroll = partial(
        show_message, device, text, fill="white", font=CP437_FONT, scroll_delay=0
    )
    with patch.object(device, "display", wraps=device.display) as display:
        scroll()
    spent = milliseconds(scroll)
    # luma clears its display as Python exits, when the real library is gone.
    del library.ws2811_led_set
    return spent / display.call_count
