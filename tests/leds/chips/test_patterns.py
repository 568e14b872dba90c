"""What a chip shows over time is what a random pattern asks for, whoever plays it."""

import random

import numpy as np
import pytest

from tests import curve

SAMPLES = 60
GRID = [0.21, 0.42, 0.84, 1.68]


def random_pattern(chance):
    if chance.random() < 0.5:
        color = [255 * bit for bit in chance.choice([(1, 0, 0), (0, 1, 1), (1, 1, 1)])]
        steps = [
            {
                "brightness": brightness,
                "rgb_color": color,
                "fade": chance.choice(GRID) * chance.uniform(0.95, 1.05),
                "hold": chance.choice([0, 0, *GRID]),
            }
            for brightness in chance.sample([255, 0], 2)
        ]
    else:
        color = chance.sample([255, chance.randrange(256), 0], 3)
        steps = [
            {
                "brightness": chance.choice([0, 255, chance.randrange(256)]),
                "rgb_color": color if chance.random() < 0.8 else color[::-1],
                "fade": chance.choice([0, chance.uniform(0.1, 1.5)]),
                "hold": chance.choice([0.064, 0.5, chance.uniform(0.05, 1)]),
            }
            for _ in range(chance.randint(2, 4))
        ]
    return {"steps": steps, "cycles": chance.choice([0, 2, 3]), "end": "off"}


def asked(steps, times):
    """Return the duty of each colour at each time, with ramps along the gamma curve."""
    levels = [curve.duties(x["rgb_color"], x["brightness"]) for x in steps]
    knots = np.cumsum([0, *(t for x in steps for t in (x["fade"], x["hold"]))])
    duties = np.array([levels[-1], *np.repeat(levels, 2, axis=0)])
    return np.array(
        [np.interp(times % knots[-1], knots, x ** (1 / 2.2)) ** 2.2 for x in duties.T]
    )


@pytest.mark.parametrize(
    ("chip", "leds", "least_on_chip"),
    [("aip3333", (1, 17, 33), 8), ("et6296y", (1, 7, 13), 8), ("et6038", (1, 2, 3), 0)],
)
async def test_random_patterns(rig, chip, leds, least_on_chip):
    board = await rig.add(chip, wiring="rgb", leds=str(leds))
    chance = random.Random(chip)
    on_chip = 0
    for _ in range(24):
        pattern = random_pattern(chance)
        await board.off()
        await board.call("play_pattern", **pattern)
        by_chip = board.attribute("rendered_by") == "chip"
        on_chip += by_chip
        period = sum(step["fade"] + step["hold"] for step in pattern["steps"])
        began = rig.time.now()
        drift, error = (0.11, 0.15) if by_chip else (0, 0.01)
        for _ in range(SAMPLES):
            await rig.advance(1.7 * period / SAMPLES)
            elapsed = rig.time.now() - began
            slack = elapsed * drift + 0.02
            near = np.linspace(elapsed - slack, elapsed + slack, 200)
            wanted = asked(pattern["steps"], near)
            shown = np.array([board.duty(led) for led in leds])
            assert np.abs(wanted.T - shown).max(axis=1).min() <= error, (
                pattern,
                elapsed,
            )
        await rig.advance(period * 1.7, step=period / 4)
        assert board.state().state == ("off" if pattern["cycles"] else "on")
    assert on_chip >= least_on_chip
