"""A home as release 9b1a822 left it. Its stores were written by that release."""

from random import Random

from PIL import Image
import pytest

from custom_components.led_driver.leds.simulators import PixelSimulator
from custom_components.led_driver.runtime import async_get_shared
from homeassistant.setup import async_setup_component
from homeassistant.util.yaml import load_yaml
from tests.connections.node import Node
from tests.content.test_text import HI, N

from .stores import Release

RELEASE = Release("9b1a822")
RED, GREEN, BLUE, DARK = (255, 0, 0), (0, 255, 0), (0, 0, 255), (0, 0, 0)
T = ["...###...", *["....#...."] * 4]

pytestmark = pytest.mark.parametrize("load_registries", [False], ids=[""])


@pytest.fixture
async def home(rig, hass_storage, freezer, socket_enabled):
    """Start ten seconds after that release stopped. Return the chips."""
    hass = rig.hass
    freezer.move_to("2026-12-20 12:00:10+00:00")
    await hass.config.async_set_time_zone("UTC")
    await RELEASE.load(hass, hass_storage)
    RELEASE.set_other_entities(hass)
    chips = {chip: rig.plug(chip) for chip in ("et6038", "et6141")}
    chips["sign"] = PixelSimulator(256, 3, "ws2812b")
    chips["porch"] = Node(rig).plug("et6296y")
    rig.kernel.set_spi_buffer(65536)
    rig.kernel.add_spi("/dev/spidev0.0", chips["sign"])
    assert await async_setup_component(hass, "led_driver", {})
    await rig.settle()
    ((_, chips["strip"]),) = async_get_shared(hass).simulators.values()
    return chips


def pixels(home, first, last):
    """Return some of the simulated strip, whose pixels take green first."""
    return [(r, g, b) for g, r, b in home["strip"].pixels()[first - 1 : last]]


def small(home):
    dots = "".join(".#"[any(pixel)] for pixel in pixels(home, 1, 45))
    return [dots[at : at + 9] for at in range(0, 45, 9)]


def groups(home):
    duties = [round(255 * duty) for duty in home["et6038"].light()]
    return [tuple(duties[at : at + 3]) for at in range(0, 36, 3)]


async def test_entries_and_entities_open_whole(rig, home):
    RELEASE.assert_opens_whole(rig.hass)


async def test_each_entity_reports_what_it_did(rig, home):
    RELEASE.assert_reports_what_it_did(rig.hass)


async def test_indicators_and_named_lights_show_what_they_did(home):
    amber, warm, cyan = (255, 91, 0), (149, 59, 14), (0, 255, 255)
    assert groups(home) == [
        *(amber, DARK, (0, 0, 56)),
        *(GREEN, GREEN, DARK, DARK),
        *(DARK, cyan, warm, warm, BLUE),
    ]


async def test_digits_show_what_they_did(home):
    light = home["et6141"].light()

    def digits(first, order):
        return [
            "".join(sorted(x for n, x in enumerate(order, at) if light[n]))
            for at in range(first, first + 32, 8)
        ]

    assert digits(0, "abcdefg.") == [N[1], "." + N[2], N[0], N[0]]
    assert digits(40, "gfedcba-") == N[1:5]
    # The master brightness is at 50%.
    assert max(light) == pytest.approx(0.5**2.2, abs=0.01)


async def test_a_large_picture_and_the_text_before_it_come_back(rig, home):
    noise, firsts = Random(1), []
    for _ in range(5):
        red, green, blue = (255 * (x / 255) ** 2.2 for x in noise.randbytes(768)[:3])
        firsts.append(pytest.approx((green, red, blue), abs=1.5))
    await rig.advance(0.5)
    assert await rig.sample(lambda: home["sign"].pixels()[0], 4, step=1) == firsts[1:]
    await rig.call("light.turn_on", entity_id="light.sign", effect="text")
    await rig.advance(1)
    frames = await rig.sample(lambda: tuple(home["sign"].pixels()), 1, step=0.25)
    assert len(set(frames)) == 4
    assert {(red, blue) for _, red, blue in frames[-1]} == {(0, 0)}


async def test_every_kind_of_effect_goes_on(rig, home):
    assert small(home) == T
    assert pixels(home, 46, 50) == [BLUE, BLUE, RED, BLUE, BLUE]
    assert [x[1] for x in pixels(home, 51, 60)] == pytest.approx([255] * 9 + [0], abs=5)
    assert pixels(home, 73, 78) == [RED, RED, RED, DARK, (0, 0, 56), DARK]
    assert pixels(home, 79, 82) == [DARK, RED, RED, DARK]
    assert all(blue > red for red, _, blue in pixels(home, 65, 72))
    assert 0 < pixels(home, 61, 61)[0][0] < 40
    breath = await rig.sample(lambda: max(home["porch"].light()), 4, step=0.04)
    assert min(breath) < 0.05
    assert max(breath) > 0.9
    assert pixels(home, 73, 74) == [BLUE, BLUE]

    # The alert had 20 s left, the sunrise 30 and the bar 90.
    await rig.advance(26.01)
    assert not any(map(any, pixels(home, 1, 45)))
    assert pixels(home, 61, 64) == [(255, 114, 40)] * 4
    assert sum(map(any, pixels(home, 51, 60))) == 6
    await rig.call("light.turn_on", entity_id="light.small")
    assert (small(home), set(pixels(home, 1, 45))) == (HI, {BLUE, DARK})


async def test_its_automations_still_run(rig, home, tmp_path):
    hass = rig.hass
    hass.config.allowlist_external_dirs = {str(tmp_path)}
    hass.config.media_dirs = {"local": str(tmp_path)}
    Image.new("RGB", (1, 1), GREEN).save(tmp_path / "green.gif")
    config = {"automation": load_yaml(RELEASE.folder / "automations.yaml")}
    for domain in ("automation", "media_source"):
        assert await async_setup_component(hass, domain, config)
    await rig.advance(21)

    async def fire(event):
        hass.bus.async_fire(event)
        await rig.settle()

    await fire("text")
    await rig.advance(5)
    assert (small(home), set(pixels(home, 1, 45))) == (HI, {GREEN, DARK})
    await fire("message")
    assert await rig.sample(lambda: small(home), 6, step=3) == [T, HI]
    await fire("image")
    assert pixels(home, 46, 50) == [GREEN] * 5
    await fire("effect")
    assert await rig.sample(lambda: pixels(home, 75, 75)[0], 4.5, step=1.5) == [
        DARK,
        DARK,
        RED,
    ]
    await fire("alert")
    assert pixels(home, 65, 66) == [RED, RED]
    await rig.advance(2.1)
    assert hass.states.get("light.sea").state == "off"
    await fire("night")
    assert [x for x in pixels(home, 1, 96) if any(x)] == [RED, RED]
    assert groups(home)[0] == DARK
