"""The AiP3333 family's bytes, worked out from its datasheet."""

from itertools import pairwise

import pytest


def by_page(writes, page=1):
    """Return the writes to each page, and under "F" those that need no page."""
    pages = {}
    for write in writes:
        if write.startswith("FD"):
            page = int(write[3:])
        elif not write.startswith("FE"):
            pages.setdefault("F" if write[0] == "F" else page, []).append(write)
    return pages


async def test_start(rig):
    board = rig.prepare("aip3333", leds="1-9, 192")
    await rig.start(board)
    assert [(x.written.hex(), x.read) for x in rig.bus.log[:13]] == [
        ("fe", 0),  # something answers
        ("fe", 1),  # locked, so it has not been set up
        *(("fec5", 0), ("fd03", 0), ("fe", 1)),  # a page change closes the lock
        *(("fec5", 0), ("0f0707", 0), ("f007", 0), ("fe", 1), ("fe", 1)),  # no other
        ("11", 1),  # reset
        *(("fec5", 0), ("fd01", 0)),
    ]
    del rig.bus.log[:11]
    assert by_page(board.sent()) == {
        0: ["00 FF 01" + " 00" * 21 + " 80"],
        1: ["00" + " 00" * 192],
        2: ["00" + " 00" * 192],
        3: [
            "0F 07 07",  # 32 kΩ both ways
            "02" + " 00" * 12,
            "01 71",  # 113/255 of 45 mA
            "00 01",  # running at 8.4 kHz
            *("01 01", "00 05", "00 01", "01 71"),  # the open and short test
        ],
        "F": ["F0 07"],
    }


async def test_settings(rig):
    options = {
        "current": 30,
        "pwm_frequency": "26700_hz",
        "pull_up": "3k",
        "pull_down": "68k",
        "sync": "slave",
    }
    board = rig.prepare("aip3333", options=options)
    await rig.start(board)
    # The datasheet's own example: GCC 0xAA gives 30 mA at 20 kΩ.
    assert by_page(board.sent())[3][1:5] == [
        "0F 03 04",
        "02" + " 00" * 12,
        "01 AA",
        "00 91",
    ]


@pytest.mark.parametrize(
    ("chip", "enables", "pwm"),
    [
        ("is31fl3733", "FF FF", ["06 FF", "BF FF"]),
        ("is31fl3736", "55 55", ["0C FF", "BE FF"]),
        ("is31fl3737", "3F 3F", ["08 FF", "BD FF"]),
    ],
)
async def test_lumissil(rig, chip, enables, pwm):
    board = rig.prepare(chip, options={"current": 21}, individual=True)
    await rig.start(board)
    pages = by_page(board.sent())
    assert pages[0] == ["00" + f" {enables}" * 12]
    assert pages[3][3] == "01 80"  # 128/256 of 840 V / 20 kΩ
    await board.on(["led_7", f"led_{len(board.chip.light())}"])
    assert board.sent() == pwm


async def test_starting_an_abm(rig):
    board = await rig.add("aip3333", individual=True)
    await board.call(
        "breathe", "led_18", rise=0.42, hold=0.21, fall=1.68, rest=26.88, cycles=4095
    )
    assert by_page(board.sent()) == {
        1: ["11 FF"],
        2: ["11 03"],
        3: [
            "02 60 60 00 00 80 80 00 00 22 70 0F FF",
            "00 03",
            "0E 00",
        ],
    }


async def test_lit_leds_start_breathing_without_a_new_pwm(rig):
    board = await rig.add("aip3333")
    await board.on()
    board.sent()
    await board.on(effect="breathe")
    assert by_page(board.sent()).keys() == {2, 3}
    assert board.lit() == {}


async def test_breathing_is_switched_off_and_on_for_a_restart(rig):
    board = await rig.add("aip3333")
    await board.on(effect="abm_1")
    await board.off()
    board.sent()
    await board.on(effect="abm_2")
    assert by_page(board.sent())[3] == ["00 01", "00 03", "0E 00"]


@pytest.mark.parametrize(
    ("frequency", "preset", "registers"),
    [
        (
            "8400_hz",
            {"rise": 26.88, "hold": 26.88, "fall": 0.2, "rest": 0.2},
            "F0 02 00 00",
        ),
        ("26700_hz", {"rise": 0.56, "fall": 8.96}, "60 E2 00 00"),
        ("4200_hz", {"hold": 0.42, "start": "hold", "cycles": 1}, "42 40 10 01"),
        ("2100_hz", {"start": "fall", "cycles": 256, "end": "on"}, "20 20 61 00"),
        ("1050_hz", {"rest": 215, "start": "rest", "cycles": 3}, "00 10 30 03"),
        (
            "8400_hz",
            {"rest": 1, "start": "rest", "cycles": 2, "end": "on"},
            "60 66 70 02",
        ),
        ("8400_hz", {"start": "rest", "cycles": 2}, "60 60 00 02"),
    ],
)
async def test_presets(rig, frequency, preset, registers):
    board = await rig.add(
        "aip3333", options={"pwm_frequency": frequency, "abm_1": preset}
    )
    await board.on(effect="abm_1")
    shadow = board.entry.runtime_data.panel.driver.shadow()
    assert shadow["timings"].startswith(registers)
    assert set(shadow["modes"].split()) == {"01"}
    assert board.attribute("rendered_by") == "chip"


