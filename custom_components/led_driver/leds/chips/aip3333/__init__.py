"""AiP3333 and the IS31FL373x chips whose registers it shares."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from ...layout import Geometry
from ...settings import INTERRUPT_CHIP, INTERRUPT_LINE, TEST_INTERVAL, Choice, Number
from ..base import Chip
from .abm import FREQUENCY, PRESETS
from .check import check
from .driver import SYNC, AiP3333, Variant

_ROWS = 12
_TWO_ADDRESS_PINS = range(0x50, 0x60)
_PULLS = {"none": 0, "500": 1, "4k": 4, "8k": 5, "16k": 6, "32k": 7}
# Code 4 is 68 kΩ on the IS31FL3733B, and was stored as `4k`.
_3733_PULL_DOWN = Choice(
    "pull_down",
    "32k",
    {"none": 0, "500": 1, "8k": 5, "16k": 6, "32k": 7, "68k": 4},
    former={"4k": "68k"},
)
_PULL_DOWN = Choice("pull_down", "32k", _PULLS)
_AIP_PULL_UPS = {"none": 0, "500": 1, "3k": 3, "4k": 4, "8k": 5, "16k": 6, "32k": 7}
_AIP_PULL_DOWNS = {"none": 0, "500": 1, "3k": 3, "8k": 5, "16k": 6, "32k": 7, "68k": 4}


def _chip(
    name: str,
    maker: str,
    variant: Variant,
    pins: tuple[str, str],
    addresses: Sequence[int] = _TWO_ADDRESS_PINS,
) -> Chip:
    columns = len(variant.columns)
    return Chip(
        key=name.lower(),
        name=name,
        maker=maker,
        addresses=addresses,
        geometry=Geometry(
            rows=_ROWS,
            columns=columns,
            is_matrix=True,
            name_pins=lambda row, column: f"{pins[0]}{row + 1}/{pins[1]}{column + 1}",
            pin_aliases=(("GRID", "SW"), ("SEG", "CS")),
            groups=tuple(
                (led, led + columns, led + 2 * columns)
                for row in range(0, _ROWS, 3)
                for led in range(row * columns + 1, (row + 1) * columns + 1)
            ),
        ),
        settings=(
            Number("current", 20, 0.1, variant.most_milliamps, "mA"),
            Number("resistor_kohm", 20, 10, 200, "kΩ"),
            FREQUENCY,
            variant.pull_up,
            variant.pull_down,
            SYNC,
            TEST_INTERVAL,
            INTERRUPT_CHIP,
            INTERRUPT_LINE,
            *PRESETS,
        ),
        driver=partial(AiP3333, variant),
        check=check,
        tests_leds=True,
        family="aip3333",
        # It may dissipate 2,000 mW. With red LEDs on 5 V and the chip at the top of
        # its tolerance, each mA in each column makes a little over 3.
        hot_above=640 / columns,
        shares_clock=True,
        master_option=(SYNC.key, "master"),
        only_alone=(SYNC, INTERRUPT_CHIP, INTERRUPT_LINE),
        first_options={TEST_INTERVAL.key: 1},
    )


def _lumissil(
    name: str,
    *columns: int,
    pull_down: Choice = _PULL_DOWN,
    addresses: Sequence[int] = _TWO_ADDRESS_PINS,
) -> Chip:
    variant = Variant(
        columns,
        reference_volts=840,
        pull_up=Choice("pull_up", "32k", _PULLS),
        pull_down=pull_down,
        current_steps=256,
        has_long_rests=True,
    )
    return _chip(name, "Lumissil", variant, ("SW", "CS"), addresses)


_AIP3333 = Variant(
    tuple(range(16)),
    reference_volts=900,
    pull_up=Choice("pull_up", "32k", _AIP_PULL_UPS),
    pull_down=Choice("pull_down", "32k", _AIP_PULL_DOWNS),
)
AIP3333 = replace(
    _chip("AiP3333", "i-Core", _AIP3333, ("GRID", "SEG")), has_warning=True
)
IS31FL3733 = _lumissil("IS31FL3733", *range(16), pull_down=_3733_PULL_DOWN)
IS31FL3736 = _lumissil("IS31FL3736", *range(0, 16, 2))
IS31FL3737 = _lumissil(
    "IS31FL3737", *range(6), *range(8, 14), addresses=(0x50, 0x55, 0x5A, 0x5F)
)
