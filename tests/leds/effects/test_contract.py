"""What every kind of effect has to do, whatever it looks like."""

import json
import math
from typing import NamedTuple

from PIL import Image
import pytest

from custom_components.led_driver.leds.effects.kinds import (
    KINDS,
    dump_effect,
    load_effect,
)
from custom_components.led_driver.leds.lights.storage import DAMAGED


class Sample(NamedTuple):
    name: str
    action: str
    data: dict
    outlasts_color: bool = True
    outlasts_off: bool = False


STEPS = [{"rgb_color": "red", "hold": 60}, {"rgb_color": "blue", "hold": 60}]
DOTS = [{"leds": "1-3", "rgb_color": "red"}]
SAMPLES = [
    Sample("blink", "light.turn_on", {"effect": "blink"}),
    Sample("chase", "light.turn_on", {"effect": "chase"}),
    Sample("plasma", "light.turn_on", {"effect": "plasma"}, outlasts_color=False),
    Sample("sunrise", "light.turn_on", {"effect": "sunrise"}, outlasts_color=False),
    Sample("clock", "light.turn_on", {"effect": "clock"}, outlasts_off=True),
    Sample("pages", "light.turn_on", {"effect": "pages"}, outlasts_off=True),
    Sample("comet", "play_effect", {"effect": "comet", "speed": 0.1, "reverse": True}),
    Sample("pattern", "play_pattern", {"steps": STEPS, "cycles": 0}, False),
    Sample("progress", "set_progress", {"percent": 0, "duration": 600}),
    Sample("pixels", "set_pixels", {"pixels": DOTS}, False, outlasts_off=True),
    Sample("text", "show_text", {"text": "HI"}, outlasts_off=True),
    Sample("image", "show_image", {"image": "red.png"}, outlasts_off=True),
]
every_sample = pytest.mark.parametrize("sample", SAMPLES, ids=lambda x: x.name)


@pytest.fixture
def start(sign, folder, freezer):
    freezer.move_to("2027-01-05 12:34:00+00:00")
    Image.new("RGB", (2, 2), "red").save(folder / "red.png")

    async def start(sample):
        data = {
            k: str(folder / x) if k == "image" else x for k, x in sample.data.items()
        }
        await sign.show("set_page", page_id="hi", text="HI")
        await sign.show(sample.action, **data)
        assert sign.effect() == sample.name
        return sign.own().state.effect

    return start


def film(light, effect):
    paint = effect.paint(light.look(light.state))
    return [paint.at(position).tolist() for position in (0, 0.7, 7, 70, 599)]


async def test_every_kind_has_a_sample(start):
    kinds = {(await start(sample)).stored_as for sample in SAMPLES}
    assert kinds == {*KINDS, "preset"}


@every_sample
async def test_it_paints_what_it_declares(sign, start, sample):
    effect, light = await start(sample), sign.own()
    look = light.look(light.state)
    levels = [level for frame in film(light, effect) for level in frame]
    assert 0 <= min(levels) < max(levels) <= 1
    assert effect.ends == math.isfinite(effect.paint(look).length)
    assert effect.fits(light.fixture)
    if effect.runs_by_clock:
        assert effect.sequel(look).after == effect.paint(look).length


@every_sample
async def test_it_is_stored_whole_and_damage_is_noticed(sign, start, sample):
    effect, light = await start(sample), sign.own()
    stored = json.loads(json.dumps(dump_effect(effect, light.effects, 0)))
    assert film(light, load_effect(stored, light.effects)) == film(light, effect)
    for key in stored:
        for junk in (None, "x", -1, [], [[]]):
            try:
                loaded = load_effect(stored | {key: junk}, light.effects)
            except DAMAGED:
                continue
            if loaded and loaded.fits(light.fixture):
                assert len(film(light, loaded)) == 5


@every_sample
async def test_it_outlasts_dimming_an_alert_and_a_power_cut(
    sign, start, sample, wait, crash
):
    effect = await start(sample)
    await sign.on(sign.key, brightness=100)
    before = film(sign.own(), effect)
    await sign.show("alert", rgb_color="blue", duration=1)
    assert set(sign.chip.pixels()) == {(0, 0, 255)}
    await wait(11)
    assert (sign.effect(), sign.own().state.effect) == (sample.name, effect)
    await crash(sign)
    assert (sign.effect(), sign.attribute("brightness", sign.key)) == (sample.name, 100)
    assert film(sign.own(), sign.own().state.effect) == before


@every_sample
async def test_a_scene_brings_it_back(sign, start, sample):
    before = film(sign.own(), await start(sample))
    apply_scene = await sign.snapshot()
    await sign.on(sign.key, effect="fire", brightness=9)
    await apply_scene()
    assert film(sign.own(), sign.own().state.effect) == before


@every_sample
async def test_what_a_colour_and_turning_off_do_to_it(sign, start, sample):
    await start(sample)
    await sign.on(sign.key, rgb_color=[0, 255, 0])
    assert sign.effect() == (sample.name if sample.outlasts_color else "off")
    await start(sample)
    await sign.off(sign.key)
    assert sign.colors() == {}
    await sign.on(sign.key)
    assert sign.effect() == (sample.name if sample.outlasts_off else "off")
