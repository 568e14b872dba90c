"""ET6296Y: 9 outputs by 6 scan lines, each LED with frames of its own to play."""

from ...layout import Geometry
from ...settings import INTERRUPT_CHIP, INTERRUPT_LINE, Number
from ..base import Chip
from ..etek import MAKER
from .driver import CURRENTS, ET6296Y, GROUPS, SCAN_LINES
from .engine import WAKE_UP, WAKE_UP_REPEATS

CHIP = Chip(
    key="et6296y",
    name="ET6296Y",
    maker=MAKER,
    addresses=(0x63, 0x67),
    geometry=Geometry(
        rows=9,
        columns=SCAN_LINES,
        is_matrix=True,
        name_pins=lambda row, column: f"OUT{row}/SCAN{column}",
        groups=tuple((a + 1, b + 1, c + 1) for a, b, c in GROUPS.tolist()),
    ),
    settings=(
        Number("current", 20, CURRENTS[0], CURRENTS[-1], "mA"),
        WAKE_UP,
        WAKE_UP_REPEATS,
        INTERRUPT_CHIP,
        INTERRUPT_LINE,
    ),
    driver=ET6296Y,
    # A read may hang the bus.
    check=None,
    has_warning=True,
    shares_clock=True,
    clock_address=0x63,
    # The wake-up timer would stop the clock of both.
    only_alone=(WAKE_UP, WAKE_UP_REPEATS, INTERRUPT_CHIP, INTERRUPT_LINE),
)
