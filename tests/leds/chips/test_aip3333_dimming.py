"""A breath is dimmed by the global current, whose code is 113 at the default 20 mA."""

from itertools import pairwise
import random

import pytest

from .test_aip3333 import by_page

# The duty of steady light at gamma 2.2. Below 64 the curve is a straight line.
DUTY = {3: 0.0053, 22: 0.0184, 60: 0.0446, 128: 0.2195, 240: 0.8751, 255: 1}
CYCLE = 3.36


def global_current(board):
    return board.entry.runtime_data.panel.driver.shadow()["current"]


async def peak(board, led=1):
    return max(await board.rig.sample(lambda: board.duty(led), CYCLE, step=0.105))


@pytest.mark.parametrize("effect", ["abm_1", "breathe"])
@pytest.mark.parametrize(
    ("brightness", "code"), [(22, "02"), (60, "05"), (128, "19"), (240, "63")]
)
async def test_the_global_current_dims_a_breath(rig, effect, brightness, code):
    board = await rig.add("aip3333")
    await board.on(effect=effect, brightness=brightness)
    assert f"01 {code}" in by_page(board.sent())[3]
    assert board.attribute("rendered_by") == "chip"
    assert board.attribute("brightness") == brightness
    assert await peak(board) == pytest.approx(DUTY[brightness], rel=0.05)
    assert board.sent() == []


async def test_a_new_brightness_does_not_restart_the_breath(rig):
    board = await rig.add("aip3333")
    await board.on(effect="abm_1")
    await rig.advance(1)
    for brightness, code in ((60, "05"), (240, "63"), (60, "05")):
        board.sent()
        await board.on(brightness=brightness)
        assert by_page(board.sent()) == {3: [f"01 {code}"]}


@pytest.mark.parametrize("effect", ["abm_1", "breathe"])
async def test_software_plays_what_is_dimmer_than_the_lowest_current(rig, effect):
    board = await rig.add("aip3333")
    await board.on(effect=effect, brightness=3)
    assert board.attribute("rendered_by") == "software"
    assert await peak(board) == pytest.approx(DUTY[3], rel=0.05)


@pytest.mark.parametrize("effect", ["abm_1", "breathe"])
@pytest.mark.parametrize(
    ("breath", "steady", "renderer"),
    [
        (60, 3, "chip"),
        (60, 60, "chip"),
        (240, 128, "chip"),
        (60, 128, "software"),
        (240, 255, "software"),
    ],
)
async def test_other_leds_keep_their_light(rig, effect, breath, steady, renderer):
    board = await rig.add("aip3333", individual=True)
    await board.on("led_2", brightness=steady)
    await board.on("led_1", effect=effect, brightness=breath)
    assert board.attribute("rendered_by", "led_1") == renderer
    assert await peak(board) == pytest.approx(DUTY[breath], rel=0.04)
    assert board.duty(2) == pytest.approx(DUTY[steady], rel=0.03)


async def test_the_brightest_of_two_breaths_gets_the_chip(rig):
    board = await rig.add("aip3333", individual=True)
    await board.on("led_1", effect="abm_1", brightness=60)
    await board.on("led_2", effect="abm_1", brightness=128)
    renderers = [board.attribute("rendered_by", x) for x in ("led_1", "led_2")]
    assert renderers == ["software", "chip"]
    peaks = [await peak(board, 1), await peak(board, 2)]
    assert peaks == pytest.approx([DUTY[60], DUTY[128]], rel=0.03)


@pytest.mark.parametrize("pwm_scales", [False, True])
@pytest.mark.parametrize("effect", ["abm_1", "breathe"])
async def test_a_breath_moves_to_software_and_back_unseen(rig, effect, pwm_scales):
    board = await rig.add("aip3333", individual=True)
    board.chip.pwm_scales_breathing = pwm_scales
    await board.on("led_1", effect=effect, brightness=60)
    for _ in range(2):
        await rig.advance(0.9)
        before, transfers = board.duty(1), board.watch()
        await board.on("led_2", brightness=255)
        assert board.attribute("rendered_by", "led_1") == "software"
        assert board.duty(1) == pytest.approx(before, abs=1 / 255)
        assert max(light[0] for light in transfers) < before + 1 / 255

        # Only now do the idle ABMs fall out of step with the light.
        await board.on("led_3", effect="abm_1", brightness=255)
        await board.off(["led_2", "led_3"])
        transfers = board.watch()
        await rig.advance(CYCLE, step=0.02)
        assert board.attribute("rendered_by", "led_1") == "chip"
        steps = [b[0] - a[0] for a, b in pairwise(transfers)]
        assert max(steps) < DUTY[60] / 10


