"""The interface behind which each chip's registers hide."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import field
from enum import IntEnum
import math
from typing import Any, NamedTuple, Protocol, override

import numpy as np

from ..arrays import Floats, Ints
from ..buses.base import I2CLink, Link, ProbingLink
from ..effects.base import Effect
from ..effects.pattern import Curve
from ..errors import InputError
from ..faults import Reading
from ..frozen import frozen
from ..interrupts import InterruptLog
from ..layout import Geometry, Layout
from ..output.lookup import Lookup
from ..output.mixes import Mixes
from ..paints.play import Play, Timeline
from ..settings import Setting, Settings
from .probes import Probes
from .registers import Registers

TOLERANCE = 0.1
"""How far a chip's times may be from a pattern's."""
INTERRUPT_PATIENCE = 1.2
"""How much longer than computed an effect may run while its interrupt is awaited."""
AUTO_INCREMENT = "auto_increment"


def do_nothing() -> None:
    """Stand in for a callback that is not needed."""


class ClockRole(IntEnum):
    """What a chip does with the pin that joins its clock to others."""

    OWN = 0
    GIVES = 1
    TAKES = 2


class Request(NamedTuple):
    """A pattern that a chip is asked to play by itself."""

    play: Play
    curve: Curve
    channels: Ints
    roles: Ints
    """For each channel, its place in the curve's levels."""
    may_start: bool
    """False if it is under way in plain sight, so that starting it would jump."""


class Playback(NamedTuple):
    """How a chip plays a request."""

    timeline: Timeline
    until: float = math.inf
    covers: float = math.inf
    """The pattern's position when the chip is done. Software plays any rest."""


class Engine(ABC):
    """A chip's own breathing. It decides; its driver does the writing."""

    due = math.inf
    """When the driver has to be given a picture, for a start that was put off."""

    @property
    @abstractmethod
    def in_use(self) -> bool:
        """Return whether the chip plays anything, or is about to."""

    @abstractmethod
    def can_start(self, curve: Curve, headroom: float) -> bool:
        """Return whether the chip could play this from its beginning, at once."""

    def prepare(self, highest: Floats, headroom: float) -> None:  # noqa: B027
        """Before a plan, take each channel's highest duty and the budget's headroom."""

    @abstractmethod
    def plan(self, requests: Sequence[Request], now: float, headroom: float) -> None:
        """Choose what to play. The light may be `headroom` times what is asked."""

    @abstractmethod
    def playbacks(self) -> dict[Play, Playback]:
        """Return what the chip plays."""

    def plays(self) -> Collection[Play]:
        """Return what it has taken on, whether or not that has begun."""
        return self.playbacks().keys()


class Outlook(Protocol):
    """What is known of the pictures to come. Each answer is worked out on request."""

    @property
    def mixes(self) -> Mixes:
        """Return which channels make one colour."""

    @property
    def highest(self) -> Floats:
        """Return the highest level that each channel reaches."""

    @property
    def moves(self) -> bool:
        """Return whether the picture changes over time."""

    @property
    def has_steady_light(self) -> bool:
        """Return whether something is lit whose brightness is meant to stay."""

    @property
    def is_blank(self) -> bool:
        """Return whether it is dark, and no alert asks for that."""

    def lookup(self) -> Lookup | None:
        """Return the picture as a look-up, if one such effect is all of it."""


