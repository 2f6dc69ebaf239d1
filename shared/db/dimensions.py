"""What reports filter and group by: every event field, and periods of time.

An entry in `TOTALLED` gives a field daily totals, and with a `Panel` a place on the dashboard.
"""

from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Connection, FromClause, Text, func, literal_column, true

from shared.db.database import is_postgresql
from shared.db.tables import events
from shared.event import FIELDS

PERIODS = ("day", "hour")
GROUPINGS = (*PERIODS, "link", *FIELDS)


class Panel(NamedTuple):
    title: str
    heading: str
    when_empty: str


# An event has one value in each dimension, except that it has any number of reasons.
TOTALLED: dict[str, Panel | None] = {
    "link_hash": Panel("Top links", "Link", "No link was clicked."),
    "agent": Panel("People and machines", "Agent", ""),
    "campaign": Panel("Top campaigns", "Campaign", "No message named a campaign."),
    "ad_id": Panel("Top ads", "Ad", "No ad was clicked."),
    "country_detected": Panel("Top countries", "Country", "No address had a country."),
    "reasonCodes": None,
}
CHOSEN = frozenset({"link_hash", "ad_id"})
"""Anyone can make these up in a click tag, so a blocked event has no total in them."""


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
