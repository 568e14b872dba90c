"""One-wire pixels on SPI."""

import pytest

from homeassistant.config_entries import ConfigEntryState
from homeassistant.exceptions import HomeAssistantError

PAUSE = "00 " * 112 + "00"


@pytest.mark.parametrize(
    ("timing", "pixel"),
    [
        ("datasheet", "EE EE EE EE 88 88 88 88 E8 E8 8E 8E"),
        ("ws2812b", "CC CC CC CC 88 88 88 88 C8 C8 8C 8C"),
    ],
)
async def test_bits(rig, timing, pixel):
    board = await rig.add("pixels", count=1, timing=timing, options={"gamma": 1})
    await board.on(rgb_color=(0xFF, 0x00, 0xA5))
    assert board.sent() == [f"{PAUSE} {pixel} {PAUSE}"]
    assert board.port.speed_hz == 3_000_000


@pytest.mark.parametrize(
    ("order", "wire"),
    [
        ("rgb", (10, 20, 30)),
        ("grb", (20, 10, 30)),
        ("brg", (30, 10, 20)),
        ("grbw", (20, 10, 30, 40)),
        ("wrgb", (40, 10, 20, 30)),
    ],
)
async def test_order(rig, order, wire):
    board = await rig.add(
        "pixels", count=3, order=order, individual=True, options={"gamma": 1}
    )
    color = (
        {"rgbw_color": (10, 20, 30, 40)}
        if "w" in order
        else {"rgb_color": (10, 20, 30)}
    )
    await board.on("led_2", **color)
    dark = (0,) * len(order)
    assert board.chip.pixels() == [dark, wire, dark]


async def test_the_longest_strip(rig):
    rig.kernel.set_spi_buffer(131072)
    board = await rig.add("pixels", count=4096, order="grbw")
    await board.call("set_pixels", pixels=[{"leds": 4096, "rgb_color": "red"}])
    assert board.chip.pixels()[-2:] == [(0, 0, 0, 0), (0, 255, 0, 0)]


async def test_a_buffer_that_has_shrunk_is_explained(rig):
    board = rig.prepare("pixels", count=323)
    await rig.start(board)
    assert board.entry.state is ConfigEntryState.SETUP_RETRY
    assert "holds 322 pixels, not 323" in board.entry.reason


async def test_a_strip_that_lost_power_is_lit_again_within_a_minute(rig):
    board = await rig.add("pixels")
    await board.on()
    board.chip.power_cycle()
    await rig.advance(60)
    assert board.chip.pixels() == [(255, 255, 255)] * 12


async def test_a_failing_port_is_opened_again(rig):
    board = await rig.add("pixels")
    board.port.broken = True
    with pytest.raises(HomeAssistantError, match=r"transfer to /dev/spidev0\.0 failed"):
        await board.on()
    board.port.broken = False
    await rig.poll()
    await board.on()
    assert len(board.lit()) == 36


async def test_the_power_budget_dims_evenly(rig):
    board = await rig.add("pixels", options={"power_budget": 162, "gamma": 1})
    await board.on(rgb_color=(255, 128, 0))
    # 12 x 18 mA x 383/256 is 323 mA, so half of each.
    assert board.chip.pixels() == [(127, 64, 0)] * 12
