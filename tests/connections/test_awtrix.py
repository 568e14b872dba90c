"""What a person sees on a clock with AWTRIX 3."""

from itertools import groupby
from unittest.mock import patch

import numpy as np
import pytest

from custom_components.led_driver.leds import clock as time
from custom_components.led_driver.leds.output.rgb565 import encode
from homeassistant.config_entries import ConfigEntryState
from homeassistant.helpers import device_registry as dr
from tests.forms import Flow
from tests.rig import Board

from .artnet import read_artnet
from .awtrix import APPS, light, running_awtrix

DARK = (0, 0, 0)
RED, GREEN, BLUE = (255, 0, 0), (0, 255, 0), (0, 0, 255)


@pytest.fixture
def clock(rig, socket_enabled):
    with running_awtrix(rig.time.now) as clock:
        yield clock


async def submit(rig, clock, flow=None, **answers):
    flow = flow or await Flow.config(rig.hass, "network")
    return await flow.submit(**{"host": clock.where, "port": clock.port} | answers)


async def add(rig, clock, ending="accept", **answers):
    flow = await (await submit(rig, clock, **answers)).choose(ending)
    await rig.settle()
    clock.shown()
    await rig.advance(1.1)
    return Board(rig, flow.result["result"], None, None)


def lit(clock):
    return {divmod(n, 32) for n, pixel in enumerate(clock.shown()) if any(pixel)}


async def test_its_address_is_all_that_a_clock_with_pages_needs(rig, clock):
    flow = await submit(rig, clock)
    assert flow.outcome == "look_board"
    assert flow.result["menu_options"] == [
        "accept_with_pages",
        "accept_with_night",
        "accept",
        "budget",
        "nothing",
    ]
    assert lit(clock) == {
        *((0, x) for x in range(32)),
        *((4, x) for x in range(16)),
        *((y, 0) for y in range(8)),
    }
    entry = (await flow.choose("accept_with_pages")).result["result"]
    await rig.settle()
    assert [x.data["content"] for x in entry.subentries.values()] == ["time", "date"]
    (device,) = dr.async_entries_for_config_entry(
        dr.async_get(rig.hass), entry.entry_id
    )
    assert (device.name, device.model) == ("AWTRIX 3 a1b2c3", "AWTRIX 3")
    assert rig.hass.states.async_entity_ids("light") == ["light.awtrix_3_a1b2c3"]
    assert 20 < len(lit(clock)) < 128
    assert APPS not in await rig.sample(clock.shown, 3, 0.1)

    await Board(rig, entry, None, None).off()
    assert clock.shown() == [DARK] * 256
    await rig.advance(1.1, step=0.1)
    assert clock.shown() == APPS
    await rig.poll(2)
    assert clock.packets() == []


async def test_a_dark_night_does_not_bring_its_own_apps_back(rig, clock):
    board = await add(rig, clock, "accept_with_pages")
    rig.hass.states.async_set("input_boolean.night", "on")
    night = {"night_entity": "input_boolean.night", "night_brightness": 0}
    rig.hass.config_entries.async_update_entry(board.entry, options=night)
    await board.reload()
    await rig.advance(15, step=0.1)
    assert await rig.sample(clock.shown, 3, 0.5) == [[DARK] * 256] * 6
    await board.off()
    await rig.advance(1.5, step=0.1)
    assert clock.shown() == APPS


async def test_its_packets(rig, clock):
    board = await add(rig, clock)
    await board.call(
        "set_pixels",
        pixels=[{"leds": 1, "rgb_color": RED}, {"leds": 256, "rgb_color": GREEN}],
    )
    top, again, bottom = clock.packets()
    start = "41 72 74 2d 4e 65 74 00 00 50 00 0e 01 00"
    assert top == again == bytes.fromhex(f"{start} 00 00 01 80 f8") + bytes(383)
    assert bottom == bytes.fromhex(f"{start} 01 00 01 80") + bytes(382) + b"\xfc\0"
    assert [(x.universe, x.length) for x in map(read_artnet, (top, bottom))] == [
        (0, 384),
        (1, 384),
    ]


@pytest.mark.parametrize(
    ("own", "brightness", "duty"),
    [
        (255, 255, 255),
        (255, 128, 54),
        (255, 1, 1),
        (120, 255, 120),
        (120, 128, 25),
        (120, 1, 1),
        (2, 255, 2),
        (2, 1, 1),
    ],
)
async def test_gamma_is_applied_once_below_its_own_brightness(
    rig, clock, own, brightness, duty
):
    clock.stats["bri"] = own
    board = await add(rig, clock)
    await board.on(rgb_color=RED, brightness=brightness)
    assert clock.shown() == [(duty, 0, 0)] * 256
    assert clock.stats["bri"] == own


def test_every_grey_is_lit_in_order_and_within_the_budget():
    greys = np.arange(256, dtype=np.uint8)
    for own in range(1, 256):
        sent = encode(greys.repeat(3), own).reshape(-1, 3).tolist()
        seen = np.array([light(*pixel, own) for pixel in sent])
        assert (seen[0].max(), seen[1:].min(), seen[-1].min()) == (0, 1, own)
        assert (np.diff(seen, axis=0) >= 0).all()
        assert (seen.max(axis=1) <= greys).all()
        assert (np.ptp(seen, axis=1) <= 1 + 0.06 * seen[:, 0]).all()


