"""The one place where the library's errors become translated ones."""

from collections.abc import Iterator
from contextlib import contextmanager

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

from .const import DOMAIN
from .leds.errors import InputError, LedError


@contextmanager
def translated(kind: type[HomeAssistantError] | None = None) -> Iterator[None]:
    """Raise a library error as `kind`, or else as the error that an action raises."""
    try:
        yield
    except LedError as error:
        is_input = isinstance(error, InputError)
        kind = kind or (ServiceValidationError if is_input else HomeAssistantError)
        raise kind(
            translation_domain=DOMAIN,
            translation_key=error.key,
            translation_placeholders=error.details,
        ) from error
