"""The subscription that feeds the card."""

from unittest.mock import patch

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.led_driver.leds.drawing.stage import Stage
from homeassistant.helpers import device_registry as dr, entity_registry as er

from .viewer import DARK, RED, WHITE, frame_timers

HEALTHY = {"available": True, "open": [], "shorted": []}
UNAVAILABLE = HEALTHY | {"available": False}


async def test_the_layout_and_the_picture_come_at_once(rig, watch):
    board = await rig.add("et6038", wiring="rgb", order="grb", leds="1-7")
    await board.on(rgb_color=RED)
    viewer = await watch(board)
    layout = viewer.parts["layout"]
    assert layout | {"spots": layout["spots"][1]} == {
        "entry_id": board.entry.entry_id,
        "entity_id": board.entity("all"),
        "is_strip": False,
        "has_color": True,
        "lights": [],
        "indicators": [],
        "spots": {
            "leds": [4, 5, 6],
            "pins": ["OUT4", "OUT5", "OUT6"],
            "row": 0,
            "column": 1,
            "entity_id": board.entity("all"),
            "can_paint": True,
        },
    }
    assert viewer.of_spots("can_paint") == [True, True, False]
    assert viewer.parts["groups"] == {"1": [1, 2, 3], "2": [4, 5, 6]}
    assert viewer.parts["status"] == HEALTHY
    assert viewer.colors == [RED, RED, DARK]


@pytest.mark.parametrize(
    ("chip", "details", "shape"),
    [
        ("aip3333", {}, (12, 16)),
        ("aip3333", {"wiring": "rgb"}, (4, 16)),
        ("et6141", {"wiring": "rgb"}, (8, 4)),
        ("et6296y", {"wiring": "rgb"}, (3, 6)),
        ("pixels", {"count": 20}, (1, 20)),
    ],
)
async def test_spots_fill_a_grid(rig, watch, chip, details, shape):
    viewer = await watch(await rig.add(chip, **details))
    places = zip(viewer.of_spots("row"), viewer.of_spots("column"), strict=True)
    rows, columns = shape
    assert sorted(places) == [divmod(n, columns) for n in range(rows * columns)]


async def test_a_spot_belongs_to_its_top_light(rig, watch):
    lights = {"Shelf": "1-6", "Reds": "1, 4"}
    board = await rig.add("et6038", wiring="rgb", leds="1-9", lights=lights)
    shelf, reds = (board.entity(board.named(name)) for name in lights)
    viewer = await watch(board)
    assert viewer.of_spots("entity_id") == [reds, reds, board.entity("all")]
    assert viewer.parts["layout"]["lights"] == [
        {"entity_id": shelf, "leds": [1, 2, 3, 4, 5, 6], "can_paint": True},
        {"entity_id": reds, "leds": [1, 4], "can_paint": False},
    ]


async def test_oddly_wired_leds_have_their_colours(rig, watch):
    lights = {"Odd": {"red": "3", "green": "1", "blue": "2"}}
    board = await rig.add("et6038", leds="1-4", lights=lights)
    await board.on()
    assert (await watch(board)).colors == [(0, 255, 0), (0, 0, 255), RED, WHITE]


async def test_a_white_channel_pales_the_colour(rig, watch):
    board = await rig.add("pixels", count=1, order="grbw")
    await board.on(rgbw_color=(255, 0, 0, 255))
    assert (await watch(board)).colors == [(255, 128, 128)]


async def test_changes_between_two_frames_make_one(rig, watch):
    board = await rig.add("et6038", wiring="rgb", leds="1-3")
    viewer = await watch(board)
    for color in (WHITE, (0, 255, 0), RED):
        await board.on(rgb_color=color)
    assert await viewer.read() == []
    assert [list(event) for event in await viewer.tick()] == [["frame"]]
    assert viewer.colors == [RED]


async def test_a_still_picture_needs_no_timer(rig, hass, watch):
    board = await rig.add("et6038", leds="1")
    viewer = await watch(board)
    assert await viewer.tick() == []
    assert frame_timers(hass) == []
    await board.on()
    await viewer.read()
    assert viewer.colors == [WHITE]


@pytest.mark.parametrize("chip", ["et6296y", "aip3333"])
async def test_an_effect_on_the_chip_is_in_the_frames(rig, watch, chip):
    board = await rig.add(chip)
    await board.on(effect="breathe")
    assert board.attribute("rendered_by") == "chip"
    viewer = await watch(board)
    board.sent()
    levels = []
    for _ in range(8):
        await rig.advance(0.4)
        await viewer.tick()
        levels.append(viewer.colors[0][0])
    assert levels[0] < levels[1] < levels[3] > levels[5] > levels[7]
    assert board.sent() == []


