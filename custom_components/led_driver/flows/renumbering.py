"""The numbers that an entry's LEDs get when the chips of its chain change places."""

from collections.abc import Iterable
from functools import cached_property

from ..hardware import Hardware
from ..leds.layout import Layout
from ..leds.settings import LedList, Settings
from ..parts.subentries import cell_key


class Renumbering:
    """From an old layout to a new one. Without chips, every LED keeps its number."""

    def __init__(
        self,
        old: Layout,
        new: Layout,
        old_chips: Iterable[int] = (),
        new_chips: Iterable[int] = (),
    ) -> None:
        """Take the layouts, and their addresses in the order of their LED numbers."""
        self.old, self.new = old, new
        self._before, self._now = before, now = list(old_chips), list(new_chips)
        is_same = (before, old.geometry.count) == (now, new.geometry.count)
        has_chain = max(len(before), len(now)) > 1
        self.changes_numbers = bool(before and now) and has_chain and not is_same
        """Whether anything stored by LED number has to be rewritten."""
        self.replaced = {
            was: address
            for was, address in zip(before, now, strict=False)
            if self.changes_numbers and was not in now and address not in before
        }
        """A new address in the very place of one that has gone takes over from it."""

    @classmethod
    def between(
        cls, old: Hardware, old_options: Settings, new: Hardware, new_options: Settings
    ) -> Renumbering:
        """Return that of a reconfigure."""
        chips = _from_left(old, old_options), _from_left(new, new_options)
        return cls(old.layout, new.layout, *chips)

    def led(self, number: int) -> int | None:
        """Return an LED's new number, or None if its chip has left."""
        if not self.changes_numbers:
            return number
        index, own = divmod(number - 1, self.old.geometry.count // len(self._before))
        each = self.new.geometry.count // len(self._now)
        if index >= len(self._before) or own >= each:
            return None
        address = self.replaced.get(self._before[index], self._before[index])
        if address not in self._now:
            return None
        return self._now.index(address) * each + own + 1

    def leds(self, numbers: Iterable[int]) -> list[int]:
        """Return the new numbers of the LEDs whose chips stay."""
        return list(filter(None, map(self.led, numbers)))

    def addresses(self, numbers: Iterable[int]) -> set[int]:
        """Return the old addresses of a chain's chips that have these LEDs."""
        each = self.old.geometry.count // len(self._before)
        return {self._before[(number - 1) // each] for number in numbers}

    @cached_property
    def cell_keys(self) -> dict[str, str | None]:
        """Return the new key of each cell's own light, or None if the cell is gone."""
        new = {cell.leds: cell_key(cell) for cell in self.new.every_cell}
        return {
            cell_key(cell): new.get(tuple(self.leds(cell.leds)))
            for cell in self.old.every_cell
        }

    def options(self, hardware: Hardware, chosen: Settings) -> dict[str, list[int]]:
        """Return those of some options that list LEDs, by their new numbers."""
        keys = (x.key for x in hardware.settings if isinstance(x, LedList))
        return {key: self.leds(chosen[key]) for key in keys if key in chosen}


def _from_left(hardware: Hardware, options: Settings) -> list[int]:
    is_reversed = hardware.chain and hardware.chain.is_reversed(options)
    return hardware.addresses[:: -1 if is_reversed else 1]
