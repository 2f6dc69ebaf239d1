"""The archive: with DATABASE_DAYS, older events are kept only in ClickHouse.

To *archive* an event is to delete it from the database, once it is in the totals and ClickHouse
holds an exact copy (`archiving.py`). Reports then read it from ClickHouse.

Events change only in the database. So work that must find or change an archived event leaves a
request (`requests.py`), and a worker *restores* the event to the database (`restoring.py`), does
the work as for any other event, and archives it again (`worker.py`). Requests wait while
ClickHouse is down. The rest of the service makes them through these calls, which have no effect
until an event has been archived:

    defer_archived_events   Storing an old event, which may repeat or correct an archived one.
    request_clicks          A conversion names a click that the database lacks.
    request_restore         A message was erased or registered, or its reader refused tracking.
    request_purge           RETENTION_DAYS is about to delete archived events.
    defer_link_names        An erasure can't yet tell whether a link's name is still in use.

Totals that are rebuilt need every archived event: see `check_can_rebuild` and `is_rebuilding`.
In the names of tables and columns, "released" means archived.
"""

from shared.archive.requests import (
    count_erasures,
    count_requests,
    defer_archived_events,
    defer_link_names,
    request_clicks,
    request_purge,
    request_restore,
)
from shared.archive.state import CannotRebuild, check_can_rebuild, is_rebuilding

__all__ = [
    "CannotRebuild",
    "check_can_rebuild",
    "count_erasures",
    "count_requests",
    "defer_archived_events",
    "defer_link_names",
    "is_rebuilding",
    "request_clicks",
    "request_purge",
    "request_restore",
]
