"""Keeping a picture within a power budget."""

import math

from ..arrays import Floats
from ..chips.base import Driver
from .scene import Scene


class Limiter:
    """Works out by how much a picture has to be dimmed."""

    def __init__(self, driver: Driver, gamma: float, budget: float | None) -> None:
        """Take the budget in mA. The chip's own limit applies even without one."""
        self._driver = driver
        self._gamma = gamma
        self._budget = min(budget or math.inf, driver.most_milliamps)
        self._can_bind = self._budget < driver.full_milliamps.sum()

    @property
    def budget(self) -> float:
        """Return the mA that a picture may draw, or infinity if none can reach them."""
        return self._budget if self._can_bind else math.inf

    def headroom(self, scene: Scene) -> float:
        """Return how many times the scene's brightest moment fits in the budget."""
        if not self._can_bind:
            return math.inf
        return self._fits(scene.ceiling() ** self._gamma)

    def gain(self, duty: Floats) -> float:
        """Return the share of its duty that a picture may have."""
        return min(self._fits(duty), 1)

    def frame_gain(self, scene: Scene, duty: Floats, now: float) -> float:
        """Return the gain for one frame of a scene."""
        if not self._can_bind:
            return 1
        # Going by the peaks, or the other lights would pump with each breath.
        peaks = scene.render(now, patterns_at_peak=True) ** self._gamma
        return min(self.gain(duty), self.gain(peaks))

    def _fits(self, duty: Floats) -> float:
        exact = float(duty @ self._driver.full_milliamps)
        drawn = max(exact, self._driver.milliamps(duty))
        return self._budget / drawn if drawn else math.inf
