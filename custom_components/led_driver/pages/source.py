"""What all pages have in common: when they can be shown, and what is wrong."""

from abc import ABC, abstractmethod
import asyncio
from collections.abc import Callable, Coroutine, Iterator, Mapping
from contextlib import contextmanager
from datetime import datetime
from functools import partial
import logging
from typing import Any, NamedTuple

from homeassistant.components.light import ATTR_RGB_COLOR
from homeassistant.const import CONF_ICON
from homeassistant.core import CALLBACK_TYPE, Context, HomeAssistant, callback
from homeassistant.exceptions import TemplateError
from homeassistant.helpers.event import (
    TrackTemplate,
    TrackTemplateResult,
    async_call_later,
    async_track_point_in_time,
    async_track_template_result,
)
from homeassistant.helpers.template import Template, result_as_boolean
from homeassistant.util import dt as dt_util

from ..const import DOMAIN
from ..content.icons import Icon, async_load_icon, icon_color
from ..content.last_drawing import LastDrawing
from ..leds.color import to_color
from ..leds.display.line import Rgb
from ..leds.effects.page import Page
from ..leds.errors import InputError
from ..leds.layout import Fixture
from ..leds.layouts.parts import Screen
from ..leds.lights.indication import Indication
from ..leds.parsing import quote
from .conditions import is_condition
from .config import (
    CONF_CHART_MAX,
    CONF_CHART_MIN,
    CONF_IMAGE,
    CONF_LABEL,
    CONF_VISIBLE,
    CONF_WHEN,
    When,
)
from .hours import Hours
from .sheet import Sheet, draw_page
from .skipping import SkipReason, Step

_LOGGER = logging.getLogger(__name__)

PATIENCE_SECONDS = 2
"""How long the other pages wait for a slow one."""
_RETRY_SECONDS = 60
# These problems can only go away if the page is given another turn.
_RETRIED = frozenset({CONF_IMAGE, Step.CHECK, Step.DRAW, Step.SHOW})
_TASK = f"{DOMAIN} page"


class Problem(NamedTuple):
    """Why a page is skipped, as the key of a repair and what that quotes."""

    key: str
    detail: str

    @classmethod
    def of_error(cls, error: BaseException) -> Problem:
        """Describe an error that nobody has foreseen."""
        return cls("page_failed", quote(f"{type(error).__name__}: {error}", 200))


