"""The triggers and the condition, in automations."""

import pytest
from pytest_homeassistant_custom_component.common import async_mock_service

from homeassistant.const import EVENT_HOMEASSISTANT_STARTED
from homeassistant.core import CoreState
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import (
    condition,
    config_validation as cv,
    entity_registry as er,
    trigger,
)
from homeassistant.setup import async_setup_component
from homeassistant.util.yaml import load_yaml_dict

from .conftest import STATES
from .forms import ENGLISH, INTEGRATION
from .test_translations import ICONS


@pytest.fixture
async def strip(rig):
    return await rig.add("pixels", count=4, individual=True, lights={"End": "3-4"})


@pytest.fixture
def listen(rig):
    async def listen(name, target, *fields, **options):
        """Return a function that gives some fields of each firing since it last did."""
        heard = []

        async def note(variables, context=None):
            values = tuple(variables["trigger"][x] for x in fields)
            heard.append(values if len(fields) > 1 else values[0])

        def take():
            taken, heard[:] = heard[:], []
            return taken

        config = {"trigger": f"led_driver.{name}", "target": target, "options": options}
        configs = await trigger.async_validate_trigger_config(
            rig.hass, cv.TRIGGER_SCHEMA([config])
        )
        rig.cleanups.append(
            await trigger.async_initialize_triggers(
                rig.hass, configs, note, "test", "test", print
            )
        )
        return take

    return listen


@pytest.fixture
def ask(rig):
    async def ask(target, **options):
        config = {
            "condition": "led_driver.is_alerting",
            "target": target,
            "options": options,
        }
        config = await condition.async_validate_condition_config(rig.hass, config)
        checker = await condition.async_from_config(rig.hass, config)
        rig.cleanups.append(checker.async_unload)
        return checker.async_check

    return ask


def start_up(hass):
    hass.set_state(CoreState.running)
    hass.bus.async_fire(EVENT_HOMEASSISTANT_STARTED)


async def test_each_alert_starts_and_ends_once(rig, strip, listen):
    light = strip.entity("all")
    started, ended = [
        await listen(x, {"entity_id": light}, "entity_id", "alert_id")
        for x in ("alert_started", "alert_ended")
    ]
    await strip.call("alert", alert_id="door", priority=90)
    await strip.call("alert", alert_id="beneath", priority=1, duration=5)
    await strip.call("alert", alert_id="door", priority=90, rgb_color="red")
    await strip.call("alert", "led_1", alert_id="elsewhere")
    await strip.on(flash="short")
    await strip.off()
    assert (started(), ended()) == ([(light, "door"), (light, "beneath")], [])
    await rig.advance(6)
    assert ended() == [(light, "beneath")]
    await strip.press("all_off")
    assert (started(), ended()) == ([], [(light, "door")])


async def test_an_alert_is_chosen_as_it_is_cleared(strip, listen):
    target = {"entity_id": strip.entity("all")}
    door = await listen("alert_started", target, "alert_id", alert_id=" DOOR ")
    blink = await listen("alert_started", target, "alert_id", alert_id="blink")
    every = await listen("alert_started", target, "effect", alert_id="")
    await strip.call("alert", alert_id="Door")
    await strip.call("alert", effect="blink")
    assert (door(), blink(), every()) == (["door"], [None], ["solid", "blink"])


async def test_an_alert_that_was_undone_never_started(rig, listen):
    board = await rig.add("et6038")
    started = await listen("alert_started", {"device_id": board.device_id}, "alert_id")
    del rig.bus.devices[board.address]
    with pytest.raises(HomeAssistantError):
        await board.call("alert", alert_id="door")
    await rig.settle()
    assert started() == []


