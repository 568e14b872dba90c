"""From a colour and a brightness to the level of each channel.

A *level* is how bright a channel looks, from 0 to 1. Fades and effects are
straight lines between levels. The *duty* that a chip is given is level ** gamma.
"""

from dataclasses import dataclass
from typing import Final

type Color = tuple[int, int, int, int]
type Levels = tuple[float, ...]

FULL: Final = 255
WHITE: Final[Color] = (FULL, FULL, FULL, 0)


def to_color(channels: tuple[int, ...] | list[int]) -> Color:
    """Return RGB or RGBW as RGBW."""
    red, green, blue, white = (*channels, 0)[:4]
    return red, green, blue, white


@dataclass(frozen=True)
class Palette:
    """How one chip's LEDs turn colours into light."""

    gamma: float
    balance: tuple[float, ...]
    """The share of full duty that red, green, blue and white may use."""
    dimmest: float
    """The least duty at which the chip still lights an LED."""

    def levels(self, color: Color, brightness: float, width: int) -> Levels:
        """Return the levels of a cell of one, three or four channels."""
        # A step can be brighter than its light, and more than full would wrap around.
        scale = min(brightness / FULL, 1)
        levels = [scale]
        if width > 1:
            levels = [
                scale * channel / FULL * share ** (1 / self.gamma)
                for channel, share in zip(color[:width], self.balance, strict=False)
            ]
        # Lift the whole colour rather than each channel, which would turn it white.
        floor = self.dimmest ** (1 / self.gamma)
        if 0 < (brightest := max(levels)) < floor:
            return tuple(level * floor / brightest for level in levels)
        return tuple(levels)
