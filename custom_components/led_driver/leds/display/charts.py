"""Charts and progress lines, as how much of each pixel they cover."""

from statistics import median

import numpy as np

from ..arrays import Octets
from ..color import FULL

MAX_POINTS = 512
_BODY, _TRACK = 90, 40

type Points = tuple[float | None, ...]
"""Values at even distances, with None for a gap."""


def render_chart(points: Points, width: int, height: int) -> Octets:
    """Return a column for each stretch of values, with a bright tip.

    The lowest value is the bottom row and the highest the top. Columns stand on
    zero if that lies between them.
    """
    pixels = np.zeros((height, width), np.uint8)
    columns = _resampled(points, width)
    if not (known := [x for x in columns if x is not None]):
        return pixels
    low, high = min(known), max(known)

    def row(value: float) -> int:
        # A flat line stands in the middle, unless it is nothing at all.
        share = (value - low) / (high - low) if high > low else 0.5 * bool(value)
        return round((1 - share) * (height - 1))

    ground = row(0) if low < 0 < high else height - 1
    for column, value in enumerate(columns):
        if value is not None:
            top, bottom = sorted((row(value), ground))
            pixels[top : bottom + 1, column] = _BODY
            pixels[row(value), column] = FULL
    return pixels


def _resampled(points: Points, width: int) -> list[float | None]:
    columns: list[float | None] = []
    for column in range(width):
        start, stop = (x * len(points) // width for x in (column, column + 1))
        known = [x for x in points[start : max(stop, start + 1)] if x is not None]
        # Not the mean, whose rounding would put steps into a flat line.
        columns.append(median(known) if known else None)
    return columns


def render_progress(share: float, width: int, height: int) -> Octets:
    """Return a line along the bottom, which is bright for a share of its length."""
    pixels = np.zeros((height, width), np.uint8)
    lit = (share * width - np.arange(width)).clip(0, 1)
    pixels[-max(height // 16, 1) :] = _TRACK + lit * (FULL - _TRACK)
    return pixels
