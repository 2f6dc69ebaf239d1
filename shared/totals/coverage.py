"""Which time the totals cover, and which time's events are still stored.

    totals  |==========================================|
    events                   |===================================>  now
                             kept_since                until

The purge moves `kept_since`, always to the start of a day, and the roll-up moves `until`.
Reports read the events after `until` themselves, so the totals may be any amount behind.
"""

from typing import NamedTuple

from msgspec import Struct
from sqlalchemy import Connection, select

from shared import days
from shared.days import FIRST_DAY, Day, Span
from shared.timestamps import Timestamp
from shared.totals.tables import purges, totals_coverage

_LAST_PURGE = select(purges).order_by(purges.c.before_day.desc()).limit(1)
_TOTALLED = select(*totals_coverage.c["zone", "restart_day", "until"])


class Coverage(Struct, frozen=True):
    kept_day: Day
    kept_since: Timestamp
    """The start of `kept_day`, in the zone that was in use when it was purged."""
    zone: str
    restart_day: Day
    """The first day that is totalled in `zone`. After a change of zone, it is long or short."""
    until: Timestamp

    @property
    def open_day(self) -> Day:
        """The day that `until` is in, whose totals are not complete."""
        return self.day_of(self.until)

    def day_of(self, timestamp: Timestamp) -> Day:
        return max(days.day_of(timestamp, self.zone), self.restart_day)

    def spans_holding(self, day: Day) -> list[tuple[Span, Day]]:
        """The totals that include a day. It joins its week and its month once it is complete."""
        return [(span, span.first(day)) for span in (Span if day < self.open_day else [Span.DAY])]


class Horizon(NamedTuple):
    """The part of `Coverage` that the purge sets."""

    kept_day: Day
    kept_since: Timestamp


def purge_horizon(db: Connection) -> Horizon:
    day, time = db.execute(_LAST_PURGE).first() or (FIRST_DAY, None)
    return Horizon(day, time or days.start_of(day, "UTC"))


def read_coverage(db: Connection) -> Coverage:
    day, time = purge_horizon(db)
    return Coverage(day, time, *(db.execute(_TOTALLED).first() or ("UTC", day, time)))
