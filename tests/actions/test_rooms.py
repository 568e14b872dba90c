"""Areas, devices and labels as targets, and ways out of a light that is stuck."""

import pytest

from homeassistant.components.homeassistant.exposed_entities import async_should_expose
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import (
    area_registry as ar,
    device_registry as dr,
    entity_registry as er,
    label_registry as lr,
)
from homeassistant.setup import async_setup_component
from tests.forms import Flow

RED, BLUE, DARK = (255, 0, 0), (0, 0, 255), (0, 0, 0)


def device_of(board, title):
    entity = er.async_get(board.rig.hass).async_get(board.entity(board.named(title)))
    return dr.async_get(board.rig.hass).async_get(entity.device_id)


def unhide(rig):
    registry = er.async_get(rig.hass)
    for entity_id in list(registry.entities):
        registry.async_update_entity(entity_id, hidden_by=None)


async def test_an_area_and_a_voice_assistant_see_one_light(rig):
    assert await async_setup_component(rig.hass, "homeassistant", {})
    board = await rig.add("aip3333", individual=True)
    await rig.move(board.device_id, "Hall")
    lights = rig.hass.states.async_entity_ids("light")
    exposed = [x for x in lights if async_should_expose(rig.hass, "conversation", x)]
    assert (len(lights), exposed) == (193, [board.entity("all")])

    await rig.call("light.turn_on", area_id="hall")
    await board.on(brightness=128)
    assert set(board.lit().values()) == {56}
    await board.off()
    assert board.lit() == {}


@pytest.mark.parametrize("is_old", [True, False])
async def test_lights_added_later_are_as_visible_as_the_others(rig, is_old):
    board = await rig.add("et6038", individual=True, leds="1-2")
    registry = er.async_get(rig.hass)
    for led in (1, 2) if is_old else (1,):
        registry.async_update_entity(board.entity(f"led_{led}"), hidden_by=None)
    data = board.entry.data | {"leds": "1-3"}
    rig.hass.config_entries.async_update_entry(board.entry, data=data)
    await rig.settle()
    assert registry.async_get(board.entity("led_3")).hidden is not is_old


@pytest.mark.parametrize("kind", ["device_id", "area_id", "label_id", "entity_id"])
async def test_a_wide_target_acts_once_and_clearing_reaches_all(rig, kind):
    board = await rig.add("et6038", individual=True, leds="1-10", lights={"a": "1-2"})
    unhide(rig)
    await rig.move(board.device_id, "Hall")
    lr.async_get(rig.hass).async_create("Panel")
    dr.async_get(rig.hass).async_update_device(board.device_id, labels={"panel"})
    target = {
        kind: {
            "device_id": board.device_id,
            "area_id": "hall",
            "label_id": "panel",
        }.get(kind, "all")
    }
    await rig.call("set_progress", percent=30, **target)
    assert board.lit() == {1: 255, 2: 255, 3: 255}
    await rig.call("set_pixels", pixels=[{"leds": 5}], **target)
    assert board.lit() == {5: 255}
    await rig.call("alert", effect="chase", **target)
    assert [
        x.entity_id for x in rig.hass.states.async_all("light") if x.attributes["alert"]
    ] == ["light.et6038"]

    er.async_get(rig.hass).async_update_entity(
        board.entity("led_9"), hidden_by=er.RegistryEntryHider.USER
    )
    await board.call("alert", ["led_9", board.named("a")])
    await rig.call("clear_alert", **target)
    assert board.lit() == {5: 255}


async def test_lights_named_outright_each_act(rig):
    board = await rig.add("et6038", individual=True, leds="1-4", options={"gamma": 1})
    await rig.call(
        "set_progress",
        percent=50,
        device_id=board.device_id,
        entity_id=board.entity("led_4"),
    )
    assert board.lit() == {1: 255, 2: 255, 4: 128}
    await board.call("alert", "led_3")
    await board.call("clear_alert")
    assert board.lit()[3] == 255


async def test_lights_side_by_side_each_act(rig):
    board = await rig.add("et6038", lights={"a": "1-4", "b": "4-7", "inner": "1-2"})
    for title in ("a", "b", "inner"):
        await rig.move(device_of(board, title).id, "Desk")
    await rig.call("set_progress", percent=25, area_id="desk")
    assert board.lit() == {1: 255, 4: 255}