@pytest.mark.parametrize("closes", [False, True])
async def test_nothing_is_done_without_a_viewer(rig, hass, watch, closes):
    board = await rig.add("et6038")
    await board.on(effect="breathe")
    viewer = await watch(board)
    assert len(frame_timers(hass)) == 1
    await (viewer.client.close() if closes else viewer.unsubscribe())
    await rig.settle()
    with patch.object(Stage, "picture") as picture:
        await board.on(effect="wave")
        await rig.poll()
        await board.reload()
    picture.assert_not_called()
    assert frame_timers(hass) == []


async def test_faults_and_a_lost_chip_are_in_the_status(rig, watch):
    board = await rig.add("aip3333")
    viewer = await watch(board)
    board.chip.opens, board.chip.shorts = {20, 3}, {7}
    await board.press("self_test")
    await viewer.tick()
    assert viewer.parts["status"] == HEALTHY | {"open": [3, 20], "shorted": [7]}
    del rig.bus.devices[board.address]
    await rig.poll(3)
    await viewer.tick()
    assert viewer.parts["status"]["available"] is False


async def test_it_lasts_through_a_reload(rig, hass, watch):
    board = await rig.add("et6038", leds="1")
    viewer = await watch(board)
    await hass.config_entries.async_unload(board.entry.entry_id)
    assert await viewer.tick() == [{"status": UNAVAILABLE}]
    assert frame_timers(hass) == []

    data = {**board.entry.data, "leds": "1-2"}
    hass.config_entries.async_update_entry(board.entry, data=data)
    await rig.start(board)
    await board.on()
    await viewer.tick()
    assert viewer.parts["status"] == HEALTHY
    assert viewer.of_spots("leds") == [[1], [2]]
    assert viewer.colors == [WHITE, WHITE]


async def test_it_waits_for_an_entry_that_is_not_loaded(rig, hass, watch):
    board = await rig.add("et6038")
    await hass.config_entries.async_unload(board.entry.entry_id)
    viewer = await watch(board)
    assert viewer.parts == {"status": UNAVAILABLE, "alerts": []}
    await rig.start(board)
    await viewer.tick()
    assert viewer.parts["status"] == HEALTHY


async def test_it_follows_renamed_and_disabled_lights(rig, hass, watch):
    board = await rig.add("et6038", leds="1-2", individual=True)
    viewer = await watch(board)
    update = er.async_get(hass).async_update_entity
    update(board.entity("led_1"), new_entity_id="light.power")
    update(board.entity("led_2"), disabled_by=er.RegistryEntryDisabler.USER)
    await rig.settle()
    await viewer.read()
    assert viewer.of_spots("entity_id") == ["light.power", board.entity("all")]


async def test_other_devices_are_refused(rig, hass, watch):
    await rig.add("et6038")
    entry = MockConfigEntry(domain="other")
    entry.add_to_hass(hass)
    other = dr.async_get(hass).async_get_or_create(
        config_entry_id=entry.entry_id, identifiers={("other", "1")}
    )
    for device_id in ("unknown", other.id):
        viewer = await watch(device_id=device_id)
        assert viewer.answer["error"]["translation_key"] == "unknown_device"
        assert viewer.parts == {}


# aiohttp leaves its heartbeat timer behind on a socket that is refused.
@pytest.mark.parametrize("expected_lingering_timers", [True])
async def test_it_needs_a_login(rig, hass_client_no_auth):
    board = await rig.add("et6038")
    client = await hass_client_no_auth()
    async with client.ws_connect("/api/websocket") as socket:
        assert (await socket.receive_json())["type"] == "auth_required"
        device_id = board.entry.runtime_data.device_id
        await socket.send_json(
            {"id": 1, "type": "led_driver/subscribe", "device_id": device_id}
        )
        assert (await socket.receive_json())["type"] == "auth_invalid"


async def test_it_needs_the_right_to_read_every_light(
    rig, watch, hass_read_only_user, hass_read_only_access_token
):
    board = await rig.add("et6038", leds="1-2", individual=True)
    viewer = await watch(board, token=hass_read_only_access_token)
    assert viewer.colors == [DARK, DARK]

    policy = {"entities": {"entity_ids": {board.entity("all"): True}}}
    hass_read_only_user.mock_policy(policy)
    viewer = await watch(board, token=hass_read_only_access_token)
    assert viewer.answer["error"]["code"] == "unauthorized"
    assert viewer.parts == {}


