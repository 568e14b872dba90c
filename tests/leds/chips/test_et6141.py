"""The ET6141's bytes, worked out from its datasheet."""

import pytest

DARK_ROWS = [
    f"{row}" + " 00" * 10 for row in ["10", "1C", "28", "34", "40", "4C", "58", "64"]
]


async def test_start(rig):
    board = rig.prepare("et6141")
    await rig.start(board)
    assert board.sent() == [
        "00",  # something answers
        "00 01",  # the enable bit has to prove itself
        "00 D8",  # reset
        "00 01",  # 1 MHz, enabled
        "01 20 04",  # eight rows, weak SEG blanking
        *DARK_ROWS,
        "03 0F",  # 20 mA, display on
    ]


async def test_settings(rig):
    options = {
        "current": 50,
        "oscillator": "8_mhz",
        "line_gap": "12",
        "seg_blanking": "strong",
        "grid_blanking": "weak",
    }
    board = rig.prepare("et6141", options=options, leds="1-21")
    await rig.start(board)
    assert board.sent()[2:] == ["00 D8", "00 07", "01 0E 0E", *DARK_ROWS, "03 3F"]


@pytest.mark.parametrize(
    ("milliamps", "display"), [(11.25, "01"), (30, "1F"), (31, "1F"), (48.75, "3D")]
)
async def test_current(rig, milliamps, display):
    board = rig.prepare("et6141", options={"current": milliamps})
    await rig.start(board)
    assert board.sent()[-1] == f"03 {display}"


async def test_undefined_registers_are_not_bridged(rig):
    board = await rig.add("et6141", individual=True)
    await board.on(["led_10", "led_11", "led_13", "led_80"])
    assert board.sent() == ["19 FF", "1C FF 00 FF", "6D FF"]


async def test_a_corrupted_control_register_is_put_right(rig):
    board = await rig.add("et6141")
    await board.on()
    board.chip.write(bytes.fromhex("0108"))
    assert len(board.lit()) == 20
    await rig.poll()
    assert len(board.lit()) == 80
