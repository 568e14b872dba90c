"""Storing LEDs by their chip and output, which stay when their numbers change."""

from collections.abc import Collection, Mapping

from ..leds.parsing import format_leds, parse_leds

type StoredOutputs = Mapping[str, str]

# More than any chip has.
_MOST_OUTPUTS = 1024


class Outputs:
    """The fitted LEDs of each of an entry's chips.

    Reordering a chain or turning a board gives the same LED another number.
    """

    def __init__(self, chips: Mapping[str, Mapping[int, int]]) -> None:
        """Take, by a name for each chip, the number of the LED on each output."""
        self._chips = chips
        self.fitted = frozenset[int]().union(*map(self.leds_of, chips))

    def leds_of(self, chip: str) -> frozenset[int]:
        """Return the numbers of one chip's LEDs."""
        return frozenset(self._chips[chip].values())

    def dump(self, leds: Collection[int]) -> StoredOutputs:
        """Return the outputs that these LEDs are on."""
        return {
            chip: format_leds(outputs)
            for chip, numbers in self._chips.items()
            if (outputs := sorted(x for x, led in numbers.items() if led in leds))
        }

    def load(self, stored: StoredOutputs) -> frozenset[int]:
        """Return the LEDs that are on these outputs now, if any."""
        return frozenset(
            numbers[output]
            for chip, numbers in self._chips.items()
            if chip in stored
            for output in parse_leds(stored[chip], _MOST_OUTPUTS)
            if output in numbers
        )