async def test_a_preset_reports_what_it_shows(rig):
    options = {"white_balance": {"red": 50}}
    board = await rig.add("aip3333", wiring="rgb", leds="1, 17, 33", options=options)
    await board.on(effect="abm_1", brightness=128, rgb_color=(200, 150, 30))
    assert board.attribute("brightness") == 128
    assert board.attribute("rgb_color") == (255, 255, 0)
    await rig.advance(1.68)
    assert board.lit() == {1: 56, 17: 56}
    await board.on(effect="off")
    assert board.attribute("rgb_color") == (200, 150, 30)


@pytest.mark.parametrize(("end", "seconds"), [("off", 6.72), ("on", 8.4)])
async def test_a_preset_that_ends(rig, end, seconds):
    board = await rig.add("aip3333", options={"abm_1": {"cycles": 2, "end": end}})
    events = board.finished()
    await board.on(effect="abm_1")
    await rig.advance(seconds - 0.05)
    assert events == []
    await rig.advance(0.1)
    assert [(x["effect"], x["state"]) for x in events] == [("abm_1", end)]
    assert board.duty() == (end == "on")


@pytest.mark.parametrize("pwm_scales", [False, True])
@pytest.mark.parametrize("effect", ["breathe", "breathe_slow", "breathe_fast"])
@pytest.mark.parametrize("bits", range(1, 8))
async def test_the_breathe_presets_in_seven_colours(rig, bits, effect, pwm_scales):
    board = await rig.add("aip3333", wiring="rgb", leds="1, 17, 33")
    board.chip.pwm_scales_breathing = pwm_scales
    color = [255 * (bits >> n & 1) for n in range(3)]
    await board.on(effect=effect, rgb_color=color)
    assert board.attribute("rendered_by") == "chip"
    await rig.advance(
        {"breathe": 1.68, "breathe_slow": 3.36, "breathe_fast": 0.84}[effect]
    )
    assert [round(board.duty(led) * 255) for led in (1, 17, 33)] == color


@pytest.mark.parametrize(
    "data",
    [
        {"brightness": 3},
        {"rgb_color": (255, 128, 0)},
        {"rise": 1.2},
        {"rise": 0},
        {"hold": 0.1},
        {"cycles": 4096},
    ],
)
async def test_software_plays_what_the_chip_cannot(rig, data):
    board = await rig.add("aip3333", wiring="rgb")
    await board.call("breathe", **data)
    assert board.attribute("rendered_by") == "software"
    assert len(set(await rig.sample(board.duty, 3, step=0.1))) > 10


async def test_joining_is_one_write_to_the_mode_page(rig):
    board = await rig.add("aip3333", individual=True)
    await board.on("led_1", effect="breathe")
    await rig.advance(30.5)
    board.sent()
    await board.on("led_2", effect="abm_1")
    await board.on("led_3", effect="breathe_slow")
    await board.on("led_4", effect="abm_3")
    assert by_page(board.sent()) == {
        2: ["01 01", "02 02", "03 03"],
        1: ["01 FF", "02 FF", "03 FF"],
    }
    assert board.duty(1) == board.duty(2) > 0


def triangle(seconds, half=1.68):
    return 1 - abs(seconds % (2 * half) / half - 1)


async def assert_undisturbed(rig, board, began, seconds):
    """LED 1 keeps to its first timing, after each step and after each transfer."""
    misses = []

    def measure():
        misses.append(
            abs(board.duty(1) ** (1 / 2.2) - triangle(rig.time.now() - began))
        )

    rig.bus.after = measure
    await rig.sample(measure, seconds)
    assert max(misses) < 0.03


async def test_three_timings_get_the_three_abms_without_a_jump(rig):
    board = await rig.add("aip3333", individual=True)
    await board.call("breathe", "led_1")
    began = rig.time.now()
    for led, rise in ((2, 0.42), (3, 0.21), (4, 6.72)):
        await assert_undisturbed(rig, board, began, 0.5)
        await board.call("breathe", f"led_{led}", rise=rise, fall=rise)
    await assert_undisturbed(rig, board, began, 5)
    assert [board.attribute("rendered_by", f"led_{n}") for n in (1, 2, 3, 4)] == [
        *["chip"] * 3,
        "software",
    ]
    assert max(await rig.sample(lambda: board.duty(2), 1)) > 0.9


