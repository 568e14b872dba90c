"""Every number in every form is read as people type it, or refused beside its field."""

import pytest

from custom_components.led_driver.forms.widgets import number, require_numbers
from custom_components.led_driver.leds.errors import InputError
from tests.forms import Flow
from tests.simulated import KINDS, Simulated


def numbers(fields, section=None):
    for field in fields:
        if "schema" in field:
            yield from numbers(field["schema"], field["name"])
        elif "number" in field["selector"]:
            yield section, field["name"], field["selector"]["number"]


async def check_every_number(flow, **required):
    found = list(numbers(flow.fields.values()))
    assert found
    good = {
        x["name"]: x.get("default")
        for part in flow.fields.values()
        for x in part.get("schema", [part])
        if "number" in x["selector"]
    }
    for section, name, limits in found:
        bad = dict.fromkeys(("nan", float("inf"), "many", "1,500"), "not_a_number")
        if "max" in limits:
            bad |= dict.fromkeys(
                (limits["min"] - 1, limits["max"] + 1), "number_outside"
            )
        for typed, error in bad.items():
            answer = {section: {name: typed}} if section else {name: typed}
            await flow.submit_as_shown(**good | required | answer)
            assert flow.result["errors"] == {section or name: error}
            assert f"“{typed}”" in flow.message
            if section:
                assert flow.fields[section]["expanded"]


@pytest.mark.parametrize("kind", KINDS)
async def test_options(rig, kind):
    board = await Simulated.create(rig, *KINDS[kind])
    before = board.stored()
    await check_every_number(await Flow.options(rig.hass, board.entry))
    assert board.stored() == before


@pytest.mark.parametrize("chip", ["max7219_matrix", "pixels", "et6038"])
async def test_set_up(rig, chip):
    flow = await Flow.config(rig.hass, "simulated")
    await check_every_number(await flow.submit(chip=chip))


async def test_the_power_budget(rig):
    board = await rig.add("et6038")
    flow = await (await board.try_chips(0x3A)).choose("budget")
    await check_every_number(flow)
    await flow.submit(power_budget="500 mA")
    assert board.entry.options["power_budget"] == 500


@pytest.mark.parametrize("kind", ["matrix", "digits"])
async def test_a_display_and_its_night(rig, kind):
    board = await rig.add("pixels", count=64)
    flow = await Flow.subentry(rig.hass, board.entry, "display")
    await check_every_number(await flow.submit(name="Sign", kind=kind))
    await (await flow.submit()).choose("accept_with_night")
    await check_every_number(flow)


async def test_indicators_and_pages(rig):
    board = await Simulated.create(rig, *KINDS["board"])
    rig.hass.states.async_set("sensor.heat", "20")
    flow = await Flow.subentry(rig.hass, board.entry, "indicator")
    await check_every_number(flow, entities=["sensor.heat"], leds="1")
    flow = await (await Flow.subentry(rig.hass, board.entry, "page")).submit()
    await check_every_number(flow, entity="sensor.heat")


@pytest.mark.parametrize("typed", ["2,5", " 2.5 ", "２．５", "2,5 lx", 2.5])  # noqa: RUF001
async def test_a_number_as_people_type_it(rig, typed):
    board = await Simulated.create(rig, *KINDS["chip"])
    await board.set_options(dark_lux=typed)
    assert board.entry.options["dark_lux"] == 2.5


@pytest.mark.parametrize(
    ("typed", "field", "errors"),
    [
        ({"night_start": "22:00"}, "night_end", {"night": "night_hours_incomplete"}),
        (
            {"half_current_leds": "99"},
            "half_current_leds",
            {"advanced": "leds_out_of_range"},
        ),
    ],
)
async def test_any_error_opens_its_section(rig, typed, field, errors):
    board = await rig.add("et6038")
    flow = await (await Flow.options(rig.hass, board.entry)).submit_as_shown(**typed)
    assert flow.result["errors"] == errors
    notes = flow.result["description_placeholders"].items()
    ((name, note),) = ((k, x) for k, x in notes if k.endswith("_error") and x)
    assert name == f"{field}_error"
    assert flow.message in note
    assert {k for k, x in flow.fields.items() if x.get("expanded")} == errors.keys()


@pytest.mark.parametrize(("bound", "outside"), [("low", 4), ("high", 6)])
def test_one_bound_is_enough(bound, outside):
    box = number(**{bound: 5})
    assert box(5) == 5
    with pytest.raises(InputError, match="number_outside"):
        require_numbers({"size": box(outside)})
