"""What the forms have in common."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, override

import probatio

from homeassistant.config_entries import UnknownEntry, UnknownSubEntry
from homeassistant.data_entry_flow import AbortFlow, FlowHandler
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.selector import (
    EntitySelector,
    EntitySelectorConfig,
    NumberSelector,
    NumberSelectorConfig,
    NumberSelectorMode,
    SelectOptionDict,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
)
from homeassistant.helpers.typing import VolDictType

from ..leds.errors import LedError

type Input = dict[str, Any] | None


class FieldError(Exception):
    """A library error that belongs beside one field, whichever the form expects."""

    def __init__(self, field: str, error: LedError) -> None:
        """Take the field's name, and what is wrong with it."""
        super().__init__(field, error)
        self.field, self.error = field, error


class Problems:
    """The errors of one submission, in the shape that a form shows them."""

    def __init__(self) -> None:
        """Start with none."""
        self.errors: dict[str, str] = {}
        self.placeholders: dict[str, str] = {}

    def __bool__(self) -> bool:
        """Return whether there is any."""
        return bool(self.errors)

    @contextmanager
    def of(self, field: str = "base") -> Iterator[None]:
        """Show a library error that the block raises beside a field."""
        try:
            yield
        except LedError as error:
            self._note(field, error)
        except FieldError as placed:
            self._note(placed.field, placed.error)

    def _note(self, field: str, error: LedError) -> None:
        # Only the first: all messages of a form share their placeholders.
        if not self:
            self.errors[field] = error.key
            self.placeholders = error.details

    def shown(self, **placeholders: str) -> dict[str, Any]:
        """Return the arguments that put them on a form."""
        return {
            "errors": self.errors,
            "description_placeholders": placeholders | self.placeholders,
        }


@contextmanager
def abort_if_deleted() -> Iterator[None]:
    """End a flow whose entry or subentry has gone while its form was open."""
    try:
        yield
    except UnknownEntry, UnknownSubEntry:
        raise AbortFlow("deleted") from None


def choice(translation_key: str, options: Iterable[str]) -> SelectSelector:
    """Return a list of translated options."""
    return SelectSelector(
        SelectSelectorConfig(
            options=list(map(str, options)),
            translation_key=translation_key,
            mode=SelectSelectorMode.DROPDOWN,
        )
    )


def labelled(labels: Mapping[str, str], *, typed: bool = False) -> SelectSelector:
    """Return a list of options whose labels are the same in every language."""
    return SelectSelector(
        SelectSelectorConfig(
            options=[SelectOptionDict(value=k, label=v) for k, v in labels.items()],
            custom_value=typed,
            mode=SelectSelectorMode.DROPDOWN,
        )
    )


def number(
    low: float, high: float, unit: str | None = None, *, whole: bool = False
) -> NumberSelector:
    """Return a box for a number."""
    config = NumberSelectorConfig(
        min=low, max=high, step=1 if whole else "any", mode=NumberSelectorMode.BOX
    )
    if unit:
        config["unit_of_measurement"] = unit
    return NumberSelector(config)


class Offered(EntitySelector):
    """It lists only some entities, and leaves it to the form to refuse another."""

    def __init__(self, entity_ids: Iterable[str]) -> None:
        """Take the entities to list."""
        super().__init__(EntitySelectorConfig(include_entities=list(entity_ids)))

    @override
    def __call__(self, data: Any) -> str:
        return cv.entity_id_or_uuid(data)


def clearable(key: str, value: Any) -> probatio.Optional:
    """Return a field that starts with a value, and can be emptied."""
    return probatio.Optional(key, description={"suggested_value": value})


def with_answers(
    flow: FlowHandler[Any, Any, Any],
    fields: VolDictType,
    answers: Mapping[str, Any] | None,
) -> probatio.Schema:
    """Return a form with what was typed. It lets other steps' fields through."""
    filled = flow.add_suggested_values_to_schema(probatio.Schema(fields), answers)
    return probatio.Schema(filled.schema, extra=probatio.ALLOW_EXTRA)
