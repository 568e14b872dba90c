"""What a person sees on a clock with AWTRIX NG, and when its firmware is replaced."""

from unittest.mock import patch

import numpy as np
import pytest

from custom_components.led_driver.leds import clock as time
from custom_components.led_driver.leds.output.inverse_gamma import encode
from homeassistant.config_entries import ConfigEntryState
from homeassistant.helpers import device_registry as dr
from tests.forms import Flow

from .artnet import read_artnet
from .awtrix import APPS
from .awtrix_ng import duty, running_awtrix_ng, running_flashable
from .test_awtrix import BLUE, DARK, GREEN, RED, add, lit, submit


@pytest.fixture
def clock(rig, socket_enabled):
    with running_awtrix_ng(rig.time.now) as clock:
        clock.system["artnet"] = True
        yield clock


@pytest.fixture
def flashable(rig, socket_enabled):
    with running_flashable(rig.time.now) as clock:
        yield clock


def device_of(board):
    return dr.async_get(board.rig.hass).async_get(board.device_id)


def reason_to_retry(board):
    assert board.entry.state is ConfigEntryState.SETUP_RETRY
    return board.entry.error_reason_translation_key


async def test_set_up_waits_until_its_art_net_is_on(rig, clock):
    clock.system["artnet"] = False
    flow = await submit(rig, clock)
    assert "turn on Art-Net" in flow.message
    assert (await submit(rig, clock, flow)).outcome == "clock_artnet_off"

    clock.system["artnet"] = True
    assert (await submit(rig, clock, flow)).outcome == "look_board"
    assert lit(clock) == {
        *((0, x) for x in range(32)),
        *((4, x) for x in range(16)),
        *((y, 0) for y in range(8)),
    }
    entry = (await flow.choose("accept_with_pages")).result["result"]
    await rig.settle()
    assert entry.title == "AWTRIX NG a1b2c3"
    assert APPS not in await rig.sample(clock.shown, 12, 0.5)
    assert 20 < len(lit(clock)) < 128


async def test_it_has_itself_back_after_five_dark_seconds(rig, clock):
    board = await add(rig, clock)
    await board.on(rgb_color=RED)
    await board.off()
    assert clock.shown() == [DARK] * 256
    assert await rig.sample(clock.shown, 6, 2) == [[DARK] * 256] * 2 + [APPS]


async def test_its_packets(rig, clock):
    board = await add(rig, clock)
    pixels = [{"leds": 170, "rgb_color": RED}, {"leds": 171, "rgb_color": GREEN}]
    await board.call("set_pixels", pixels=pixels)
    first, second = map(read_artnet, clock.packets())
    assert (first.universe, bytes(first.data)) == (0, bytes(507) + b"\xff\0\0")
    assert (second.universe, bytes(second.data)) == (1, b"\0\xff" + bytes(256))


@pytest.mark.parametrize("gamma", [1.9, 1, 2.8, 0])
@pytest.mark.parametrize(
    ("own", "brightness", "seen"),
    [(255, 255, 255), (255, 128, 56), (120, 128, 26), (120, 1, 1), (2, 1, 1)],
)
async def test_gamma_is_applied_once_below_its_own_brightness(
    rig, clock, gamma, own, brightness, seen
):
    board = await add(rig, clock)
    clock.device["brightness"], clock.settings["gamma"] = own, gamma
    await rig.poll()
    await board.on(rgb_color=RED, brightness=brightness)
    assert clock.shown() == [(seen, 0, 0)] * 256


def test_every_grey_is_lit_in_order_and_within_the_budget():
    greys = np.arange(256, dtype=np.uint8)
    for own in range(1, 256):
        sent = encode(greys.repeat(3), own, 1.9)[::3].tolist()
        seen = np.array([duty(byte, own) for byte in sent])
        assert (seen[0], seen[1:].min(), seen[-1]) == (0, 1, own)
        assert (np.diff(seen) >= 0).all()
        assert (seen <= greys).all()
        assert np.abs(seen - greys * (own / 255)).max() <= 1.5


