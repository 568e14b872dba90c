"""One chip as the event loop sees it: its lights, and when the chip shows them."""

import asyncio
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime
from functools import partial
import logging
import math
from typing import NamedTuple

import numpy as np

from . import clock, commands
from .buses.interrupt import InterruptLine
from .chips.base import Driver
from .color import WHITE, Palette
from .effects.base import Effect, Look, Play
from .effects.content import Clock
from .effects.pictures import Walk
from .errors import DeviceError
from .hub import Hub
from .indication import Beats, Indication, Slot
from .layers import Layer, Scene
from .layout import Fixture, Layout
from .light import Light, make_layer
from .messages import Messages
from .signal import Signal
from .stage import Stage, Status
from .state import Alert, State

_LOGGER = logging.getLogger(__name__)

_IDENTIFY_LEVEL = 0.7
_TEST_BRIGHTNESS = 100


class Finished(NamedTuple):
    """An effect or an alert that has ended."""

    light: Light
    effect: str
    is_alert: bool = False
    alert_id: str | None = None
    message: str | None = None
    was_shown: bool = False
    """Whether the message could be read to its end."""

    @classmethod
    def of_alert(
        cls, light: Light, alert: Alert, *, was_shown: bool = False
    ) -> Finished:
        """Describe the end of an alert or a message."""
        message = alert.words if alert.is_message else None
        return cls(light, alert.effect_name, True, alert.alert_id, message, was_shown)


