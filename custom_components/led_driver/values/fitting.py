"""From a value's forms and its icon to the parts that a layout takes."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from decimal import Decimal

from homeassistant.core import HomeAssistant

from ..content.drawing import needed_font
from ..content.font_repair import report_boxes
from ..content.icons import Icon, sign_of
from ..leds.display.fonts import LARGE, Font
from ..leds.display.line import lettering
from ..leds.display.numbers import rounded
from ..leds.display.shape import Shape
from ..leds.display.text import MAX_TEXT_LENGTH
from ..leds.effects.text import Text
from ..leds.errors import InputError
from ..leds.layouts.parts import Parts, Screen
from ..leds.lazy import regex
from .wording import Wording

_BARE = regex(r"-?\d+(\.\d+)?")
_FACTORS = (("G", 10**9), ("M", 10**6), ("k", 10**3))


def draw_fitting(
    hass: HomeAssistant,
    shape: Shape | Screen,
    wording: Wording,
    icon: Icon | None = None,
) -> Text:
    """Return a value with its usual icon, as a display shows them. This blocks."""
    screen = Screen.around(shape)
    parts = parts_of(hass, screen.shape, wording)
    return Text.laid_out(
        screen, parts._replace(icon=sign_of(screen, icon, is_chosen=False))
    )


def parts_of(hass: HomeAssistant, shape: Shape, wording: Wording) -> Parts:
    """Return the forms that a display can write, and their font. This blocks."""
    forms = tuple(form[:MAX_TEXT_LENGTH] for form in wording.forms)
    if shape.is_digits:
        return Parts(forms)
    written, font = writable(hass, shape, forms, is_needed=True)
    if font is None and len(forms) > 1:
        written = tuple(dict.fromkeys(_with_shorter(written)))
    return Parts(written, ticks=wording.ticks, font=font)


def writable(
    hass: HomeAssistant, shape: Shape, forms: tuple[str, ...], *, is_needed: bool
) -> tuple[tuple[str, ...], Font | None]:
    """Return the forms that are no boxes, and any font file for them. This blocks."""
    with suppress(InputError):
        if forms and (font := needed_font(hass, shape, forms[0])):
            font.render(forms[0], shape.height)
            return forms, font
    # Better no unit than one in boxes.
    written = tuple(x for x in forms if LARGE.can_write(lettering(x)))
    if written or not (forms and is_needed):
        return written, None
    report_boxes(hass, shape, forms[0])
    return forms, None


def _with_shorter(forms: Iterable[str]) -> Iterator[str]:
    """Add what a small matrix needs: whole degrees, and thousands as k."""
    has_degrees, exact = False, None
    for form in forms:
        has_degrees |= "°" in form
        if _BARE.fullmatch(form):
            # Rounded twice, 2.46 would become 3.
            exact = Decimal(form) if exact is None else exact
            if has_degrees:
                yield f"{form}°"
        yield form
    if exact is None:
        return
    if has_degrees:
        yield from (f"{rounded(exact, 0):zf}°", f"{rounded(exact, 0):zf}")
    elif abs(exact) >= 10_000:
        mark, factor = next(x for x in _FACTORS if abs(exact) >= x[1])
        share = exact / factor
        yield f"{rounded(share, 1):f}{mark}"
        if abs(share) >= 10:
            yield f"{rounded(share, 0):f}{mark}"
