"""After a reconfigure all is on the same physical LEDs, or the user was asked."""

from random import Random

import pytest

from custom_components.led_driver.flows.losses import describe_losses
from custom_components.led_driver.hardware import Hardware
from homeassistant.helpers import entity_registry as er
from tests.forms import Flow
from tests.simulated import KINDS, Simulated

RGB = ["color_temp", "rgb"]


def chips(first, *more):
    return {"address": hex(first), "more_addresses": list(map(hex, more))}


async def chain(rig, chip, *addresses, **wiring):
    return await Simulated.create(rig, {"chip": chip} | chips(*addresses), wiring)


async def places(board, entity_ids):
    """Return the colour modes of each light, and the outputs that it alone lights."""
    await board.rig.call("light.turn_off", entity_id="all")
    for key, subentry in board.entry.subentries.items():
        if subentry.subentry_type == "indicator":
            await board.rig.call(
                "switch.turn_off", entity_id=board.entity(key, "switch")
            )
    found = {}
    for entity_id in filter(board.hass.states.get, entity_ids):
        domain = entity_id.partition(".")[0]
        await board.rig.call(f"{domain}.turn_on", entity_id=entity_id)
        modes = board.hass.states.get(entity_id).attributes.get("supported_color_modes")
        found[entity_id] = modes, set(board.lit())
        await board.rig.call(f"{domain}.turn_off", entity_id=entity_id)
    return found


def other_answers(kind, rng):
    if kind == "chain":
        return chips(*rng.sample(range(0x50, 0x54), rng.randint(1, 3)))
    if kind in ("chip", "rgb_chip"):
        fitted = rng.choice(["all", f"1-{rng.randint(12, 30)}", "4-36, 1-3"])
        return {"leds": fitted, "wiring": rng.choice(["mono", "rgb"])}
    if kind in ("pixels", "clocked"):
        return {"count": rng.randint(20, 80)}
    return {"modules": rng.randint(1, 3), "twelve_hours": True}


@pytest.mark.parametrize(
    ("kind", "seed"), [*((x, 0) for x in KINDS), *(("chain", x) for x in (1, 2, 3))]
)
async def test_whatever_is_not_asked_about_stays_on_its_leds(rig, kind, seed):
    rng = Random(f"{kind} {seed}")
    board = await Simulated.create(rig, *KINDS[kind])
    await board.fill(rng)
    names = {
        board.entity(key) or board.entity(key, "switch"): f"`{x.title}`"
        for key, x in board.entry.subentries.items()
    }
    own = er.async_entries_for_config_entry(
        er.async_get(rig.hass), board.entry.entry_id
    )
    cells = [x.entity_id for x in own if x.translation_key in ("led", "group")]
    names |= dict.fromkeys(rng.sample(cells, min(len(cells), 3)), "single LEDs")
    first = before = await places(board, names)
    for _ in range(2):
        flow = await board.reconfigure(**other_answers(kind, rng))
        question = flow.text if flow.outcome == "losses" else ""
        assert (await rig.accept(flow)).outcome == "reconfigure_successful"
        after = await places(board, before)
        # The LEDs of a MAX7219 are counted across the picture, which has a new width.
        if kind in ("modules", "digits"):
            before = {
                k: (x, after.get(k, (x, None))[1]) for k, (x, _) in before.items()
            }
        for entity_id, place in before.items():
            if after.get(entity_id) != place and names[entity_id] not in question:
                # It can only have got back LEDs that it lost the time before.
                assert after[entity_id][0] == place[0]
                assert place[1] < after[entity_id][1] <= first[entity_id][1]
        before = after


async def test_whole_groups_stay_a_colour_light(rig):
    board = await Simulated.create(rig, {"chip": "et6141"}, {"wiring": "rgb"})
    key = await board.add("light", name="Shelf", leds="groups 19-22")
    assert board.attribute("leds", key) == "61-69, 71-73"
    flow = await board.reconfigure(leds="1-64, 66-80")
    assert (
        "- `Shelf`: would lose LED 64-66\n"
        "- The lights of single LEDs and groups: would lose LED 64-66" in (flow.text)
    )
    await rig.accept(flow)
    assert board.attribute("supported_color_modes", key) == RGB
    assert board.attribute("leds", key) == "61-63, 67-69, 71-73"
    await rig.accept(await board.reconfigure(leds="all"))
    assert board.attribute("leds", key) == "61-69, 71-73"


async def test_losing_colour_is_asked_about(rig):
    board = await Simulated.create(rig, *KINDS["rgb_chip"])
    await board.add("light", name="Shelf", leds="groups 1-2")
    flow = await board.reconfigure(wiring="mono")
    assert "- `Shelf`: would lose its colour" in flow.text


async def test_pixels_that_gain_a_white_led_are_asked_about(rig):
    board = await Simulated.create(rig, {"chip": "pixels"}, {"individual": True})
    flow = await board.reconfigure(model="other", order="grbw")
    assert "groups: would have red, green, blue and white LEDs" in flow.text


async def test_an_answer_about_the_test_picture_is_asked_about_too(rig):
    board = await rig.add("et6038", lights={"Shelf": "1-3"})
    flow = await board.try_chips(0x3A)
    await (await flow.choose("colors")).choose("accept")
    assert "- `Shelf`: would have red, green and blue LEDs" in flow.text
    assert (await rig.accept(flow)).outcome == "reconfigure_successful"


