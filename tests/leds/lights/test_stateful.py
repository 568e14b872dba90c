"""Thousands of random actions on a bad bus. In the end the LEDs match the states."""

import asyncio
from contextlib import suppress
import logging
import random

import pytest

from homeassistant.config_entries import ConfigEntryState
from homeassistant.exceptions import HomeAssistantError
from tests import curve
from tests.rig import ALL_CHIPS

ROUNDS = 6
STEPS = 60
GROUPS = {
    "et6038": [(1, 2, 3), (4, 5, 6), (7, 8, 9)],
    "et6141": [(1, 2, 3), (4, 5, 6), (7, 8, 9)],
    "et6296y": [(1, 7, 13), (2, 8, 14), (3, 9, 15)],
    "aip3333": [(1, 17, 33), (2, 18, 34), (3, 19, 35)],
    "is31fl3733": [(1, 17, 33), (2, 18, 34), (3, 19, 35)],
    "is31fl3736": [(1, 9, 17), (2, 10, 18), (3, 11, 19)],
    "is31fl3737": [(1, 13, 25), (2, 14, 26), (3, 15, 27)],
    **{
        chip: [(1, 2, 3), (4, 5, 6), (7, 8, 9)]
        for chip in ("is31fl3731", "is31fl3741", "ht16k33", "pca9685", "pixels")
    },
}


def random_action(chance, effects):
    color = chance.choice([(255, 0, 0), (0, 255, 255), chance.sample(range(256), 3)])
    look = {
        "rgb_color": color,
        "brightness": chance.choice([255, chance.randint(1, 255)]),
    }
    repeats = {
        "cycles": chance.randrange(3),
        "end": chance.choice(["restore", "on", "off"]),
    }
    seconds = chance.choice([0.21, 0.42, chance.uniform(0.05, 2)])
    return chance.choice(
        [
            ("light.turn_on", look | {"effect": "off"}),
            ("light.turn_on", look | {"transition": seconds}),
            ("light.turn_on", look | {"effect": chance.choice(effects)}),
            ("light.turn_on", {"flash": "short"}),
            ("light.turn_off", {"transition": chance.choice([0, seconds])}),
            ("light.toggle", {}),
            ("breathe", look | repeats | {"rise": seconds, "fall": seconds}),
            (
                "play_pattern",
                repeats | {"steps": [look | {"hold": 0.5}, {"fade": seconds}]},
            ),
            ("alert", look | {"effect": chance.choice(effects), "duration": seconds}),
            ("set_progress", {"percent": chance.randrange(101), "duration": seconds}),
        ]
    )


async def disturb(rig, board, chance):
    match chance.randrange(12):
        case 0:
            board.chip.power_cycle()
        case 1:
            await board.reload()
        case 2:
            await rig.poll()
        case 3 if board.address:
            rig.bus.silent ^= (
                {board.address} if chance.random() < 0.3 else rig.bus.silent
            )
        case 3:
            board.port.broken = chance.random() < 0.3
        case _:
            await rig.advance(chance.uniform(0, 0.7))


async def check_picture(rig, board, owners):
    """Compare each group with the state of the topmost light that is on."""
    samples = await rig.sample(board.light, 9, step=0.25)
    for leds, keys in owners.items():
        top = next((x for x in map(board.state, keys) if x.state == "on"), None)
        shown = {tuple(light[led - 1] for led in leds) for light in samples}
        if top is None:
            assert shown == {(0, 0, 0)}
        elif top.attributes["effect"] == "off" and board.entry.title == "ht16k33":
            assert all(map(any, shown))
        elif top.attributes["effect"] == "off":
            color, brightness = (top.attributes[x] for x in ("rgb_color", "brightness"))
            wanted = curve.duties(color, brightness)
            # Its group PWM reaches so low that the curve needs next to no lift.
            if board.entry.data["chip"] in ("et6296y", "pca9685"):
                wanted = [(x * brightness / 255**2) ** 2.2 for x in color]
            assert len(shown) == 1
            assert shown.pop() == pytest.approx(wanted, abs=0.008)
        elif (
            top.attributes["rendered_by"] == "chip"
            and top.attributes["effect"] != "pattern"
        ):
            assert len(shown) > 1


