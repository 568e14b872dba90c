"""A chip's interrupt pin, watched through a GPIO character device."""

from collections.abc import Callable
from contextlib import suppress
import logging
import threading

from periphery import GPIO

from ..errors import DeviceError

_LOGGER = logging.getLogger(__name__)

# Edges are seen at once; this only bounds how long closing takes.
_CLOSE_CHECK_SECONDS = 0.2


def _claim(path: str, line: int) -> GPIO:
    try:
        return GPIO(
            path, line, "in", edge="falling", bias="pull_up", label="led_driver"
        )
    except OSError as error:
        raise DeviceError(
            "interrupt_unavailable", path=path, line=line, reason=error.strerror
        ) from error


def check_line(path: str, line: int) -> None:
    """Raise unless a line can be claimed. This blocks."""
    _claim(path, line).close()


class InterruptLine:
    """Calls back, from a thread of its own, whenever an open-drain pin goes low."""

    def __init__(self, path: str, line: int, on_edge: Callable[[], None]) -> None:
        """Claim the line. This blocks."""
        self._gpio = _claim(path, line)
        self._on_edge = on_edge
        self._closing = False
        self._thread = threading.Thread(
            target=self._watch, name=f"led_driver {path} {line}", daemon=True
        )
        self._thread.start()

    def close(self) -> None:
        """Release the line. This blocks."""
        self._closing = True
        self._thread.join()
        with suppress(OSError):
            self._gpio.close()

    def _watch(self) -> None:
        try:
            while not self._closing:
                if self._gpio.poll(_CLOSE_CHECK_SECONDS):
                    self._gpio.read_event()
                    self._on_edge()
        except OSError as error:
            _LOGGER.warning(
                "Lost the interrupt line, so effects end by time: %s", error
            )
