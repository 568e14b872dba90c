"""A driver made of drivers."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import override

import numpy as np

from ... import clock
from ...arrays import Floats
from ...faults import Reading
from ...frozen import frozen
from ...output.mixes import Mixes
from ..base import ClockRole, Driver, Outlook, do_nothing
from .engine import ChainEngine
from .members import ChainLink, Member


@frozen()
class _PartOutlook:
    """What is known of the pictures to come, for one chip."""

    mixes: Mixes
    highest: Floats
    moves: bool
    has_steady_light: bool
    is_blank: bool

    def lookup(self) -> None:
        """Offer none: a look-up knows the power budget only for a whole picture."""


class ChainDriver(Driver):
    """Gives each chip its part of the picture."""

    link: ChainLink
    engine: ChainEngine | None

    def __init__(self, members: Sequence[Member], *, synced: bool) -> None:
        """Take the chips. If they are synced, the first gives the clock."""
        self._members = members
        self._is_synced = synced
        self.link = ChainLink(members)
        first = members[0].driver
        self.engine = ChainEngine(members) if first.engine else None
        self.own_effects = first.own_effects
        self.steps, self.is_on_off = first.steps, first.is_on_off
        self.dimmest = max(member.driver.dimmest for member in members)
        self.rewrite_seconds = first.rewrite_seconds
        self.test_blanks, self.test_seconds = first.test_blanks, first.test_seconds
        self.lit_test_seconds = first.lit_test_seconds
        self.most_milliamps = first.most_milliamps * len(members)
        self.full_milliamps = self._join(lambda member: member.driver.full_milliamps)
        self._can_overload = [
            member
            for member in members
            if member.driver.full_milliamps.sum() > member.driver.most_milliamps
        ]
        self._part_mixes: list[Mixes] = []

    def _join(self, part: Callable[[Member], Floats]) -> Floats:
        whole = np.empty(sum(len(member.channels) for member in self._members))
        for member in self._members:
            whole[member.channels] = part(member)
        return whole

    @property
    @override
    def chips(self) -> Sequence[Driver]:
        return [member.driver for member in self._members]

    @property
    @override
    def away(self) -> Sequence[str]:
        return [member.name for member in self._members if member.is_away]

    @property
    @override
    def fitted_outputs(self) -> Sequence[Mapping[int, int]]:
        return [
            {output: member.channels.item(led - 1) + 1 for output, led in own.items()}
            for member in self._members
            for own in member.driver.fitted_outputs
        ]

    @override
    def connect(self) -> None:
        self.link.require_any()

    @override
    def start(self) -> None:
        self.link.start(self._begin_patterns_again)
        has_one_clock = self._is_synced and not self._members[0].is_away
        if self.engine and has_one_clock != self.engine.has_one_clock:
            self.engine.has_one_clock = has_one_clock
            self.engine.hand_back()

    def _begin_patterns_again(self) -> None:
        """Do so on all, since a chip that has lost its place cannot join midway."""
        if self.engine and self.engine.has_one_clock:
            self.engine.hand_back()

    @override
    def forget(self) -> None:
        for member in self._members:
            # One chip's failure is no reason to keep the bus busy with the others.
            if not (self.link.is_recovering and member.is_started):
                member.driver.forget()

    @override
    def prepare(self, outlook: Outlook, gamma: float) -> None:
        if outlook.mixes is not self.mixes:
            numbers = np.arange(len(self.full_milliamps), dtype=float)
            cells = outlook.mixes.strongest(numbers).astype(np.intp)
            parts = (cells[member.channels] for member in self._members)
            self._part_mixes = [Mixes.of((x - x.min()).tobytes()) for x in parts]
        super().prepare(outlook, gamma)
        facts = outlook.moves, outlook.has_steady_light, outlook.is_blank
        for member, mixes in zip(self._members, self._part_mixes, strict=True):
            highest = outlook.highest[member.channels]
            member.driver.prepare(_PartOutlook(mixes, highest, *facts), gamma)

    def _bearable(self, duty: Floats, gain: float) -> float:
        """Return a gain that also keeps each chip within what its package bears."""
        for member in self._can_overload:
            gain = member.driver.bearable(duty[member.channels], gain)
        return gain

    def _share_clock(self, *, is_running: bool) -> None:
        """Without the giver's clock, each runs on its own. Two givers would fight."""
        if self._is_synced:
            giver, *takers = self.chips
            giver.share_clock(ClockRole.GIVES if is_running else ClockRole.OWN)
            for taker in takers:
                taker.share_clock(ClockRole.TAKES if is_running else ClockRole.OWN)

    @override
    def show(self, duty: Floats, gain: float = 1) -> None:
        gain, engine = self._bearable(duty, gain), self.engine
        self.is_standing_by = False

        def show_part(member: Member) -> None:
            member.driver.show(duty[member.channels], gain)

        has_one_clock = bool(engine and engine.has_one_clock)
        self._share_clock(is_running=has_one_clock)
        is_in_step = has_one_clock and engine and engine.in_use
        if is_in_step:
            self._start_together(duty, gain)
        self.link.each(show_part, self.link.present)
        if engine:
            if is_in_step and engine.is_torn:
                engine.hand_back()
                self.link.each(show_part, self.link.present)
            engine.update_due()

    def _start_together(self, duty: Floats, gain: float) -> None:
        """Load all chips first, since that takes long enough to be seen."""
        now = clock.now()
        starts: dict[Member, Callable[[], None]] = {}

        def cue(member: Member) -> None:
            if start := member.driver.cue(duty[member.channels], gain, now):
                starts[member] = start

        self.link.each(cue, self.link.present)
        self.link.each(lambda member: starts[member](), list(starts))

    @override
    def stand_by(self, dark: Floats) -> None:
        # The giver goes last, and each can then be woken alone for a test.
        self._share_clock(is_running=False)
        self.link.each(
            lambda member: member.driver.stand_by(dark[member.channels]),
            self.link.present[::-1],
        )
        self.is_standing_by = True

    @override
    def poll(self) -> None:
        self.link.look_for_absent()
        present = self.link.present
        self.link.each(lambda member: member.driver.poll(), present)
        self.trouble = next(filter(None, (x.driver.trouble for x in present)), None)

    @override
    def test(self, meanwhile: Callable[[], None] = do_nothing) -> list[Reading]:
        readings: list[Reading] = []
        for member in self.link.present:
            self.link.each(partial(_test, readings), [member])
            meanwhile()
        return readings

    @override
    def shadow(self) -> dict[str, str]:
        return self._by_chip(lambda driver: driver.shadow())

    @override
    def verdicts(self) -> dict[str, str]:
        return self._by_chip(lambda driver: driver.verdicts())

    def _by_chip(self, facts: Callable[[Driver], dict[str, str]]) -> dict[str, str]:
        return {
            f"{member.name} {name}": fact
            for member in self._members
            for name, fact in facts(member.driver).items()
        }

    @override
    def as_seen(self, levels: Floats, gain: float, gamma: float) -> Floats:
        if self._can_overload:
            gain = self._bearable(levels**gamma, gain)
        return self._join(lambda x: x.driver.as_seen(levels[x.channels], gain, gamma))

    @override
    def milliamps(self, duty: Floats, gain: float = 1) -> float:
        gain = self._bearable(duty, gain)
        return sum(x.driver.milliamps(duty[x.channels], gain) for x in self._members)


def _test(readings: list[Reading], member: Member) -> None:
    """Add a chip's readings, with the numbers that its LEDs have in the chain."""
    numbers = [0, *(member.channels + 1).tolist()]
    readings += (
        Reading(
            reading.fault,
            frozenset(numbers[led] for led in reading.tested),
            frozenset(numbers[led] for led in reading.faulty),
        )
        for reading in member.driver.test()
    )