class Driver(ABC):
    """Turns pictures into bytes. Calls block, and raise DeviceError on failure."""

    link: Link
    full_milliamps: Floats
    """The mean current of each channel at full duty."""
    engine: Engine | None = None
    own_effects: tuple[Effect, ...] = ()
    steps = 255
    """The highest value of an output, each step of which adds the same light."""
    dimmest = 1 / 255
    """The least duty that still lights an LED, which is what brightness 1 gives."""
    is_on_off = False
    """Whether all lit LEDs are equally bright."""
    most_milliamps = math.inf
    """What the package can bear, if the outputs could draw more."""
    rewrite_seconds = 60.0
    """No chip has a checksum, so all registers are written again this often."""
    test_blanks = False
    """Whether a test covers all LEDs but darkens them, or only sees the lit ones."""
    test_seconds = 0.0
    """The least time between two tests of the lit ones, if each poll is too often."""
    lit_test_seconds = math.inf
    """The time between two tests that blank a lit chip."""
    interrupts: InterruptLog | None = None
    """What the chip has raised, if it can raise anything."""
    mixes: Mixes | None = None
    """Which channels of the coming pictures make one colour."""
    highest: Floats | None = None
    """The highest duty that each channel will reach, if the picture moves."""
    is_standing_by = False
    trouble: str | None = None
    """The key of what the last poll found wrong, if only the user can mend it."""

    @property
    def chips(self) -> Sequence[Driver]:
        """Return the driver of each chip, in the order of their addresses."""
        return (self,)

    @property
    def away(self) -> Sequence[str]:
        """Name the chips that it goes on without."""
        return ()

    @property
    def fitted_outputs(self) -> Sequence[Mapping[int, int]]:
        """Return for each chip the LED number of each output that can be tested."""
        return [{}]

    @abstractmethod
    def connect(self) -> None:
        """Make sure that the chip is there, without changing what it shows."""

    def start(self) -> None:
        """Prepare a chip in an unknown state, without darkening one that is lit."""
        self.connect()

    def prepare(self, outlook: Outlook, gamma: float) -> None:
        """Take note of a new scene, before its first picture."""
        self.mixes = outlook.mixes
        # A picture that stands still is its own highest.
        self.highest = outlook.highest**gamma if outlook.moves else None

    def assume_lit(self) -> None:  # noqa: B027
        """Send the next picture even if it is dark, where that is not always done."""

    def show_prepared(self, now: float, budget: float) -> bool:
        """Show a moment of the scene by a shorter way, if there is one."""
        return False

    @abstractmethod
    def show(self, duty: Floats, gain: float = 1) -> None:
        """Bring every register up to date, for a picture dimmed by `gain`."""

    def share_clock(self, role: ClockRole) -> None:  # noqa: B027
        """Take a role from the next picture on. On a shared clock, `cue` first."""

    def cue(self, duty: Floats, gain: float, now: float) -> Callable[[], None] | None:
        """Load the patterns that are due, if any. Return what starts them, quickly."""
        return None

    def stand_by(self, dark: Floats) -> None:
        """Show a dark picture, and draw as little as the chip can until `show`."""
        self.show(dark)

    @abstractmethod
    def forget(self) -> None:
        """Trust nothing that was written, so that `show` writes it all again."""

    def poll(self) -> None:
        """Read the chip's status. Raise ChipResetError if it has lost power."""
        self.connect()

    def acknowledge(self) -> None:
        """Serve the interrupt pin."""
        self.poll()

    def test(self, meanwhile: Callable[[], None] = do_nothing) -> list[Reading]:
        """Look for open and shorted LEDs.

        `meanwhile` may show a picture. It is called wherever that does no harm.
        """
        return []

    @abstractmethod
    def shadow(self) -> dict[str, str]:
        """Return what the registers are believed to hold."""

    def verdicts(self) -> dict[str, str]:
        """Return which of the chip's answers can be believed."""
        return {}

    def quantize(
        self, duty: Floats, gain: float = 1, share: Floats | float = 1
    ) -> Ints:
        """Return register values for outputs that have a share of their full current.

        They draw no more than the picture asks for if a power budget is at stake.
        """
        counts = duty * (gain * self.steps / share)
        if gain == 1:
            return (
                self.mixes.round(counts)
                if self.mixes
                else (counts + 0.5).astype(np.intp)
            )
        if self.mixes:
            values = self.mixes.round(counts, down=True)
            if (values - counts) @ (self.full_milliamps * share) <= 0:
                return values
        return counts.astype(np.intp)

    def _highest(self, duty: Floats) -> Floats:
        return duty if self.highest is None else np.maximum(self.highest, duty)

    def _peak(self, duty: Floats, gain: float) -> float:
        """Return the highest duty that the chip's current has to allow for."""
        highest = self._highest(duty)
        return gain * highest.item(highest.argmax())

    def bearable(self, duty: Floats, gain: float) -> float:
        """Return the gain, or a lower one if the chip cannot bear the picture."""
        return gain

    def as_seen(self, levels: Floats, gain: float, gamma: float) -> Floats:
        """Return the levels that a person sees for a picture. Any thread may ask."""
        seen: Floats = levels * gain ** (1 / gamma)
        return seen

    def milliamps(self, duty: Floats, gain: float = 1) -> float:
        """Return the current that the LEDs draw for a picture."""
        return float(self.quantize(duty, gain) @ self.full_milliamps) / self.steps


