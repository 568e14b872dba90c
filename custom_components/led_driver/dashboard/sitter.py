"""Keeping one page drawn for the card's list."""

import asyncio
from contextlib import suppress
from functools import partial
import math

from ..const import DOMAIN
from ..content.last_drawing import LastDrawing
from ..content.media import is_entity
from ..leds import clock
from ..leds.effects.page import Page
from ..leds.errors import InputError
from ..leds.layouts.parts import Screen
from ..pages.config import CONF_IMAGE
from ..pages.sheet import draw_page
from ..pages.skipping import Step
from ..pages.source import Source

FRESH_SECONDS = 5
SNAPSHOT_SECONDS = 60


class Sitter:
    """It draws beside the carousel, and each page waits only for itself.

    `Source.async_page` would cancel a drawing that the carousel waits for, and have
    the page skipped while it is slow.
    """

    def __init__(self, source: Source, screen: Screen) -> None:
        """Draw nothing yet."""
        self.source = source
        self.page: Page | None = None
        self._drawing = LastDrawing(
            source.hass, partial(draw_page, source.hass, screen)
        )
        self._is_camera = is_entity(source.data.get(CONF_IMAGE, ""))
        self._drawn_at = -math.inf
        self._task: asyncio.Task[None] | None = None

    def take(self, page: Page | None) -> None:
        """Take the page as it has been drawn just now."""
        self.page, self._drawn_at = page, clock.now()

    def refresh(self) -> None:
        """Start to draw it, if that is due."""
        source = self.source
        life = SNAPSHOT_SECONDS if self._is_camera else FRESH_SECONDS
        is_busy = self._task and not self._task.done()
        if is_busy or clock.now() < self._drawn_at + life:
            return
        if not source.is_visible and (source.problems or CONF_IMAGE in source.data):
            # No file is read and no camera woken for a page that is skipped.
            self.page = None if source.problems else self.page
            return
        self._drawn_at = clock.now()
        self._task = source.hass.async_create_background_task(
            self._async_draw(), f"{DOMAIN} picture of a page"
        )

    def stop(self) -> None:
        """Give up a drawing that is under way."""
        if self._task:
            self._task.cancel()

    async def _async_draw(self) -> None:
        page = None
        with self.source.catch_failure(Step.DRAW), suppress(InputError):
            page = await self._drawing.async_get(await self.source.async_sheet())
        self.take(page)
