"""Setting several like chips up as one entry."""

import pytest

from custom_components.led_driver.diagnostics import async_get_config_entry_diagnostics
from custom_components.led_driver.leds.buses.simulated import SimulatedI2C
from homeassistant.helpers import entity_registry as er
from tests.connections.node import Node
from tests.forms import Flow
from tests.kernel.bystanders import Eeprom
from tests.kernel.sync import givers, sync_bits


async def at_chip(rig, address):
    flow = await Flow.config(rig.hass, "i2c")
    return await (await flow.submit()).submit(address=address)


async def add(rig, chip, first, *more, **answers):
    flow = await at_chip(rig, first)
    await flow.submit(chip=chip, more_addresses=list(more))
    entry = (await flow.finish(**answers)).result["result"]
    await rig.settle()
    return entry


async def turns(rig, chips):
    """Return which chips are lit, turn by turn."""
    await rig.advance(0.1)
    seen = []
    for _ in range(len(chips) + 1):
        seen.append([n for n, chip in enumerate(chips) if any(chip.light())])
        await rig.advance(0.75)
    return seen


async def test_the_order_is_shown_reversed_and_stored(rig):
    chips = [rig.plug("backpack_16x8", address) for address in (0x70, 0x71, 0x72)]
    rig.plug("et6038")
    flow = await at_chip(rig, "0x70")
    assert list(flow.offered("more_addresses")) == ["0x71", "0x72"]
    await flow.submit(chip="backpack_16x8", more_addresses=["0x72", "71"])
    await flow.submit()
    assert "0x70, 0x72, 0x71" in flow.text
    assert await turns(rig, chips) == [[0], [2], [1], []]
    await flow.choose("reverse")
    assert await turns(rig, chips) == [[1], [2], [0], []]
    await flow.choose("in_order")
    assert flow.outcome == "look_board"
    await flow.choose("accept")
    data = flow.result["data"]
    assert (data["address"], data["more_addresses"]) == (0x71, [0x72, 0x70])
    assert flow.result["title"] == "3 x 16x8 Matrix Backpack 0x71"


async def test_turning_the_picture_keeps_the_boards_in_their_places(rig):
    left, right = (rig.plug("backpack_16x8", address) for address in (0x70, 0x71))
    flow = await at_chip(rig, "0x70")
    await (await flow.submit(chip="backpack_16x8", more_addresses=["0x71"])).submit()
    await (await flow.choose("in_order")).choose("turn")
    # The F's stem is still on the left board, and ends at its first row.
    assert (left.light()[15] > 0, right.light()[15]) == (True, 0)
    await flow.choose("accept")
    assert flow.result["options"] == {"rotation": "180"}


async def test_an_upside_down_chain_is_asked_for_from_the_left(rig):
    for address in (0x70, 0x71, 0x72):
        rig.plug("backpack_16x8", address)
    flow = await at_chip(rig, "0x70")
    await (await flow.submit(chip="backpack_16x8", more_addresses=["0x71"])).submit()
    await (await (await flow.choose("in_order")).choose("turn")).choose("accept")
    await rig.settle()
    flow = await Flow.reconfigure(rig.hass, flow.result["result"])
    await (await flow.submit()).submit_as_shown()
    assert flow.fields["more_addresses"]["default"] == ["0x71"]
    await (await flow.submit_as_shown(more_addresses=["0x71", "0x72"])).submit()
    assert flow.result["description_placeholders"]["addresses"] == "0x70, 0x71, 0x72"
    await (await flow.choose("in_order")).choose("accept")
    await rig.settle()


async def test_the_defaults_write_to_no_neighbour(rig):
    rig.plug("aip3333")
    rig.plug("aip3333", 0x51)
    flow = await at_chip(rig, "0x50")
    await flow.submit_as_shown(chip="aip3333")
    await flow.finish()
    assert not {"more_addresses", "synced"} & flow.result["data"].keys()
    assert rig.bus.writes(0x51) == []


