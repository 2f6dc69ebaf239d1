"""Which events the totals hold, and which are still stored.

    daily_totals | totals                            |
                 since_day                           until
                              | events
                              kept_since

Reports read the events after `until` themselves, so totals may be any amount behind.
"""

from msgspec import Struct
from sqlalchemy import Connection, select

from shared import days
from shared.days import FIRST_DAY, Day, Span
from shared.db.tables import purges, totals_coverage
from shared.timestamps import Timestamp

_LAST_PURGE = select(purges).order_by(purges.c.before_day.desc()).limit(1)
_TOTALLED = select(totals_coverage)


class Coverage(Struct, frozen=True):
    kept_day: Day
    kept_since: Timestamp
    """When `kept_day` began, in the zone that it was purged by."""
    zone: str
    since_day: Day
    restart_day: Day
    """Where totals were last rebuilt from. In a new zone, that day may be long or short."""
    until: Timestamp
    has_begun: bool = True

    @property
    def open_day(self) -> Day:
        """The day that `until` is in. It is not complete."""
        return self.day_of(self.until)

    def day_of(self, timestamp: Timestamp) -> Day:
        return max(days.day_of(timestamp, self.zone), self.restart_day)

    def spans_holding(self, day: Day) -> list[tuple[Span, Day]]:
        """A day is added to its week and its month once it is complete."""
        return [(span, span.first(day)) for span in (Span if day < self.open_day else [Span.DAY])]


def purge_horizon(db: Connection) -> tuple[Day, Timestamp]:
    day, time = db.execute(_LAST_PURGE).first() or (FIRST_DAY, None)
    return day, time or days.start_of(day, "UTC")


def read_coverage(db: Connection) -> Coverage:
    day, time = purge_horizon(db)
    totalled = db.execute(_TOTALLED).first()
    # Only the first release's workers purge what has not been totalled, and they total it.
    if totalled and totalled.until >= time:
        return Coverage(day, time, *totalled)
    return Coverage(day, time, "UTC", day, day, time, has_begun=False)
