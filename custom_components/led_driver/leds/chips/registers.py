"""A shadow of consecutive registers, and the cheapest bursts that update it."""

from collections.abc import Callable, Iterator, Sequence
from typing import override

import numpy as np

from ..arrays import Ints, Octets
from ..buses.base import I2CLink, MessageTooLongError

UNSET = -1
"""In a shadow: not known. In new values: leave it as it is."""


class Registers:
    """Writes only what differs from what the chip is known to hold."""

    def __init__(
        self,
        link: I2CLink,
        first: int,
        size: int,
        *,
        width: int = 1,
        select: Callable[[], None] | None = None,
    ) -> None:
        """Describe registers whose addresses and values are `width` bytes each.

        `select` is called before anything is written, to bring up their page.
        """
        self._link = link
        self._first = first
        self._width = width
        self._type = np.dtype(f">u{width}")
        self._select = select
        self.known: Ints = np.full(size, UNSET)

    @override
    def __str__(self) -> str:
        digits = 2 * self._width
        return " ".join(
            "-" * digits if value == UNSET else f"{value:0{digits}X}"
            for value in self.known.tolist()
        )

    def forget(self) -> None:
        """Know nothing."""
        self.known.fill(UNSET)

    def write(self, values: Ints | Sequence[int]) -> None:
        """Make the registers hold these values."""
        values = np.asarray(values)
        if values.tobytes() == self.known.tobytes():
            return
        wanted = np.where(values == UNSET, self.known, values)
        while changed := (wanted != self.known).nonzero()[0].tolist():
            if self._select:
                self._select()
            try:
                self._send(wanted, changed)
            except MessageTooLongError:
                continue

    def write_at_once(self, values: Octets) -> None:
        """Do the same in one burst: more bytes, but far fewer calls and less work."""
        changed = (values != self.known).nonzero()[0]
        if not len(changed):
            return
        start, stop = changed.item(0), changed.item(-1) + 1
        if stop - start < self._link.max_write:
            if self._select:
                self._select()
            try:
                self._link.write(
                    bytes((self._first + start,)) + values.tobytes()[start:stop]
                )
            except MessageTooLongError:
                pass
            else:
                self.known[:] = values
                return
        self.write(values.astype(np.intp))

    def _send(self, wanted: Ints, changed: list[int]) -> None:
        width = self._width
        data = wanted.astype(self._type).tobytes()
        # A burst costs the chip's address and the register's, besides its values.
        overhead = (1 + width) / width
        longest = self._link.max_write // width - 1
        for cluster in _clusters(changed, wanted.tolist(), overhead):
            for start, stop in _split(cluster, overhead, longest):
                address = (self._first + start).to_bytes(width)
                self._link.write(address + data[start * width : stop * width])
                self.known[start:stop] = wanted[start:stop]


def _clusters(
    changed: list[int], wanted: list[int], overhead: float
) -> Iterator[list[int]]:
    """Group changes whose gaps cost no more to write than a new burst would."""
    cluster = changed[:1]
    for index in changed[1:]:
        gap = index - cluster[-1] - 1
        if gap and (gap > overhead or UNSET in wanted[index - gap : index]):
            yield cluster
            cluster = []
        cluster.append(index)
    yield cluster


def _split(cluster: list[int], overhead: float, longest: int) -> list[tuple[int, int]]:
    """Cut a cluster into bursts that the adapter takes, at the least cost."""
    first, stop = cluster[0], cluster[-1] + 1
    if stop - first <= longest or stop - first == len(cluster):
        return [(at, min(at + longest, stop)) for at in range(first, stop, longest)]
    # Working backwards, tails[n] + burst's overhead - its start is the cost of
    # everything from there on, if that burst ends with cluster[n].
    tails = [0.0] * len(cluster)
    ends = [0] * len(cluster)
    cost, reach = 0.0, len(cluster)
    for at in reversed(range(len(cluster))):
        tails[at] = cluster[at] + 1 + cost
        while cluster[reach - 1] - cluster[at] >= longest:
            reach -= 1
        best = min(tails[at:reach])
        ends[at] = tails.index(best, at, reach)
        cost = best + overhead - cluster[at]
    bursts = []
    at = 0
    while at < len(cluster):
        bursts.append((cluster[at], cluster[ends[at]] + 1))
        at = ends[at] + 1
    return bursts
