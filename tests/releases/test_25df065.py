"""A home as release 25df065 left it. Its stores were written by that release."""

from itertools import groupby

import numpy as np
import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from custom_components.led_driver.leds.simulators import PixelSimulator
from custom_components.led_driver.leds.simulators.apa102 import APA102Simulator
from custom_components.led_driver.leds.simulators.max7219 import MAX7219Simulator
from custom_components.led_driver.runtime import async_get_shared
from homeassistant.helpers.entity_component import DATA_INSTANCES
from homeassistant.setup import async_setup_component
from homeassistant.util.yaml import load_yaml
from tests.connections.artnet import read_artnet
from tests.connections.receiver import Receiver
from tests.content.test_fonts import bdf, columns
from tests.flows.test_spi_boards import seen
from tests.pages.test_weather import DAILY, Weather
from tests.signs import has_text

from .stores import Release

RELEASE = Release("25df065")
I2C = {
    "giver": ("aip3333", 0x50),
    "taker": ("aip3333", 0x51),
    "aip3333": ("aip3333", 0x53),
    "left": ("backpack_16x8", 0x71),
    "right": ("backpack_16x8", 0x70),
    "external": ("et6038", 0x38),
    "internal": ("et6038", 0x39),
    "et6141": ("et6141", 0x32),
    "et6296y": ("et6296y", 0x63),
}
MATRIX = "light.max7219_matrix_spidev0_0"
HOUSE = ["...#...", "..###..", ".#####.", "#######", *[".#####."] * 3]
PAGES = ("22:34", "Jan", "812", "9°/2°", "LATE", "EARLY", "MON", "DAY", "DARK", "UV")

pytestmark = pytest.mark.parametrize("load_registries", [False], ids=[""])


def wire(rig):
    """Return the chips, each on its bus."""
    chips = {name: rig.plug(*where) for name, where in I2C.items()}
    for name, device, chip in (
        ("matrix", "0.0", MAX7219Simulator(4)),
        ("digits", "0.1", MAX7219Simulator(1)),
        ("apa102", "1.0", APA102Simulator(4)),
        ("ws2812b", "3.0", PixelSimulator(4, timing="ws2812b")),
        ("datasheet", "4.0", PixelSimulator(4, timing="datasheet")),
    ):
        rig.kernel.add_spi(f"/dev/spidev{device}", chip)
        chips[name] = chip
    chips["aip3333"].resistor_kohm = 30
    vars(chips["external"]).update(resistor_kohm=8, opens={2}, shorts={5})
    return chips


async def furnish(hass, folder):
    """Give the home its font file, and return its weather."""
    hass.config.config_dir = str(folder)
    hass.config.allowlist_external_dirs = {str(folder)}
    (folder / "own.bdf").write_bytes(bdf({"中": 0b10101, "文": 0b11011}))
    weather = Weather(DAILY)
    weather.entity_id = "weather.home"
    assert await async_setup_component(hass, "weather", {})
    await hass.data[DATA_INSTANCES]["weather"].async_add_entities([weather])
    return weather


@pytest.fixture
def receiver(rig, socket_enabled, monkeypatch):
    """Listen on a free port, which stands in for the one that was stored."""
    receiver = Receiver()
    rig.cleanups.append(receiver.socket.close)
    (data,) = (x["data"] for x in RELEASE.entries if "port" in x["data"])
    monkeypatch.setitem(data, "port", receiver.port)
    return receiver


@pytest.fixture
async def home(rig, hass_storage, freezer, receiver, tmp_path):
    """Start ten seconds after that release stopped, on a Tuesday night."""
    hass = rig.hass
    freezer.move_to("2027-01-05 22:34:10+00:00")
    await hass.config.async_update(time_zone="UTC", country="GB")
    await RELEASE.load(hass, hass_storage)
    RELEASE.set_other_entities(hass)
    chips, weather = wire(rig), await furnish(hass, tmp_path)
    failures = async_capture_events(hass, "failed")
    config = {"automation": load_yaml(RELEASE.folder / "automations.yaml")}
    for domain in ("automation", "led_driver"):
        assert await async_setup_component(hass, domain, config)
    await rig.settle()
    simulated = {
        len(x.pixels()): x for _, x in async_get_shared(hass).simulators.values()
    }
    chips |= {"desk": simulated[256], "signs": simulated[320]}
    yield chips | {"failures": failures}
    await weather.async_remove()
    assert [line for chip in chips.values() for line in chip.complaints] == []


def lit(chip):
    """Return the duty, out of 255, of each lit output by its number from 1."""
    return {n: round(255 * x) for n, x in enumerate(chip.light(), 1) if x}


def milliamps(chip):
    return {n: round(x, 1) for n, x in enumerate(chip.currents(), 1) if x}


def rows(dots):
    return ["".join(".#"[bool(x)] for x in row) for row in dots]


def picture(pixels, width):
    return rows(np.reshape(pixels, (-1, width, 3)).any(axis=2))


def matrix(home):
    return rows(seen(home["matrix"], [[3, 2, 1, 0]]))


