"""The forms that describe pixels, whatever they are connected to."""

from collections.abc import Awaitable, Callable, Mapping
from typing import Any

from homeassistant.const import CONF_COUNT
from homeassistant.helpers.typing import VolDictType

from ..const import (
    CONF_CHIP,
    CONF_INDIVIDUAL,
    CONF_MODEL,
    CONF_ORDER,
    CONF_TIMING,
    CONF_TRANSPORT,
    Transport,
)
from ..forms import fields
from ..leds.chips import pixels
from ..leds.errors import InputError
from ..leds.layout import RGB_ORDERS
from .base import Data, Setup, Step

type Then = Callable[[Data], Awaitable[Step | Data]]

# For each timing, the usual RGB pixel that has the other one.
_OPPOSITES = {"ws2812b": pixels.DATASHEET_MODEL, "datasheet": "ws2812b"}


def pixels_form(setup: Setup, outputs: Mapping[str, Then]) -> Step:
    """Return the form for a strip on this machine, which leads to its output's."""
    schema = _fields(setup) | fields.only(
        fields.strip_output(setup.known, []), CONF_TRANSPORT
    )
    return _model_form(setup, "pixels", schema, lambda x: outputs[x[CONF_TRANSPORT]](x))


def simulated_strip_form(setup: Setup, data: Data) -> Step:
    """Return the form for a strip that has no output."""

    async def finish(strip: Data) -> Data:
        return data | strip

    return _model_form(setup, "strip", _fields(setup, default_count=30), finish)


def other_timing(data: Mapping[str, Any]) -> Data:
    """Return the answers that give a one-wire strip the timing that it has not."""
    key = _OPPOSITES[data[CONF_TIMING]]
    old, new = pixels.MODELS.get(data[CONF_MODEL]), pixels.MODELS[key]
    if old and old.order == data[CONF_ORDER] and old.order in RGB_ORDERS:
        return {CONF_MODEL: key, CONF_ORDER: new.order, CONF_TIMING: new.timing}
    # A white LED, or an order that the user has chosen, is kept.
    return {CONF_MODEL: pixels.OTHER_MODEL, CONF_TIMING: new.timing}


def _fields(setup: Setup, **defaults: int) -> VolDictType:
    strip = fields.only(
        fields.strip(setup.known, **defaults), CONF_COUNT, CONF_INDIVIDUAL
    )
    return fields.pixel_model(setup.known) | strip


def _model_form(setup: Setup, step_id: str, schema: VolDictType, then: Then) -> Step:
    known = setup.known
    one_wire = {} if known.get(CONF_TIMING) == pixels.CLOCKED else known
    details = fields.only(fields.strip(one_wire), CONF_ORDER, CONF_TIMING)

    async def submit(answers: Data) -> Step | Data:
        data = fields.own(schema, answers) | {
            CONF_CHIP: pixels.KEY,
            CONF_COUNT: round(answers[CONF_COUNT]),
        }
        model = pixels.MODELS.get(data[CONF_MODEL])
        is_clocked = model is not None and model.timing == pixels.CLOCKED
        if model is None or (fields.own(details, answers) and not is_clocked):
            data[CONF_MODEL] = pixels.OTHER_MODEL
            return Step(
                "other_pixels", details, lambda x: then(data | fields.own(details, x))
            )
        # The order may have been corrected since the model was chosen.
        is_same = data[CONF_MODEL] == known.get(CONF_MODEL)
        order = known[CONF_ORDER] if is_same else model.order
        if is_clocked:
            order = answers.get(CONF_ORDER, order)
            if order not in RGB_ORDERS:
                raise InputError("clocked_order", model=model.name)
            if data.get(CONF_TRANSPORT) == Transport.RPI_WS281X:
                raise InputError("clocked_needs_spi", model=model.name)
        return await then(data | {CONF_ORDER: order, CONF_TIMING: model.timing})

    return Step(step_id, schema, submit)
