"""Saved effects."""

from random import Random
import re

from PIL import Image
import pytest

from homeassistant.core import Context
from homeassistant.exceptions import Unauthorized
from tests.conftest import STATES
from tests.content.test_text import HI
from tests.leds.lights.test_coming_back import resize
from tests.leds.lights.test_messages import T

from .test_contract import SAMPLES, film, start  # noqa: F401

RED, GREEN = (255, 0, 0), (0, 255, 0)
SAVABLE = [x for x in SAMPLES if x.name not in ("clock", "pages", "progress")]


@pytest.fixture
async def two(sign):
    for text, color, name in (("HI", RED, "On air"), ("T", GREEN, "Free")):
        await sign.show("show_text", text=text, rgb_color=color)
        await sign.show("save_effect", name=f" {name} ")
    sign.seen = lambda: (sign.effect(), sign.rows(), set(sign.colors().values()))
    return sign


async def test_scenes_keep_two_texts_apart(two, wait, crash):
    assert two.attribute("effect_list", two.key)[-2:] == ["On air", "Free"]
    await two.on(two.key, effect="ON-AIR")
    apply_scene = await two.snapshot()
    await two.on(two.key, effect="free")
    await wait(11)
    await crash(two)
    assert two.seen() == ("Free", T, {GREEN})
    await apply_scene()
    assert two.seen() == ("On air", HI, {RED})


@pytest.mark.parametrize("action", ["save_effect", "delete_effect"])
async def test_only_an_administrator_edits_the_list(hass, two, action):
    await hass.auth.async_create_user("Owner")
    user = await hass.auth.async_create_user("Guest", group_ids=["system-users"])
    data = {"entity_id": two.entity(two.key), "name": "On air"}
    with pytest.raises(Unauthorized):
        await hass.services.async_call(
            "led_driver", action, data, blocking=True, context=Context(user.id)
        )
    await two.on(two.key, effect="On air")
    assert two.seen() == ("On air", HI, {RED})


async def test_it_comes_back_after_off_in_the_lights_colour(two):
    await two.on(two.key, rgb_color=RED)
    await two.show("breathe", cycles=1)
    await two.off(two.key)
    await two.on(two.key)
    assert two.seen() == ("Free", T, {RED})


@pytest.mark.parametrize("action", ["alert", "play_effect"])
async def test_other_actions_take_its_name(rig, two, action):
    await two.show(action, effect="on air", duration=2)
    assert two.seen()[1:] == (HI, {RED})
    await rig.advance(2.1)
    assert two.seen() == ("Free", T, {GREEN})


@pytest.mark.parametrize("sample", SAVABLE, ids=lambda x: x.name)
async def test_every_kind_can_be_saved(sign, start, sample, wait, crash):  # noqa: F811
    before = film(sign.own(), await start(sample))
    await sign.show("save_effect", name="Mine")
    await sign.on(sign.key, effect="solid", rgb_color=GREEN)
    await wait(11)
    await crash(sign)
    await sign.on(sign.key, effect="mine")
    assert (sign.effect(), film(sign.own(), sign.own().state.effect)) == (
        "Mine",
        before,
    )


async def test_a_saved_painting_can_be_painted_on(sign):
    await sign.show("set_pixels", pixels=[{"leds": 1, "rgb_color": RED}])
    await sign.show("save_effect", name="Dot")
    await sign.show("set_pixels", pixels=[{"leds": 2, "rgb_color": RED}])
    assert list(sign.colors()) == [1, 2]
    await sign.on(sign.key, effect="dot")
    assert list(sign.colors()) == [1]


@pytest.mark.parametrize("is_off", [False, True])
async def test_deleting_one_leaves_no_glare(two, is_off):
    await two.on(two.key, effect="on air")
    if is_off:
        await two.off(two.key)
    await two.show("delete_effect", name="ON AIR")
    await two.on(two.key)
    assert two.seen() == ("text", HI, {RED})
    assert two.attribute("effect_list", two.key)[-1:] == ["Free"]


async def test_one_that_no_longer_fits_leaves_no_glare(two):
    await two.show("alert", effect="on air")
    await resize(two, width=11, height=4)
    assert (two.colors(), two.state(two.key).state) == ({}, "off")


async def test_a_large_one_is_kept_with_the_pictures(
    sign, folder, wait, hass_storage, crash
):
    noise = Random(1)
    first, *rest = (
        Image.frombytes("RGB", (9, 5), noise.randbytes(135)) for _ in range(150)
    )
    first.save(folder / "a.png", save_all=True, append_images=rest)
    await sign.show("show_image", image=str(folder / "a.png"))
    before = sign.colors()
    await sign.show("save_effect", name="Noise")
    await sign.show("alert", icon=str(folder / "a.png"), alert_id="icon")
    await wait(11)
    assert set(re.findall("'packed': '(.*?)'", str(hass_storage[STATES]))) == {""}
    await crash(sign)
    assert sign.attribute("alert", sign.key) == "icon"
    await sign.show("clear_alert")
    assert sign.colors() == before


@pytest.mark.parametrize(
    ("action", "name", "error"),
    [
        ("save_effect", "Breathe slowly", "effect_name_taken"),
        ("save_effect", "ABM 1", "effect_name_taken"),
        ("save_effect", "呼吸", "effect_name_taken"),
        ("save_effect", False, "effect_name_taken"),
        ("save_effect", "text", "effect_name_taken"),
        ("save_effect", " ", "field_empty"),
        ("save_effect", "x" * 101, "text_too_long"),
        ("delete_effect", "fire", "unknown_saved_effect"),
    ],
)
async def test_refusals(two, refusal, action, name, error):
    assert await refusal(two, action, name=name) == error


@pytest.mark.parametrize("effect", ["solid", "clock"])
async def test_what_cannot_be_saved(sign, refusal, effect):
    await sign.on(sign.key, effect=effect)
    assert await refusal(sign, "save_effect", name="Mine") == "nothing_to_save"


async def test_a_light_keeps_64(two, refusal):
    for number in range(62):
        await two.show("save_effect", name=number)
    assert await refusal(two, "save_effect", name="More") == "too_many_effects"
    await two.show("save_effect", name="on AIR")
    assert two.seen() == ("on AIR", T, {GREEN})
