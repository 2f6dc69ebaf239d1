"""Erasing a message: it is barred at once, and its events go a chunk at a time."""

from collections import Counter

from sqlalchemy import Connection, delete, func, select

from shared.db import bulk, events, tables
from shared.db.bulk import CHUNK
from shared.db.coverage import read_coverage
from shared.db.database import Lock, lock
from shared.db.messages import MessageKey, belongs_to
from shared.kinds import Kind
from shared.store import conversions, deliveries, labels, totals
from shared.store.campaign_totals import CampaignTotals
from shared.store.retention import remember_clicks


def begin(db: Connection, key: MessageKey) -> None:
    """Only a hash of the message's key is kept in the end, so that its later events are dropped."""
    lock(db, Lock.EVENTS)
    conversions.unlink(db, key)
    campaign_totals = CampaignTotals(db)
    campaign_totals.withdraw([key])
    db.execute(delete(tables.outbound_messages).where(belongs_to(tables.outbound_messages, key)))
    campaign_totals.settle([key])
    for table, row in (
        (tables.erased_messages, {"message_hash": key.hash}),
        (tables.erasures, key._asdict()),
    ):
        db.execute(bulk.upsert(db, table).values(row).on_conflict_do_nothing())


def take_step(db: Connection, key: MessageKey) -> bool:
    """Returns whether there is more to do."""
    lock(db, Lock.EVENTS)
    if found := events.remove(db, belongs_to(tables.events, key), limit=CHUNK):
        deliveries.forget(db, found, keep_sent_emails=False)
        totals.adjust(db, added=[], removed=found)
        coverage = read_coverage(db)
        remember_clicks(db, coverage, [x for x in found if x.timestamp < coverage.kept_since])
        labels.forget_unused(db, list({each.link_hash for each in found if each.link_hash}))
    if len(found) == CHUNK or _forget_purged_clicks(db, key) == CHUNK:
        return True
    db.execute(delete(tables.erasures).where(belongs_to(tables.erasures, key)))
    return False


def continue_any(db: Connection) -> int:
    """For a worker. Returns 1 if it took a step."""
    if not (waiting := db.execute(select(tables.erasures).limit(1)).first()):
        return 0
    take_step(db, MessageKey(*waiting))
    return 1


def unfinished(db: Connection) -> int:
    return db.scalar(select(func.count()).select_from(tables.erasures)) or 0


def _forget_purged_clicks(db: Connection, key: MessageKey) -> int:
    table = tables.purged_clicks
    clicks = db.execute(select(table).where(belongs_to(table, key)).limit(CHUNK)).all()
    coverage, kind = read_coverage(db), Kind.EMAIL_CLICK.value
    total: Counter[tuple[str, ...]] = Counter()
    counted: Counter[tuple[str, ...]] = Counter()
    for click in clicks:
        is_older = click.day < coverage.since_day
        for when in [(click.day,)] if is_older else coverage.spans_holding(click.day):
            cell = ("link_hash", *when, kind, click.tenant_id, click.link_hash)
            total[cell] -= click.total
            counted[cell] -= click.counted
    for sums in (tables.totals, tables.daily_totals):
        cells = [cell for cell in total if len(cell) == len(sums.primary_key)]
        bulk.add_up(db, sums, [(*cell, total[cell], counted[cell]) for cell in cells])
    bulk.add_up(db, table, [(*x[:-2], -x.total, -x.counted) for x in clicks])
    labels.forget_unused(db, [click.link_hash for click in clicks])
    return len(clicks)
