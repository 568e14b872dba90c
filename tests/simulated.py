"""Simulated entries of every kind, made through the forms and filled at random."""

from custom_components.led_driver.connections.base import possible_addresses
from custom_components.led_driver.hardware import Hardware
from custom_components.led_driver.leds.parsing import format_leds
from custom_components.led_driver.runtime import async_get_shared
from homeassistant.helpers import device_registry as dr, entity_registry as er

from .forms import Flow
from .rig import Board

LUX = "sensor.lux"
# The answers to the first two forms.
KINDS = {
    "chip": ({"chip": "et6038"}, {}),
    "rgb_chip": ({"chip": "et6141"}, {"wiring": "rgb", "leds": "1-30"}),
    "chain": (
        {"chip": "aip3333", "more_addresses": ["0x51"]},
        {"wiring": "rgb", "leds": "groups 1-6, 65-70"},
    ),
    "board": ({"chip": "scroll_phat_hd"}, {}),
    "modules": ({"chip": "max7219_matrix"}, {"modules": 2}),
    "digits": ({"chip": "max7219_digits"}, {}),
    "pixels": ({"chip": "pixels"}, {"count": 64}),
    "clocked": ({"chip": "pixels"}, {"count": 40, "model": "apa102"}),
}


class Simulated(Board):
    """An entry whose simulators Home Assistant keeps."""

    def __init__(self, rig, entry):
        self.rig, self.hass, self.entry = rig, rig.hass, entry

    @classmethod
    async def create(cls, rig, first, second):
        flow = await (await Flow.config(rig.hass, "simulated")).submit(**first)
        await rig.accept(await flow.submit(**second))
        return cls(rig, flow.result["result"])

    def lit(self):
        """Return the light of each lit output, by its chip's address and its number."""
        simulators, chips = async_get_shared(self.hass).simulators, {}
        for key, (data, simulator) in simulators.items():
            entry_id, _, address = key.partition(" ")
            if entry_id == self.entry.entry_id:
                chip = Hardware(data).chip
                usual = chip and possible_addresses(data["chip"])[0]
                chips[int(address, 16) if address else usual] = simulator
        return {
            (address, number): round(share, 4)
            for address, chip in chips.items()
            for number, share in enumerate(chip.light(), 1)
            if share
        }

    def stored(self):
        entry = self.entry
        parts = [x.as_dict() for x in entry.subentries.values()]
        return entry.title, dict(entry.data), dict(entry.options), parts

    def shown(self):
        """Return the LEDs, the states and the names of the devices."""
        entry_id = self.entry.entry_id
        entities = er.async_entries_for_config_entry(er.async_get(self.hass), entry_id)
        devices = dr.async_entries_for_config_entry(dr.async_get(self.hass), entry_id)
        # The estimated current lags behind the LEDs until the next poll.
        ids = (x.entity_id for x in entities if x.unit_of_measurement != "mA")
        states = filter(None, map(self.hass.states.get, ids))
        return (
            self.lit(),
            {x.entity_id: (x.state, dict(x.attributes)) for x in states},
            {x.id: (x.name_by_user or x.name, x.model) for x in devices},
        )

    async def name_device(self, key, name):
        device_id = er.async_get(self.hass).async_get(self.entity(key)).device_id
        dr.async_get(self.hass).async_update_device(device_id, name_by_user=name)
        await self.rig.settle()

    async def set_options(self, **changes):
        flow = await Flow.options(self.hass, self.entry)
        assert (await flow.submit_as_shown(**changes)).outcome == "created"
        await self.rig.settle()

    async def edit(self, key, **changes):
        """Go through a subentry's forms, and change only these fields."""
        kind = self.entry.subentries[key].subentry_type
        return await self._go_through(
            await Flow.subentry(self.hass, self.entry, kind, key), changes
        )

    async def reconfigure(self, **changes):
        """Go through the entry's forms, up to any question about losses."""
        flow = await Flow.reconfigure(self.hass, self.entry)
        return await self._go_through(flow, changes)

    async def _go_through(self, flow, changes):
        while flow.result.get("step_id", "losses") != "losses":
            if "menu_options" in flow.result:
                await flow.choose("accept")
            else:
                assert not (await flow.submit_as_shown(**changes)).result.get("errors")
        await self.rig.settle()
        return flow

    async def fill(self, rng):
        """Add each kind of subentry on random cells, and light the named ones."""
        cells = self.entry.runtime_data.panel.layout.cells

        def leds(count):
            return format_leds(
                x for cell in rng.sample(cells, count) for x in cell.leds
            )

        self.hass.states.async_set("binary_sensor.door", "on")
        lights = [
            await self.add("light", name=f"Light {n}", leds=leds(n)) for n in (1, 2, 3)
        ]
        size = {"width": 2, "height": 2}
        listed = rng.choice([{}, {"leds": leds(4)}])
        lights.append(await self.add("display", size, name="Sign", **listed))
        place = rng.choice([{"leds": leds(2)}, {"light": self.entity(lights[1])}])
        await self.add("indicator", entities=["binary_sensor.door"], **place)
        for key in lights:
            await self.on(key, brightness=rng.randrange(100, 256))
        return lights