@pytest.mark.parametrize("chip", ALL_CHIPS)
async def test_the_leds_come_to_match_the_states(rig, chip, caplog):
    caplog.set_level(logging.WARNING)
    # A chip that has lost power unnoticed is bound to get writes that it ignores.
    rig.expects_complaints = True
    chance = random.Random(chip)
    groups = GROUPS[chip]
    kind, pair = (
        ("led", "1-2") if chip == "pixels" else ("group", str(groups[0] + groups[1]))
    )
    board = await rig.add(
        chip,
        wiring="rgb",
        count=3,
        leds=str(sum(groups, ())),
        individual=True,
        lights={"pair": pair},
    )
    pair = board.named("pair")
    owners = {
        groups[0]: [f"{kind}_1", pair, "all"],
        groups[1]: [f"{kind}_2", pair, "all"],
        groups[2]: [f"{kind}_3", "all"],
    }
    keys = ["all", pair, *(f"{kind}_{n}" for n in (1, 2, 3))]
    effects = board.attribute("effect_list", f"{kind}_1")
    tasks = asyncio.all_tasks()

    def bad_wire(transfer):
        if transfer.address == board.address and chance.random() < 0.03:
            return chance.randint(0, len(transfer.written or b""))
        return None

    for _ in range(ROUNDS):
        rig.bus.fault = bad_wire
        for _ in range(STEPS):
            action, data = random_action(chance, effects)
            with suppress(HomeAssistantError):
                await board.call(
                    action, chance.sample(keys, chance.randint(1, 2)), **data
                )
            await rig.settle()
            await disturb(rig, board, chance)
        rig.bus.fault, board.port.broken = None, False
        rig.bus.silent.clear()
        if board.entry.state is ConfigEntryState.SETUP_RETRY:
            await board.reload()
        await rig.poll(seconds=60 if chip in ("et6296y", "pixels") else 5)
        await rig.advance(12, step=3)
        assert "unavailable" not in {board.state(key).state for key in keys}
        await check_picture(rig, board, owners)

    await rig.unload_all()
    assert asyncio.all_tasks() == tasks
    assert not [record for record in caplog.records if record.exc_info]


@pytest.mark.parametrize(
    ("chip", "options"),
    [
        ("et6296y", {}),
        ("et6296y", {"power_budget": 12}),
        ("et6296y", {"wake_up": "1_56_s"}),
        ("aip3333", {"power_budget": 6}),
        ("aip3333", {"pwm_frequency": "26700_hz", "abm_2": {"cycles": 2}}),
        (
            "aip3333",
            {
                "abm_1": {"rise": 0.21, "rest": 0.42, "start": "rest", "cycles": 3},
                "abm_2": {"hold": 0.21, "start": "hold", "cycles": 2, "end": "on"},
            },
        ),
    ],
)
async def test_the_engines_break_no_rule_of_the_datasheet(rig, chip, options, caplog):
    """The rig fails a test in which the simulator complains."""
    caplog.set_level(logging.WARNING)
    chance = random.Random(f"{chip}{options}")
    leds = str(sum(GROUPS[chip], ()))
    board = await rig.add(
        chip, wiring="rgb", leds=leds, individual=True, options=options
    )
    keys = ["all", "group_1", "group_2", "group_3"]
    effects = board.attribute("effect_list", "group_1")
    on_chip = 0
    for _ in range(400):
        action, data = random_action(chance, effects)
        await board.call(action, chance.sample(keys, chance.randint(1, 2)), **data)
        await rig.advance(chance.uniform(0, 0.7))
        on_chip += any(board.attribute("rendered_by", key) == "chip" for key in keys)
        assert sum(board.chip.currents()) <= options.get("power_budget", 100)
    assert on_chip > 20
    assert not [record for record in caplog.records if record.exc_info]
