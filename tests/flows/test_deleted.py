"""Forms that are still open when what they are about is deleted."""

import pytest

from tests.forms import Flow

SUBENTRIES = {
    "light": [{"name": "Shelf", "leds": "1-4"}],
    "indicator": [{"entities": ["sun.sun"], "leds": "1"}],
    "display": [{"name": "Sign"}, {}, {"next_step_id": "accept"}],
}
EVERY_FORM = [(kind, n) for kind, x in SUBENTRIES.items() for n in range(len(x))]


async def remove(rig, board):
    await rig.hass.config_entries.async_remove(board.entry.entry_id)
    await rig.settle()


@pytest.mark.parametrize("answered", range(5))
async def test_reconfiguring(rig, answered):
    board = await rig.add("et6141")
    flow = await Flow.reconfigure(rig.hass, board.entry)
    for _ in range(answered):
        await flow.submit_as_shown()
    assert "step_id" in flow.result
    await remove(rig, board)
    await (flow.choose("accept") if "menu_options" in flow.result else flow.finish())
    await rig.settle()
    assert (flow.outcome, board.lit()) == ("deleted", {})
    assert rig.hass.config_entries.async_entries("led_driver") == []


@pytest.mark.parametrize("is_warned_of_heat", [False, True])
async def test_options(rig, is_warned_of_heat):
    board = await rig.add("et6141")
    flow = await Flow.options(rig.hass, board.entry)
    if is_warned_of_heat:
        assert (await flow.submit(current=30)).outcome == "heat"
    await remove(rig, board)
    assert (await flow.submit()).outcome == "deleted"


@pytest.mark.parametrize(("kind", "answered"), EVERY_FORM)
async def test_adding_to_an_entry(rig, kind, answered):
    board = await rig.add("et6141")
    flow = await Flow.subentry(rig.hass, board.entry, kind)
    for answers in SUBENTRIES[kind][:answered]:
        await flow.submit(**answers)
    await remove(rig, board)
    await flow.submit(**SUBENTRIES[kind][answered])
    assert (flow.outcome, board.lit()) == ("deleted", {})


@pytest.mark.parametrize(("kind", "answered"), EVERY_FORM)
async def test_editing_a_subentry(rig, kind, answered):
    board = await rig.add("et6141")
    first, *others = forms = SUBENTRIES[kind]
    key = await board.add(kind, *others, **first)
    flow = await Flow.subentry(rig.hass, board.entry, kind, key)
    for answers in forms[:answered]:
        await flow.submit(**answers)
    rig.hass.config_entries.async_remove_subentry(board.entry, key)
    await rig.settle()
    await flow.finish(**forms[answered])
    assert (flow.outcome, board.entry.subentries) == ("deleted", {})
