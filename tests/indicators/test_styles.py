"""What each style makes of a state, judged by the light."""

import pytest

from homeassistant.setup import async_setup_component

LINEAR = {"gamma": 1}
RED, GREEN, BLUE, AMBER = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 160, 0)
DARK, WHITE = (0, 0, 0), (255, 255, 255)
BLINKING = {RED, DARK}
SENSOR = "sensor.room"
# A timer drops the fraction of the second in which it starts.
ON_THE_SECOND = "2026-12-01 12:00:00"
AROUND_ZERO = {"minimum": -10, "maximum": 10}


@pytest.fixture
def put(rig):
    async def put(entity_id, state, **attributes):
        rig.hass.states.async_set(entity_id, state, attributes)
        await rig.settle()

    return put


@pytest.fixture
async def strip(rig):
    return await rig.add("pixels", count=4, options=LINEAR)


async def first_pixel(rig, strip, seconds=1.2, step=0.3):
    return set(await rig.sample(lambda: strip.chip.pixels()[0], seconds, step))


@pytest.mark.parametrize(
    ("domain", "device_class", "quiet", "state", "shown"),
    [
        ("binary_sensor", "door", "off", "on", {AMBER}),
        ("binary_sensor", "window", "off", "on", {AMBER}),
        ("binary_sensor", "garage_door", "off", "on", {AMBER}),
        ("binary_sensor", "smoke", "off", "on", BLINKING),
        ("binary_sensor", "moisture", "off", "on", BLINKING),
        ("binary_sensor", "battery", "off", "on", {RED}),
        ("binary_sensor", "connectivity", "on", "off", {AMBER}),
        ("binary_sensor", "motion", "off", "on", {GREEN}),
        ("cover", None, "closed", "opening", {AMBER}),
        ("lock", None, "locked", "unlocked", {AMBER}),
        ("lock", None, "locked", "jammed", BLINKING),
        ("alarm_control_panel", None, "disarmed", "triggered", BLINKING),
        ("alarm_control_panel", None, "disarmed", "armed_away", {(160, 0, 255)}),
        ("sensor", "battery", "20", "19", {RED}),
        ("person", None, "not_home", "home", {GREEN}),
        ("update", None, "off", "on", {(0, 80, 255)}),
        ("climate", None, "off", "cool", {(0, 80, 255)}),
        ("media_player", None, "paused", "playing", {GREEN}),
        ("light", None, "off", "on", {WHITE}),
    ],
)
async def test_auto(rig, strip, put, domain, device_class, quiet, state, shown):
    entity_id = f"{domain}.thing"
    await put(entity_id, quiet, device_class=device_class)
    await strip.add("indicator", entities=[entity_id], leds="1")
    assert strip.colors() == {}
    await put(entity_id, state, device_class=device_class)
    assert await first_pixel(rig, strip) == shown


async def test_a_thermostat_shows_what_it_does_and_not_its_mode(strip, put):
    await put("climate.hall", "heat", hvac_action="idle")
    await strip.add("indicator", entities=["climate.hall"], leds="1")
    assert strip.colors() == {}
    await put("climate.hall", "heat", hvac_action="heating")
    assert strip.colors() == {1: (255, 90, 0)}


@pytest.mark.parametrize("state", ["unavailable", "unknown", "n/a", "nan", None])
async def test_no_value_is_a_dim_slow_pulse(rig, strip, put, state):
    if state:
        await put(SENSOR, state, unit_of_measurement="%")
    await strip.add("indicator", entities=[SENSOR], leds="1")
    levels = {red for red, *_ in await first_pixel(rig, strip, 6.72, 0.42)}
    assert (min(levels), max(levels)) == (0, 40)
    assert len(levels) > 5


async def test_severity_on_single_colour_leds(rig, put):
    board = await rig.add("et6038", options=LINEAR)
    entities = [f"binary_sensor.{x}" for x in ("motion", "door", "smoke")]
    for entity_id in entities:
        await put(entity_id, "on", device_class=entity_id.partition(".")[2])
    await board.add("indicator", entities=entities, leds="1-3")
    samples = await rig.sample(board.light, 3.3, 0.15)
    steady, breathing, blinking = ({x[led] for x in samples} for led in range(3))
    assert (steady, blinking) == ({1}, {0, 1})
    assert len(breathing) > 10


