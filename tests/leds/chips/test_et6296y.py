"""The ET6296Y's bytes, worked out from its datasheet."""

from itertools import pairwise
import random

import pytest

BLINK = {
    "steps": [{"brightness": 255, "hold": 0.512}, {"brightness": 0, "hold": 0.064}]
}


async def test_start(rig):
    board = rig.prepare("et6296y")
    await rig.start(board)
    assert [write for write in board.sent() if write != "02 00"] == [
        "00 04",  # out of standby, 20 mA, six scan lines
        "49" + " 00" * 54,
        "03 FF FF FF FF FF FF 3F",  # fixed mode, before the display goes on
        "40" + " 7F" * 9,
        "40" + " FF" * 9,
        *("7F 00", "00 84", "00 04 00", "7F 80"),  # out of any wake-up mode
    ]


@pytest.mark.parametrize(
    ("options", "leds", "control"),
    [
        ({"current": 40}, "1", "00 30 00"),
        ({"current": 29}, "1-3, 49", "00 11 00"),
        ({"current": 30, "wake_up": "200_s", "wake_up_repeats": 0}, "5", "00 23 00"),
    ],
)
async def test_settings(rig, options, leds, control):
    board = rig.prepare("et6296y", options=options, leds=leds)
    await rig.start(board)
    assert control in board.sent()


async def test_fixed_brightness(rig):
    board = await rig.add("et6296y", individual=True)
    await board.on("led_1")
    await board.on("led_54", brightness=128)
    assert board.sent() == ["49 7F", "7E 1C"]


@pytest.mark.parametrize(
    ("group", "pwm", "brightness"),
    [(1, "40 10", "49"), (4, "40 90", "4C"), (8, "44 10", "5C"), (18, "48 90", "72")],
)
async def test_group_pwm_dims_finely(rig, group, pwm, brightness):
    board = await rig.add(
        "et6296y", wiring="rgb", individual=True, options={"gamma": 1}
    )
    await board.on(f"group_{group}", rgb_color=(255, 0, 0), brightness=16)
    # 16/255 is 63/127 of 16/127.
    *_, first, second, off, _, on, last = board.sent()
    register, value = bytes.fromhex(pwm)
    assert bytes.fromhex(second if value & 0x80 else first)[register - 0x3F] == value
    assert (off, on, last) == ("7F 00", "7F 80", f"{brightness} 3F")
    await board.on(f"group_{group}", brightness=255)
    assert board.sent()[-5:] == [
        "40" + " 7F" * 9,
        "40" + " FF" * 9,
        "7F 00",
        "01 00",
        "7F 80",
    ]


@pytest.mark.parametrize("latches", [False, True])
async def test_group_pwm_is_right_whenever_it_takes_effect(rig, latches):
    board = await rig.add("et6296y", wiring="rgb", individual=True)
    board.chip.latches_group_pwm = latches
    await board.on("group_1", effect="breathe")
    seen, chance, breath = board.watch(), random.Random(1), []
    for _ in range(60):
        brightness, before = chance.choice([1, 30, 80, 255]), board.duty(2)
        seen.clear()
        await board.on("group_2", brightness=brightness)
        wanted = {1: 0.00025, 30: 0.009, 80: 0.078, 255: 1}[brightness]
        assert board.duty(2) == pytest.approx(wanted, rel=0.02)
        assert all(light[1] <= max(before, board.duty(2)) for light in seen)
        breath += await rig.sample(board.duty, 0.1)
    assert max(abs(a - b) for a, b in pairwise(breath)) < 0.13
    await rig.advance(3.4, step=0.02)
    assert board.attribute("rendered_by", "group_1") == "chip"


async def test_group_pwm_serves_a_single_led(rig):
    board = await rig.add("et6296y", individual=True, options={"gamma": 1})
    await board.on("led_7", brightness=16)
    # 16/255 is 63/127 of 16/127, and LED 7 is in the first group.
    sent = board.sent()
    assert ("40 10" + " 7F" * 8 in sent, sent[-1]) == (True, "4F 3F")


@pytest.mark.parametrize("wiring", ["mono", "rgb"])
async def test_dimming_has_more_steps_than_the_current_alone(rig, wiring):
    board = await rig.add("et6296y", wiring=wiring)
    duties = []
    for brightness in range(1, 101):
        await board.on(brightness=brightness)
        duties.append(board.duty())
    assert duties == sorted(duties)
    assert len(set(duties)) > 85
    assert len(set(duties[:64])) == 58


async def test_a_dim_led_stays_lit_beside_a_bright_one(rig):
    board = await rig.add("et6296y", wiring="rgb", lights={"a": "1", "b": "7"})
    await board.on(board.named("a"), brightness=1)
    await board.on(board.named("b"))
    assert board.lit() == {1: 2, 7: 255}


async def test_frames(rig):
    board = await rig.add("et6296y", individual=True)
    await board.call("play_pattern", "led_18", **BLINK, cycles=7)
    sent = board.sent()
    assert sent[-6:] == [
        "1B 17",  # two frames, seven times
        "81 10 3F DF 20 A0",  # 124 for 512 ms, then 0 for 64 ms
        "05 FD",
        "7F 00",
        "01 00",
        "7F 80",
    ]


async def test_a_linear_ramp_is_the_vendors_example(rig):
    board = await rig.add("et6296y", leds="1", options={"gamma": 1})
    await board.call("breathe", rise=4, fall=4, brightness=249)
    assert "80 00 20 9F 3F 80" in board.sent()


async def test_more_than_seven_cycles_are_unrolled(rig):
    board = await rig.add("et6296y", leds="1")
    await board.call("play_pattern", **BLINK, cycles=12)
    assert "0A 26" in board.sent()
    await board.call("play_pattern", **BLINK, cycles=17)
    assert board.attribute("rendered_by") == "software"


