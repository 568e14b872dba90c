"""`play_effect`, and the effects that follow a light's shape."""

from itertools import pairwise

import pytest

from homeassistant.exceptions import ServiceValidationError


async def test_speed_and_reverse(rig):
    board = await rig.add("pixels", count=12)

    async def play(seconds, **data):
        await board.call("play_effect", effect="comet", **data)
        await rig.advance(seconds)
        return board.chip.pixels()

    normal = await play(0.8)
    assert len(set(normal)) > 3
    assert await play(0.4, speed=2) == normal
    assert await play(0.8, reverse=True) == normal[::-1]


@pytest.mark.parametrize(
    "colors",
    [
        ["red", "#0000ff"],
        [[255, 0, 0], [0, 0, 255]],
        "Red; blue",
        "[255,0,0], [0,0,255]",
    ],
)
async def test_own_colours(rig, colors):
    board = await rig.add("pixels", count=4, options={"gamma": 1})
    await board.call("play_effect", effect="Rainbow", colors=colors)
    assert board.chip.pixels()[::2] == [(255, 0, 0), (0, 0, 255)]


async def test_a_palette_lasts_through_dimming_and_a_reload(rig):
    board = await rig.add("pixels")
    await board.call("play_effect", effect="gradient", palette="Ocean")
    await board.on(brightness=200)
    await board.reload()
    assert all(blue > red for red, _, blue in board.chip.pixels())
    assert board.attribute("effect") == "gradient"


async def test_a_duration_gives_the_light_back(rig):
    board = await rig.add("pixels", count=2)
    await board.on(rgb_color=(0, 255, 0))
    await board.call("play_effect", effect="fire", duration="2 s")
    await rig.advance(2.1)
    assert board.chip.pixels() == [(0, 255, 0)] * 2


@pytest.mark.parametrize("chip", ["pixels", "et6038"])
async def test_a_sunrise_takes_its_time_through_a_reload_and_ends_lit(rig, wait, chip):
    board = await rig.add(chip)
    await board.call("play_effect", effect="sunrise", duration=20, brightness=255)
    totals = []
    for _ in range(5):
        await wait(4)
        await board.reload()
        totals.append(sum(board.light()))
    assert all(0 < before < after for before, after in pairwise(totals))
    await wait(2)
    assert (board.state().state, board.attribute("effect")) == ("on", "off")
    assert sum(board.light()) == pytest.approx(totals[-1], rel=0.02)


async def test_fire_is_hottest_at_the_bottom_and_rain_falls(rig, matrix):
    board = await matrix(8, 8)
    await board.on(board.key, effect="fire")
    frames = await rig.sample(board.light, 2, 0.1)
    assert sum(sum(x[-24:]) for x in frames) > 4 * sum(sum(x[:24]) for x in frames)

    await board.on(board.key, effect="rain")
    columns = await rig.sample(lambda: board.light()[::24], 8, 0.05)
    heads = [x.index(max(x)) for x in columns if max(x) > 0.7]
    steps = [after - before for before, after in pairwise(heads)]
    assert steps.count(1) > 6
    assert -1 not in steps


@pytest.mark.parametrize(
    ("data", "error"),
    [
        ({"effect": "plasma"}, "unknown_effect"),
        ({"palette": "mud"}, "unknown_option"),
        ({"palette": "ice", "colors": ["red"]}, "several_colors"),
        ({"colors": ["red"] * 17}, "list_length"),
        ({"speed": 0}, "number_out_of_range"),
    ],
)
async def test_refusals(rig, data, error):
    board = await rig.add("pixels")
    with pytest.raises(ServiceValidationError) as caught:
        await board.call("play_effect", **{"effect": "comet"} | data)
    assert (caught.value.translation_key, board.colors()) == (error, {})


async def test_a_tuned_pattern_still_goes_to_the_chip(rig):
    board = await rig.add("aip3333", wiring="rgb")
    await board.call("play_effect", effect="breathe", speed=2, colors="blue")
    await rig.advance(0.84)
    assert board.attribute("rendered_by") == "chip"
    assert (board.duty(1), board.duty(33)) == (0, pytest.approx(1, abs=0.05))


