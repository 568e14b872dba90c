"""I2C chips on an ESPHome node."""

import asyncio
from contextlib import suppress
import logging
import random
from unittest.mock import patch

import pytest

from custom_components.led_driver.leds.buses import bridge
from homeassistant.config_entries import ConfigEntryState
from homeassistant.exceptions import HomeAssistantError
from tests.forms import Flow
from tests.leds.lights.test_stateful import GROUPS, check_picture, random_action
from tests.rig import FIVE_CHIPS

from .node import Node

CHIPS = [*FIVE_CHIPS[:4], "is31fl3731", "is31fl3741", "pca9685"]


@pytest.fixture
def node(rig):
    return Node(rig)


@pytest.mark.parametrize("chip", CHIPS)
async def test_the_flow_finds_and_lights_a_chip(rig, node, chip):
    simulator = node.plug(chip)
    flow = await Flow.config(rig.hass, "esphome")
    assert flow.offered("node") == {"aa:bb:cc:00:00:01": "Porch"}
    await flow.submit()
    # The scan sends no data, and never reads the chip that must not be read.
    assert {call["messages"] for call in node.calls} == {""}
    assert not any(x["count"] for x in node.calls if x["address"] == 0x63)
    await (await flow.submit()).finish(chip=chip)
    entry = flow.result["result"]
    assert (entry.state, entry.title.split()[0]) == (ConfigEntryState.LOADED, "Porch")
    await rig.call("light.turn_on", entity_id="all")
    assert min(simulator.light()) > 0.9
    assert simulator.complaints == []

    again = await (await Flow.reconfigure(rig.hass, entry)).finish()
    assert again.outcome == "reconfigure_successful"


async def test_without_the_package_the_flow_explains_it(rig, node):
    actions, node.runtime.services = node.runtime.services, {}
    flow = await Flow.config(rig.hass, "esphome")
    assert "led_driver: !include led_driver.yaml" in flow.text
    del node.runtime.services
    assert (await flow.submit()).outcome == "esphome_changed"
    node.runtime.services = actions
    assert (await flow.submit()).outcome == "esphome"


@pytest.mark.parametrize(
    ("spoil", "error"),
    [
        (lambda node: setattr(node, "version", 2), "package_mismatch"),
        (lambda node: node.runtime.services[7].args.pop(), "package_mismatch"),
        (lambda node: node.runtime.services.clear(), "package_missing"),
        (lambda node: setattr(node.runtime, "available", False), "node_away"),
        (lambda node: delattr(node.runtime, "client"), "esphome_changed"),
        (lambda node: node.chips.clear(), "no_answer"),
    ],
)
async def test_trouble_is_named(node, spoil, error):
    board = await node.add("et6141")
    spoil(node)
    with pytest.raises(HomeAssistantError) as caught:
        await board.on()
    assert (caught.value.translation_key, board.state().state) == (error, "off")


@pytest.mark.parametrize(
    ("code", "error"),
    [
        (3, "no_answer"),
        (6, "no_answer"),
        (4, "node_bus_failed"),
        (7, "transfer_failed"),
    ],
)
async def test_each_kind_of_node_has_its_own_code_for_trouble(node, code, error):
    board = await node.add("et6141")
    node.chips.clear()
    node.absence = code
    with pytest.raises(HomeAssistantError) as caught:
        await board.on()
    assert caught.value.translation_key == error


