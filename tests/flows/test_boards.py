"""Adding a ready-made board, and the chips at addresses that much else shares."""

import pytest

from custom_components.led_driver.leds.boards import BOARDS
from homeassistant.helpers import device_registry as dr, issue_registry as ir
from tests.forms import Flow
from tests.kernel.bystanders import Eeprom, Multiplexer, SpdLock, WeatherSensor
from tests.leds.chips.test_pca9685 import run_a_servo

from .test_i2c import scanned


def rows(chip):
    """Return what a 16x8 backpack shows."""
    dots = "".join(".#"[duty > 0] for duty in chip.light())
    return [dots[at : at + 16] for at in range(0, 128, 16)]


@pytest.mark.parametrize("key", BOARDS)
async def test_a_board_asks_nothing_about_wiring(rig, key):
    simulator = rig.plug(key)
    flow = await (await (await scanned(rig)).submit()).submit(chip=key)
    assert flow.fields.keys() <= {"twelve_hours", "individual"}
    assert (await flow.submit_as_shown()).outcome == "look_board"
    assert 0 < sum(map(bool, simulator.light())) < len(simulator.light()) / 2
    entry = (await flow.choose("accept")).result["result"]
    (device,) = dr.async_entries_for_config_entry(
        dr.async_get(rig.hass), entry.entry_id
    )
    assert (device.manufacturer, device.model) == (BOARDS[key].maker, BOARDS[key].name)
    (light,) = rig.hass.states.async_all("light")
    assert ("clock" in light.attributes["effect_list"]) == (key != "led_shim")
    assert (simulator.complaints, any(simulator.light())) == ([], False)


@pytest.mark.parametrize(
    ("address", "suggested", "offered"),
    [
        (0x32, "et6141", "rgb_matrix_13x9 et6141 is31fl3741"),
        (
            0x71,
            None,
            (
                "backpack_7_segment backpack_7_segment_large backpack_14_segment "
                "backpack_8x8 backpack_16x8 ht16k33 pca9685"
            ),
        ),
        (
            0x75,
            None,
            (
                "led_shim matrix_11x7 backpack_7_segment backpack_7_segment_large "
                "backpack_14_segment backpack_8x8 backpack_16x8 charlieplex_16x9 "
                "charlie_wing charlie_bonnet is31fl3731 ht16k33 pca9685"
            ),
        ),
    ],
)
async def test_boards_are_listed_above_chips(rig, address, suggested, offered):
    flow = await (await scanned(rig)).submit(address=hex(address))
    assert list(flow.offered("chip")) == offered.split()
    assert flow.fields["chip"].get("default") == suggested


async def test_a_scan_disturbs_nothing_and_the_form_names_the_neighbours(rig):
    others = {0x44: WeatherSensor(), 0x70: Multiplexer(4), 0x76: WeatherSensor()}
    rig.bus.devices |= others
    flow = await scanned(rig)
    assert list(flow.offered("address")) == ["0x44", "0x70", "0x76"]
    assert flow.fields["address"]["default"] == "0x70"
    assert not any(x.written for x in rig.bus.log)
    assert {x.address for x in rig.bus.log if x.read} & others.keys() == {0x70}
    assert "TCA9548A" in (await flow.submit()).text


@pytest.mark.parametrize("chip", ["is31fl3731", "backpack_8x8", "pca9685"])
@pytest.mark.parametrize(
    ("device", "name", "is_touched"),
    [
        (lambda: Multiplexer(0x04), "TCA9548A", False),
        (lambda: Multiplexer(0x00), "TCA9548A", True),
        (lambda: Multiplexer(0xFF), "TCA9548A", True),
        (WeatherSensor, "BME280", False),
        (lambda: WeatherSensor(0x61), "BME680", False),
    ],
)
async def test_a_stranger_is_refused_by_name(rig, chip, device, name, is_touched):
    stranger = rig.bus.devices[0x76] = device()
    flow = await (await (await scanned(rig)).submit()).submit(chip=chip)
    assert name in flow.message
    assert (stranger.altered, stranger.ever_altered) == (False, is_touched)


@pytest.mark.parametrize(
    ("chip", "address", "device"),
    [("is31fl3741", 0x30, SpdLock), ("pca9685", 0x50, Eeprom)],
)
async def test_what_lacks_the_chips_marks_is_refused(rig, chip, address, device):
    stranger = rig.bus.devices[address] = device()
    flow = await (await (await scanned(rig)).submit()).submit(chip=chip)
    assert (flow.outcome, stranger.ever_altered) == ("wrong_chip", False)


async def test_a_servo_board_that_answers_at_0x70_is_no_backpack(rig):
    run_a_servo(rig, servos := rig.plug("pca9685", 0x70))
    flow = await (await (await scanned(rig)).submit()).submit(chip="backpack_8x8")
    assert (flow.outcome, servos.light()[15]) == ("looks_like_pca9685", 307 / 4096)


