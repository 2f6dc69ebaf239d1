"""What reports filter and group by: every event field, a few things made from them, and time.

An entry in `DIMENSIONS` gives a field totals, a name in people's words, and its dashboard views.
"""

from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Connection, FromClause, case, func, literal_column, null, true

from shared.db.database import is_postgresql
from shared.events.event import FIELDS
from shared.events.event_store import has_reason
from shared.events.tables import link_labels
from shared.reasons import DISCOUNTING


class Dimension(NamedTuple):
    one: str
    many: str
    views: str = ""
    """Their names, with spaces between."""
    is_chosen: bool = False
    """Anyone can make values up, so a blocked event has no total here."""


DIMENSIONS = {
    "why_uncounted": Dimension("Reason", "Why they were not counted", "uncounted"),
    "rid": Dimension("Retailer", "Retailers", "overview shop revenue"),
    "pid": Dimension("Product", "Products", "shop revenue"),
    "pl": Dimension("Placement", "Placements", "shop revenue"),
    "campaign": Dimension("Campaign", "Campaigns", "overview email uncounted revenue"),
    "ad_id": Dimension("Ad", "Ads", "overview ads uncounted revenue", is_chosen=True),
    "creative_id": Dimension("Creative", "Creatives", "ads", is_chosen=True),
    "dsp": Dimension("Platform", "Platforms", "ads", is_chosen=True),
    "tracking_code": Dimension(
        "Tracking code", "Tracking codes", "overview codes uncounted revenue"
    ),
    "page": Dimension("Page", "Pages", "overview shop email ads codes"),
    "country_detected": Dimension("Country", "Countries", "overview audience"),
    "device": Dimension("Device", "Devices", "overview audience"),
    "browser": Dimension("Browser", "Browsers", "audience", is_chosen=True),
    "os": Dimension("System", "Operating systems", "audience", is_chosen=True),
    "referrer_host": Dimension("Referrer", "Referrers", "audience", is_chosen=True),
    "network": Dimension("Network", "Networks", "audience uncounted"),
    "kind": Dimension("Kind", "Kinds of link", "uncounted"),
    "tenant_id": Dimension("Tenant", "Tenants", "email"),
    "link_hash": Dimension("Link", "Links", is_chosen=True),
    "agent": Dimension("Visitor", "Visitors"),
    "reasonCodes": Dimension("Flag", "Flags"),
}
IN_EVERY_TOTAL = ("kind", "tenant_id")
# A page's totals are those of its links.
TOTALLED = [name for name in DIMENSIONS if name not in (*IN_EVERY_TOTAL, "page")]

PERIODS = ("day", "hour", "week", "month")
FILTERS = (*FIELDS, "page", "why_uncounted")
GROUPINGS = (*PERIODS, "link", *FILTERS)

PAGE = func.coalesce(link_labels.c.page, link_labels.c.label)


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
