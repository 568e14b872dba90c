"""What all effects have in common."""

from abc import ABC, abstractmethod
from collections.abc import Hashable
from dataclasses import dataclass
import math
from typing import NamedTuple, Protocol, override

import numpy as np

from ..arrays import Floats, Ints
from ..color import Color, Levels, Palette
from ..layout import Fixture


@dataclass(frozen=True)
class Look:
    """A light's LEDs with the colour and brightness that an effect starts from."""

    fixture: Fixture
    palette: Palette
    color: Color
    brightness: int

    def levels(self, color: Color | None = None, scale: float = 1) -> Levels:
        """Return the levels of one cell."""
        return self.palette.levels(
            color or self.color, self.brightness * scale, self.fixture.width
        )

    def fill(self) -> Floats:
        """Return the levels of all channels when the light is steady."""
        return np.array(self.levels())[self.fixture.roles]


class Paint(ABC):
    """Levels over time."""

    length = math.inf
    """The seconds after which it has finished."""
    moves = True
    is_stepped = False
    """Whether it stands still between the moments that `holds_until` gives."""
    peak: Floats
    """The levels of its brightest moment, or more."""

    @abstractmethod
    def at(self, position: float) -> Floats:
        """Return the levels so many seconds in.

        They are for all of the light's channels, or for one cell if all are alike.
        """

    def holds_until(self, position: float) -> float:
        """Return the position of its next change."""
        return position


class Indexed(Paint):
    """Each cell shows a row of a table, so a frame is little more than a look-up."""

    table: Floats

    def _use(self, table: Floats, count: int) -> None:
        self.table = table
        self.peak = np.tile(table[table.sum(axis=1).argmax()], count)

    @abstractmethod
    def indexes(self, position: float) -> Ints:
        """Return each cell's row so many seconds in. Past an end is that end."""

    @override
    def at(self, position: float) -> Floats:
        return self.table.take(self.indexes(position), axis=0, mode="clip").ravel()


class Still(Paint):
    """Levels that stay as they are."""

    moves = False

    def __init__(self, levels: Floats) -> None:
        """Keep the levels."""
        self.peak = levels

    @override
    def at(self, position: float) -> Floats:
        return self.peak


class Effect(Hashable, Protocol):
    """Something that any light can show in its own colour and brightness."""

    @property
    def name(self) -> str:
        """Return the name that the light reports."""

    @property
    def ends(self) -> bool:
        """Return whether it finishes by itself."""

    @property
    def takes_color(self) -> bool:
        """Return whether the light's colour shows in it."""

    def paint(self, look: Look) -> Paint:
        """Work out the levels for one light."""


class Timeline(NamedTuple):
    """Where an effect is at any time. A chip's own timing can stretch it."""

    origin: float
    rate: float = 1
    repeat_every: float = math.inf

    def position(self, now: float) -> float:
        """Return how many of the effect's seconds have passed."""
        return max(now - self.origin, 0) % self.repeat_every * self.rate


class Play:
    """One run of an effect.

    Only the writer's thread moves its timeline; only the event loop marks it over.
    """

    __slots__ = ("beat", "is_over", "started", "timeline")

    def __init__(self, started: float, beat: Play | None = None) -> None:
        """Start on the clock, or in step with all other runs that have this beat."""
        self.beat = beat
        self.started = started
        self.timeline: Timeline = beat.timeline if beat else Timeline(started)
        self.is_over = False

    def continued(self, now: float) -> Play:
        """Return a new run that goes on from where this one is."""
        play = Play(now)
        play.timeline = self.timeline
        return play
