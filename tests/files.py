"""Notices files that the event loop would read, had no other test filled a cache."""

import asyncio
from contextlib import contextmanager
import functools
import inspect
import sys

from .imports import PACKAGE

_EVENTS = frozenset({"open", "os.listdir", "os.scandir"})
# Imports have a watch of their own, and tracebacks read the source that they quote.
_OTHER_READERS = (
    "homeassistant.",
    "importlib._bootstrap",
    "linecache",
    "traceback",
    "tests.",
)
_CACHE = type(functools.cache(print))
_watches = []


def clear_caches():
    """Empty the cache of every function and method of the integration."""
    for name, module in list(sys.modules.items()):
        for cached in _caches_of(module) if name.startswith(PACKAGE) else ():
            cached.cache_clear()


@functools.cache
def _caches_of(module):
    things = list(vars(module).values())
    classes = [x for x in things if inspect.isclass(x) and _is_ours(x)]
    for member in (x for cls in classes for x in vars(cls).values()):
        is_wrapped = isinstance(member, classmethod | staticmethod)
        things.append(member.__func__ if is_wrapped else member)
    return [x for x in things if type(x) is _CACHE and _is_ours(x)]


def _is_ours(thing):
    return thing.__module__.startswith(PACKAGE)


def _module_of(frame):
    return frame.f_globals.get("__name__", "")


def _reader(frame):
    """Return the module of ours that reads, unless a test itself has called it."""
    while frame and not _module_of(frame).startswith((PACKAGE, *_OTHER_READERS)):
        frame = frame.f_back
    if frame is None or not (reader := _module_of(frame)).startswith(PACKAGE):
        return None
    while frame and not _module_of(frame).startswith("tests."):
        is_async = frame.f_code.co_flags & inspect.CO_COROUTINE
        if is_async or _module_of(frame).startswith(("asyncio.", "homeassistant.")):
            return reader
        frame = frame.f_back
    return None


def _audit(event, arguments):
    is_watched = event in _EVENTS and _watches and asyncio._get_running_loop()
    if is_watched and (reader := _reader(sys._getframe(1))):
        _watches[-1].append(f"{arguments[0]} in {reader}")


# A hook cannot be removed, so one serves all tests.
sys.addaudithook(_audit)


@contextmanager
def watch_files():
    """Empty the caches, and yield a list of the files that the loop then opens."""
    clear_caches()
    _watches.append(found := [])
    try:
        yield found
    finally:
        _watches.pop()
