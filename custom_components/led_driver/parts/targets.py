"""Which lights an action means when its target is a device, an area or a label."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import Protocol

from ..leds.layout import Fixture
from ..leds.lights.light import Light


class HasLeds(Protocol):
    """A light, or what is known of one that is not loaded."""

    @property
    def fixture(self) -> Fixture:
        """Return its cells."""


class _Cover:
    """Some lights of one chip. It tells whether another lies within one of them."""

    def __init__(self) -> None:
        self._by_led: dict[int, list[HasLeds]] = defaultdict(list)

    def add(self, light: HasLeds) -> None:
        for led in light.fixture.leds:
            self._by_led[led].append(light)

    def __contains__(self, light: HasLeds) -> bool:
        leds = light.fixture.cell_of.keys()
        around = self._by_led[light.fixture.leds[0]]
        return any(leds <= other.fixture.cell_of.keys() for other in around)


def _spares[T: HasLeds](lights: Iterable[T], outer: Iterable[T]) -> list[T]:
    """Return the lights of LEDs outside RGB groups, which go with their main light."""
    fixtures = {light.fixture for light in outer}
    return [light for light in lights if light.fixture.spare_of in fixtures]


def outermost(lights: Iterable[Light], named: Collection[Light]) -> list[Light]:
    """Return the lights that were named, and the others that lie within none."""
    cover, kept = _Cover(), []
    lights = sorted(lights, key=lambda x: (-len(x.fixture.leds), x not in named))
    spares = set(_spares(lights, lights))
    for light in lights:
        if light in named or not (light in cover or light in spares):
            cover.add(light)
            kept.append(light)
    return kept


def within[T: HasLeds](lights: Iterable[T], outer: Iterable[T]) -> list[T]:
    """Return the lights that lie within one of some others."""
    cover = _Cover()
    for light in outer:
        cover.add(light)
    return [light for light in lights if light in cover]


def with_inner[T: HasLeds](
    lights: Collection[T], named: Collection[T], every: Iterable[T]
) -> list[T]:
    """Return the lights, and all that lie within one that was not named."""
    every, outer = list(every), [light for light in lights if light not in named]
    return list(dict.fromkeys((*lights, *within(every, outer), *_spares(every, outer))))


def with_displays(
    lights: list[Light],
    named: Collection[Light],
    whole: Light,
    parts: Iterable[Light],
    *,
    add_missing: bool,
) -> list[Light]:
    """Return the lights, with a chip's defined displays in place of its main light."""
    # A light without a listener has no entity, and so nothing to turn it off with.
    defined = [x for x in parts if x.fixture.shape and x.listener]
    if not defined or whole in named or whole not in lights:
        return lights
    kept = [x for x in lights if x is not whole]
    return kept + defined if add_missing and set(defined).isdisjoint(kept) else kept
