"""The wire that joins the SYNC pins of AiP3333s."""

from collections.abc import Mapping
from typing import Any

from .i2c import I2CBus

_FUNCTION_PAGE = 3
_CONFIGURATION = 0x00


def sync_bits(chip: Any) -> int:
    """Return D7 and D6 of the configuration: 0x40 gives the clock, 0x80 takes it."""
    return int(chip._pages[_FUNCTION_PAGE][_CONFIGURATION] & 0xC0)


def givers(chips: Mapping[int, Any]) -> list[int]:
    """Return the addresses of the chips that drive the wire."""
    return sorted(
        address
        for address, chip in chips.items()
        if type(chip).__name__ == "AiP3333Simulator" and sync_bits(chip) == 0x40
    )


class SyncWire:
    """Joins all AiP3333s of a bus, and looks at them after every transfer."""

    def __init__(self, bus: I2CBus) -> None:
        self._bus = bus
        self.fights: list[list[int]] = []
        """The chips that have driven it at once."""
        bus.after = self._look

    @property
    def givers(self) -> list[int]:
        """Return the addresses of the chips that drive it now."""
        return givers(self._bus.devices)

    def _look(self) -> None:
        if len(now := self.givers) > 1 and now not in self.fights:
            self.fights.append(now)
