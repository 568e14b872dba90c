"""Lights, layers, transitions and presets."""

from itertools import pairwise

import pytest

from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from homeassistant.util.yaml import load_yaml_dict
from tests.forms import INTEGRATION, action_fields
from tests.rig import FIVE_CHIPS

LINEAR = {"gamma": 1}


@pytest.mark.parametrize(
    ("chip", "wiring", "key", "effects"),
    [
        ("et6038", "mono", "led_1", "fire sunrise"),
        ("et6038", "rgb", "group_1", "colorloop gradient fire sunrise"),
        (
            "et6141",
            "mono",
            "all",
            "chase wave twinkle gradient comet fire sunrise plasma rain clock pages",
        ),
        (
            "aip3333",
            "rgb",
            "all",
            (
                "colorloop chase wave twinkle rainbow gradient comet fire sunrise "
                "plasma rain abm_1 abm_2 abm_3"
            ),
        ),
    ],
)
async def test_effect_lists(rig, chip, wiring, key, effects):
    board = await rig.add(chip, wiring=wiring, individual=True)
    common = "off breathe breathe_slow breathe_fast heartbeat blink candle"
    assert board.attribute("effect_list", key) == f"{common} {effects}".split()


async def test_gamma_and_memory(rig):
    board = await rig.add("et6038", wiring="rgb", leds="1-3")
    await board.on(rgb_color=(255, 128, 0), brightness=128)
    assert board.lit() == {1: 56, 2: 12}
    await board.off()
    assert board.lit() == {}
    await board.on()
    assert board.lit() == {1: 56, 2: 12}
    assert board.attribute("effect") == "off"
    assert board.attribute("rendered_by") is None


async def test_fewer_leds_win_and_then_the_later_light(rig):
    lights = {"a": "1-2", "b": "2-3", "wide": "1-3"}
    board = await rig.add(
        "et6038", leds="1-4", individual=True, lights=lights, options=LINEAR
    )
    a, b, wide = map(board.named, lights)
    for key, brightness in ((b, 20), (a, 10), (wide, 30), ("all", 40)):
        await board.on(key, brightness=brightness)
    assert board.lit() == {1: 10, 2: 20, 3: 20, 4: 40}
    await board.on("led_3", brightness=50)
    await board.off(b)
    assert board.lit() == {1: 10, 2: 10, 3: 50, 4: 40}


async def test_a_transition_goes_on_from_where_the_light_is(rig):
    board = await rig.add("et6038", leds="1", options=LINEAR)
    await board.on(brightness=200, transition=2)
    assert board.attribute("brightness") == 200
    assert await rig.sample(board.lit, 1, step=0.5) == [{1: 50}, {1: 100}]
    await board.off(transition=1)
    assert await rig.sample(board.lit, 0.5, step=0.25) == [{1: 75}, {1: 50}]
    await board.on(brightness=250, transition=1)
    assert await rig.sample(board.lit, 1.5, step=0.5) == [{1: 150}, {1: 250}, {1: 250}]
    await board.on(brightness=10, transition=10)
    await board.on(brightness=33)
    assert await rig.sample(board.lit, 2, step=1) == [{1: 33}] * 2


async def test_a_transition_blends_with_the_light_beneath(rig):
    board = await rig.add("et6038", leds="1-2", individual=True, options=LINEAR)
    await board.on(brightness=200)
    await board.on("led_1", brightness=100, transition=1)
    assert await rig.sample(board.lit, 1, 0.5) == [{1: 150, 2: 200}, {1: 100, 2: 200}]
    await board.off("led_1", transition=1)
    assert await rig.sample(board.lit, 1, 0.5) == [{1: 150, 2: 200}, {1: 200, 2: 200}]


