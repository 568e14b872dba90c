"""Night lights: the foot of the curve, hues, fades and the master brightness."""

from itertools import pairwise
import random

import pytest

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from tests.rig import FIVE_CHIPS

RANGED = ["et6038", "aip3333", "is31fl3736"]
FIRST_GROUPS = {
    "et6038": (1, 2, 3),
    "et6141": (1, 2, 3),
    "et6296y": (1, 7, 13),
    "aip3333": (1, 17, 33),
    "is31fl3736": (1, 9, 17),
    "pixels": (1, 2, 3),
}


async def one_group(rig, chip, **details):
    leds = FIRST_GROUPS[chip]
    board = await rig.add(chip, wiring="rgb", leds=str(leds), count=1, **details)
    return board, lambda: [board.duty(led) for led in leds]


async def sweep(board, brightnesses):
    duties = []
    for brightness in brightnesses:
        await board.on(brightness=brightness)
        duties.append(board.duty())
    return duties


@pytest.mark.parametrize("chip", RANGED)
async def test_current_steps_give_each_brightness_its_own_level(rig, chip):
    board = await rig.add(chip, leds="1")
    duties = await sweep(board, range(1, 256))
    assert duties[0] == pytest.approx(1 / 255, rel=0.02)
    assert all(a < b for a, b in pairwise(duties[:64]))
    assert duties == sorted(duties)
    assert duties[-1] == 1


@pytest.mark.parametrize("chip", ["et6141", "pixels"])
async def test_without_them_the_slider_still_has_no_dead_end(rig, chip):
    board = await rig.add(chip)
    counts = [round(255 * duty) for duty in await sweep(board, range(1, 65))]
    assert counts[:10] == [1, 1, 1, 2, 2, 2, 2, 2, 2, 3]
    assert max(map(counts.count, counts)) == 6


@pytest.mark.parametrize("chip", RANGED)
@pytest.mark.parametrize(
    "color",
    [(255, 167, 87), (255, 128, 0), (255, 64, 0), (90, 255, 200), (128, 60, 255)],
)
async def test_colours_keep_their_ratios_at_four_percent(rig, chip, color):
    board, read = await one_group(rig, chip)
    await board.on(rgb_color=color, brightness_pct=4)
    ratios = [duty / max(read()) for duty in read()]
    assert ratios == pytest.approx([(x / 255) ** 2.2 for x in color], rel=0.15)


async def test_dim_colours_on_pixels(rig):
    board = await rig.add("pixels", count=1)
    await board.on(color_temp_kelvin=2700, brightness_pct=5)
    assert board.chip.pixels() == [(3, 1, 0)]
    await board.on(rgb_color=(255, 128, 0), brightness_pct=10)
    assert board.chip.pixels() == [(5, 1, 0)]
    await board.on(brightness=1)
    assert board.chip.pixels() == [(1, 1, 0)]
    board.sent()
    await rig.advance(30, step=1)
    assert board.sent() == []


@pytest.mark.parametrize("chip", FIVE_CHIPS)
async def test_a_fifth_of_the_strongest_channel_never_drops_out(rig, chip):
    leds = FIRST_GROUPS[chip]
    bright = [led + (1 if leds[1] > 2 else 3) for led in leds]
    board = await rig.add(
        chip, wiring="rgb", leds=str([*leds, *bright]), individual=True
    )
    kind = "led" if chip == "pixels" else "group"
    await board.on(f"{kind}_2")
    chance = random.Random(chip)
    for brightness in range(1, 30):
        # 123 is the least value with a fifth of the duty of 255.
        color = chance.sample([255, 123, chance.randint(123, 255)], 3)
        effect = chance.choice(["off", "candle"])
        await board.on(
            f"{kind}_1", rgb_color=color, brightness=brightness, effect=effect
        )
        lit = [board.duty(led) > 0 for led in leds]
        assert all(lit) or (effect == "candle" and not any(lit))


async def test_a_power_budget_keeps_the_hue_too(rig):
    board = await rig.add("pixels", count=100, options={"power_budget": 25})
    await board.on(rgb_color=(255, 128, 0))
    assert set(board.chip.pixels()) == {(2, 1, 0)}


@pytest.mark.parametrize(
    ("chip", "sent"),
    [
        # 1/32 of 10.7 mA: 1/16 in place of 8/16, and a quarter. 32 of 255 make 1/255.
        ("et6038", ["07 00 00 00 00 00 00 00 00 00", "01 01", "10 20"]),
        # GCC 4 in place of 113, and 113/4 of PWM.
        ("aip3333", ["FD 03", "FE C5", "01 04", "FD 01", "FE C5", "00 1C"]),
    ],
)
async def test_the_bytes_of_brightness_one(rig, chip, sent):
    board = await rig.add(chip, leds="1")
    await board.on(brightness=1)
    assert board.sent() == sent


