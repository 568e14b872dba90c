"""The lights that were turned off without their LEDs going dark."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from .light import Light
from .panel import Panel


class OffButLit:
    """A light counts until it is on again, or nothing else lies on its LEDs."""

    def __init__(self, panel: Panel) -> None:
        """Start with none, since a light that was never turned off misleads nobody."""
        self._lights: set[Light] = set()
        self._ignored = Counter[Light]()
        panel.changed.listen(self._follow)

    def __iter__(self) -> Iterator[Light]:
        """Yield the lights."""
        return iter(self._lights)

    def note(self, light: Light) -> None:
        """Take a light that is being turned off. The next picture tells the outcome."""
        if not self._ignored[light]:
            self._lights.add(light)

    @contextmanager
    def ignoring(self, light: Light) -> Iterator[None]:
        """Take no note of a light that is turned off to show what lies beneath it."""
        self._ignored[light] += 1
        try:
            yield
        finally:
            self._ignored[light] -= 1

    def _follow(self, panel: Panel) -> None:
        if not self._lights:
            return
        is_covered = np.zeros(panel.layout.size, bool)
        for layer in panel.stage.layers:
            if layer.paint and (panel.stage.master or layer.ignores_master):
                is_covered[layer.channels] = True
        self._lights = {
            light
            for light in self._lights
            if not light.state.on and is_covered[light.fixture.channels].any()
        }
