"""The light of a room, told from noise, from shadows and from the LEDs' own light."""

import math

# A reading counts once it differs by this factor, and has done so for some seconds.
_BAND = 1.2
_FALL_SECONDS = 5
_RISE_SECONDS = 10
# Light that is gone again this soon may have been the LEDs', such as a full page.
_SPELL_SECONDS = 60
# Until no such spell has come for this long, a rise has to outlast them.
_WARY_SECONDS = 300


class Ambience:
    """It takes darkness more readily than light, which the LEDs can only add to."""

    def __init__(self, dark: float, bright: float) -> None:
        """Take the lux below which it is night, and those of full brightness."""
        self._dark, self._bright = dark, bright
        self._lux: float | None = None
        self._direction = 0
        """Whether the readings are above what was taken, below it, or near it."""
        self._candidate = 0.0
        self._spell: tuple[float, float] | None = None
        """When it last became brighter, and the lux that it then passed."""
        self._wary_until = -math.inf
        self._longest_spell = 0.0
        self.due = math.inf
        """When to `take` the last reading again, should no other come."""

    @property
    def lux(self) -> float | None:
        """Return the reading that counts, if there has been one."""
        return self._lux

    @property
    def is_night(self) -> bool:
        """Return whether it is dark, or may be."""
        return self._lux is None or self._lux < self._dark

    @property
    def daylight(self) -> float:
        """Return how bright it is, from 0 to 1 by the logarithm."""
        return math.log(self._held / self._dark) / math.log(self._bright / self._dark)

    @property
    def _held(self) -> float:
        return min(max(self._lux or 0, self._dark), self._bright)

    def take(self, lux: float | None, now: float) -> None:
        """Take a reading. Without one, all stays as it is."""
        if lux is None or self._lux is None:
            self._lux = self._lux if lux is None else lux
            self._direction, self.due = 0, math.inf
            return
        self._note_spell(lux, now)
        self._turn(lux, now)
        is_rising = self._direction > 0
        self._candidate = min(self._candidate, lux) if is_rising else lux
        if now >= self.due:
            self._lux, self._direction, self.due = self._candidate, 0, math.inf
            self._turn(lux, now)

    def _near(self) -> tuple[float, float]:
        """Return the readings that change nothing. Both ends are always reached."""
        low = -math.inf if self.is_night else max(self._held / _BAND, self._dark)
        is_full = self._held >= self._bright
        return low, math.inf if is_full else min(self._held * _BAND, self._bright)

    def _turn(self, lux: float, now: float) -> None:
        low, high = self._near()
        direction = (lux >= high) - (lux < low)
        if direction == self._direction:
            return
        self._direction, self._candidate, self.due = direction, lux, math.inf
        if direction < 0:
            self.due = now + _FALL_SECONDS
        elif direction > 0:
            self.due = now + _RISE_SECONDS + self._longest_spell
            self._spell = self._spell or (now, high)

    def _note_spell(self, lux: float, now: float) -> None:
        if now > self._wary_until:
            self._longest_spell = 0
        if self._spell is None:
            return
        began, above = self._spell
        if (seconds := now - began) >= _SPELL_SECONDS:
            self._spell = None
        elif lux < above:
            self._spell = None
            if seconds >= _FALL_SECONDS:
                self._longest_spell = max(self._longest_spell, seconds)
                self._wary_until = now + _WARY_SECONDS