@pytest.mark.parametrize("chip", RANGED)
async def test_no_transfer_flashes_on_the_way_between_pictures(rig, chip):
    options = {"half_current_leds": [2], "three_quarter_current_leds": [3]}
    board = await rig.add(chip, leds="1-3", individual=True, options=options)
    seen, chance = board.watch(), random.Random(chip)
    for _ in range(150):
        before = board.light()
        seen.clear()
        brightness = chance.choice([0, 1, 255, chance.randrange(140)])
        await board.on(f"led_{chance.randint(1, 3)}", brightness=brightness)
        if chance.random() < 0.2:
            await rig.advance(121)
        most = list(map(max, before, board.light(), strict=True))
        assert all(a <= b for light in seen for a, b in zip(light, most, strict=True))
        estimate = float(board.state("estimated_current", "sensor").state)
        assert estimate == pytest.approx(sum(board.chip.currents()), abs=0.006)


@pytest.mark.parametrize(("start", "end"), [(1, 255), (255, 1)])
@pytest.mark.parametrize("chip", RANGED)
async def test_a_fade_does_not_dip_where_the_range_changes(rig, chip, start, end):
    """The eye sums light over some 50 ms, so a dip counts by depth times length."""
    board = await rig.add(chip)
    await board.on(brightness=start)
    await board.on(brightness=end, transition=5)
    seen, frames = board.watch(), [board.duty()]
    for _ in range(301):
        seen.clear()
        rig.bus.log.clear()
        await rig.advance(1 / 60)
        frames.append(board.duty())
        # Each level lasts for the next transfer, at 100 kHz.
        lost_ms = sum(
            max(1 - light[0] / min(frames[-2:]), 0) * transfer.size * 0.09
            for light, transfer in zip(seen, rig.bus.log[1:], strict=False)
        )
        assert lost_ms < 4
    rising = frames if end > start else frames[::-1]
    assert all(b > 0.985 * a for a, b in pairwise(rising))


@pytest.mark.parametrize("chip", FIVE_CHIPS)
async def test_a_fade_is_lit_from_its_first_frame_to_its_last(rig, chip):
    board = await rig.add(chip)
    await board.on(brightness=25, transition=10)
    up = [board.duty(), *await rig.sample(board.duty, 10, step=0.5)]
    await board.off(transition=10)
    down = await rig.sample(board.duty, 9.99, step=0.333)
    assert min(up + down) > 0
    assert (up, down) == (sorted(up), sorted(down, reverse=True))
    assert up[0] < up[10] < up[20]
    await rig.advance(0.02)
    assert board.lit() == {}


async def test_a_dim_fade_between_colours_stays_lit(rig):
    board = await rig.add("pixels", count=1)
    await board.on(rgb_color=(255, 0, 0), brightness=1)
    await board.on(rgb_color=(0, 0, 255), transition=2)
    assert all(await rig.sample(board.lit, 2, step=0.1))


@pytest.mark.parametrize("transition", [0, 1])
@pytest.mark.parametrize("look", [{"rgb_color": (255, 0, 0)}, {"hs_color": (0, 100)}])
async def test_a_new_colour_lets_a_fade_go_on(rig, look, transition):
    board = await rig.add("pixels", count=1, options={"gamma": 1})
    await board.on(brightness=240, transition=60)
    await rig.advance(10)
    await board.on(**look, transition=transition)
    assert board.chip.pixels() == [(40, 40, 40) if transition else (40, 0, 0)]
    reds = await rig.sample(lambda: board.chip.pixels()[0], 60, step=20)
    assert reds == [(120, 0, 0), (200, 0, 0), (240, 0, 0)]


async def test_colour_temperature_is_a_colour_mode(rig):
    board = await rig.add("pixels", count=1)
    assert board.attribute("supported_color_modes") == ["color_temp", "rgb"]
    await board.on(color_temp_kelvin=2700)
    await board.off()
    await board.reload()
    await board.on()
    assert (board.attribute("color_mode"), board.attribute("color_temp_kelvin")) == (
        "color_temp",
        2700,
    )
    assert board.chip.pixels() == [(255, 100, 24)]
    await board.on(rgb_color=(255, 167, 87))
    assert board.attribute("color_mode") == "rgb"