async def test_no_restart_once_the_chips_phase_may_have_drifted(rig):
    board = await rig.add("aip3333", individual=True)
    await board.call("breathe", "led_1")
    await rig.advance(60)
    restarts = board.chip.restarts
    await board.call("breathe", "led_2", rise=0.42, fall=0.42)
    await rig.advance(4, step=0.02)
    assert board.chip.restarts == restarts
    assert board.attribute("rendered_by", "led_2") == "software"

    await board.off("led_1")
    samples = await rig.sample(lambda: board.duty(2), 1.7)
    assert board.attribute("rendered_by", "led_2") == "chip"
    assert max(abs(a - b) for a, b in pairwise(samples)) < 0.11


async def test_a_preset_that_counts_waits_for_a_quiet_moment(rig):
    options = {"abm_2": {"rise": 0.21, "fall": 0.21, "cycles": 3}}
    board = await rig.add("aip3333", individual=True, options=options)
    events = board.finished()
    await board.on("led_1", effect="abm_1")
    began = rig.time.now()
    await rig.advance(100.3)
    await board.on("led_2", effect="abm_2")
    assert board.attribute("rendered_by", "led_2") == "chip"
    await assert_undisturbed(rig, board, began, 4)
    assert [event["effect"] for event in events] == ["abm_2"]


async def test_a_restart_keeps_count_of_another_lights_cycles(rig):
    board = await rig.add("aip3333", individual=True)
    await board.call("breathe", "led_1", cycles=3)
    began = rig.time.now()
    await rig.advance(4)
    await board.call("breathe", "led_2", rise=0.42, fall=0.42)
    await assert_undisturbed(rig, board, began, 6)
    assert (
        board.entry.runtime_data.panel.driver.shadow()["timings"][-11:] == "60 60 20 02"
    )


async def test_a_preset_takes_an_abm_from_another_pattern(rig):
    board = await rig.add("aip3333", individual=True)
    for led, rise in ((1, 0.21), (2, 0.42), (3, 6.72)):
        await board.call("breathe", f"led_{led}", rise=rise, fall=rise)
    await rig.advance(20)
    await board.on("led_4", effect="abm_1")
    await rig.advance(7, step=0.07)
    renderers = [board.attribute("rendered_by", f"led_{n}") for n in (1, 2, 3, 4)]
    assert renderers == ["chip", "chip", "software", "chip"]
    assert max(await rig.sample(lambda: board.duty(4), 3.4, step=0.05)) > 0.95


async def test_a_light_above_takes_only_its_own_led(rig):
    board = await rig.add("aip3333", individual=True)
    await board.on(effect="breathe")
    began = rig.time.now()
    await board.on("led_2", brightness=128, transition=0.5)
    await assert_undisturbed(rig, board, began, 1)
    assert board.lit()[2] == 56
    await board.off("led_2", transition=0.5)
    await assert_undisturbed(rig, board, began, 1)
    assert board.duty(2) == board.duty(1)
    assert board.attribute("rendered_by") == "chip"


@pytest.mark.parametrize(
    "steps",
    [
        # Two breaths, a level in between, and a hold that comes twice.
        [(255, 0.42, 0), (0, 0.42, 0), (255, 0.21, 0), (0, 0.21, 0)],
        [(255, 0.42, 0), (128, 0.42, 0)],
        [(255, 0.42, 0), (0, 0, 0.42), (255, 0, 0), (0, 0.42, 0)],
    ],
)
async def test_patterns_that_are_not_one_breath(rig, steps):
    board = await rig.add("aip3333")
    fields = ("brightness", "fade", "hold")
    steps = [dict(zip(fields, step, strict=True)) for step in steps]
    await board.call("play_pattern", steps=steps, cycles=0)
    assert board.attribute("rendered_by") == "software"


async def test_what_only_the_lumissil_chips_have(rig):
    options = {"pull_down": "4k", "current": 42, "abm_1": {"rest": 107}}
    board = rig.prepare("is31fl3733", options=options)
    await rig.start(board)
    assert {"0F 07 04", "01 FF"} <= set(board.sent())
    await board.on(effect="abm_1")
    # T1 and T3 have code 3, and T4 has code 10.
    assert any(write.startswith("02 60 74") for write in board.sent())
    await board.call("breathe", rest=53.76)
    assert board.attribute("rendered_by") == "chip"
    assert "72" in " ".join(by_page(board.sent())[3]).split()
