"""What all panels share: a writer for each bus, and the time of an action."""

import asyncio
from collections import Counter

from .. import clock
from ..drawing.writer import Writer


class Hub:
    """Lives on the event loop."""

    def __init__(self) -> None:
        """Start with no threads."""
        self._writers: dict[str, Writer] = {}
        self._users = Counter[str]()
        self._moment: float | None = None

    def acquire(self, bus: str) -> Writer:
        """Return the writer of a bus."""
        if bus not in self._writers:
            self._writers[bus] = Writer(bus)
        self._users[bus] += 1
        return self._writers[bus]

    async def release(self, bus: str) -> None:
        """Give a writer back. Its thread ends with its last user."""
        self._users[bus] -= 1
        if not self._users[bus]:
            del self._users[bus]
            await asyncio.to_thread(self._writers.pop(bus).stop)

    def now(self) -> float:
        """Return one time to all lights of an action, so that they start in step."""
        if self._moment is None:
            self._moment = clock.now()
            asyncio.get_running_loop().call_soon(self._forget_moment)
        return self._moment

    def _forget_moment(self) -> None:
        self._moment = None