@pytest.mark.parametrize(
    ("first", "answers", "error"),
    [
        ("0x50", {"more_addresses": ["0x51", "51"]}, "address_twice"),
        ("0x50", {"more_addresses": ["0x50"]}, "address_twice"),
        ("0x50", {"more_addresses": ["0x70"]}, "address_impossible"),
        ("0x50", {"more_addresses": ["next"]}, "address_unreadable"),
        ("0x50", {"more_addresses": ["0x51"] * 16}, "too_many_chips"),
        ("0x50", {"more_addresses": ["0x51", "0x52"]}, "no_answer"),
        ("0x50", {"more_addresses": ["0x57"]}, "looks_like_monitor"),
        (
            "0x50",
            {"chip": "pca9685", "more_addresses": ["0x51"], "synced": True},
            "cannot_sync",
        ),
        (
            "0x67",
            {"chip": "et6296y", "more_addresses": ["0x63"], "synced": True},
            "clock_not_first",
        ),
    ],
)
async def test_bad_input_is_refused_with_its_cause(rig, first, answers, error):
    for address in (0x50, 0x51):
        rig.plug("aip3333", address)
    rig.bus.devices[0x57] = Eeprom(bytes.fromhex("00ffffffffffff00") + bytes(248))
    flow = await at_chip(rig, first)
    await flow.submit(**{"chip": "aip3333"} | answers)
    assert flow.outcome == error
    assert rig.bus.writes(0x57) == []


async def test_the_giver_of_an_et6296y_stays_first_and_each_chip_needs_leds(rig):
    for address in (0x63, 0x67):
        rig.plug("et6296y", address)
    flow = await at_chip(rig, "0x63")
    await flow.submit(chip="et6296y", more_addresses=["0x67"], synced=True)
    await flow.submit(leds="1-54")
    assert "0x67 has none of these LEDs. Its numbers are 55-108" in flow.message
    await flow.submit(leds="1-60")
    assert flow.result["menu_options"] == ["in_order", "back", "nothing"]
    await (await flow.choose("in_order")).choose("accept")
    assert flow.result["data"]["synced"] is True


async def test_no_address_belongs_to_two_entries(rig):
    for address in (0x38, 0x39, 0x3A, 0x3B):
        rig.plug("et6038", address)
    late = await at_chip(rig, "0x3B")
    await (await late.submit(chip="et6038", more_addresses=["0x39"])).submit()
    await late.choose("in_order")
    await add(rig, "et6038", "0x38", "0x39")
    assert (await late.choose("accept")).outcome == "already_configured"

    assert (await at_chip(rig, "0x39")).outcome == "already_configured"
    flow = await at_chip(rig, "0x3A")
    assert list(flow.offered("more_addresses")) == ["0x3B"]
    await flow.submit(chip="et6038", more_addresses=["0x39"])
    assert flow.outcome == "address_taken"


async def test_reconfiguring_adds_and_drops_a_chip_and_keeps_the_entities(rig):
    chips = [rig.plug("et6038", address) for address in (0x38, 0x39)]
    entry = await add(rig, "et6038", "0x38", leds="1-3")

    def entities():
        found = er.async_entries_for_config_entry(
            er.async_get(rig.hass), entry.entry_id
        )
        return {(x.id, x.entity_id) for x in found}

    async def reconfigure(**answers):
        flow = await Flow.reconfigure(rig.hass, entry)
        await (await flow.submit()).submit()
        await flow.submit_as_shown(**answers)
        await (await flow.submit_as_shown()).finish(
            next_step_id=flow.result["menu_options"][0]
        )
        await rig.settle()

    before = entities()
    await reconfigure(more_addresses=["0x39"])
    await reconfigure()
    assert (entry.data["leds"], entry.data["more_addresses"]) == ("1-3, 37-39", [0x39])
    assert (len(entities() - before), before - entities()) == (3, set())
    await rig.call("light.turn_on", entity_id="light.et6038_0x38")
    assert [chip.light()[:4] for chip in chips] == [[1, 1, 1, 0]] * 2

    await reconfigure(more_addresses=[])
    assert (entities(), entry.data["leds"]) == (before, "1-3")
    assert not any(chips[1].light())


async def test_on_another_bus_no_further_address_is_filled_in(rig):
    board = await rig.add("et6038", address=0x38, more_addresses=[0x39])
    rig.plug("et6038", 0x38, rig.kernel.add_i2c(3))
    flow = await Flow.reconfigure(rig.hass, board.entry)
    await (await flow.submit(bus="/dev/i2c-3")).submit()
    assert flow.fields["more_addresses"]["default"] == []


