"""Reading what Home Assistant's recorder has written."""

from collections import Counter
from contextlib import closing
import sqlite3
from uuid import uuid4

from tests.e2e.checks import eventually

_MARKER = "marker_"
_ROWS = """
    select states_meta.entity_id from states join states_meta using (metadata_id)
    union all
    select event_types.event_type from events join event_types using (event_type_id)
"""


def recorded(instance):
    """Count the rows of each entity and event, for all that has happened so far."""

    def read():
        path = instance.config_dir / "home-assistant_v2.db"
        with closing(sqlite3.connect(path)) as database:
            return [name for (name,) in database.execute(_ROWS)]

    # The recorder writes seconds later, but in order.
    marker = _MARKER + uuid4().hex
    instance.client.post(f"/api/events/{marker}")
    eventually(lambda: marker in read())
    return Counter(name for name in read() if not name.startswith(_MARKER))
