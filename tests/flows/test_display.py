"""The forms of a display, and its test picture."""

from itertools import product

import pytest

from tests.forms import Flow

# The LED at each place of a matrix of 3 by 2 that starts at the top left.
FROM_TOP_LEFT = {
    ("rows", False): [[1, 2, 3], [4, 5, 6]],
    ("rows", True): [[1, 2, 3], [6, 5, 4]],
    ("columns", False): [[1, 3, 5], [2, 4, 6]],
    ("columns", True): [[1, 4, 5], [2, 3, 6]],
}
MAP = '{"width": 3, "height": 2, "map": [2, -1, 0, 1, 3, 5]}'


async def begin(rig, board, **first):
    flow = await Flow.subentry(rig.hass, board.entry, "display")
    return await flow.submit(**{"name": "Sign"} | first)


def wiring_of(board, key):
    lights = board.entry.runtime_data.lights
    fixture = next(
        x.fixture for x, unique_id in lights.items() if unique_id.endswith(key)
    )
    rows = [[None] * fixture.shape.width for _ in range(fixture.shape.height)]
    for cell, place in zip(fixture.cells, fixture.shape.places, strict=True):
        rows[place // fixture.shape.width][place % fixture.shape.width] = cell.number
    return rows


async def test_all_sixteen_wirings(rig):
    board = await rig.add("pixels", count=6)
    sides = product(("top", "bottom"), ("left", "right"), FROM_TOP_LEFT.items())
    for edge, side, ((direction, serpentine), rows) in sides:
        wiring = {
            "start": f"{edge}_{side}",
            "direction": direction,
            "serpentine": serpentine,
        }
        key = await board.add("display", wiring | {"width": 3}, name="Sign")
        down, right = (1 if edge == "top" else -1), (1 if side == "left" else -1)
        assert wiring_of(board, key) == [row[::right] for row in rows[::down]]


@pytest.mark.parametrize(
    "text",
    [
        MAP,
        f"\ufeff{MAP}\r\n".replace(", ", ",\r\n"),
        MAP.replace("5]", '5,], "n": "a, ]//",'),
        MAP.replace('"', "\u201c").upper(),
        f"```json\n{MAP}\n```",
        "// Mine\n[2, -1, 0, 1, 3, 5]",
    ],
)
async def test_a_pasted_map(rig, text):
    board = await rig.add("pixels", count=6)
    key = await board.add(
        "display", {"map": text, "width": 3, "height": 2}, name="Sign"
    )
    assert wiring_of(board, key) == [[3, None, 1], [2, 4, 6]]


@pytest.mark.parametrize(
    ("kind", "wiring", "error"),
    [
        ("matrix", {"width": 4, "height": 2}, "too_few_leds"),
        ("matrix", {"map": MAP.replace("5", "3")}, "map_cell_twice"),
        ("matrix", {"map": MAP.replace("5", "6")}, "map_out_of_range"),
        ("matrix", {"map": MAP.replace("-1", "-2")}, "map_out_of_range"),
        ("matrix", {"map": MAP.replace("5", "5, 4")}, "map_too_long"),
        ("matrix", {"map": MAP[:-1]}, "map_unreadable"),
        ("matrix", {"map": "{}"}, "map_without_list"),
        ("matrix", {"map": "[0, 1]"}, "map_without_size"),
        ("matrix", {"font": "/etc/font.ttf"}, "path_not_allowed"),
        ("digits", {}, "too_few_leds"),
        ("digits", {"segments": "abcdeff"}, "segments_unreadable"),
    ],
)
async def test_a_refusal_names_its_cause(rig, kind, wiring, error):
    board = await rig.add("pixels", count=6)
    flow = await begin(rig, board, kind=kind)
    assert (await flow.submit(**wiring)).outcome == error
    assert flow.message
    assert not board.entry.subentries


async def test_the_first_form_checks_its_fields(rig):
    board = await rig.add("pixels", count=6)
    assert (await begin(rig, board, name=" ")).outcome == "name_empty"
    assert (await begin(rig, board, leds="7")).outcome == "leds_out_of_range"


@pytest.mark.parametrize(
    ("chip", "count", "size"),
    [("pixels", 256, (32, 8)), ("pixels", 1024, (32, 32)), ("aip3333", 0, (16, 12))],
)
async def test_a_form_left_at_its_defaults(rig, chip, count, size):
    rig.kernel.set_spi_buffer(65536)
    board = await rig.add(chip, count=count)
    flow = await (await begin(rig, board)).finish()
    assert (flow.result["data"]["width"], flow.result["data"]["height"]) == size


async def test_the_test_picture_shows_until_the_flow_ends(rig):
    board = await rig.add("pixels", count=20, options={"gamma": 1})
    flow = await (await begin(rig, board)).submit(width=4, height=5)
    await rig.settle()
    assert board.picture(4) == ["####", "#...", "##..", "#...", "#..."]
    await flow.submit()
    await (await flow.choose("back")).submit_as_shown(start="top_right")
    await rig.settle()
    assert board.picture(4) == ["####", "...#", "..##", "...#", "...#"]
    rig.hass.config_entries.subentries.async_abort(flow.result["flow_id"])
    await rig.settle()
    assert board.colors() == {}


async def test_editing_digits_while_the_chip_is_away(rig):
    board = await rig.add("et6141")
    key = await board.add(
        "display", {"segments": "G, F, E, D, C, B, A, DP"}, name="Clock", kind="digits"
    )
    await rig.unload_all()
    flow = await Flow.subentry(rig.hass, board.entry, "display", key)
    await (await flow.submit_as_shown()).submit_as_shown(per_segment=2)
    assert (await flow.choose("accept")).outcome == "reconfigure_successful"
    assert board.entry.subentries[key].data == {
        "kind": "digits",
        "segments": "gfedcba.",
        "per_segment": 2,
    }


async def test_a_display_that_would_lose_leds_is_named_first(rig):
    board = await rig.add("pixels", count=16)
    sign = await board.add("display", {"width": 4}, name="Sign")
    await board.add("display", name="Digit", kind="digits", leds="9-16")
    await board.add("indicator", entities=["sun.sun"], light=board.entity(sign))
    flow = await (await Flow.reconfigure(rig.hass, board.entry)).submit(count=12)
    while flow.outcome != "losses":
        await flow.submit()
    assert all(name in flow.text for name in ("Sign", "Digit", "sun.sun"))
    await flow.finish(next_step_id="lose_leds")
    await rig.settle()
    assert [x.title for x in board.entry.subentries.values()] == [
        "Sign",
        "sun.sun indicator",
    ]
    assert wiring_of(board, sign)[2:] == [[9, 10, 11, 12], [None] * 4]


def as_wired(board, width, start, direction, serpentine):
    """Return what a person sees of a strip that is laid out in a certain way."""
    dots = [".#"[any(x)] for x in board.chip.pixels()]
    length = width if direction == "rows" else len(dots) // width
    lines = [dots[at : at + length] for at in range(0, len(dots), length)]
    lines = [x[::-1] if serpentine and n % 2 else x for n, x in enumerate(lines)]
    rows = list(
        map("".join, lines if direction == "rows" else zip(*lines, strict=True))
    )
    rows = [row[::-1] for row in rows] if "right" in start else rows
    return rows[::-1] if "bottom" in start else rows


F = ["#####", "#....", "###..", "#....", "#...."]


@pytest.mark.parametrize(
    ("wiring", "first_row", "seen"),
    [
        (("top_right", "rows", False), "#####", "mirrored"),
        (("bottom_left", "rows", False), "#....", "flipped"),
        (("bottom_right", "rows", False), "....#", "upside_down"),
        (("bottom_left", "columns", False), "#....", "turned_left"),
        (("top_right", "columns", False), "#####", "turned_right"),
        (("top_left", "rows", True), "#####", "dotted"),
        (("top_left", "columns", False), "#####", "scattered"),
    ],
)
async def test_one_click_leads_from_what_is_seen_to_what_is_right(
    rig, wiring, first_row, seen
):
    board = await rig.add("pixels", count=25)
    flow = await Flow.subentry(rig.hass, board.entry, "display")
    await (await flow.submit(name="Sign")).submit_as_shown()
    await rig.settle()
    assert as_wired(board, 5, *wiring) != F
    assert as_wired(board, 5, *wiring)[0] == first_row
    await flow.choose(f"saw_{seen}")
    await rig.settle()
    assert as_wired(board, 5, *wiring) == F


@pytest.mark.parametrize(
    ("count", "width", "direction"), [(256, 32, "columns"), (100, 10, "rows")]
)
async def test_a_flexible_panel_is_right_as_the_form_stands(
    rig, count, width, direction
):
    board = await rig.add("pixels", count=count)
    flow = await Flow.subentry(rig.hass, board.entry, "display")
    await (await flow.submit(name="Sign")).submit_as_shown()
    await rig.settle()
    rows = as_wired(board, width, "top_left", direction, True)
    assert rows[:2] == ["#" * width, "#" + "." * (width - 1)]
    lit, dark = (path.count("h1") for path in flow.text.split("<path")[1:])
    assert (lit, dark) == ("".join(rows).count("#"), "".join(rows).count("."))
