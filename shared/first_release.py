"""Bringing up to date what only the first release stored, or stores while an upgrade overlaps."""

from sqlalchemy import Connection, delete, func, insert, literal, literal_column, select, update

from shared import timestamps
from shared.days import FIRST_DAY, Span
from shared.db.bulk import CHUNK
from shared.db.database import Lock, lock
from shared.deliveries import conversion_deliveries
from shared.deliveries.leases import ORPHANED
from shared.deliveries.tables import deliveries
from shared.messages.message import KEY, MessageKey, Sent, among
from shared.messages.tables import outbound_messages
from shared.pipeline.registration import register
from shared.timestamps import Timestamp
from shared.totals import roll_up
from shared.totals.coverage import purge_horizon, read_coverage
from shared.totals.tables import daily_totals, totals, totals_coverage

SET_ASIDE_REASONS = ("unknown version", "Object missing required field `event_id`")
"""Its workers know no records, and set them aside with one of these. Today's can store them."""

_message = outbound_messages.c
# A literal, because neither database uses a partial index for a bound value.
_IS_UNCOUNTED = _message.outcome == literal_column("'unknown'")


def copy_daily_totals(db: Connection) -> None:
    """For the days that it purged, its own table of totals is all that is left."""
    if not _days_to_copy_end(db):
        return
    lock(db, Lock.EVENTS)
    if not (end := _days_to_copy_end(db)):  # Another process has just done it.
        return
    coverage = read_coverage(db)
    if coverage.until <= coverage.kept_since:
        roll_up.restart(db, coverage.zone)
    dimension, *others = daily_totals.c
    older = select(dimension, literal(Span.DAY.value), *others).where(daily_totals.c.day < end)
    db.execute(delete(totals).where(totals.c.day < end))
    db.execute(insert(totals).from_select(list(totals.c), older))
    first = db.scalar(select(func.min(daily_totals.c.day))) or end
    roll_up.rebuild_weeks_and_months(db, min(first, end), end)
    db.execute(update(totals_coverage).values(since_day=FIRST_DAY))


def _days_to_copy_end(db: Connection) -> str | None:
    """The first day that `totals` holds, if `daily_totals` has earlier ones."""
    kept_day, kept_since = purge_horizon(db)
    row = db.execute(select(totals_coverage)).first()
    # Later releases purge only what is in `totals`.
    end = row.since_day if row and row.until >= kept_since else kept_day
    return None if end == FIRST_DAY else end


def retry_conversion_deliveries(db: Connection) -> None:
    """Its workers give up a conversion's delivery, because they find no event with that id."""
    conversion_deliveries.revive(db, deliveries.c.last_error == ORPHANED)


def count_messages_as_sent(db: Connection, dates: dict[tuple[str, str], Timestamp]) -> bool:
    """It kept no time of sending, so a message is dated by its campaign's first event.

    `dates` caches those between calls. Returns whether there may be more messages.
    """
    rows = db.execute(select(*KEY, _message.campaign).where(_IS_UNCOUNTED).limit(CHUNK)).all()
    if not rows:
        dates.clear()
        return False
    # Only registering gave a message a campaign, so one with none is not known to have been sent.
    registered, now = [row for row in rows if row.campaign], timestamps.now()
    if any((row.tenant_id, row.campaign) not in dates for row in registered):
        names = (_message.tenant_id, _message.campaign)
        first = func.min(func.coalesce(_message.opened_at, _message.clicked_at))
        for *name, at in db.execute(select(*names, first).where(_IS_UNCOUNTED).group_by(*names)):
            dates.setdefault(tuple(name), at or now)
    lock(db, Lock.EVENTS)
    register(db, [Sent(*x[:2], dates.get((x.tenant_id, x.campaign), now)) for x in registered])
    done = among(db, outbound_messages, [MessageKey(*row[:2]) for row in rows])
    db.execute(update(outbound_messages).where(done, _IS_UNCOUNTED).values(outcome=None))
    return True
