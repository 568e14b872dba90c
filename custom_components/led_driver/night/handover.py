"""What an entry's night passes on from one set-up to the next."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.singleton import singleton
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN

if TYPE_CHECKING:
    from .dimmer import Fade
    from .ways import Way


@dataclass(frozen=True)
class Handover:
    """The night as it was when its entry was unloaded."""

    options: dict[str, Any]
    way: Way
    fade: Fade | None
    stopped_at: float


_DATA_HANDOVERS: HassKey[dict[str, Handover]] = HassKey(f"{DOMAIN}_nights")


@callback
@singleton(_DATA_HANDOVERS)
def async_get_handovers(_: HomeAssistant) -> dict[str, Handover]:
    """Return them by entry ID."""
    return {}