@pytest.mark.parametrize("panels", [1, 2, 4])
async def test_its_loop_keeps_up_with_frames_without_a_gap(rig, clock, panels):
    clock.system["panels"] = panels

    def sleep(seconds):
        if seconds > 0:
            clock.run_until(rig.time.now() + seconds)
            rig.time.sleep(seconds)

    board = await add(rig, clock)
    with patch.object(time, "sleep", sleep):
        for color in (RED, BLUE) * 10:
            await board.on(rgb_color=color)
    sleep(0.1)
    assert (clock.dropped, clock.shown()) == (0, [(0, 0, 120)] * 256 * panels)


async def test_a_wider_panel_has_to_be_reconfigured(rig, clock):
    board = await add(rig, clock)
    clock.system["panels"], clock.settings["time24h"] = 2, False
    await board.reload()
    assert reason_to_retry(board) == "clock_resized"
    flow = await Flow.reconfigure(rig.hass, board.entry)
    await (await flow.submit_as_shown()).finish()
    await rig.settle()
    shape = board.entry.runtime_data.panel.layout.whole.shape
    assert (shape.width, shape.height, shape.twelve_hours) == (64, 8, True)


async def test_it_is_unavailable_while_its_art_net_is_off(rig, clock):
    board = await add(rig, clock)
    await board.on(rgb_color=RED)
    clock.system["artnet"] = False
    await rig.poll(3)
    assert (board.state().state, clock.shown()) == ("unavailable", APPS)
    clock.system["artnet"] = True
    await rig.poll()
    assert (board.state().state, clock.shown()) == ("on", [(120, 0, 0)] * 256)


async def test_refusals_and_warnings(rig, clock):
    flow = await Flow.config(rig.hass, "network")

    async def outcome(**answers):
        return (await submit(rig, clock, flow, **answers)).outcome

    assert await outcome(count=64) == "clock_pixels"
    assert "256 RGB" in flow.message
    clock.is_locked = True
    assert await outcome() == "receiver_locked"
    clock.is_locked, device = False, clock.device
    for clock.device in ([], device | {"uid": "x"}, device | {"brightness": None}):
        assert await outcome() == "not_wled"
    clock.device = device | {"matrixPower": False}
    clock.system["panels"] = 5
    assert await outcome() == "not_wled"
    clock.system["panels"], clock.settings["autoBrightness"] = 1, True
    assert [await outcome() for _ in range(3)] == [
        "clock_dark",
        "clock_auto_brightness",
        "look_board",
    ]
    await flow.choose("accept")


async def test_a_clock_is_followed_to_awtrix_ng_and_back(rig, flashable):
    board = await add(rig, flashable)
    stored = dict(board.entry.data)
    pixels = [{"leds": 200, "rgb_color": RED}]
    await board.call("set_pixels", pixels=pixels)
    picture = [DARK] * 199 + [(120, 0, 0)] + [DARK] * 56
    assert flashable.shown() == picture

    flashable.firmware = flashable.new
    await rig.poll()
    assert reason_to_retry(board) == "clock_artnet_off"
    flashable.new.system["artnet"] = True
    await rig.poll(2)
    assert flashable.shown() == picture
    device = device_of(board)
    assert (device.name, device.model) == ("AWTRIX 3 a1b2c3", "AWTRIX NG")
    assert board.entry.data == stored | {"model": "awtrix_ng"}
    assert (await submit(rig, flashable)).outcome == "already_configured"

    flashable.firmware = flashable.old
    await rig.poll(2)
    assert (flashable.shown(), board.entry.data) == (picture, stored)


async def test_a_clock_is_updated_while_its_entry_is_not_loaded(rig, flashable):
    board = await add(rig, flashable)
    await board.on(rgb_color=BLUE)
    await rig.hass.config_entries.async_unload(board.entry.entry_id)
    flashable.firmware, flashable.new.system["artnet"] = flashable.new, True
    await rig.start(board)
    await rig.advance(1)
    assert flashable.shown() == [(0, 0, 120)] * 256
    assert device_of(board).model == "AWTRIX NG"
