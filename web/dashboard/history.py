"""Single events, newest first."""

from sqlalchemy import Connection

from shared import days
from shared.events import event_store
from shared.events.event import Event
from shared.events.tables import events
from shared.reports.counts import Rank
from web.dashboard.selection import Selection
from web.dashboard.tables import Column, Row, Table
from web.dashboard.words import in_words, outcome

_COLUMNS = [
    Column(heading, str, is_text=True)
    for heading in ("Time", "Kind", "Site", "Country", "Device", "Outcome")
]
_SUBJECTS = ("pid", "rid", "ad_id", "tracking_code", "message_id", "destination_host", "kind")


def history(db: Connection, selection: Selection, limit: int, offset: int) -> Table:
    conditions = selection.wanted.conditions()
    if selection.view.rank is Rank.UNCOUNTED:
        conditions.append(~events.c.counted)
    found = event_store.page(db, conditions, limit=limit + 1, offset=offset, newest_first=True)
    rows = [_row(selection, event) for event in found[:limit]]
    return Table(
        "events",
        "The message’s history" if "message_id" in selection.filters else "Latest events",
        "What",
        _COLUMNS,
        rows,
        len(found) > limit,
        is_wide=True,
    )


def _row(selection: Selection, event: Event) -> Row:
    subject = next(name for name in _SUBJECTS if getattr(event, name))
    value = str(getattr(event, subject))
    return Row(
        in_words(subject, value),
        selection.url("", **{subject: value}),
        [
            f"{days.local(event.timestamp, selection.zone):%Y-%m-%d %H:%M:%S}",
            in_words("kind", event.kind),
            event.destination_host,
            event.country_detected and in_words("country_detected", event.country_detected),
            " · ".join(
                filter(None, [event.device and in_words("device", event.device), event.browser])
            ),
            outcome(event.counted, event.reason_codes, event.agent),
        ],
    )