@pytest.mark.parametrize(
    ("action", "data"),
    [
        ("alert", {"effect": "chase"}),
        ("alert", {"leds": 3}),
        ("set_pixels", {"pixels": {"leds": 3}}),
    ],
)
async def test_an_error_names_the_light(rig, action, data):
    board = await rig.add("et6038", individual=True, leds="1-4")
    with pytest.raises(ServiceValidationError, match=r"light\.et6038_led_2"):
        await board.call(action, ["all", "led_2"], **data)
    assert board.lit() == {}


async def test_a_named_light_is_where_its_chip_is(rig):
    board = await rig.add("et6038")
    await rig.move(board.device_id, "Hall")
    for name in ("Follows", "Stays"):
        await (await Flow.light(rig.hass, board.entry)).submit(name=name, leds="1")
        await rig.settle()
        assert device_of(board, name).area_id == "hall"
    await rig.move(device_of(board, "Stays").id, "Porch")
    await rig.move(board.device_id, "Study")
    await board.reload()
    assert [device_of(board, x).area_id for x in ("Follows", "Stays")] == [
        "study",
        "porch",
    ]


async def test_all_off_reaches_hidden_lights_and_alerts(rig):
    board = await rig.add("et6038", individual=True, lights={"a": "5-6"})
    events = board.finished()
    await board.on(["all", "led_1"], effect="blink")
    await board.on(board.named("a"), flash="long")
    await board.call("alert", "led_2", priority=100, alert_id="forgotten")
    await board.press("all_off")
    assert await rig.sample(board.lit, 1.2, step=0.3) == [{}] * 4
    assert {x.state for x in rig.hass.states.async_all("light")} == {"off"}
    assert [x["alert_id"] for x in events] == ["forgotten"]


@pytest.mark.parametrize("how", ["disable", "delete", "device"])
async def test_a_light_without_controls_goes_dark(rig, how):
    board = await rig.add("et6038", lights={"a": "1"})
    key, registry = board.named("a"), er.async_get(rig.hass)
    await board.on(key)
    await board.call("alert", key)
    if how == "disable":
        registry.async_update_entity(
            board.entity(key), disabled_by=er.RegistryEntryDisabler.USER
        )
    elif how == "delete":
        registry.async_remove(board.entity(key))
    else:
        dr.async_get(rig.hass).async_update_device(
            device_of(board, "a").id, disabled_by=dr.DeviceEntryDisabler.USER
        )
    await rig.settle()
    assert board.lit() == {}
    await board.reload()
    assert board.lit() == {}


async def test_a_master_without_controls_dims_nothing(rig):
    board = await rig.add("et6038", leds="1")
    await board.on()
    await board.master(0)
    er.async_get(rig.hass).async_update_entity(
        board.entity("master", "number"), disabled_by=er.RegistryEntryDisabler.USER
    )
    await rig.settle()
    assert board.lit() == {1: 255}


async def test_an_alert_on_a_part_of_a_light(rig):
    board = await rig.add("pixels", count=5)
    await board.on(rgb_color=BLUE)
    await board.call("alert", leds="4-3", rgb_color=RED)
    await board.call("alert", leds=[1], rgb_color=RED)
    await board.reload()
    assert board.chip.pixels() == [RED, BLUE, RED, RED, BLUE]
    await board.call("clear_alert")
    await board.call("alert", leds="5-3", rgb_color=RED, effect="chase")
    await rig.advance(0.01)
    heads = await rig.sample(lambda: board.chip.pixels().index(RED) + 1, 0.45, 0.15)
    assert heads == [4, 3, 5]
    assert board.chip.pixels()[:2] == [BLUE] * 2


async def test_dropouts_leave_few_rows_and_no_error(rig, caplog):
    board = await rig.add("aip3333", individual=True)
    await board.on()
    rows = []
    rig.hass.bus.async_listen("state_changed", rows.append)
    for polls in (1, 2, 2):
        rig.bus.silent.add(board.address)
        await rig.poll(polls)
        rig.bus.silent.clear()
        await rig.poll()
    assert {row.data["entity_id"] for row in rows} == {"sensor.aip3333_bus_errors"}
    assert len(rows) <= 9
    assert "ERROR" not in caplog.text
    rig.bus.silent.add(board.address)
    await rig.poll(3)
    assert board.state("led_7").state == "unavailable"