async def test_a_restored_alert_only_ends(rig, strip, listen, wait, crash):
    target = {"device_id": strip.device_id}
    await strip.call("alert", alert_id="door", duration=30)
    started = await listen("alert_started", target, "alert_id")
    ended = await listen("alert_ended", target, "alert_id")
    await strip.reload()
    await wait(11)
    rig.hass.set_state(CoreState.starting)
    await crash(strip)
    await strip.on()
    await rig.advance(31)
    assert (started(), ended()) == ([], [])
    start_up(rig.hass)
    await rig.settle()
    assert (started(), ended()) == ([], ["door"])


async def test_what_a_target_reaches(rig, strip, listen):
    keys = "all", "led_1", "led_2", strip.named("End")
    whole, first, second, end = lights = [strip.entity(x) for x in keys]
    await rig.add_group("Both", [first, end])
    targets = [
        ({"device_id": strip.device_id}, lights),
        ({"area_id": "hall"}, [whole, first]),
        ({"area_id": "shed"}, [second, end]),
        ({"entity_id": "light.both"}, [first, end]),
        ({"entity_id": first}, [first]),
    ]
    heard = [await listen("alert_started", x, "entity_id") for x, _ in targets]
    registry = er.async_get(rig.hass)
    await rig.move(strip.device_id, "Hall")
    await rig.move(registry.async_get(end).device_id, "Shed")
    registry.async_update_entity(second, area_id="shed")
    await strip.reload()
    await strip.call("alert", keys)
    assert [sorted(x()) for x in heard] == [sorted(x) for _, x in targets]


async def test_messages_count_only_when_asked_for(rig, digits, listen, ask):
    target = {"device_id": digits.device_id}
    alerts = [
        await listen(x, target, "alert_id") for x in ("alert_started", "alert_ended")
    ]
    sent = await listen("alert_started", target, "message", alert_id="message")
    gone = await listen("alert_ended", target, "message", "shown", alert_id="message")
    is_alerting, has_message = await ask(target), await ask(target, alert_id="message")
    notify = digits.entity(f"{digits.key}_message", "notify")
    await rig.call("notify.send_message", entity_id=notify, message="Hi")
    assert (sent(), is_alerting(), has_message()) == (["Hi"], False, True)
    await rig.advance(60)
    assert (gone(), [x() for x in alerts]) == ([("Hi", True)], [[], []])


async def test_effect_finished(rig, strip):
    calls = async_mock_service(rig.hass, "test", "note")
    light = strip.entity("all")
    text = (
        "{{ trigger.entity_id }} {{ trigger.effect }} {{ states(trigger.entity_id) }}"
    )
    automation = {
        "triggers": {
            "trigger": "led_driver.effect_finished",
            "target": {"entity_id": light},
        },
        "actions": {"action": "test.note", "data": {"text": text}},
    }
    await async_setup_component(rig.hass, "automation", {"automation": automation})
    await strip.call("breathe", cycles=1)
    await strip.off()
    await strip.call("alert", duration=1)
    await rig.advance(5)
    assert calls == []
    await strip.call("breathe", cycles=1)
    await rig.advance(5)
    assert [x.data["text"] for x in calls] == [f"{light} breathe off"]


async def test_a_fault_is_told_once(rig, listen, wait, crash):
    board, other = await rig.add("aip3333"), await rig.add("aip3333", address=0x51)
    failed = await listen("led_failed", {"device_id": board.device_id}, "kind", "leds")
    board.chip.opens, board.chip.shorts, other.chip.opens = {20, 7}, {40}, {1}
    await board.press("self_test")
    await other.press("self_test")
    assert failed() == [("open", [7, 20]), ("short", [40])]
    await rig.poll(2)
    await board.reload()
    await wait(11)
    await crash(board)
    assert failed() == []
    board.chip.opens = {7, 8}
    await board.press("self_test")
    assert failed() == [("open", [8])]
    board.chip.opens = {7, 8, 20}
    await board.press("self_test")
    assert failed() == [("open", [20])]


