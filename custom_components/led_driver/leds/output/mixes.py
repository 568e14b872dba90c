"""Which channels mix into one colour, and rounding that keeps its hue."""

from functools import lru_cache

import numpy as np

from ..arrays import Floats, Ints

# What is added before rounding down, by the strongest channel's value. More than a
# half at 1 and 2, so that a channel with a fifth of its duty never drops out.
_ROUNDING = np.array([0, 0.801, 0.601, 0.5])


class Mixes:
    """The channels of a picture, gathered by the cell that is seen on each."""

    def __init__(self, cells: Ints) -> None:
        """Take a number for each channel, which those of one cell share."""
        order = cells.argsort(kind="stable")
        _, starts, counts = np.unique(
            cells[order], return_index=True, return_counts=True
        )
        # A column for each cell. A narrow cell repeats its last channel.
        rows = np.arange(counts.max())[:, None]
        self._table = order[starts + np.minimum(rows, counts - 1)]
        self._places = np.empty(len(cells), np.intp)
        self._places[self._table.ravel()] = np.arange(self._table.size)
        self._columns = self._places % len(starts)

    @staticmethod
    @lru_cache(maxsize=32)
    def of(cells: bytes) -> Mixes:
        """Return the mixes for an array's bytes. Most pictures share theirs."""
        return Mixes(np.frombuffer(cells, np.intp))

    def strongest(self, values: Floats) -> Floats:
        """Return for each channel the largest value in its cell."""
        largest: Floats = values.take(self._table).max(axis=0)
        return largest.take(self._columns)

    def round(self, counts: Floats, *, down: bool = False) -> Ints:
        """Round each cell's strongest channel, and keep the others in proportion."""
        if len(self._table) == 1:
            return (counts if down else counts + 0.5).astype(np.intp)
        table = counts.take(self._table)
        strongest = np.maximum.reduce(table)
        whole = np.floor(strongest if down else strongest + 0.5)
        table *= whole / np.maximum(strongest, 0.5)
        table += _ROUNDING.take(whole.astype(np.intp), mode="clip")
        values: Ints = table.take(self._places).astype(np.intp)
        return values
