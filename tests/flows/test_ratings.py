"""What set-up asks about a chip's resistor, and what it warns of."""

import pytest

from custom_components.led_driver.flows.current import with_resistor
from custom_components.led_driver.hardware import Hardware
from custom_components.led_driver.leds.errors import InputError
from custom_components.led_driver.runtime import async_get_shared
from tests.forms import Flow
from tests.rig import ADDRESSES

EXTERNAL = {"resistor": "external", "resistor_kohm": 30}


async def wiring_form(rig, chip):
    flow = await Flow.config(rig.hass, "i2c")
    for answers in ({}, {}, {"chip": chip}):
        await flow.submit(**answers)
    return flow


async def wiring_form_again(rig, entry, **chip):
    flow = await Flow.reconfigure(rig.hass, entry)
    for answers in ({}, {}, chip):
        await flow.submit(**answers)
    return flow


async def turn_on(rig):
    await rig.settle()
    await rig.call("light.turn_on", entity_id="all")


async def test_a_fitted_resistor_is_used(rig):
    rig.switches |= {"has_resistor": True, "resistor_kohm": 30}
    chip = rig.plug("et6038")
    flow = await (await wiring_form(rig, "et6038")).finish(**EXTERNAL)
    entry = flow.result["result"]
    await turn_on(rig)
    assert entry.options == EXTERNAL | {"current": 8.52}
    assert not EXTERNAL.keys() & entry.data.keys()
    assert {b"\x46\x80", b"\x01\x1f"} <= set(rig.bus.writes(0x3A))
    assert (chip.currents(), chip.complaints) == (pytest.approx([8.52] * 36), [])


@pytest.mark.parametrize("has_resistor", [False, True])
async def test_every_default_gives_light(rig, has_resistor):
    rig.switches["has_resistor"] = has_resistor
    chip = rig.plug("et6038")
    flow = await (await wiring_form(rig, "et6038")).submit_as_shown()
    assert any(chip.currents())
    assert (await flow.choose("accept")).result["options"] == {}


async def test_a_value_needs_the_external_resistor(rig):
    rig.plug("et6038")
    flow = await (await wiring_form(rig, "et6038")).submit_as_shown(resistor_kohm=30)
    assert flow.result["errors"] == {"resistor": "resistor_unused"}
    assert (await flow.submit_as_shown(resistor="external")).outcome == "look"
    assert (await flow.choose("accept")).result["options"]["resistor_kohm"] == 30


async def test_going_back_shows_the_resistor_and_can_undo_it(rig):
    rig.plug("et6038")
    flow = await (await wiring_form(rig, "et6038")).submit(**EXTERNAL)
    await (await flow.choose("nothing")).choose("back")
    for _ in range(3):
        await flow.submit_as_shown()
    assert {key: flow.fields[key]["default"] for key in EXTERNAL} == EXTERNAL
    await flow.finish(resistor="internal", resistor_kohm=6)
    assert flow.result["options"] == {}


@pytest.mark.parametrize("how", ["submit", "submit_as_shown"])
@pytest.mark.parametrize(
    ("chip", "options"),
    [
        ("et6038", {}),
        ("et6038", {"resistor_kohm": 30}),
        ("et6038", EXTERNAL | {"current": 5}),
        ("aip3333", {"resistor_kohm": 40, "current": 22}),
        ("et6141", {"current": 50}),
    ],
)
async def test_reconfiguring_unchanged_changes_nothing(rig, chip, options, how):
    board = await rig.add(chip, options=options, leds="1-30")
    data = board.entry.data
    for _ in range(2):
        flow = await wiring_form_again(rig, board.entry)
        for key in options.keys() - {"current"}:
            assert flow.fields[key]["default"] == options[key]
        await (await getattr(flow, how)(leds="1-30")).choose("accept")
        await rig.settle()
        assert (board.entry.data, board.entry.options) == (data, options)


async def test_another_chip_does_not_inherit_the_resistor(rig):
    flow = await (await Flow.config(rig.hass, "simulated")).submit(chip="et6038")
    entry = (await flow.submit(**EXTERNAL, individual=False)).result["result"]
    flow = await (await Flow.reconfigure(rig.hass, entry)).submit(chip="aip3333")
    assert flow.fields["resistor_kohm"]["default"] == 20
    await flow.submit(resistor_kohm=100)
    assert entry.options == {"resistor_kohm": 100, "current": 9, "test_interval": 1}


