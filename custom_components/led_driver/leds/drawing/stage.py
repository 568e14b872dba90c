"""One chip as the writer's thread sees it: drawing, polling and recovering."""

from collections.abc import Callable, Sequence
from contextlib import suppress
import math
from typing import NamedTuple

import numpy as np

from .. import clock
from ..arrays import Floats
from ..chips.base import Driver
from ..errors import DeviceError
from ..faults import FaultLog
from ..layers import Layer
from ..layout import Layout
from ..paints.play import Play
from .power import Limiter
from .schedule import Schedule

FRAME_SECONDS = 1 / 60
# The pause before each retry. They are short, since the whole bus waits.
_RETRY_PAUSES = (0, 0.002, 0.01)
# After those, a few more tries without holding the bus. Then it is up to the poll.
_RETRY_DELAYS = (0.1, 0.4, 1.5)
_DARK_TEST_SECONDS = 60
_SELF_TEST_DUTY = 0.25


class Status(NamedTuple):
    """What the event loop has to hear about."""

    on_chip: frozenset[Play] = frozenset()
    finished: frozenset[Play] = frozenset()
    milliamps: float = 0
    is_away: bool = False


class Stage:
    """Keeps one chip showing the newest layers. Its methods block."""

    def __init__(
        self,
        driver: Driver,
        layout: Layout,
        gamma: float,
        budget: float | None,
        report: Callable[[Status], None],
    ) -> None:
        """Prepare, without touching the chip."""
        self.layers: Sequence[Layer] = ()
        """Replaced whole by the event loop, and so safe to read without a lock."""
        self.master = 1.0
        """The master brightness as a level. It is read along with new layers."""
        self.due = math.inf
        self.faults = FaultLog()
        self.last_error: DeviceError | None = None
        """The newest failure, even if a retry has made up for it."""
        self._driver = driver
        self._layout = layout
        self._gamma = gamma
        self._report = report
        self._limiter = Limiter(driver, gamma, budget)
        self._schedule = Schedule(
            driver.engine,
            layout.size,
            self._limiter.headroom,
            gamma=gamma,
            floor=driver.dimmest ** (1 / gamma),
        )
        self._planned: Sequence[Layer] | None = None
        self._status = Status()
        self._gain = 1.0
        self._is_ready = False
        self._failures = 0
        self._next_rewrite = self._next_test = -math.inf
        self._all_tested_at: float | None = None

    def connect(self) -> None:
        """Make sure that the chip is there."""
        self._retry(self._driver.connect)

    def draw(self) -> Sequence[Layer]:
        """Show the newest layers, and return which those were."""
        layers = self.layers
        self._attempt(self._draw)
        return layers

    def darken(self) -> None:
        """Turn every LED off, even on a strip that was not being sent to."""
        self.layers = ()
        self.assume_lit()
        self.draw()

    def assume_lit(self) -> None:
        """Have the next picture sent to a borrowed strip even if it is dark."""
        self._driver.assume_lit()

    @property
    def is_blank(self) -> bool:
        """Return whether the last picture had nothing on it. Any thread may ask."""
        return self._schedule.scene.is_blank

    def tick(self) -> None:
        """Draw with nobody waiting. A failure is for the next poll to report."""
        with suppress(DeviceError):
            self.draw()

    def poll(self) -> frozenset[int]:
        """Check on the chip, and test it if that is due. Return the LEDs tested."""
        self._attempt(self._poll)
        return self.faults.take_tested()

    def interrupt(self) -> None:
        """Serve the chip's interrupt pin."""
        with suppress(DeviceError):
            self._attempt(self._driver.acknowledge, self._redraw)

    def self_test(self) -> frozenset[int]:
        """Test every LED, and restore the picture. Return the LEDs tested."""
        # A chip that has just lost its power would find no fault.
        self._attempt(self._driver.poll, self._draw, self._test_all, self._redraw)
        return self.faults.take_tested()

    def picture(self) -> tuple[Floats, bool]:
        """Return the levels shown, and whether they move. Any thread may ask."""
        scene = self._schedule.scene
        levels = scene.render(clock.now())
        return self._driver.as_seen(levels, self._gain, self._gamma), scene.moves

    def _attempt(self, *steps: Callable[[], None]) -> None:
        def run() -> None:
            if not self._is_ready:
                self._start()
            for step in steps:
                step()

        try:
            self._retry(run)
        except DeviceError:
            self._carry_on_without_chip()
            raise
        self._failures = 0

    def _retry(self, operation: Callable[[], None]) -> None:
        pauses = list(_RETRY_PAUSES)
        transfers = self._driver.link.counters.transfers
        while True:
            try:
                with self._driver.link.batch():
                    return operation()
            except DeviceError as error:
                self.last_error = error
                self._driver.link.counters.errors += 1
                self._is_ready = False
                # A chip that is known to be away gets one try: others need the bus.
                answered = self._driver.link.counters.transfers > transfers
                if not pauses or (self._failures and not answered):
                    raise
            clock.sleep(pauses.pop(0))

    def _start(self) -> None:
        self._driver.forget()
        self._driver.start()
        if self._driver.engine and not self._driver.engine.in_use:
            self._schedule.forget_phases()
        self._next_rewrite = clock.now() + self._driver.rewrite_seconds
        self._redraw()
        self._is_ready = True

    def _carry_on_without_chip(self) -> None:
        """Let effects and alerts keep time, so that they still end."""
        now = clock.now()
        self._schedule.plan(self.layers, now, use_chip=False, master=self.master)
        self._schedule.settle(now)
        delay = (*_RETRY_DELAYS, math.inf)[min(self._failures, len(_RETRY_DELAYS))]
        self._failures += 1
        self.due = min(now + delay, self._schedule.expires)
        self._publish(now, is_away=True)

    def _redraw(self) -> None:
        self._planned = None
        self._draw()

    def _draw(self) -> None:
        now, layers, schedule = clock.now(), self.layers, self._schedule
        if now >= self._next_rewrite:
            # A rewrite would hide a loss of power, which calls for a full start.
            self._driver.poll()
            self._driver.forget()
            self._next_rewrite = now + self._driver.rewrite_seconds
        if replans := (layers is not self._planned or now >= schedule.expires):
            schedule.plan(layers, now, use_chip=True, master=self.master)
            self._driver.prepare(schedule.scene, self._gamma)

        engine = self._driver.engine
        was_playing = bool(engine and engine.in_use)
        if self._driver.show_prepared(now, self._limiter.budget):
            self._gain = 1
        else:
            self._show(now, is_playing=was_playing)
        self._driver.link.flush()

        # A driver may have had to hand its patterns back to software.
        if replans or (engine and was_playing and not engine.in_use):
            schedule.settle(now)
            self._planned = layers
            self._publish(now)
        self.due = min(schedule.expires, self._next_rewrite)
        # On a common grid, so that the rate holds and a late frame is dropped.
        frame = (now // FRAME_SECONDS + 1.001) * FRAME_SECONDS
        if not schedule.needs_frames:
            frame = max(frame, schedule.next_step(now) + FRAME_SECONDS / 1000)
        self.due = min(self.due, frame)

    def _show(self, now: float, *, is_playing: bool) -> None:
        schedule = self._schedule
        duty = schedule.scene.render(now) ** self._gamma
        self._gain = self._limiter.frame_gain(schedule.scene, duty, now)
        if is_playing:
            # What the chip plays cannot follow a gain that changes with each frame.
            self._gain = min(schedule.headroom, self._gain)
        if schedule.scene.is_shut_off:
            self._driver.stand_by(duty)
        else:
            self._driver.show(duty, self._gain)

    def _publish(self, now: float, *, is_away: bool = False) -> None:
        schedule = self._schedule
        duty = schedule.scene.render(now, patterns_at_peak=True) ** self._gamma
        milliamps = round(self._driver.milliamps(duty, self._gain), 2)
        status = Status(
            frozenset(schedule.on_chip), schedule.finished, milliamps, is_away
        )
        if status != self._status:
            self._status = status
            self._report(status)

    def _poll(self) -> None:
        driver = self._driver
        driver.poll()
        self._redraw()
        if not driver.test_blanks:
            if self.faults.in_doubt or clock.now() >= self._next_test:
                self.faults.record(readings := driver.test(self._catch_up))
                self._next_test = clock.now() + driver.test_seconds * bool(readings)
        elif self._is_blanking_test_due():
            self._test_all()

    def _is_blanking_test_due(self) -> bool:
        if self._all_tested_at is None:
            return True
        if self._driver.is_standing_by:
            return False
        is_dark = self._schedule.scene.is_dark
        interval = _DARK_TEST_SECONDS if is_dark else self._driver.lit_test_seconds
        return clock.now() - self._all_tested_at >= interval

    def _catch_up(self) -> None:
        """Draw what is waiting, since a test over the network takes a while."""
        if self.layers is not self._planned or clock.now() >= self.due:
            self._draw()

    def _test_all(self) -> None:
        began = clock.now()
        if not self._driver.test_blanks:
            duty = np.zeros(self._layout.size)
            duty[[led - 1 for led in self._layout.fitted]] = _SELF_TEST_DUTY
            self._driver.show(duty, self._limiter.gain(duty))
        self.faults.record(self._driver.test())
        if self.faults.in_doubt:
            self.faults.record(self._driver.test())
        self._all_tested_at = began
