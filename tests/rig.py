"""Boards on a fake kernel, driven through Home Assistant as a user would."""

import asyncio
from datetime import timedelta
import threading

from pytest_homeassistant_custom_component.common import (
    MockConfigEntry,
    async_fire_time_changed,
)

from custom_components.led_driver.leds.boards import BOARDS, chip_of
from custom_components.led_driver.leds.buses.adapters import describe_adapter
from custom_components.led_driver.leds.simulators import SIMULATORS, PixelSimulator
from custom_components.led_driver.night.handover import async_get_handovers
from custom_components.led_driver.runtime import (
    DATA_TRACKER,
    async_get_shared,
    async_get_tracker,
)
from homeassistant.components.repairs import repairs_flow_manager
from homeassistant.config_entries import (
    ConfigEntryDisabler,
    ConfigEntryState,
    ConfigSubentryData,
)
from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.core import callback
from homeassistant.helpers import (
    area_registry as ar,
    device_registry as dr,
    entity_registry as er,
    issue_registry as ir,
)
from homeassistant.util import dt as dt_util

from .forms import Flow

DOMAIN = "led_driver"
ADDRESSES = {
    "et6038": 0x3A,
    "et6141": 0x32,
    "et6296y": 0x63,
    "aip3333": 0x50,
    "is31fl3733": 0x51,
    "is31fl3736": 0x52,
    "is31fl3737": 0x55,
    "is31fl3731": 0x74,
    "is31fl3741": 0x30,
    "ht16k33": 0x70,
    "pca9685": 0x40,
}
FIVE_CHIPS = ["et6038", "et6141", "et6296y", "aip3333", "pixels"]
ALL_CHIPS = [*ADDRESSES, "pixels"]
_PLAIN_WIRING = {"wiring": "mono", "order": "rgb", "leds": "all"}


def usual_address(chip):
    return BOARDS[chip].addresses[0] if chip in BOARDS else ADDRESSES[chip]


class FakeTime:
    """Stands still until a test or a sleeping driver moves it."""

    def __init__(self):
        self.seconds = 1000.0

    def now(self):
        return self.seconds

    def sleep(self, seconds):
        self.seconds += max(seconds, 0)


class Board:
    """One entry, with the simulator that it drives."""

    def __init__(self, rig, entry, chip, port):
        self.rig = rig
        self.entry = entry
        self.chip = chip
        self.port = port
        self.address = entry.data.get("address")
        more = entry.data.get("more_addresses", ())
        self.chips = [chip, *(port.devices[address] for address in more)]
        self._full_milliamps = None

    @property
    def full_milliamps(self):
        """Return the currents that the options set, if the chip can go below them."""
        if hasattr(self.chip, "resistor_kohm") and hasattr(self.entry, "runtime_data"):
            self._full_milliamps = self.entry.runtime_data.panel.driver.full_milliamps
        return self._full_milliamps

    def entity(self, key, platform="light"):
        unique_id = f"{self.entry.entry_id}_{key}"
        registry = er.async_get(self.rig.hass)
        return registry.async_get_entity_id(platform, DOMAIN, unique_id)

    def named(self, title):
        subentries = self.entry.subentries.values()
        return next(x.subentry_id for x in subentries if x.title == title)

    def state(self, key="all", platform="light"):
        return self.rig.hass.states.get(self.entity(key, platform))

    def attribute(self, name, key="all"):
        return self.state(key).attributes[name]

    def light(self):
        """Return each channel's light, as a share of full duty at the set current."""
        if self.entry.data["chip"] in BOARDS or self.full_milliamps is None:
            return self.chip.light()
        shares = self.chip.currents() / self.full_milliamps
        return shares.round(9).tolist()

    def lit(self):
        """Return the duty, out of 255, of each lit channel by its number from 1."""
        duties = enumerate(self.light(), 1)
        return {number: round(duty * 255) for number, duty in duties if duty}

    def duty(self, number=1):
        return self.light()[number - 1]

    def sent(self):
        """Return the writes since the last call, in hexadecimal."""
        writes = self.port.writes(self.address) if self.address else list(self.port.log)
        self.port.log.clear()
        return [data.hex(" ").upper() for data in writes]

    def watch(self):
        """Return a list that gets the light after every I2C transfer."""
        seen = []
        self.port.after = lambda: seen.append(self.light())
        return seen

    def finished(self):
        """Return a list that gets each event, with the state of its light by then."""
        hass, entity_id = self.rig.hass, self.entity("effect_finished", "event")
        events = []

        @callback
        def note(event):
            new = event.data["new_state"]
            if (
                event.data["entity_id"] == entity_id
                and new
                and "light" in new.attributes
            ):
                light = hass.states.get(new.attributes["light"])
                events.append({**new.attributes, "state": light and light.state})

        hass.bus.async_listen(EVENT_STATE_CHANGED, note)
        return events

    async def call(self, action, keys="all", **data):
        keys = [keys] if isinstance(keys, str) else keys
        await self.rig.call(
            action, entity_id=[self.entity(key) for key in keys], **data
        )

    async def on(self, keys="all", **data):
        await self.call("light.turn_on", keys, **data)

    async def off(self, keys="all", **data):
        await self.call("light.turn_off", keys, **data)

    async def press(self, key):
        await self.rig.call("button.press", entity_id=self.entity(key, "button"))

    async def master(self, percent):
        entity_id = self.entity("master", "number")
        await self.rig.call("number.set_value", entity_id=entity_id, value=percent)

    @property
    def device_id(self):
        return er.async_get(self.rig.hass).async_get(self.entity("all")).device_id

    async def add(self, subentry_type, *forms, **first):
        """Add a subentry through its flow, and return its ID."""
        flow = await Flow.subentry(self.rig.hass, self.entry, subentry_type)
        *earlier, last = first, *forms
        for answers in earlier:
            await flow.submit(**answers)
        assert (await flow.finish(**last)).outcome == "created"
        await self.rig.settle()
        return list(self.entry.subentries)[-1]

    def colors(self):
        """Return the colour of each lit RGB pixel, by its number from 1."""
        return {n: x for n, x in enumerate(self.chip.pixels(), 1) if any(x)}

    def picture(self, width):
        """Return a strip that runs row by row, as lines of `#` and `.`."""
        dots = "".join(".#"[max(pixel) > 40] for pixel in self.chip.pixels())
        return [dots[at : at + width] for at in range(0, len(dots), width)]

    async def reload(self):
        await self.rig.hass.config_entries.async_reload(self.entry.entry_id)
        await self.rig.settle()

    async def disable(self, *, disabled=True):
        by = ConfigEntryDisabler.USER if disabled else None
        await self.rig.hass.config_entries.async_set_disabled_by(
            self.entry.entry_id, by
        )
        await self.rig.settle()

    async def delete(self):
        await self.rig.hass.config_entries.async_remove(self.entry.entry_id)
        await self.rig.settle()

    async def try_chips(self, first, *more, **answers):
        """Reconfigure up to the trial, or to an error. Return the flow."""
        flow = await (await Flow.reconfigure(self.rig.hass, self.entry)).submit()
        await flow.submit(address=hex(first))
        answers |= {"more_addresses": list(map(hex, more))}
        await flow.submit_as_shown(chip=self.entry.data["chip"], **answers)
        if flow.outcome in ("wiring", "board"):
            await flow.submit_as_shown()
        await self.rig.settle()
        return flow

    async def reconfigure(self, *addresses, **answers):
        flow = await self.try_chips(*addresses, **answers)
        assert (await self.rig.accept(flow)).outcome == "reconfigure_successful"


