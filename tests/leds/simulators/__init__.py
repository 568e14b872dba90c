"""Tests of the simulators: the datasheets' bytes in, light out."""

from custom_components.led_driver.leds.simulators import SIMULATORS


class Bench:
    """A simulated chip with a clock that moves only when told to."""

    def __init__(self, name):
        self.now = 1000.0
        self.chip = SIMULATORS[name](lambda: self.now)

    def send(self, *steps):
        """Write each string, as hex, and wait each number of seconds."""
        for step in steps:
            if isinstance(step, str):
                self.chip.write(bytes.fromhex(step))
            else:
                self.now += step
        return self

    def read(self, register, count=1):
        self.chip.write(bytes([register]))
        return self.chip.read(count).hex()

    def lit(self, full_scale=255):
        """Return the level of each LED that is not dark, by LED number."""
        return {
            led: round(duty * full_scale, 3)
            for led, duty in enumerate(self.chip.light(), 1)
            if duty
        }

    def complaint(self):
        """Return the one and only complaint."""
        (complaint,) = self.chip.complaints
        return complaint
