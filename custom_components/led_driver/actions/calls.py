"""Carrying an action out on the lights that its target means."""

import asyncio
from collections import defaultdict
from collections.abc import Awaitable, Callable, Coroutine, Iterable, Mapping
from functools import partial
from typing import Any, cast

from homeassistant.const import ATTR_AREA_ID, ATTR_FLOOR_ID, Platform
from homeassistant.core import EntityServiceResponse, HomeAssistant, ServiceCall
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import service, target
from homeassistant.helpers.entity import Entity
from homeassistant.helpers.entity_platform import async_get_platforms

from ..const import DOMAIN
from ..coordinator import LedDriverCoordinator
from ..entity import EntityWithLight
from ..errors import translated
from ..leds.lights.commands import give_way
from ..leds.lights.light import Light
from ..leds.lights.panel import Panel
from ..leds.lights.state import State
from ..parts import targets
from ..parts.groups import with_group_members
from ..parts.registered import async_permitted_lights
from ..runtime import async_get_shared
from ..storage.memory import async_get_memory
from .action import Action, InStore

type _Apply = Callable[[list[Entity], ServiceCall], Coroutine[Any, Any, None]]
type Ask = Callable[[list[EntityWithLight], set[str]], Awaitable[EntityServiceResponse]]
"""Takes the lights of a target, and the entity IDs that it names outright."""
type _ByEntry = dict[LedDriverCoordinator, list[Light]]


def _lights(hass: HomeAssistant) -> Mapping[str, Entity]:
    """Return the lights of all entries, which their platforms keep in one mapping."""
    for platform in async_get_platforms(hass, DOMAIN):
        if platform.domain == Platform.LIGHT:
            return platform.domain_platform_entities
    return {}


async def async_carry_out(action: Action, call: ServiceCall) -> None:
    """Act on the lights that can be reached, and then name any that cannot."""
    call, named, targeted = _with_groups(call)
    # A display that was moved to another room is no longer in its chip's.
    means_chips = ATTR_AREA_ID not in call.data and ATTR_FLOOR_ID not in call.data
    apply = partial(_async_apply, action, named, means_chips=means_chips)
    if action.clears_in_store:
        await _async_clear(action.clears_in_store, call, named, targeted, apply)
    else:
        _refuse_unavailable(await _async_apply_to_available(call, targeted, apply))


async def async_ask(ask: Ask, call: ServiceCall) -> EntityServiceResponse | None:
    """Carry out an action that changes no light, but has an answer for each."""
    call, named, targeted = _with_groups(call)
    lights = _lights(call.hass)
    skipped = _unavailable(lights, targeted)

    async def answer(entities: list[Entity], _: ServiceCall) -> EntityServiceResponse:
        return await ask(cast("list[EntityWithLight]", entities), named)

    answers = await service.batched_entity_service_call(call.hass, lights, answer, call)
    _refuse_unavailable(skipped)
    return answers


def _with_groups(call: ServiceCall) -> tuple[ServiceCall, set[str], set[str]]:
    """Return a call with its groups' members, what it names and all that it reaches."""
    named, targeted = _selected(call)
    if (expanded := with_group_members(call, targeted)) is not call:
        # A group is like a room: its members do not count as named.
        call, (_, targeted) = expanded, _selected(expanded)
    return call, named, targeted


def _unavailable(lights: Mapping[str, Entity], targeted: Iterable[str]) -> list[Entity]:
    ours = (lights[entity_id] for entity_id in sorted(targeted) if entity_id in lights)
    return [light for light in ours if not light.available]


def _refuse_unavailable(skipped: list[Entity]) -> None:
    if skipped:
        raise HomeAssistantError(
            translation_domain=DOMAIN,
            translation_key="light_unavailable",
            translation_placeholders={"entity_id": skipped[0].entity_id},
        )


async def _async_apply_to_available(
    call: ServiceCall, targeted: Iterable[str], apply: _Apply
) -> list[Entity]:
    """Return the lights that were skipped, since they are unavailable."""
    lights = _lights(call.hass)
    skipped = _unavailable(lights, targeted)
    await service.batched_entity_service_call(call.hass, lights, apply, call)
    return skipped


