"""Carrying an action out on the lights that its target means."""

import asyncio
from collections import defaultdict
from collections.abc import Awaitable, Callable, Mapping
from functools import partial
from typing import TYPE_CHECKING, cast

from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, ServiceCall
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import service, target
from homeassistant.helpers.entity import Entity
from homeassistant.helpers.entity_platform import async_get_platforms

from ..const import DOMAIN
from ..coordinator import LedDriverCoordinator
from ..errors import translated
from ..leds.light import Light
from ..leds.state import State
from ..runtime import async_get_shared
from . import targets

if TYPE_CHECKING:
    from ..light import LedDriverLight

type Prepare = Callable[
    [ServiceCall, list[Light]], Awaitable[Callable[[Light, float], State]]
]


def needs_display(call: ServiceCall) -> bool:
    """Return whether an action shows text, an icon or an image."""
    has_content = any(call.data.get(key) for key in ("text", "icon"))
    return has_content or call.service in ("show_image", "show_text")


def _lights(hass: HomeAssistant) -> Mapping[str, Entity]:
    """Return the lights of all entries, which their platforms keep in one mapping."""
    for platform in async_get_platforms(hass, DOMAIN):
        if platform.domain == Platform.LIGHT:
            return platform.domain_platform_entities
    return {}


async def async_handle(prepare: Prepare, call: ServiceCall) -> None:
    """Act on the lights that can be reached, and then name any that cannot."""
    lights = _lights(call.hass)
    selected = target.async_extract_referenced_entity_ids(
        call.hass, target.TargetSelection(call.data)
    )
    skipped = sorted(
        entity_id
        for entity_id in selected.referenced | selected.indirectly_referenced
        if entity_id in lights and not lights[entity_id].available
    )
    apply = partial(_async_apply, prepare, selected.referenced)
    await service.batched_entity_service_call(call.hass, lights, apply, call)
    if skipped:
        raise HomeAssistantError(
            translation_domain=DOMAIN,
            translation_key="light_unavailable",
            translation_placeholders={"entity_id": skipped[0]},
        )


def _suited(
    call: ServiceCall, entities: list[LedDriverLight], named: set[str]
) -> list[LedDriverLight]:
    """Leave out the lights of a room that cannot do it, unless none can."""
    if needs_display(call):
        able = [x for x in entities if x.light.fixture.shape]
        # A chip's own grid gives way to the displays that were defined on it.
        parts = {x for x in able if x.light.fixture is not _whole(x)}
        divided = {x.coordinator for x in parts}
        able = [x for x in able if x in parts or x.coordinator not in divided]
    elif call.service == "play_effect":
        able = [x for x in entities if call.data["effect"] in x.light.effects]
    else:
        return entities
    kept = set(able)
    return [x for x in entities if x in kept or x.entity_id in named] or entities


def _whole(entity: LedDriverLight) -> object:
    return entity.coordinator.panel.layout.whole


def _meant(
    call: ServiceCall, entities: list[LedDriverLight], named: set[str]
) -> dict[LedDriverCoordinator, list[Light]]:
    """Return the lights to act on, by entry."""
    targeted: dict[LedDriverCoordinator, dict[Light, None]] = defaultdict(dict)
    for entity in _suited(call, entities, named):
        targeted[entity.coordinator][entity.light] = None
    outright = {entity.light for entity in entities if entity.entity_id in named}
    return {
        coordinator: targets.with_inner(lights, outright, coordinator.panel.lights)
        if call.service == "clear_alert"
        else targets.outermost(lights, outright)
        for coordinator, lights in targeted.items()
    }


async def _async_apply(
    prepare: Prepare, named: set[str], entities: list[Entity], call: ServiceCall
) -> None:
    meant = _meant(call, cast("list[LedDriverLight]", entities), named)
    # Every new state is worked out first, so that a refusal changes no light.
    with translated():
        command = await prepare(call, [x for own in meant.values() for x in own])
        now = async_get_shared(call.hass).hub.now()
        changes = {
            coordinator: {
                light: state
                for light in lights
                if (state := command(light, now)) is not light.state
            }
            for coordinator, lights in meant.items()
        }
    for entity in entities:
        entity.async_set_context(call.context)
    outcomes = await asyncio.gather(
        *(
            coordinator.async_command(coordinator.panel.apply(states))
            for coordinator, states in changes.items()
        ),
        return_exceptions=True,
    )
    for error in filter(None, outcomes):
        raise error