async def test_alerts_are_listed_with_their_leds(rig, watch):
    board = await rig.add("et6038", wiring="rgb", leds="1-9")
    viewer = await watch(board)
    await board.call("alert", alert_id="Door", leds="groups 3", priority=7)
    await viewer.tick()
    assert viewer.parts["alerts"] == [
        {
            "entity_id": "light.et6038",
            "alert": "door",
            "has_id": True,
            "priority": 7,
            "leds": [7, 8, 9],
        }
    ]
    await board.press("all_off")
    await viewer.tick()
    assert viewer.parts["alerts"] == []


async def test_indicators_are_named_only_to_who_may_read_them(
    rig, hass, watch, hass_admin_user
):
    board = await rig.add("pixels", count=3)
    doors = ["binary_sensor.hall", "binary_sensor.safe"]
    for door in doors:
        hass.states.async_set(door, "on", {"device_class": "door"})
    await board.add("indicator", entities=doors, leds="1-2")
    viewer = await watch(board)
    assert viewer.parts["lit"] == doors
    assert viewer.colors == [(255, 160, 0), (255, 160, 0), DARK]

    async def reasons():
        await board.off()
        await viewer.tick()
        off_but_lit = viewer.parts["off_but_lit"]
        await board.master(0)
        await viewer.tick()
        darkened_by = viewer.parts["darkened_by"]
        await board.master(100)
        return off_but_lit, darkened_by

    assert await reasons() == ([board.entity("all")], "master")

    own = er.async_entries_for_config_entry(er.async_get(hass), board.entry.entry_id)
    allowed = dict.fromkeys([*(x.entity_id for x in own), doors[0]], True)
    hass_admin_user.mock_policy({"entities": {"entity_ids": allowed}})
    viewer = await watch(board)
    assert viewer.parts["layout"]["indicators"] == [
        {"entity_ids": doors[:1], "leds": [1]}
    ]
    assert viewer.parts["lit"] == doors[:1]
    assert [x["shares"] for x in viewer.parts["switches"]] == [[0]]
    assert viewer.colors == [(255, 160, 0), DARK, DARK]
    hass.states.async_set(doors[0], "off", {"device_class": "door"})
    assert await reasons() == ([], None)


async def test_displays_are_drawn_in_their_shape(rig, hass, watch):
    board = await rig.add("pixels", count=14)
    wiring = {"width": 3, "height": 2, "serpentine": True}
    key = await board.add("display", wiring, name="Sign", leds="1-6")
    await board.add("display", name="Digit", kind="digits", leds="7-14")
    viewer = await watch(board)
    places = list(zip(viewer.of_spots("row"), viewer.of_spots("column"), strict=True))
    assert places[:6] == [(0, 0), (0, 1), (0, 2), (1, 2), (1, 1), (1, 0)]
    assert places[6:] == [
        (3, 1),
        (4, 2),
        (6, 2),
        (7, 1),
        (6, 0),
        (4, 0),
        (5, 1),
        (7, 3),
    ]
    assert viewer.parts["layout"]["spots"][7]["segment"]["direction"] == "down"

    own = await watch(
        device_id=er.async_get(hass).async_get(board.entity(key)).device_id
    )
    assert own.of_spots("leds") == [[1], [2], [3], [4], [5], [6]]


async def test_a_backpack_is_drawn_with_its_colon(rig, watch):
    board = await rig.add("backpack_7_segment")
    spots = (await watch(board)).parts["layout"]["spots"]
    colon, third = spots[16:18]
    assert (colon["row"], colon["column"], colon["pins"]) == (2, 8, ["colon"])
    assert colon["segment"]["direction"] == "colon"
    assert (third["row"], third["column"], third["pins"]) == (0, 11, ["DIG3/a"])


@pytest.mark.parametrize("per_segment", [1, 2, 3])
async def test_each_led_of_fourteen_segments_has_a_spot(rig, watch, per_segment):
    board = await rig.add("pixels", count=30 * per_segment + 5)
    wiring = {"segments": "abcdefg1g2hjklmn.", "colons": "1", "per_colon": 5}
    wiring["per_segment"] = per_segment
    await board.add("display", wiring, name="Sign", kind="digits")
    spots = (await watch(board)).parts["layout"]["spots"]
    assert len({(x["row"], x["column"]) for x in spots}) == 30 * per_segment + 5
    assert sum("segment" in x for x in spots) == 28 * per_segment


async def test_leds_that_are_only_on_or_off_are_shown_so(rig, watch):
    board = await rig.add("ht16k33", individual=True, leds="1-3")
    await board.on("led_1")
    await board.on("led_2", brightness=10)
    assert (await watch(board)).colors == [WHITE, WHITE, DARK]
