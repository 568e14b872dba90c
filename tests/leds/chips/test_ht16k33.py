"""The HT16K33's bytes, worked out from Zephyr's driver and the makers' libraries."""

import numpy as np
from PIL import Image
import pytest


async def test_start(rig):
    board = rig.prepare("ht16k33")
    await rig.start(board)
    assert board.sent()[1:6] == [
        "00",  # something answers
        "21",  # oscillator
        "A0",  # the last row is no interrupt pin
        "00" + " 00" * 16,
        "81",  # and only now the display
    ]


async def test_the_level_follows_the_brightest_light(rig):
    board = await rig.add("ht16k33", individual=True)
    await board.on("led_128", brightness=1)
    assert board.sent() == ["E0", "0F 80"]
    await board.on("led_2")
    assert board.sent() == ["00 02", "EF"]
    assert board.lit() == {2: 255, 128: 255}
    await board.off("led_2")
    assert board.sent() == ["E0", "00 00"]


async def test_the_chip_blinks_what_is_alone(rig):
    board = await rig.add("ht16k33", individual=True, leds="1-3")
    await board.on(["led_1", "led_2"], effect="blink")
    assert board.sent() == ["EF", "00 03", "85"]
    assert await rig.sample(board.lit, 0.8, step=0.4) == [{1: 255, 2: 255}, {}]
    assert (board.attribute("rendered_by", "led_1"), board.sent()) == ("chip", [])
    await board.on("led_3")
    assert board.attribute("rendered_by", "led_1") == "software"
    lit = await rig.sample(lambda: list(board.lit()), 0.8, step=0.4)
    assert lit == [[1, 2, 3], [3]]


async def test_a_fade_and_a_breath_use_all_sixteen_levels(rig):
    board = await rig.add("ht16k33", leds="1")
    await board.on(transition=2)
    fade = await rig.sample(board.duty, 2.1)
    assert fade == sorted(fade)
    assert set(fade) == {n / 16 for n in range(1, 17)}
    await board.on(effect="breathe")
    assert set(await rig.sample(board.duty, 3.4)) == {n / 16 for n in range(17)}


@pytest.mark.parametrize("brightness", [1, 100, 255])
async def test_steady_light_stays_steady_beside_a_breath(rig, brightness):
    board = await rig.add("ht16k33", individual=True, leds="1-2")
    await board.on("led_1", brightness=brightness)
    await board.on("led_2", effect="breathe")
    seen = await rig.sample(lambda: tuple(board.light()[:2]), 3.36, 0.12)
    assert set(seen) == {(1, 0), (1, 1)}
    assert 0.4 < seen.count((1, 1)) / len(seen) < 0.6


@pytest.mark.parametrize(("other", "peak"), [("on", 1), ("off", 3 / 16)])
async def test_unavailable_never_looks_like_on(rig, other, peak):
    board = await rig.add("ht16k33", leds="1-2")
    rig.hass.states.async_set("switch.pump", other)
    rig.hass.states.async_set("switch.fan", "unavailable")
    await board.add("indicator", entities=["switch.pump", "switch.fan"], leds="1-2")
    seen = await rig.sample(lambda: board.light()[:2], 6.8, 0.1)
    pump, fan = zip(*seen, strict=True)
    assert set(pump) == {other == "on"}
    assert max(fan) == peak
    assert 0.3 < fan.count(0) / len(fan) < 0.7


@pytest.mark.parametrize("brightness", [1, 255])
@pytest.mark.parametrize(("dark", "light"), [(0, 255), (150, 220), (5, 50)])
async def test_a_picture_keeps_its_form(rig, folder, brightness, dark, light):
    board = await rig.add("backpack_16x8")
    form = np.tri(8, 16, dtype=bool)
    grain = np.random.default_rng(0).integers(-12, 13, form.shape)
    pixels = (np.where(form, light, dark) + grain).clip(0, 255).astype(np.uint8)
    Image.fromarray(pixels).save(folder / "a.png")
    await board.call("show_image", image=str(folder / "a.png"), brightness=brightness)
    level = 1 if brightness == 255 else 1 / 16
    assert board.light() == list(form.ravel() * level)


async def test_a_colour_keeps_only_its_strong_channels(rig):
    board = await rig.add("ht16k33", wiring="rgb", leds="1-3")
    await board.on(rgb_color=(255, 100, 200))
    assert board.lit() == {1: 255, 3: 255}


async def test_the_power_budget_lowers_the_level(rig):
    board = await rig.add("ht16k33", options={"power_budget": 110})
    await board.on()
    # All 128 draw 20 mA for each level.
    assert set(board.light()) == {5 / 16}
    assert board.state("estimated_current", "sensor").state == "100.0"


async def test_standby(rig):
    board = await rig.add("ht16k33", leds="1")
    await board.on()
    await board.master(0)
    board.chip.power_cycle()
    await rig.poll(2)
    assert board.chip.is_standing_by
    await board.master(100)
    assert board.lit() == {1: 255}
