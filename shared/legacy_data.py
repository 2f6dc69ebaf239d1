"""Legacy data: what versions 0.1 and 0.2 stored, or still store during an upgrade."""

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
from shared.db import bulk
from shared.db.bulk import CHUNK
from shared.db.database import Lock, lock
from shared.deliveries import conversion_deliveries
from shared.deliveries.delivery_store import UNSENT, State, Target, expired_before
from shared.deliveries.ga4_sales import PREFIX
from shared.deliveries.leases import ORPHANED
from shared.deliveries.tables import deliveries
from shared.events.link_names import without_addresses
from shared.events.tables import link_labels
from shared.links.tables import legacy_scans
from shared.messages.message import KEY, MessageKey, Sent, among
from shared.messages.tables import outbound_messages
from shared.pipeline.registration import register
from shared.timestamps import Timestamp
from shared.totals import roll_up
from shared.totals.coverage import purge_horizon, read_coverage
from shared.totals.tables import daily_totals, totals, totals_coverage

SET_ASIDE_REASONS = (
    "unknown version",
    "Object missing required field `event_id`",
    "Invalid value 'addressed_choice' - at `$.record`",
)
"""The reasons with which old workers set aside records that they can't read."""

_LINK_NAMES = "link_labels"
_message = outbound_messages.c
# A literal, because neither database uses a partial index for a bound value.
_IS_UNCOUNTED = _message.outcome == literal_column("'unknown'")


def copy_daily_totals(db: Connection) -> None:
    """Copy version 0.1's totals for the days that it purged, of which nothing else is left."""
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
    # Later versions purge only what is in `totals`.
    end = row.since_day if row and row.until >= kept_since else kept_day
    return None if end == FIRST_DAY else end


def retry_conversion_deliveries(db: Connection) -> None:
    """Retry the conversions' deliveries that old workers gave up, finding no event by that id."""
    row = deliveries.c
    given_up = (UNSENT, row.state == State.DEAD.value, row.last_error == ORPHANED)
    of_conversions = (row.once_key.startswith(PREFIX), row.event_time >= expired_before())
    afresh = {"state": State.PENDING.value, "due_at": timestamps.now(), "last_error": None}
    db.execute(update(deliveries).where(*given_up, *of_conversions).values(afresh))


def redo_conversions(db: Connection, forward_to: Sequence[Target]) -> None:
    """Merge again the conversions that 0.2's workers overwrote without their other reports."""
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


def request_masking(db: Connection) -> None:
    """Start the scan of links' names from the beginning."""
    bulk.save(db, legacy_scans, [{"table_name": _LINK_NAMES, "last_key": ""}], ["last_key"])


def continue_masking(db: Connection) -> bool:
    """Scan the next chunk of links' names, if a scan is due. Returns whether there is more."""
    scan = legacy_scans.c.table_name == _LINK_NAMES
    after = db.scalar(select(legacy_scans.c.last_key).where(scan).with_for_update())
    if after is None:
        return False
    if last_key := mask_link_names(db, after):
        db.execute(update(legacy_scans).where(scan).values(last_key=last_key))
    else:
        db.execute(delete(legacy_scans).where(scan))
    return bool(last_key)


def mask_link_names(db: Connection, after: str) -> str | None:
    """Mask the email addresses that versions 0.1 and 0.2 kept in links' names, a chunk at a time.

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
    """Count version 0.1's messages as sent, at the time of their campaign's first event.

    `dates` caches those times between calls. Returns whether there may be more messages.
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
