"""Triggers for failed LEDs, alerts, and effects that end."""

from collections.abc import Callable, Sequence
from typing import Any, ClassVar, override

import probatio

from homeassistant.const import CONF_OPTIONS
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.trigger import (
    ENTITY_STATE_TRIGGER_SCHEMA,
    Trigger,
    TriggerActionRunner,
    TriggerConfig,
    TriggerNotTriggeredReporter,
)
from homeassistant.helpers.typing import ConfigType

from .actions import validation as valid
from .automations.news import SIGNAL_NEWS, News, Topic
from .automations.selection import (
    CONF_ALERT_ID,
    is_meant,
    targeted_chips,
    targeted_lights,
)


class NewsTrigger(Trigger):
    """Fires for the news of one topic, which states alone would not tell."""

    _topic: ClassVar[Topic]
    _fields: ClassVar[dict[Any, Callable[[Any], Any]]] = {}
    _sources = staticmethod(targeted_lights)

    @override
    @classmethod
    async def async_validate_config(
        cls, hass: HomeAssistant, config: ConfigType
    ) -> ConfigType:
        options = {probatio.Required(CONF_OPTIONS, default={}): cls._fields}
        return dict(ENTITY_STATE_TRIGGER_SCHEMA.extend(options)(config))

    def __init__(self, hass: HomeAssistant, config: TriggerConfig) -> None:
        """Keep the target, which is resolved anew for all news."""
        super().__init__(hass, config)
        self._target = config.target or {}
        self._options = config.options or {}

    def _wants(self, details: dict[str, Any]) -> bool:
        return True

    @override
    async def async_attach_runner(
        self,
        run_action: TriggerActionRunner,
        did_not_trigger: TriggerNotTriggeredReporter | None = None,
    ) -> CALLBACK_TYPE:
        @callback
        def hear(news: Sequence[News]) -> None:
            own = [x for x in news if x.topic is self._topic and self._wants(x.details)]
            sources = self._sources(self._hass, self._target) if own else ()
            for topic, source, details in own:
                if source in sources:
                    about = details.get("name", source)
                    run_action(details, f"{topic.replace('_', ' ')} on {about}")

        return async_dispatcher_connect(self._hass, SIGNAL_NEWS, hear)


class AlertStartedTrigger(NewsTrigger):
    """A light has a new alert, be it beneath another."""

    _topic = Topic.ALERT_STARTED
    _fields = {probatio.Optional(CONF_ALERT_ID): valid.alert_id}

    @override
    def _wants(self, details: dict[str, Any]) -> bool:
        label = details[CONF_ALERT_ID] or details["effect"]
        return is_meant(label, self._options.get(CONF_ALERT_ID))


class AlertEndedTrigger(AlertStartedTrigger):
    """An alert has run out, or was cleared."""

    _topic = Topic.ALERT_ENDED


class EffectFinishedTrigger(NewsTrigger):
    """An effect has ended by itself."""

    _topic = Topic.EFFECT_FINISHED


class LedFailedTrigger(NewsTrigger):
    """A chip has found LEDs open or shorted that were not known to be."""

    _topic = Topic.LED_FAILED
    _sources = staticmethod(targeted_chips)


TRIGGERS: dict[str, type[Trigger]] = {
    Topic.ALERT_ENDED.value: AlertEndedTrigger,
    Topic.ALERT_STARTED.value: AlertStartedTrigger,
    Topic.EFFECT_FINISHED.value: EffectFinishedTrigger,
    Topic.LED_FAILED.value: LedFailedTrigger,
}


async def async_get_triggers(hass: HomeAssistant) -> dict[str, type[Trigger]]:
    """Return the triggers."""
    return TRIGGERS
