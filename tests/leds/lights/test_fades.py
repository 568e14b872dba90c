"""A transition never stops an effect, and is never brighter than both of its ends."""

from dataclasses import replace
import random

import numpy as np
from PIL import Image
import pytest

from custom_components.led_driver.leds.drawing.power import Limiter
from custom_components.led_driver.leds.drawing.scene import Scene
from custom_components.led_driver.leds.lights import commands
from custom_components.led_driver.leds.lights.fading import MAX_SOURCES
from homeassistant.setup import async_setup_component
from tests.leds.effects.test_contract import SAMPLES
from tests.pages.conftest import desk  # noqa: F401

LINEAR = {"gamma": 1}
COLORS = [(255, 0, 0), (0, 0, 255), (255, 255, 0), (0, 255, 255), (255, 255, 255)]
LIGHTS = {
    "one LED": ("et6038", {"leds": "1"}),
    "single LEDs": ("et6296y", {}),
    "groups": ("aip3333", {"wiring": "rgb"}),
    "strip": ("pixels", {}),
    "RGBW strip": ("pixels", {"order": "rgbw"}),
    "on and off": ("ht16k33", {}),
    "display": ("et6141", {}),
}


class Trial:
    """Gives commands to a light, and renders its layers without the chip."""

    def __init__(self, board, seed):
        self.panel = board.entry.runtime_data.panel
        self.light = list(board.entry.runtime_data.lights)[-1]
        self.time = board.rig.time
        self.chance = random.Random(seed)

    def lay(self, state):
        self.light.state = state
        return self.light.layer

    def render(self, layer, master):
        now, floor = self.time.now(), self.panel.palette.floor
        layers, size = [layer] if layer else [], self.panel.layout.size
        return Scene(layers, size, now, floor=floor, master=master).render(now)

    def by_cell(self, levels):
        fixture = self.light.fixture
        return levels[..., fixture.channels.reshape(fixture.count, -1)].max(axis=-1)

    def command(self, *, only_dims):
        chance, light, now = self.chance, self.light, self.time.now()
        if chance.random() < 0.25:
            return commands.turn_off(light, now, transition=4)
        brightness = chance.choice([1, 20, 255, chance.randint(1, 255)])
        look = {"brightness": brightness, "transition": 4}
        if light.state.fade_at(now) and chance.random() < 0.5:
            # It joins the fade that is under way.
            look = {"transition": 0.2}
        if not only_dims:
            names = [x for x in light.effects if x != "sunrise"]
            look["effect_name"] = chance.choice([None, "off", chance.choice(names)])
            look["color"] = chance.choice([None, light.fit(chance.choice(COLORS))])
        return commands.turn_on(light, now, **look)

    def fade_again_and_again(self, *, only_dims):
        """Begin each fade in the middle of the last, and compare it with its ends."""
        master = self.chance.choice([1, 1, 0.3])
        first = self.light.state
        # The dimmest sunrises are each lifted to the lowest level in their own way.
        is_exact = only_dims and not (first.effect and first.effect.name == "sunrise")
        ends, has_joined = [self.light.layer], False
        for _ in range(3):
            before = self.render(self.light.layer, master)
            state = self.command(only_dims=only_dims)
            has_joined |= bool(state.fade and state.fade.detour)
            ends.append(self.lay(replace(state, fade=None)))
            fading = self.lay(state)
            # A cell that joins in is lit at once, at the dimmest level.
            step = self.panel.palette.floor + 1e-6
            assert np.abs(self.render(fading, master) - before).max() <= step
            for _ in range(3):
                self.time.sleep(self.chance.uniform(0.1, 0.9))
                shown = self.render(fading, master)
                each = np.array([self.render(x, master) for x in ends])
                slack = 1e-6 if is_exact else step
                if has_joined and not only_dims:
                    # A colour that joins takes the brightness of the one before.
                    shown, each = self.by_cell(shown), self.by_cell(each)
                assert (shown <= each.max(axis=0) + slack).all()
                if only_dims:
                    # Whatever the effect lights by now is lit, so it has run on.
                    assert (shown > 0)[each[0] > 0].all()
            if not state.on:
                break
        self.lay(first)

    def run(self):
        self.fade_again_and_again(only_dims=True)
        self.fade_again_and_again(only_dims=False)