@pytest.mark.parametrize(
    ("own", "dim", "alert"),
    [(120, (1, 1, 0), (120, 25, 0)), (255, (3, 1, 0), (255, 55, 0))],
)
async def test_dim_orange_keeps_its_hue_beside_an_alert(rig, clock, own, dim, alert):
    clock.stats["bri"] = own
    board = await add(rig, clock)
    await board.on(rgb_color=(255, 128, 0), brightness=12)
    assert clock.shown() == [dim] * 256
    await board.call("alert", rgb_color=(255, 128, 0), leds=1)
    assert clock.shown() == [alert] + [dim] * 255


async def test_a_dim_picture_follows_its_light_sensor(rig, clock):
    board = await add(rig, clock)
    await board.on(rgb_color=BLUE, brightness=1)
    clock.stats["bri"] = 100
    await rig.advance(0.4)
    assert clock.shown() == [(0, 0, 1)] * 256
    clock.stats["bri"] = 2
    await rig.poll()
    await rig.advance(0.4)
    assert clock.shown() == [(0, 0, 1)] * 256


async def test_an_alert_borrows_it_though_two_frames_are_lost(rig, clock):
    board = await add(rig, clock)
    assert clock.shown() == APPS
    await board.call("alert", rgb_color="red", duration=2)
    assert clock.shown() == [(120, 0, 0)] * 256
    await rig.advance(0.7, step=0.01)
    assert len(clock.packets()) == 2 * 3
    seen = await rig.sample(clock.shown, 2.5, 0.05)
    assert (APPS in seen[:44], seen[-1]) == (False, APPS)


@pytest.mark.parametrize("lost", [{0}, {1}, {2}, {0, 1}, {1, 2}, {0, 2}])
async def test_its_halves_are_in_step_again_after_a_loss(rig, clock, lost):
    board = await add(rig, clock)
    await board.on(rgb_color=RED)
    for index, packet in enumerate(clock.packets()):
        if index not in lost:
            clock.read(packet)
    await board.on(rgb_color=BLUE)
    assert clock.shown() == [(0, 0, 120)] * 256


async def test_its_loop_keeps_up_with_frames_without_a_gap(rig, clock):
    board = await add(rig, clock)
    clock.frames.clear()
    began = rig.time.now()

    def sleep(seconds):
        if seconds > 0:
            clock.run_until(rig.time.now() + seconds)
            rig.time.sleep(seconds)

    with patch.object(time, "sleep", sleep):
        for color in (RED, BLUE) * 15:
            await board.on(rgb_color=color)
    assert rig.time.now() - began < 30 / 60
    sleep(0.1)
    assert clock.dropped == 0
    changes = [frame for frame, _ in groupby(clock.frames)]
    assert changes == [[(120, 0, 0)] * 256, [(0, 0, 120)] * 256] * 15


async def test_an_absent_clock_is_unavailable_and_comes_back(rig, clock):
    board = await add(rig, clock)
    await board.on(rgb_color=RED)
    clock.is_away = True
    await rig.poll(3)
    assert (board.state().state, clock.shown()) == ("unavailable", APPS)
    clock.is_away = False
    await rig.poll()
    assert (board.state().state, clock.shown()) == ("on", [(120, 0, 0)] * 256)

    clock.stats["uid"] = "awtrix_ffffff"
    await board.reload()
    assert board.entry.state is ConfigEntryState.SETUP_RETRY
    assert board.entry.error_reason_translation_key == "clock_away"
    clock.stats["uid"] = "awtrix_a1b2c3"
    await rig.poll()
    assert board.state().state == "on"


async def test_it_is_the_same_clock_however_it_is_typed(rig, clock):
    board = await add(
        rig, clock, host=f" HTTP://{clock.where}/screen ", protocol="e131"
    )
    stored = dict(board.entry.data)
    assert (stored["host"], stored["protocol"]) == (clock.where, "artnet")
    assert (await submit(rig, clock, count=256)).outcome == "already_configured"

    assert not board.entry.runtime_data.panel.layout.whole.shape.twelve_hours
    clock.settings["TFORMAT"] = "%l:%M %p"
    flow = await Flow.reconfigure(rig.hass, board.entry)
    await (await flow.submit_as_shown()).finish()
    await rig.settle()
    assert board.entry.data == stored | {"twelve_hours": True}
    assert board.entry.runtime_data.panel.layout.whole.shape.twelve_hours


async def test_refusals(rig, clock):
    flow = await Flow.config(rig.hass, "network")

    async def refusal(**answers):
        await submit(rig, clock, flow, **answers)
        assert flow.message
        return flow.outcome

    assert await refusal(count=64) == await refusal(white=True) == "clock_pixels"
    clock.is_locked = True
    assert await refusal() == "receiver_locked"
    clock.is_locked, stats = False, clock.stats
    for clock.stats in ([], {"uid": 3}, stats | {"uid": "x"}, stats | {"bri": None}):
        assert await refusal() == "not_wled"
    clock.stats = stats | {"matrix": False}
    assert await refusal() == "clock_dark"
    await (await submit(rig, clock, flow)).choose("nothing")
    assert "AWTRIX 3" in flow.text
    assert (await flow.choose("anyway")).outcome == "created"


async def test_set_up_tells_of_what_the_clock_does_by_itself(rig, clock):
    clock.settings["ABRI"] = True
    flow = await Flow.config(rig.hass, "network")
    assert "silent and pile up" in flow.text
    assert "menu that you cannot see" in flow.text
    assert (await submit(rig, clock, flow)).outcome == "clock_auto_brightness"
    assert "Turn it off on the clock" in flow.message
    assert (await submit(rig, clock, flow)).outcome == "look_board"
    await flow.choose("accept")