@pytest.mark.parametrize("chip", ["et6296y", "aip3333", "et6141"])
async def test_breathing_is_in_step_and_on_the_chip_if_it_can(rig, put, chip):
    board = await rig.add(chip)
    doors = ["binary_sensor.front", "binary_sensor.back"]
    for led, door in enumerate(doors, 1):
        await put(door, "off", device_class="door")
        await board.add("indicator", entities=[door], leds=str(led))
    await put(doors[0], "on", device_class="door")
    await rig.advance(1.1)
    await put(doors[1], "on", device_class="door")
    joining = await rig.sample(board.light, 8, 0.04)
    board.sent()
    samples = await rig.sample(board.light, 4, 0.1)
    assert max(abs(x[0] - x[1]) for x in samples) < 0.05
    assert max(abs(x[0] - x[1]) for x in joining) < 0.15
    assert max(x[1] for x in samples) > 0.8
    assert bool(board.sent()) == (chip == "et6141")


async def test_entities_are_dealt_out_by_groups(rig, put):
    board = await rig.add("et6038", wiring="rgb", options=LINEAR)
    await put("switch.a", "off")
    await put("lock.b", "unlocked")
    await board.add(
        "indicator", entities=["switch.a", "lock.b"], leds="2, 4-5, 9, 12, 13"
    )
    assert board.lit() == {7: 255, 8: 160, 10: 255, 11: 160}


async def test_the_first_rule_wins_and_none_is_transparent(strip, put):
    await strip.on(rgb_color=BLUE)
    rules = [
        {"above": 1200, "rgb_color": list(RED)},
        {"above": 800, "below": 5000, "rgb_color": list(GREEN), "brightness": 128},
        {"state": " Warming-Up ", "brightness": 0},
        {"state": "7", "effect": "Solid"},
    ]
    await strip.add(
        "indicator", entities=[SENSOR], leds="1", style="rules", rules=rules
    )
    for state, color in {
        "1300": RED,
        "900.5": (0, 128, 0),
        "400": BLUE,
        "WARMING_UP": DARK,
        "7.0": WHITE,
        "unavailable": BLUE,
    }.items():
        await put(SENSOR, state)
        assert strip.chip.pixels()[0] == color


async def test_a_state_is_also_matched_by_its_label(hass, strip, put):
    await async_setup_component(hass, "binary_sensor", {})
    rules = [{"state": "open", "rgb_color": list(RED)}]
    await put("binary_sensor.door", "on", device_class="door")
    await strip.add("indicator", entities=["binary_sensor.door"], leds="1", rules=rules)
    assert strip.colors() == {1: RED}


async def test_a_value_at_a_threshold_neither_flickers_nor_sticks(strip, put, wait):
    rules = [{"above": 25, "rgb_color": list(RED)}]
    await strip.add(
        "indicator", entities=[SENSOR], leds="1", style="rules", rules=rules
    )
    seen = []
    for value in (24.9, 25, 25.1, 24.9, 25.1, 24.6, 24.4, 24.9, 25.1, 24.9):
        await put(SENSOR, value)
        seen.append(len(strip.colors()))
    assert seen == [0, 0, 1, 1, 1, 1, 0, 0, 1, 1]
    await wait(122)
    assert strip.colors() == {}


@pytest.mark.parametrize(
    ("entity_id", "state", "attributes", "form", "greens"),
    [
        (SENSOR, 50, {"unit_of_measurement": "%"}, {"style": "auto"}, [255, 255, 0, 0]),
        (SENSOR, 30, {}, {}, [255, 51, 0, 0]),
        (SENSOR, 150, {}, {}, [255] * 4),
        (SENSOR, -5, {}, AROUND_ZERO | {"from_zero": False}, [255, 0, 0, 0]),
        (SENSOR, -5, {}, AROUND_ZERO, [0, 255, 0, 0]),
        (SENSOR, -10, {}, AROUND_ZERO, [255, 255, 0, 0]),
        (SENSOR, 0, {}, AROUND_ZERO, [0] * 4),
        (SENSOR, 6, {}, AROUND_ZERO, [0, 0, 255, 51]),
        ("number.x", 20, {"min": -10, "max": 30}, {}, [0, 255, 255, 0]),
        (SENSOR, -50, {}, {"minimum": -100, "maximum": 0}, [255, 255, 0, 0]),
        ("number.x", 25, {"min": 10, "max": 30}, {}, [255, 255, 255, 0]),
        ("media_player.x", "playing", {"volume_level": 0.25}, {}, [255, 0, 0, 0]),
        ("fan.x", "on", {}, {}, [255] * 4),
        (
            "vacuum.x",
            "docked",
            {"Tank": 75},
            {"attribute": " tank"},
            [255, 255, 255, 0],
        ),
    ],
)
async def test_bars(strip, put, entity_id, state, attributes, form, greens):
    await put(entity_id, state, **attributes)
    await strip.add(
        "indicator", entities=[entity_id], leds="all", **{"style": "bar"} | form
    )
    assert strip.chip.pixels() == [(0, green, 0) for green in greens]


