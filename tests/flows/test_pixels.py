"""Adding a strip, real or simulated."""

import pytest

from custom_components.led_driver.leds.simulators import PixelSimulator
from custom_components.led_driver.runtime import async_get_shared
from tests.forms import Flow
from tests.rig import ALL_CHIPS


async def test_spi(rig):
    strip = PixelSimulator(322)
    port = rig.kernel.add_spi("/dev/spidev0.0", strip)
    rig.kernel.add_spi("/dev/spidev0.1", strip)
    flow = await Flow.config(rig.hass, "pixels")
    assert list(flow.offered("device")) == ["/dev/spidev0.0", "/dev/spidev0.1"]
    assert (await flow.submit(count=8, device="1.0")).outcome == "no_device"
    assert (await flow.submit(count=323)).outcome == "strip_too_long"
    assert "spidev.bufsiz" in flow.message
    port.denied = True
    assert (await flow.submit(count=8)).outcome == "no_permission"
    port.denied = False
    assert port.log == []

    await flow.submit(count=322, device="SPI0.0")
    assert flow.result["data"] == {
        "transport": "spi",
        "device": "/dev/spidev0.0",
        "chip": "pixels",
        "count": 322,
        "order": "rgb",
        "timing": "datasheet",
        "individual": False,
    }
    await rig.call(
        "light.turn_on", entity_id="light.pixels_spidev0_0", color_name="red"
    )
    assert strip.pixels() == [(255, 0, 0)] * 322

    for same_pin in ({"device": "0.1"}, {"transport": "rpi_ws281x", "gpio": "10"}):
        flow = await Flow.config(rig.hass, "pixels")
        assert (await flow.submit(count=8, **same_pin)).outcome == "already_configured"


async def test_shortening_a_strip_darkens_the_rest(rig):
    board = await rig.add("pixels", individual=True)
    await board.on()
    flow = await Flow.reconfigure(rig.hass, board.entry)
    await flow.submit(count=2)
    await rig.settle()
    assert board.chip.pixels() == [(255, 255, 255)] * 2 + [(0, 0, 0)] * 10
    assert board.entity("led_2")
    assert board.entity("led_3") is None


@pytest.mark.parametrize("chip", ALL_CHIPS)
async def test_simulated(rig, chip):
    flow = await Flow.config(rig.hass, "simulated")
    await flow.submit(chip=chip)
    entry = (await flow.submit(individual=False)).result["result"]
    await rig.call("light.turn_on", entity_id=f"light.simulated_{chip}")
    await rig.hass.config_entries.async_reload(entry.entry_id)
    _, simulator = async_get_shared(rig.hass).simulators[entry.entry_id]
    assert set(simulator.light()) == {1}
    assert entry.runtime_data.panel.driver.link.describe()["complaints"] == []


async def test_changing_the_chip_keeps_only_the_common_options(rig):
    flow = await Flow.config(rig.hass, "simulated")
    await flow.submit(chip="et6038")
    entry = (await flow.submit()).result["result"]
    await (await Flow.options(rig.hass, entry)).submit(current=2, gamma=1.5)
    for chip in ("pixels", "et6141"):
        flow = await Flow.reconfigure(rig.hass, entry)
        await flow.submit(chip=chip)
        await flow.submit(**({"order": "grbw"} if chip == "pixels" else {}))
    assert entry.title == "Simulated ET6141"
    assert entry.options["gamma"] == 1.5
    assert "current" not in entry.options
    assert rig.hass.states.get("light.simulated_et6038").state == "off"
    assert rig.hass.states.get("sensor.simulated_et6038_open_leds") is None
