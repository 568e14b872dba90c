"""The form that describes a chain of MAX7219 modules, and what it stores."""

from collections.abc import Mapping
from typing import Any, Final

from ..const import CONF_CHIP, CONF_MODULES, CONF_ROWS, MAX7219_DIGITS
from ..forms import fields
from ..forms.widgets import number
from ..leds.boards.modules import FC_16, MAX_MODULES, Modules
from ..leds.display.shape import Corner
from ..leds.errors import InputError
from .base import Data, Setup, Step

CONF_FIRST_MODULE: Final = "first_module"
CONF_MODULE_WIRING: Final = "module_wiring"
CONF_SNAKES: Final = "snakes"

_USUAL_WIRING = {
    CONF_MODULE_WIRING: FC_16,
    CONF_FIRST_MODULE: Corner.TOP_RIGHT.value,
    CONF_SNAKES: False,
}


def modules_of(data: Mapping[str, Any]) -> Modules:
    """Return the modules that an entry's data describes."""
    data = {CONF_MODULES: 1, CONF_ROWS: 1, **_USUAL_WIRING, **data}
    return Modules(
        data[CONF_MODULES],
        data[CONF_ROWS],
        data[CONF_CHIP] == MAX7219_DIGITS,
        data[CONF_MODULE_WIRING],
        Corner(data[CONF_FIRST_MODULE]),
        data[CONF_SNAKES],
    )


def modules_form(setup: Setup, data: Data) -> Step:
    """Return the form that counts them. Their wiring is left to the test picture."""
    has_digits = data[CONF_CHIP] == MAX7219_DIGITS
    known = setup.known if setup.known.get(CONF_CHIP) == data[CONF_CHIP] else {}
    counts = {CONF_MODULES: 1} if has_digits else {CONF_MODULES: 4, CONF_ROWS: 1}
    schema = {
        fields.field(key, known, default): number(1, MAX_MODULES, whole=True)
        for key, default in counts.items()
    } | fields.board(setup.known, has_clock=True)

    async def submit(answers: Data) -> Data:
        chain = data | {key: known.get(key, x) for key, x in _USUAL_WIRING.items()}
        chain |= fields.own(schema, answers) | {x: round(answers[x]) for x in counts}
        if (modules := modules_of(chain)).count % modules.rows:
            raise InputError("modules_uneven", modules=modules.count, rows=modules.rows)
        return chain

    return Step("digit_modules" if has_digits else "matrix_modules", schema, submit)