@pytest.mark.parametrize("effect", ["breathe", "breathe_slow", "breathe_fast"])
async def test_the_breathe_presets_in_any_colour(rig, effect):
    board = await rig.add("et6296y", wiring="rgb", leds="1, 7, 13")
    period = {"breathe": 3.36, "breathe_slow": 6.72, "breathe_fast": 1.68}[effect]
    chance = random.Random(effect)
    for _ in range(40):
        color = chance.sample([255, chance.randrange(256), chance.randrange(256)], 3)
        brightness = chance.randint(90, 255)
        await board.on(effect=effect, rgb_color=color, brightness=brightness)
        assert board.attribute("rendered_by") == "chip", (color, brightness)
        peaks = {
            led: (value * brightness / 255**2) ** 2.2
            for led, value in zip((1, 7, 13), color, strict=True)
        }
        moving = [led for led, peak in peaks.items() if peak * 127 >= 2]
        for board.chip.counts_last_step in (False, True):
            assert len({round(board.chip.period(led), 6) for led in moving}) == 1
        assert board.chip.period(moving[0]) == pytest.approx(period, rel=0.1)
        for led, peak in peaks.items():
            ends = (
                [word & 31 for word in board.chip.frames(led)] if led in moving else [0]
            )
            assert max(ends) * 4 == pytest.approx(peak * 127, abs=6)


async def test_a_breath_follows_the_gamma_curve_and_never_steps_back(rig):
    board = await rig.add("et6296y")
    await board.on(effect="breathe")
    rise = await rig.sample(board.duty, 1.66)
    assert rise == sorted(rise)
    wanted = [((n + 1) * 0.02 / 1.68) ** 2.2 for n in range(len(rise))]
    assert rise == pytest.approx(wanted, abs=0.08)


@pytest.mark.parametrize(
    "data",
    [
        {"effect": "breathe", "brightness": 20},
        {"effect": "colorloop"},
        {"effect": "candle"},
    ],
)
async def test_software_plays_what_the_chip_cannot(rig, data):
    board = await rig.add("et6296y", wiring="rgb", leds="1, 7, 13")
    await board.on(**data)
    assert board.attribute("rendered_by") == "software"
    assert len(set(await rig.sample(board.duty, 4, step=0.1))) > 8


async def test_a_second_light_does_not_restart_the_first(rig):
    board = await rig.add("et6296y", individual=True)
    await board.on("led_1", effect="breathe")
    await rig.advance(1.2)
    before = board.duty(1)
    board.sent()
    await board.on("led_2", effect="blink")
    await board.call("play_pattern", "led_3", **BLINK, cycles=2)
    assert board.duty(1) == before > 0
    assert not [write for write in board.sent() if write.startswith("7F")]
    renderers = [board.attribute("rendered_by", f"led_{n}") for n in (1, 2, 3)]
    assert renderers == ["chip", "chip", "software"]


async def test_leds_that_are_given_back_come_back_in_step(rig):
    board = await rig.add("et6296y", individual=True)
    await board.on(effect="breathe")
    await board.on("led_2")
    await rig.advance(1.2)
    await board.off("led_2")
    assert board.duty(2) == board.duty(1) > 0.3
    await rig.advance(3, step=0.02)
    assert board.attribute("rendered_by") == "chip"
    assert board.duty(2) == board.duty(1) > 0


async def test_ending_lit_is_finished_by_software(rig):
    board = await rig.add("et6296y")
    await board.call("breathe", cycles=1, end="on")
    assert board.attribute("rendered_by") == "chip"
    await rig.advance(3.5)
    last_rise = await rig.sample(board.duty, 1.7)
    assert last_rise == sorted(last_rise)
    assert (last_rise[0], last_rise[-1]) == (1 / 127, 1)
    assert board.attribute("effect") == "off"


async def test_the_wake_up_timer_replays_a_pattern(rig):
    options = {"wake_up": "3_13_s", "wake_up_repeats": 2}
    board = await rig.add("et6296y", options=options, individual=True)
    events = board.finished()
    await board.call("play_pattern", "led_1", **BLINK, cycles=2)
    assert board.sent()[-3:] == ["7F 00", "01 2D", "7F 80"]  # 3.13 s, twice
    lit = [True, *await rig.sample(lambda: board.duty() > 0, 9.6, step=0.05)]
    assert sum(a > b for a, b in pairwise(lit)) in (5, 6)
    assert events == []
    await rig.advance(0.2)
    assert len(events) == 1


@pytest.mark.parametrize("seconds", [0.3, 2])
async def test_the_timer_never_darkens_a_steady_led(rig, seconds):
    options = {"wake_up": "3_13_s", "wake_up_repeats": 0}
    board = await rig.add("et6296y", options=options, individual=True)
    await board.call("play_pattern", "led_1", **BLINK, cycles=2)
    await rig.advance(seconds)
    board.sent()
    await board.on("led_2")
    assert board.sent()[-4:] == ["7F 00", "00 84", "00 04 00", "7F 80"]
    await board.call("play_pattern", "led_3", **BLINK, cycles=1)
    assert set(await rig.sample(lambda: board.duty(2), 8, step=0.1)) == {1}
    assert board.lit() == {2: 255}


async def test_a_power_loss_is_mended_within_a_minute_without_a_flash(rig):
    board = await rig.add("et6296y", individual=True)
    await board.on("led_1", effect="breathe")
    await board.on("led_2", brightness=128)
    board.chip.power_cycle()
    seen = board.watch()
    await rig.advance(60, step=5)
    assert not any(any(light[2:]) for light in seen)
    assert board.lit()[2] == 56
    assert max(await rig.sample(board.duty, 3.4, step=0.05)) > 0.9
