"""The ET6038's bytes, worked out from its datasheet."""

import pytest


async def test_start(rig):
    board = rig.prepare("et6038", leds="1-10, 36")
    await rig.start(board)
    assert board.sent() == [
        "00",  # something answers
        "00 01",  # the enable bit has to prove itself
        "00 D8",  # reset
        "00 01",  # 1 MHz, enabled
        "46 A0",  # over-temperature protection, internal resistor
        "02 FF 03 00 00 08" + " FF" * 9,  # enables, then 4/4 current for all
        "40 02",  # look for opens
        "10" + " 00" * 36,
        "01 0F",  # 8/16 of 21.3 mA, display on
    ]


async def test_settings(rig):
    options = {
        "current": 40,
        "resistor": "external",
        "resistor_kohm": 6,
        "quarter_current_leds": [1],
        "half_current_leds": [2, 36],
        "three_quarter_current_leds": [3],
        "oscillator": "4_mhz",
        "spread_spectrum": "1000_us",
        "raise_vds": True,
        "over_temperature_protection": False,
        "open_threshold": "300_mv",
        "short_threshold": "200_mv",
    }
    board = rig.prepare("et6038", options=options)
    await rig.start(board)
    assert board.sent() == [
        *("00", "00 05", "00 D8"),
        "00 05",
        "46 43",
        "02 FF FF FF FF 0F E4" + " FF" * 7 + " 7F",
        "40 2E",
        "10" + " 00" * 36,
        "01 1D",  # 1110b is 40 mA at 6 kΩ
    ]


@pytest.mark.parametrize(
    ("kohm", "milliamps", "control"),
    [
        (6, 42.6, "1F"),
        (6, 21.3, "0F"),
        (6, 2.66, "01"),
        (12, 21.3, "1F"),
        (30, 8.5, "1F"),
    ],
)
async def test_current(rig, kohm, milliamps, control):
    options = {"resistor": "external", "resistor_kohm": kohm, "current": milliamps}
    board = rig.prepare("et6038", options=options)
    await rig.start(board)
    assert board.sent()[-1] == f"01 {control}"


async def test_pwm_registers(rig):
    board = await rig.add("et6038", individual=True)
    await board.on("led_1")
    await board.on("led_3", brightness=128)
    await board.on("led_36", brightness=1)
    assert board.sent() == ["10 FF", "12 38", "33 01"]


async def test_a_poll_reads_opens_and_shorts_in_turn(rig):
    board = await rig.add("et6038")
    await board.on()
    rig.bus.log.clear()
    await rig.poll(2)
    assert [(x.written.hex(), x.read) for x in rig.bus.log] == [
        *(("00", 2), ("41", 5), ("4003", 0), ("41", 5)),
        *(("00", 2), ("41", 5), ("4002", 0), ("41", 5)),
    ]
