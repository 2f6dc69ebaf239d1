"""Erasing a message. Its new events are refused at once, and stored ones go in chunks."""

from collections.abc import Iterable, Sequence

from sqlalchemy import ColumnElement, Connection, delete, func, select, union

from shared import archive
from shared.clickhouse.changes import note_changes
from shared.conversions import matching
from shared.conversions.tables import conversions
from shared.db import bulk
from shared.db.bulk import CHUNK
from shared.db.database import Lock, lock
from shared.deliveries import conversion_deliveries, delivery_store
from shared.events import event_store
from shared.events.event import click_id_of
from shared.events.tables import events, link_labels
from shared.messages import recipients
from shared.messages.campaign_totals import recounting
from shared.messages.message import MessageKey, belongs_to
from shared.messages.tables import erased_messages, erasures, message_recipients, outbound_messages
from shared.totals import purged_clicks, tables, totals_store
from shared.totals.coverage import read_coverage
from shared.totals.dimensions import is_blocked


def begin(db: Connection, key: MessageKey) -> None:
    """Delete the message. A hash of its key stays, by which its later events are dropped."""
    lock(db, Lock.EVENTS)
    _unlink_conversions(db, belongs_to(conversions, key))
    recipients.keep_after_erasure(db, key, recipients.of_messages(db, [key]).get(key, []))
    with recounting(db, [], moving=[key]):
        for table in (outbound_messages, message_recipients):
            db.execute(delete(table).where(belongs_to(table, key)))
    archive.request_restore(db, [key])
    for table, row in (
        (erased_messages, {"message_hash": key.hash}),
        (erasures, key._asdict()),
    ):
        db.execute(bulk.upsert(db, table).values(row).on_conflict_do_nothing())


def take_step(db: Connection, key: MessageKey) -> bool:
    """Delete a chunk of what is left of the message. Returns whether there is more to do."""
    lock(db, Lock.EVENTS)
    if _remove(db, belongs_to(events, key)) == CHUNK:
        return True
    clicks, campaigns = tables.purged_clicks, tables.purged_campaigns
    links = purged_clicks.take_out(db, clicks, "link_hash", belongs_to(clicks, key))
    forget_link_names(db, links)
    names = purged_clicks.take_out(db, campaigns, "campaign", belongs_to(campaigns, key))
    if CHUNK in (len(links), len(names)):
        return True
    db.execute(delete(erasures).where(belongs_to(erasures, key)))
    return False


def erase(db: Connection, keys: Iterable[MessageKey]) -> None:
    """Begin each erasure, and take its first step. Workers finish any large one."""
    for key in keys:
        begin(db, key)
        take_step(db, key)


def erase_messages_of(db: Connection, recipient: str, limit: int) -> list[MessageKey]:
    """Erase some of a recipient's messages, and return them."""
    lock(db, Lock.EVENTS)
    keys = recipients.messages_of(db, recipient, limit)
    erase(db, keys)
    return keys


def remove_events(db: Connection, event_ids: Sequence[str]) -> None:
    """Take up to a chunk of events out of everything that followed from them."""
    click_ids = list(map(click_id_of, event_ids))
    _unlink_conversions(db, bulk.among(db, conversions.c.click_id, click_ids))
    _remove(db, bulk.among(db, events.c.event_id, event_ids))


def continue_any(db: Connection) -> int:
    """Take a step of an unfinished erasure. Returns 1 if there was one."""
    if not (first := db.execute(select(erasures).limit(1)).first()):
        return 0
    take_step(db, MessageKey(*first))
    return 1


def unfinished(db: Connection) -> int:
    here = db.scalar(select(func.count()).select_from(erasures)) or 0
    return here + archive.count_erasures(db)


def _remove(db: Connection, which: ColumnElement[bool]) -> int:
    if found := event_store.remove(db, which, limit=CHUNK):
        delivery_store.forget(db, found, keep_sent_emails=False)
        totals_store.adjust(db, added=[], removed=found)
        note_changes(db, changed=[], removed=found)
        coverage = read_coverage(db)
        purged = [event for event in found if event.timestamp < coverage.kept_since]
        purged_clicks.remember(db, coverage, purged)
        forget_link_names(db, list({each.link_hash for each in found if each.link_hash}))
    return len(found)


def _unlink_conversions(db: Connection, which: ColumnElement[bool]) -> None:
    if unlinked := matching.unlink(db, which):
        lock(db, Lock.DELIVERIES)
        conversion_deliveries.forget_ga4(db, unlinked)


def forget_link_names(db: Connection, link_hashes: Sequence[str]) -> None:
    """Delete the names of links that nothing uses now. A link's path can be personal."""
    if not link_hashes or archive.defer_link_names(db, link_hashes):
        return
    coverage, total = read_coverage(db), tables.totals.c
    in_use = union(
        select(events.c.link_hash).where(
            events.c.timestamp >= coverage.until,
            bulk.among(db, events.c.link_hash, link_hashes),
            ~is_blocked(events),
        ),
        select(total.value).where(
            total.dimension == "link_hash",
            total.span == "day",
            total.day <= coverage.open_day,
            bulk.among(db, total.value, link_hashes),
        ),
    )
    unused = set(link_hashes).difference(db.scalars(in_use))
    db.execute(delete(link_labels).where(bulk.among(db, link_labels.c.link_hash, list(unused))))
