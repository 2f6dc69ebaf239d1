"""When a message's campaign comes late or changes, its stored events get it too."""

from collections.abc import Sequence

from sqlalchemy import Connection, and_, delete, select, update

from shared.clickhouse.changes import note_changes
from shared.conversions import matching
from shared.db import bulk
from shared.db.bulk import CHUNK
from shared.db.database import Lock, lock
from shared.events import event_store
from shared.events.tables import events
from shared.messages import message_store
from shared.messages.message import MessageKey, among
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
    """For a worker. Returns 1 if it took a step."""
    if not (keys := [MessageKey(*row) for row in db.execute(select(renamings).limit(CHUNK))]):
        return 0
    lock(db, Lock.EVENTS)
    if not _take_step(db, keys):
        db.execute(delete(renamings).where(among(db, renamings, keys)))
    return 1


def _take_step(db: Connection, keys: Sequence[MessageKey]) -> bool:
    """Returns whether there may be more to do."""
    table, campaign = events, outbound_messages.c.campaign
    is_its = and_(*message_store.of_the_message(outbound_messages))
    stale = select(table).join(outbound_messages, is_its).where(among(db, outbound_messages, keys))
    # An event that is about to be purged stays as it is in the totals, so it keeps its campaign.
    stale = stale.where(table.c.timestamp >= purge_horizon(db).kept_since)
    found = event_store.fetch(
        db, stale.where(table.c.campaign.is_distinct_from(campaign)).limit(CHUNK)
    )
    if found:
        ids = bulk.among(db, table.c.event_id, [event.event_id for event in found])
        db.execute(
            update(table)
            .where(ids)
            .values(campaign=select(campaign).where(is_its).scalar_subquery())
        )
        totals_store.adjust(db, event_store.by_ids(db, [event.event_id for event in found]), found)
        note_changes(db, found)
    return len(found) == CHUNK
