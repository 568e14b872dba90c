"""What triggers hear of. It passes through one signal, which outlasts any entry."""

from collections.abc import Callable, Iterator, Sequence
from enum import StrEnum
from typing import Any, NamedTuple

from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.helpers.start import async_at_started
from homeassistant.util.signal_type import SignalType

from ..const import DOMAIN
from ..leds.lights.endings import Finished
from ..leds.lights.light import Light
from ..leds.lights.outbox import Batch


class Topic(StrEnum):
    """The names of the triggers."""

    ALERT_ENDED = "alert_ended"
    ALERT_STARTED = "alert_started"
    EFFECT_FINISHED = "effect_finished"
    LED_FAILED = "led_failed"


class News(NamedTuple):
    """Something that has happened."""

    topic: Topic
    source: str
    """The entity ID of the light, or the ID of the chip's entry."""
    details: dict[str, Any]
    """What an automation finds in `trigger`."""


# Many at a time, so that a target is resolved once for all lights of a chip.
SIGNAL_NEWS = SignalType[Sequence[News]](f"{DOMAIN}_news")


@callback
def async_announce(hass: HomeAssistant, news: Sequence[News]) -> None:
    """Tell the triggers, which only listen once Home Assistant has started."""

    @callback
    def send(_: HomeAssistant) -> None:
        async_dispatcher_send(hass, SIGNAL_NEWS, news)

    if news:
        async_at_started(hass, send)


def news_of(batch: Batch, find: Callable[[Light], str | None]) -> Iterator[News]:
    """Yield what has ended and started with a picture, on lights that have an ID."""
    for ended in batch.finished:
        if entity_id := find(ended.light):
            topic = Topic.ALERT_ENDED if ended.is_alert else Topic.EFFECT_FINISHED
            yield News(topic, entity_id, {ATTR_ENTITY_ID: entity_id} | describe(ended))
    for light, alert in batch.started:
        if entity_id := find(light):
            details = {
                ATTR_ENTITY_ID: entity_id,
                "effect": alert.effect_name,
                "alert_id": alert.alert_id,
            }
            if alert.is_message:
                details["message"] = alert.words
            yield News(Topic.ALERT_STARTED, entity_id, details)


def describe(ended: Finished) -> dict[str, Any]:
    """Return what automations are told of an end."""
    details: dict[str, Any] = {"effect": ended.effect, "alert_id": ended.alert_id}
    if ended.message is not None:
        details |= {"message": ended.message, "shown": ended.was_shown}
    return details
