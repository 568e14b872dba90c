"""No write takes a chip past an absolute maximum of its datasheet."""

import random

import numpy as np
import pytest

from custom_components.led_driver.leds.buses.simulated import SimulatedI2C
from custom_components.led_driver.leds.chips import CHIPS
from custom_components.led_driver.leds.errors import DeviceError
from custom_components.led_driver.leds.layout import Layout
from custom_components.led_driver.leds.settings import with_defaults
from custom_components.led_driver.leds.simulators import SIMULATORS
from tests.forms import Flow

HIGHEST = {"resistor": "external", "resistor_kohm": 6, "current": 42.6}


async def paint(board, leds):
    await board.call("set_pixels", pixels={"leds": leds})


async def test_the_current_is_lowered_and_the_duty_raised(rig):
    board = await rig.add("et6038", options=HIGHEST | {"gamma": 1})
    await board.on(brightness=102)
    # 10/16 of 42.6 mA is 958.5 mA for all, and 163/255 of that is 0.4 of 42.6 mA.
    assert board.sent() == ["01 13", "10" + " A3" * 36]
    assert board.chip.currents() == pytest.approx([17.04] * 36, abs=0.03)
    await board.on(brightness=255)
    assert board.sent() == ["10" + " FF" * 36]
    assert sum(board.chip.peak_currents()) == pytest.approx(958.5)
    assert board.state("estimated_current", "sensor").state == "958.5"
    levels, _ = board.entry.runtime_data.panel.stage.picture()
    assert levels == pytest.approx([0.625] * 36)


@pytest.mark.parametrize(("count", "milliamps"), [(23, 42.6), (24, 39.9375)])
async def test_only_the_lit_outputs_count(rig, count, milliamps):
    board = await rig.add("et6038", options=HIGHEST)
    await paint(board, f"1-{count}")
    assert board.chip.currents()[:count] == pytest.approx([milliamps] * count)


async def test_dim_outputs_leave_their_current_to_the_bright_ones(rig):
    board = await rig.add("et6038", options=HIGHEST | {"gamma": 1}, wiring="rgb")
    await board.on(rgb_color=(255, 51, 51))
    # Red keeps 4/4 of the current, and green and blue get 1/4 at 204/255.
    assert board.sent() == ["07 C3 30 0C C3 30 0C C3 30 0C", "10" + " FF CC CC" * 12]
    assert board.chip.currents() == pytest.approx([42.6, 8.52, 8.52] * 12)


async def test_the_old_picture_goes_dark_before_the_new_one_lights(rig):
    board = await rig.add("et6038", options=HIGHEST)
    await paint(board, "19-36")
    board.sent()
    pixels = [{"leds": "1-18"}, {"leds": "19-36", "brightness": 0}]
    await board.call("set_pixels", pixels=pixels)
    assert board.sent() == ["22" + " 00" * 18, "10" + " FF" * 18]


async def test_a_rewrite_changes_no_light(rig):
    board = await rig.add("et6038", options=HIGHEST)
    await paint(board, "1-20")
    seen = board.watch()
    await rig.advance(121)
    assert {tuple(light) for light in seen} == {(1,) * 20 + (0,) * 16}


@pytest.mark.parametrize("effect", ["off", "breathe", "colorloop", "comet", "candle"])
async def test_fades_effects_and_the_self_test(rig, effect):
    board = await rig.add("et6038", options=HIGHEST, wiring="rgb")
    await board.on(effect=effect, transition=1)
    await rig.advance(2, step=0.1)
    await board.press("self_test")
    await board.off(transition=1)
    await rig.advance(1.2, step=0.1)
    await board.press("self_test")
    assert board.chip.complaints == []


async def test_a_reload_with_other_settings_while_it_is_lit(rig):
    board = await rig.add("et6038", options={"current": 21.3})
    await board.on()
    quarter = {"quarter_current_leds": "1-36"}
    for options, peak in (
        (HIGHEST, 958.5),
        (HIGHEST | quarter, 383.4),
        (HIGHEST | {"current": 21.3}, 766.8),
        ({"resistor": "internal", "current": 21.3}, 766.8),
    ):
        await (await Flow.options(rig.hass, board.entry)).submit(**options)
        await rig.settle()
        assert sum(board.chip.peak_currents()) == pytest.approx(peak)


