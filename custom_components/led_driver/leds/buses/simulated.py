"""Links that end at a simulator."""

from collections.abc import Callable
from typing import Any, override

from .. import clock
from ..arrays import Octets
from ..simulators import I2CSimulator, PixelSimulator
from .base import I2CLink, PixelLink, PolledPin
from .spi import SPEED_HZ, Encoder

_PIN_CHECK_SECONDS = 0.05


class SimulatedI2C(I2CLink):
    """An I2C chip that exists only in memory."""

    def __init__(self, bus: str, chip: I2CSimulator) -> None:
        """Connect to a simulator."""
        super().__init__(bus)
        self.simulator = chip
        self._pin: _SimulatedPin | None = None

    @override
    def write(self, data: bytes) -> None:
        if self._pin:
            # This write may release the pin before its next check.
            self._pin.tick()
        self.simulator.write(data)
        self.counters.count(1 + len(data))

    @override
    def read(self, register: int, count: int) -> bytes:
        self.simulator.write(bytes((register,)))
        self.counters.count(3 + count)
        return self.simulator.read(count)

    @override
    def interrupt_pin(self, on_edge: Callable[[], None]) -> PolledPin:
        self._pin = _SimulatedPin(self.simulator, on_edge)
        return self._pin

    @override
    def close(self) -> None:
        """Do nothing: there is no handle."""

    @override
    def describe(self) -> dict[str, Any]:
        return {"simulated": True, "complaints": list(self.simulator.complaints)}


class _SimulatedPin(PolledPin):
    """Calls back when a simulator asserts its interrupt pin."""

    def __init__(self, chip: I2CSimulator, on_edge: Callable[[], None]) -> None:
        self.due = clock.now()
        self._chip, self._on_edge = chip, on_edge
        self._was_asserted = chip.interrupt

    @override
    def tick(self) -> None:
        self.due = clock.now() + _PIN_CHECK_SECONDS
        if (is_asserted := self._chip.interrupt) and not self._was_asserted:
            self._on_edge()
        self._was_asserted = is_asserted


class SimulatedPixels(PixelLink):
    """A strip that exists only in memory, and gets the same bytes as one on SPI."""

    def __init__(self, bus: str, strip: PixelSimulator, timing: str) -> None:
        """Connect to a simulator."""
        super().__init__(bus)
        self._strip = strip
        self._encoder = Encoder(timing)

    @override
    def open(self) -> None:
        """Do nothing: there is no handle."""

    @override
    def send(self, frame: Octets) -> None:
        data = self._encoder.encode(frame)
        self._strip.transfer(data, SPEED_HZ)
        self.counters.count(len(data))

    @override
    def close(self) -> None:
        """Do nothing: there is no handle."""

    @override
    def describe(self) -> dict[str, Any]:
        return {"simulated": True, "complaints": list(self._strip.complaints)}
