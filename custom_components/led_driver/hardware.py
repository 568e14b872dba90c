"""What an entry's data and options say about its chip."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self, cast, override

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_ADDRESS
from homeassistant.core import HomeAssistant

from .connections import CONNECTIONS
from .connections.base import Connection, Simulator, addresses_of
from .const import (
    CONF_CHIP,
    CONF_COLORS,
    CONF_LEDS,
    CONF_MODEL,
    CONF_MORE_ADDRESSES,
    CONF_ORDER,
    CONF_SYNCED,
    CONF_TRANSPORT,
    CONF_TWELVE_HOURS,
    CONF_WIRING,
    MODULE_CHIPS,
    Startup,
    Transport,
    Wiring,
)
from .leds import clock
from .leds.boards import BOARDS, chip_of
from .leds.boards.base import ROTATION, Board
from .leds.boards.faces import Matrix
from .leds.buses.base import I2CLink, Link
from .leds.chips import CHIPS
from .leds.chips.base import Chip, Driver
from .leds.color import Palette
from .leds.frozen import frozen
from .leds.layout import Fixture, Layout
from .leds.lazy import Lazy
from .leds.settings import (
    INTERRUPT_CHIP,
    INTERRUPT_LINE,
    Choice,
    FileName,
    Group,
    Number,
    Setting,
    Settings,
    numbered,
    with_defaults,
)
from .parts.displays import CONF_FONT, find_display, main_display

if TYPE_CHECKING:
    from .chain import Chain
    from .module_kind import ModuleKind
    from .pixel_kind import PixelKind

ENTRY_VERSION = 1, 1
GAMMA = Number("gamma", 2.2, 1, 3)
POWER_BUDGET = Number("power_budget", None, 1, 1_000_000, "mA")
STARTUP = Choice("startup", Startup.RESTORE.value, numbered(*map(str, Startup)))
POLL_INTERVAL = Number("poll_interval", 5, 1, 3600, "s")
WHITE_BALANCE = Group(
    "white_balance", tuple(Number(color, 100, 1, 100, "%") for color in CONF_COLORS)
)
FONT = FileName(CONF_FONT)
COMMON_SETTINGS = (GAMMA, POWER_BUDGET, STARTUP, POLL_INTERVAL, WHITE_BALANCE)

_PIXEL_KIND: Lazy[type[PixelKind]] = Lazy(__package__, "pixel_kind:PixelKind")
_CHAIN: Lazy[type[Chain]] = Lazy(__package__, "chain:Chain")
_CLOCKED_KIND: Lazy[type[PixelKind]] = Lazy(__package__, "clocked_kind:ClockedKind")
_MODULE_KIND: Lazy[type[ModuleKind]] = Lazy(__package__, "module_kind:ModuleKind")
_KINDS = _PIXEL_KIND, _CLOCKED_KIND, _MODULE_KIND
_SIMULATORS = Lazy[Mapping[str, Callable[..., Simulator]]](
    __package__, "leds.simulators:SIMULATORS"
)


def _with_face(layout: Layout, data: Mapping[str, Any], font: str | None) -> Layout:
    """Make all of a layout one display."""
    cells, shape = layout.whole.cells, layout.whole.shape
    assert shape is not None
    shape = replace(shape, twelve_hours=bool(data.get(CONF_TWELVE_HOURS)), font=font)
    return replace(layout, face=Fixture(cells, shape))


class _ChipKind:
    """LEDs on the outputs of an I2C chip."""

    def __init__(self, data: Mapping[str, Any], chip: Chip) -> None:
        self._data = data
        self._chip = chip
        self.name = self.model = chip.name
        self.maker: str | None = chip.maker
        self.family = chip.family or chip.key
        self.settings = chip.settings
        self.tests_leds = chip.tests_leds
        self.hot_above = chip.hot_above

    def layout(self) -> Layout:
        geometry = self._chip.geometry
        fitted = geometry.parse(self._data[CONF_LEDS])
        if self._data[CONF_WIRING] == Wiring.RGB:
            return Layout.rgb(geometry, fitted, self._data[CONF_ORDER])
        return Layout.mono(geometry, fitted)

    def simulator(self) -> Simulator:
        return _SIMULATORS.get()[self._chip.key](clock.now)

    def driver(self, link: Link, layout: Layout, options: Settings) -> Driver:
        return self._chip.driver(cast("I2CLink", link), layout, options)


class _BoardKind(_ChipKind):
    """A ready-made board."""

    def __init__(self, data: Mapping[str, Any], board: Board, font: str | None) -> None:
        super().__init__(data, board.chip)
        self._board, self._font = board, font
        self.name = self.model = board.name
        self.maker = board.maker
        self.family = "board"
        is_matrix = isinstance(board.face, Matrix) and board.face.height > 1
        self.settings = board.settings + (FONT,) * is_matrix

    @override
    def layout(self) -> Layout:
        return _with_face(self._board.face.layout(), self._data, self._font)

    @override
    def driver(self, link: Link, layout: Layout, options: Settings) -> Driver:
        return self._board.driver(cast("I2CLink", link), layout, options)


@frozen()
class Hardware:
    """One entry's LEDs: their kind, and their connection. Nothing touches a device."""

    data: Mapping[str, Any]
    display: Mapping[str, Any] | None = None
    """The display that its main light is."""
    font: str | None = None
    """A board's font for other scripts."""
    rotation: str | None = None
    """How its boards are turned, which decides whose LEDs a chain counts first."""

    @classmethod
    def of(cls, entry: ConfigEntry) -> Self:
        """Return that of an entry, with the shape that its main light was given."""
        display = main_display(entry)
        font, rotation = map(entry.options.get, (FONT.key, ROTATION))
        return cls(entry.data, display.data if display else None, font, rotation)

    async def async_load(self, hass: HomeAssistant) -> None:
        """Import its chip and its connection. Until then, reading those blocks."""
        await hass.async_add_import_executor_job(self._load)

    def _load(self) -> None:
        kind, _ = self.kind, self.chain
        if self.connection.is_simulated:
            kind.simulator()

    @cached_property
    def kind(self) -> _ChipKind | PixelKind | ModuleKind:
        """Return what drives the LEDs."""
        if self.board:
            return _BoardKind(self.data, self.board, self.font)
        if self.chip:
            return _ChipKind(self.data, self.chip)
        if self.data[CONF_CHIP] in MODULE_CHIPS:
            return _MODULE_KIND.get()(self.data, self.font)
        if self.data.get(CONF_MODEL) in ("apa102", "sk9822"):
            return _CLOCKED_KIND.get()(self.data)
        return _PIXEL_KIND.get()(self.data, self.connection.display_model)

    @cached_property
    def chain(self) -> Chain | None:
        """Return its chips together, if it has several."""
        if self.data.get(CONF_MORE_ADDRESSES) and self.chip:
            return _CHAIN.get()(self.data, self.chip, self.board)
        return None

    @property
    def addresses(self) -> list[int]:
        """Return where its chips are on their bus."""
        return addresses_of(self.data)

    @property
    def unique_ids(self) -> list[str | None]:
        """Return the unique ID that each of its chips would have alone."""
        others = ({**self.data, CONF_ADDRESS: x} for x in self.addresses[1:])
        return [self.unique_id, *(Hardware(data).unique_id for data in others)]

    @cached_property
    def connection(self) -> Connection:
        """Return how that is reached."""
        return CONNECTIONS[self.transport](self.data)

    @property
    def transport(self) -> Transport:
        """Return the name of its connection."""
        return Transport(self.data[CONF_TRANSPORT])

    @property
    def chip(self) -> Chip | None:
        """Return the I2C chip, if it has one."""
        return chip_of(self.data[CONF_CHIP])

    @property
    def board(self) -> Board | None:
        """Return the ready-made board, if it is one."""
        return BOARDS.get(self.data[CONF_CHIP])

    @property
    def model(self) -> str:
        """Return the name of the board, the chip, or the kind of pixel."""
        return self.kind.model

    @property
    def title(self) -> str:
        """Return a name for a new entry."""
        count = f"{len(self.addresses)} x " if self.chain else ""
        return self.connection.title(count + self.kind.name)

    @property
    def unique_id(self) -> str | None:
        """Return what no two entries can share."""
        return self.connection.unique_id

    @cached_property
    def layout(self) -> Layout:
        """Return its LEDs."""
        if self.chain:
            board = self.kind.layout() if self.board else None
            layout = self.chain.layout(board, {ROTATION: self.rotation})
        else:
            layout = self.kind.layout()
        if self.connection.display_model:
            layout = _with_face(layout, self.data, self.font)
        if self.display and (face := find_display(layout, self.display)):
            return replace(layout, face=face)
        return layout

    @property
    def settings(self) -> tuple[Setting, ...]:
        """Return the options that it has, starting with its current."""
        current, *own = self.kind.settings
        if not self.connection.has_interrupt_line:
            own = [x for x in own if x not in (INTERRUPT_CHIP, INTERRUPT_LINE)]
        if self.chain and self.chip:
            own = [x for x in own if x not in self.chip.only_alone]
        if self.kind.tests_leds:
            own += self.connection.fault_settings
        if self.connection.display_model:
            own.append(FONT)
        return current, *COMMON_SETTINGS, *own

    def options(self, chosen: Settings) -> Settings:
        """Return every option, with defaults for those never chosen."""
        return with_defaults(self.settings, chosen)

    def gives_clock(self, chosen: Settings) -> bool:
        """Return whether its first chip is told to drive the SYNC wire."""
        if not self.chip or not self.chip.master_option:
            return False
        if self.chain:
            return bool(self.data.get(CONF_SYNCED))
        return self.chip.master_option in chosen.items()

    def without_clock(self, chosen: Settings) -> tuple[Self, Settings]:
        """Return it, and options, with which no chip drives the SYNC wire."""
        unsynced = replace(self, data={**self.data, CONF_SYNCED: False})
        master = self.chip.master_option if self.chip else None
        return unsynced, dict(x for x in chosen.items() if x != master)

    def lone_chips(self, chosen: Settings) -> list[tuple[Hardware, Settings]]:
        """Return each I2C chip by itself, with options that leave its SYNC pin free."""
        if not self.chip:
            return []
        keys = {x.key for x in self.kind.settings if x not in self.chip.only_alone}
        options = {key: x for key, x in chosen.items() if key in keys}
        if not (chain := self.chain):
            return [(Hardware(self.data), options)]
        return [
            (Hardware(chain.own_data(self.layout, n)), chain.own_options(options, n))
            for n in range(len(self.addresses))
        ]

    def new_simulator(self) -> Simulator:
        """Return a simulator of it, just powered up."""
        return self.kind.simulator()

    def driver(
        self, options: Settings, simulator: Simulator | None = None, *more: Simulator
    ) -> Driver:
        """Return a driver, or raise InputError for options that the chip lacks.

        Simulators are given in the order of the addresses, or else they are new.
        """
        if simulator is None and self.connection.is_simulated:
            simulator = self.new_simulator()
            more = tuple(self.new_simulator() for _ in self.addresses[1:])
        if self.chain:
            simulators = (simulator, *more) if simulator else ()
            return self.chain.driver(self.connection, self.layout, options, simulators)
        link = self.connection.link(options, simulator)
        return self.kind.driver(link, self.layout, options)


async def async_load_choices(hass: HomeAssistant) -> None:
    """Import all chips and connections, for forms that offer them."""
    await hass.async_add_import_executor_job(
        lambda: (
            *CHIPS.values(),
            *CONNECTIONS.values(),
            *(x.get() for x in (*_KINDS, _CHAIN)),
        )
    )


def palette(options: Settings, driver: Driver) -> Palette:
    """Return how the options turn colours into light."""
    balance = tuple(options[WHITE_BALANCE.key][color] / 100 for color in CONF_COLORS)
    return Palette(options[GAMMA.key], balance, driver.dimmest, driver.is_on_off)