@pytest.mark.parametrize(
    ("action", "data", "pixel"),
    [
        ("light.turn_on", {}, (0, 0, 0, 255)),
        ("alert", {}, (0, 0, 0, 255)),
        ("alert", {"rgb_color": "white"}, (0, 0, 0, 255)),
        ("set_pixels", {"pixels": {"leds": 1, "rgb_color": "white"}}, (0, 0, 0, 255)),
        ("set_progress", {"rgb_color": (255, 128, 128)}, (199, 0, 0, 56)),
        ("play_pattern", {"steps": {"rgb_color": "white", "hold": 1}}, (0, 0, 0, 255)),
        ("alert", {"rgbw_color": "255, 255, 255, 0"}, (255, 255, 255, 0)),
        ("alert", {"rgbw_color": "#ff000080"}, (255, 0, 0, 56)),
        ("light.turn_on", {"color_temp_kelvin": 4000}, (0, 0, 0, 255)),
        ("light.turn_on", {"color_temp_kelvin": 2700}, (193, 62, 0, 255)),
        ("alert", {"color_temp_kelvin": "2700 K"}, (193, 62, 0, 255)),
        ("alert", {"color_temp_kelvin": 6500}, (0, 93, 145, 255)),
    ],
)
async def test_whites_are_made_with_the_white_led(rig, action, data, pixel):
    board = await rig.add("pixels", count=1, order="rgbw")
    await board.call(action, **data)
    assert board.chip.pixels()[0] == pytest.approx(pixel, abs=1)


async def test_other_colours_on_an_rgb_light(rig):
    board = await rig.add("pixels", count=1)
    await board.call("alert", rgbw_color=[255, 0, 0, 255])
    assert board.chip.pixels()[0] == pytest.approx((255, 128, 128), abs=1)
    with pytest.raises(ServiceValidationError, match="only one of these: rgb_color, c"):
        await board.call("alert", rgb_color="red", color_temp_kelvin=2700)
    with pytest.raises(ServiceValidationError, match="not an RGBW colour"):
        await board.call("alert", rgbw_color=[1, 2, 3])


@pytest.mark.parametrize("chip", FIVE_CHIPS)
async def test_the_master_dims_all_but_the_top_priority(rig, chip):
    board = await rig.add(chip, individual=True)
    first = [1, 4, 7, 10] if chip == "pixels" else [1, 2, 3, 4]

    def read():
        return [255 * board.duty(channel) for channel in first]

    await board.on("led_1")
    await board.on("led_2", brightness=20)
    await board.call("alert", "led_3", priority=99)
    await board.call("alert", "led_4", priority=100)
    await board.master(50)
    # The ET6296Y has finer steps, so the foot of its curve is lifted less.
    dim = 0.2 if chip == "et6296y" else 1.5
    assert read() == pytest.approx([55.5, dim, 55.5, 255], abs=0.75)
    assert board.attribute("brightness", "led_1") == 255
    await board.master(1)
    assert all(0 < duty < 2.1 for duty in read()[:3])
    await board.master(0)
    assert read() == [0, 0, 0, 255]
    await board.call("clear_alert", "led_4")
    await board.master(100)
    assert read()[::2] == [255, 255]


@pytest.mark.parametrize(
    ("chip", "effect", "percent", "rendered_by", "peak"),
    [
        ("aip3333", "breathe", 50, "chip", 0.218),
        ("aip3333", "abm_1", 23, "chip", 0.0438),
        ("aip3333", "abm_1", 2, "software", 0.0067),
        ("et6296y", "breathe", 70, "chip", 0.456),
        ("et6296y", "breathe", 20, "software", 0.029),
    ],
)
async def test_the_master_dims_effects_on_the_chip(
    rig, chip, effect, percent, rendered_by, peak
):
    board = await rig.add(chip, individual=True, leds="1-2")
    await board.on("led_1", effect=effect)
    await board.on("led_2")
    await board.master(percent)
    await rig.advance(4, step=0.02)
    assert board.attribute("rendered_by", "led_1") == rendered_by
    breath = await rig.sample(board.duty, 3.36, step=0.04)
    assert min(breath) < peak / 10
    assert (max(breath), board.duty(2)) == pytest.approx((peak, peak), rel=0.12)


@pytest.mark.parametrize("chip", ["aip3333", "et6296y"])
async def test_an_undimmed_breath_beside_a_dimmed_one(rig, chip):
    board = await rig.add(chip, individual=True, leds="1-2")
    await board.master(50)
    await board.on("led_1", effect="breathe")
    await board.call("alert", "led_2", effect="breathe", priority=100)
    dimmed, undimmed, *_ = zip(*await rig.sample(board.light, 3.4, 0.04), strict=True)
    assert (max(dimmed), max(undimmed)) == pytest.approx((0.22, 1), rel=0.06)


async def test_a_master_that_fails_is_undone(rig):
    board = await rig.add("et6038", leds="1")
    await board.on()
    rig.bus.silent.add(board.address)
    with pytest.raises(HomeAssistantError, match="Nothing answers"):
        await board.master(0)
    await rig.settle()
    rig.bus.silent.clear()
    await rig.poll()
    assert (board.lit(), board.state("master", "number").state) == ({1: 255}, "100.0")