async def test_a_bar_glides_after_a_cover(rig, strip, put):
    await put("cover.blind", "closed", current_position=0)
    await strip.add("indicator", entities=["cover.blind"], leds="all", style="bar")
    await rig.advance(10)
    await put("cover.blind", "opening", current_position=50)
    lengths = await rig.sample(lambda: round(sum(strip.light()), 1), 1.5, 0.25)
    assert lengths == [0.5, 1, 1.5, 2, 2, 2]


@pytest.mark.freeze_time(ON_THE_SECOND)
async def test_a_timer_counts_down_and_changes_colour(rig, strip, wait):
    await async_setup_component(rig.hass, "timer", {"timer": {"tea": {"duration": 8}}})
    rules = [{"below": 3, "rgb_color": list(RED)}]
    await strip.add(
        "indicator", entities=["timer.tea"], leds="all", style="bar", rules=rules
    )
    assert strip.colors() == {}
    await rig.call("timer.start", entity_id="timer.tea")
    await wait(4)
    assert strip.colors()[1] == GREEN
    assert sum(strip.light()) == pytest.approx(1.8, abs=0.3)
    await wait(2)
    assert [(n, green) for n, (_, green, _) in strip.colors().items()] == [(1, 0)]
    await rig.call("timer.pause", entity_id="timer.tea")
    paused = strip.colors()
    await wait(4)
    assert strip.colors() == paused != {}
    await rig.call("timer.cancel", entity_id="timer.tea")
    assert strip.colors() == {}


async def test_mirror(strip, put):
    await put("light.lamp", "on", rgb_color=(255, 0, 100), brightness=128)
    await strip.add("indicator", entities=["light.lamp"], leds="2", style="mirror")
    assert strip.colors() == {2: (128, 0, 50)}
    await put("light.lamp", "off")
    assert strip.colors() == {}


@pytest.mark.parametrize(
    ("rule", "unit", "values", "is_held"),
    [
        ({"above": 0}, None, (1, 0), False),
        ({"below": 1}, None, (0, 1), False),
        ({"above": 2}, None, (3, 2), False),
        ({"above": 0}, "W", (5, 0), False),
        ({"above": 0}, "W", (0.1, 0), True),
        ({"below": 0}, "°C", (-1, 0), True),
        ({"above": 5}, "km/h", (6, 5), True),
        ({"above": 50}, None, (51, 50), True),
    ],
)
async def test_what_rests_on_a_threshold_is_not_held(
    strip, put, rule, unit, values, is_held
):
    await strip.add("indicator", entities=[SENSOR], leds="1", rules=[rule])
    seen = []
    for value in values:
        await put(SENSOR, value, unit_of_measurement=unit)
        seen.append(strip.colors() == {1: WHITE})
    assert seen == [True, is_held]


@pytest.mark.parametrize(
    ("value", "pixels"),
    [
        (75, [GREEN] * 3 + [DARK]),
        (50, [RED] * 2 + [DARK] * 2),
        (1, [RED] + [DARK] * 3),
        (0, [RED] + [DARK] * 3),
    ],
)
async def test_a_rule_recolours_an_automatic_bar(strip, put, value, pixels):
    await put(SENSOR, value, unit_of_measurement="%")
    rules = [{"below": 60, "rgb_color": list(RED)}]
    await strip.add("indicator", entities=[SENSOR], leds="all", rules=rules)
    assert strip.chip.pixels() == pixels


@pytest.mark.freeze_time(ON_THE_SECOND)
async def test_a_timer_with_a_rule_still_counts_down(rig, strip, wait):
    await async_setup_component(rig.hass, "timer", {"timer": {"tea": {"duration": 8}}})
    rules = [{"state": "active", "rgb_color": list(RED)}]
    await strip.add("indicator", entities=["timer.tea"], leds="all", rules=rules)
    assert strip.colors() == {}
    await rig.call("timer.start", entity_id="timer.tea")
    await wait(5)
    assert (list(strip.colors()), strip.colors()[1]) == ([1, 2], RED)
    await rig.call("timer.cancel", entity_id="timer.tea")