@pytest.mark.parametrize("chip", ["et6038", "et6296y", "aip3333"])
async def test_fading_out_of_an_effect(rig, chip):
    board = await rig.add(chip, options=LINEAR)
    await board.on(effect="breathe")
    await rig.advance(0.84)
    before = board.duty()
    await board.off(transition=1.68)
    assert board.duty() == pytest.approx(before, abs=0.03)
    # The breath is at its peak in the middle of the fade.
    assert await rig.sample(board.duty, 1.7, 0.85) == pytest.approx([0.5, 0], abs=0.03)


@pytest.mark.parametrize("chip", ["et6296y", "aip3333"])
async def test_dimming_an_effect_is_smooth_and_ends_on_the_chip(rig, chip):
    board = await rig.add(chip, options=LINEAR)
    await board.on(effect="breathe", brightness=100)
    await rig.advance(1)
    samples = [board.duty()]
    await board.on(brightness=255, transition=1)
    samples += await rig.sample(board.duty, 4)
    assert max(abs(a - b) for a, b in pairwise(samples)) < 0.08
    assert board.attribute("rendered_by") == "chip"


@pytest.mark.parametrize(("flash", "seconds"), [("short", 1), ("long", 10)])
@pytest.mark.parametrize("state", ["on", "off"])
async def test_flash(rig, state, flash, seconds):
    board = await rig.add("et6038")
    events = board.finished()
    await board.call(f"light.turn_{state}")
    await board.on(flash=flash)
    await rig.advance(0.1)
    seen = [board.duty(), *await rig.sample(board.duty, seconds + 0.5, step=0.25)]
    steady = state == "on"
    assert seen == [not steady, steady] * 2 * seconds + [steady] * 3
    assert board.state().state == state
    assert events == []


async def test_flash_while_turning_off(rig):
    board = await rig.add("et6038")
    await board.on()
    await board.off(flash="short")
    assert await rig.sample(board.duty, 1.2, step=0.3) == [0, 1, 0, 0]


@pytest.mark.parametrize("chip", FIVE_CHIPS)
async def test_every_preset_moves_and_writes_no_state(rig, chip):
    board = await rig.add(chip, wiring="rgb")
    for effect in board.attribute("effect_list")[1:]:
        if effect in ("sunrise", "clock", "pages"):  # They take minutes to move.
            continue
        await board.on(effect=effect)
        written = board.state().last_reported
        frames = await rig.sample(lambda: tuple(board.chip.light()), 2.1, step=0.15)
        assert len(set(frames)) > (1 if effect == "blink" else 4), effect
        assert board.attribute("effect") == effect
        assert board.state().last_reported == written


async def test_a_chase_follows_the_order_of_the_leds(rig):
    board = await rig.add("et6038", lights={"ring": "7, 3, 36, 1"})
    await board.on(board.named("ring"), effect="chase")
    await rig.advance(0.01)
    heads = await rig.sample(lambda: board.chip.light().index(1) + 1, 0.75, step=0.15)
    assert heads == [3, 36, 1, 7, 3]


async def test_a_wave_follows_the_order_of_the_leds(rig):
    board = await rig.add("et6038", leds="4-1", options=LINEAR)
    await board.on(effect="wave")
    crests = await rig.sample(lambda: board.chip.light().index(1) + 1, 2, step=0.5)
    assert crests == [1, 4, 3, 2]


async def test_effects_keep_time_when_frames_are_dropped(rig):
    board = await rig.add("et6038", options=LINEAR)
    await board.on(effect="breathe", brightness=200)
    await rig.advance(10 * 3.36 + 0.42)
    assert board.lit()[1] == 50
    assert len(board.sent()) == 1


async def test_one_action_starts_lights_in_step(rig):
    boards = [await rig.add(chip, individual=True) for chip in ("et6038", "et6141")]
    rig.bus.after = lambda: rig.time.sleep(0.03)
    lights = [board.entity(f"led_{n}") for board in boards for n in (1, 30)]
    await rig.hass.services.async_call(
        "light", "turn_on", {"entity_id": lights, "effect": "heartbeat"}, blocking=True
    )
    rig.bus.after = None
    for _ in range(10):
        await rig.advance(0.07)
        assert len({board.lit().get(n) for board in boards for n in (1, 30)}) == 1


