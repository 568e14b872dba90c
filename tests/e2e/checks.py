"""Waiting for a condition, and reading Home Assistant's log."""

import re
import time

from scripts.support import DOMAIN

# ESPHome waits up to a minute between attempts to reach a node that was away.
PATIENCE_SECONDS = 90

_RECORD_START = re.compile(r"^(?=\d{4}-\d\d-\d\d )", re.MULTILINE)
_TROUBLE = re.compile(r"WARNING|ERROR|CRITICAL|Warning|Traceback")
_SAID_OF_EVERY_CUSTOM_INTEGRATION = "has not been tested by Home Assistant"


def eventually(read, expected=True):
    """Wait until `read` returns what is expected."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while (value := read()) != expected and time.monotonic() < deadline:
        time.sleep(0.05)
    assert value == expected


def complaints(instance):
    """Return the warnings and errors that come from the integration or name it."""
    return [
        record
        for record in _RECORD_START.split(instance.log_path.read_text())
        if DOMAIN in record
        and _TROUBLE.search(record)
        and _SAID_OF_EVERY_CUSTOM_INTEGRATION not in record
    ]


def assert_clean_exit(instance):
    instance.stop()
    assert instance.wait() == 0
    assert complaints(instance) == []
