"""What a media player is playing."""

from contextlib import suppress
from datetime import datetime, timedelta
from typing import override

from homeassistant.const import ATTR_ENTITY_PICTURE, STATE_PLAYING
from homeassistant.core import Context
from homeassistant.util import dt as dt_util

from ...content.image_queue import image_queue
from ...content.media import File
from ...leds.display.art import Art
from ...leds.display.images import Fit, read_pictures
from ...leds.errors import InputError
from ...leds.layouts.cover import cover_side
from ...readings.reading import Reading, to_number
from ...values.wording import Wording
from ..entity import EntitySource, Telling
from ..sheet import Sheet

_TITLES = ("media_title", "media_channel", "app_name", "source")
_MAKERS = ("media_artist", "media_series_title", "media_album_artist")


class PlayerSource(EntitySource):
    """It is skipped while nothing plays. A cover that is slow or fails is left out."""

    is_named = False
    _cover_of: object = None
    _cover: Art | None = None

    @property
    @override
    def _has_content(self) -> bool:
        return self._read().text in ("playing", "buffering")

    @override
    async def _async_tell(self, reading: Reading) -> Telling:
        attributes = reading.attributes
        title, maker = (
            next((str(attributes[x]) for x in names if attributes.get(x)), "")
            for names in (_TITLES, _MAKERS)
        )
        # Its address changes with a token too, but ends with what tells the picture.
        picture = str(attributes.get(ATTR_ENTITY_PICTURE, "")).rpartition("cache=")[2]
        if (side := cover_side(self.shape)) and picture != self._cover_of:
            self._cover_of, self._cover = picture, None
            if picture:
                self._run("cover", self._async_fetch_cover(side))
        progress, until = self._progress(reading)
        sheet = Sheet(
            Wording((title,)) if title else reading.wording(self.shape),
            "mdi:music",
            progress=progress,
            heading=(maker,) * bool(maker),
            cover=self._cover,
        )
        return Telling(sheet, until)

    async def _async_fetch_cover(self, side: int) -> None:
        def draw(file: File) -> Art:
            (picture,) = read_pictures(*file, {(side, side)}, Fit.COVER).values()
            return Art.of_picture(
                picture._replace(frames=picture.frames[:1], seconds=[1])
            )

        with suppress(InputError):
            queue = image_queue(self.hass)
            self._cover = await queue.async_decode(self._entity_id, Context(), draw)
            self._on_change(self)

    def _progress(self, reading: Reading) -> tuple[float | None, datetime | None]:
        """Return how far it is, in whole columns, and when it reaches the next."""
        total, position = (
            to_number(reading.attributes.get(x))
            for x in ("media_duration", "media_position")
        )
        if not total or total < 0 or position is None:
            return None, None
        now, is_playing = dt_util.utcnow(), reading.text == STATE_PLAYING
        then = reading.attributes.get("media_position_updated_at")
        if is_playing and isinstance(then, datetime):
            position += (now - dt_util.as_utc(then)).total_seconds()
        step = min(total / self.shape.width, 3600)
        columns, rest = divmod(max(position, 0), step)
        until = now + timedelta(seconds=max(step - rest, 1))
        moves = is_playing and position < total
        return min(columns * step / total, 1), until if moves else None
