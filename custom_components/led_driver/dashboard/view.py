"""What the card is told about a chip, for one user."""

from base64 import b64encode
from collections.abc import Container

from homeassistant.auth.models import User
from homeassistant.helpers import entity_registry as er

from ..coordinator import LedDriverCoordinator
from ..indicators.indicator import Share
from ..leds.arrays import Floats
from ..leds.faults import Fault
from ..leds.lights.indication import Slot
from ..leds.lights.light import Light
from ..leds.lights.preview import Preview
from ..leds.stored import Json
from .access import Access
from .parts import list_displays, list_indicators, list_switches
from .rules_needed import list_rules_needed


class View:
    """The LEDs of entities that the user may not read are always dark in it."""

    def __init__(
        self, coordinator: LedDriverCoordinator, keys: Container[str], user: User
    ) -> None:
        """Take the identifiers of the card's device, which may be a display's."""
        self.coordinator = coordinator
        self._access = Access(coordinator, user)
        self._whole, *parts = lights = list(coordinator.lights)
        prefix = f"{coordinator.config_entry.entry_id}_"
        displays = [x for x in parts if x.fixture.shape]
        own = [
            x for x in displays if coordinator.lights[x].removeprefix(prefix) in keys
        ]
        if coordinator.panel.layout.face:
            displays = [self._whole]
        self._preview = Preview(
            coordinator.panel.layout,
            (light.fixture for light in lights),
            [light.fixture for light in own or displays],
            only_displays=bool(own),
        )
        self._readable: set[str] = set()
        self._slots: list[Slot] = []
        self._displays = own or displays
        self._faces = [
            x
            for x in self._displays
            if x.fixture in self._preview.faces
            and not (x is self._whole and _is_line(x))
        ]
        """The displays that are switched and painted as one light."""
        self._is_of_chip = not own

    def _entity_ids(self) -> dict[Light, str]:
        """Return the enabled lights, from the bottom up."""
        coordinator = self.coordinator
        registry = er.async_get(coordinator.hass)
        return {
            light: entity_id
            for light in coordinator.panel.lights
            if (entity_id := coordinator.async_entity_id(light))
            and not registry.entities[entity_id].disabled
        }

    def layout(self) -> Json:
        """Return what changes only with the entry, its indicators or the registry."""
        coordinator, preview = self.coordinator, self._preview
        layout = coordinator.panel.layout
        entity_ids = self._entity_ids()
        # Each LED is left with its display, or else the light that lies on top there.
        owners = {
            led: entity_ids[light]
            for light in (*entity_ids, *self._faces)
            if light in entity_ids
            for led in light.fixture.leds
        }
        paintable = set(layout.cells)
        segments = {
            x: {"segment": y._asdict()} for x, y in preview.segment_parts.items()
        }
        return {
            "entry_id": coordinator.config_entry.entry_id,
            "entity_id": entity_ids.get(self._whole),
            "is_strip": layout.is_strip,
            "has_color": self._whole.fixture.width > 1,
            "spots": [
                {
                    "leds": cell.leds,
                    "pins": [layout.geometry.pins(led) for led in cell.leds],
                    "row": row,
                    "column": column,
                    "entity_id": owners.get(cell.leds[0]),
                    "can_paint": cell in paintable,
                    **segments.get(cell, {}),
                }
                for cell, row, column in preview.spots
            ],
            "lights": [
                {
                    "entity_id": entity_id,
                    "leds": light.fixture.leds,
                    "can_paint": paintable.issuperset(light.fixture.cells),
                }
                for light, entity_id in entity_ids.items()
                if light is not self._whole
            ],
            "indicators": self._indicators(),
        }

    def beside_layout(self) -> Json:
        """Return the parts that change with the layout, and refer to the last one."""
        entity_ids = self._entity_ids()
        cells = self.coordinator.panel.layout.cells
        return {
            "faces": [entity_ids[x] for x in self._faces if x in entity_ids],
            "groups": {str(x.number): x.leds for x in cells if len(x.leds) > 1},
            "switches": list_switches(self.coordinator, self._slots),
        }

    def _indicators(self) -> list[Json]:
        shares: list[Share] = [
            share for x in self.coordinator.indicators.values() for share in x.shares
        ]
        self._readable = {x for x, *_ in shares if self._access.may_read(x)}
        # Several entities can take turns on one slot, whose LEDs are sent only once.
        by_slot: dict[Slot, Json] = {}
        for entity_id, slot, attribute in shares:
            if entity_id in self._readable:
                first: Json = {"entity_ids": [], "leds": slot.fixture.leds}
                first |= {"attribute": attribute} if attribute else {}
                by_slot.setdefault(slot, first)["entity_ids"].append(entity_id)
        self._slots = list(by_slot)
        return list(by_slot.values())

    def parts(self) -> Json:
        """Return the displays, and what an administrator can edit."""
        coordinator, may_edit = self.coordinator, self._access.may_edit
        lights = [*self._displays]
        if self._is_of_chip:
            # A chip's own grid gives way to the displays on it, unless it is in use.
            lights += (
                x.light
                for x in coordinator.books.values()
                if not self._displays or x.form_pages or x.set_pages
            )
        return {
            "displays": list_displays(coordinator, lights, with_pages=may_edit),
            "paged": [
                book.light.get_name()
                for book in coordinator.books.values()
                if book.light.listener and (book.form_pages or book.set_pages)
            ],
            "editable": list_indicators(coordinator) if may_edit else [],
            "rules_needed": list_rules_needed(coordinator) if may_edit else {},
        }

    def held(self) -> list[str]:
        """Return the displays that hold a page, to whoever is told of pages."""
        books = self.coordinator.books.values() if self._access.may_edit else ()
        return [x.light.get_name() for x in books if x.carousel.is_held]

    def present(self, levels: Floats) -> Json:
        """Return the parts that change as the LEDs do."""
        coordinator = self.coordinator
        frame = self._preview.colors(self._access.censor(levels))
        parts: Json = {
            "status": {
                "available": coordinator.last_update_success,
                "open": sorted(coordinator.data[Fault.OPEN].faulty),
                "shorted": sorted(coordinator.data[Fault.SHORT].faulty),
            },
            "alerts": [
                {
                    "entity_id": light.get_name(),
                    "alert": alert.label,
                    "has_id": alert.alert_id is not None,
                    "priority": alert.priority,
                    "leds": light.covered_by(alert).leds,
                    **({"words": alert.words} if alert.words else {}),
                    **({"is_message": True} if alert.is_message else {}),
                }
                for light in coordinator.panel.lights
                for alert in light.state.alerts
            ],
            **self._reasons(),
            "effects": [
                {"entity_id": light.get_name(), "name": effect.name}
                for light in (
                    coordinator.lights if self._is_of_chip else self._displays
                )
                if light.listener
                for effect in light.saved.values()
            ],
            "frame": b64encode(frame).decode(),
        }
        if indicators := coordinator.indicators.values():
            lit = (entity_id for indicator in indicators for entity_id in indicator.lit)
            parts["lit"] = [x for x in dict.fromkeys(lit) if x in self._readable]
            parts["lit_shares"] = [n for n, x in enumerate(self._slots) if x.shown]
        return parts

    def _reasons(self) -> Json:
        """Return why LEDs are lit or dark, unless that could tell of censored ones."""
        if self._access.has_censored:
            return {"off_but_lit": [], "darkened_by": None}
        return {
            "off_but_lit": sorted(x.get_name() for x in self.coordinator.off_but_lit),
            "darkened_by": self._darkened_by(),
        }

    def _darkened_by(self) -> str | None:
        """Return which brightness of 0 keeps dark what would otherwise be lit."""
        panel = self.coordinator.panel
        if panel.stage.master:
            return None
        lit = [layer for layer in panel.stage.layers if layer.paint]
        if not lit or any(layer.ignores_master for layer in lit):
            return None
        return "night" if panel.master else "master"


def _is_line(light: Light) -> bool:
    """Tell whether a board is one row of LEDs, which is handled as a strip is."""
    shape = light.fixture.shape
    return shape is not None and not shape.is_digits and shape.height == 1
