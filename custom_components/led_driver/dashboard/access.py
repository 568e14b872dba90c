"""What one user may learn from a chip's LEDs."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from homeassistant.auth.models import User
from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.const import CONF_ICON
from homeassistant.helpers.template import is_template_string

from ..content.media import is_entity
from ..coordinator import LedDriverCoordinator
from ..leds.arrays import Floats
from ..pages.book import Book
from ..pages.config import (
    CONF_ENTITY,
    CONF_IMAGE,
    CONF_TEXT,
    CONF_VISIBLE,
    current_entity_id,
)


class Access:
    """Indicators and pages show entities, which not every user may read."""

    def __init__(self, coordinator: LedDriverCoordinator, user: User) -> None:
        """Hide nothing yet."""
        self._coordinator = coordinator
        self._user = user
        self._visible = np.ones(coordinator.panel.layout.size)

    @property
    def may_edit(self) -> bool:
        """Return whether the user is told how indicators and pages are set up."""
        return self._user.is_admin and self._may_read_all

    @property
    def has_censored(self) -> bool:
        """Return whether any LED has been darkened for the user."""
        return not self._visible.all()

    def may_read(self, entity_id: str) -> bool:
        """Return whether the user may know of an entity."""
        return self._user.permissions.check_entity(entity_id, POLICY_READ)

    def censor(self, levels: Floats) -> Floats:
        """Darken the LEDs that would give an entity away.

        They stay dark, since what has been removed takes a moment to leave them.
        """
        if not self._may_read_all:
            for indicator in self._coordinator.indicators.values():
                for share in indicator.shares:
                    if not self.may_read(share.entity_id):
                        self._visible[share.slot.fixture.channels] = 0
            # For all of its pages, or the length of a turn would tell of the value.
            for book in self._coordinator.books.values():
                if not self._may_see_pages(book):
                    self._visible[book.light.fixture.channels] = 0
        return levels * self._visible

    @property
    def _may_read_all(self) -> bool:
        return self._user.permissions.access_all_entities(POLICY_READ)

    def _may_see_pages(self, book: Book) -> bool:
        # A template can read any entity.
        has_template = any(
            is_template_string(page.data.get(field, ""))
            for page in book.form_pages.values()
            for field in (CONF_TEXT, CONF_VISIBLE)
        )
        pages = *book.form_pages.values(), *book.set_pages.values()
        return not has_template and all(
            self.may_read(x) for page in pages for x in self._entities_of(page.data)
        )

    def _entities_of(self, page: Mapping[str, Any]) -> list[str]:
        images = (page.get(field, "") for field in (CONF_IMAGE, CONF_ICON))
        entity_ids = [x.rpartition("/")[2] for x in images if is_entity(x)]
        if CONF_ENTITY in page:
            entity_ids.append(current_entity_id(self._coordinator.hass, page))
        return entity_ids