async def test_every_pca9685_is_asked_whether_it_runs(rig):
    first, second = (rig.plug("pca9685", address) for address in (0x40, 0x41))
    second.write(b"\x00\x20")
    flow = await at_chip(rig, "0x40")
    await flow.submit(chip="pca9685", more_addresses=["0x41"])
    assert (await flow.submit(leds="1, 17")).outcome == "running"

    first.write(b"\x00\x20")
    first.write(b"\x01\x14")
    flow = await at_chip(rig, "0x40")
    await flow.submit(chip="pca9685", more_addresses=["0x41"])
    assert (await flow.submit(leds="1, 17")).outcome == "chips_differ"


async def test_each_chip_keeps_its_outputs_when_the_order_changes(rig):
    for address in (0x40, 0x41):
        rig.plug("pca9685", address)
    flow = await at_chip(rig, "0x40")
    await flow.submit(chip="pca9685", more_addresses=["0x41"])
    await (await flow.submit(leds="1-2, 32")).choose("reverse")
    await (await flow.choose("in_order")).choose("accept")
    entry = flow.result["result"]
    assert (entry.data["address"], entry.data["leds"]) == (0x41, "16-18")

    flow = await (await Flow.reconfigure(rig.hass, entry)).submit()
    await (await flow.submit(address="0x40")).submit(chip="pca9685")
    assert flow.fields["leds"]["description"] == {"suggested_value": "1-2"}


async def test_a_chain_on_a_node(rig):
    node = Node(rig)
    node.devices = node.chips
    chips = [rig.plug("aip3333", address, node) for address in (0x50, 0x51)]
    flow = await Flow.config(rig.hass, "esphome")
    await (await flow.submit()).submit()
    await flow.finish(chip="aip3333", more_addresses=["0x51"], synced=True)
    light = "light.porch_2_x_aip3333_0x50"
    await rig.call("light.turn_on", entity_id=light, effect="breathe")
    await rig.advance(1)
    assert rig.hass.states.get(light).attributes["rendered_by"] == "chip"
    assert chips[0].light() == chips[1].light() != [0] * 192


async def simulate(rig, **answers):
    flow = await (await Flow.config(rig.hass, "simulated")).finish(**answers)
    await rig.settle()
    return flow.result["result"]


async def simulate_again(rig, entry, **answers):
    flow = await Flow.reconfigure(rig.hass, entry)
    await (await flow.submit_as_shown(**answers)).submit_as_shown()
    assert (await rig.accept(flow)).outcome == "reconfigure_successful"


def simulators(entry):
    driver = entry.runtime_data.panel.driver
    addresses = entry.runtime_data.hardware.addresses
    return dict(zip(addresses, (x.link.simulator for x in driver.chips), strict=True))


@pytest.mark.parametrize("answers", [{}, {"address": "50", "more_addresses": [" "]}])
async def test_one_simulated_chip_stores_no_address(rig, answers):
    flow = await Flow.config(rig.hass, "simulated")
    await (await flow.submit(chip="aip3333", **answers)).submit()
    assert flow.result["data"] == {
        "transport": "simulated",
        "chip": "aip3333",
        "wiring": "mono",
        "order": "rgb",
        "leds": "1-192",
        "individual": True,
    }


@pytest.mark.parametrize(
    ("answers", "error"),
    [
        ({"more_addresses": ["0x51", "51"]}, "address_twice"),
        ({"more_addresses": ["0x50"]}, "address_twice"),
        ({"more_addresses": ["0x70"]}, "address_impossible"),
        ({"address": "0x70"}, "address_impossible"),
        ({"more_addresses": ["next"]}, "address_unreadable"),
        ({"more_addresses": ["0x51"] * 16}, "too_many_chips"),
        ({"chip": "et6141", "more_addresses": ["0x33"], "synced": True}, "cannot_sync"),
        (
            {"chip": "et6296y", "address": "67", "more_addresses": ["63"], "synced": 1},
            "clock_not_first",
        ),
        ({"chip": "pixels", "more_addresses": ["0x51"]}, "has_no_address"),
        ({"chip": "max7219_matrix", "address": "0x51"}, "has_no_address"),
    ],
)
async def test_a_simulated_chain_is_refused_as_a_real_one_is(rig, answers, error):
    flow = await Flow.config(rig.hass, "simulated")
    assert (await flow.submit(**{"chip": "aip3333"} | answers)).outcome == error


