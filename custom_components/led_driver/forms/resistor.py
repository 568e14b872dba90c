"""The resistor that sets a chip's current: set-up asks, and the options store it."""

from collections.abc import Iterable
from typing import Any

from homeassistant.helpers.typing import VolDictType

from ..leds.errors import InputError
from ..leds.settings import Setting, Settings, with_defaults
from .settings import setting_fields
from .widgets import FieldError

RESISTOR = "resistor"
RESISTOR_KOHM = "resistor_kohm"
RESISTOR_KEYS = (RESISTOR, RESISTOR_KOHM)


def _asked(settings: Iterable[Setting]) -> list[Setting]:
    return [setting for setting in settings if setting.key in RESISTOR_KEYS]


def resistor_in_force(settings: Iterable[Setting], chosen: Settings) -> dict[str, Any]:
    """Return the resistor's settings, with defaults for those never chosen."""
    return with_defaults(_asked(settings), chosen)


def resistor_fields(settings: Iterable[Setting], shown: Settings) -> VolDictType:
    """Return the fields for a chip's resistor, if it takes one."""
    return setting_fields(_asked(settings), shown)


def refuse_unused_value(shown: Settings, answers: Settings) -> None:
    """Refuse a value that was typed while the form still says that none is fitted."""
    if (
        shown.get(RESISTOR) == answers.get(RESISTOR) == "internal"
        and answers[RESISTOR_KOHM] != shown[RESISTOR_KOHM]
    ):
        raise FieldError(RESISTOR, InputError("resistor_unused"))
