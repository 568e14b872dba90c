"""Measures the integration in Home Assistant, on simulated buses."""

# It replaces voluptuous, and so has to come before the test helpers that import that.
import homeassistant  # noqa: F401