class I2CDriver(Driver):
    """A driver that writes through shadows of the chip's registers."""

    link: I2CLink

    def __init__(self, link: I2CLink, layout: Layout) -> None:
        """Keep the link and the LEDs."""
        self.link = link
        self.layout = layout
        self._output_of: Ints = np.array(layout.outputs or range(layout.size))
        self._blocks: dict[str, Registers] = {}
        self._probes = Probes(link)
        self.before_show: Callable[[], None] = do_nothing
        """Makes sure that no other chip takes the picture for its own."""

    @property
    @override
    def fitted_outputs(self) -> Sequence[Mapping[int, int]]:
        return [{self._output_of.item(x - 1) + 1: x for x in self.layout.fitted}]

    @override
    def show(self, duty: Floats, gain: float = 1) -> None:
        self._get_ready()
        self._show(duty, gain)

    def _get_ready(self) -> None:
        if self.is_standing_by:
            # It may have lost its registers there, or its power.
            self.poll()
            self.is_standing_by = False
            self.forget()
        self.before_show()

    @abstractmethod
    def _show(self, duty: Floats, gain: float) -> None:
        """Bring every register up to date, which also ends a standby."""

    @override
    def stand_by(self, dark: Floats) -> None:
        if not self.is_standing_by:
            self.show(dark)
            self.is_standing_by = True
        self._enter_standby()

    def _enter_standby(self) -> None:
        """Switch the chip's outputs and oscillator off, if it has a way to."""

    def _read(self, first: int, count: int) -> bytes:
        """Read registers, one by one unless the chip is known to step through them."""
        if self._probes.works(AUTO_INCREMENT):
            return self.link.read(first, count)
        return bytes(map(self.link.get, range(first, first + count)))

    @override
    def verdicts(self) -> dict[str, str]:
        return self._probes.describe()

    def _block(self, name: str, first: int, size: int, **options: Any) -> Registers:
        block = self._blocks[name] = Registers(self.link, first, size, **options)
        return block

    @override
    def forget(self) -> None:
        for block in self._blocks.values():
            block.forget()

    @override
    def shadow(self) -> dict[str, str]:
        return {name: str(block) for name, block in self._blocks.items()}


class Sharing(NamedTuple):
    """Settings for all of a chip's outputs, some of which may not be LEDs."""

    read: Callable[[I2CLink], Settings | None]
    """Returns those with which it runs, or None if nothing has started it."""
    for_leds: Settings


@frozen()
class Chip:
    """One row in the table of I2C chips."""

    key: str
    name: str
    maker: str
    addresses: Sequence[int]
    geometry: Geometry
    settings: tuple[Setting, ...]
    """The first is its current."""
    driver: Callable[[I2CLink, Layout, Settings], Driver]
    """Raises InputError for settings that do not go together."""
    check: Callable[[ProbingLink], None] | None
    """Raises WrongDeviceError for a stranger. None if the chip must never be read."""
    tests_leds: bool = False
    family: str | None = None
    """The key of the chip whose pins and registers it shares."""
    hot_above: float = math.inf
    """The current above which all its LEDs together can overheat it."""
    sharing: Sharing | None = None
    shares_clock: bool = False
    """Whether several can play their patterns by one clock."""
    clock_address: int | None = None
    """Where the one that gives it is, if its address decides that."""
    only_alone: tuple[Setting, ...] = ()
    """The settings that a chain leaves at their defaults."""
    first_options: Settings = field(default_factory=dict)
    """What a new entry stores, where the default has to stay for older entries."""
    master_option: tuple[str, str] | None = None
    """The option and the value that make a lone chip give its clock to others."""
    check_identifies: bool = True
    """False if its check only refuses some other devices, and passes the rest."""
    has_warning: bool = False
    """Whether its wiring form shows the text `common.warning_<key>`."""


def choose_current(wanted: float, offered: Sequence[float], limit: float) -> int:
    """Return the index of the largest of ascending currents that is not too large."""
    # Datasheets round their figures, and users type those.
    slack = 0.05
    highest = min(offered[-1], limit)
    if not offered[0] - slack <= wanted <= highest + slack:
        raise InputError(
            "current_out_of_range",
            lowest=f"{offered[0]:.3g}",
            highest=f"{highest:.3g}",
        )
    return sum(current <= wanted + slack for current in offered) - 1


def pack_bits(bits: Sequence[int] | Ints, size: int) -> Ints:
    """Return `size` registers with these bits set, counted from the first's lowest."""
    flags = np.zeros(size * 8, bool)
    flags[bits] = True
    return np.packbits(flags, bitorder="little").astype(np.intp)


def is_set(registers: bytes, bit: int) -> bool:
    """Return one bit of consecutive registers, counted from the first's lowest."""
    return bool(registers[bit // 8] >> bit % 8 & 1)
