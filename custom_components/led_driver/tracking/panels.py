"""Which panel drives each chip."""

from collections.abc import Collection
import math

from ..leds import clock
from ..leds.lights.panel import Panel

# An entry that is deleted is unloaded first, so its panel has closed a moment before.
_RECENT_SECONDS = 10


class OpenPanels:
    """The open panel of each chip, by the chip's unique ID."""

    def __init__(self) -> None:
        """Start with none."""
        self.by_id: dict[str, Panel] = {}
        self._closed_at: dict[str, float] = {}

    def add(self, unique_ids: Collection[str], panel: Panel) -> None:
        """Keep a panel until it closes."""
        self.by_id.update(dict.fromkeys(unique_ids, panel))

        def remove_if_closed(_: Panel) -> None:
            for unique_id in unique_ids if panel.is_closed else ():
                if self.by_id.get(unique_id) is panel:
                    del self.by_id[unique_id]
                    self._closed_at[unique_id] = clock.now()

        panel.changed.listen(remove_if_closed)

    def pop_just_closed(self, unique_id: str) -> bool:
        """Return whether a chip's panel has only just closed, and forget that."""
        return clock.now() - self._closed_at.pop(unique_id, -math.inf) < _RECENT_SECONDS