async def test_simulated_chips_are_added_reordered_and_dropped(rig, monkeypatch):
    flow = await (await Flow.config(rig.hass, "simulated")).submit(chip="aip3333")
    entry = (await flow.submit(leds="1-2", individual=False)).result["result"]
    await rig.call("light.turn_on", entity_id="light.simulated_aip3333")
    chips, most, write = simulators(entry), [], SimulatedI2C.write

    def watched(link, data):
        write(link, data)
        most.append(len(givers(chips)))

    monkeypatch.setattr(SimulatedI2C, "write", watched)
    await simulate_again(rig, entry, more_addresses=["0x51", "0x52"], synced=True)
    assert (entry.title, entry.data["leds"]) == (
        "Simulated 3 x AiP3333",
        "1-2, 193-194, 385-386",
    )
    assert simulators(entry)[0x50] is chips[0x50]
    chips |= simulators(entry)
    assert list(map(sync_bits, chips.values())) == [0x40, 0x80, 0x80]

    await simulate_again(rig, entry, address="0x52", more_addresses=["0x51", "0x50"])
    await rig.hass.config_entries.async_reload(entry.entry_id)
    await rig.settle()
    assert simulators(entry) == chips
    assert list(map(sync_bits, chips.values())) == [0x80, 0x80, 0x40]

    await simulate_again(rig, entry, address="0x51", more_addresses=[])
    await simulate_again(rig, entry, address="")
    assert (entry.data["address"], "synced" in entry.data) == (0x51, False)
    assert [sum(x.light()) for x in chips.values()] == [0, 2, 0]
    assert (list(map(sync_bits, chips.values())), max(most)) == ([0, 0, 0], 1)
    assert [x.complaints for x in chips.values()] == [[], [], []]


async def test_a_list_of_addresses_that_is_emptied_leaves_one_chip(rig):
    flow = await Flow.config(rig.hass, "simulated")
    await flow.submit(chip="et6141", more_addresses=["0x33"])
    entry = (await flow.submit(individual=False)).result["result"]
    # The frontend leaves an empty list out.
    flow = await (await Flow.reconfigure(rig.hass, entry)).submit(chip="et6141")
    await rig.accept(await flow.submit_as_shown())
    assert entry.runtime_data.hardware.addresses == [0x32]


async def test_simulated_entries_share_no_chip_and_each_chip_is_listed(rig):
    answers = {"chip": "et6038", "more_addresses": ["0x39"]}
    first, second = await simulate(rig, **answers), await simulate(rig, **answers)
    await rig.call("light.turn_on", entity_id="light.simulated_2_x_et6038")
    chips = [*simulators(first).values(), *simulators(second).values()]
    assert [any(x.light()) for x in chips] == [True, True, False, False]
    report = await async_get_config_entry_diagnostics(rig.hass, second)
    each = {"simulated": True, "complaints": [], "away": False}
    assert report["adapter"] == {"0x38": each, "0x39": each}


@pytest.mark.parametrize(
    ("chip", "more", "options", "led"),
    [
        ("et6038", "0x39", {}, 38),
        ("rgb_matrix_13x9", "0x31", {}, 400),
        ("rgb_matrix_13x9", "0x31", {"rotation": "180"}, 400),
    ],
)
async def test_simulated_faults_have_the_numbers_of_the_chain(
    rig, chip, more, options, led
):
    entry = await simulate(rig, chip=chip, more_addresses=[more])
    flow = await Flow.options(rig.hass, entry)
    await flow.submit_as_shown(
        simulated_open_leds=str(led), simulated_shorted_leds="5", **options
    )
    await entry.runtime_data.async_self_test()
    found = {fault.value: x.faulty for fault, x in entry.runtime_data.data.items()}
    assert found == {"open": {led}, "short": {5}}

    await simulate_again(rig, entry, more_addresses=[])
    assert [x.opens & set(range(37)) for x in simulators(entry).values()] == [set()]
