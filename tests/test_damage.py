"""An entry with damaged settings fails alone, and says why."""

from random import Random

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from homeassistant.config_entries import ConfigEntryState
from homeassistant.helpers import entity_registry as er
from tests.forms import Flow
from tests.rig import DOMAIN
from tests.simulated import KINDS, Simulated

I2C = {"transport": "i2c", "bus": "/dev/i2c-7", "bus_identity": "x", "address": 0x50}
CHIP = {"chip": "aip3333", "wiring": "mono", "order": "rgb", "leds": "all"}
SPI = {"transport": "spi", "device": "/dev/spidev1.0"}
STRIP = {"chip": "pixels", "count": 8, "order": "rgb", "timing": "ws2812b"}
MODULES = {
    "chip": "max7219_matrix",
    "modules": 4,
    "rows": 1,
    "first_module": "top_left",
}
SOUND = {
    "chip": I2C | CHIP,
    "chain": I2C | CHIP | {"more_addresses": [0x51], "synced": False},
    "board": I2C | {"chip": "scroll_phat_hd", "address": 0x74},
    "strip": SPI | STRIP,
    "modules": SPI | MODULES | {"transport": "spi_board"},
    "simulated": {"transport": "simulated"} | CHIP,
    "node": I2C | CHIP | {"transport": "esphome", "node": "gone", "name": "Gone"},
}
JUNK = None, 81.5, "what", [None], {"a": 1}, -1


def store(hass, data, **more):
    entry = MockConfigEntry(domain=DOMAIN, data={"individual": False} | data, **more)
    entry.add_to_hass(hass)
    return entry


async def use_another_entry(rig):
    """Start an entry, call an action, and go through the forms that look at others."""
    board = await rig.add("aip3333")
    await board.on("all")
    await rig.call("clear_alert", entity_id="all")
    assert board.lit()
    await board.reconfigure(0x50)
    strip = await rig.add("pixels")
    flow = await (await Flow.reconfigure(rig.hass, strip.entry)).finish()
    assert flow.outcome == "reconfigure_successful"
    await Simulated.create(rig, *KINDS["chain"])


@pytest.mark.parametrize(
    ("data", "more", "reason"),
    [
        (SOUND["modules"] | {"modules": None}, {}, "modules: None"),
        (SOUND["chain"] | {"more_addresses": 81}, {}, "more_addresses: 81"),
        (SOUND["chip"] | {"transport": "pigeon"}, {}, "transport: 'pigeon'"),
        (STRIP, {}, "transport: —"),
        (SOUND["chip"] | {"leds": "1-999"}, {}, "leds_out_of_range"),
        (SOUND["simulated"], {"options": {"gamma": None}}, "gamma: None"),
        (SOUND["simulated"], {"options": {"startup": "x"}}, "startup: 'x'"),
        (SOUND["simulated"], {"options": {"white_balance": 1}}, "options: "),
        (SOUND["simulated"], {"options": {"night_start": "22:00"}}, "night_end: "),
        (SOUND["simulated"], {"options": {"dark_lux": "x"}}, "dark_lux: 'x'"),
        *(
            (
                SOUND["simulated"],
                {
                    "subentries_data": [
                        {
                            "subentry_type": kind,
                            "title": "Door",
                            "unique_id": None,
                            "data": {"leds": None},
                        }
                    ]
                },
                "Door: ",
            )
            for kind in ("light", "display")
        ),
    ],
)
async def test_it_says_why(rig, caplog, data, more, reason):
    entry = store(rig.hass, data, **more)
    await rig.hass.config_entries.async_setup(entry.entry_id)
    assert entry.state is ConfigEntryState.SETUP_ERROR
    assert entry.error_reason_translation_key == "entry_damaged"
    assert reason in entry.reason
    for flow in (
        await Flow.reconfigure(rig.hass, entry),
        await Flow.options(rig.hass, entry),
        await Flow.light(rig.hass, entry),
    ):
        assert flow.outcome == "damaged"
        assert reason in flow.result["description_placeholders"]["reason"]
    caplog.clear()
    await rig.hass.config_entries.async_remove(entry.entry_id)
    assert "Traceback" not in caplog.text


@pytest.mark.parametrize("kind", SOUND)
async def test_no_damage_stops_another_entry(rig, kind):
    rng, sound, damaged = Random(kind), SOUND[kind], []
    for key in sound:
        damaged.append(store(rig.hass, {k: x for k, x in sound.items() if k != key}))
        damaged += (store(rig.hass, sound | {key: x}) for x in rng.sample(JUNK, 2))
    for entry in damaged:
        er.async_get(rig.hass).async_get_or_create(
            "light", DOMAIN, f"{entry.entry_id}_all", config_entry=entry
        )
    await use_another_entry(rig)
    for entry in damaged:
        if entry.state is not ConfigEntryState.LOADED:
            assert entry.error_reason_translation_key, entry.data