@pytest.mark.parametrize(
    ("entity_id", "state", "attributes", "form", "colors"),
    [
        (
            "cover.x",
            "open",
            {"current_position": 70},
            {"rules": [{"above": 50}]},
            [WHITE] * 4,
        ),
        (
            "climate.x",
            "heat",
            {"hvac_action": "heating"},
            {"rules": [{"state": "Heating"}]},
            [WHITE] * 4,
        ),
        (
            "climate.x",
            "heat",
            {"hvac_action": "off"},
            {"rules": [{"state": "off"}]},
            [],
        ),
        (SENSOR, "已打开", {}, {"rules": [{"state": "打开"}]}, [WHITE] * 4),
        (SENSOR, 1500, {"unit_of_measurement": "W"}, {"maximum": 3000}, [GREEN] * 2),
        (SENSOR, 15, {"device_class": "battery"}, {}, [RED] * 4),
        ("event.bell", "unknown", {}, {}, []),
        ("media_player.x", "idle", {}, {"style": "bar"}, []),
    ],
)
async def test_what_a_form_says_is_shown(
    rig, strip, put, entity_id, state, attributes, form, colors
):
    await put(entity_id, state, **attributes)
    await strip.add("indicator", entities=[entity_id], leds="all", **form)
    await rig.advance(3)
    assert list(strip.colors().values()) == colors


@pytest.mark.parametrize(("value", "lit"), [(-0.1, 2), (0, 3), (0.1, 3)])
async def test_a_rule_keeps_one_led_on_its_side_of_zero(strip, put, value, lit):
    await put(SENSOR, value)
    rules = [{"below": 1, "rgb_color": list(RED)}]
    await strip.add(
        "indicator", entities=[SENSOR], leds="all", rules=rules, **AROUND_ZERO
    )
    assert strip.colors() == {lit: RED}


@pytest.mark.parametrize(
    ("entity_id", "state", "attributes", "color"),
    [
        ("timer.tea", "idle", {"duration": "0:05:00"}, BLUE),
        ("light.lamp", "off", {}, BLUE),
        ("fan.attic", "off", {"percentage": 0}, BLUE),
        ("media_player.tv", "idle", {}, BLUE),
        ("media_player.tv", "standby", {}, RED),
        ("media_player.tv", "idle", {"volume_level": 1}, GREEN),
        (SENSOR, 0, {}, DARK),
    ],
)
async def test_the_light_shows_through_a_bar_at_rest(
    strip, put, entity_id, state, attributes, color
):
    await strip.on(rgb_color=BLUE)
    await put(entity_id, state, **attributes)
    rules = [{"state": "standby", "rgb_color": list(RED)}]
    await strip.add(
        "indicator", entities=[entity_id], leds="all", style="bar", rules=rules
    )
    assert strip.chip.pixels() == [color] * 4


@pytest.mark.parametrize(
    ("size", "values", "picture"),
    [
        ((4, 8), (25, 50, 100), "#... #... .... ##.. ##.. .... #### ####"),
        ((4, 4), (75, 25), "###. ###. #... #..."),
        ((7, 2), (50, 100, 0), "..##... ####..."),
    ],
)
@pytest.mark.parametrize("style", ["bar", "auto"])
async def test_bars_on_a_matrix_get_whole_lines(
    matrix, put, size, values, picture, style
):
    board = await matrix(*size)
    entities = [f"sensor.n{n}" for n in range(len(values))]
    for entity_id, value in zip(entities, values, strict=True):
        await put(entity_id, value, unit_of_measurement="%")
    await board.add(
        "indicator", entities=entities, light=board.entity(board.key), style=style
    )
    assert board.rows() == picture.split()


async def test_the_rows_between_bars_hide_what_is_beneath(matrix, put):
    board = await matrix(4, 5)
    await board.on(board.key)
    entities = ["sensor.a", "sensor.b"]
    for entity_id in entities:
        await put(entity_id, 50, unit_of_measurement="%")
    light = board.entity(board.key)
    key = await board.add("indicator", entities=entities, light=light, style="bar")
    assert board.rows() == ["##..", "##..", "....", "##..", "##.."]
    await board.rig.call("switch.turn_off", entity_id=board.entity(key, "switch"))
    assert board.rows() == ["####"] * 5


@pytest.mark.parametrize(
    ("typed", "matching"),
    [
        ("wash, rinse, spin", {"wash", "rinse", "spin", "Wash, rinse, spin"}),
        ('["Wash", "Spin"]', {"wash", "spin"}),
        ("wash\uff0crinse\u3001 SPIN;", {"wash", "rinse", "spin"}),
        ("1, 2, wash", {"wash", "2.0"}),
        ("2,0", {"2.0"}),
        ("2,5", set()),
        ("2,000", set()),
    ],
)
async def test_a_rule_can_list_states(strip, put, typed, matching):
    await strip.add(
        "indicator",
        entities=[SENSOR],
        leds="1",
        style="rules",
        rules=[{"state": typed}],
    )
    for state in ("wash", "dry", "rinse", "", "spin", "2.0", "Wash, rinse, spin"):
        await put(SENSOR, state)
        assert bool(strip.colors()) == (state in matching), state
