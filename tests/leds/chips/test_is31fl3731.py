"""The IS31FL3731's bytes, worked out from QMK's driver and the makers' libraries."""

import pytest


async def test_start(rig):
    board = rig.prepare("is31fl3731", leds="1-3, 144")
    await rig.start(board)
    assert board.sent() == [
        "FD",  # something answers
        "FD",
        "FD 00",  # the first frame
        "24" + " 00" * 144,
        "12" + " 00" * 18,  # nothing blinks
        "00 07" + " 00" * 16 + " 80",  # the mask
        "FD 0B",
        "00 00 00",  # a still picture, from the first frame
        "05 00 00",  # no blinking, no audio
        "08 00 00",  # no breathing
        "0A 01",  # and only now out of shutdown
        "FD 00",
        "FD 0B",  # the poll, which reads 0x0A
        "FD 00",
    ]


async def test_the_chip_blinks_some_leds_at_any_brightness(rig):
    board = await rig.add("is31fl3731", individual=True, leds="1-10")
    await board.on("led_1")
    board.sent()
    await board.on("led_10", effect="blink", brightness=200)
    assert board.sent() == ["FD 0B", "05 0C", "FD 00", "2D 95", "13 02"]
    assert board.attribute("rendered_by", "led_10") == "chip"
    lit = await rig.sample(board.lit, 1.08, step=0.36)
    assert (lit[:2], board.sent()) == ([{1: 255, 10: 149}, {1: 255}], [])
    await board.on("led_10", effect="off")
    assert await rig.sample(board.lit, 1, step=0.5) == [{1: 255, 10: 149}] * 2


@pytest.mark.parametrize(
    ("effect", "fades"),
    [("breathe", "66"), ("breathe_slow", "77"), ("breathe_fast", "55")],
)
async def test_the_chip_breathes_what_is_alone(rig, effect, fades):
    board = await rig.add("is31fl3731", leds="1-2")
    await board.on(effect=effect)
    assert board.sent() == ["FD 0B", f"08 {fades} 10", "FD 00", "24 FF FF"]
    await rig.advance(4, step=0.5)
    assert (board.attribute("rendered_by"), board.sent()) == ("chip", [])


async def test_a_breath_leaves_the_chip_while_another_led_is_lit(rig):
    board = await rig.add("is31fl3731", individual=True, leds="1-2")
    await board.on("led_1", effect="breathe")
    await rig.advance(1)
    await board.on("led_2")
    assert board.attribute("rendered_by", "led_1") == "software"
    first, second = zip(
        *await rig.sample(lambda: board.light()[:2], 4, 0.1), strict=True
    )
    assert (min(first) < 0.01, max(first) > 0.9, set(second)) == (True, True, {1})
    await board.off("led_2")
    await rig.advance(3.4, step=0.02)
    assert board.attribute("rendered_by", "led_1") == "chip"


@pytest.mark.parametrize(
    ("action", "data"),
    [
        ("light.turn_on", {"effect": "heartbeat"}),
        ("breathe", {"cycles": 3}),
        ("breathe", {"rise": 1.2, "fall": 1.2}),
        ("breathe", {"hold": 1}),
    ],
)
async def test_software_plays_what_the_chip_would_play_otherwise(rig, action, data):
    board = await rig.add("is31fl3731", leds="1")
    await board.call(action, **data)
    assert board.attribute("rendered_by") == "software"
