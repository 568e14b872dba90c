"""The options form."""

import pytest

from custom_components.led_driver.leds.boards import BOARDS
from tests.forms import Flow
from tests.rig import ALL_CHIPS


def folded(flow, section="advanced"):
    return {field["name"]: field for field in flow.fields[section]["schema"]}


@pytest.mark.parametrize("chip", ALL_CHIPS)
async def test_the_defaults_change_nothing(rig, chip):
    board = await rig.add(chip)
    await board.on(brightness=100)
    entity_id, driver = board.entity("all"), board.entry.runtime_data.panel.driver
    flow = await Flow.options(rig.hass, board.entry)
    assert (await flow.submit()).outcome == "created"
    await rig.settle()
    assert board.entry.runtime_data.panel.driver is driver
    assert board.entry.options == {}
    assert board.entity("all") == entity_id
    # On sixteen levels, the straight foot of the curve reaches this far.
    duty = 6 / 16 if chip == "ht16k33" else 0.1275
    assert board.duty() == pytest.approx(duty, abs=0.003)


@pytest.mark.parametrize("chip", [*ALL_CHIPS, *BOARDS])
async def test_the_form_as_a_browser_sends_it_changes_nothing(rig, chip):
    chosen = {"power_budget": 40, "gamma": 1.8}
    if chip == "pca9685":
        chosen |= {"frequency": 400, "inverted": True}
    board = await rig.add(chip, options=chosen)
    await board.on(brightness=100)
    before = board.chip.light()
    flow = await Flow.options(rig.hass, board.entry)
    assert (await flow.submit_as_shown()).outcome == "created"
    await rig.settle()
    assert board.entry.options.items() >= chosen.items()
    assert board.chip.light() == before


async def test_options_reach_the_leds(rig):
    board = await rig.add("et6038", wiring="rgb", leds="1-3")
    await board.on(brightness=128)
    flow = await Flow.options(rig.hass, board.entry)
    await flow.submit(
        gamma=1, white_balance={"green": 50}, current=21.3, half_current_leds=" 3 "
    )
    await rig.settle()
    assert board.lit() == {1: 128, 2: 64, 3: 128}
    assert board.chip.currents()[:3] == pytest.approx([10.69, 5.35, 5.35], abs=0.01)
    flow = await Flow.options(rig.hass, board.entry)
    assert folded(flow)["half_current_leds"]["description"] == {"suggested_value": "3"}
    await flow.submit()
    assert board.entry.options["half_current_leds"] == []
    assert board.entry.options["white_balance"]["green"] == 50


@pytest.mark.parametrize(
    ("chip", "answers", "message"),
    [
        ("et6038", {"current": 30}, "from 1.33 to 21.3 mA"),
        ("et6038", {"current": 1}, "from 1.33 to 21.3 mA"),
        ("aip3333", {"current": 30, "resistor_kohm": 40}, "from 0.0882 to 22.5 mA"),
        (
            "et6038",
            {"half_current_leds": "37", "quarter_current_leds": "x"},
            "“x” is not",
        ),
        (
            "et6038",
            {"half_current_leds": "1-3", "quarter_current_leds": "3"},
            "LED 3 is in",
        ),
        ("aip3333", {"interrupt_chip": "gpio zero"}, "is not a device"),
        (
            "et6296y",
            {"interrupt_chip": "99", "interrupt_line": 4},
            "Line 4 of /dev/gpiochip99",
        ),
    ],
)
async def test_bad_options_change_nothing(rig, chip, answers, message):
    board = await rig.add(chip)
    flow = await Flow.options(rig.hass, board.entry)
    assert message in (await flow.submit(**answers)).message
    assert board.entry.options == {}
    assert (await flow.submit()).outcome == "created"


async def test_simulated_faults(rig):
    flow = await Flow.config(rig.hass, "simulated")
    await flow.submit(chip="aip3333")
    entry = (await flow.submit(individual=False)).result["result"]
    flow = await Flow.options(rig.hass, entry)
    await flow.submit(simulated_open_leds="5, 6", simulated_shorted_leds="7")
    assert rig.hass.states.get("sensor.simulated_aip3333_open_leds").state == "2"
    assert rig.hass.states.get("sensor.simulated_aip3333_shorted_leds").state == "1"


async def test_everyday_options_come_first_and_the_rest_is_folded(rig):
    board = await rig.add("aip3333", options={"white_balance": {"red": 40}})
    flow = await Flow.options(rig.hass, board.entry)
    assert list(flow.fields) == [
        "current",
        "power_budget",
        "startup",
        "night",
        "advanced",
        "abm_1",
        "abm_2",
        "abm_3",
    ]
    await flow.submit_as_shown(advanced={"sync": "master"})
    assert board.entry.options["sync"] == "master"
    assert board.entry.options["white_balance"]["red"] == 40


@pytest.mark.parametrize(
    ("details", "colors"),
    [
        ({"wiring": "rgb"}, 3),
        ({"lights": {"a": {"red": "1", "green": "2", "blue": "3", "white": "4"}}}, 4),
    ],
)
async def test_white_balance_is_for_the_colours_that_exist(rig, details, colors):
    board = await rig.add("et6038", **details)
    flow = await Flow.options(rig.hass, board.entry)
    assert (
        list(folded(flow, "white_balance"))
        == ["red", "green", "blue", "white"][:colors]
    )


async def test_a_current_that_can_overheat_the_chip_has_to_be_confirmed(rig):
    board = await rig.add("et6141")
    flow = await (await Flow.options(rig.hass, board.entry)).submit(current=30)
    assert "the ET6141 can get too hot above about 26 mA" in flow.text
    again = await rig.hass.config_entries.options.async_configure(
        flow.result["flow_id"]
    )
    assert (again["step_id"], board.entry.options) == ("heat", {})
    await flow.submit()
    assert board.entry.options["current"] == 30
    assert (
        await (await Flow.options(rig.hass, board.entry)).submit()
    ).outcome == "created"
