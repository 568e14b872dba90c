"""What a display's test picture should look like, and what else may be seen."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import product
import math

import numpy as np

from ..connections.base import Data
from ..leds.arrays import Ints
from ..leds.display import shape as shapes
from ..leds.display.shape import Shape
from ..leds.display.text import wiring_test
from ..parts.displays import CONF_DIRECTION, CONF_SERPENTINE, CONF_START, wired_places

_LARGEST_SKETCH = 32
_PITCH = 12
# What has become of the picture, and so of the places of the LEDs.
_MOVES: dict[str, Callable[[Ints], Ints]] = {
    "mirrored": np.fliplr,
    "flipped": np.flipud,
    "upside_down": partial(np.rot90, k=2),
    "turned_left": np.rot90,
    "turned_right": partial(np.rot90, k=-1),
}


def sketch(shape: Shape) -> str:
    """Return a matrix's test picture as SVG. Dialogs allow only plain paths."""
    scale = math.ceil(max(shape.size) / _LARGEST_SKETCH)
    height, width = (math.ceil(side / scale) for side in shape.size)
    is_lit = wiring_test(replace(shape, width=width, height=height)) > 0
    # A stroke is 1 wide, so the LEDs are a quarter further apart than that.
    paths = "".join(
        f'<path transform="scale({_PITCH / 1.25})" stroke="{color}" d="'
        + "".join(
            f"M{1.25 * x} {1.25 * y + 0.5}h1" for y, x in np.argwhere(leds).tolist()
        )
        + '"/>'
        for color, leds in (("#ff9800", is_lit), ("#8884", ~is_lit))
    )
    return f'<svg width="{width * _PITCH}" height="{height * _PITCH}">{paths}</svg>'


def corrections(data: Data) -> dict[str, Data]:
    """Return the wiring that is meant by each wrong picture that can be seen."""
    if CONF_START not in data:
        return {}
    wirings = [
        data | {CONF_START: start.value, CONF_DIRECTION: direction.value}
        for start, direction in product(shapes.Corner, shapes.Direction)
    ]
    moved = {
        seen: wiring
        for seen, move in _MOVES.items()
        for wiring in wirings
        if np.array_equal(wired_places(wiring), move(wired_places(data)))
    }
    (other,) = set(shapes.Direction) - {data[CONF_DIRECTION]}
    return moved | {
        "dotted": data | {CONF_SERPENTINE: not data[CONF_SERPENTINE]},
        "scattered": data | {CONF_DIRECTION: other.value},
    }