@pytest.mark.parametrize("byte", [0x00, 0xFF])
async def test_a_backpack_that_is_all_dark_or_all_lit_is_no_multiplexer(rig, byte):
    (chip := rig.plug("ht16k33")).write(bytes([0, *[byte] * 16]))
    flow = await (await (await scanned(rig)).submit()).submit(chip="backpack_16x8")
    assert (flow.outcome, chip.complaints) == ("board", [])


@pytest.mark.parametrize("address", range(0x71, 0x78))
@pytest.mark.parametrize("chip", ["ht16k33", "is31fl3731", "pca9685"])
async def test_a_sensor_is_looked_for_only_where_one_can_be(rig, chip, address):
    rig.plug("ht16k33", address).write(bytes(17))
    flow = await (await scanned(rig)).submit()
    if chip in flow.offered("chip"):
        await flow.submit(chip=chip)
        sent = [transfer.written for transfer in rig.bus.log]
        assert (b"\xd0" in sent) == (address in (0x76, 0x77))


async def test_turning_a_board_during_set_up_and_in_its_options(rig):
    chip = rig.plug("backpack_16x8")
    flow = await (await (await scanned(rig)).submit()).submit(chip="backpack_16x8")
    await flow.submit()
    upright = [
        "#" * 16,
        *["#" + "." * 15] * 3,
        "#" * 8 + "." * 8,
        *["#" + "." * 15] * 3,
    ]
    assert rows(chip) == upright
    await flow.choose("turn")
    assert rows(chip) == [row[::-1] for row in upright[::-1]]
    assert (await flow.choose("nothing")).outcome == "nothing_board"
    entry = (await flow.choose("anyway")).result["result"]
    await rig.call("set_pixels", entity_id="all", pixels=[{"leds": "1"}])
    assert rows(chip)[7] == "." * 15 + "#"

    flow = await Flow.options(rig.hass, entry)
    assert list(flow.offered("rotation")) == ["0", "180"]
    await flow.submit_as_shown(rotation="0")
    await rig.settle()
    assert "".join(rows(chip)) == "#" + "." * 127


async def test_another_board_on_the_same_chip_drops_the_old_ones_options(rig):
    board = await rig.add("backpack_8x8", options={"rotation": "90", "gamma": 2})
    flow = await (
        await (await Flow.reconfigure(rig.hass, board.entry)).submit()
    ).submit()
    assert flow.fields["chip"]["default"] == "backpack_8x8"
    await flow.finish(chip="backpack_16x8")
    assert (flow.outcome, board.entry.options) == (
        "reconfigure_successful",
        {"gamma": 2},
    )


async def test_a_simulated_board_fails_where_its_options_say(rig):
    flow = await Flow.config(rig.hass, "simulated")
    entry = (await flow.finish(chip="rgb_matrix_13x9")).result["result"]
    flow = await Flow.options(rig.hass, entry)
    await flow.submit_as_shown(rotation="180", simulated_shorted_leds="5")
    await rig.call("light.turn_on", entity_id="all")
    await rig.poll(2)
    (issue,) = ir.async_get(rig.hass).issues.values()
    assert issue.translation_placeholders["shorted"] == "LED 5 (x2/y1 G)"


@pytest.mark.parametrize(("leds", "hertz"), [("all", 1017), ("1-15", 197)])
async def test_an_idle_pca9685_is_tuned_for_leds_if_it_has_nothing_else(
    rig, leds, hertz
):
    chip = rig.plug("pca9685")
    await (await scanned(rig)).finish(chip="pca9685", leds=leds)
    assert (round(chip.frequency), chip.answers_all_call) == (hertz, False)


@pytest.mark.parametrize(
    ("answer", "hertz", "pulse"), [("keep", 50, 4096 - 307), ("retune", 1017, 307)]
)
async def test_a_running_pca9685_is_changed_only_if_asked(rig, answer, hertz, pulse):
    run_a_servo(rig, chip := rig.plug("pca9685"))
    chip.write(b"\x01\x14")
    flow = await (await scanned(rig)).submit(chip="pca9685", leds="1")
    assert "50 Hz" in flow.text
    assert not any(x.written[1:] for x in rig.bus.log if x.written)
    await flow.finish(next_step_id=answer)
    assert (round(chip.frequency), chip.light()[15]) == (hertz, pulse / 4096)


@pytest.mark.parametrize("change", [{"frequency": 400}, {"inverted": True}])
async def test_options_that_reach_other_outputs_are_confirmed(rig, change):
    board = await rig.add("pca9685", leds="1-14")
    flow = await (await Flow.options(rig.hass, board.entry)).submit_as_shown(**change)
    assert ("PWM14, PWM15" in flow.text, board.entry.options) == (True, {})
    await flow.submit()
    assert board.entry.options.items() >= change.items()