async def test_an_effect_goes_on_through_a_change_of_colour(rig):
    board = await rig.add("et6038", wiring="rgb", leds="1-3", options=LINEAR)
    await board.on(effect="Breathe Fast ", rgb_color=(255, 0, 0))
    await rig.advance(0.42)
    await board.on(rgb_color=(0, 0, 255), brightness=100)
    assert board.lit() == {3: 50}
    await board.on(effect="colorloop")
    await board.on(rgb_color=(0, 255, 0))
    assert board.attribute("effect") == "off"


async def test_a_colour_loop_is_smooth(rig):
    board = await rig.add("et6038", wiring="rgb", options=LINEAR)
    await board.on(effect="colorloop")
    colors = await rig.sample(lambda: board.chip.light()[:3], 12, step=0.2)
    assert [colors[n] for n in (19, 39, 59)] == [[0, 1, 0], [0, 0, 1], [1, 0, 0]]
    assert all(a == pytest.approx(b, abs=0.11) for a, b in pairwise(colors))


async def test_an_unknown_effect_changes_nothing(rig):
    board = await rig.add("et6038")
    with pytest.raises(ServiceValidationError, match="no effect “colorloop”"):
        await board.on(effect="colorloop")
    assert board.state().state == "off"
    assert board.sent() == []


async def test_scenes_reproduce_effects(rig):
    board = await rig.add("aip3333", wiring="rgb", individual=True)
    assert await async_setup_component(rig.hass, "scene", {})
    keys = ["group_1", "group_2", "group_3", "group_4"]
    await board.on("group_1", effect="abm_2", rgb_color=(0, 0, 255))
    await board.on("group_2", effect="candle", brightness=77)
    await board.on("group_3", brightness=5)
    await board.call("set_progress", "group_4", percent=50)
    before = [board.state(key).attributes for key in keys]
    await rig.call(
        "scene.create", scene_id="a", snapshot_entities=list(map(board.entity, keys))
    )
    await board.on(keys, effect="blink", rgb_color=(9, 9, 9), brightness=9)
    await rig.call("scene.turn_on", entity_id="scene.a")
    assert [board.state(key).attributes for key in keys] == before


async def test_renaming_a_light_keeps_its_state(rig):
    board = await rig.add("et6038", options={"startup": "off"})
    await board.on(effect="blink")
    er.async_get(rig.hass).async_update_entity(
        board.entity("all"), new_entity_id="light.b"
    )
    await rig.settle()
    assert rig.hass.states.get("light.b").attributes["effect"] == "blink"
    await board.off()
    assert rig.hass.states.get("light.b").state == "off"


@pytest.mark.parametrize("reloads", [False, True])
@pytest.mark.parametrize(
    "calls",
    [
        [("light.turn_off", {}), ("light.turn_on", {})],
        [("light.turn_on", {})],
        [("light.turn_on", {"effect": "blink"})],
        [("light.turn_on", {"flash": "short"})],
        [("alert", {})],
        [("set_progress", {})],
    ],
)
async def test_black_gives_way_to_the_last_visible_colour(rig, calls, reloads):
    board = await rig.add("pixels", count=1)
    await board.on(rgb_color=(0, 255, 0))
    for look in (*[{"rgb_color": (0, 0, 0)}] * 2, {"brightness": 255}):
        await board.on(**look)
        assert (board.colors(), board.attribute("rgb_color")) == ({}, (0, 0, 0))
    if reloads:
        await board.reload()
    for action, data in calls:
        await board.call(action, **data)
    await rig.advance(0.3)
    assert board.colors() == {1: (0, 255, 0)}


