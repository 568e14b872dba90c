"""The repair for a subentry that cannot do what it should."""

from homeassistant.config_entries import ConfigSubentry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import issue_registry as ir

from ..const import DOMAIN
from ..leds.parsing import quote


@callback
def async_raise_repair(
    hass: HomeAssistant,
    issue_id: str,
    subentry: ConfigSubentry,
    key: str,
    **details: str,
) -> None:
    """Raise a warning that names the subentry, for the user to mend in its form."""
    ir.async_create_issue(
        hass,
        DOMAIN,
        issue_id,
        is_fixable=False,
        severity=ir.IssueSeverity.WARNING,
        translation_key=key,
        translation_placeholders={"name": quote(subentry.title), **details},
    )
