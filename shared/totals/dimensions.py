"""What reports filter and group by: every event field, a few things made from them, and time.

An entry in `DIMENSIONS` gives a field totals. Its titles are in `web.dashboard.views`.
"""

from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Connection, FromClause, case, func, literal_column, null, true

from shared.db.database import is_postgresql
from shared.events.event import FIELDS
from shared.events.event_store import has_reason
from shared.reasons import DISCOUNTING


class Dimension(NamedTuple):
    leaves_out_blocked: bool
    """Visitors can make up its values, so blocked events are left out of its totals."""


_NAMES = (
    "why_uncounted rid pid pl campaign ad_id creative_id dsp tracking_code page country_detected "
    "device browser os referrer_host network kind tenant_id link_hash agent reasonCodes"
)
_CHOSEN_BY_VISITORS = ("ad_id", "creative_id", "dsp", "browser", "os", "referrer_host", "link_hash")
DIMENSIONS = {name: Dimension(name in _CHOSEN_BY_VISITORS) for name in _NAMES.split()}
IN_EVERY_TOTAL = ("kind", "tenant_id")
# A page's totals are those of its links.
TOTALLED = [name for name in DIMENSIONS if name not in (*IN_EVERY_TOTAL, "page")]

PERIODS = ("day", "hour", "week", "month")
REPORT_FIELDS = (*FIELDS, "page", "why_uncounted")
FILTERS = (*REPORT_FIELDS, "without")
GROUPINGS = (*PERIODS, "link", *REPORT_FIELDS)


def value_of(source: FromClause, name: str) -> ColumnElement[Any]:
    """`source` has the columns of `events`."""
    if name != "why_uncounted":
        return source.c[name]
    # One reason for each event, so that they add up.
    reasons = [(has_reason(each, source), each.value) for each in DISCOUNTING]
    return case((source.c.counted, null()), *reasons, else_=source.c.agent)


def is_blocked(source: FromClause) -> ColumnElement[bool]:
    """Spelled out, because neither database matches a bound value to the partial index."""
    return source.c.decision == literal_column("'block'")


def each_reason(
    db: Connection, source: FromClause, listed: ColumnElement[Any]
) -> tuple[FromClause, ColumnElement[Any]]:
    """The source with a row for each reason, and that reason. An event has any number of them."""
    each = func.json_array_elements_text if is_postgresql(db) else func.json_each
    reasons = each(listed).table_valued("value")
    return source.join(reasons, true()), reasons.c.value