async def _async_clear(
    in_store: InStore,
    call: ServiceCall,
    named: set[str],
    targeted: set[str],
    apply: _Apply,
) -> None:
    """Reach the lights that are not loaded or are unavailable too."""
    memory = await async_get_memory(call.hass)
    reached = await async_permitted_lights(call, targeted)
    loaded = _lights(call.hass)
    unloaded = [x for x in reached if x.entity_id not in loaded]
    in_store(call, memory, unloaded, named)
    entity_ids = [x.entity_id for x in reached]
    if skipped := await _async_apply_to_available(call, entity_ids, apply):
        await apply(skipped, call)


def _selected(call: ServiceCall) -> tuple[set[str], set[str]]:
    """Return the entities that a call names, and all that it reaches."""
    selected = target.async_extract_referenced_entity_ids(
        call.hass, target.TargetSelection(call.data)
    )
    return selected.referenced, selected.referenced | selected.indirectly_referenced


def _meant(
    action: Action,
    call: ServiceCall,
    targeted: _ByEntry,
    named: set[Light],
    *,
    means_chips: bool,
) -> _ByEntry:
    """Return the lights to act on."""
    if action.clears_in_store:
        return {
            coordinator: targets.with_inner(lights, named, coordinator.panel.lights)
            for coordinator, lights in targeted.items()
        }
    offered, suited = dict(targeted), {}
    suits = partial(action.suits.takes, call.data)
    for coordinator, lights in targeted.items():
        whole, *parts = coordinator.lights
        if action.suits.wants_display(call.data) or not suits(whole):
            offered[coordinator] = targets.with_displays(
                lights, named, whole, parts, add_missing=means_chips
            )
        suited[coordinator] = [
            x for x in offered[coordinator] if x in named or suits(x)
        ]
    # If no light in a room can do it, the refusal says why.
    return {
        coordinator: targets.outermost(lights, named)
        for coordinator, lights in (suited if any(suited.values()) else offered).items()
        if lights
    }


def _giving_way(
    changes: Mapping[Light, State], targeted: list[Light], now: float
) -> dict[Light, State]:
    """Turn off a room's other lights where they would hide what is meant to stay."""
    if not (others := [x for x in targeted if x not in changes and x.state.on]):
        return {}
    lasting = [x for x, state in changes.items() if not state.is_passing]
    return {x: give_way(x, now) for x in targets.within(others, lasting)}


async def _async_apply(
    action: Action,
    named: set[str],
    entities: list[Entity],
    call: ServiceCall,
    *,
    means_chips: bool,
) -> None:
    targeted: _ByEntry = defaultdict(list)
    outright = set()
    ours = cast("list[EntityWithLight]", entities)
    for entity in ours:
        targeted[entity.coordinator].append(entity.light)
        if entity.entity_id in named:
            outright.add(entity.light)
    meant = _meant(action, call, targeted, outright, means_chips=means_chips)
    # Every new state is worked out first, so that a refusal changes no light.
    with translated():
        command = await action.prepare(call, [x for own in meant.values() for x in own])
        if command is None:
            return
        now = async_get_shared(call.hass).hub.now()
        changes = {
            coordinator: {
                light: state
                for light in lights
                if (state := command(light, now)) is not light.state
            }
            for coordinator, lights in meant.items()
        }
    if not action.leaves_others_lit:
        for coordinator, states in changes.items():
            states.update(_giving_way(states, targeted[coordinator], now))
    for entity in ours:
        entity.async_set_context(call.context)
    # An alert that could not be cleared would stay when its chip is back.
    show = Panel.insist if action.clears_in_store else Panel.apply
    outcomes = await asyncio.gather(
        *(
            coordinator.async_command(show(coordinator.panel, states))
            for coordinator, states in changes.items()
        ),
        return_exceptions=True,
    )
    for error in filter(None, outcomes):
        raise error
