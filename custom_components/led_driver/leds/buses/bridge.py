"""I2C through the package in firmware/led_driver.yaml, a batch at a time."""

from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager
import re
import time
from typing import Any, NamedTuple, override

from ..errors import ChipResetError, DeviceError
from ..parsing import format_address
from .base import ProbingLink

VERSION = 1
# An ESP8266 drops its connection at twice this.
_LONGEST_TEXT = 4096
_TIMEOUT_SECONDS = 1.5
# Two digits are a byte, which takes this long on ESPHome's slow default bus.
_DIGIT_SECONDS = 0.0001
_HURRIED_SECONDS = 0.3
# ESPHome's codes, from i2c_bus.h. In i2c_bus_arduino.cpp, no answer to a read is a
# timeout (3), and an RP2040's no answer to a write is an unknown error (6).
_NO_ANSWER = (2, 3, 6)
_BUS_NOT_STARTED = 4
_UNEXPECTED = 100
_REPLY = re.compile(rf"{VERSION} (\d+) (\d+) (\d+) ((?:[0-9A-F]{{2}})*)")


class Request(NamedTuple):
    """The arguments of the package's action."""

    version: int
    address: int
    messages: str
    count: int  # type: ignore[assignment]


class BridgedI2C(ProbingLink):
    """Within a batch, writes are gathered until something has to wait for them."""

    # The buffer of Arduino's Wire on an ESP8266, and the smallest of any node. An
    # RP2040 has 256, and its bus hangs after a longer write. Reads share the limit.
    max_write = 128

    def __init__(
        self, bus: str, name: str, address: int, send: Callable[[Request], Future[str]]
    ) -> None:
        """Take the node's name, and what calls its action from any thread."""
        super().__init__(bus)
        self._name = name
        self.address = address
        self._send = send
        self._pending: list[str] = []
        self._length = 0
        self._is_batching = False
        self._failure: DeviceError | None = None
        """Why some of this batch may not have arrived. All its rest fails too."""
        self._boot: str | None = None
        self._hurry = Future[Any]()
        self._has_given_up = False
        self._round_trips = 0

    @override
    def __str__(self) -> str:
        return f"{format_address(self.address)} ({self._name})"

    @contextmanager
    @override
    def batch(self) -> Iterator[None]:
        self._is_batching = True
        try:
            yield
            self.flush()
        finally:
            self._is_batching, self._failure = False, None
            self._pending, self._length = [], 0

    @override
    def flush(self) -> None:
        if self._pending or self._failure:
            self._exchange(0)

    @override
    def write(self, data: bytes) -> None:
        self._post(data.hex())

    @override
    def expect(self, register: int, value: int) -> None:
        self._post(f"{register:02x}={value:02x}")

    @override
    def read(self, register: int, count: int) -> bytes:
        self._queue(f"{register:02x}")
        return self._exchange(count)

    @override
    def listen(self, count: int) -> bytes:
        self._queue("")
        return self._exchange(count)

    @override
    def knock(self) -> bool:
        self.listen(0)
        return True

    @override
    def hurry(self) -> None:
        if not self._hurry.done():
            self._hurry.set_result(None)

    @override
    def close(self) -> None:
        """Do nothing: the connection is the ESPHome integration's."""

    @override
    def describe(self) -> dict[str, Any]:
        return {
            "address": format_address(self.address),
            "package": VERSION,
            "round_trips": self._round_trips,
        }

    def _post(self, message: str) -> None:
        self._queue(message)
        if not self._is_batching or self._failure:
            self.flush()

    def _queue(self, message: str) -> None:
        if self._length + len(message) > _LONGEST_TEXT:
            self.flush()
        self._pending.append(message)
        self._length += len(message) + 1

    def _exchange(self, count: int) -> bytes:
        messages, self._pending, self._length = self._pending, [], 0
        if self._failure:
            raise self._failure
        is_only_the_read = False
        try:
            error, done, data = self._call(",".join(messages), count)
            for message in messages[:done]:
                self.counters.count(1 + len(message) // 2)
            is_only_the_read = bool(count) and done == len(messages) - 1
            self._require_success(error)
        except DeviceError as failure:
            # A driver may do without an answer, but must not overlook a lost write.
            if self._is_batching and not is_only_the_read:
                self._failure = failure
            raise
        self.counters.bytes += count
        return data

    def _require_success(self, error: int) -> None:
        if error == _UNEXPECTED:
            raise ChipResetError(self)
        if error in _NO_ANSWER:
            raise DeviceError("no_answer", device=self)
        if error == _BUS_NOT_STARTED:
            raise DeviceError("node_bus_failed", node=self._name)
        if error:
            raise DeviceError("transfer_failed", device=self, reason=f"I2C {error}")

    def _call(self, text: str, count: int) -> tuple[int, int, bytes]:
        reply = self._await_reply(Request(VERSION, self.address, text, count))
        if (match := _REPLY.fullmatch(reply)) is None:
            raise DeviceError("package_mismatch", node=self._name, version=VERSION)
        boot, self._boot = self._boot, match[1]
        if boot not in (None, self._boot):
            # It counts as an answer, which makes the chip worth setting up at once.
            self.counters.count(0)
            raise ChipResetError(self)
        error, data = int(match[2]), bytes.fromhex(match[4])
        if not error and len(data) != count:
            raise DeviceError("package_mismatch", node=self._name, version=VERSION)
        return error, int(match[3]), data

    def _await_reply(self, request: Request) -> str:
        if not self._has_given_up:
            self._round_trips += 1
            reply, began = self._send(request), time.monotonic()
            patience = _TIMEOUT_SECONDS + len(request.messages) * _DIGIT_SECONDS
            wait((reply, self._hurry), patience, "FIRST_COMPLETED")
            if self._hurry.done():
                wait((reply,), began + _HURRIED_SECONDS - time.monotonic())
            if reply.done() and not reply.cancelled():
                return reply.result()
            reply.cancel()
            self._has_given_up = self._hurry.done()
        raise DeviceError("node_silent", node=self._name)
