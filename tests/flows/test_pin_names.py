"""Every form and action that takes LEDs takes their pin names."""

import pytest

from homeassistant.exceptions import ServiceValidationError
from tests.forms import Flow


async def test_fitted_leds(rig):
    flow = await Flow.config(rig.hass, "simulated")
    await flow.submit(chip="et6141")
    await flow.submit(leds="OUT5")
    assert flow.message == (
        "“OUT5” is not a pin name of this chip or board. "
        "Type a name like GRID1/SEG1, or an LED number."
    )
    await flow.finish(leds="GRID1, GRID2 (SEG1~SEG4)")
    assert flow.result["data"]["leds"] == "1-14"


async def test_named_lights_displays_and_indicators(rig):
    board = await rig.add("et6141")
    await board.add("light", name="One", leds="GRID2/SEG1")
    colors = {"red": "GRID1~2/SEG1", "green": "GRID1~2/SEG2", "blue": "GRID1~2/SEG10"}
    await board.add("light", name="Two", **colors)
    await board.add("display", {}, name="8", kind="digits", leds="GRID3 (SEG1~SEG8)")
    await board.add("indicator", entities=["sun.sun"], leds="GRID8/SEG10")
    one, two, display, indicator = (x.data for x in board.entry.subentries.values())
    assert one == {"leds": "11"}
    assert two == {"red": "1, 11", "green": "2, 12", "blue": "10, 20"}
    assert (display["leds"], indicator["leds"]) == ("21-28", "80")


async def test_options(rig):
    flow = await Flow.config(rig.hass, "simulated")
    entry = (await flow.finish(chip="et6038")).result["result"]
    await rig.settle()
    flow = await Flow.options(rig.hass, entry)
    await flow.submit_as_shown(half_current_leds="OUT37")
    assert (
        flow.message == "There is no pin “OUT37” here. The LEDs run from OUT1 to OUT36."
    )
    await flow.submit_as_shown(half_current_leds="OUT1~3", simulated_open_leds="out21")
    await rig.settle()
    assert entry.options["half_current_leds"] == [1, 2, 3]
    assert entry.options["simulated_open_leds"] == [21]


async def test_actions(rig):
    board = await rig.add("et6296y")
    await board.call("set_pixels", pixels=[{"leds": ["OUT0/SCAN3", 7]}])
    assert list(board.lit()) == [4, 7]
    await board.call("alert", leds="SCAN5 OUT7~8")
    assert list(board.lit()) == [4, 7, 48, 54]


async def test_each_light_reads_the_names_by_its_own_chip(rig):
    boards = [await rig.add("et6141"), await rig.add("aip3333")]
    await rig.call(
        "alert", entity_id=[x.entity("all") for x in boards], leds="GRID2/SEG1"
    )
    assert [list(board.lit()) for board in boards] == [[11], [17]]


async def test_a_chain_needs_the_address(rig):
    board = await rig.add("aip3333", more_addresses=[0x51])
    with pytest.raises(ServiceValidationError, match="as in 0x50 GRID1/SEG1"):
        await board.call("alert", leds="GRID2/SEG1")
    await board.call("alert", leds="0x51 SW2_CS1")
    lit = [[n for n, x in enumerate(chip.light(), 1) if x] for chip in board.chips]
    assert lit == [[], [17]]
