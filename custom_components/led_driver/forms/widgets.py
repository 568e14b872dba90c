"""What the forms have in common."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
import math
from typing import Any, override

import probatio

from homeassistant.config_entries import UnknownEntry, UnknownSubEntry
from homeassistant.data_entry_flow import AbortFlow, FlowHandler, section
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

from ..leds.errors import InputError, LedError
from ..leds.parsing import parse_number, quote, tidy

type Input = dict[str, Any] | None

_LONGEST_NUMBER = 400


class FieldError(InputError):
    """A library error that belongs beside one field, whichever the form expects."""

    def __init__(self, field: str, error: LedError) -> None:
        """Take the field's name, and what is wrong with it."""
        super().__init__(error.key, **error.details)
        self.field, self.error = field, error


@contextmanager
def beside(field: str) -> Iterator[None]:
    """Place a library error that the block raises beside a field."""
    try:
        yield
    except FieldError:
        raise
    except LedError as error:
        raise FieldError(field, error) from error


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
        except FieldError as placed:
            self._note(placed.field, placed.error)
        except LedError as error:
            self._note(field, error)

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

    def shown_on(self, schema: probatio.Schema, **placeholders: str) -> dict[str, Any]:
        """Return those and the form, in which any section with an error is open.

        The frontend shows no error inside a section, so it goes on the section.
        """
        fields, errors = dict(schema.schema), dict(self.errors)
        for name, part in schema.schema.items():
            if not isinstance(part, section):
                continue
            for field in [x for x in errors if x in part.schema.schema]:
                errors[str(name)] = errors.pop(field)
            if name in errors:
                fields[name] = section(part.schema, {"collapsed": False})
        form = probatio.Schema(fields, extra=schema.extra)
        return self.shown(**placeholders) | {"data_schema": form, "errors": errors}


@contextmanager
def abort_if_deleted() -> Iterator[None]:
    """End a flow whose entry or subentry has gone while its form was open."""
    try:
        yield
    except UnknownEntry, UnknownSubEntry:
        raise AbortFlow("deleted") from None


@contextmanager
def abort_if_damaged() -> Iterator[None]:
    """End a flow whose entry has stored settings that cannot be used."""
    try:
        yield
    except InputError as error:
        raise AbortFlow("damaged", error.details) from error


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


class _RefusedNumber(str):
    """What was typed in place of a number, which the form shows again."""

    __slots__ = ("error",)

    error: InputError


class _NumberBox(NumberSelector):
    """It reads numbers as people type them, and leaves refusing to `require_numbers`.

    An error that a selector raises is not translated, and cannot open a section.
    """

    @override
    def __call__(self, data: Any) -> Any:
        low, high = self.config.get("min", -math.inf), self.config.get("max", math.inf)
        unit = tidy(self.config.get("unit_of_measurement", "")).casefold()
        text = str(data)[:_LONGEST_NUMBER]
        value = parse_number(text, {unit: 1})
        if math.isfinite(value) and low <= value <= high:
            return value
        refused, shown = _RefusedNumber(text), quote(text)
        refused.error = InputError("not_a_number", text=shown)
        if math.isfinite(value):
            refused.error = InputError(
                "number_outside", text=shown, low=f"{low:.10g}", high=f"{high:.10g}"
            )
        return refused


def number(
    low: float | None = None,
    high: float | None = None,
    unit: str | None = None,
    *,
    whole: bool = False,
) -> NumberSelector:
    """Return a box for a number. `require_numbers` refuses what it cannot take."""
    config = NumberSelectorConfig(
        step=1 if whole else "any", mode=NumberSelectorMode.BOX
    )
    if low is not None:
        config["min"] = low
    if high is not None:
        config["max"] = high
    if unit:
        config["unit_of_measurement"] = unit
    return _NumberBox(config)


def require_numbers(answers: Mapping[str, Any]) -> None:
    """Refuse the first answer, in any section, that a box for a number cannot take."""
    for field, answer in answers.items():
        for each in answer.values() if isinstance(answer, Mapping) else [answer]:
            if isinstance(each, _RefusedNumber):
                raise FieldError(field, each.error)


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
