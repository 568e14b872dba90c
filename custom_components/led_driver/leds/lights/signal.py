"""Telling listeners of something."""

from collections.abc import Callable
from functools import partial


class Signal[T]:
    """Calls its listeners with a value."""

    def __init__(self) -> None:
        """Start with none."""
        self._listeners: list[Callable[[T], None]] = []

    def listen(self, listener: Callable[[T], None]) -> Callable[[], None]:
        """Add a listener, and return what removes it."""
        self._listeners.append(listener)
        return partial(self._listeners.remove, listener)

    def send(self, value: T) -> None:
        """Call the listeners."""
        for listener in tuple(self._listeners):
            listener(value)
