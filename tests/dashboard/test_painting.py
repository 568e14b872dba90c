"""What the card asks for when it paints, and when it saves the picture."""

from functools import partial

import pytest

from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import entity_registry as er

from .viewer import RED

GREEN, BLUE = (0, 255, 0), (0, 0, 255)


@pytest.fixture
async def sign(rig):
    board = await rig.add("pixels", count=256)
    board.key = await board.add("display", name="Sign")
    return board


async def paint(board, key, leds, **look):
    pixels = [{"leds": leds, **look}]
    await board.call("set_pixels", key, pixels=pixels, keep_brightness=True)


async def save(board, name, key="all", **data):
    await board.call("save_effect", key, name=name, include_other_lights=True, **data)


@pytest.mark.parametrize("is_off", [False, True])
async def test_a_dim_display_stays_dim_and_its_picture_comes_back(sign, is_off):
    await sign.on(sign.key, rgb_color=RED, brightness=51)
    red = sign.colors()[1]
    if is_off:
        await sign.off(sign.key)
    await paint(sign, sign.key, "1", rgb_color=RED)
    await paint(sign, sign.key, "2", rgb_color=RED)
    picture = dict.fromkeys(range(1, 3 if is_off else 257), red)
    assert (sign.attribute("brightness", sign.key), sign.colors()) == (51, picture)

    await save(sign, "Flag", sign.key)
    await sign.on(sign.key, effect="clock")
    await sign.on(sign.key, effect="Flag")
    assert sign.colors() == picture
    await sign.on(sign.key, brightness=255)
    assert sign.colors()[1] == RED


@pytest.mark.parametrize("before", ["pages", "clock", "text"])
@pytest.mark.parametrize("strokes", [["all"], ["1-128", "129-256"]])
async def test_a_display_that_was_painted_dark_goes_back(sign, before, strokes):
    await sign.call("set_page", sign.key, page_id="x", text="Hi")
    await sign.call("show_text", sign.key, text="Hi")
    await sign.on(sign.key, effect=before, brightness=51)
    for _ in range(2):
        await paint(sign, sign.key, "1", rgb_color=RED)
        await sign.reload()
        for leds in strokes:
            await paint(sign, sign.key, leds, brightness=0)
        await sign.off(sign.key)
        await sign.on(sign.key)
        look = [sign.attribute(x, sign.key) for x in ("effect", "brightness")]
        assert look == [before, 51]


@pytest.mark.parametrize(
    "between",
    [
        "off on",
        "off",
        "off reload on",
        "save reload",
        "save show off on",
        "dim dim",
        "plasma reload off on",
    ],
)
async def test_the_picture_before_the_paint_is_kept(sign, between):
    steps = {
        "off": partial(sign.off, sign.key),
        "on": partial(sign.on, sign.key),
        "dim": partial(sign.on, sign.key, brightness=51),
        "plasma": partial(sign.on, sign.key, effect="plasma"),
        "save": partial(sign.call, "save_effect", sign.key, name="Flag"),
        "show": partial(sign.on, sign.key, effect="Flag"),
        "reload": sign.reload,
    }
    await sign.on(sign.key, effect="clock")
    for _ in range(2):
        await paint(sign, sign.key, "1", rgb_color=RED)
        for step in between.split():
            await steps[step]()
        await paint(sign, sign.key, "all", brightness=0)
        await sign.off(sign.key)
        await sign.on(sign.key)
        assert sign.attribute("effect", sign.key) == "clock"


async def test_its_pages_follow_a_dark_painting_if_nothing_else_does(sign):
    await sign.call("set_page", sign.key, page_id="x", text="Hi")
    await paint(sign, sign.key, "1", rgb_color=RED)
    for effect in ("pixels", "pages"):
        await sign.off(sign.key)
        await sign.on(sign.key)
        assert sign.attribute("effect", sign.key) == effect
        await paint(sign, sign.key, "1", brightness=0)


@pytest.mark.parametrize(("own", "other"), [(255, 255), (51, 200), (200, 51)])
@pytest.mark.parametrize("order", ["grb", "grbw"])
async def test_what_is_seen_is_saved(rig, own, other, order):
    lights = {"Shelf": "2-4", "Dark": "1-2"}
    board = await rig.add(
        "pixels", count=6, order=order, lights=lights, individual=True
    )
    await board.on(rgb_color=BLUE, brightness=own)
    await paint(board, "all", "1-2", rgb_color=RED)
    await paint(board, "all", "6", brightness=0)
    painted = board.colors()
    await board.on(board.named("Shelf"), rgb_color=(0, 255, 128), brightness=other)
    await board.on("led_3", color_temp_kelvin=3000, brightness=other)
    seen = board.lit()

    await save(board, "Flag")
    assert board.lit() == seen
    assert [board.attribute(x) for x in ("effect", "brightness")] == ["pixels", own]
    assert "Flag" in board.attribute("effect_list")
    await board.off(["led_3", board.named("Shelf")])
    assert board.colors() == painted
    await board.off()
    await board.reload()
    await board.on(effect="Flag", brightness=max(own, other))
    assert board.lit() == seen


async def test_single_colour_leds_are_saved_as_they_are_seen(rig):
    board = await rig.add("et6141", individual=True)
    await paint(board, "all", "1", brightness=100)
    await board.on("led_2", brightness=200)
    seen = board.lit()
    await save(board, "Two")
    await board.off("led_2")
    await board.on(effect="Two")
    assert (board.lit(), list(seen)) == (seen, [1, 2])


async def test_other_lights_are_saved_only_on_request(rig):
    board = await rig.add("pixels", count=2, individual=True)
    await paint(board, "all", "1", rgb_color=RED)
    await board.on("led_2", rgb_color=GREEN)
    await board.call("save_effect", name="Own")
    await board.off("led_2")
    assert board.colors() == {1: RED}


async def test_a_name_in_use_can_be_refused(rig):
    board = await rig.add("pixels", count=2)
    await paint(board, "all", "1", rgb_color=RED)
    await save(board, "My flag", overwrite=False)
    await paint(board, "all", "2", rgb_color=GREEN)
    with pytest.raises(ServiceValidationError, match="an effect called “My flag”"):
        await save(board, " MY-FLAG", overwrite=False)
    await board.on(effect="My flag")
    assert board.colors() == {1: RED}


async def test_saved_effects_are_listed(hass, sign, watch):
    device_id = er.async_get(hass).async_get("light.sign").device_id
    chip, own = await watch(sign), await watch(device_id=device_id)

    async def listed(viewer):
        await viewer.tick()
        return [(x["entity_id"], x["name"]) for x in viewer.parts["effects"]]

    for key, name in (("all", "A"), (sign.key, "B")):
        await paint(sign, key, "1", rgb_color=RED)
        await save(sign, name, key)
    assert await listed(chip) == [(sign.entity("all"), "A"), ("light.sign", "B")]
    assert await listed(own) == [("light.sign", "B")]
    await sign.off(sign.key)
    await own.tick()
    await sign.call("delete_effect", sign.key, name="B")
    assert await listed(own) == []
