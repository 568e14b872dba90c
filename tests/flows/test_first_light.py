"""The last step of set-up, which lights some LEDs and asks what the user sees."""

from datetime import timedelta
from itertools import permutations

import pytest
from pytest_homeassistant_custom_component.common import async_fire_time_changed

from custom_components.led_driver.leds.boards import BOARDS
from custom_components.led_driver.leds.simulators import PixelSimulator
from custom_components.led_driver.runtime import async_get_shared
from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.data_entry_flow import UnknownStep
from homeassistant.util import dt as dt_util
from tests.forms import Flow

FIRST_GROUPS = {
    "et6038": (1, 2, 3),
    "et6141": (1, 2, 3),
    "et6296y": (1, 7, 13),
    "aip3333": (1, 17, 33),
    "pixels": (1, 2, 3),
}


async def up_to_the_test(rig, chip, **answers):
    if chip == "pixels":
        simulator = PixelSimulator(60, timing="ws2812b")
        rig.kernel.add_spi("/dev/spidev0.0", simulator)
        flow = await (await Flow.config(rig.hass, "pixels")).submit(count=60)
        return await flow.submit(), simulator
    simulator = rig.plug(chip)
    flow = await Flow.config(rig.hass, "i2c")
    for step in ({}, {}, {"chip": chip}, answers):
        await flow.submit(**step)
    return flow, simulator


async def reconfigured_up_to_the_test(rig, board, **answers):
    flow = await Flow.reconfigure(rig.hass, board.entry)
    for step in ({}, {}, {}, answers):
        await flow.submit(**step)
    return flow


@pytest.mark.parametrize("wired", list(map("".join, permutations("rgb"))))
@pytest.mark.parametrize("chip", FIRST_GROUPS)
async def test_red_is_red_without_knowing_the_order(rig, chip, wired):
    flow, simulator = await up_to_the_test(rig, chip, wiring="rgb")

    def color():
        light = simulator.light()
        return "".join(
            c
            for c, led in zip(wired, FIRST_GROUPS[chip], strict=True)
            if light[led - 1]
        )

    async def seen():
        assert sum(map(bool, simulator.light())) == 4
        return color() + (await rig.sample(color, 2.2, step=2.2))[0]

    if (colors := await seen()) != "rg":
        await flow.choose(f"saw_{colors}")
        assert await seen() == "rg"
    assert flow.result["menu_options"][0] == "accept"
    await flow.choose("accept")
    assert flow.result["data"]["order"] == wired
    assert not any(simulator.light())
    await rig.call("light.turn_on", entity_id="all", color_name="red")
    assert color() == "r"
    assert simulator.complaints == []


async def test_the_test_is_gentle_and_a_budget_is_offered(rig):
    flow, strip = await up_to_the_test(rig, "pixels")
    assert max(strip.light()) < 0.15
    assert "about **3227 mA**" in flow.text
    await (await flow.choose("budget")).submit(power_budget=500)
    await rig.call("light.turn_on", entity_id="light.pixels_spidev0_0")
    assert 480 < 18 * sum(strip.light()) <= 502


async def test_single_colour_leds_that_turn_out_to_be_rgb(rig):
    flow, _ = await up_to_the_test(rig, "et6038")
    assert flow.result["menu_options"] == ["accept", "budget", "colors", "nothing"]
    assert (await flow.choose("colors")).outcome == "look_color"
    await flow.choose("accept")
    assert flow.result["data"]["wiring"] == "rgb"
    assert flow.result["description"] == "hidden_lights"


@pytest.mark.parametrize(
    ("chip", "hint"),
    [
        ("et6038", "SDB"),
        ("et6141", "4.5"),
        ("et6296y", "PVDD"),
        ("is31fl3736", "RSET"),
        ("pixels", "DIN"),
    ],
)
async def test_nothing_leads_to_the_chips_own_checklist(rig, chip, hint):
    flow, simulator = await up_to_the_test(rig, chip)
    assert hint in (await flow.choose("nothing")).text
    simulator.power_cycle()
    await flow.choose("again")
    assert any(simulator.light())
    await flow.choose("nothing")
    assert (await flow.choose("anyway")).outcome == "created"


async def test_going_back_keeps_the_answers(rig):
    flow, strip = await up_to_the_test(rig, "pixels")
    await (await flow.choose("mixed")).choose("back")
    assert flow.fields["count"]["default"] == 60
    assert not any(strip.light())


async def test_a_page_that_is_reloaded_shows_the_same_step(rig):
    flow, _ = await up_to_the_test(rig, "pixels")
    again = await rig.hass.config_entries.flow.async_configure(flow.result["flow_id"])
    assert again["menu_options"] == flow.result["menu_options"]
    await flow.choose("accept")


@pytest.mark.parametrize("how", ["closed", "forgotten", "stopped"])
async def test_an_abandoned_form_leaves_the_leds_dark(rig, how):
    flow, simulator = await up_to_the_test(rig, "aip3333")
    assert any(simulator.light())
    if how == "closed":
        rig.hass.config_entries.flow.async_abort(flow.result["flow_id"])
    elif how == "forgotten":
        async_fire_time_changed(rig.hass, dt_util.utcnow() + timedelta(minutes=6))
    else:
        rig.hass.bus.async_fire(EVENT_HOMEASSISTANT_STOP)
    await rig.hass.async_block_till_done()
    assert not any(simulator.light())
    assert (rig.threads(), rig.kernel.open_handles) == ([], 0)


