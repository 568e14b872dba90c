"""One-wire pixels through rpi-ws281x, which is installed only on request.

The package's `PixelStrip` crashes the process after a failed start, so this uses
the C functions beneath it.
"""

import ctypes
import importlib
import re
import threading
from typing import Any, override

import numpy as np

from .. import clock
from ..arrays import Octets
from ..errors import DeviceError, InputError
from ..parsing import quote, tidy
from .base import PixelLink

REQUIREMENT = "rpi-ws281x==5.0.0"
SPI_GPIO = 10
"""The data line of the first SPI controller."""
# The peripheral behind each GPIO, and its channel there.
OUTPUTS = {
    SPI_GPIO: ("spi", 0),
    12: ("pwm", 0),
    13: ("pwm", 1),
    18: ("pwm", 0),
    19: ("pwm", 1),
    21: ("pcm", 0),
}
# At 800 kHz the long high lasts 833 ns, which is too short for the datasheet.
_FREQUENCY_HZ = {"datasheet": 710_000, "ws2812b": 800_000}
# DMA 5, the library's old default, corrupts SD cards.
_DMA = 10
_LATCH_SECONDS = 300e-6
# Where the bytes of a pixel go in the library's little-endian 0xWWRRGGBB word.
_WORD_OFFSETS = [2, 1, 0, 3]


def parse_gpio(text: str) -> int:
    """Read `18`, `GPIO18` or `BCM 18`."""
    match = re.fullmatch(r"(?:gpio|bcm)?[ _-]?([0-9]{2})", tidy(text).casefold())
    if not match or int(match[1]) not in OUTPUTS:
        gpios = ", ".join(map(str, OUTPUTS))
        raise InputError("gpio_impossible", text=quote(tidy(text)), gpios=gpios)
    return int(match[1])


class _Peripheral:
    """One `ws2811_t`. The two PWM channels have to share theirs."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.strips: dict[int, Ws281xPixels] = {}
        self._api: Any = None
        self._handle: Any = None

    def start(self) -> None:
        if self._handle is not None:
            return
        try:
            api = self._api = importlib.import_module("_rpi_ws281x")
        except ImportError as error:
            raise DeviceError("ws281x_not_installed") from error
        handle = api.new_ws2811_t()
        api.ws2811_t_dmanum_set(handle, _DMA)
        for number, strip in self.strips.items():
            api.ws2811_t_freq_set(handle, strip.frequency_hz)
            channel = api.ws2811_channel_get(handle, number)
            api.ws2811_channel_t_gpionum_set(channel, strip.gpio)
            api.ws2811_channel_t_count_set(channel, len(strip.words))
            api.ws2811_channel_t_brightness_set(channel, 255)
            api.ws2811_channel_t_strip_type_set(
                channel,
                api.SK6812_STRIP_RGBW if strip.width == 4 else api.WS2811_STRIP_RGB,
            )
        if result := api.ws2811_init(handle):
            api.delete_ws2811_t(handle)
            reason = api.ws2811_get_return_t_str(result)
            raise DeviceError("ws281x_cannot_start", reason=reason)
        self._handle = handle

    def render(self) -> None:
        self.start()
        api = self._api
        for number, strip in self.strips.items():
            channel = api.ws2811_channel_get(self._handle, number)
            address = int(api.ws2811_channel_t_leds_get(channel))
            ctypes.memmove(address, strip.words.tobytes(), strip.words.size)
        if result := api.ws2811_render(self._handle):
            reason = api.ws2811_get_return_t_str(result)
            self.stop()
            raise DeviceError("transfer_failed", device="rpi-ws281x", reason=reason)
        # The next render would wait for this one while holding the GIL.
        clock.sleep(max(strip.wire_seconds for strip in self.strips.values()))

    def stop(self) -> None:
        handle, self._handle = self._handle, None
        if handle is not None:
            self._api.ws2811_fini(handle)
            self._api.delete_ws2811_t(handle)


_PERIPHERALS = {name: _Peripheral() for name, _ in OUTPUTS.values()}


class Ws281xPixels(PixelLink):
    """A strip on one of a Raspberry Pi's PWM, PCM or SPI pins."""

    def __init__(self, gpio: int, count: int, width: int, timing: str) -> None:
        """Remember where the strip is, without loading the library."""
        name, self._channel = OUTPUTS[gpio]
        super().__init__(f"ws281x {name}")
        self._peripheral = _PERIPHERALS[name]
        self.gpio = gpio
        self.width = width
        self.frequency_hz = _FREQUENCY_HZ[timing]
        self.words = np.zeros((count, 4), np.uint8)
        self.wire_seconds = count * width * 8 / self.frequency_hz + _LATCH_SECONDS

    @override
    def open(self) -> None:
        peripheral = self._peripheral
        with peripheral.lock:
            if peripheral.strips.get(self._channel) is not self:
                self._require_compatible()
                peripheral.stop()
                peripheral.strips[self._channel] = self
            peripheral.start()

    def _require_compatible(self) -> None:
        # PWM and PCM would both need the one DMA channel that is known to be safe.
        for name, peripheral in _PERIPHERALS.items():
            for channel, other in list(peripheral.strips.items()):
                if peripheral is self._peripheral:
                    clash = (
                        channel == self._channel
                        or other.frequency_hz != self.frequency_hz
                    )
                else:
                    clash = "spi" not in (name, OUTPUTS[self.gpio][0])
                if clash:
                    raise DeviceError("ws281x_conflict", gpio=other.gpio)

    @override
    def send(self, frame: Octets) -> None:
        self.open()
        with self._peripheral.lock:
            self.words[:, _WORD_OFFSETS[: self.width]] = frame.reshape(-1, self.width)
            self._peripheral.render()
        self.counters.count(frame.size)

    @override
    def close(self) -> None:
        peripheral = self._peripheral
        with peripheral.lock:
            if peripheral.strips.get(self._channel) is self:
                del peripheral.strips[self._channel]
                peripheral.stop()

    @override
    def describe(self) -> dict[str, Any]:
        return {"gpio": self.gpio, "frequency_hz": self.frequency_hz}
