"""The library's only source of time, so that tests can replace it."""

import time


def now() -> float:
    """Return monotonic seconds."""
    return time.monotonic()


def sleep(seconds: float) -> None:
    """Block the calling thread."""
    if seconds > 0:
        time.sleep(seconds)
