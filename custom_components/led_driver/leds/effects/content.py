"""What all that a display shows has in common."""

from typing import override

from ..color import AnyColor
from .base import Effect

STILL_SECONDS = 4
"""How long one cycle of something that does not move lasts."""


class Content(Effect):
    """It stays through any `turn_on`, and comes back after the light was off."""

    needs_display = True
    is_picture = True

    @override
    def goes_on(self, color: AnyColor | None) -> bool:
        return True
