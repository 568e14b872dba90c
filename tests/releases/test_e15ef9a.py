"""A home as release e15ef9a left it. Its stores were written by that release."""

from importlib import import_module
import shutil

import pytest

from custom_components.led_driver.leds.simulators import PixelSimulator
from custom_components.led_driver.runtime import async_get_shared
from homeassistant.setup import async_setup_component
from homeassistant.util.yaml import load_yaml
from tests.forms import Flow
from tests.leds.buses.test_ws281x import pi  # noqa: F401

from .stores import Release, assert_reports

RELEASE = Release("e15ef9a")
RED, GREEN, BLUE, DARK = (255, 0, 0), (0, 255, 0), (0, 0, 255), (0, 0, 0)
HALF = pytest.approx(127.5, abs=0.5)

pytestmark = pytest.mark.parametrize("load_registries", [False], ids=[""])


@pytest.fixture
async def home(rig, pi, hass_storage, freezer):  # noqa: F811
    """Start ten seconds after that release stopped. Return each chip by its title."""
    hass = rig.hass
    freezer.move_to("2026-12-01 12:00:10+00:00")
    await RELEASE.load(hass, hass_storage)

    chips = {
        x["title"]: rig.plug(x["data"]["chip"], x["data"]["address"])
        for x in RELEASE.entries
        if x["data"]["transport"] == "i2c"
    }
    chips["strip"] = PixelSimulator(12)
    rig.kernel.add_spi("/dev/spidev0.0", chips["strip"])
    assert await async_setup_component(hass, "led_driver", {})
    await rig.settle()
    for entry_id, (_, chip) in async_get_shared(hass).simulators.items():
        chips[hass.config_entries.async_get_entry(entry_id).title] = chip
    return chips | {"pi": pi}


def duties(chip, count):
    return [round(255 * duty) for duty in chip.light()[:count]]


async def test_entries_and_entities_open_whole(rig, home):
    RELEASE.assert_opens_whole(rig.hass)


async def test_saving_the_options_form_changes_no_option(rig, home):
    for stored in (x for x in RELEASE.entries if x["options"]):
        entry = rig.hass.config_entries.async_get_entry(stored["entry_id"])
        await (await Flow.options(rig.hass, entry)).submit_as_shown()
        assert entry.options == stored["options"]
        edit = {"poll_interval": 77}
        await (await Flow.options(rig.hass, entry)).submit_as_shown(**edit)
        await rig.settle()
        # The same resistor, by its true value.
        renamed = {"pull_down": "68k"} if "3733" in entry.title else {}
        assert (stored["options"] | edit | renamed).items() <= entry.options.items()


async def test_each_light_reports_what_it_did(rig, home):
    for stored in (x["state"] for x in RELEASE.stores["core.restore_state"]["data"]):
        # That one is set to come on after a restart.
        if stored["entity_id"].startswith("light.") and "3733" not in str(stored):
            state = rig.hass.states.get(stored["entity_id"])
            assert_reports(state, stored["state"], stored["attributes"])


async def test_the_leds_show_what_they_did(rig, home):
    # G, R, B: the whole light in red at 128, and group 2 in blue at half balance.
    assert duties(home["ET6038 0x3A"], 9) == [0, 56, 0, 0, 0, HALF, 0, 56, 0]
    assert duties(home["ET6141 0x32"], 4) == [0, 0, 255, 255]
    assert home["strip"].pixels() == [RED] * 2 + [DARK] * 9 + [(0, 0, 56)]
    assert home["pi"].shown[18][2] == [0x3800FF00] * 2
    assert set(home["IS31FL3733 0x51"].light()) == {1}
    assert home["Simulated Pixels"].pixels() == [GREEN] * 4

    def moving():
        return (
            home["AiP3333 0x50"].light()[0],
            home["AiP3333 0x50"].light()[1],
            home["ET6296Y 0x63"].light()[12],
            home["IS31FL3737 0x53"].light()[0],
            home["Simulated AiP3333"].light()[0],
            home["IS31FL3736 0x52"].light()[0],
        )

    *breaths, steps = zip(*await rig.sample(moving, 4, step=0.02), strict=True)
    assert all(min(x) < 0.05 and max(x) > 0.9 for x in breaths)
    assert {round(255 * duty) for duty in steps} == {56, 255}

    # The alert had 90 s left, and the countdown 390 of its 400.
    await rig.advance(85)
    assert home["Simulated Pixels"].pixels() == [GREEN] * 4
    await rig.advance(111)
    assert [x[0] for x in home["Simulated Pixels"].pixels()] == pytest.approx(
        [255, 205, 0, 0], abs=5
    )
    await rig.call("light.turn_on", entity_id="light.et6038_0x3a_group_3")
    assert duties(home["ET6038 0x3A"], 9)[6:] == [149, 0, 0]


async def test_its_examples_still_run(rig, home, tmp_path):
    hass, strip = rig.hass, home["strip"]
    hass.config.config_dir = str(tmp_path)
    shutil.copytree(RELEASE.folder / "blueprints", tmp_path / "blueprints")
    config = {"automation": load_yaml(RELEASE.folder / "automations.yaml")}
    assert await async_setup_component(hass, "automation", config)
    await rig.call(
        "light.turn_off", entity_id=["light.et6038_0x3a", "light.pixels_spidev0_0"]
    )

    async def fire(event):
        hass.bus.async_fire(event)
        await rig.settle()

    async def set_state(*state):
        hass.states.async_set(*state)
        await rig.settle()

    def hall():
        return duties(home["ET6038 0x3A"], 12)[9:]

    await fire("readme")
    await rig.advance(0.84)
    assert hall() == [0, 255, 0]
    await rig.advance(30)
    await set_state("binary_sensor.doorbell", "on")
    assert await rig.sample(hall, 0.6, step=0.3) == [[0, 0, HALF], [0, 0, 0]]
    await rig.advance(10)
    await fire("pattern")
    assert await rig.sample(hall, 0.6, step=0.3) == [[0, 255, 0], [0, 0, HALF]]
    await rig.advance(5)
    await set_state("cover.gate", "open")
    assert hall() == [0, 255, 0]
    await set_state("cover.gate", "closed")
    assert hall() == [0, 0, 0]

    await fire("paint")
    assert strip.pixels()[:10] == [GREEN] * 10
    assert 0 < min(strip.pixels()[10]) < 10
    await fire("countdown")
    await rig.advance(150)
    assert sum(map(any, strip.pixels())) == 6
    await rig.advance(150.1)
    assert await rig.sample(lambda: any(strip.light()), 0.6, 0.3) == [True, False]
    await set_state("sensor.tank", "3")
    assert strip.pixels()[:4] == [GREEN] * 3 + [DARK]
    await set_state("timer.tea", "paused", {"duration": "0:11", "remaining": "0:02"})
    assert strip.pixels()[:3] == [BLUE] * 2 + [DARK]


def test_its_public_names_can_be_imported(load_registries):
    names = RELEASE.read("public_names")
    for path, public in names.items():
        module = import_module(f"custom_components.led_driver.{path}".rstrip("."))
        assert set(public.split()) <= set(dir(module)), path