class Rig:
    """Home Assistant on a Raspberry Pi."""

    def __init__(self, hass, kernel, time):
        self.hass = hass
        self.kernel = kernel
        self.time = time
        self.bus = kernel.add_i2c(1)
        self.boards = []
        self.cleanups = []
        self.expects_complaints = False
        self.switches = {}
        """Set on every simulator, before it is powered up."""

    def plug(self, chip, address=None, bus=None):
        """Wire a simulator to a bus."""
        simulator = SIMULATORS[chip_of(chip).key](self.time.now)
        vars(simulator).update(BOARDS[chip].circuit if chip in BOARDS else {})
        vars(simulator).update(self.switches)
        simulator.power_cycle()
        (bus or self.bus).devices[address or usual_address(chip)] = simulator
        return simulator

    def prepare(self, chip, options=None, lights=None, bus=None, **data):
        """Wire a chip up and store its entry, which is not set up yet."""
        if chip == "pixels":
            data = {
                "transport": "spi",
                "device": "/dev/spidev0.0",
                "count": 12,
                "order": "rgb",
                "timing": "datasheet",
            } | data
            simulator = PixelSimulator(
                data["count"], len(data["order"]), data["timing"]
            )
            vars(simulator).update(self.switches)
            port = self.kernel.add_spi(data["device"], simulator)
        else:
            port = bus or self.bus
            data = {
                "transport": "i2c",
                "bus": port.path,
                "bus_identity": describe_adapter(port.path).identity,
                "address": usual_address(chip),
                "skip_check": False,
                **({} if chip in BOARDS else _PLAIN_WIRING),
            } | data
            simulator = self.plug(chip, data["address"], port)
            for address in data.get("more_addresses", ()):
                self.plug(chip, address, port)
        entry = MockConfigEntry(
            domain=DOMAIN,
            title=chip,
            data={"chip": chip, "individual": False} | data,
            options=options or {},
            subentries_data=[
                ConfigSubentryData(
                    subentry_type="light",
                    title=title,
                    unique_id=None,
                    data=lists if isinstance(lists, dict) else {"leds": lists},
                )
                for title, lists in (lights or {}).items()
            ],
        )
        entry.add_to_hass(self.hass)
        self.boards.append(Board(self, entry, simulator, port))
        return self.boards[-1]

    async def start(self, board):
        await self.hass.config_entries.async_setup(board.entry.entry_id)
        await self.settle()

    async def add(self, chip, **details):
        """Return a board that is running, with the log of its start cleared."""
        board = self.prepare(chip, **details)
        await self.start(board)
        assert board.entry.state is ConfigEntryState.LOADED
        board.sent()
        return board

    async def accept(self, flow):
        """Agree with all that a trial shows, and finish even if it shows nothing."""
        while menu := flow.result.get("menu_options"):
            await flow.choose(next(x for x in ("accept", "anyway", *menu) if x in menu))
        await self.settle()
        return flow

    async def restart(self, meanwhile=None):
        """Lose all that is not on disk, while the chips keep their power."""
        entries, shared = self.hass.config_entries, async_get_shared(self.hass)
        tracker = self.hass.data.pop(DATA_TRACKER)
        # What is left of the old process must reach neither a chip nor the disk.
        tracker._records.by_id, tracker._sync.waiting = {}, {}
        tracker._async_update()
        for panel in list(tracker._panels.by_id.values()):
            await panel.close()
        for end in set(shared.trials.values()):
            end.__self__._disconnect = None
            await end(resume=False)
        for flow in entries.flow.async_progress():
            entries.flow.async_abort(flow["flow_id"])
        await self.unload_all()
        shared.started.clear()
        async_get_handovers(self.hass).clear()
        if meanwhile:
            meanwhile()
        await async_get_tracker(self.hass)
        for entry in entries.async_entries(DOMAIN, include_disabled=False):
            await entries.async_setup(entry.entry_id)
        await self.settle()

    def left_lit(self):
        """Return the repairs for chips that could not be turned off, by address."""
        return {
            int(issue.translation_placeholders["address"], 16): issue
            for issue in ir.async_get(self.hass).issues.values()
            if issue.issue_id.startswith("chip_left_lit_")
        }

    async def fix(self, address, choice):
        """Choose from the menu of such a repair, and return the result."""
        manager, issue = repairs_flow_manager(self.hass), self.left_lit()[address]
        menu = await manager.async_init(DOMAIN, data={"issue_id": issue.issue_id})
        assert menu["description_placeholders"] == issue.translation_placeholders
        result = await manager.async_configure(
            menu["flow_id"], {"next_step_id": choice}
        )
        await self.settle()
        return result

    async def move(self, device_id, name):
        """Put a device in an area, whose ID is its name in lower case."""
        area = ar.async_get(self.hass).async_get_or_create(name)
        dr.async_get(self.hass).async_update_device(device_id, area_id=area.id)
        await self.settle()

    async def add_group(self, name, members):
        options = {"group_type": "light", "name": name, "entities": members}
        entry = MockConfigEntry(domain="group", title=name, options=options)
        entry.add_to_hass(self.hass)
        await self.hass.config_entries.async_setup(entry.entry_id)
        await self.settle()

    async def call(self, action, **data):
        domain, _, name = action.rpartition(".")
        await self.hass.services.async_call(domain or DOMAIN, name, data, blocking=True)
        await self.settle()

    async def settle(self):
        """Return once all that is due has been drawn and reported."""
        is_busy = True
        while is_busy:
            await self.hass.async_block_till_done(wait_background_tasks=True)
            entries = self.hass.config_entries.async_loaded_entries(DOMAIN)
            panels = {
                x: x.stage.layers for x in (e.runtime_data.panel for e in entries)
            }
            is_busy = False
            for writer in list(async_get_shared(self.hass).hub._writers.values()):
                is_busy |= await asyncio.wrap_future(writer.submit(self._probe(writer)))
            # What the writers have just reported may lead to a new picture.
            await asyncio.sleep(0)
            is_busy |= any(
                x.outbox.is_busy or x.stage.layers is not was
                for x, was in panels.items()
            )
        await self.hass.async_block_till_done()

    def _probe(self, writer):
        def is_busy():
            now = self.time.now()
            return bool(writer._jobs) or any(x.due <= now for x in writer._clients)

        return is_busy

    async def advance(self, seconds, step=None):
        """Move the clock, in one jump or in steps."""
        steps = round(seconds / step) if step else 1
        for _ in range(steps):
            self.time.sleep(seconds / steps)
            await self.settle()

    async def sample(self, read, seconds, step=0.02):
        """Return what `read` gives after each step of the clock."""
        samples = []
        for _ in range(round(seconds / step)):
            await self.advance(step)
            samples.append(read())
        return samples

    async def poll(self, times=1, seconds=5):
        """Let a poll interval pass."""
        for _ in range(times):
            await self.advance(seconds)
            async_fire_time_changed(self.hass, dt_util.utcnow() + timedelta(seconds=11))
            await self.settle()

    async def unload_all(self):
        for entry in self.hass.config_entries.async_entries(DOMAIN):
            await self.hass.config_entries.async_unload(entry.entry_id)
        await self.hass.async_block_till_done()

    def clean_up(self):
        for cleanup in self.cleanups:
            cleanup()

    def threads(self):
        return [x.name for x in threading.enumerate() if x.name.startswith(DOMAIN)]