@pytest.mark.parametrize("kind", LIGHTS)
async def test_any_fade_of_any_preset(rig, kind):
    chip, details = LIGHTS[kind]
    board = await rig.add(chip, **details)
    trial = Trial(board, kind)
    light = trial.light
    for name in ("off", *light.effects):
        brightness = trial.chance.choice([2, 90, 255])
        light.state = light.unused
        light.state = commands.turn_on(
            light, rig.time.now(), effect_name=name, brightness=brightness
        )
        rig.time.sleep(trial.chance.uniform(0, 3))
        trial.run()


async def test_any_fade_of_any_kind_of_effect(desk, folder):  # noqa: F811
    Image.linear_gradient("L").save(folder / "red.png")
    await desk.show("set_page", page_id="long", text="A page that has to scroll")
    trial = Trial(desk, 32)
    for _, action, data, *_ in SAMPLES:
        own = {"image": str(folder / "red.png"), "text": "A text that has to scroll"}
        await desk.show(action, **{k: own.get(k, x) for k, x in data.items()})
        trial.run()


async def test_a_power_budget_makes_no_fade_brighter_than_its_ends(rig):
    board = await rig.add("pixels")
    trial = Trial(board, 32)
    panel, light, chance = trial.panel, trial.light, trial.chance
    limiter = Limiter(panel.driver, 2.2, panel.driver.full_milliamps.sum() / 8)

    def scene_of(state):
        return Scene([trial.lay(state)], panel.layout.size, rig.time.now())

    def drawn(scene, limiter):
        now = rig.time.now()
        duty = scene.render(now) ** 2.2
        return duty * limiter.frame_gain(scene, duty, now)

    ends = []
    for _ in range(40):
        state = commands.turn_on(
            light,
            rig.time.now(),
            color=light.fit(chance.choice(COLORS)),
            brightness=chance.randint(120, 255),
            transition=4,
        )
        end = scene_of(replace(state, fade=None))
        ends.append(drawn(end, Limiter(panel.driver, 2.2, limiter.budget)))
        fading = scene_of(state)
        for _ in range(chance.choice([3, 8])):
            rig.time.sleep(0.5)
            shown = drawn(fading, limiter)
            assert (shown <= np.max(ends, axis=0) + 1e-9).all()
        ends = [shown]


async def twins(rig):
    """Return two strips: one to fade, and one to compare it with."""
    return [
        await rig.add("pixels", device=f"/dev/spidev{n}.0", options=LINEAR)
        for n in (0, 1)
    ]


async def assert_follows(fading, steady, start, end, seconds):
    """Check that it shows the other's effect, at a share that runs to an end."""
    brightest = 0
    for share in np.linspace(start, end, 6)[1:]:
        await fading.rig.advance(seconds / 5)
        wanted = [share * duty for duty in steady.light()]
        assert fading.light() == pytest.approx(wanted, abs=0.01)
        brightest = max(brightest, *wanted)
    assert brightest > 0.1


async def test_a_comet_runs_on_while_it_brightens_and_fades_off(rig):
    fading, steady = await twins(rig)
    await fading.on(effect="comet", brightness=70)
    await steady.on(effect="comet", brightness=250)
    await fading.on(brightness=250, transition=45)
    await assert_follows(fading, steady, 70 / 250, 190 / 250, 30)
    await fading.off(transition=19)
    await assert_follows(fading, steady, 190 / 250, 100 / 250, 9)
    await fading.on(effect="comet", transition=15)
    await assert_follows(fading, steady, 100 / 250, 1, 15)


