"""Showing a sample on a display, and filming its simulator."""

import numpy as np
from numpy.typing import NDArray

from custom_components.led_driver.leds.boards import BOARDS
from custom_components.led_driver.leds.display.shape import Shape
from custom_components.led_driver.pages.adding import async_add_pages
from scripts.benchmark.lab import panel_of, start
from tests.rig import Board, Rig

from .samples import Sample

type Frame = NDArray[np.uint8]

SIZES = ("8x8", "16x16", "32x8", "32x16", "64x32", "64x64")
_MOST_FRAMES = 8
_GAMMA = 2.2


def displays() -> list[str]:
    """Return the boards that can show text, and the sizes of pixel matrices."""
    boards = (k for k, x in BOARDS.items() if x.face.layout().whole.can_show_text)
    return [*boards, *SIZES]


async def set_up(rig: Rig, name: str) -> Board:
    """Return a running entry whose main light is that display."""
    if name in BOARDS:
        return await start(rig.prepare(name), polls=False)
    width, height = map(int, name.split("x"))
    board = await start(rig.prepare("pixels", count=width * height), polls=False)
    await board.add("display", {"width": width}, name=name, is_main=True)
    return board


def shape_of(board: Board) -> Shape:
    """Return where a display's cells are."""
    shape = panel_of(board).layout.whole.shape
    assert shape is not None
    return shape


async def film(board: Board, sample: Sample, brightness: int) -> list[Frame]:
    """Return the different pictures of one pass, or some of them."""
    hass, entry = board.rig.hass, board.entry
    await board.off()
    await board.call("remove_page")
    if sample.action is None:
        async_add_pages(hass, entry, "all", [sample.data])
    else:
        await board.call(sample.action, **sample.data)
    is_text = sample.action == "show_text"
    await board.on(effect="text" if is_text else "pages", brightness=brightness)
    light = panel_of(board).lights[0]
    page = light.reel.turn.page if light.reel else None
    seconds = page.pass_seconds if page else 0
    if is_text:
        seconds = light.state.effect.cycle_seconds(shape_of(board))  # type: ignore[union-attr]
    frames = [_photograph(board)]
    for _ in range(int(seconds / 0.7)):
        await board.rig.advance(0.69)
        if not np.array_equal(frame := _photograph(board), frames[-1]):
            frames.append(frame)
    if sample.action is None:
        hass.config_entries.async_remove_subentry(entry, list(entry.subentries)[-1])
    picks = np.linspace(0, len(frames) - 1, min(len(frames), _MOST_FRAMES))
    return [frames[round(x)] for x in picks]


def _photograph(board: Board) -> Frame:
    """Return the simulator's light, exposed for its brightest LED."""
    fixture, shape = panel_of(board).layout.whole, shape_of(board)
    light = np.array(board.chip.light(), float)
    if known := BOARDS.get(board.entry.data["chip"]):
        light = light[list(known.face.outputs(0))]
    cells = light[fixture.channels].reshape(fixture.count, -1)
    canvas = np.zeros((shape.height * shape.width, 3))
    canvas[shape.places] = (cells / (cells.max() or 1)) ** (1 / _GAMMA)
    return (canvas.reshape(*shape.size, 3) * 255).round().astype(np.uint8)
