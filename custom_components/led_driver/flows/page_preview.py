"""The live preview beneath a page's form."""

from collections.abc import Callable
from functools import partial
from typing import Any

import probatio

from homeassistant.components import websocket_api
from homeassistant.const import ATTR_FRIENDLY_NAME, ATTR_ICON
from homeassistant.core import Context, HomeAssistant, callback

from ..const import DOMAIN
from ..forms.widgets import require_numbers
from ..leds.display.text import MAX_TEXT_LENGTH
from ..leds.errors import InputError
from ..pages.adding import subject_name
from ..pages.config import CONF_CHART, CONF_WHEN, When
from ..pages.sheet import Sheet
from ..pages.skipping import Step
from ..pages.source import Source
from ..pages.subjects import async_load_sources, source_of
from ..phrases import phrase
from ..runtime import async_get_shared
from .page import PageFlow


@websocket_api.websocket_command(
    {
        probatio.Required("type"): f"{DOMAIN}/start_preview",
        probatio.Required("flow_id"): str,
        probatio.Required("flow_type"): "config_subentries_flow",
        probatio.Required("user_input"): dict,
    }
)
@websocket_api.require_admin
@websocket_api.async_response
async def websocket_start_preview(
    hass: HomeAssistant, connection: websocket_api.ActiveConnection, msg: dict[str, Any]
) -> None:
    """Send what the page would say, whenever that changes."""
    preview = _Preview(hass, partial(connection.send_event, msg["id"]))
    connection.subscriptions[msg["id"]] = preview.async_stop
    connection.send_result(msg["id"])
    # The frontend asks a moment after the last key, when the form may have closed.
    # A refusal would end up in the log.
    flow = async_get_shared(hass).page_flows.get(msg["flow_id"])
    if isinstance(flow, PageFlow):
        await preview.async_start(flow, msg["user_input"], connection.context(msg))


class _Preview:
    """It runs the page as the display would, and sends its words and its icon."""

    def __init__(
        self, hass: HomeAssistant, send: Callable[[dict[str, Any]], None]
    ) -> None:
        self._hass, self._send = hass, send
        self._source: Source | None = None
        self._is_stopped = self._is_due = False

    async def async_start(
        self, flow: PageFlow, typed: dict[str, Any], context: Context
    ) -> None:
        try:
            answers = probatio.Schema(flow.fields)(typed)
            require_numbers(answers)
            data = await flow.async_read(answers, context)
        except probatio.Invalid as error:
            # A required field that is still empty is no mistake.
            if error.path and typed.get(str(error.path[0])):
                self._send({"error": error.msg})
        except InputError as error:
            self._send(
                {
                    "error": phrase(
                        self._hass,
                        f"config_subentries.page.error.{error.key}",
                        **error.details,
                    )
                }
            )
        else:
            await async_load_sources(self._hass, [data])
            if not self._is_stopped:
                data.pop(CONF_CHART, None)
                kind = source_of(data)
                self._source = kind(self._hass, flow.fixture, data, self._handle_change)
                self._source.is_night = data.get(CONF_WHEN) == When.NIGHT
                self._source.async_restart()
                self._handle_change(self._source)

    @callback
    def async_stop(self) -> None:
        self._is_stopped = True
        if self._source:
            self._source.async_stop()

    @callback
    def _handle_change(self, source: Source) -> None:
        if not self._is_due:
            self._is_due = True
            self._hass.async_create_task(self._async_send(source), eager_start=False)

    async def _async_send(self, source: Source) -> None:
        self._is_due = False
        sheet = Sheet()
        if not source.problems:
            with source.catch_failure(Step.DRAW):
                sheet = await source.async_sheet()
        if problem := next(iter(source.problems.values()), None):
            self._send({"error": problem.detail})
            return
        words = " · ".join(map(_words, sheet.columns or [sheet]))[:MAX_TEXT_LENGTH]
        if not source.is_visible:
            words = phrase(self._hass, "common.page_skipped")
        attributes = {
            ATTR_FRIENDLY_NAME: subject_name(self._hass, source.data),
            ATTR_ICON: sheet.icon if isinstance(sheet.icon, str) else "mdi:dots-grid",
        }
        self._send({"domain": DOMAIN, "state": words, "attributes": attributes})


def _words(sheet: Sheet) -> str:
    parts = (
        sheet.labels * sheet.needs_label,
        sheet.heading,
        sheet.wording and sheet.wording.forms,
    )
    return " ".join(forms[0] for forms in parts if forms)