class Source(ABC):
    """It follows what a page shows, and draws only when the page is wanted."""

    until: datetime | None = None
    """When the last sheet goes out of date, though nothing changes."""
    item, item_count = 0, 1
    """Which of several things it shows. The carousel gives each a turn."""

    def __init__(
        self,
        hass: HomeAssistant,
        fixture: Fixture,
        data: Mapping[str, Any],
        on_change: Callable[[Source], None],
        *,
        is_on_off: bool = False,
    ) -> None:
        """Follow nothing yet."""
        self.hass = hass
        assert fixture.shape is not None
        self.fixture, self.shape = fixture, fixture.shape
        self.data = data
        self.problems: dict[str, Problem] = {}
        """By the field or the step that has them."""
        self._on_change = on_change
        self.is_night = False
        self.has_night = True
        """Whether its entry has a way to tell the night."""
        self._is_wanted = True
        self._hours = Hours.of(data)
        self._slow: asyncio.Task[Page | None] | None = None
        """A drawing that was not waited for. The page is skipped until it is done."""
        self._may_retry = False
        """Whether a page that has failed is due to be tried again."""
        self._listeners: dict[str, CALLBACK_TYPE] = {}
        self._icon: Icon | None = None
        screen = Screen(self.shape, fixture.width > 1, is_on_off)
        self._drawing = LastDrawing(hass, partial(draw_page, hass, screen))

    @property
    def is_visible(self) -> bool:
        """Return whether it takes its turns."""
        return self.skip_reason is None

    @property
    def skip_reason(self) -> SkipReason | None:
        """Return why it does not take its turns, if it does not."""
        if self.problems.keys() - (_RETRIED if self._may_retry else ()):
            return SkipReason.PROBLEM
        if reason := self._untimely_reason():
            return reason
        if not self._is_wanted:
            return SkipReason.CONDITION
        reason = SkipReason.PROBLEM
        with self.catch_failure(Step.CHECK):
            reason = None if self._has_content else SkipReason.EMPTY
        is_slow = self._slow is not None and not self._slow.done()
        return reason or (SkipReason.SLOW if is_slow else None)

    def _untimely_reason(self) -> SkipReason | None:
        when = self.data.get(CONF_WHEN)
        if when == When.NIGHT and not self.is_night:
            return SkipReason.NIGHT_ONLY if self.has_night else SkipReason.NO_NIGHT
        if when == When.DAY and self.is_night:
            return SkipReason.DAY_ONLY
        if self._hours and not self._hours.include(dt_util.now()):
            return SkipReason.HOURS
        return None

    @property
    def _has_content(self) -> bool:
        return True

    @callback
    def async_start(self) -> None:
        """Follow whatever it depends on."""
        if self._hours:
            self._follow_hours(self._hours)
        if CONF_VISIBLE in self.data:
            self._follow_template(CONF_VISIBLE, self._take_visible)
            if not is_condition(self.hass, condition := self.data[CONF_VISIBLE]):
                self._report("condition", Problem("page_never_shown", quote(condition)))

    @callback
    def async_stop(self) -> None:
        """Follow nothing any more."""
        while self._listeners:
            try:
                self._listeners.popitem()[1]()
            except Exception:
                _LOGGER.exception("A page could not stop listening")

    @callback
    def async_restart(self) -> None:
        """Follow everything from the beginning. This never raises."""
        self.async_stop()
        self._may_retry = True
        with self.catch_failure(Step.START):
            self.async_start()

    @contextmanager
    def catch_failure(self, step: Step) -> Iterator[None]:
        """Have the page skipped and reported if a block raises, until it does not."""
        try:
            yield
        except Exception as error:  # noqa: BLE001
            self.async_fail(step, error)
        else:
            if step in self.problems:
                self._report(step)

    @callback
    def async_fail(self, step: Step, error: BaseException) -> None:
        """Have the page skipped and reported. A repeated failure is logged once."""
        if step not in self.problems:
            _LOGGER.error("A page failed to %s, and is skipped", step, exc_info=error)
        self._skip_for_now(step, Problem.of_error(error))

    @abstractmethod
    async def async_sheet(self) -> Sheet:
        """Return what it says now, or raise InputError if a file has gone."""

    async def async_page(self) -> Page | None:
        """Return it drawn. One that cannot be, or not soon, is skipped for a while."""
        task, self._slow = self._slow, None
        if task is None:
            task = self.hass.async_create_background_task(self._async_draw(), _TASK)
            self._listen(_TASK, partial(_cancel, task))
        if not task.done():
            await asyncio.wait([task], timeout=PATIENCE_SECONDS)
        if task.cancelled():
            if not task.cancelling():
                # Not by us: something that it waited for was cancelled.
                self.async_fail(Step.DRAW, asyncio.CancelledError())
            return None
        if task.done():
            return task.result()
        self._slow = task
        task.add_done_callback(lambda x: x.cancelled() or self._on_change(self))
        return None

    async def _async_draw(self) -> Page | None:
        page = None
        with self.catch_failure(Step.DRAW):
            try:
                sheet = await self.async_sheet()
            except InputError as error:
                name = next(iter(error.details.values()), "")
                self._skip_for_now(CONF_IMAGE, Problem("page_image_failed", name))
                return None
            if CONF_IMAGE in self.problems:
                self._report(CONF_IMAGE)
            page = await self._drawing.async_get(sheet)
        return page  # noqa: RET504  # After a failure, it is still None.

    async def _async_dressed(
        self,
        sheet: Sheet,
        usual_icon: str | None = None,
        usual_color: Rgb | None = None,
    ) -> Sheet:
        """Return a sheet with what was chosen for it, or else with what fits."""
        if self._icon is None and CONF_ICON in self.data and not self.shape.is_digits:
            self._icon = await async_load_icon(
                self.hass, self.data[CONF_ICON], self.shape, Context()
            )
        icon = self._icon or usual_icon
        color = self.data.get(ATTR_RGB_COLOR) or usual_color
        if not color and isinstance(icon, str):
            color = icon_color(icon)
        look = Indication(to_color(color)[:3]) if color else None
        if label := self.data.get(CONF_LABEL):
            sheet = sheet._replace(labels=(label,), needs_label=True)
        return sheet._replace(
            icon=icon,
            has_chosen_icon=self._icon is not None,
            look=sheet.look or look,
            chart_range=(self.data.get(CONF_CHART_MIN), self.data.get(CONF_CHART_MAX)),
        )

    def _follow_hours(self, hours: Hours) -> None:
        @callback
        def handle(_: object) -> None:
            self._follow_hours(hours)
            self._on_change(self)

        change = hours.next_change(dt_util.now())
        self._listen("hours", async_track_point_in_time(self.hass, handle, change))

    def _run(self, name: str, work: Coroutine[Any, Any, None]) -> None:
        """Do something beside the turns of the pages, in place of the last such."""
        task = self.hass.async_create_background_task(work, f"{_TASK} {name}")
        self._listen(name, partial(_cancel, task))

    def _listen(self, name: str, stop: CALLBACK_TYPE) -> None:
        if earlier := self._listeners.pop(name, None):
            earlier()
        self._listeners[name] = stop

    def _report(self, field: str, problem: Problem | None = None) -> None:
        """Tell of a change, after which a field has a problem or none."""
        self.problems.pop(field, None)
        if problem:
            self.problems[field] = problem
        self._on_change(self)

    def _skip_for_now(self, field: str, problem: Problem) -> None:
        @callback
        def try_again(_: object) -> None:
            self._may_retry = True
            self._on_change(self)

        self._may_retry = False
        self._listen("retry", async_call_later(self.hass, _RETRY_SECONDS, try_again))
        self._report(field, problem)

    def _take_visible(self, result: object) -> None:
        self._is_wanted = result_as_boolean(result)

    def _follow_template(self, field: str, take: Callable[[object], None]) -> None:
        @callback
        def handle(_: object, updates: list[TrackTemplateResult]) -> None:
            if isinstance(result := updates[-1].result, TemplateError):
                self._report(
                    field, Problem("page_template_failed", quote(str(result), 200))
                )
            else:
                take(result)
                self._report(field)

        tracked = TrackTemplate(Template(self.data[field], self.hass), None)
        # Errors become repairs, so they need not fill the log too.
        tracker = async_track_template_result(
            self.hass, [tracked], handle, log_fn=lambda *_: None
        )
        self._listen(field, tracker.async_remove)
        tracker.async_refresh()


def _cancel(task: asyncio.Task[Any]) -> None:
    task.cancel()