async def test_the_master_and_the_budget_dim_an_effect_on_a_strip(rig):
    board = await rig.add("pixels", count=6, options={"gamma": 1})
    await board.on(effect="rainbow")
    await board.master(20)
    assert board.chip.pixels()[0] == (51, 0, 0)
    await board.master(100)
    rig.hass.config_entries.async_update_entry(
        board.entry, options={"power_budget": 40}
    )
    await rig.settle()
    draws = await rig.sample(lambda: 18 * sum(board.light()), 2, 0.25)
    assert 35 < min(draws) <= max(draws) <= 40.2


async def test_rgbw_pixels_show_the_white_of_an_effect_with_their_white_led(rig):
    board = await rig.add("pixels", count=2, order="rgbw")
    await board.call("play_effect", effect="rainbow", colors=["white", "white"])
    assert board.chip.pixels() == [(0, 0, 0, 255)] * 2


@pytest.mark.parametrize("effect", ["breathe", "comet", "chase"])
@pytest.mark.parametrize("is_scene", [True, False])
async def test_a_colour_given_later_wins_over_an_effects_own(rig, effect, is_scene):
    board = await rig.add("pixels", count=4)

    async def channels():
        frames = await rig.sample(board.chip.pixels, 3, 0.25)
        return {n for x in frames for pixel in x for n in range(3) if pixel[n]}

    await board.call("play_effect", effect=effect, colors=["red"])
    assert (board.attribute("rgb_color"), await channels()) == ((255, 0, 0), {0})
    await board.on(rgb_color=(0, 0, 255), **{"effect": effect} if is_scene else {})
    assert (board.attribute("effect"), await channels()) == (effect, {2})


@pytest.mark.parametrize("order", ["rgb", "rgbw"])
async def test_a_scene_keeps_the_palette_of_a_comet(rig, order):
    board = await rig.add("pixels", order=order)
    await board.call("play_effect", effect="comet", palette="pastel")
    await rig.advance(0.8)
    before, color = board.chip.pixels(), board.attribute(f"{order}_color")
    await board.on(effect="off", rgb_color=(0, 255, 0))
    await board.reload()
    await board.on(effect="comet", **{f"{order}_color": color})
    await rig.advance(0.8)
    assert board.chip.pixels() == before


@pytest.mark.parametrize("chip", ["pixels", "et6296y", "aip3333"])
async def test_steady_light_takes_a_colour_and_a_duration(rig, chip):
    board = await rig.add(chip, wiring="rgb")
    await board.on(rgb_color=(255, 0, 0))
    red = board.lit()
    await board.on(rgb_color=(0, 255, 0))
    green = board.lit()
    await board.call("play_effect", effect="solid", colors="red", duration=3)
    assert await rig.sample(board.lit, 4, 0.8) == [red] * 3 + [green] * 2
    await board.call("play_effect", effect="solid", colors="red")
    await rig.advance(60)
    assert (board.lit(), board.attribute("effect")) == (red, "off")


@pytest.mark.parametrize("action", ["play_effect", "light.turn_on"])
async def test_a_sunrise_after_a_night_light_ends_bright(rig, action):
    board = await rig.add("et6038", leds="1")
    await board.on(brightness=3)
    await board.off()
    await board.call(action, effect="sunrise")
    await rig.advance(601)
    assert board.lit() == {1: 255}


async def test_black_is_dark(rig):
    board = await rig.add("pixels")
    await board.call("play_effect", effect="solid", colors="black")
    assert board.colors() == {}


async def test_a_lamp_turned_on_during_a_timed_effect_stays_on_in_its_colour(rig):
    board = await rig.add("pixels", count=1)
    await board.on(rgb_color=(0, 255, 0))
    await board.off()
    await board.call("play_effect", effect="blink", colors="red", duration=5)
    await board.on()
    await rig.advance(6)
    assert board.colors() == {1: (0, 255, 0)}
