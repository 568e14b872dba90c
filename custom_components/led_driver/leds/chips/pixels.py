"""One-wire pixels: no registers, only a frame that is sent whole."""

from typing import NamedTuple, override

import numpy as np

from ..arrays import Floats
from ..buses.base import PixelLink
from ..layout import Layout
from ..settings import Number, Settings
from .base import Driver

KEY = "pixels"
NAME = "Pixels"
# A pixel's current is fixed. The setting only feeds the estimate and the budget.
SETTINGS = (Number("channel_current", 18, 1, 100, "mA"),)


class Model(NamedTuple):
    """A kind of pixel, as shops name it."""

    name: str
    order: str
    timing: str


MODELS = {
    "ws2812b": Model("WS2812B", "grb", "ws2812b"),
    "sk6812_rgbw": Model("SK6812 RGBW", "grbw", "ws2812b"),
    "ws2811": Model("WS2811", "rgb", "datasheet"),
}
OTHER_MODEL = "other"


class Pixels(Driver):
    """Driver for a strip."""

    link: PixelLink

    def __init__(self, link: PixelLink, layout: Layout, settings: Settings) -> None:
        """Keep the link."""
        self.link = link
        milliamps = settings["channel_current"] * 255 / 256
        self.full_milliamps = np.full(layout.size, milliamps)
        self._sent = b""

    @override
    def connect(self) -> None:
        self.link.open()

    @override
    def show(self, duty: Floats, gain: float = 1) -> None:
        frame = self.quantize(duty, gain).astype(np.uint8)
        if (data := frame.tobytes()) != self._sent:
            self.link.send(frame)
            self._sent = data

    @override
    def forget(self) -> None:
        self._sent = b""

    @override
    def shadow(self) -> dict[str, str]:
        return {"frame": self._sent.hex(" ").upper()}
