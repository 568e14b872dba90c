"""What every way of reaching LEDs has to provide."""

from abc import ABC, abstractmethod
from collections.abc import Awaitable, Callable, Mapping, Sequence
from dataclasses import field
from typing import TYPE_CHECKING, Any, ClassVar, Protocol

from homeassistant.const import CONF_ADDRESS
from homeassistant.core import HomeAssistant
from homeassistant.helpers.typing import VolDictType

from ..const import CONF_CHIP, CONF_MORE_ADDRESSES, CONF_TRANSPORT, Transport
from ..leds.boards import BOARDS, chip_of
from ..leds.buses.base import Link, ProbingLink
from ..leds.frozen import frozen
from ..leds.settings import Setting, Settings

if TYPE_CHECKING:
    from ..leds.simulators import I2CSimulator, PixelSimulator
    from ..leds.simulators.spi import SpiSimulator

type Data = dict[str, Any]
type Simulator = I2CSimulator | PixelSimulator | SpiSimulator


def possible_addresses(key: str) -> Sequence[int]:
    """Return where a board or a chip can be on an I2C bus. Other LEDs have no place."""
    model = BOARDS.get(key) or chip_of(key)
    return model.addresses if model else ()


def addresses_of(data: Mapping[str, Any]) -> list[int]:
    """Return where an entry's chips are on their bus, if they are on one."""
    if CONF_ADDRESS in data:
        return [data[CONF_ADDRESS], *data.get(CONF_MORE_ADDRESSES, ())]
    if data.get(CONF_TRANSPORT) == Transport.SIMULATED:
        # One simulated chip at its first address stores none.
        return list(possible_addresses(data[CONF_CHIP])[:1])
    return []


@frozen()
class Step:
    """One form of a connection's set-up."""

    step_id: str
    fields: VolDictType
    submit: Callable[[Data], Awaitable[Step | Data]]
    """Returns the next form, or the entry's data. It may raise a library error."""
    error_field: str = "base"
    placeholders: Mapping[str, str] = field(default_factory=dict)
    error: str | None = None
    """What is wrong before anything was submitted."""


class Setup(Protocol):
    """The config flow, as a connection's forms see it."""

    hass: HomeAssistant
    known: Data
    """The earlier answers, which are the defaults."""

    @property
    def stored(self) -> Mapping[str, Any]:
        """Return the data of the entry that is being reconfigured, if any."""

    def configured(self) -> list[Mapping[str, Any]]:
        """Return the data of all entries."""

    def claim(self, data: Data) -> bool:
        """Abort if another entry has this device. Return whether this one drives it."""

    async def async_try(self, data: Data) -> None:
        """Raise unless the device can be opened."""


class Connection(ABC):
    """How one entry reaches its LEDs. Making one touches no device."""

    menu: ClassVar[str]
    """The option of the first menu that leads to it."""
    is_simulated: ClassVar = False
    has_interrupt_line: ClassVar = False
    fault_settings: ClassVar[tuple[Setting, ...]] = ()
    """The options that break LEDs, for a chip that can test them."""
    checklist: ClassVar[str | None] = None
    """What to check when nothing lights, if not the chip's own list."""

    def __init__(self, data: Mapping[str, Any]) -> None:
        """Take the entry's data."""
        self.data = data

    @staticmethod
    @abstractmethod
    async def async_form(setup: Setup, data: Data) -> Step:
        """Return its first form, given what has been answered on the way here."""

    @abstractmethod
    def title(self, model: str) -> str:
        """Return a name for a new entry."""

    @property
    @abstractmethod
    def unique_id(self) -> str | None:
        """Return what no two entries can share."""

    async def async_prepare(self, hass: HomeAssistant) -> None:  # noqa: B027
        """Get what its link needs from Home Assistant."""

    async def async_check(self, hass: HomeAssistant) -> None:  # noqa: B027
        """At each poll, raise if the LEDs are away and their link cannot tell."""

    def is_known_away(self, hass: HomeAssistant) -> bool:
        """Return whether Home Assistant can see, without asking, that they are away."""
        return False

    def describe_adapter(self) -> dict[str, Any] | None:
        """Block, to say what this machine knows of the bus without opening it."""
        return None

    @property
    def holds_frames(self) -> bool:
        """Return whether it is known to go on showing a frame when no more come."""
        return False

    @property
    def maps_pixels(self) -> bool:
        """Return whether the other side applies a map of its own to each frame."""
        return False

    @property
    def display_model(self) -> str | None:
        """Return the name of the ready-made display that its pixels are, if any."""
        return None

    @abstractmethod
    def link(self, options: Settings, simulator: Simulator | None) -> Link:
        """Return a link that is not open yet."""


class BusConnection(Connection):
    """A connection to a chip that shares its I2C bus with others."""

    @property
    @abstractmethod
    def bus(self) -> str:
        """Return what all connections on that bus have in common."""

    @abstractmethod
    def link_to(self, address: int) -> ProbingLink:
        """Return a link to any address on that bus."""
