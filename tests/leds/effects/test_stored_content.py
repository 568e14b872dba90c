"""What text and images keep through a store, beside their pixels."""

import json

import numpy as np
import pytest

from custom_components.led_driver.leds.effects.image import Frames
from custom_components.led_driver.leds.effects.kinds import dump_effect, load_effect
from custom_components.led_driver.leds.effects.text import Text

DOT = np.full((1, 1), 255, np.uint8)


@pytest.mark.parametrize(
    ("content", "key"),
    [
        (Text.beside(DOT, DOT, is_right_to_left=True), "is_right_to_left"),
        (
            Frames.of(np.zeros((1, 1, 1, 3), np.uint8), [1], 0, takes_color=True),
            "takes_color",
        ),
    ],
)
def test_a_trait_is_kept_and_a_record_without_it_loads(content, key):
    record = json.loads(json.dumps(dump_effect(content, {}, 0)))
    assert getattr(load_effect(record, {}), key) is True
    del record[key]
    assert getattr(load_effect(record, {}), key) is False
