"""The table of ready-made boards."""

from ..chips import CHIPS
from ..chips.base import Chip
from . import adafruit, pimoroni
from .base import Board

BOARDS: dict[str, Board] = {
    board.key: board for board in (*pimoroni.BOARDS, *adafruit.BOARDS)
}


def chip_of(key: str) -> Chip | None:
    """Return the chip with this key, or the one on the board with it."""
    return BOARDS[key].chip if key in BOARDS else CHIPS.get(key)