@pytest.mark.parametrize(
    "addresses", [(0x51,), (0x50, 0x52, 0x51), (0x51, 0x50), (0x52, 0x50, 0x51)]
)
async def test_all_stays_on_its_chip(rig, addresses):
    board = await chain(rig, "aip3333", 0x50, 0x51, leds="1-12, 193-204")
    await board.set_options(simulated_open_leds="12, 203")
    rig.hass.states.async_set("binary_sensor.door", "on")
    await board.on(await board.add("light", name="Left", leds="1"))
    await board.on(await board.add("light", name="Right", leds="193"))
    odd = await board.add("light", name="Odd", red="194", green="195", blue="196")
    await board.on(odd, rgb_color=(0, 255, 0))
    await board.add(
        "indicator", entities=["binary_sensor.door"], light=board.entity("led_197")
    )
    await board.on("led_198", brightness=100)
    single, registry = board.entity("led_198"), er.async_get(rig.hass)
    registry.async_update_entity(single, name="Power")
    await board.call("set_pixels", pixels=[{"leds": "7, 199", "brightness": 255}])
    await board.call("alert", leds="8, 200", effect="solid", alert_id="both")
    await board.call("alert", leds="9", effect="solid", alert_id="left")
    before = board.lit()
    assert {n for address, n in before if address == 0x51} == {1, 3, 5, 6, 7, 8}

    flow = await board.reconfigure(**chips(*addresses))
    assert (flow.outcome == "losses") == (0x50 not in addresses)
    await rig.accept(flow)
    assert board.lit() == {k: x for k, x in before.items() if k[0] in addresses}
    first = 192 * addresses.index(0x51)
    assert board.entity(f"led_{first + 6}") == single
    assert registry.async_get(single).name == "Power"
    assert board.entry.options["simulated_open_leds"][-1] == first + 11
    assert ("Left" in str(board.stored())) == (0x50 in addresses)


async def test_a_display_without_a_list_stays_on_its_chip(rig):
    board = await chain(rig, "et6038", 0x3A, 0x3B, individual=False)
    await board.on(await board.add("display", {"width": 6, "height": 6}, name="Sign"))
    before = board.lit()
    assert (await board.reconfigure(**chips(0x3B, 0x3A))).outcome != "losses"
    assert board.lit() == before
    flow = await board.reconfigure(**chips(0x3B))
    assert "- `Sign`: would be deleted" in flow.text
    await rig.accept(flow)
    assert not board.entry.subentries


async def test_a_new_address_in_the_place_of_an_old_one_takes_over(rig):
    board = await chain(rig, "aip3333", 0x50, 0x51, leds="1, 193")
    await board.on(await board.add("light", name="Right", leds="193"))
    flow = await board.reconfigure(**chips(0x50, 0x52))
    assert "- `Right`: 0x51 → 0x52" in flow.text
    await rig.accept(flow)
    assert set(board.lit()) == {(0x52, 1)}


async def test_smaller_chips_keep_only_the_outputs_that_they_have(rig):
    board = await chain(rig, "aip3333", 0x50, 0x51, individual=False)
    key = await board.add("light", name="Both", leds="150, 193")
    flow = await Flow.reconfigure(rig.hass, board.entry)
    await flow.submit_as_shown(chip="is31fl3736")
    await flow.submit_as_shown(leds="all")
    assert "- `Both`: would lose LED 150" in flow.text
    await rig.accept(flow)
    assert board.entry.subentries[key].data["leds"] == "97"


async def test_reversing_a_real_chain_in_its_test(rig):
    board = await rig.add(
        "et6038",
        more_addresses=[0x3B],
        lights={"Right": "37"},
        options={"half_current_leds": [38]},
    )
    await board.on(key := board.named("Right"))
    flow = await (await board.try_chips(0x3A, 0x3B)).choose("reverse")
    await rig.accept(flow)
    assert board.attribute("leds", key) == "1"
    assert board.entry.options["half_current_leds"] == [2]
    assert [any(x.light()) for x in board.chips] == [False, True]


async def test_an_entry_that_is_not_loaded_is_renumbered_too(rig):
    board = await chain(rig, "et6038", 0x3A, 0x3B)
    await board.on("led_37")
    await board.disable()
    await board.reconfigure(**chips(0x3B, 0x3A))
    await board.disable(disabled=False)
    assert set(board.lit()) == {(0x3B, 1)}


async def test_a_light_with_no_whole_group_keeps_its_single_leds(rig):
    board = rig.prepare("et6141", wiring="rgb", leds="1-5", lights={"Shelf": "4-6"})
    await rig.start(board)
    assert board.attribute("leds", board.named("Shelf")) == "4-5"


@pytest.mark.parametrize(("kept", "is_rearranged"), [(0x40, False), (0x41, True)])
@pytest.mark.parametrize(
    ("kind", "leds", "wiring"),
    [("matrix", "13-20", {"width": 4, "height": 2}), ("digits", "7-27", {})],
)
async def test_the_question_says_if_a_picture_is_rearranged(
    rig, kind, leds, wiring, kept, is_rearranged
):
    board = await chain(rig, "pca9685", 0x40, 0x41)
    await board.add("display", wiring, name="Sign", leds=leds, kind=kind)
    flow = await board.reconfigure(**chips(kept))
    assert "- `Sign`: would lose LED " in flow.text
    assert ("rearranges its picture" in flow.text) is is_rearranged


async def test_losses_can_be_described_from_two_layouts(rig):
    board = await Simulated.create(rig, *KINDS["pixels"])
    await board.add("light", name="Shelf", leds="20-40")
    old, new = (Hardware(board.entry.data | {"count": x}).layout for x in (64, 30))
    assert (
        describe_losses(rig.hass, board.entry, old, new)
        == "- `Shelf`: would lose LED 31-40"
    )
