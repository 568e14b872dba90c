"""How late the event loop runs."""

import asyncio
from collections.abc import Iterator
from contextlib import contextmanager
from statistics import quantiles

from .figures import Bound, Figure

_PROBE_SECONDS = 0.002


@contextmanager
def loop_lags() -> Iterator[list[float]]:
    """Yield a list that gets how many milliseconds late each of many timers is."""
    loop = asyncio.get_running_loop()
    lags: list[float] = []
    due = loop.time()

    def note_overdue() -> None:
        nonlocal due
        # A stall counts once for each timer that it held up, not once in all.
        while due <= (now := loop.time()):
            lags.append(1000 * (now - due))
            due += _PROBE_SECONDS

    async def probe() -> None:
        while True:
            await asyncio.sleep(due - loop.time())
            note_overdue()

    task = loop.create_task(probe())
    try:
        yield lags
    finally:
        task.cancel()
        note_overdue()


def lag_figure(work: str, lags: list[float]) -> Figure:
    """Return the figure that every crowded situation is held to."""
    return Figure(
        f"{work}: loop lag, 99th percentile",
        quantiles(lags, n=100)[-1],
        "ms",
        (Bound.UNDER, 20),
        f"longest {max(lags):.1f}",
    )
