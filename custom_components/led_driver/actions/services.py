"""The table of actions."""

from functools import partial

from homeassistant.core import HomeAssistant, SupportsResponse, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.service import async_register_admin_service

from ..const import DOMAIN
from ..storage.stored_alerts import async_clear_stored_alerts
from . import alerting, paging, picturing, playing, saving, testing
from .action import Action
from .audiences import DISPLAYS, SHOWING_AN_EFFECT, WITH_THE_EFFECT, WITH_THE_NAME
from .calls import async_ask, async_carry_out

ACTIONS = {
    "alert": Action(
        alerting.ALERT, alerting.async_alert, WITH_THE_EFFECT, leaves_others_lit=True
    ),
    "breathe": Action(playing.BREATHE, playing.async_breathe),
    "clear_alert": Action(
        alerting.CLEAR_ALERT,
        alerting.async_clear_alert,
        leaves_others_lit=True,
        clears_in_store=async_clear_stored_alerts,
    ),
    "delete_effect": Action(
        saving.NAMED_EFFECT,
        saving.async_delete_effect,
        WITH_THE_NAME,
        leaves_others_lit=True,
        is_for_admins=True,
    ),
    "next_page": Action(paging.NEXT_PAGE, paging.async_next_page, DISPLAYS),
    "play_effect": Action(
        playing.PLAY_EFFECT, playing.async_play_effect, WITH_THE_EFFECT
    ),
    "play_pattern": Action(playing.PLAY_PATTERN, playing.async_play_pattern),
    "remove_page": Action(paging.ONE_PAGE, paging.async_remove_page, DISPLAYS),
    "save_effect": Action(
        saving.SAVE_EFFECT,
        saving.async_save_effect,
        SHOWING_AN_EFFECT,
        leaves_others_lit=True,
        is_for_admins=True,
    ),
    "set_page": Action(paging.SET_PAGE, paging.async_set_page, DISPLAYS),
    "set_pixels": Action(
        picturing.SET_PIXELS, picturing.async_set_pixels, leaves_others_lit=True
    ),
    "set_progress": Action(picturing.SET_PROGRESS, picturing.async_set_progress),
    "show_image": Action(picturing.SHOW_IMAGE, picturing.async_show_image, DISPLAYS),
    "show_text": Action(picturing.SHOW_TEXT, picturing.async_show_text, DISPLAYS),
}


@callback
def async_setup_services(hass: HomeAssistant) -> None:
    """Register the actions."""
    for name, action in ACTIONS.items():
        schema = cv.make_entity_service_schema(action.fields)
        handle = partial(async_carry_out, action)
        if action.is_for_admins:
            async_register_admin_service(hass, DOMAIN, name, handle, schema)
        else:
            hass.services.async_register(DOMAIN, name, handle, schema)
    hass.services.async_register(
        DOMAIN,
        "self_test",
        partial(async_ask, testing.async_self_test),
        cv.make_entity_service_schema({}),
        SupportsResponse.OPTIONAL,
    )
