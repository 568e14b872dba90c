"""One-wire pixels: no registers, only a frame that is sent whole."""

import math
from typing import NamedTuple, override

import numpy as np

from .. import clock
from ..arrays import Floats, Ints, Octets
from ..buses.base import PixelLink
from ..layout import Layout
from ..output.lookup import Lookup
from ..output.table import Table
from ..settings import Number, Settings
from .base import Driver, Outlook

KEY = "pixels"
NAME = "Pixels"
# A pixel's current is fixed. The setting only feeds the estimate and the budget.
SETTINGS = (Number("channel_current", 18, 1, 100, "mA"),)


class Model(NamedTuple):
    """A kind of pixel, as shops name it."""

    name: str
    order: str
    timing: str


CLOCKED = "clocked"
"""The timing of pixels that have a clock wire, and a driver of their own."""
DATASHEET_MODEL = "400_1000_ns"
"""The pixel whose datasheet names no part, so that its timing has to."""
MODELS = {
    "ws2812b": Model("WS2812B", "grb", "ws2812b"),
    "sk6812_rgbw": Model("SK6812 RGBW", "grbw", "ws2812b"),
    "ws2811": Model("WS2811", "rgb", "datasheet"),
    DATASHEET_MODEL: Model("400/1,000 ns RGB", "rgb", "datasheet"),
    "apa102": Model("APA102", "bgr", CLOCKED),
    "sk9822": Model("SK9822", "bgr", CLOCKED),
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
        self.rewrite_seconds = link.keep_alive or self.rewrite_seconds
        self.is_wanted = self.was_wanted = False
        """Whether anything lies on the strip. A blink does, also while it is dark."""
        self._lingers_until = -math.inf
        self._lookup: Lookup | None = None

    @override
    def connect(self) -> None:
        self.link.open()

    @override
    def show(self, duty: Floats, gain: float = 1) -> None:
        self._send(self.quantize(duty, gain).astype(np.uint8))

    @override
    def prepare(self, outlook: Outlook, gamma: float) -> None:
        self.mixes = outlook.mixes
        self.is_wanted = not self.link.keep_alive or not outlook.is_blank
        self._lookup = outlook.lookup()
        if self._lookup:
            self.prepare_table(self._lookup.table**gamma)

    @override
    def assume_lit(self) -> None:
        self.was_wanted = True

    def prepare_table(self, duty: Floats) -> None:
        """Take the duties of the pixels that the next frames are made of."""
        self._table = Table(duty, self.full_milliamps[0])

    @override
    def show_prepared(self, now: float, budget: float) -> bool:
        """Spare a long strip the gamma and the rounding of every channel."""
        lookup = self._lookup
        return lookup is not None and self.show_rows(lookup.indexes(now), budget)

    def show_rows(self, rows: Ints, budget: float) -> bool:
        """Show a row of the table on each pixel, unless that is over the budget."""
        if (frame := self._table.frame(rows, budget)) is None:
            return False
        self._send(frame)
        return True

    def _send(self, frame: Octets) -> None:
        if is_over := self.was_wanted and not self.is_wanted:
            self._lingers_until = clock.now() + self.link.linger
        elif self.is_wanted and not self.was_wanted:
            self.forget()  # Its owner may have drawn on it since.
        # A borrowed strip is darkened, and is then left to its owner.
        if self.link.keep_alive and not (
            self.is_wanted or self.was_wanted or clock.now() < self._lingers_until
        ):
            self._sent = b""
        elif (data := frame.tobytes()) != self._sent:
            self.link.send(frame)
            self._sent = data
        if is_over:
            self.link.give_back()
        self.was_wanted = self.is_wanted

    @override
    def forget(self) -> None:
        self._sent = b""

    @override
    def shadow(self) -> dict[str, str]:
        return {"frame": self._sent.hex(" ").upper()}
