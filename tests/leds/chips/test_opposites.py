"""The contract again, on chips that do the opposite of what the drivers assume."""

from itertools import product

import pytest

from custom_components.led_driver.leds.simulators import SIMULATORS, PixelSimulator
from homeassistant.helpers import issue_registry as ir

from . import test_contract as contract

READABLE = ("et6038", "et6141", "aip3333")
ETEK = ("et6038", "et6141")
# Without the sign of a power loss, software plays what the chip otherwise would.
NO_ENGINE = {"a_quiet_bus", "the_power_budget_holds"}
EXACT_LIGHT = {
    "each_light_has_its_own_led",
    "rgb_groups_follow_the_order",
    "every_kind_of_adapter",
}
# These make the chip show frames that nobody wrote.
COMPLAINING = ("powers_up_lit", "takes_low_byte_first")

# A switch, its value, the chips that have it, and the tests that then cannot hold.
# For each of those, docs/chips.md says what the user would see.
OPPOSITES = [
    ("refuses_reads", True, ETEK, set()),
    ("refuses_reads", True, ["aip3333"], NO_ENGINE),
    ("reads_float_high", True, ETEK, set()),
    ("reads_float_high", True, ["aip3333"], NO_ENGINE),
    ("reads_one_register", True, READABLE, set()),
    ("forgets_in_standby", True, READABLE, set()),
    ("rewrites_blink", True, (*READABLE, "et6296y"), set()),
    ("takes_writes_while_disabled", True, ETEK, set()),
    ("enable_reads_as", 0, ETEK, set()),
    ("enable_reads_as", 1, ETEK, set()),
    ("id_needs_enable", True, ETEK, set()),
    ("controls_read_zero", True, ETEK, set()),
    ("starts_slowly", True, ETEK, set()),
    (
        "pwm_runs_backwards",
        True,
        ["et6038"],
        {
            "each_light_has_its_own_led",
            "rgb_groups_follow_the_order",
            "standby_while_the_master_is_zero",
            "a_loss_of_power_is_mended",
        },
    ),
    ("has_lower_current", True, ["et6038"], EXACT_LIGHT),
    ("vds_bit_lowers", True, ["et6038"], set()),
    ("dark_outputs_read_open", True, ["et6038"], set()),
    (
        "dim_outputs_read_open",
        True,
        ["et6038"],
        {"healthy_leds_are_never_called_faulty"},
    ),
    ("detects_slowly", True, ["et6038"], set()),
    ("status_floats_high", True, ["et6038"], set()),
    ("answers_reads", True, ["et6296y"], set()),
    ("powers_up_lit", True, ["et6296y"], {"a_cold_start_does_not_flash"}),
    ("ignores_writes_in_standby", True, ["et6296y"], set()),
    ("takes_low_byte_first", True, ["et6296y"], {"every_kind_of_adapter"}),
    ("keeps_phase", True, ["et6296y"], set()),
    ("keeps_phase", True, ["aip3333"], {"a_counted_breath_ends_on_time"}),
    ("joins_in_mid_cycle", True, ["et6296y"], set()),
    ("latches_group_pwm", True, ["et6296y"], set()),
    ("group_pwm_spares_breathing", True, ["et6296y"], set()),
    ("steady_leds_hold_up_the_end", True, ["et6296y"], set()),
    ("timer_counts_plays", True, ["et6296y"], set()),
    ("never_sleeps", True, ["et6296y"], set()),
    ("has_frequency_bits", False, ["aip3333"], set()),
    ("lock_closes_on_any_write", True, ["aip3333"], NO_ENGINE),
    ("lock_reads_as", 0, ["aip3333"], NO_ENGINE),
    ("lock_reads_as", 0xC5, ["aip3333"], NO_ENGINE),
    ("lock_stays_open", True, ["aip3333"], NO_ENGINE),
    ("ignores_reset", True, ["aip3333"], set()),
    ("flags_stay_set", True, ["aip3333"], set()),
    ("pwm_scales_breathing", True, ["aip3333"], set()),
    ("takes_any_rest", True, ["aip3333"], set()),
    ("tests_slowly", True, ["aip3333"], set()),
    ("results_float_high", True, ["aip3333"], set()),
    ("current_has_offset", True, ["aip3333"], EXACT_LIGHT | {"the_power_budget_holds"}),
    ("refuses_reads", True, ["is31fl3731"], set()),
    ("dark_leds_read_open", True, ["is31fl3741"], set()),
    ("needs_long_low", True, ["pixels"], {"brightness_one_is_lit"}),
]


def contract_cases(chip):
    """Yield each test of the contract that applies to a chip, with its arguments."""
    for name, test in vars(contract).items():
        if not name.startswith("test_"):
            continue
        choices = []
        for mark in test.pytestmark:
            keys, rows = mark.args
            is_one = isinstance(keys, str)
            choices.append(
                [{keys: x} if is_one else dict(zip(keys, x, strict=True)) for x in rows]
            )
        cases = [
            {k: x for part in parts for k, x in part.items()}
            for parts in product(*choices)
        ]
        # One variant of each keeps the run short: the one that breathes, if any does.
        cases = [x for x in cases if x["chip"] == chip]
        for case in sorted(cases, key=lambda x: x.get("effect") != "breathe")[:1]:
            yield name.removeprefix("test_"), test, case


