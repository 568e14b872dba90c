"""Links that end at a simulator."""

from typing import Any, override

from ..arrays import Octets
from ..simulators import I2CSimulator, PixelSimulator
from .base import I2CLink, PixelLink
from .spi import SPEED_HZ, Encoder


class SimulatedI2C(I2CLink):
    """An I2C chip that exists only in memory."""

    def __init__(self, bus: str, chip: I2CSimulator) -> None:
        """Connect to a simulator."""
        super().__init__(bus)
        self.simulator = chip

    @override
    def write(self, data: bytes) -> None:
        self.simulator.write(data)
        self.counters.count(1 + len(data))

    @override
    def read(self, register: int, count: int) -> bytes:
        self.simulator.write(bytes((register,)))
        self.counters.count(3 + count)
        return self.simulator.read(count)

    @override
    def close(self) -> None:
        """Do nothing: there is no handle."""

    @override
    def describe(self) -> dict[str, Any]:
        return {"simulated": True, "complaints": list(self.simulator.complaints)}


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
