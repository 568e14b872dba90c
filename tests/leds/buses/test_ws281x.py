"""rpi-ws281x. The library is the real one; only what needs a Raspberry Pi is not."""

import ctypes
from pathlib import Path
import subprocess
import sys
from unittest.mock import patch

import pytest

from homeassistant.exceptions import HomeAssistantError
from homeassistant.requirements import RequirementsNotFound
from tests.forms import INTEGRATION, Flow

api = pytest.importorskip("_rpi_ws281x")
not_on_a_pi = pytest.mark.skipif(Path("/dev/vcio").exists(), reason="it would start")


class Pi:
    """Starts successfully, and records what is rendered."""

    def __init__(self):
        self.running = []
        self.shown = {}
        self.render_result = 0
        self._buffers = {}

    def _channels(self, handle):
        channels = [api.ws2811_channel_get(handle, number) for number in (0, 1)]
        return [x for x in channels if api.ws2811_channel_t_count_get(x)]

    def ws2811_init(self, handle):
        self.running.append(int(handle))
        for channel in self._channels(handle):
            count = api.ws2811_channel_t_count_get(channel)
            self._buffers[int(channel)] = (ctypes.c_uint32 * count)()
        return 0

    def ws2811_channel_t_leds_get(self, channel):
        return ctypes.addressof(self._buffers[int(channel)])

    def ws2811_render(self, handle):
        assert int(handle) in self.running
        assert api.ws2811_t_dmanum_get(handle) == 10
        for channel in self._channels(handle):
            self.shown[api.ws2811_channel_t_gpionum_get(channel)] = (
                api.ws2811_t_freq_get(handle),
                api.ws2811_channel_t_strip_type_get(channel),
                list(self._buffers[int(channel)]),
            )
        return self.render_result

    def ws2811_fini(self, handle):
        self.running.remove(int(handle))


@pytest.fixture
async def pi(rig):
    pi = Pi()
    fakes = {name: getattr(pi, name) for name in dir(pi) if name.startswith("ws2811")}
    with patch.multiple(api, **fakes):
        yield pi
        await rig.unload_all()
    assert pi.running == []


async def add(rig, **answers):
    flow = await Flow.config(rig.hass, "pixels")
    return await flow.finish(transport="rpi_ws281x", count=2, model="other", **answers)


async def test_both_pwm_channels(rig, pi):
    await add(rig, order="grb")
    await rig.call(
        "light.turn_on", entity_id="light.pixels_gpio_18", rgb_color=(255, 0, 0)
    )
    await add(rig, gpio="GPIO13", order="rgbw")
    await rig.call(
        "light.turn_on", entity_id="light.pixels_gpio_13", rgbw_color=(0, 0, 128, 255)
    )
    assert pi.shown == {
        18: (710_000, 0x00100800, [0x0000FF00] * 2),
        13: (710_000, 0x18100800, [0xFF000038] * 2),
    }
    assert len(pi.running) == 1


async def test_outputs_that_cannot_be_had(rig, pi):
    entry = (await add(rig)).result["result"]
    assert (await add(rig, gpio="4")).outcome == "gpio_impossible"
    assert (await add(rig, gpio="12")).outcome == "already_configured"
    assert (await add(rig, gpio="21")).outcome == "ws281x_conflict"
    assert (await add(rig, gpio="19", timing="ws2812b")).outcome == "ws281x_conflict"
    flow = await Flow.reconfigure(rig.hass, entry)
    await flow.finish(timing="ws2812b", count=1, gpio="21")
    await rig.settle()
    assert pi.shown[21] == (800_000, 0x00100800, [0])
    assert entry.runtime_data.panel.driver.link.describe()["gpio"] == 21


async def test_a_failed_render_is_an_error(rig, pi):
    await add(rig)
    pi.render_result = -10
    with pytest.raises(HomeAssistantError, match="DMA error"):
        await rig.call("light.turn_on", entity_id="light.pixels_gpio_18")


@not_on_a_pi
async def test_the_form_says_why_it_cannot_start(rig):
    message = (await add(rig)).message
    assert "Hardware revision is not supported" in message
    assert message.endswith("Use SPI instead.")


@pytest.mark.parametrize(
    "breakage",
    [
        patch(
            "custom_components.led_driver.connections.ws281x.async_process_requirements",
            side_effect=RequirementsNotFound("led_driver", []),
        ),
        patch.dict(sys.modules, {"_rpi_ws281x": None}),
    ],
)
async def test_the_form_says_why_it_cannot_be_installed(rig, breakage):
    with breakage:
        assert (await add(rig)).outcome == "ws281x_not_installed"


@not_on_a_pi
def test_a_failed_start_does_not_crash_the_process_at_exit():
    program = f"""
import sys
import numpy
sys.path.append({str(INTEGRATION)!r})
from leds.buses.ws281x import Ws281xPixels
from leds.errors import DeviceError
closed, left_open = (Ws281xPixels(gpio, 8, 3, "datasheet") for gpio in (18, 13))
for strip in (closed, left_open):
    try:
        strip.send(numpy.zeros(24, numpy.uint8))
    except DeviceError as error:
        print(error.key)
closed.close()
"""
    result = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, check=False
    )
    assert (result.returncode, result.stdout.split()) == (
        0,
        ["ws281x_cannot_start"] * 2,
    )
