"""The HT16K33: 8 commons by 16 rows of LEDs that are on or off."""

from .base import I2CSimulator
from .noise import noise

RAM_SIZE = 16

# A command is the top half of the first byte.
RAM = 0x0
SYSTEM = 0x2
KEYS = 0x4
INTERRUPT_FLAG = 0x6
DISPLAY = 0x8
ROW_OR_INTERRUPT = 0xA
DIMMING = 0xE
TEST_MODE = 0xD9

BLINK_SECONDS = (None, 0.5, 1.0, 2.0)
# The chip does not set the current. This is a small LED's, for a ninth of the time.
MEAN_MILLIAMPS = 2.5


class HT16K33Simulator(I2CSimulator):
    """A simulated HT16K33, with no keys."""

    def power_cycle(self) -> None:
        """Return to the power-on state: standing by, with anything in its memory."""
        self._ram = noise(RAM_SIZE)
        self._pointer: int | None = 0
        """None while it is at the keys."""
        self._is_running = False
        self._setup = {DISPLAY: 0x0, ROW_OR_INTERRUPT: 0x0, DIMMING: 0xF}
        self._blinks_since = self._clock()

    def write(self, data: bytes) -> None:
        """Take a command, or an address in the memory and bytes for it."""
        if not data:
            return
        command, argument = divmod(data[0], 16)
        if command == RAM:
            for offset, value in enumerate(data[1:]):
                self._ram[(argument + offset) % RAM_SIZE] = value
            self._pointer = (argument + len(data) - 1) % RAM_SIZE
        elif len(data) > 1:
            self._complain(f"Data after the command 0x{data[0]:02X}")
        elif data[0] == TEST_MODE:
            self._complain("The maker's test mode was entered")
        elif command == SYSTEM:
            self._is_running = bool(argument & 1)
        elif command in (KEYS, INTERRUPT_FLAG):
            self._pointer = None
        elif command in self._setup:
            self._set_up(command, argument)
        else:
            self._complain(f"0x{data[0]:02X} is no command")

    def read(self, count: int) -> bytes:
        """Return the memory from the pointer on, round and round."""
        if (start := self._pointer) is None:
            return self._answer(0, count, lambda _: 0)
        self._pointer = (start + count) % RAM_SIZE
        return self._answer(start, count, lambda at: self._ram[at % RAM_SIZE])

    @property
    def is_standing_by(self) -> bool:
        """Return whether its oscillator is off."""
        return not self._is_running

    def light(self) -> list[float]:
        """Return the duty of each LED."""
        display = self._setup[DISPLAY]
        is_shown = self._is_running and bool(display & 1)
        if period := BLINK_SECONDS[display >> 1 & 3]:
            is_shown &= (self._clock() - self._blinks_since) % period < period / 2
        duty = is_shown * (self._setup[DIMMING] + 1) / 16
        # As the interrupt pin, the last row lights nothing.
        rows = 15 if self._setup[ROW_OR_INTERRUPT] & 1 else 16
        return [
            duty * (led % 16 < rows and self._ram[led // 8] >> led % 8 & 1)
            for led in range(8 * RAM_SIZE)
        ]

    def currents(self) -> list[float]:
        """Return the mean mA of each LED."""
        return [duty * MEAN_MILLIAMPS for duty in self.light()]

    def _set_up(self, command: int, argument: int) -> None:
        if not self._is_running:
            self._complain("Command ignored: the chip is standing by")
            return
        if command == DISPLAY and argument != self._setup[DISPLAY]:
            self._blinks_since = self._clock()
        self._setup[command] = argument
