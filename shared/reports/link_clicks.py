"""Every link's clicks as a subquery, so that the database can sort links by them."""

from sqlalchemy import Subquery, func, select, union_all

from shared.reports.counting_sql import from_totals
from shared.reports.events.source import Reading
from shared.reports.filters import EventFilter
from shared.reports.groupings import Grouping
from shared.reports.plan import plan
from shared.reports.reader import ReportReader

_CODE = "tracking_code"


def clicks_by_code(reader: ReportReader, wanted: EventFilter) -> Subquery:
    """Each code as `key`, with its counted `clicks`: from totals where they fit, else events."""
    its_plan = plan(reader.coverage, wanted, _CODE)
    reading = Reading.UNTOTALLED_EDGES if its_plan.totalled else Reading.ALL
    edges = reader.events.groups(wanted, its_plan.events, [Grouping(_CODE)], reading)
    totals = [from_totals(reader.db, wanted, _CODE, its_plan)] if its_plan.totals else []
    parts = union_all(*totals, *edges).subquery()
    clicks = func.sum(parts.c.counted - parts.c.counted_opens).label("clicks")
    return select(parts.c.key, clicks).group_by(parts.c.key).subquery()