def desk(home):
    return picture(home["desk"].pixels(), 32)


def chart_height(home):
    return sum(row[-1] == "#" for row in desk(home))


async def desk_story(home, wait, seconds):
    """Return what its pages say, turn by turn."""
    said = []
    for _ in range(seconds):
        said += [word for word in PAGES if has_text(desk(home), word)]
        await wait(1)
    return [word for word, _ in groupby(said)]


async def test_entries_and_entities_open_whole(rig, home):
    RELEASE.assert_opens_whole(rig.hass)


async def test_each_entity_reports_what_it_did(rig, home):
    await rig.poll(2)
    RELEASE.assert_reports_what_it_did(rig.hass)


async def test_synced_chips_breathe_one_light_between_them(rig, home):
    def both():
        return lit(home["giver"]), lit(home["taker"])

    # The first gives the clock, and the second takes it.
    assert [home[x]._functions[0] >> 6 for x in ("giver", "taker")] == [1, 2]
    breath = await rig.sample(both, 3.36, step=0.21)
    duties = [first.get(191, 0) for first, _ in breath]
    assert (min(duties) < 10, max(duties) > 200) == (True, True)
    for duty, shown in zip(duties, breath, strict=True):
        assert not duty or shown == ({191: duty, 192: duty}, {1: duty, 2: duty})


async def test_an_aip3333_keeps_its_options_and_its_saved_effect(rig, home):
    chip, full = home["aip3333"], dict.fromkeys(range(1, 9), 255)
    # It gives the clock, and pulls up with 8 kΩ and down with 16 kΩ.
    assert (chip._functions[0] >> 6, *chip._functions[0x0F:0x11]) == (1, 5, 6)
    # It rises for 0.84 s, holds for 0.42, falls for 1.68 and rests for 0.84.
    duties = await rig.sample(lambda: chip.light()[0], 2 * 3.78, step=0.21)
    assert duties[:18] == pytest.approx(duties[18:], abs=0.02)
    assert (duties[:18].count(1), duties[:18].count(0)) == pytest.approx((2, 4), abs=1)
    await rig.call("light.turn_on", entity_id="light.aip3333_0x53", effect="Beacon")
    await rig.advance(0.5)
    # 15 mA, for a share of the scan.
    assert milliamps(chip) == dict.fromkeys(range(1, 9), 1.2)
    assert await rig.sample(lambda: lit(chip), 3, step=1) == [{}, {}, full]


async def test_et6038s_give_the_currents_that_they_did(home):
    assert milliamps(home["external"]) == {1: 24, 2: 24, 3: 24, 4: 24, 5: 24, 6: 12}
    assert home["internal"].currents() == pytest.approx([10.65] * 3 + [0] * 33)


async def test_known_faults_are_not_told_again(rig, home):
    await rig.poll(2)
    await rig.call("button.press", entity_id="button.et6038_0x38_self_test")
    assert home["failures"] == []
    home["external"].opens = {2, 3}
    await rig.call("button.press", entity_id="button.et6038_0x38_self_test")
    assert [x.data for x in home["failures"]] == [{"kind": "open", "leds": [3]}]


async def test_an_et6141s_groups_are_the_outputs_that_they_were(rig, home):
    """Its lists were typed as `LED 1-LED 13`, and `LED 4-LED 9` for the middle."""
    assert lit(home["et6141"]) == {1: 255, 5: 255, 8: 255, 13: 255}
    for light, outputs in {
        "et6141_0x32": [1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 12, 13],
        "et6141_0x32_group_1": [1, 2, 3],
        "et6141_0x32_group_2": [4, 5, 6],
        "et6141_0x32_group_3": [7, 8, 9],
        "et6141_0x32_group_4": [11, 12, 13],
        "middle": [4, 5, 6, 7, 8, 9],
    }.items():
        await rig.call("button.press", entity_id="button.et6141_0x32_all_off")
        await rig.call("light.turn_on", entity_id=f"light.{light}", color_name="white")
        assert list(lit(home["et6141"])) == outputs


async def test_an_et6296ys_single_leds_show_what_they_did(rig, home):
    steady = {n: x for n, x in lit(home["et6296y"]).items() if n != 20}
    assert steady == {1: 255, 3: 56}
    breath = await rig.sample(lambda: home["et6296y"].light()[19], 4, step=0.2)
    assert min(breath) < 0.1
    assert max(breath) > 0.7


async def test_one_wire_pixels_keep_their_timing_and_their_order(home):
    """Red, green and blue. A strip complains of a pulse outside its timing."""
    assert home["ws2812b"].pixels() == [
        (0, 255, 0),
        (255, 0, 0),
        (0, 0, 255),
        (0, 0, 0),
    ]
    assert home["datasheet"].pixels() == [
        (0, 255, 0),
        (0, 0, 255),
        (255, 0, 0),
        (0, 0, 0),
    ]