async def test_a_chip_that_is_seldom_polled_is_asked_again_soon(rig):
    board = await rig.add("et6038", options={"poll_interval": 3600})
    rig.bus.silent.add(board.address)
    with pytest.raises(Exception, match="Nothing answers"):
        await board.on()
    await rig.poll(2)
    assert board.state().state == "unavailable"
    rig.bus.silent.clear()
    await rig.poll()
    assert board.state().state == "off"


@pytest.mark.parametrize(
    ("typed", "effect"),
    [
        *((x, "off") for x in ("None", "Solid", " none", "", "无")),
        *((x, "breathe_slow") for x in ("Breathe slowly", "BreatheSlow", "慢速呼吸")),
        *((x, "colorloop") for x in ("Colour loop", "color_loop")),
    ],
)
async def test_effects_by_the_names_that_people_see(rig, typed, effect):
    board = await rig.add("pixels", count=1)
    await board.on(effect="blink")
    await board.on(effect=typed)
    assert board.attribute("effect") == effect
    await board.off()
    await board.call("alert", effect=typed)
    assert board.attribute("alert") == effect.replace("off", "solid")
    assert effect != "off" or board.lit()


async def test_strokes_that_paint_over_each_other(rig):
    board = await rig.add("pixels", count=4, options={"gamma": 1})
    strokes = [{"leds": "all", "rgb_color": RED}] * 1000 + [
        {"leds": "2-4", "rgb_color": BLUE},
        {"leds": "1-3", "brightness": 9},
        {"leds": 3, "rgb_color": RED},
    ]
    await board.call("set_pixels", pixels=strokes)
    assert board.chip.pixels() == [(9, 0, 0), (0, 0, 9), RED, BLUE]
    with pytest.raises(ServiceValidationError, match="longer than 65536"):
        await board.call("set_pixels", pixels=[{"leds": "1," * 9000}] * 4)


@pytest.mark.parametrize(
    ("action", "data", "shelf", "pixels"),
    [
        ("set_progress", {"percent": 20, "rgb_color": RED}, "off", [RED, *[DARK] * 4]),
        ("play_effect", {"effect": "solid", "colors": "red"}, "off", [RED] * 5),
        ("breathe", {"cycles": 1, "rise": 0.2, "fall": 0.2}, "on", [BLUE] * 5),
        ("alert", {"duration": 0.5}, "on", [BLUE] * 5),
        (
            "set_pixels",
            {"pixels": {"leds": 5, "rgb_color": RED}},
            "on",
            [*[BLUE] * 4, RED],
        ),
    ],
)
async def test_a_lit_rooms_named_lights_give_way_to_what_stays(
    rig, action, data, shelf, pixels
):
    board = await rig.add("pixels", count=5, lights={"Shelf": "1-2"})
    await rig.move(board.device_id, "Hall")
    await rig.call("light.turn_on", area_id="hall", rgb_color=BLUE)
    await rig.call(action, area_id="hall", **data)
    await rig.advance(1)
    assert board.chip.pixels() == pixels
    assert board.state(board.named("Shelf")).state == shelf


@pytest.mark.parametrize("target", [{"entity_id": "light.outer"}, {"area_id": "den"}])
async def test_a_light_group_is_like_a_room(rig, caplog, target):
    board = await rig.add(
        "et6038", lights={"a": "1-4", "in": "3-4", "b": "7-8", "c": "9"}
    )
    a, inside, b = (board.entity(board.named(x)) for x in ("a", "in", "b"))
    await rig.add_group("inner", [b])
    await rig.add_group("outer", [a, inside, "light.inner", "light.stranger"])
    area = ar.async_get(rig.hass).async_create("Den")
    er.async_get(rig.hass).async_update_entity("light.outer", area_id=area.id)
    await rig.call("set_progress", percent=50, **target)
    assert board.lit() == {1: 255, 2: 255, 7: 255}
    assert "are missing" not in caplog.text