async def test_a_member_of_a_group_that_lacks_an_effect_comes_on_steady(rig):
    strip, plain = await rig.add("pixels"), await rig.add("et6038", leds="1")
    await rig.add_group("both", [strip.entity("all"), plain.entity("all")])
    await strip.on(effect="comet")
    await strip.call("save_effect", name="My comet")
    for effect in ("colorloop", "My comet"):
        await plain.on(effect="blink")
        await rig.call("light.turn_on", entity_id="light.both", effect=effect)
        assert (strip.attribute("effect"), plain.attribute("effect")) == (effect, "off")
        assert await rig.sample(plain.duty, 1.2, step=0.6) == [1, 1]
    await strip.call("delete_effect", name="My comet")
    with pytest.raises(ServiceValidationError, match="has no effect"):
        await plain.on(effect="My comet")


@pytest.mark.parametrize("picture", ["pages", "clock", "text"])
async def test_a_display_that_lacks_an_effect_keeps_its_picture(rig, picture):
    strip, sign = await rig.add("pixels"), await rig.add("et6141")
    key = await sign.add("display", name="Sign")
    await rig.add_group("both", [strip.entity("all"), sign.entity(key)])
    await sign.call("set_page", key, page_id="x", text="Hi")
    await sign.call("show_text", key, text="Hi")
    await sign.on(key, effect=picture)
    for brightness in (200, 100):
        await rig.call(
            "light.turn_on",
            entity_id="light.both",
            effect="colorloop",
            brightness=brightness,
        )
        look = [sign.attribute(x, key) for x in ("effect", "brightness")]
        assert look == [picture, brightness]
        await sign.off(key)


@pytest.mark.parametrize(("asked", "kelvin"), [(9000, 6500), (500, 2000)])
async def test_a_colour_temperature_is_clamped(rig, asked, kelvin):
    board = await rig.add("pixels", count=1)
    await board.on(color_temp_kelvin=kelvin)
    limit = board.colors()
    await board.on(color_temp_kelvin=asked)
    assert (board.attribute("color_temp_kelvin"), board.colors()) == (kelvin, limit)
    await board.call("set_progress", color_temp_kelvin=max(asked, 1000))
    assert board.attribute("color_temp_kelvin") == kelvin


async def test_a_bar_takes_a_brightness(rig):
    board = await rig.add("et6038", leds="1-4", options=LINEAR)
    await board.call("set_progress", percent=50, brightness=60)
    await board.call("set_progress", percent=75)
    assert board.lit() == {1: 60, 2: 60, 3: 60}


async def test_play_effect_takes_a_transition(rig):
    board = await rig.add("et6038", leds="1", options=LINEAR)
    await board.call("play_effect", effect="blink", brightness=200, transition="10 s")
    await rig.advance(0.25)
    assert await rig.sample(board.lit, 2, step=0.5) == [{}, {1: 25}, {}, {1: 45}]


async def test_play_effect_counts_cycles(rig):
    board = await rig.add("et6038", leds="1", options=LINEAR)
    await board.on(brightness=9)
    await board.call("play_effect", effect="blink", brightness=200, cycles=2, speed=2)
    await rig.advance(0.1)
    assert await rig.sample(board.lit, 1, step=0.25) == [{}, {1: 200}, {}, {1: 9}]
    for effect in ("fire", "solid"):
        with pytest.raises(ServiceValidationError, match="no cycles"):
            await board.call("play_effect", effect=effect, cycles=2)


@pytest.mark.parametrize("brightness", [0, 128, 255])
@pytest.mark.parametrize("chip", ["et6038", "pixels"])
async def test_the_editors_alert_can_be_seen_on_any_light(rig, chip, brightness):
    board = await rig.add(chip, options=LINEAR)
    await board.on(brightness=brightness, rgb_color=(255, 0, 0))
    fields = action_fields(load_yaml_dict(INTEGRATION / "services.yaml")["alert"])
    await board.call(
        "alert", **{k: x["default"] for k, x in fields.items() if "default" in x}
    )
    duties = await rig.sample(board.duty, 3.36, step=0.84)
    assert max(duties) - min(duties) > 0.45
