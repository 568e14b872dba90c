"""One chip as the event loop sees it: its lights, and when the chip shows them."""

import asyncio
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from datetime import UTC, datetime
from functools import partial
import math
from typing import TYPE_CHECKING

import numpy as np

from .. import clock
from ..arrays import Floats
from ..buses.base import PolledPin
from ..chips.base import Driver
from ..color import Palette
from ..drawing.scene import Scene
from ..drawing.stage import Stage, Status
from ..effects.base import Effect
from ..effects.clock import Clock
from ..errors import DeviceError
from ..layers import Layer
from ..layout import Fixture, Layout
from ..paints.play import Play
from . import commands
from .dusk import Dusk
from .endings import cleared_alerts, finish
from .hub import Hub
from .indication import Beats, Indication, Slot
from .inspection import dim_layer, walk_layer
from .light import Light
from .outbox import Outbox, on_loop
from .signal import Signal
from .stack import Stack
from .state import State

if TYPE_CHECKING:
    from ..buses.interrupt import InterruptLine

# Like a dark alert, it keeps a borrowed strip, whose owner would light it again.
_NOWHERE = np.empty(0, np.intp)
_NIGHT = Layer(_NOWHERE, _NOWHERE, None, Play(0), ignores_master=True, is_alert=True)


class Panel:
    """Nothing here blocks: all device calls go to the bus's writer."""

    def __init__(
        self,
        hub: Hub,
        driver: Driver,
        layout: Layout,
        palette: Palette,
        budget: float | None,
        local_time: Callable[[], datetime] = lambda: datetime.now(UTC),
    ) -> None:
        """Take a share of the bus's writer, which `close` gives back."""
        self.hub = hub
        self.driver = driver
        self.layout = layout
        self.status = Status()
        self.master = 1.0
        """The share of their brightness that the lights have."""
        self.dusk: Dusk | None = None
        """What the night does at this moment, if the entry has one."""
        self._by_day: tuple[list[Layer], float] = [], 1
        self._day_milliamps: float | None = None
        self._budget = min(budget or math.inf, driver.most_milliamps)
        self.changed = Signal[Panel]()
        self.interrupted = Signal[None]()
        """Sent once the chip's interrupt pin has been served."""
        self.palette = palette
        self.indicated_at = -math.inf
        self.is_closed = self.is_night = False
        report = on_loop(asyncio.get_running_loop(), self._take_status)
        self.stage = Stage(driver, layout, palette.gamma, budget, report)
        self._writer = hub.acquire(driver.link.bus)
        draw = partial(self._writer.submit, self.stage.draw)
        self.outbox = Outbox(self._hand_over, draw, self._handle_drawn)
        self.finished = self.outbox.finished
        self._stack = Stack(layout.size)
        self.lights, self.slots = self._stack.lights, self._stack.slots
        """From the bottom up, once the panel has begun."""
        self.covers = self._stack.covers
        self._beats = Beats()
        self._clock = Clock(local_time)
        self._interrupt: InterruptLine | None = None
        self._polled_pin: PolledPin | None = None

    def add_light(self, fixture: Fixture) -> Light:
        """Define a light. Of two that are equally large, the later lies on top."""
        light = Light(
            fixture,
            self.palette,
            self.driver.own_effects,
            self.layout.geometry.groups,
            self._clock,
            self.layout.geometry.read_list,
        )
        self.lights.append(light)
        if fixture.shape:
            self._stack.displays.append(light)
            if self.dusk:
                light.take_dusk(self.dusk)
        return light

    def add_slot(self, fixture: Fixture) -> Slot:
        """Give an indicator some cells. The later slot lies on top."""
        self.slots.append(Slot(fixture, self.palette, self._beats))
        return self.slots[-1]

    def keep_slots(self, slots: Sequence[Slot]) -> None:
        """Take away all other slots, and lay these from the bottom up."""
        for slot in set(self.slots).difference(slots):
            self.indicate(slot, None)
        self.slots[:] = slots

    def indicate(self, slot: Slot, indication: Indication | None) -> None:
        """Show an indication as soon as the chip can. Nothing is ever undone."""
        now = self.hub.now()
        if not self.is_closed and slot.show(indication, now):
            self.indicated_at = now
            self.outbox.batch()

    def redraw(self) -> None:
        """Work the picture out anew, as a clock needs when the time zone changes."""
        if not self.is_closed:
            self.outbox.batch()

    def repaint(self, light: Light) -> None:
        """Work a light's layers out anew, since its effect has something new."""
        light.state = light.state
        self.redraw()

    def set_dusk(self, dusk: Dusk, *, is_night: bool) -> None:
        """Take a step of the night's fade, whether or not the chip is there."""
        before, self.dusk = self.dusk, dusk
        if dusk != before:
            for light in self._stack.displays:
                light.take_dusk(dusk)
            self.redraw()
        if is_night != self.is_night:
            self.is_night = is_night
            self.changed.send(self)

    def show_test(
        self, fixture: Fixture, effect: Effect, seconds: float
    ) -> Callable[[], None]:
        """Lay an effect over everything for a while. Return what ends it sooner."""
        layer = dim_layer(fixture, self.palette, effect, self.hub.now(), seconds)
        self._stack.test = layer
        self.redraw()

        def end() -> None:
            if self._stack.test is layer:
                self._stack.test = None
                self.redraw()

        return end

    @property
    def milliamps(self) -> float:
        """Return what the LEDs draw by day, so that the night writes no history."""
        if self.dusk is None:
            return self.status.milliamps
        if self._day_milliamps is None:
            # As after its transitions, since it is kept until the next change.
            duty = self._duty_by_day(self._by_day[0], math.inf)
            if self.palette.is_on_off:
                duty = (duty >= self.palette.dimmest / 2) * duty.max()
            drawn = float(duty @ self.driver.full_milliamps)
            self._day_milliamps = round(min(drawn, self._budget), 2)
        return self._day_milliamps

    def milliamps_of_lights(self) -> float:
        """Return roughly what the LEDs would draw by day without the indicators."""
        layers = self._stack.by_day(self._stack.without_indicators())
        duty = self._duty_by_day(layers, self.hub.now())
        return round(float(duty @ self.driver.full_milliamps), 2)

    def _duty_by_day(self, layers: Sequence[Layer], fades_at: float) -> Floats:
        palette = self.palette
        master = palette.lift(self.master)
        scene = Scene(
            layers, self.layout.size, fades_at, floor=palette.floor, master=master
        )
        return scene.render(self.hub.now(), patterns_at_peak=True) ** palette.gamma

    async def connect(self) -> None:
        """Make sure that the chip is there, leaving what it shows."""
        await self._run(self.stage.connect)

    def begin(self) -> None:
        """Draw from now on. Until now, lights could be restored without a flicker."""
        self.lights.sort(key=lambda light: -len(light.fixture.channels))
        self._hand_over()
        self._writer.add(self.stage)
        self.outbox.begin()

    def assume_lit(self) -> None:
        """Darken a borrowed strip, which may still show what is over by now."""
        self._writer.submit(self.stage.assume_lit)

    async def watch_interrupt(self, path: str, line: int) -> None:
        """Serve the chip's interrupt pin as soon as it falls."""
        served = on_loop(asyncio.get_running_loop(), self.interrupted.send)

        def serve() -> None:
            if not self.is_closed:
                job = self._writer.submit(self.stage.interrupt)
                job.add_done_callback(lambda _: served(None))

        def claim() -> InterruptLine:
            from ..buses.interrupt import InterruptLine

            return InterruptLine(path, line, serve)

        self._polled_pin = await self._run(
            partial(self.driver.link.interrupt_pin, serve)
        )
        if self._polled_pin:
            self._writer.add(self._polled_pin)
        else:
            self._interrupt = await asyncio.to_thread(claim)
        if self.driver.interrupts:
            self.driver.interrupts.is_listening = True

    async def poll(self) -> frozenset[int]:
        """Check on the chip, and set it up again if need be. Return the LEDs tested."""
        tested = await self._run(self.stage.poll)
        self._day_milliamps = None
        return tested

    async def self_test(self) -> frozenset[int]:
        """Test every LED. Return those for which the chip had an answer."""
        return await self._run(self.stage.self_test)

    async def close(self, *, darken: bool = False) -> None:
        """Release every handle and thread. The LEDs stay lit unless told otherwise."""
        if self.is_closed:
            return
        self.outbox.send()
        self.is_closed = True
        self.driver.link.hurry()
        self._writer.remove(self.stage)
        if self._polled_pin:
            self._writer.remove(self._polled_pin)
        await self.outbox.drain()
        if self._interrupt:
            await asyncio.to_thread(self._interrupt.close)
        try:
            if darken:
                await asyncio.wrap_future(self._writer.submit(self.stage.darken))
        finally:
            await asyncio.wrap_future(self._writer.submit(self.driver.link.close))
            await self.hub.release(self.driver.link.bus)
            self.changed.send(self)

    async def apply(self, changes: Mapping[Light, State]) -> None:
        """Return once the chip shows new states. If it cannot, they are undone."""
        self._require_open()
        self._stack.test = None
        for light, state in changes.items():
            light.state = state
        batch = self.outbox.batch()
        batch.states.update(changes)
        await batch.shown()

    async def insist(self, changes: Mapping[Light, State]) -> None:
        """Take new states for good. A chip that is away shows them when it is back."""
        self._require_open()
        batch = self.outbox.batch()
        for light, state in changes.items():
            batch.finished += cleared_alerts(light, state)
            light.confirmed = state
        with suppress(DeviceError):
            await self.apply(changes)

    def reset(self, light: Light) -> None:
        """Darken a light that has lost its controls, even if the chip is away."""
        if not self.is_closed:
            light.state = light.confirmed = commands.all_off(light)
            self.outbox.batch()

    async def set_master(self, share: float) -> None:
        """Dim all lights. Return once the chip shows that; if it cannot, undo it."""
        self._require_open()
        before, self.master = self.master, share
        try:
            await self.outbox.batch().shown()
        except DeviceError:
            self.reset_master(before)
            raise

    def reset_master(self, share: float) -> None:
        """Set the master brightness, whether or not the chip is there."""
        self.master = share
        self.redraw()

    async def identify(self) -> None:
        """Walk through the LEDs, or stop the walk that is under way."""
        self._require_open()
        stack = self._stack
        stack.test = None if stack.test else walk_layer(self.layout, self.hub.now())
        await self.outbox.batch().shown()

    def _require_open(self) -> None:
        if self.is_closed:
            raise DeviceError("stopped")

    async def _run[T](self, job: Callable[[], T]) -> T:
        self._require_open()
        return await asyncio.wrap_future(self._writer.submit(job))

    def _hand_over(self) -> Sequence[Layer]:
        share = self.master * (self.dusk.share if self.dusk else 1)
        self.stage.master = self.palette.lift(share)
        can_be_seen = share > 0 and not self.status.is_away
        layers = self._stack.layers(clock.now(), can_be_seen=can_be_seen)
        is_put_out = self.master and not share and any(x.paint for x in layers)
        self.stage.layers = (_NIGHT, *layers) if is_put_out else layers
        if self.dusk:
            by_day = self._stack.by_day(layers), self.master
            if by_day != self._by_day:
                self._by_day, self._day_milliamps = by_day, None
        return self.stage.layers

    def _handle_drawn(self, error: BaseException | None) -> None:
        if error and not self.is_closed:
            self._stack.test = None
            self._hand_over()
            self._writer.submit(self.stage.tick)
        self.changed.send(self)

    def _take_status(self, status: Status) -> None:
        before, self.status = self.status, status
        if self.is_closed:
            return
        if self._stack.messages.layers and status.is_away != before.is_away:
            self.redraw()
        if status.finished:
            self._take_finished(status.finished)
        moved = status.on_chip ^ before.on_chip
        for light in self.lights if moved else ():
            is_settled = light.state is light.confirmed
            if (
                light.listener
                and is_settled
                and not moved.isdisjoint(light.state.plays)
            ):
                light.listener()
        self.changed.send(self)

    def _take_finished(self, plays: frozenset[Play]) -> None:
        stack = self._stack
        if stack.test and stack.test.play in plays:
            stack.test = None
            self.redraw()
        for slot in self.slots:
            if slot.layer and slot.layer.play in plays:
                slot.arrive(self.hub.now())
                self.redraw()
        passed = stack.messages.passed(plays)
        plays |= passed
        for light in self.lights:
            if not plays.isdisjoint(light.state.plays):
                batch = self.outbox.batch()
                batch.finished += finish(light, plays, passed)
                light.state = batch.states[light] = light.state.pruned()
