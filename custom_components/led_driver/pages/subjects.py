"""The other pages: templates, the time, the date, images, and what actions set."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from datetime import timedelta
from typing import Any, override

from homeassistant.const import CONF_ATTRIBUTE, CONF_ICON
from homeassistant.core import Context, HomeAssistant, callback
from homeassistant.exceptions import TemplateError
from homeassistant.helpers.template import Template
from homeassistant.util import dt as dt_util

from ..content.icons import Icon
from ..content.image_queue import image_queue
from ..content.media import File, is_entity
from ..leds.display.images import Fit, read_pictures
from ..leds.display.shape import Shape
from ..leds.effects.image import Frames
from ..leds.layouts.parts import clock_parts
from ..leds.lazy import Lazy
from ..loading import async_load
from ..values.names import DAY_AND_MONTH, MONTH, WEEKDAY, WEEKDAY_AND_DAY
from ..values.times import word_date, word_time
from ..values.wording import Wording
from .config import (
    CONF_CHART,
    CONF_CONTENT,
    CONF_ENTITY,
    CONF_FORMAT,
    CONF_IMAGE,
    CONF_PROGRESS,
    CONF_TEXT,
    Format,
    Subject,
)
from .day_names import async_day_name
from .sheet import Sheet
from .source import Source

_DATE_ICON = "mdi:calendar"
# All of a date, and what a calendar leaf leaves to be said of it.
_DATE_STYLES: dict[str, tuple[str, str]] = {
    Format.WEEKDAY: (WEEKDAY_AND_DAY, WEEKDAY),
    Format.MONTH: (DAY_AND_MONTH, MONTH),
}
_SNAPSHOT_LIFE = timedelta(seconds=10)
_ANY_ENTITY = Lazy[type[Source]](__package__, "entity:EntitySource")
_DOMAINS = Lazy[Mapping[str, type[Source]]](__package__, "domains:DOMAINS")


class TemplateSource(Source):
    """It is skipped while its text is empty."""

    _text = ""

    @callback
    @override
    def async_start(self) -> None:
        super().async_start()
        self._follow_template(CONF_TEXT, self._take_text)

    def _take_text(self, result: object) -> None:
        self._text = "" if result is None else str(result).strip()
        if self._text and not isinstance(result, str):
            # As it was written: reading it as a number has made 3.1 of 3.10.
            with suppress(TemplateError):
                template = Template(self.data[CONF_TEXT], self.hass)
                self._text = template.async_render(parse_result=False)

    @property
    @override
    def _has_content(self) -> bool:
        return bool(self._text)

    @override
    async def async_sheet(self) -> Sheet:
        return await self._async_dressed(Sheet(Wording.of_typed(self._text)))


class TimeSource(Source):
    """The hour and the minute, and perhaps the second or the weekday."""

    @override
    async def async_sheet(self) -> Sheet:
        style, now = self.data.get(CONF_FORMAT), dt_util.now().replace(microsecond=0)
        has_seconds = style == Format.SECONDS
        now = now if has_seconds else now.replace(second=0)
        self.until = dt_util.as_utc(now) + timedelta(seconds=1 if has_seconds else 60)
        wording = word_time(self.shape, now.time())
        if has_seconds:
            wording = Wording(clock_parts(self.shape, *now.timetuple()[3:6]).forms)
        sheet = Sheet(wording._replace(ticks=True), has_seconds=has_seconds)
        if style == Format.WEEKDAY:
            weekday = await async_day_name(self.hass, self.shape, now.date(), WEEKDAY)
            sheet = sheet._replace(heading=(weekday,))
        return await self._async_dressed(sheet._replace(clock=now.time()))


class DateSource(Source):
    """Today, without the year."""

    @override
    async def async_sheet(self) -> Sheet:
        wording = word_date(self.hass, today := dt_util.now().date())
        self.until = wording.until
        sheet = Sheet(
            Wording.of(x for x in wording.forms if str(today.year) not in x),
            day=None if CONF_ICON in self.data else today.day,
        )
        if styles := _DATE_STYLES.get(self.data.get(CONF_FORMAT, "")):
            whole, part = [
                (await async_day_name(self.hass, self.shape, today, x),) for x in styles
            ]
            sheet = sheet._replace(wording=Wording(whole), beside_day=part)
            if self.shape.is_digits:
                sheet = Sheet(Wording((str(today.day),)), heading=part)
        elif self.shape.is_digits:
            # Four digits without points have no room for a mark between the two.
            forms = [x for x in wording.forms if str(today.year) not in x]
            bare = ("".join(filter(str.isdigit, x)) for x in forms)
            wording = Wording.of([*forms, *(x for x in bare if len(x) == 4)])
            # Without the label, it may as well be a time.
            sheet = sheet._replace(wording=wording, labels=("dAtE",), needs_label=True)
        return await self._async_dressed(sheet, _DATE_ICON)


class ImageSource(Source):
    """A file is read once. A camera gives a new snapshot for each turn."""

    _frames: Frames | None = None

    @property
    @override
    def _has_content(self) -> bool:
        return not self.shape.is_digits

    @override
    async def async_sheet(self) -> Sheet:
        if self._frames is None or (self.until and self.until <= dt_util.utcnow()):
            source = self.data[CONF_IMAGE]
            self._frames = await async_load_frames(
                self.hass, source, self.shape, Context()
            )
            if is_entity(source):
                self.until = dt_util.utcnow() + _SNAPSHOT_LIFE
        return await self._async_dressed(Sheet(image=self._frames))


async def async_load_frames(
    hass: HomeAssistant, source: str, shape: Shape, context: Context
) -> Frames:
    """Return an image at the size of a display, or raise InputError."""

    def draw(file: File) -> Frames:
        (picture,) = read_pictures(*file, {shape.size}, Fit.CONTAIN).values()
        return Frames.of(
            picture.frames, picture.seconds, 0, takes_color=picture.is_sign
        )

    return await image_queue(hass).async_decode(source, context, draw)


class ActionSource(Source):
    """What `set_page` was given."""

    def take(self, data: Mapping[str, Any], icon: Icon | None) -> None:
        """Show something else, without losing the turn."""
        self.data, self._icon, self._may_retry = data, icon, True
        self._report(CONF_IMAGE)

    @property
    @override
    def _has_content(self) -> bool:
        drawn = (CONF_ICON, CONF_CHART, CONF_PROGRESS)
        has_picture = not self.shape.is_digits and any(x in self.data for x in drawn)
        return has_picture or bool(self.data.get(CONF_TEXT))

    @override
    async def async_sheet(self) -> Sheet:
        data = self.data
        sheet = Sheet(
            Wording.of_typed(data.get(CONF_TEXT, "")),
            chart=tuple(data.get(CONF_CHART, ())),
            progress=data[CONF_PROGRESS] / 100 if CONF_PROGRESS in data else None,
        )
        return await self._async_dressed(sheet)


SOURCES: dict[str, type[Source]] = {
    Subject.TEMPLATE: TemplateSource,
    Subject.TIME: TimeSource,
    Subject.DATE: DateSource,
    Subject.IMAGE: ImageSource,
}


async def async_load_sources(
    hass: HomeAssistant, pages: Iterable[Mapping[str, Any]]
) -> None:
    """Import the code for entities, if any of these pages shows one."""
    if any(x.get(CONF_CONTENT) == Subject.ENTITY for x in pages):
        await async_load(hass, _DOMAINS)
        await async_load(hass, _ANY_ENTITY)


def source_of(data: Mapping[str, Any]) -> type[Source]:
    """Return the kind of a page. One that names an attribute shows just that."""
    if data[CONF_CONTENT] != Subject.ENTITY:
        return SOURCES[data[CONF_CONTENT]]
    if data.get(CONF_ATTRIBUTE):
        return _ANY_ENTITY.get()
    return _DOMAINS.get().get(data[CONF_ENTITY].partition(".")[0], _ANY_ENTITY.get())