async def test_many_fades_in_a_row_neither_pile_up_nor_stop_the_effect(rig):
    fading, steady = await twins(rig)
    await fading.on(effect="wave", brightness=50)
    await steady.on(effect="wave")
    level = 50
    for n in range(9):
        await fading.on(brightness=255 - n, rgb_color=(255, 255, 255), transition=10)
        before, level = level, level + (255 - n - level) * 0.07
        await assert_follows(fading, steady, before / 255, level / 255, 0.7)
    (light,) = fading.entry.runtime_data.lights
    assert len(light.layer.sources) == MAX_SOURCES


async def test_many_effects_in_a_row_make_no_jump(rig):
    board = await rig.add("pixels", options=LINEAR)
    for effect in ("comet", "fire", "wave", "chase", "rainbow", "candle", "gradient"):
        before = board.light()
        await board.on(effect=effect, brightness=200, transition=5)
        assert board.light() == pytest.approx(before, abs=0.005)
        await rig.advance(1)


@pytest.mark.parametrize(
    ("chip", "effect"),
    [("aip3333", "abm_1"), ("aip3333", "breathe"), ("et6296y", "breathe")],
)
# An ET6296Y plays no breath below about a third of full brightness.
@pytest.mark.parametrize(
    ("first", "last"), [(120, 240), (240, 120), (240, 0), (0, 240)]
)
async def test_software_carries_a_chips_breath_through_a_fade(
    rig, chip, effect, first, last
):
    board = await rig.add(chip, leds="1")
    began = rig.time.now()
    if first:
        await board.on(effect=effect, brightness=first)
        assert board.attribute("rendered_by") == "chip"
        await rig.advance(1.26)
    fades_at, shown, seen = rig.time.now(), board.duty(), board.watch()
    await board.on(effect=effect, brightness=last, transition=4)
    while (now := rig.time.now()) < began + 7.2:
        breath = 1 - abs((now - began) % 3.36 / 1.68 - 1)
        peak = first + (last - first) * min((now - fades_at) / 4, 1)
        assert board.duty() == pytest.approx((breath * peak / 255) ** 2.2, abs=0.07)
        # Nor does it flash between two transfers.
        most = max(shown, board.duty()) + 0.03
        assert all(light[0] <= most for light in seen)
        shown = board.duty()
        seen.clear()
        # The chip takes over only at the very start of a breath.
        await rig.advance(0.05 if breath < 0.2 else 0.2)
    assert not last or board.attribute("rendered_by") == "chip"


async def test_pages_take_their_turns_while_they_fade(desk):  # noqa: F811
    for word in ("ONE", "TWO"):
        await desk.show("set_page", page_id=word, text=word, seconds=5)
    await desk.on(desk.key, effect="pages")
    await desk.on(desk.key, brightness=200, transition=45)
    assert set(await desk.story(("ONE", "TWO"), 11)) == {"ONE", "TWO"}
    await desk.off(desk.key, transition=60)
    assert set(await desk.story(("ONE", "TWO"), 11)) == {"ONE", "TWO"}
    await desk.pass_time(60, 10)
    assert desk.colors() == {}
    await desk.on(desk.key)
    assert desk.says("ONE")


@pytest.mark.parametrize(
    ("action", "data"),
    [
        ("light.turn_on", {}),
        ("light.turn_on", {"transition": 1}),
        ("light.turn_on", {"flash": "short"}),
        ("play_effect", {"effect": "solid"}),
        ("set_progress", {"percent": 100}),
        ("set_progress", {"percent": 100, "duration": 2}),
        ("breathe", {"cycles": 1}),
        ("play_pattern", {"steps": [{"hold": 1}]}),
    ],
)
async def test_what_names_no_brightness_lets_a_fade_go_on(rig, action, data):
    board = await rig.add("et6038", leds="1", options=LINEAR)
    await board.on(brightness=240, transition=60)
    await rig.advance(3)
    await board.call(action, **data)
    await rig.advance(7)
    assert board.lit() == {1: 40}
    assert await rig.sample(board.lit, 50, step=25) == [{1: 140}, {1: 240}]