@pytest.mark.parametrize(
    ("switch", "value", "test", "arguments", "holds"),
    [
        pytest.param(
            switch,
            value,
            test,
            arguments,
            name not in broken,
            id=f"{chip}-{switch}-{value}-{name}",
        )
        for switch, value, chips, broken in OPPOSITES
        for chip in chips
        for name, test, arguments in contract_cases(chip)
    ],
)
async def test_the_contract(rig, switch, value, test, arguments, holds):
    rig.switches = {switch: value}
    rig.expects_complaints = switch in COMPLAINING or not holds
    if holds:
        await test(rig, **arguments)
    else:
        with pytest.raises(AssertionError):
            await test(rig, **arguments)


def test_every_switch_is_tried():
    kinds = [*SIMULATORS.values(), PixelSimulator]
    switches = {
        name
        for kind in kinds
        for name in dir(kind)
        if name.islower()
        and name[0] != "_"
        and isinstance(getattr(kind, name), bool | None)
    }
    # The vendor has confirmed the last step; tests of the ET6296Y try both ways.
    # The other two are no guesses, but how a board is wired.
    of_boards = {"sinks_current", "has_external_clock", "has_resistor"}
    assert switches - {"counts_last_step", *of_boards} == {row[0] for row in OPPOSITES}


def verdicts(board):
    return board.entry.runtime_data.panel.driver.verdicts()


@pytest.mark.parametrize(
    ("chip", "switches", "probe", "answer"),
    [
        ("aip3333", {"lock_reads_as": 0}, "page_lock", "00 00 00"),
        ("aip3333", {"lock_closes_on_any_write": True}, "page_lock", "00 00 00"),
        ("aip3333", {"reads_one_register": True}, "auto_increment", "00 00"),
        ("et6038", {"enable_reads_as": 0}, "enable_bit", "00"),
        ("et6038", {"status_floats_high": True}, "status", "FF FF FF FF FF"),
        ("et6141", {"controls_read_zero": True}, "read_back", "00 60 00"),
        ("et6141", {"refuses_reads": True}, "chip_id", "no answer"),
    ],
)
async def test_a_quirk_is_logged_once_and_recorded(
    rig, caplog, chip, switches, probe, answer
):
    rig.switches = switches
    board = await rig.add(chip)
    await board.on()
    picture, seen = board.light(), board.watch()
    await rig.poll(40)
    assert verdicts(board)[probe] == f"does_without: {answer}"
    assert caplog.text.count(f"({probe})") == 1
    assert all(light == picture for light in seen)
    assert (board.state().state, board.state("bus_errors", "sensor").state) == (
        "on",
        "0",
    )
    rig.bus.silent.add(board.address)
    await rig.poll(3)
    assert board.state().state == "unavailable"


@pytest.mark.parametrize("trouble", ["noise", "power"])
@pytest.mark.parametrize("chip", READABLE)
async def test_trouble_during_the_probe_is_no_quirk(rig, caplog, chip, trouble):
    rig.expects_complaints = True
    board = rig.prepare(chip)
    board.chip.reads_float_high = trouble == "noise"
    rig.bus.after = board.chip.power_cycle if trouble == "power" else None
    await rig.start(board)
    board.chip.reads_float_high, rig.bus.after = False, None
    await rig.poll(2)
    await board.on()
    assert set(verdicts(board).values()) == {"works"}
    assert "does not answer as expected" not in caplog.text
    board.chip.power_cycle()
    await rig.poll()
    assert board.duty() == 1


@pytest.mark.parametrize("chip", READABLE)
async def test_a_supply_that_keeps_failing_is_reported_as_that(rig, caplog, chip):
    rig.expects_complaints = True
    board = await rig.add(chip)
    await board.on()
    rig.bus.after = board.chip.power_cycle
    board.chip.power_cycle()
    await rig.poll(3)
    assert board.state().state == "unavailable"
    assert "Check its power supply" in caplog.text
    assert set(verdicts(board).values()) == {"works"}


async def test_a_verdict_is_taken_back_when_the_chip_answers_after_all(rig):
    rig.switches = {"reads_float_high": True}
    board = await rig.add("aip3333")
    await rig.poll(2)
    assert verdicts(board)["page_lock"].startswith("does_without")
    board.chip.reads_float_high = False
    await rig.poll(13)
    await board.on(effect="breathe")
    assert board.attribute("rendered_by") == "chip"


@pytest.mark.parametrize("chip", ["et6038", "aip3333"])
async def test_faults_are_found_one_register_at_a_time(rig, chip):
    rig.switches = {"reads_one_register": True}
    board = await rig.add(chip)
    board.chip.opens = {20}
    await board.press("self_test")
    (issue,) = ir.async_get(rig.hass).issues.values()
    assert issue.translation_placeholders["open"].startswith("LED 20 ")


async def test_a_chip_that_shows_rewrites_blinks_once_for_each(rig):
    rig.switches = {"rewrites_blink": True}
    board = await rig.add("aip3333")
    await board.on()
    await rig.poll(25)
    assert board.chip.blinks == 2


@pytest.mark.parametrize(
    ("raises", "is_opposite", "millivolts"),
    [(False, False, 0), (False, True, 0), (True, False, 100), (True, True, -100)],
)
async def test_the_vds_option_works_the_other_way_round_on_the_opposite_chip(
    rig, raises, is_opposite, millivolts
):
    rig.switches = {"vds_bit_lowers": is_opposite}
    board = await rig.add("et6038", options={"raise_vds": raises})
    assert board.chip.vds_millivolts == millivolts