async def test_a_receiver_keeps_its_universes_and_its_pace(rig, home, receiver):
    packets = filter(None, map(read_artnet, receiver.packets()))
    blue = [0, 0, 255] * 100
    assert {x.universe: x.data for x in packets} == {2: blue, 3: blue, 4: blue}
    began = rig.time.now()
    for color in ("red", "green") * 5:
        await rig.call(
            "light.turn_on", entity_id="light.pixels_127_0_0_1", color_name=color
        )
    # The next faster pace would take 0.12 s at most.
    assert 0.15 < rig.time.now() - began < 0.2


async def test_a_chain_of_boards_is_one_display(home):
    boards = [np.reshape(home[x].light(), (8, 16)) for x in ("left", "right")]
    assert rows(np.hstack(boards)) == [
        ".#...#.#####.#.....#......###...",
        ".#...#.#.....#.....#.....#...#..",
        ".#...#.#.....#.....#.....#...#..",
        ".#####.####..#.....#.....#...#..",
        ".#...#.#.....#.....#.....#...#..",
        ".#...#.#.....#.....#.....#...#..",
        ".#...#.#####.#####.#####..###...",
        "................................",
    ]


async def test_modules_keep_the_time_the_text_beneath_an_effect_and_the_font(rig, home):
    # 10.34.10, from the right.
    assert home["digits"].registers[0][1:9].hex(" ") == "7e 30 b3 79 fe 30 00 00"
    blinks = await rig.sample(lambda: len(lit(home["matrix"])), 2, step=0.25)
    assert set(blinks) == {0, 256}
    await rig.call("light.turn_off", entity_id=MATRIX)
    await rig.call("light.turn_on", entity_id=MATRIX)
    assert has_text(matrix(home), "HI")
    await rig.call("show_text", entity_id=MATRIX, text="中文")
    glyphs = columns([row for row in matrix(home) if "#" in row])
    assert [x for x in glyphs if x] == [0b10101, 0b11011]


async def test_texts_keep_their_layouts(rig, home):
    def shown():
        pixels = home["signs"].pixels()
        return picture(pixels[:256], 16), picture(pixels[256:], 8)

    squares, smalls = zip(*await rig.sample(shown, 2.5, step=1 / 16), strict=True)
    # On the square, the icon stays while HELLO scrolls below it: HEL, then LLO.
    assert all(x[:7] == [f"....{row}....." for row in HOUSE] for x in squares)
    assert {"#...#.#####.####", "###.#####..###.."} <= {x[14] for x in squares}
    # On the small one, the icon and 21 are steps.
    first, second = (step for step, _ in groupby(smalls))
    assert first[:7] == [f"{row}." for row in HOUSE]
    assert second[1:6] == ["###..#..", "..#.##..", "###..#..", "#....#..", "###.###."]


async def test_each_way_to_tell_the_night_dims_and_ends(rig, home, wait, freezer):
    def levels():
        return (
            max(home["left"].light()),
            home["apa102"].pixels()[0],
            max(home["desk"].pixels()),
        )

    # The APA102s take red last, and the desk's pixels take it second.
    assert levels() == (7 / 16, (0, 0, 55), (0, 83, 0))
    freezer.move_to("2027-01-06 06:00:00+00:00")
    rig.hass.states.async_set("sun.sun", "above_horizon")
    rig.hass.states.async_set("sensor.lux", "100")
    await wait(22)
    await rig.call("next_page", entity_id="light.desk", page_id="1")
    await wait(1)
    assert levels() == (1, (0, 0, 255), (255, 255, 255))


async def test_pages_take_their_turns_by_night_and_by_day(rig, home, wait):
    story = await desk_story(home, wait, 36)
    assert story[::2] == ["22:34"] * 6
    assert story[1::2] == ["Jan", "812", "9°/2°", "LATE", "DARK"]
    rig.hass.states.async_set("sensor.lux", "100")
    await wait(11)
    for page_id, words in (("8", "DAY"), ("sun", "UV")):
        await rig.call("next_page", entity_id="light.desk", page_id=page_id)
        await wait(1)
        assert has_text(desk(home), words)


async def test_charts_keep_their_labels_and_their_ranges(rig, home, wait):
    await rig.call("next_page", entity_id="light.desk", page_id="3")
    await wait(1)
    assert (has_text(desk(home), "In"), chart_height(home)) == (True, 3)
    await rig.call("next_page", entity_id="light.desk", page_id="rain")
    await wait(1)
    assert chart_height(home) == 7


async def test_its_automations_still_run(rig, home, wait):
    rig.hass.bus.async_fire("chart")
    await rig.settle()
    await wait(1)
    assert chart_height(home) == 3

    rig.hass.bus.async_fire("flash")
    await rig.settle()
    await wait(2)
    assert lit(home["aip3333"]) == {}
    assert lit(home["et6141"]) == {1: 255, 5: 255, 8: 255, 11: 255, 12: 255}

    rig.hass.states.async_set("sun.sun", "above_horizon")
    await rig.settle()
    await wait(7)
    assert has_text(desk(home), "Out")
    await wait(4)
    assert not has_text(desk(home), "Out")
