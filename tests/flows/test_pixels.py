"""Adding a strip, real or simulated."""

import pytest

from custom_components.led_driver.leds.simulators import PixelSimulator
from custom_components.led_driver.runtime import async_get_shared
from tests.forms import Flow
from tests.rig import ALL_CHIPS


async def test_spi(rig):
    strip = PixelSimulator(322, timing="ws2812b")
    port = rig.kernel.add_spi("/dev/spidev0.0", strip)
    rig.kernel.add_spi("/dev/spidev0.1", strip)
    flow = await Flow.config(rig.hass, "pixels")
    assert list(flow.fields) == ["model", "count", "individual", "transport"]
    await flow.submit(count=322)
    assert list(flow.fields) == ["device"]
    assert list(flow.offered("device")) == ["/dev/spidev0.0", "/dev/spidev0.1"]
    assert (await flow.submit(device="1.0")).outcome == "no_device"
    port.denied = True
    assert (await flow.submit()).outcome == "no_permission"
    port.denied = False
    assert port.log == []

    await flow.finish(device="SPI0.0")
    assert flow.result["data"] == {
        "transport": "spi",
        "device": "/dev/spidev0.0",
        "chip": "pixels",
        "model": "ws2812b",
        "count": 322,
        "order": "grb",
        "timing": "ws2812b",
        "individual": False,
    }
    await rig.call(
        "light.turn_on", entity_id="light.pixels_spidev0_0", color_name="red"
    )
    assert strip.pixels() == [(0, 255, 0)] * 322
    assert strip.complaints == []

    flow = await Flow.config(rig.hass, "pixels")
    assert (await flow.submit(count=8, device="0.1")).outcome == "already_configured"


@pytest.mark.parametrize(
    ("answers", "stored"),
    [
        ({"model": "sk6812_rgbw"}, ("sk6812_rgbw", "grbw", "ws2812b")),
        ({"model": "ws2811"}, ("ws2811", "rgb", "datasheet")),
        ({"model": "other"}, ("other", "rgb", "datasheet")),
        (
            {"order": "brg", "device": "0.0", "gpio": "18"},
            ("other", "brg", "datasheet"),
        ),
    ],
)
async def test_models(rig, answers, stored):
    rig.kernel.add_spi("/dev/spidev0.0", PixelSimulator(8))
    flow = await (await Flow.config(rig.hass, "pixels")).finish(count=8, **answers)
    assert tuple(map(flow.result["data"].get, ("model", "order", "timing"))) == stored


@pytest.mark.parametrize(
    ("order", "timing", "model"),
    [
        ("grb", "ws2812b", "ws2812b"),
        ("rgb", "datasheet", "ws2811"),
        ("bgr", "ws2812b", "other"),
    ],
)
async def test_reconfiguring_a_strip_without_a_model_changes_nothing(
    rig, order, timing, model
):
    board = await rig.add("pixels", order=order, timing=timing)
    before = board.entry.data
    await (await Flow.reconfigure(rig.hass, board.entry)).finish()
    assert board.entry.data == before | {"model": model}


@pytest.mark.parametrize(
    ("buffer", "model", "count", "message"),
    [
        (4096, "ws2812b", 323, "buffer holds 322 pixels"),
        # 1,000 bytes are seven whole blocks of 128.
        (1000, "ws2812b", 56, "buffer holds 55 pixels"),
        (131072, "sk6812_rgbw", 4082, "holds 4081 of these"),
    ],
)
async def test_a_frame_has_to_be_one_transfer(rig, buffer, model, count, message):
    rig.kernel.set_spi_buffer(buffer)
    flow = await (await Flow.config(rig.hass, "pixels")).finish(
        count=count, model=model
    )
    assert message in flow.message


async def test_gpio_10_is_pointed_to_spi(rig):
    flow = await Flow.config(rig.hass, "pixels")
    await flow.submit(count=8, transport="rpi_ws281x")
    assert "10" not in flow.offered("gpio")
    assert "choose SPI" in (await flow.submit(gpio="10")).message


async def test_shortening_a_strip_darkens_the_rest(rig):
    board = await rig.add("pixels", individual=True)
    await board.on()
    flow = await Flow.reconfigure(rig.hass, board.entry)
    await flow.finish(count=2)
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


async def lit_for_the_test(rig, strip, **changes):
    rig.kernel.add_spi("/dev/spidev0.0", strip)
    flow = await Flow.config(rig.hass, "pixels")
    await flow.submit_as_shown(count=4, **changes)
    while "menu_options" not in flow.result:
        await flow.submit_as_shown()
    return flow


def kind_of(entry):
    return tuple(map(entry.data.get, ("model", "order", "timing")))


async def test_the_datasheets_pixel_lights_with_every_default(rig):
    flow = await lit_for_the_test(rig, strip := PixelSimulator(4))
    assert strip.pixels() == [(33, 0, 0)] * 4
    entry = (await flow.choose("accept")).result["result"]
    assert kind_of(entry) == ("400_1000_ns", "rgb", "datasheet")
    assert strip.complaints == []


async def test_nothing_lights_tries_the_other_timing(rig):
    flow = await lit_for_the_test(rig, strip := PixelSimulator(4), model="ws2812b")
    assert not any(strip.light())
    await (await flow.choose("nothing")).choose("other_timing")
    assert strip.pixels() == [(33, 0, 0)] * 4
    await flow.choose("accept")


@pytest.mark.parametrize(
    ("model", "answers", "kind"),
    [
        ("ws2812b", ["nothing"], ("400_1000_ns", "rgb", "datasheet")),
        ("400_1000_ns", ["mixed"], ("ws2812b", "grb", "ws2812b")),
        ("ws2811", ["saw_rb", "mixed"], ("other", "rbg", "ws2812b")),
        ("sk6812_rgbw", ["nothing"], ("other", "grbw", "datasheet")),
        ("other", ["nothing"], ("other", "rgb", "ws2812b")),
    ],
)
async def test_the_other_timing_outlasts_a_reconfigure(rig, model, answers, kind):
    flow = await lit_for_the_test(rig, PixelSimulator(4), model=model)
    for answer in (*answers, "other_timing", "accept"):
        await flow.choose(answer)
    entry = flow.result["result"]
    assert kind_of(entry) == kind
    await (await (await Flow.reconfigure(rig.hass, entry)).submit_as_shown()).finish()
    assert kind_of(entry) == kind


async def test_pixels_with_a_clock_have_no_other_timing(rig):
    flow = await lit_for_the_test(rig, PixelSimulator(4), model="apa102")
    assert "other_timing" not in (await flow.choose("nothing")).result["menu_options"]
    await flow.choose("anyway")
