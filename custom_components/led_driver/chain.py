"""What an entry's data says about a chain of like chips or boards."""

from collections.abc import Mapping, Sequence
from typing import Any, cast

import numpy as np

from homeassistant.const import CONF_ADDRESS

from .connections.base import BusConnection, Connection, Simulator, addresses_of
from .const import (
    CONF_LEDS,
    CONF_MORE_ADDRESSES,
    CONF_ORDER,
    CONF_SYNCED,
    CONF_WIRING,
    Wiring,
)
from .leds.arrays import Ints
from .leds.boards.base import ROTATION, Board
from .leds.buses.base import I2CLink, Link
from .leds.chips.base import Chip, Driver
from .leds.chips.chain.driver import ChainDriver
from .leds.chips.chain.layout import join_boards, join_geometry, own_leds
from .leds.chips.chain.members import Member
from .leds.layout import Layout
from .leds.parsing import format_address, format_leds
from .leds.settings import LedList, Settings, with_defaults


class Chain:
    """The LEDs of all its chips. Nothing touches a device."""

    def __init__(
        self, data: Mapping[str, Any], chip: Chip, board: Board | None
    ) -> None:
        """Take the entry's data, and what each of its addresses has."""
        self._data, self._chip, self._board = data, chip, board
        self._addresses = addresses_of(data)
        self._names = list(map(format_address, self._addresses))

    def _turns(self, options: Settings) -> int:
        codes = self._board.rotation.codes if self._board else {}
        return codes.get(options.get(ROTATION, ""), 0)

    def is_reversed(self, options: Settings) -> bool:
        """Return whether it is upside down, so that its last board is on the left."""
        return self._turns(options) >= 2

    def names_from_left(self, options: Settings) -> list[str]:
        """Return the addresses in the order of their LED numbers."""
        return self._names[:: -1 if self.is_reversed(options) else 1]

    def layout(self, board: Layout | None, options: Settings) -> Layout:
        """Return its LEDs, given those of one board if it is made of boards."""
        if board:
            return join_boards(board, self.names_from_left(options))
        geometry = join_geometry(self._chip.geometry, self._names)
        fitted = geometry.parse(self._data[CONF_LEDS])
        if self._data[CONF_WIRING] == Wiring.RGB:
            return Layout.rgb(geometry, fitted, self._data[CONF_ORDER])
        return Layout.mono(geometry, fitted)

    def driver(
        self,
        connection: Connection,
        layout: Layout,
        options: Settings,
        simulators: Sequence[Simulator] = (),
    ) -> Driver:
        """Return a driver of all chips. Simulated ones each need a simulator."""
        options = {**options, **with_defaults(self._chip.only_alone, {})}
        make = (self._board or self._chip).driver
        members = []
        for index, channels in enumerate(self._channels(layout.size, options)):
            own = self.own_options(options, index)
            if isinstance(connection, BusConnection):
                link: Link = connection.link_to(self._addresses[index])
            else:
                faults = {
                    x.key: _shown_by(channels, options.get(x.key, ()))
                    for x in connection.fault_settings
                }
                link = connection.link({**own, **faults}, simulators[index])
            driver = make(cast("I2CLink", link), self._part(layout, index), own)
            members.append(Member(self._names[index], driver, channels))
        return ChainDriver(members, synced=bool(self._data.get(CONF_SYNCED)))

    def own_data(self, layout: Layout, index: int) -> dict[str, Any]:
        """Return the data of an entry that has only one of the chips."""
        of_chain = CONF_MORE_ADDRESSES, CONF_SYNCED
        data = {key: x for key, x in self._data.items() if key not in of_chain}
        if not self._board:
            part = self._part(layout, index)
            data[CONF_LEDS] = format_leds(sorted(part.fitted))
            if not part.has_whole_group:
                data[CONF_WIRING] = Wiring.MONO.value
        return data | {CONF_ADDRESS: self._addresses[index]}

    def own_options(self, options: Settings, index: int) -> Settings:
        """Return the options of one chip, with their LEDs by its own numbers."""
        part = self._board.face.layout() if self._board else self._chip
        lists = (x.key for x in self._chip.settings if isinstance(x, LedList))
        count = part.geometry.count
        own = {x: own_leds(options[x], index, count) for x in lists if x in options}
        return {**options, **own}

    def _channels(self, size: int, options: Settings) -> list[Ints]:
        """Return for each chip the channels of the picture that it shows."""
        channels = np.arange(size).reshape(len(self._addresses), -1)
        if not (self._board and self.is_reversed(options)):
            return list(channels)
        if (point := self._board.face.last_point) is not None:
            # Upside down, a board has the point that follows its left neighbour.
            channels[:, point] = np.roll(channels[:, point], 1)
        return list(channels[::-1])

    def _part(self, layout: Layout, index: int) -> Layout:
        if self._board:
            return self._board.face.layout()
        geometry = self._chip.geometry
        fitted = own_leds(sorted(layout.fitted), index, geometry.count)
        part = Layout.mono(geometry, fitted)
        if self._data[CONF_WIRING] == Wiring.RGB and part.has_whole_group:
            return Layout.rgb(geometry, fitted, self._data[CONF_ORDER])
        return part


def _shown_by(channels: Ints, leds: Sequence[int]) -> list[int]:
    """Return those of a chain's LEDs that one chip shows, by its own numbers."""
    return [own for own, led in enumerate((channels + 1).tolist(), 1) if led in leds]
