"""Wires that take as long as real ones, and note when they were busy."""

from functools import cache
import statistics
import time
from typing import NamedTuple

from custom_components.led_driver.leds.simulators import PixelSimulator
from tests.kernel import I2CBus, SpiPort, Transfer

STANDARD_MODE_HZ = 100_000
FAST_MODE_HZ = 400_000


class Passage(NamedTuple):
    """When a transfer was on the wire."""

    start: float
    end: float
    transfer: Transfer


def i2c_seconds(size: int, clock_hz: int, starts: int = 1) -> float:
    """Return the time for bytes with their acknowledge bits, starts and a stop."""
    return (9 * size + starts + 1) / clock_hz


class I2CWire:
    """Makes every transfer on a bus take its time."""

    def __init__(self, bus: I2CBus, clock_hz: int = STANDARD_MODE_HZ) -> None:
        """Get between the bus and the ioctls that reach it."""
        self.passages: list[Passage] = []
        self._clock_hz = clock_hz
        self._overshoot = _usual_overshoot()
        self._entered = bus.kernel.entered
        self._deliver = bus.run
        bus.run = self._run  # type: ignore[method-assign]

    def _run(self, transfer: Transfer) -> bytes:
        # The fake kernel's own decoding is no part of the integration's time.
        start = self._entered.at
        starts = (transfer.written is not None) + bool(transfer.read)
        end = start + i2c_seconds(transfer.size, self._clock_hz, starts)
        # The simulator works within the wire's time, and so adds nothing to it.
        answer = self._deliver(transfer)
        self.passages.append(Passage(start, end, transfer))
        _sleep_until(end - self._overshoot)
        return answer


class PixelWire:
    """Keeps a strip's newest frame, and decodes it only when asked."""

    def __init__(self, port: SpiPort, *, takes_time: bool) -> None:
        """Get between the port and its strip."""
        self.frames = 0
        self.starts: list[float] = []
        """When each frame began, if the wire takes time."""
        self._takes_time = takes_time
        self._overshoot = _usual_overshoot()
        self._newest = b"", 1
        self._port = port
        self._strip: PixelSimulator = port.strip
        port.strip = self

    @property
    def frame_seconds(self) -> float:
        """Return how long the newest frame keeps the wire busy."""
        data, speed_hz = self._newest
        return 8 * len(data) / speed_hz

    def transfer(self, data: bytes, speed_hz: int) -> None:
        """Take one SPI transfer."""
        start = time.monotonic()
        self.frames += 1
        self._newest = data, speed_hz
        # Or the port's log of frames would pass for a leak.
        self._port.log.clear()
        if self._takes_time:
            self.starts.append(start)
            _sleep_until(start + self.frame_seconds - self._overshoot)

    def pixels(self) -> list[tuple[int, ...]]:
        """Return what the strip shows."""
        self._strip.transfer(*self._newest)
        return self._strip.pixels()


def _sleep_until(moment: float) -> None:
    # Even a sleep of no time gives up the GIL, as an ioctl does.
    time.sleep(max(moment - time.monotonic(), 0))


@cache
def _usual_overshoot() -> float:
    """Return how late a sleep ends when no other thread holds the GIL.

    Only this much is taken off a transfer: a real ioctl also waits for the GIL.
    """
    overshoots = []
    for _ in range(100):
        end = time.monotonic() + 0.001
        _sleep_until(end)
        overshoots.append(time.monotonic() - end)
    return statistics.median(overshoots)