async def test_a_simulated_chip_takes_another_resistor_while_it_is_lit(rig):
    flow = await (await Flow.config(rig.hass, "simulated")).submit(chip="et6038")
    entry = (await flow.submit(**EXTERNAL, individual=False)).result["result"]
    await turn_on(rig)
    await (await Flow.options(rig.hass, entry)).submit(resistor_kohm=1, current=32)
    await rig.settle()
    _, chip = async_get_shared(rig.hass).simulators[entry.entry_id]
    assert (any(chip.light()), chip.complaints) == (True, [])


def simulated(chip):
    wiring = {"wiring": "mono", "order": "rgb", "leds": "all"}
    return Hardware({"transport": "simulated", "chip": chip} | wiring)


@pytest.mark.parametrize(
    ("chip", "lowest"), [("et6038", 1), ("aip3333", 10), ("is31fl3741", 2)]
)
def test_every_resistor_gets_a_current_that_it_can_give(chip, lowest):
    hardware = simulated(chip)
    for halves in range(2 * lowest, 401):
        chosen = {"resistor": "external"} | ({"current": 0.1} if halves % 3 else {})
        if (kohm := halves / 2) != hardware.options({})["resistor_kohm"]:
            options = with_resistor(hardware, chosen, {"resistor_kohm": kohm})
            hardware.driver(hardware.options(options))


def test_other_errors_are_not_taken_for_the_resistors():
    chosen = {"half_current_leds": [1], "quarter_current_leds": [1], "current": 5}
    with pytest.raises(InputError, match="led_used_twice"):
        with_resistor(simulated("et6038"), chosen, EXTERNAL)


@pytest.mark.parametrize("chip", ADDRESSES)
async def test_what_the_wiring_form_asks_and_warns_of(rig, chip):
    flow = await (await Flow.config(rig.hass, "simulated")).submit(chip=chip)
    assert ("LED13 is LED 11 here, on GRID2/SEG1" in flow.text) == (chip == "et6141")
    assert ("from a 5 V pin" in flow.text) == (chip == "et6296y")
    assert ("900 mA" in flow.text) == (chip == "aip3333")
    assert "common." not in flow.text
    assert ("resistor" in flow.fields) == (chip == "et6038")
    has_none = chip in ("et6141", "et6296y", "is31fl3731", "ht16k33", "pca9685")
    assert ("resistor_kohm" not in flow.fields) == has_none


async def test_the_warning_is_in_the_homes_language(rig):
    rig.hass.config.language = "zh-Hans"
    flow = await (await Flow.config(rig.hass, "simulated")).submit(chip="et6141")
    assert "跳过两个编号" in flow.text


@pytest.mark.parametrize(
    ("chip", "details", "limit"),
    [
        ("et6141", {}, 26),
        # One row is lit all of the time, so it is as warm as eight.
        ("et6141", {"leds": "1-10"}, 26),
        ("et6141", {"leds": "1-8, 11-18"}, 32),
        ("et6141", {"leds": "1, 81-160", "more_addresses": [0x33]}, 26),
        ("aip3333", {}, 40),
        ("aip3333", {"leds": "1-176"}, 43),
    ],
)
async def test_the_limit_for_heat_suits_the_fitted_leds(rig, chip, details, limit):
    board = await rig.add(chip, **details)
    flow = await (await Flow.options(rig.hass, board.entry)).submit(current=limit)
    assert flow.outcome == "created"
    flow = await (await Flow.options(rig.hass, board.entry)).submit(current=limit + 1)
    assert f"above about {limit} mA" in flow.text


@pytest.mark.parametrize("lights", [None, {"Door": "80"}])
@pytest.mark.parametrize(
    ("answer", "current"), [("lower_current", 26), ("keep_current", 50)]
)
async def test_set_up_warns_when_more_leds_can_overheat_it(
    rig, answer, current, lights
):
    board = await rig.add(
        "et6141", leds="1-5, 80", options={"current": 50}, lights=lights
    )
    flow = await (await wiring_form_again(rig, board.entry)).submit(leds="1-70")
    if lights:
        await flow.choose("lose_leds")
    assert "the ET6141 can get too hot above about 26 mA" in flow.text
    await (await flow.choose(answer)).choose("accept")
    assert board.entry.options == {"current": current}
