"""One thread a bus, which makes every device call on it."""

from collections import deque
from collections.abc import Callable
from concurrent.futures import Future
from functools import partial
import logging
import math
import threading
from typing import Protocol

from .. import clock

_LOGGER = logging.getLogger(__name__)

# Jobs go before frames, but not for so long that animations would stall.
_LONGEST_FRAME_DELAY = 0.1


class Client(Protocol):
    """Something that wants the bus at times of its own choosing."""

    due: float

    def tick(self) -> None:
        """Do what is due, and set the next time."""


class Writer:
    """Runs submitted jobs in order, and between them whichever client is most due."""

    def __init__(self, name: str) -> None:
        """Start the thread."""
        self._clients: tuple[Client, ...] = ()
        self._jobs: deque[Callable[[], None]] = deque()
        self._wake = threading.Event()
        self._stopping = False
        self._thread = threading.Thread(
            target=self._run, name=f"led_driver {name}", daemon=True
        )
        self._thread.start()

    def add(self, client: Client) -> None:
        """Serve a client from now on."""
        self._clients += (client,)

    def remove(self, client: Client) -> None:
        """Stop serving a client. A tick under way ends before the next job."""
        self._clients = tuple(other for other in self._clients if other is not client)

    def submit[T](self, job: Callable[[], T]) -> Future[T]:
        """Run a job on the thread."""
        future = Future[T]()
        self._jobs.append(partial(_complete, future, job))
        self._wake.set()
        return future

    def stop(self) -> None:
        """Block until the jobs are done and the thread has ended."""
        self._stopping = True
        self._wake.set()
        self._thread.join()

    def _run(self) -> None:
        frames_served = clock.now()
        while self._jobs or not self._stopping:
            self._wake.clear()
            now = clock.now()
            client = min(self._clients, key=lambda client: client.due, default=None)
            wait = client.due - now if client else math.inf
            if wait > 0:
                frames_served = now
            if self._jobs and now - frames_served < _LONGEST_FRAME_DELAY:
                self._jobs.popleft()()
            elif client and wait <= 0:
                _tick(client)
                frames_served = clock.now()
            elif not self._stopping:
                self._wake.wait(None if math.isinf(wait) else wait)


def _complete[T](future: Future[T], job: Callable[[], T]) -> None:
    if future.set_running_or_notify_cancel():
        try:
            future.set_result(job())
        except Exception as error:  # noqa: BLE001 - the submitter gets it
            future.set_exception(error)


def _tick(client: Client) -> None:
    try:
        client.tick()
    except Exception:
        # The other chips on the bus depend on this thread.
        client.due = math.inf
        _LOGGER.exception("Unexpected error while drawing a frame")