async def test_a_long_pattern_is_cut_to_fit_an_esp8266(node):
    board = await node.add("et6296y")
    steps = [{"brightness": 255 if n % 2 else 64 + n, "hold": 0.512} for n in range(16)]
    await board.call("play_pattern", steps=steps)
    assert board.attribute("rendered_by") == "chip"
    sizes = [len(x) // 2 for call in node.calls for x in call["messages"].split(",")]
    assert max(sizes) == 128


async def test_the_bytes_of_a_command_are_one_call(node):
    board = await node.add("aip3333", individual=True)
    await board.on("led_1")
    node.calls.clear()
    await board.on(["led_2", "led_192"])
    assert node.calls == [
        {"version": 1, "address": 0x50, "messages": "01ff,bfff", "count": 0}
    ]

    # Dim light needs another page, which is only turned if the chip has kept its power.
    node.calls.clear()
    await board.on(["led_1", "led_2", "led_192"], brightness=20)
    (call,) = node.calls
    assert call["messages"].startswith("fe=c5,fd03,fec5,01")


@pytest.mark.parametrize("chip", CHIPS)
async def test_a_frame_is_one_round_trip(rig, node, chip):
    board = await node.add(chip)
    await board.on(effect="wave")
    node.calls.clear()
    await rig.advance(1, step=0.05)
    assert len(node.calls) == 20


@pytest.mark.parametrize("during", range(4))
@pytest.mark.parametrize(("action", "lit"), [("turn_on", [1, 2]), ("turn_off", [])])
async def test_a_command_does_not_wait_for_a_whole_poll(rig, node, during, action, lit):
    board = await node.add("et6038", individual=True)
    await board.on("led_1")
    await rig.poll()
    node.calls.clear()
    execute, commands, seen = node.execute_service, [], []
    data = {"entity_id": [board.entity("led_1"), board.entity("led_2")]}
    stage = board.entry.runtime_data.panel.stage

    async def execute_with_a_command(*arguments, **options):
        if len(node.calls) == during:
            layers = stage.layers
            call = rig.hass.services.async_call("light", action, data, blocking=True)
            commands.append(asyncio.create_task(call))
            while stage.layers is layers:  # noqa: ASYNC110
                await asyncio.sleep(0)
        reply = await execute(*arguments, **options)
        seen.append(sorted(board.lit()))
        return reply

    node.execute_service = execute_with_a_command
    await rig.poll()
    await commands[0]
    assert seen[during : during + 2] == [[1], lit]


@pytest.mark.parametrize("chip", CHIPS)
async def test_the_leds_return_after_a_reboot(rig, node, chip):
    rig.expects_complaints = True
    board = await node.add(chip)
    await board.on(brightness=200)
    before = board.lit()
    node.reboot()
    await rig.poll()
    assert board.lit() == before != {}

    node.load(is_loaded=False)
    await rig.poll(3)
    assert board.state().state == "unavailable"
    node.reboot()
    node.load(is_loaded=True)
    await rig.poll()
    assert (board.state().state, board.lit()) == ("on", before)


async def test_a_wait_counts_from_when_the_write_arrives(rig, node):
    board = await node.add("et6038")
    await board.on()
    node.reboot()

    def hold_up_detection(messages):
        if any(x.startswith("40") and len(x) == 4 for x in messages):
            rig.time.sleep(0.02)

    node.mishap = hold_up_detection
    for _ in range(2):
        await board.entry.runtime_data.async_refresh()
    assert any(x["messages"].endswith("41") for x in node.calls)
    assert (len(board.lit()), board.chip.complaints) == (36, [])


async def test_a_node_that_loads_later_is_not_waited_for_long(rig, node, wait):
    node.load(is_loaded=False)
    board = await node.add("et6038")
    await wait(8)
    assert board.entry.state is ConfigEntryState.SETUP_RETRY
    node.load(is_loaded=True)
    await wait(2)
    assert board.entry.state is ConfigEntryState.LOADED


async def test_a_chip_that_refuses_reads_is_still_driven(node):
    board = node.prepare("et6038")
    board.chip.refuses_reads = True
    await node.rig.start(board)
    await board.on()
    assert len(board.lit()) == 36


async def test_a_hung_node_holds_up_no_other_and_no_shutdown(rig, node):
    hung, other = await node.add("et6038"), await Node(rig, "Shed", "02").add("et6038")
    node.hangs = True
    call = rig.hass.services.async_call
    with patch.multiple(bridge, _TIMEOUT_SECONDS=3600, _HURRIED_SECONDS=0):
        stuck = asyncio.create_task(
            call("light", "turn_on", {"entity_id": hung.entity("all")}, blocking=True)
        )
        await call(
            "light", "turn_on", {"entity_id": other.entity("all")}, blocking=True
        )
        assert (len(other.lit()), stuck.done()) == (36, False)
        await hung.entry.runtime_data.panel.close()
    with pytest.raises(HomeAssistantError) as caught:
        await stuck
    assert caught.value.translation_key == "node_silent"


@pytest.mark.parametrize("chip", CHIPS)
async def test_delays_and_lost_replies_leave_no_trace(rig, node, chip, caplog):
    """The stateful test, with a network between."""
    caplog.set_level(logging.WARNING)
    rig.expects_complaints = True
    chance, groups = random.Random(chip), GROUPS[chip]
    board = await node.add(
        chip, wiring="rgb", leds=str(sum(groups, ())), individual=True
    )
    keys = ["all", "group_1", "group_2", "group_3"]
    effects = board.attribute("effect_list", "group_1")

    def mishap(messages):
        rig.time.sleep(chance.choice([0.002, 0.02, 0.3]))
        return chance.randint(0, len(messages)) if chance.random() < 0.1 else None

    for _ in range(5):
        node.mishap = mishap
        for _ in range(40):
            action, data = random_action(chance, effects)
            with suppress(HomeAssistantError):
                await rig.hass.services.async_call(
                    "light" if "." in action else "led_driver",
                    action.removeprefix("light."),
                    {"entity_id": board.entity(chance.choice(keys)), **data},
                    blocking=True,
                )
            if chance.random() < 0.05:
                node.reboot()
        node.mishap = lambda _: None
        await rig.poll(2)
        await rig.advance(12, step=3)
        await check_picture(
            rig, board, {x: [keys[n], "all"] for n, x in enumerate(groups, 1)}
        )
    assert not [record for record in caplog.records if record.exc_info]
