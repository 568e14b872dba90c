"""Reading the answers that make a chain of a chip."""

from collections.abc import Collection, Sequence
from contextlib import suppress

from homeassistant.const import CONF_ADDRESS

from ..const import CONF_CHIP, CONF_LEDS, CONF_MORE_ADDRESSES, CONF_SYNCED
from ..leds.chips.base import Chip
from ..leds.chips.chain.layout import follow_chips, join_geometry, require_leds_on_each
from ..leds.errors import InputError
from ..leds.layout import Geometry
from ..leds.parsing import format_address, format_leds, parse_address, tidy
from .base import Data, addresses_of, possible_addresses

MAX_CHIPS = 16


class ChainAnswers:
    """What the forms need to know of several chips of one kind."""

    def __init__(self, chip: Chip, data: Data) -> None:
        """Take what has been answered so far."""
        self._chip, self._data = chip, data

    def read(
        self, answers: Data, found: Collection[int], taken: Collection[int]
    ) -> Data:
        """Return what an entry stores of the further chips. `taken` are others'."""
        chip, texts = self._chip, answers[CONF_MORE_ADDRESSES]
        if not texts:
            return {}
        if len(texts) >= MAX_CHIPS:
            raise InputError("too_many_chips", limit=MAX_CHIPS)
        possible = possible_addresses(self._data[CONF_CHIP])
        addresses = [self._data[CONF_ADDRESS]]
        for text in texts:
            address = _read_address(text, possible, found)
            if address in addresses:
                raise InputError("address_twice", address=format_address(address))
            if address in taken:
                raise InputError("address_taken", address=format_address(address))
            addresses.append(address)
        is_synced = bool(answers.get(CONF_SYNCED))
        if is_synced and not chip.shares_clock:
            raise InputError("cannot_sync", chip=chip.name)
        if is_synced and (giver := chip.clock_address) not in (None, addresses[0]):
            raise InputError("clock_not_first", address=format_address(giver or 0))
        return {CONF_MORE_ADDRESSES: addresses[1:], CONF_SYNCED: is_synced}

    @property
    def _names(self) -> list[str]:
        return list(map(format_address, addresses_of(self._data)))

    @property
    def geometry(self) -> Geometry:
        """Return that of all chips together."""
        return join_geometry(self._chip.geometry, self._names)

    def require_leds_on_each(self, leds: Sequence[int]) -> None:
        """Refuse a list of LEDs that leaves a chip without any."""
        require_leds_on_each(leds, self._chip.geometry.count, self._names)

    def suggested_leds(self, known: Data) -> Data:
        """Return the earlier list of LEDs for the chips as they are now."""
        if known.get(CONF_CHIP) != self._data[CONF_CHIP]:
            return {}
        before, now = addresses_of(known), addresses_of(self._data)
        old = ChainAnswers(self._chip, known).geometry.parse(known[CONF_LEDS])
        leds = follow_chips(old, self._chip.geometry.count, before, now)
        return {CONF_LEDS: format_leds(leds)}


def _read_address(text: str, possible: Sequence[int], found: Collection[int]) -> int:
    """`64` could be two addresses: the one that answers wins."""
    with suppress(InputError):
        return parse_address(f"0x{tidy(text)}", set(found) & set(possible))
    return parse_address(text, possible)