async def test_a_chain_is_dimmed_evenly_for_its_busiest_chip(rig):
    board = await rig.add("et6038", options=HIGHEST, more_addresses=[0x3B])
    await paint(board, "1-38")
    first, second = (chip.currents() for chip in board.chips)
    assert [*first, *second[:2]] == pytest.approx([26.625] * 38, rel=0.01)
    await board.on(effect="breathe")
    await rig.advance(2, step=0.2)
    await board.press("self_test")
    await board.reload()
    assert [chip.complaints for chip in board.chips] == [[], []]


async def test_rounding_does_not_pass_the_output_rating(rig):
    board = rig.prepare("et6038", options=HIGHEST | {"resistor_kohm": 5.995})
    await rig.start(board)
    assert board.sent()[-1] == "01 1D"  # 1111b would give 42.64 mA


class LossyLink(SimulatedI2C):
    """Loses all writes from some point on, and says so only when it is flushed."""

    writes_left = None

    def write(self, data):
        if self.writes_left is not None:
            if not self.writes_left:
                return
            self.writes_left -= 1
        super().write(data)

    def flush(self):
        left, self.writes_left = self.writes_left, None
        if left == 0:
            raise DeviceError("no_answer", device=self)


@pytest.mark.parametrize("kohm", [1, 3, 6, 9])
def test_any_pictures_settings_and_outages(time, kohm):
    chance, chip = random.Random(kohm), CHIPS["et6038"]
    simulator = SIMULATORS["et6038"](time.now)
    simulator.resistor_kohm = kohm
    for _ in range(12):
        leds = chance.sample(range(1, 37), 36)
        is_internal = chance.random() < 0.25
        chosen = {
            "resistor": "internal" if is_internal else "external",
            "resistor_kohm": kohm,
            "current": min(
                chance.choice([18, 42.6, 42.6]), 255.6 / (12 if is_internal else kohm)
            ),
            "quarter_current_leds": leds[: chance.choice([0, 0, 9, 30])],
            "half_current_leds": leds[30 : chance.choice([30, 36])],
        }
        link = LossyLink("bus", simulator)
        layout = Layout.mono(chip.geometry, range(1, 37))
        driver = chip.driver(link, layout, with_defaults(chip.settings, chosen))
        driver.start()
        for _ in range(12):
            duty = np.zeros(36)
            for led in chance.sample(range(36), chance.choice([5, 20, 23, 30, 36])):
                duty[led] = chance.choice([1, chance.random(), 0.02])
            duty *= chance.choice([1, 1, 0.5, 0.1])
            link.writes_left = chance.choice([None, None, chance.randrange(5)])
            try:
                driver.show(duty)
                link.flush()
            except DeviceError:
                driver.forget()
                driver.start()
                driver.show(duty)
            asked = duty * driver.full_milliamps * driver.bearable(duty, 1)
            assert simulator.currents() == pytest.approx(asked, abs=0.1)
            if chance.random() < 0.2:
                driver.forget()
    assert simulator.complaints == []


@pytest.mark.parametrize(
    ("chip", "options", "register", "total"),
    [
        # 50 mA on a SEG that takes 55, and 500 mA on a GRID that takes 660.
        ("et6141", {"current": 50}, "03 3F", 500 * 255 / 259),
        # Nine outputs of 40 mA are the 360 mA that a SCAN pin gives.
        ("et6296y", {"current": 40}, "00 34", 360 * 127 / 128),
        # With 10 kΩ, code 127 gives 44.8 mA, and 717 mA of the supply's 900.
        ("aip3333", {"current": 45, "resistor_kohm": 10}, "01 7F", 672.3),
    ],
)
async def test_the_highest_current_of_the_others(rig, chip, options, register, total):
    rig.switches["resistor_kohm"] = 10
    board = rig.prepare(chip, options=options)
    await rig.start(board)
    await board.on()
    assert register in board.sent()
    assert sum(board.chip.currents()) == pytest.approx(total, abs=0.1)
