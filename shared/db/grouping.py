"""What events can be grouped by, as SQL for either database."""

from typing import Any

from sqlalchemy import ColumnElement, Connection, FromClause, Text, func, literal_column, true

from shared.db.database import is_postgresql
from shared.db.tables import events
from shared.event import FIELDS

PERIODS = ("day", "hour")
GROUPINGS = (*PERIODS, "link", *FIELDS)


def grouped_by(db: Connection, name: str) -> tuple[FromClause, ColumnElement[Any]]:
    """What to select from, and the value that names a group."""
    if name in PERIODS:
        return events, _period(db, name)
    if name == "reasonCodes":
        each = func.json_array_elements_text if is_postgresql(db) else func.json_each
        reasons = each(events.c.reasonCodes).table_valued("value")
        return events.join(reasons, true()), reasons.c.value
    return events, events.c[name]


def _period(db: Connection, name: str) -> ColumnElement[Any]:
    if is_postgresql(db):
        pattern = "YYYY-MM-DD" if name == "day" else 'YYYY-MM-DD"T"HH24":00:00.000Z"'
        return func.to_char(func.timezone("UTC", events.c.timestamp), pattern, type_=Text)
    if name == "day":
        return func.substr(events.c.timestamp, 1, 10, type_=Text)
    return func.substr(events.c.timestamp, 1, 13, type_=Text) + literal_column("':00:00.000Z'")