async def test_a_fault_stays_known_while_it_cannot_be_tested(rig, listen):
    board = await rig.add("et6038")
    await rig.move(board.device_id, "Hall")
    er.async_get(rig.hass).async_update_entity(
        board.entity("all"), hidden_by=er.RegistryEntryHider.USER
    )
    failed = await listen("led_failed", {"area_id": "hall"}, "name", "leds")
    board.chip.opens = {3}
    await board.press("self_test")
    assert failed() == [("et6038", [3])]
    await board.reload()
    await rig.poll(2)
    await board.on()
    await rig.poll(3)
    assert (board.state("fault", "binary_sensor").state, failed()) == ("on", [])


async def test_a_fault_waits_until_automations_listen(rig, listen, wait, crash):
    board = await rig.add("aip3333")
    board.chip.opens = {7}
    rig.hass.set_state(CoreState.not_running)
    await board.reload()
    # Not even a start that is cut short loses it.
    await wait(11)
    await crash(board)
    target = {"entity_id": board.entity("fault", "binary_sensor")}
    failed = await listen("led_failed", target, "device_id", "leds", "pins")
    start_up(rig.hass)
    await rig.settle()
    assert failed() == [(board.device_id, [7], ["GRID1/SEG7"])]


async def test_a_damaged_record_of_faults_is_forgotten(rig, listen, crash):
    board = await rig.add("aip3333")
    failed = await listen("led_failed", {"device_id": board.device_id}, "leds")
    board.chip.opens = {7}
    entry_id = board.entry.entry_id
    records = {entry_id: {f"{entry_id}_known_faults": {"open": 7}}}
    await crash(board, {"version": 1, "key": STATES, "data": records})
    assert failed() == [[7]]


async def test_is_alerting(rig, strip, ask):
    await rig.move(strip.device_id, "Hall")
    hall = {"area_id": "hall"}
    checks = [
        await ask(hall),
        await ask(hall, alert_id="Door"),
        await ask(hall, behavior="all"),
        await ask({"entity_id": strip.entity("all")}),
    ]
    assert [x() for x in checks] == [False, False, False, False]
    await strip.call("alert", "led_1")
    assert [x() for x in checks] == [True, False, False, False]
    await strip.call("alert", alert_id="smoke", priority=90)
    await strip.call("alert", alert_id="door")
    assert strip.attribute("alerts") == ["smoke", "door"]
    assert [x() for x in checks] == [True, True, False, True]
    await strip.call("alert", strip.named("End"))
    assert [x() for x in checks] == [True, True, True, True]
    await strip.press("all_off")
    assert [x() for x in checks] == [False, False, False, False]


async def test_all_members_of_a_group_count(rig, strip, ask):
    await rig.add_group("Pair", [strip.entity("led_1"), strip.entity("led_2")])
    target = {"entity_id": ["light.pair", strip.entity("all")]}
    check = await ask(target, behavior="all")
    await strip.call("alert", ["all", "led_1"])
    assert not check()
    await strip.call("alert", "led_2")
    assert check()


async def test_is_alerting_for_a_time(strip, ask, wait):
    target = {"device_id": strip.device_id}
    check = await ask(target, alert_id="door", **{"for": 3})
    await strip.call("alert", "led_1", alert_id="smoke", priority=90)
    await wait(2)
    await strip.call("alert", "led_1", alert_id="door")
    await wait(2)
    assert not check()
    await wait(2)
    assert check()


@pytest.mark.parametrize(
    ("kind", "platform"), [("triggers", trigger), ("conditions", condition)]
)
async def test_all_are_described(rig, strip, kind, platform):
    described = {
        name.removeprefix("led_driver."): set(x["fields"])
        for name, x in (await platform.async_get_all_descriptions(rig.hass)).items()
        if name.startswith("led_driver.")
    }
    assert described == {k: set(x.get("fields", ())) for k, x in ENGLISH[kind].items()}
    assert described.keys() == ICONS[kind].keys()
    assert described.keys() == load_yaml_dict(INTEGRATION / f"{kind}.yaml").keys()