@pytest.mark.parametrize(("first", "last"), [(40, 240), (240, 40)])
@pytest.mark.parametrize(
    ("action", "data"),
    [
        ("set_pixels", {"pixels": [{"leds": 1}], "keep_brightness": True}),
        ("play_pattern", {"steps": [{"hold": 1}]}),
        ("play_pattern", {"steps": [{"hold": 1}, {"hold": 1, "brightness": 0}]}),
        ("set_progress", {"percent": 100}),
    ],
)
async def test_what_joins_a_fade_makes_no_jump(rig, action, data, first, last):
    board = await rig.add("et6038", leds="1", options=LINEAR)
    await board.on(brightness=first)
    await board.on(brightness=last, transition=50)
    for tenths in (1, 2, 3):
        await rig.advance(5)
        wanted = {1: first + (last - first) * tenths // 10}
        assert board.lit() == wanted
        await board.call(action, **data)
        assert board.lit() == wanted


async def test_a_new_effect_joins_a_fade(rig):
    board = await rig.add("et6038", leds="1", options=LINEAR)
    await board.on(brightness=240, transition=60)
    await rig.advance(9.75)
    await board.on(effect="blink")
    await rig.advance(0.25)
    assert board.lit() == {1: 40}
    assert await rig.sample(board.lit, 1, step=0.5) == [{}, {1: 44}]


async def test_a_new_colour_does_not_spread_a_fading_effects_brightness(rig):
    board = await rig.add("pixels", options=LINEAR)
    await board.on(effect="comet", brightness=255)
    await board.on(effect="off", brightness=10, transition=60)
    await rig.advance(5)
    await board.on(rgb_color=(0, 0, 255))
    assert set(board.chip.pixels()) == {(0, 0, 10)}


@pytest.mark.parametrize(
    "calls",
    [
        [("light.turn_on", {"effect": "off"})],
        [("play_effect", {"effect": "solid"})],
        [
            ("light.turn_on", {"effect": "off", "brightness": 10, "transition": 60}),
            ("play_effect", {"effect": "comet", "duration": 1}),
        ],
    ],
)
async def test_steady_light_does_not_take_a_fading_effects_brightness(rig, calls):
    board = await rig.add("pixels", options=LINEAR)
    await board.on(effect="comet", brightness=255)
    await board.on(brightness=10, transition=60)
    for action, data in calls:
        await rig.advance(1)
        await board.call(action, **data)
    await rig.advance(2)
    assert set(board.chip.pixels()) == {(10, 10, 10)}


async def test_a_rising_fade_outlasts_an_effect_that_came_and_went(rig):
    board = await rig.add("et6038", leds="1", options=LINEAR)
    await board.on(brightness=20)
    await board.on(brightness=80, transition=60)
    await board.on(effect="blink")
    await rig.advance(10)
    await board.on(effect="off")
    assert board.lit() == {1: 30}


async def test_a_fade_can_be_given_another_colour_directly(rig):
    board = await rig.add("pixels", count=1, options=LINEAR)
    (light,) = board.entry.runtime_data.lights
    await board.on(brightness=255)
    await board.on(brightness=51, transition=10)
    now, blue = rig.time.now(), (0, 0, 255, 0)
    fade = light.fade_in_color(light.state.fade, blue, now, 0)
    light.state = replace(light.state, color=blue, fade=fade)
    assert light.layer.tint(now + 5).levels == pytest.approx([0, 0, 0.6])


async def test_a_scene_fades_a_colour_loop_in(rig):
    board = await rig.add("pixels", count=1, options=LINEAR)
    assert await async_setup_component(rig.hass, "scene", {})
    await rig.settle()
    wanted = {"state": "on", "effect": "colorloop", "brightness": 200}
    await rig.call("scene.apply", entities={board.entity("all"): wanted}, transition=20)
    colors = await rig.sample(lambda: board.chip.pixels()[0], 20, step=2)
    assert [max(color) for color in colors] == list(range(20, 201, 20))
    assert {np.argmax(color) for color in colors} == {0, 1, 2}
