"""Bringing up to date what earlier releases stored, or store while an upgrade overlaps."""

from collections.abc import Sequence
from contextlib import suppress

from sqlalchemy import (
    Connection,
    delete,
    func,
    insert,
    literal,
    literal_column,
    select,
    text,
    update,
)

from clickseal import InvalidInput
from shared import timestamps
from shared.conversions import conversion_store
from shared.conversions.state import merged
from shared.conversions.tables import CHANGED_BY_AN_EARLIER_RELEASE, conversions
from shared.days import FIRST_DAY, Span
from shared.db.bulk import CHUNK
from shared.db.database import Lock, lock
from shared.deliveries import conversion_deliveries
from shared.deliveries.delivery_store import UNSENT, State, Target, expired_before
from shared.deliveries.ga4_sales import PREFIX
from shared.deliveries.leases import ORPHANED
from shared.deliveries.tables import deliveries
from shared.events.link_names import without_addresses
from shared.events.tables import link_labels
from shared.messages.message import KEY, MessageKey, Sent, among
from shared.messages.tables import outbound_messages
from shared.pipeline.registration import register
from shared.timestamps import Timestamp
from shared.totals import roll_up
from shared.totals.coverage import purge_horizon, read_coverage
from shared.totals.tables import daily_totals, totals, totals_coverage

SET_ASIDE_REASONS = ("unknown version", "Object missing required field `event_id`")
"""Earlier workers set today's records aside with one of these."""

_message = outbound_messages.c
# A literal, because neither database uses a partial index for a bound value.
_IS_UNCOUNTED = _message.outcome == literal_column("'unknown'")


def copy_daily_totals(db: Connection) -> None:
    """For the days that the first release purged, its own table of totals is all that is left."""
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
    """Earlier workers give up a conversion's delivery, because they find nothing with its id."""
    row = deliveries.c
    given_up = (UNSENT, row.state == State.DEAD.value, row.last_error == ORPHANED)
    of_conversions = (row.once_key.startswith(PREFIX), row.event_time >= expired_before())
    afresh = {"state": State.PENDING.value, "due_at": timestamps.now(), "last_error": None}
    db.execute(update(deliveries).where(*given_up, *of_conversions).values(afresh))


def redo_conversions(db: Connection, forward_to: Sequence[Target]) -> None:
    """The second release's workers overwrite a conversion without seeing its other reports."""
    overwritten = select(conversions).where(text(CHANGED_BY_AN_EARLIER_RELEASE)).limit(CHUNK)
    if db.execute(overwritten.limit(1)).first():
        lock(db, Lock.EVENTS)
        redone = []
        for each in conversion_store.fetch(db, overwritten):
            with suppress(InvalidInput):
                each = merged(each, [])
            redone.append(each)
        conversion_store.save(db, redone)
        conversion_deliveries.schedule(db, [each.conversion for each in redone], forward_to)


def mask_link_names(db: Connection, after: str) -> str | None:
    """Earlier releases kept email addresses in links' names. This masks them, a chunk at a time.

    Start with an empty `after`. Returns the next call's, or `None` once all names have been read.
    """
    key = link_labels.c.link_hash
    rows = db.execute(select(link_labels).where(key > after).order_by(key).limit(CHUNK)).all()
    for link_hash, *names in rows:
        label, page = (name and without_addresses(name) for name in names)
        if [label, page] != names:
            lock(db, Lock.EVENTS)
            db.execute(update(link_labels).where(key == link_hash).values(label=label, page=page))
    return rows[-1].link_hash if len(rows) == CHUNK else None


def count_messages_as_sent(db: Connection, dates: dict[tuple[str, str], Timestamp]) -> bool:
    """The first release kept no time of sending, so the campaign's first event stands in.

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
