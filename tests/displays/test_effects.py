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
