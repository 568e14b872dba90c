"""Which patterns the chips of a chain can play without drifting apart."""

from collections.abc import Hashable, Sequence
import math
from typing import override

import numpy as np

from ... import clock
from ...arrays import Floats
from ...effects.pattern import Curve
from ...paints.play import Play
from ..base import Engine, Playback, Request
from .members import Member


class ChainEngine(Engine):
    """A pattern runs on all the chips that show it, or on none."""

    def __init__(self, members: Sequence[Member]) -> None:
        """Take members that all have an engine."""
        self._members = members
        self._engines = {x: x.driver.engine for x in members if x.driver.engine}
        size = sum(len(member.channels) for member in members)
        self._owner, self._own_channel = np.empty((2, size), np.intp)
        for index, member in enumerate(members):
            self._owner[member.channels] = index
            self._own_channel[member.channels] = np.arange(len(member.channels))
        self._players: dict[Play, list[Engine]] = {}
        self.has_one_clock = False

    @property
    @override
    def in_use(self) -> bool:
        return any(engine.in_use for engine in self._present)

    @property
    def _present(self) -> list[Engine]:
        return [engine for x, engine in self._engines.items() if not x.is_away]

    @override
    def can_start(self, curve: Curve, headroom: float) -> bool:
        return all(engine.can_start(curve, headroom) for engine in self._present)

    @override
    def prepare(self, highest: Floats, headroom: float) -> None:
        for member, engine in self._engines.items():
            engine.prepare(highest[member.channels], headroom)

    @override
    def plan(self, requests: Sequence[Request], now: float, headroom: float) -> None:
        owners = {x.play: set(self._owner[x.channels].tolist()) for x in requests}
        if not self.has_one_clock:
            requests = _on_one_chip(requests, owners)
        while True:
            self._offer(requests, owners, now, headroom)
            plays = {engine: engine.plays() for engine in self._engines.values()}
            taken = set[Play]().union(*plays.values())
            self._players = {
                play: players
                for play in taken
                if (players := self._showing(owners[play]))
                and all(play in plays[engine] for engine in players)
            }
            if not (torn := taken - self._players.keys()):
                break
            requests = [request for request in requests if request.play not in torn]
        self.update_due()

    def _showing(self, owners: set[int]) -> list[Engine]:
        """Return who has to play a pattern. One that is covered still keeps time."""
        members = [self._members[index] for index in sorted(owners)] or self._members
        return [self._engines[member] for member in members if not member.is_away]

    def _offer(
        self,
        requests: Sequence[Request],
        owners: dict[Play, set[int]],
        now: float,
        headroom: float,
    ) -> None:
        for index, (member, engine) in enumerate(self._engines.items()):
            # Chips on one clock all hear of everything, so that they decide alike.
            parts = [
                self._part(request, index)
                for request in (() if member.is_away else requests)
                if self.has_one_clock or index in owners[request.play]
            ]
            engine.plan(parts, now, headroom)

    def _part(self, request: Request, index: int) -> Request:
        is_own = self._owner[request.channels] == index
        channels = self._own_channel[request.channels[is_own]]
        return request._replace(channels=channels, roles=request.roles[is_own])

    def update_due(self) -> None:
        """Take note of the starts that are still to come."""
        self.due = min((engine.due for engine in self._present), default=math.inf)

    @property
    def is_torn(self) -> bool:
        """Return whether a chip has given up its part of a pattern since the plan."""
        plays = {engine: engine.plays() for engine in self._engines.values()}
        return any(
            play not in plays[engine]
            for play, players in self._players.items()
            for engine in players
        )

    def hand_back(self) -> None:
        """Leave all patterns to software."""
        self.plan([], clock.now(), math.inf)

    @override
    def playbacks(self) -> dict[Play, Playback]:
        known = {engine: engine.playbacks() for engine in self._engines.values()}
        return {
            play: max((known[x][play] for x in players), key=lambda x: x.until)
            for play, players in self._players.items()
            if all(play in known[engine] for engine in players)
        }


def _on_one_chip(
    requests: Sequence[Request], owners: dict[Play, set[int]]
) -> list[Request]:
    """Return the requests that need not keep step with anything on another chip."""

    def company(request: Request) -> Hashable:
        return request.play.beat or (request.play.started, request.curve.period)

    chips: dict[Hashable, set[int]] = {}
    for request in requests:
        chips.setdefault(company(request), set()).update(owners[request.play])
    return [request for request in requests if len(chips[company(request)]) == 1]
