"""Pages that actions set, and their charts."""

import pytest

from tests.conftest import STATES

WORDS = ["A", "B", "C"]


@pytest.fixture
async def three(desk):
    for word in WORDS:
        await desk.show("set_page", page_id=f"page {word}", text=word)
    assert desk.colors() == {}
    await desk.on(desk.key, effect="Pages")
    return desk


def heights(board):
    """Return the row of each column's bright tip, counted from the bottom."""
    pixels = board.chip.pixels()
    columns = ([max(x) for x in pixels[at::32]] for at in range(32))
    return [7 - x.index(255) if 255 in x else None for x in columns]


async def test_a_page_is_changed_where_it_is_and_removed(three):
    await three.show("set_page", page_id="PAGE-A", text="T")
    assert await three.story(["T", *WORDS], 5.5) == ["T", "B"]
    await three.show("remove_page", page_id="page b")
    await three.pass_time(1)
    assert await three.story(["T", *WORDS], 11) == ["C", "T", "C"]
    await three.page("template", text="HI")
    await three.show("remove_page")
    await three.pass_time(1)
    assert await three.story(["HI"], 5.5) == ["HI", "HI"]


@pytest.mark.parametrize(
    ("data", "word"), [({}, "B"), ({"page_id": "Page C"}, "C"), ({"page_id": 3}, "C")]
)
async def test_next_page(three, data, word):
    await three.pass_time(4)
    await three.show("next_page", **data)
    await three.pass_time(1)
    assert await three.story(WORDS, 4, every=4) == [word, word]


async def test_a_hidden_page_cannot_be_gone_to(desk, refusal):
    await desk.page("template", text="HI")
    await desk.page("template", text="T", visible="{{ false }}")
    await desk.show("set_page", page_id="empty")
    for page in ("2", "empty"):
        assert await refusal(desk, "next_page", page_id=page) == "page_hidden"


async def test_going_to_the_page_on_show_gives_it_a_new_turn(three):
    await three.pass_time(4)
    await three.show("next_page", page_id="page a")
    assert await three.story(WORDS, 4, every=4) == ["A", "A"]


async def test_they_outlast_a_power_cut_and_expire_by_the_clock(desk, crash, freezer):
    await desk.show(
        "set_page", page_id="a", text="A", rgb_color="red", lifetime="1 min"
    )
    await desk.show("set_page", page_id="b", text="B", lifetime=100, seconds=1)
    await desk.on(desk.key, effect="pages")
    await desk.pass_time(11, 11)
    await crash(desk)
    assert (desk.says("A"), desk.hues()) == (True, {(255, 0, 0)})
    freezer.tick(60)
    await crash(desk)
    assert await desk.story(WORDS, 5.5) == ["B", "B"]
    await desk.pass_time(40, 10)
    assert desk.colors() == {}


async def test_damaged_pages_cost_nothing_else(desk, crash, hass_storage, caplog):
    await desk.page("template", text="HI")
    await desk.show("set_page", page_id="a", text="A")
    await desk.pass_time(11, 11)
    records = hass_storage[STATES]["data"][desk.entry.entry_id]
    records[f"{desk.entry.entry_id}_{desk.key}_pages"]["pages"]["a"]["chart"] = "x"
    await crash(desk)
    assert await desk.story(["HI"], 5.5) == ["HI", "HI"]
    assert "stored pages of light.sign are unreadable" in caplog.text


async def test_a_room_means_its_displays(rig, desk):
    await rig.add("et6038")
    for board in rig.boards:
        await rig.move(board.device_id, "Hall")
    await desk.on(desk.key, effect="pages")
    await rig.call("set_page", area_id="hall", page_id="a", text="HI")
    assert desk.says("HI")


@pytest.mark.parametrize(
    ("action", "data", "error"),
    [
        ("set_page", {"page_id": " "}, "field_empty"),
        ("set_page", {"page_id": "a", "chart": [1] * 513}, "list_length"),
        ("set_page", {"page_id": "a", "chart": "1, x"}, "number_out_of_range"),
        ("set_page", {"page_id": "page a", "icon": "mdi:no-such"}, "unknown_icon"),
        ("next_page", {"page_id": "4"}, "unknown_page"),
    ],
)
async def test_refusals(three, refusal, action, data, error):
    assert await refusal(three, action, **data) == error


async def test_a_display_has_64_pages_and_other_lights_none(desk, refusal):
    await desk.page("time")
    for number in range(63):
        await desk.show("set_page", page_id=number, text="A")
    assert await refusal(desk, "set_page", page_id="more") == "too_many_pages"
    await desk.show("set_page", page_id=0, text="B")
    desk.key = "all"
    assert await refusal(desk, "set_page", page_id="a") == "not_a_display"


@pytest.mark.parametrize(
    ("chart", "tips"),
    [
        ([0, 7, 3, 5], [0, 7, 3, 5]),
        (" [0,7 , 3,5] ", [0, 7, 3, 5]),
        ("0; 0,7; 0,3; 0,5", [0, 7, 3, 5]),
        ([-9, None, "unavailable", -2], [0, None, None, 7]),
        ([0.1] * 512, [3] * 4),
        ([0, 0], [0] * 4),
        ([None], [None] * 4),
    ],
)
async def test_a_chart(desk, chart, tips):
    await desk.on(desk.key, effect="pages")
    await desk.show("set_page", page_id="a", chart=chart)
    assert heights(desk) == [tip for tip in tips for _ in range(8)]


async def test_columns_stand_on_zero(desk):
    await desk.on(desk.key, effect="pages")
    await desk.show("set_page", page_id="a", chart=[5, -2])
    assert [row[0] + row[31] for row in desk.rows()] == ["#."] * 5 + ["##", ".#", ".#"]


async def test_a_chart_stands_beside_its_value_or_after_it(desk):
    await desk.on(desk.key, effect="pages")
    await desk.show("set_page", page_id="a", text="5", chart=[1, 2])
    assert (desk.rows()[0][:7], heights(desk)[7:]) == ("#####..", [0] * 13 + [7] * 12)
    await desk.show("set_page", page_id="a", text="888888", chart=[1, 2])
    assert desk.says("888888")
    await desk.pass_time(4)
    assert heights(desk) == [0] * 16 + [7] * 16


async def test_progress_is_a_line_beside_the_icon(desk):
    await desk.on(desk.key, effect="pages")
    await desk.show(
        "set_page", page_id="a", text="HI", progress="50 %", rgb_color="red"
    )
    assert [x[0] for x in desk.chip.pixels()[-32:]] == [255] * 16 + [0] * 16
    await desk.show(
        "set_page", page_id="a", text="HI", progress=100, icon="mdi:weather-sunny"
    )
    assert (desk.rows()[7][7:], desk.says("HI")) == ("." + "#" * 24, True)


async def test_a_chart_follows_its_entity_without_a_recorder(desk):
    await desk.set_state("sensor.n", "1")
    await desk.page("entity", entity="sensor.n", chart=2.6)
    for value in ("unavailable", "8"):
        await desk.pass_time(3600, 3600)
        await desk.set_state("sensor.n", value)
    await desk.pass_time(720, 720)
    assert heights(desk)[7:] == [None] * 3 + [0] * 11 + [None] * 9 + [7] * 2