async def test_a_dim_preset_that_ends_lit_stays_dim(rig):
    board = await rig.add("aip3333", options={"abm_1": {"cycles": 1, "end": "on"}})
    transfers = board.watch()
    await board.on(effect="abm_1", brightness=60)
    await rig.advance(6, step=0.25)
    assert (board.attribute("effect"), board.attribute("brightness")) == ("off", 60)
    assert board.duty() == pytest.approx(DUTY[60], rel=0.03)
    assert max(light[0] for light in transfers) < DUTY[60] * 1.03


async def test_rounding_the_current_never_exceeds_the_budget(rig):
    # One LED takes 1.557 mA at code 113, so 0.068 mA is code 4.9.
    board = await rig.add("aip3333", leds="1", options={"power_budget": 0.068})
    await board.on(effect="abm_1")
    assert (board.attribute("rendered_by"), global_current(board)) == ("chip", "04")


async def test_each_chip_of_a_chain_has_a_current_of_its_own(rig):
    lights = {"Dim": "1", "Bright": "193"}
    board = await rig.add("aip3333", more_addresses=[0x51], synced=True, lights=lights)
    await board.on(board.named("Bright"))
    await board.on(board.named("Dim"), effect="abm_1", brightness=60)
    assert board.attribute("rendered_by", board.named("Dim")) == "chip"
    shadow = board.entry.runtime_data.panel.driver.shadow()
    assert (shadow["0x50 current"], shadow["0x51 current"]) == ("05", "71")


@pytest.mark.parametrize("seed", range(4))
async def test_no_led_is_ever_brighter_than_it_was_asked_to_be(rig, seed):
    pick = random.Random(seed)
    board = await rig.add("aip3333", leds="1-3", individual=True)
    asked, steady = [0, 0, 0], [True] * 3
    for _ in range(25):
        led, before = pick.randrange(3), list(asked)
        effect = pick.choice([None, "off", "abm_1", "abm_3", "breathe", "blink"])
        brightness = pick.choice(list(DUTY))
        transfers = board.watch()
        if effect:
            await board.on(f"led_{led + 1}", effect=effect, brightness=brightness)
        else:
            await board.off(f"led_{led + 1}")
        asked[led] = DUTY[brightness] if effect else 0
        steady[led] = effect in (None, "off")
        await rig.advance(pick.choice([0.2, 1, 4]), step=0.2)
        for index in range(3):
            # Beside a bright LED, a dim one has only the 255 steps of its PWM.
            most = max(before[index], asked[index]) * 1.2 + 0.5 / 255
            assert all(light[index] <= most for light in transfers)
            if steady[index]:
                wanted = pytest.approx(asked[index], rel=0.03, abs=0.5 / 255)
                assert board.duty(index + 1) == wanted


@pytest.mark.parametrize(
    "name", ["ABM 2", "ABM 2 (custom breath)", "Custom breath 2", "自定义呼吸 2"]
)
async def test_an_abm_answers_to_its_old_and_new_names(rig, name):
    board = await rig.add("aip3333")
    await board.on(effect=name)
    assert board.attribute("effect") == "abm_2"


async def test_between_two_codes_steady_light_gets_the_higher(rig):
    # At 20% both need code 4.3. Code 4 would take light from the steady LED.
    board = await rig.add("aip3333", individual=True)
    await board.on("led_1", effect="abm_1")
    await board.on("led_2")
    await board.master(20)
    assert board.attribute("rendered_by", "led_1") == "chip"
    assert (await peak(board), board.duty(2)) == pytest.approx((5 / 113, 0.0383), 0.01)