@dataclass
class _Batch:
    """The changes of one turn of the event loop."""

    outcome: asyncio.Future[BaseException | None]
    states: dict[Light, State] = field(default_factory=dict)
    layers: Sequence[Layer] = ()
    finished: list[Finished] = field(default_factory=list)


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
        self.changed = Signal[Panel]()
        self.finished = Signal[Finished]()
        self._loop = asyncio.get_running_loop()
        self.palette = palette
        report = partial(self._call_on_loop, self._take_status)
        self.stage = Stage(driver, layout, palette.gamma, budget, report)
        self._writer = hub.acquire(driver.link.bus)
        self.lights: list[Light] = []
        """From the bottom up, once the panel has begun."""
        self.slots: list[Slot] = []
        """They lie above the lights, and below their alerts."""
        self.indicated_at = -math.inf
        self._beats = Beats()
        self._messages = Messages(layout.size)
        self._clock = Clock(local_time)
        self._walk: Layer | None = None
        """Identify's walk, or another test picture."""
        self._interrupt: InterruptLine | None = None
        self._batch: _Batch | None = None
        self._sent: list[_Batch] = []
        self._has_begun = False
        self.is_closed = False

    def add_light(self, fixture: Fixture) -> Light:
        """Define a light. Of two that are equally large, the later lies on top."""
        light = Light(
            fixture,
            self.palette,
            self.driver.own_effects,
            self.layout.geometry.groups,
            self._clock,
        )
        self.lights.append(light)
        return light

    def add_slot(self, fixture: Fixture) -> Slot:
        """Give an indicator some cells. The later slot lies on top."""
        self.slots.append(Slot(fixture, self.palette, self._beats))
        return self.slots[-1]

    def indicate(self, slot: Slot, indication: Indication | None) -> None:
        """Show an indication as soon as the chip can. Nothing is ever undone."""
        now = self.hub.now()
        if not self.is_closed and slot.show(indication, now):
            self.indicated_at = now
            self._open_batch()

    def redraw(self) -> None:
        """Work the picture out anew, as a clock needs when the time zone changes."""
        if not self.is_closed:
            self._open_batch()

    def show_test(
        self, fixture: Fixture, effect: Effect, seconds: float
    ) -> Callable[[], None]:
        """Lay an effect over everything for a while. Return what ends it sooner."""
        now, white = self.hub.now(), self.palette.fit(WHITE[:3], fixture.width)
        paint = effect.paint(Look(fixture, self.palette, white, _TEST_BRIGHTNESS))
        layer = self._walk = make_layer(
            fixture, paint, Play(now), until=now + seconds, ignores_master=True
        )
        self.redraw()

        def end() -> None:
            if self._walk is layer:
                self._walk = None
                self.redraw()

        return end

    def milliamps_of_lights(self) -> float:
        """Return roughly what the LEDs would draw without the indicators."""
        now = self.hub.now()
        layers = self._layers(self._overlays(), with_slots=False)
        scene = Scene(
            layers,
            self.layout.size,
            now,
            floor=self.palette.floor,
            master=self.stage.master,
        )
        duty = scene.render(now, patterns_at_peak=True) ** self.palette.gamma
        return round(float(duty @ self.driver.full_milliamps), 2)

    async def connect(self) -> None:
        """Make sure that the chip is there, leaving what it shows."""
        await self._run(self.stage.connect)

    def begin(self) -> None:
        """Draw from now on. Until now, lights could be restored without a flicker."""
        self.lights.sort(key=lambda light: -len(light.fixture.channels))
        self._has_begun = True
        self._hand_over()
        self._writer.add(self.stage)
        self._send()

    def assume_lit(self) -> None:
        """Darken a borrowed strip, which may still show what is over by now."""
        self._writer.submit(self.stage.assume_lit)

    async def watch_interrupt(self, path: str, line: int) -> None:
        """Serve the chip's interrupt pin as soon as it falls."""

        def serve() -> None:
            self._writer.submit(self.stage.interrupt)

        self._interrupt = await asyncio.to_thread(InterruptLine, path, line, serve)

    async def poll(self) -> None:
        """Check on the chip, and set it up again if it needs that."""
        await self._run(self.stage.poll)

    async def self_test(self) -> None:
        """Test every LED."""
        await self._run(self.stage.self_test)

    async def close(self, *, darken: bool = False) -> None:
        """Release every handle and thread. The LEDs stay lit unless told otherwise."""
        if self.is_closed:
            return
        self._send()
        self.is_closed = True
        self.driver.link.hurry()
        self._writer.remove(self.stage)
        if self._sent:
            await asyncio.shield(self._sent[-1].outcome)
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
        self._walk = None
        for light, state in changes.items():
            light.state = state
        batch = self._open_batch()
        batch.states.update(changes)
        await self._outcome(batch)

    async def insist(self, changes: Mapping[Light, State]) -> None:
        """Take new states for good. A chip that is away shows them when it is back."""
        self._require_open()
        batch = self._open_batch()
        for light, state in changes.items():
            batch.finished += _cleared_alerts(light, state)
            light.confirmed = state
        with suppress(DeviceError):
            await self.apply(changes)

    def reset(self, light: Light) -> None:
        """Darken a light that has lost its controls, even if the chip is away."""
        if not self.is_closed:
            light.state = light.confirmed = commands.all_off(light)
            self._open_batch()

    async def set_master(self, share: float) -> None:
        """Dim all lights. Return once the chip shows that; if it cannot, undo it."""
        self._require_open()
        before, self.master = self.master, share
        try:
            await self._outcome(self._open_batch())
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
        self._walk = None if self._walk else self._new_walk()
        await self._outcome(self._open_batch())

    def _new_walk(self) -> Layer:
        cells = self.layout.every_cell
        channels = np.array([channel for cell in cells for channel in cell.channels])
        walk = Walk([len(cell.channels) for cell in cells], _IDENTIFY_LEVEL)
        play = Play(self.hub.now())
        return Layer(
            channels, np.arange(len(channels)), walk, play, ignores_master=True
        )

    def _require_open(self) -> None:
        if self.is_closed:
            raise DeviceError("stopped")

    async def _run(self, job: Callable[[], None]) -> None:
        self._require_open()
        await asyncio.wrap_future(self._writer.submit(job))

    async def _outcome(self, batch: _Batch) -> None:
        # Other actions wait for the same picture, so one's cancelling must not end it.
        if error := await asyncio.shield(batch.outcome):
            raise error

    def _open_batch(self) -> _Batch:
        if self._batch is None:
            self._batch = _Batch(self._loop.create_future())
            if self._has_begun:
                self._loop.call_soon(self._send)
        return self._batch

    def _hand_over(self) -> Sequence[Layer]:
        self.stage.master = self.palette.lift(self.master)
        overlays = self._overlays()
        can_be_seen = self.master > 0 and not self.status.is_away
        self._messages.take_turns(
            self.lights, overlays, clock.now(), can_be_seen=can_be_seen
        )
        layers = self.stage.layers = self._layers(overlays)
        return layers

    def _overlays(self) -> list[Layer]:
        alerts = [x for light in self.lights if light.overlays for x in light.overlays]
        alerts.sort(key=lambda pair: (pair[0].priority, pair[0].play.started))
        return [*(layer for _, layer in alerts), *([self._walk] if self._walk else [])]

    def _layers(self, overlays: list[Layer], *, with_slots: bool = True) -> list[Layer]:
        return [
            *[light.layer for light in self.lights if light.layer],
            *[slot.layer for slot in self.slots if slot.layer and with_slots],
            *self._messages.layers,
            *overlays,
        ]

    def _send(self) -> None:
        batch, self._batch = self._batch, None
        if batch is None:
            return
        batch.states = {light: light.state for light in batch.states}
        batch.layers = self._hand_over()
        self._sent.append(batch)
        # One draw serves all batches sent by then, so a slow bus has no backlog.
        if len(self._sent) == 1:
            self._request_draw()

    def _request_draw(self) -> None:
        drawing = self._writer.submit(self.stage.draw)
        drawing.add_done_callback(partial(self._call_on_loop, self._handle_draw))

    def _call_on_loop[T](self, handle: Callable[[T], None], value: T) -> None:
        with suppress(RuntimeError):  # The loop has closed under a daemon thread.
            self._loop.call_soon_threadsafe(handle, value)

    def _handle_draw(self, drawing: Future[Sequence[Layer]]) -> None:
        count = len(self._sent)
        if not (error := drawing.exception()):
            drawn = drawing.result()
            count = next(
                (n for n, x in enumerate(self._sent, 1) if x.layers is drawn), 1
            )
        served, self._sent = self._sent[:count], self._sent[count:]
        if self._sent:
            self._request_draw()
        for batch in served:
            self._settle(batch, error)
        if error and not self.is_closed:
            self._walk = None
            self._hand_over()
            self._writer.submit(self.stage.tick)
        self.changed.send(self)

    def _settle(self, batch: _Batch, error: BaseException | None) -> None:
        batch.outcome.set_result(error)
        for light, state in batch.states.items():
            if not error:
                batch.finished += _cleared_alerts(light, state)
                light.confirmed = state
            elif light.state is state:
                light.state = light.confirmed = light.confirmed.pruned()
            if light.listener:
                light.listener()
        for finished in batch.finished:
            self.finished.send(finished)

    def _take_status(self, status: Status) -> None:
        moved = status.on_chip ^ self.status.on_chip
        was_away, self.status = self.status.is_away, status
        if self.is_closed:
            return
        if self._messages.layers and status.is_away != was_away:
            self._open_batch()
        passed = self._messages.passed(status.finished)
        finished = status.finished | passed
        if self._walk and self._walk.play in status.finished:
            self._walk = None
            self._open_batch()
        for slot in self.slots if status.finished else ():
            if slot.layer and slot.layer.play in status.finished:
                slot.arrive(self.hub.now())
                self._open_batch()
        for light in self.lights if moved or status.finished else ():
            plays = light.state.plays
            if not finished.isdisjoint(plays):
                self._finish(light, finished, passed)
            elif (
                light.listener and light.state is light.confirmed and moved & set(plays)
            ):
                light.listener()
        self.changed.send(self)

    def _finish(self, light: Light, plays: frozenset[Play], passed: set[Play]) -> None:
        state, batch = light.state, self._open_batch()
        if state.effect and state.play in plays:
            batch.finished.append(Finished(light, state.effect.name))
        for alert in (x for x in state.alerts if x.play in plays):
            was_shown = alert.play in passed
            batch.finished.append(Finished.of_alert(light, alert, was_shown=was_shown))
            if alert.is_message and not was_shown:
                _LOGGER.warning(
                    "%s had no chance to show the message %r",
                    light.get_name(),
                    alert.words,
                )
        for play in plays.intersection(state.plays):
            play.is_over = True
        light.state = batch.states[light] = state.pruned()


def _cleared_alerts(light: Light, state: State) -> list[Finished]:
    """Return the alerts that a new state takes away rather than replaces."""
    keys = {alert.key for alert in state.alerts}
    return [
        Finished.of_alert(light, alert)
        for alert in light.confirmed.alerts
        if alert.key not in keys and not alert.play.is_over
    ]
