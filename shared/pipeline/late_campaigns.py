"""When a message's campaign comes late or changes, its stored events get it too."""

from collections.abc import Sequence

from sqlalchemy import Connection, delete, select, update

from shared.clickhouse.changes import note_changes
from shared.conversions import matching
from shared.db import bulk
from shared.db.bulk import CHUNK
from shared.db.database import Lock, lock
from shared.events import event_store
from shared.events.tables import events
from shared.messages.message import MessageKey, among, same_message
from shared.messages.tables import outbound_messages, renamings
from shared.totals import totals_store
from shared.totals.coverage import purge_horizon


def begin(db: Connection, keys: Sequence[MessageKey]) -> None:
    """Update one chunk now, and leave the rest to workers. The messages' rows are locked."""
    if not keys:
        return
    matching.follow_campaigns(db, keys)
    if _take_step(db, keys):
        waiting = bulk.insert_rows(db, renamings, [key._asdict() for key in sorted(keys)])
        db.execute(waiting.on_conflict_do_nothing())


def continue_any(db: Connection) -> int:
    """Take a step of any unfinished update. Returns 1 if there was one."""
    if not (keys := [MessageKey(*row) for row in db.execute(select(renamings).limit(CHUNK))]):
        return 0
    lock(db, Lock.EVENTS)
    if not _take_step(db, keys):
        db.execute(delete(renamings).where(among(db, renamings, keys)))
    return 1


def _take_step(db: Connection, keys: Sequence[MessageKey]) -> bool:
    """Give a chunk of events their messages' campaigns. Returns whether there may be more."""
    campaign, is_its = outbound_messages.c.campaign, same_message(events, outbound_messages)
    stale = select(events).join(outbound_messages, is_its).where(among(db, outbound_messages, keys))
    # An event that is about to be purged stays as it is in the totals, so it keeps its campaign.
    stale = stale.where(events.c.timestamp >= purge_horizon(db).kept_since)
    found = event_store.fetch(
        db, stale.where(events.c.campaign.is_distinct_from(campaign)).limit(CHUNK)
    )
    if found:
        ids = [event.event_id for event in found]
        db.execute(
            update(events)
            .where(bulk.among(db, events.c.event_id, ids))
            .values(campaign=select(campaign).where(is_its).scalar_subquery())
        )
        totals_store.adjust(db, event_store.by_ids(db, ids), found)
        note_changes(db, found)
    return len(found) == CHUNK
