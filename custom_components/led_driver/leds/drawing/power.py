"""Keeping a picture within a power budget."""

import math

import numpy as np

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
        self._scene: Scene | None = None
        self._is_ample = True
        """Whether all pictures of that scene fit in the budget."""
        self._first_gain = self._last_gain = 1.0
        """What a fade was held to when that scene began, and in the last frame."""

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
        gain = min(self.gain(duty), self.gain(peaks))
        limit = self._fade_gain(scene, peaks, now) if scene.fading else 1
        self._last_gain = limit if limit < gain else 1
        return min(gain, limit)

    def _fade_gain(self, scene: Scene, duty: Floats, now: float) -> float:
        """Return the gain at which no LED is brighter than at both ends of a fade.

        Halfway between two pictures, the budget often has more room than at either.
        """
        if scene is not self._scene:
            self._scene, self._first_gain = scene, self._last_gain
            self._is_ample = self.headroom(scene) >= 1
        if self._is_ample:
            return 1
        first, last = (levels**self._gamma for levels in scene.render_ends(now))
        gains = min(self.gain(first), self._first_gain), self.gain(last)
        most, lit = np.maximum(first * gains[0], last * gains[1]), duty > 0
        return max(float((most[lit] / duty[lit]).min(initial=1)), min(gains))

    def _fits(self, duty: Floats) -> float:
        exact = float(duty @ self._driver.full_milliamps)
        drawn = max(exact, self._driver.milliamps(duty))
        return self._budget / drawn if drawn else math.inf
