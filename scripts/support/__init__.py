"""Run a real Home Assistant with the integration, for the demo and for tests."""

from pathlib import Path

DOMAIN = "led_driver"
REPOSITORY = Path(__file__).resolve().parents[2]
INTEGRATION = REPOSITORY / "custom_components" / DOMAIN


class InstanceError(Exception):
    """Home Assistant could not be started, or refused a request."""
