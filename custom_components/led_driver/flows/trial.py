"""Lighting a few LEDs during set-up, so that the user can say what they see."""

import asyncio
from collections.abc import Awaitable, Callable
from functools import partial
from typing import override

import numpy as np

from homeassistant.config_entries import ConfigEntry, ConfigEntryState
from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.core import HomeAssistant
from homeassistant.helpers.event import async_call_later

from ..hardware import Hardware
from ..leds.arrays import Floats
from ..leds.color import FULL
from ..leds.display.text import wiring_test
from ..leds.effects.base import Effect
from ..leds.effects.text import Text
from ..leds.frozen import frozen
from ..leds.layout import Fixture
from ..leds.lights.state import State
from ..leds.paints.paint import Look, Paint
from ..leds.paints.play import Play
from ..leds.settings import INVERTED, Settings
from ..runtime import async_connect, async_darken, async_disconnect, async_get_shared

# A closed browser tab leaves its flow open for ever.
TIMEOUT_SECONDS = 300
_CELLS = 4
_BRIGHTNESS = 100
_RED_SECONDS = 2
_GREEN_SECONDS = 0.5


class _Signal(Paint):
    """Red with a short green flash. Two colours tell the order of all three.

    It is no pattern, which a chip might play: first light rests on few assumptions.
    """

    def __init__(self, look: Look, *, pauses: bool) -> None:
        self.peak = np.array(look.levels((FULL, 0, 0, 0)))
        self._flash = np.array(look.levels((0, FULL, 0, 0))) * (not pauses)

    @override
    def at(self, position: float) -> Floats:
        is_red = position % (_RED_SECONDS + _GREEN_SECONDS) < _RED_SECONDS
        return self.peak if is_red else self._flash


@frozen()
class _SignalEffect(Effect):
    pauses: bool
    """Whether it is dark in place of green. Inverted LEDs never are."""

    name = "trial"

    @override
    def paint(self, look: Look) -> Paint:
        return _Signal(look, pauses=self.pauses)


def _test(hardware: Hardware) -> tuple[Fixture, Effect]:
    layout = hardware.layout
    if (face := layout.face) and face.shape:
        return face, Text(wiring_test(face.shape))
    pauses = layout.whole.width == 1 and INVERTED in hardware.settings
    return Fixture(layout.cells[:_CELLS]), _SignalEffect(pauses)


def corrected_order(order: str, for_red: str, for_green: str) -> str:
    """Return the true order, given the colours that showed in place of two."""
    (for_blue,) = set("rgb") - {for_red, for_green}
    return order.translate(str.maketrans("rgb", for_red + for_green + for_blue))


class Trial:
    """The test of one flow. An entry that is being reconfigured pauses for it."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry | None) -> None:
        """Light nothing yet."""
        self._hass = hass
        self._entry = entry
        self._disconnect: Callable[[], Awaitable[None]] | None = None
        self._has_paused_entry = False
        self._cleanups: list[Callable[[], object]] = []
        self._lock = asyncio.Lock()

    async def async_show(
        self,
        hardware: Hardware,
        options: Settings,
        test: tuple[Fixture, Effect] | None = None,
    ) -> None:
        """Light a few cells, or a board. If that fails, all is as it was before."""
        for taken in self._taken(hardware):
            await async_end_trial(self._hass, taken, keep=self)
        try:
            async with self._lock:
                await self._async_darken()
                await self._async_pause_entry()
                await self._async_light(hardware, options, *(test or _test(hardware)))
        except BaseException:
            await self.async_end()
            raise

    def _taken(self, hardware: Hardware) -> list[Hardware]:
        """Return what nobody else may drive meanwhile: it may share a SYNC wire."""
        return [hardware, Hardware(self._entry.data)] if self._entry else [hardware]

    async def _async_pause_entry(self) -> None:
        entry = self._entry
        if entry is None or self._has_paused_entry:
            return
        # A set-up that is under way has to end first.
        async with entry.setup_lock:
            if entry.state.recoverable:
                self._has_paused_entry = True
                is_loaded = entry.state is ConfigEntryState.LOADED
                panel = entry.runtime_data.panel if is_loaded else None
                await async_darken(self._hass, entry, panel)
                await entry.async_unload(self._hass)

    async def _async_light(
        self, hardware: Hardware, options: Settings, fixture: Fixture, effect: Effect
    ) -> None:
        hass, trials = self._hass, async_get_shared(self._hass).trials
        panel = await async_connect(hass, hardware, options, entry=self._entry)
        self._disconnect = partial(async_disconnect, hass, hardware, {**options}, panel)
        unique_ids = {x for taken in self._taken(hardware) for x in taken.unique_ids}
        trials.update(dict.fromkeys(unique_ids, self.async_end))
        self._cleanups = [
            *(partial(trials.pop, unique_id) for unique_id in unique_ids),
            async_call_later(hass, TIMEOUT_SECONDS, self.async_end),
            hass.bus.async_listen(EVENT_HOMEASSISTANT_STOP, self.async_end),
        ]
        light = panel.add_light(fixture)
        panel.begin()
        state = State(True, _BRIGHTNESS, effect=effect, play=Play(panel.hub.now()))
        await panel.apply({light: state})

    async def async_end(self, _: object = None, *, resume: bool = True) -> None:
        """Darken the LEDs, and give them back to their entry."""
        async with self._lock:
            await self._async_darken()
            if self._entry and self._has_paused_entry:
                self._has_paused_entry = False
                entries = self._hass.config_entries
                if (
                    resume
                    and entries.async_get_entry(self._entry.entry_id)
                    and not self._hass.is_stopping
                ):
                    entries.async_schedule_reload(self._entry.entry_id)

    async def _async_darken(self) -> None:
        while self._cleanups:
            self._cleanups.pop()()
        disconnect, self._disconnect = self._disconnect, None
        if disconnect:
            await disconnect()


async def async_end_trial(hass: HomeAssistant, hardware: Hardware, keep: Trial) -> None:
    """End another flow's test of the same device, which would fight with this one."""
    for unique_id in hardware.unique_ids:
        end = async_get_shared(hass).trials.get(unique_id)
        if end and end != keep.async_end:
            await end()
