"""A tap on the card: which light it means, and what its off leaves lit."""

import pytest

from homeassistant.helpers import entity_registry as er

from .viewer import RED

SIGN = "light.sign"


@pytest.fixture
async def sign(rig):
    """A display of 8 by 8, a light across its end, and another beyond it."""
    lights = {"Across": "63-66", "Beyond": "67-68"}
    board = await rig.add("pixels", count=68, individual=True, lights=lights)
    board.key = await board.add("display", {"width": 8}, name="Sign", leds="1-64")
    return board


async def tap(rig, viewer, entity_id):
    answer = await viewer.command("led_driver/toggle", entity_id=entity_id)
    await rig.settle()
    return answer


async def test_a_displays_spots_are_its_own(rig, hass, sign, watch):
    across, beyond = (sign.entity(sign.named(x)) for x in ("Across", "Beyond"))
    own = await watch(device_id=er.async_get(hass).async_get(SIGN).device_id)
    assert own.of_spots("entity_id") == [SIGN] * 64
    chip = await watch(sign)
    assert own.parts["faces"] == chip.parts["faces"] == [SIGN]
    assert chip.of_spots("entity_id")[63:65] == [SIGN, sign.entity("led_65")]
    assert {across, beyond} < {x["entity_id"] for x in own.parts["layout"]["lights"]}


@pytest.mark.parametrize(
    ("chip", "key"),
    [("backpack_7_segment", "all"), ("rgb_matrix_5x5", "all"), ("led_shim", "group_1")],
)
async def test_a_board_is_one_light_unless_it_is_a_line(rig, watch, chip, key):
    board = await rig.add(chip, individual=True)
    assert (await watch(board)).of_spots("entity_id")[0] == board.entity(key)


@pytest.mark.parametrize("other", ["all", "led_5", "Across"])
@pytest.mark.parametrize(
    "calls",
    [
        [("light.turn_on", {})],
        [("set_pixels", {"pixels": [{"leds": "all", "rgb_color": RED}]})],
        [("light.turn_on", {}), ("light.turn_off", {"transition": 60})],
        [("light.turn_on", {"flash": "long"})],
    ],
    ids=["on", "painted", "fading", "flashing"],
)
async def test_a_display_that_is_turned_off_is_dark(rig, sign, watch, other, calls):
    viewer = await watch(sign)
    await sign.on(sign.named("Beyond"), rgb_color=RED)
    for action, data in calls:
        await sign.call(action, sign.named(other) if other.istitle() else other, **data)
    assert min(sign.colors()) <= 64

    for state in ("on", "off"):
        assert (await tap(rig, viewer, SIGN))["success"]
        assert sign.state(sign.key).state == state
    assert await rig.sample(sign.colors, 2, 0.25) == [{67: RED, 68: RED}] * 8


@pytest.mark.parametrize("chip", ["scroll_phat_hd", "aip3333"])
async def test_a_whole_chip_that_is_a_display_is_dark_too(rig, watch, chip):
    board = await rig.add(chip, individual=True)
    await board.on(["all", "led_3"])
    await tap(rig, await watch(board), board.entity("all"))
    assert board.lit() == {}


async def test_other_lights_are_toggled_alone(rig, sign, watch):
    await sign.on(["all", "led_66", sign.named("Across")])
    await tap(rig, await watch(sign), sign.entity(sign.named("Across")))
    keys = "all", "led_66", sign.named("Across")
    assert [sign.state(key).state for key in keys] == ["on", "on", "off"]


async def test_a_chips_own_grid_leaves_the_displays_on_it_lit(rig, watch):
    board = await rig.add("aip3333")
    key = await board.add("display", {"width": 8}, name="Sign", leds="1-64")
    await board.on(["all", key])
    await tap(rig, await watch(board), board.entity("all"))
    assert list(board.lit()) == list(range(1, 65))


async def test_only_what_the_user_may_control_is_switched(
    rig, sign, watch, hass_read_only_user, hass_read_only_access_token
):
    await sign.on(["all", "led_1", sign.key])
    viewer = await watch(sign, token=hass_read_only_access_token)
    assert (await tap(rig, viewer, SIGN))["error"]["code"] == "unauthorized"
    assert sign.state("led_1").state == "on"

    allowed = dict.fromkeys([SIGN, sign.entity("led_1")], True)
    hass_read_only_user.mock_policy({"entities": {"entity_ids": allowed}})
    assert (await tap(rig, viewer, SIGN))["success"]
    states = [sign.state(key) for key in ("all", "led_1", sign.key)]
    assert [x.state for x in states] == ["on", "off", "off"]
    assert states[-1].context.user_id == hass_read_only_user.id


async def test_a_light_of_another_integration_is_refused(rig, hass, sign, watch):
    hass.states.async_set("light.kitchen", "on")
    answer = await tap(rig, await watch(sign), "light.kitchen")
    assert answer["error"]["translation_key"] == "light_unavailable"


async def test_a_light_that_gives_way_raises_no_notice(rig, sign, watch):
    keys, viewer = [sign.named("Across"), "led_1"], await watch(sign)
    entity_ids = sorted(map(sign.entity, keys))
    for _ in range(2):
        await sign.on(["all", *keys])
        await viewer.command("led_driver/give_way", entity_id=entity_ids)
        await rig.settle()
        await viewer.tick()
        assert [sign.state(key).state for key in keys] == ["off", "off"]
        assert viewer.parts["off_but_lit"] == []
        await sign.off(keys)
        await viewer.tick()
        assert viewer.parts["off_but_lit"] == entity_ids


async def test_giving_way_needs_the_right_to_control_the_light(
    sign, watch, hass_read_only_access_token
):
    await sign.on(sign.key)
    viewer = await watch(sign, token=hass_read_only_access_token)
    answer = await viewer.command("led_driver/give_way", entity_id=[SIGN])
    assert answer["error"]["code"] == "unauthorized"
    assert sign.state(sign.key).state == "on"
