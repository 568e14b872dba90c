"""Adding MAX7219 modules, and pixels with a clock wire."""

from itertools import product
import subprocess
import sys

import numpy as np
import pytest

from custom_components.led_driver.leds.simulators.max7219 import MAX7219Simulator
from custom_components.led_driver.runtime import async_get_shared
from homeassistant.helpers import device_registry as dr
from tests.forms import INTEGRATION, Flow
from tests.spi_rig import STRIPS, add_modules, add_strip

DEVICE = "/dev/spidev0.0"


def seen(chain, places, turns=0, *, mirrored=True):
    """Return what a person sees. A place is a chip, or its negative if upside down.

    The defaults are those of an FC-16: digit 0 at the top, and bit 0 on the right.
    """
    squares = np.reshape(chain.light(), (-1, 8, 8)) > 0
    squares = np.rot90(squares[:, :, :: -1 if mirrored else 1], turns, (1, 2))
    return np.block(
        [[np.rot90(squares[abs(n)], 2 * (n < 0)) for n in row] for row in places]
    )


def is_an_f(picture):
    height, width = picture.shape
    f = np.zeros_like(picture)
    f[0] = f[:, 0] = f[height // 2, : width // 2] = True
    return (picture == f).all()


def describe(picture):
    """Answer as a person would, from the light alone."""
    height, width = picture.shape
    dots = np.argwhere(picture)
    is_line = np.isin(dots % 8, (0, 7)).any(axis=1)
    line, block = dots[is_line], dots[~is_line]
    assert (len(line), len(block)) == (4, 4 * (height > 8))
    y, x = line.mean(axis=0)
    down = ("top", "bottom")[int(y % 8 > 3.5)]
    across = ("left", "right")[int(x % 8 > 3.5)]
    is_flat = len({*line[:, 0]}) == 1
    side = ("left", "right")[int(x >= width / 2)]
    corner = ("top", "bottom")[int(y >= height / 2)]
    return {
        "module_line": f"line_{down}_{across}" if is_flat else f"line_{across}_{down}",
        "first_module": f"at_{corner}_{side}" if height > 8 else f"at_{side}",
        "second_row": "same_end" if x // 8 in block[:, 1] // 8 else "other_end",
    }


async def looking_at(rig, modules, **answers):
    chain = MAX7219Simulator(modules)
    port = rig.kernel.add_spi(DEVICE, chain)
    flow = await Flow.config(rig.hass, "spi_board")
    return await flow.submit(modules=modules, **answers), chain, port


async def test_the_defaults_make_a_clock_of_four_fc_16_modules(rig):
    chain = MAX7219Simulator(4)
    rig.kernel.add_spi(DEVICE, chain)
    flow = await Flow.config(rig.hass, "spi_board")
    await (await flow.submit_as_shown()).submit_as_shown()
    assert is_an_f(seen(chain, [[3, 2, 1, 0]]))
    assert "1280 mA" in flow.text
    entry = (await flow.choose(flow.result["menu_options"][0])).result["result"]
    await rig.settle()
    assert entry.data == {
        "transport": "spi_board",
        "chip": "max7219_matrix",
        "device": DEVICE,
        "modules": 4,
        "rows": 1,
        "module_wiring": "top_right",
        "first_module": "top_right",
        "snakes": False,
        "twelve_hours": False,
        "individual": False,
    }
    registry = dr.async_get(rig.hass)
    (device,) = dr.async_entries_for_config_entry(registry, entry.entry_id)
    (light,) = rig.hass.states.async_all("light")
    assert (device.model, light.state) == ("MAX7219 Matrix", "on")
    assert {x.subentry_type for x in entry.subentries.values()} == {"page"}
    assert entry.runtime_data.panel.layout.face.shape.size == (8, 32)
    assert 20 < seen(chain, [[3, 2, 1, 0]]).sum() < 128
    assert "rotation" in (await Flow.options(rig.hass, entry)).fields


@pytest.mark.parametrize(
    "places",
    [
        [[0]],
        [[0, 1, 2]],
        [[2, 1, 0]],
        [[1], [0]],
        [[1, 0], [3, 2]],
        [[2, 3], [0, 1]],
        [[0, 1], [-3, -2], [4, 5]],
        [[-2, -3], [1, 0]],
    ],
)
async def test_the_test_picture_finds_any_wiring(rig, places):
    flow, chain, _ = await looking_at(rig, np.size(places), rows=len(places))
    for turns, mirrored in product(range(4), (False, True)):
        await (await flow.choose("turn")).choose("scrambled")
        marks = chain.light()
        await rig.advance(2.2)
        assert chain.light() == marks
        answers = describe(seen(chain, places, turns, mirrored=mirrored))
        while flow.outcome in answers:
            await flow.choose(answers[flow.outcome])
        assert is_an_f(seen(chain, places, turns, mirrored=mirrored))
    entry = (await flow.choose("accept")).result["result"]
    before = entry.data
    await (await Flow.reconfigure(rig.hass, entry)).finish()
    assert entry.data == before


async def test_the_order_of_digit_modules_is_found(rig):
    flow, chain, _ = await looking_at(rig, 2, chip="max7219_digits")
    assert [x[8] for x in chain.registers] == [0x7B, 0xB0]
    await (await flow.choose("scrambled")).choose("at_left")
    assert [x[8] for x in chain.registers] == [0xB0, 0x7B]
    await flow.choose("accept")


async def test_marks_that_cannot_be_seen_or_sent_lead_to_the_checklist(rig):
    flow, _, port = await looking_at(rig, 4)
    await (await flow.choose("scrambled")).choose("nothing")
    assert "DOUT" in flow.text
    await flow.choose("again")
    port.broken = True
    assert (await flow.choose("scrambled")).outcome == "nothing_max7219"


async def test_bad_answers(rig):
    flow = await Flow.config(rig.hass, "spi_board")
    assert (await flow.submit()).outcome == "no_device"
    rig.kernel.add_spi(DEVICE, MAX7219Simulator(4))
    await flow.submit()
    assert "4 modules do not make 3 rows" in (await flow.submit(rows=3)).message
    for modules in (0, 33):
        await flow.submit(modules=modules)
        assert flow.result["errors"] == {"modules": "number_outside"}
        assert flow.message.endswith("Type a number from 1 to 32.")


async def test_a_quarter_turn_is_dropped_when_a_square_grows(rig):
    board = await add_modules(rig, 1, {"rotation": "90"})
    board.port.strip = chain = MAX7219Simulator(2)
    flow = await Flow.reconfigure(rig.hass, board.entry)
    await flow.submit(modules=2)
    assert is_an_f(seen(chain, [[1, 0]]))
    assert (await flow.choose("accept")).outcome == "reconfigure_successful"


async def test_chains_share_a_controller_but_not_with_a_strip(rig):
    await add_modules(rig)
    rig.kernel.add_spi("/dev/spidev0.1", MAX7219Simulator(4))
    flow = await Flow.config(rig.hass, "pixels")
    assert f"{DEVICE} is in use" in (await flow.submit(count=8, device="0.1")).message
    for device, outcome in (("0.0", "already_configured"), ("0.1", "created")):
        flow = await Flow.config(rig.hass, "spi_board")
        assert (await flow.finish(device=device)).outcome == outcome


@pytest.mark.parametrize("data", [{}, {"transport": "rpi_ws281x", "gpio": 10}])
async def test_modules_are_refused_beside_a_strip(rig, data):
    rig.prepare("pixels", **data).entry.disabled_by = "user"
    flow = await Flow.config(rig.hass, "spi_board")
    assert (await flow.submit(device="0.1")).outcome == "spi_not_shared"


@pytest.mark.parametrize(
    ("answers", "error"),
    [
        ({"transport": "rpi_ws281x"}, "clocked_needs_spi"),
        ({"order": "grbw"}, "clocked_order"),
    ],
)
async def test_what_clocked_pixels_cannot_be(rig, answers, error):
    flow = await Flow.config(rig.hass, "pixels")
    assert (await flow.submit(model="apa102", count=8, **answers)).outcome == error


async def test_clocked_pixels_have_their_order_corrected_and_can_be_replaced(rig):
    board = await add_strip(rig, "apa102", 4)
    flow = await (await Flow.reconfigure(rig.hass, board.entry)).submit(device=DEVICE)
    assert "clock on pin 23" in (await flow.choose("nothing")).text
    await (await (await flow.choose("again")).choose("saw_bg")).choose("accept")
    assert (board.entry.data["model"], board.entry.data["order"]) == ("apa102", "rgb")
    flow = await (await Flow.reconfigure(rig.hass, board.entry)).submit(model="other")
    assert flow.fields["timing"]["default"] == "datasheet"


@pytest.mark.parametrize(
    "answers",
    [
        {"chip": "max7219_matrix", "modules": 32, "rows": 4},
        {"chip": "max7219_digits"},
        *({"chip": "pixels", "model": model} for model in STRIPS),
    ],
)
async def test_simulated(rig, answers):
    flow = await (await Flow.config(rig.hass, "simulated")).finish(**answers)
    entry = flow.result["result"]
    (light,) = rig.hass.states.async_entity_ids("light")
    await rig.call("light.turn_on", entity_id=light)
    _, simulator = async_get_shared(rig.hass).simulators[entry.entry_id]
    assert set(simulator.light()) == {1}
    assert entry.runtime_data.panel.driver.link.describe()["complaints"] == []


def test_other_entries_load_none_of_it():
    script = """
import sys
from custom_components.led_driver.hardware import Hardware
strip = {"chip": "pixels", "count": 1, "order": "rgb", "timing": "datasheet"}
for transport in ("spi", "simulated", "network"):
    Hardware(strip | {"transport": transport})._load()
print(*(x for x in sys.modules if "led_driver" in x))
"""
    loaded = subprocess.check_output(
        [sys.executable, "-c", script], cwd=INTEGRATION.parents[1], text=True
    )
    assert "pixel_kind" in loaded
    for word in ("max7219", "apa102", "module", "clocked", "spi_board"):
        assert word not in loaded