@pytest.mark.parametrize("is_finished", [True, False])
async def test_a_reconfigured_chip_gets_its_picture_back(rig, is_finished):
    board = await rig.add("et6141")
    await board.call("set_pixels", pixels={"leds": "9-10"})
    flow = await reconfigured_up_to_the_test(rig, board)
    assert list(board.lit()) == [1, 2, 3, 4]
    if is_finished:
        await flow.choose("accept")
    else:
        rig.hass.config_entries.flow.async_abort(flow.result["flow_id"])
    await rig.settle()
    assert board.lit() == {9: 255, 10: 255}


async def test_a_chip_that_goes_away_during_the_test(rig):
    board = await rig.add("et6141")
    flow = await reconfigured_up_to_the_test(rig, board)
    rig.bus.silent.add(board.address)
    assert (await flow.choose("colors")).outcome == "nothing_et6141"
    assert board.entry.state is ConfigEntryState.SETUP_RETRY


async def test_losing_leds_can_be_taken_back(rig):
    board = await rig.add("et6141", lights={"<b>Door</b>": "80"})
    flow = await reconfigured_up_to_the_test(rig, board, leds="1-8")
    assert "`?b?Door?/b?`: would be deleted" in flow.text
    assert (await flow.choose("back")).outcome == "i2c"
    assert (board.entry.data["leds"], len(board.entry.subentries)) == ("all", 1)


async def test_a_step_that_is_not_on_offer_does_not_exist(rig):
    manager = rig.hass.config_entries.flow
    with pytest.raises(UnknownStep):
        await manager.async_init("led_driver", context={"source": "accept"})


@pytest.mark.parametrize("wiring", ["mono", "rgb"])
async def test_leds_that_are_lit_when_they_should_be_dark(rig, wiring):
    rig.switches["sinks_current"] = True
    leds = "all" if wiring == "mono" else "1-15"
    flow, chip = await up_to_the_test(rig, "pca9685", wiring=wiring, leds=leds)
    assert all(chip.light())
    await flow.choose("inverted")
    if wiring == "rgb":
        assert "your LEDs: PWM15." in flow.text
        await flow.choose("invert")
    assert sum(map(bool, chip.light())) == 4
    assert b"\x01\x14" in rig.bus.writes(0x40)
    entry = (await flow.choose("accept")).result["result"]
    assert (entry.options["inverted"], any(chip.light())) == (True, False)
    await rig.call("light.turn_on", entity_id="all")
    assert chip.light()[:15] == [1] * 15


async def test_inverting_can_be_taken_back_and_spares_other_outputs(rig):
    flow, chip = await up_to_the_test(rig, "pca9685", leds="1-8")
    await (await flow.choose("inverted")).choose("again")
    assert b"\x01\x14" not in rig.bus.writes(0x40)
    for _ in range(2):
        await (await flow.choose("inverted")).choose("invert")
    await flow.choose("accept")
    assert not any(chip.light())


@pytest.mark.parametrize("is_inverted", [False, True])
async def test_even_a_single_led_shows_whether_it_is_inverted(rig, is_inverted):
    rig.switches["sinks_current"] = is_inverted
    flow, chip = await up_to_the_test(rig, "pca9685", leds="1")
    assert all(await rig.sample(lambda: chip.light()[0], 2.4, step=0.4)) == is_inverted
    await flow.choose("accept")


@pytest.mark.parametrize("way", ["wired", "budget", "simulated"])
@pytest.mark.parametrize("key", sorted(BOARDS.keys() - {"led_shim"}))
async def test_the_first_answer_gives_a_clock(rig, key, way):
    if way == "simulated":
        flow = await (await Flow.config(rig.hass, way)).submit(chip=key)
        await flow.submit_as_shown()
    else:
        flow, chip = await up_to_the_test(rig, key)
    if way == "budget":
        await (await flow.choose("budget")).submit_as_shown()
    entry = (await flow.choose(flow.result["menu_options"][0])).result["result"]
    await rig.settle()
    if way == "simulated":
        _, chip = async_get_shared(rig.hass).simulators[entry.entry_id]
    assert [x.data["content"] for x in entry.subentries.values()] == ["time", "date"]

    await (await Flow.options(rig.hass, entry)).submit_as_shown()
    await rig.settle()
    await rig.call("light.turn_off", entity_id="all")
    assert not any(chip.light())
    await rig.call("light.turn_on", entity_id="all")
    # A time that is too wide for the board scrolls in from the dark.
    await rig.advance(0.5)
    (light,) = rig.hass.states.async_all("light")
    assert (light.attributes["effect"], any(chip.light())) == ("pages", True)


async def test_a_simulated_board_can_stay_dark_and_is_asked_only_once(rig):
    flow = await (await Flow.config(rig.hass, "simulated")).submit(chip="backpack_8x8")
    entry = (await (await flow.submit()).choose("accept")).result["result"]
    flow = await (await Flow.reconfigure(rig.hass, entry)).submit()
    assert (await flow.submit()).outcome == "reconfigure_successful"
    assert entry.subentries == {}
