"""What an entry for pixels on the network stores, and what follows from that."""

from collections.abc import Mapping
from typing import Any, Final

from homeassistant.const import CONF_MAC, CONF_PORT, CONF_PROTOCOL

from ..const import CONF_MODEL, CONF_NODE, CONF_ORDER
from ..leds.buses.pacing import Pace
from ..leds.buses.packets import E131, ArtNet, Ddp, pixels_per_universe
from . import clocks

CONF_PACE: Final = "pace"
CONF_REPORTED: Final = "reported"
CONF_UNIVERSE: Final = "universe"
CONF_UNIVERSE_SIZE: Final = "universe_size"
CONF_WHITE: Final = "white"

PORTS: Final = {"ddp": Ddp.port, "e131": E131.port, "artnet": ArtNet.port}

type Stored = Mapping[str, Any]


def is_clock(data: Stored) -> bool:
    """Return whether the receiver is a clock with AWTRIX 3 or AWTRIX NG."""
    return data.get(CONF_MODEL) in clocks.NAMES


def is_wled(data: Stored) -> bool:
    """Return whether the receiver is a WLED device."""
    return data.get(CONF_MAC) is not None and not is_clock(data)


def has_universes(data: Stored) -> bool:
    """Return whether the protocol carries DMX."""
    return data.get(CONF_PROTOCOL) in ("e131", "artnet")


def port_of(data: Stored) -> int:
    """Return the port that frames go to."""
    return int(data.get(CONF_PORT) or PORTS[data[CONF_PROTOCOL]])


def universe_size(data: Stored) -> int:
    """Return the pixels in each universe."""
    most = pixels_per_universe(len(data[CONF_ORDER]))
    return int(data.get(CONF_UNIVERSE_SIZE, most))


def pace_of(data: Stored) -> Pace | None:
    """Return how fast packets are sent, where the user has a say in that."""
    # WLED takes each packet as it arrives, and would show a slow frame in parts.
    if not has_universes(data) or data.get(CONF_MAC) is not None:
        return None
    # An entry that was never asked keeps the pace that it has had.
    return Pace(data.get(CONF_PACE, Pace.MEDIUM if CONF_NODE in data else Pace.FAST))
