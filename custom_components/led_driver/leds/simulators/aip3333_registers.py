"""The register map of the AiP3333 family."""

from collections.abc import Sequence
from functools import cache

ROWS = 12
ROW_STRIDE = 16
DOTS = ROWS * ROW_STRIDE
BITMAP_BYTES = DOTS // 8

# On every page.
INTERRUPT_MASK = 0xF0
INTERRUPT_STATUS = 0xF1
PAGE_SELECT = 0xFD
LOCK = 0xFE
UNLOCKED = 0xC5

# Bits of the interrupt mask, and of the interrupt status.
OPEN_FLAG = 0x01
SHORT_FLAG = 0x02
BREATH_INTERRUPT = 0x04
AUTO_CLEAR = 0x08
FIRST_BREATH_FLAG = 0x04
BREATH_FLAGS = 0x1C

ENABLE_PAGE, PWM_PAGE, MODE_PAGE, FUNCTION_PAGE = range(4)

# On the enable page: the bitmap of opens, then that of shorts.
RESULTS = range(0x18, 0x48)

# On the function page.
CONFIGURATION = 0x00
GLOBAL_CURRENT = 0x01
BREATH_TIMINGS = slice(0x02, 0x0E)
HOLD_TIMES = (0x02, 0x03, 0x06, 0x07, 0x0A, 0x0B)
OFF_TIMES = (0x03, 0x07, 0x0B)
HOLD_BITS = 0x1E
UPDATE = 0x0E
RESET = 0x11

# Bits of the configuration.
RUNNING = 0x01
BREATHING = 0x02
OPEN_SHORT_TEST = 0x04
FREQUENCY_BITS = 0x38

# By frequency code: 8.4, 4.2, 26.7, 2.1 and 1.05 kHz.
TIME_SCALES = (1, 2, 1 / 3, 4, 8)
AUTO_CLEAR_SECONDS = (0.008, 0.016, 0.003, 0.032, 0.064)
FASTEST_FREQUENCY = 2


@cache
def dots_of(columns: Sequence[int]) -> tuple[int, ...]:
    """Return each LED's place in a page or bitmap, given the offsets within a row."""
    return tuple(row * ROW_STRIDE + column for row in range(ROWS) for column in columns)


@cache
def reserved_bits(columns: Sequence[int]) -> tuple[bytes, ...]:
    """Return, by page, the bits that must stay 0 in each writable register."""
    dots = set(dots_of(columns))
    absent = sum(1 << dot for dot in range(DOTS) if dot not in dots)
    return (
        absent.to_bytes(BITMAP_BYTES, "little"),
        bytes(0x00 if dot in dots else 0xFF for dot in range(DOTS)),
        bytes(0xFC if dot in dots else 0xFF for dot in range(DOTS)),
        bytes.fromhex("0000" + "01010000" * 3 + "ff f8f8"),
    )
