"""Rows of `outbound_messages`: a message's campaign, and when it was first opened and clicked."""

import hashlib
from collections.abc import Sequence

from sqlalchemy import (
    ColumnElement,
    Connection,
    case,
    delete,
    func,
    null,
    select,
    tuple_,
    update,
)

from clickseal.email_link import MAX_ID_LENGTH
from shared.db import bulk
from shared.events.event import Event
from shared.events.event_store import by_ids, has_reason
from shared.events.inserting import Changes
from shared.events.tables import events
from shared.messages.message import KEY, TIMES, MessageKey, among, is_of, key_of, same_message
from shared.messages.tables import IS_WANTED, erased_messages, outbound_messages, released_messages
from shared.reasons import Reason
from shared.timestamps import Timestamp

_LAST_ARCHIVED_AT = (
    select(released_messages.c.last_at)
    .where(same_message(released_messages, outbound_messages))
    .scalar_subquery()
)


def erased(db: Connection, keys: Sequence[MessageKey]) -> set[MessageKey]:
    by_hash, column = {key.hash: key for key in keys}, erased_messages.c.message_hash
    found = db.scalars(select(column).where(bulk.among(db, column, list(by_hash))))
    return {by_hash[each] for each in found}


def id_in_campaign(db: Connection, key: MessageKey, campaign: str) -> str:
    """The id for a new mail: its own, with a stable suffix if another campaign has used that."""
    query = select(outbound_messages.c.campaign).where(among(db, outbound_messages, [key]))
    if db.scalar(query) in (None, campaign):
        return key.message_id
    suffix = "~" + hashlib.sha256(f"{key.hash}{campaign}".encode()).hexdigest()[:16]
    return key.message_id[: MAX_ID_LENGTH - len(suffix)] + suffix


def awaiting_restore(db: Connection, keys: Sequence[MessageKey]) -> set[MessageKey]:
    """Those with a change that has yet to reach their archived events."""
    query = select(released_messages).where(among(db, released_messages, keys), IS_WANTED)
    return {MessageKey(*row[:2]) for row in db.execute(query)}


def lock_rows(
    db: Connection, campaigns: dict[MessageKey, str | None]
) -> dict[MessageKey, str | None]:
    """Create the rows that are missing, and lock all of them. Returns each one's campaign."""
    # In one order, so that two workers cannot deadlock.
    rows = [{**key._asdict(), "campaign": campaigns[key]} for key in sorted(campaigns)]
    insert = bulk.insert_rows(db, outbound_messages, rows)
    campaign = outbound_messages.c.campaign
    locked = insert.on_conflict_do_update(
        index_elements=KEY, set_={"campaign": func.coalesce(campaign, insert.excluded.campaign)}
    )
    return {
        MessageKey(tenant_id, message_id): name
        for tenant_id, message_id, name in db.execute(locked.returning(*KEY, campaign)).all()
    }


def drop_empty_rows(db: Connection, keys: Sequence[MessageKey]) -> None:
    """Delete rows that only a refused event made: they would show that the mail was opened."""
    empty = (outbound_messages.c[name].is_(None) for name in ("sent_at", "campaign", *TIMES))
    has_events = select(events.c.event_id).where(same_message(events, outbound_messages)).exists()
    had_none = _LAST_ARCHIVED_AT.is_(None)
    these = among(db, outbound_messages, keys)
    db.execute(delete(outbound_messages).where(these, *empty, ~has_events, had_none))


def sent_times(db: Connection, keys: Sequence[MessageKey]) -> dict[MessageKey, Timestamp]:
    query = select(*KEY, outbound_messages.c.sent_at).where(among(db, outbound_messages, keys))
    return {MessageKey(*key): at for *key, at in db.execute(query) if at}


def create_missing(db: Connection, *of_events: ColumnElement[bool]) -> None:
    key = (events.c.tenant_id, events.c.message_id)
    rows = select(*key, func.max(events.c.campaign), null()).group_by(*key)
    rows = rows.where(*of_events, *(column.is_not(None) for column in key))
    insert = bulk.upsert(db, outbound_messages).from_select([*KEY, "campaign", "outcome"], rows)
    db.execute(insert.on_conflict_do_nothing())


def update_times(db: Connection, changes: Changes) -> None:
    """Keep messages' first opens and clicks in step with their new and corrected events."""
    _advance_times(db, changes.current)
    _retract_times(db, changes.discounted)


def _advance_times(db: Connection, new: Sequence[Event]) -> None:
    """Move times earlier where the new events are earlier."""
    rows: dict[MessageKey, dict[str, str]] = {}
    for event in new:
        if event.method is None and (key := key_of(event)):
            row = rows.setdefault(key, key._asdict())
            for name, (kind, only_counted) in TIMES.items():
                if event.kind is kind and (event.counted or not only_counted):
                    row[name] = min(row.get(name, event.timestamp), event.timestamp)
    if rows:
        insert = bulk.insert_rows(db, outbound_messages, list(rows.values()))
        earliest = {}
        for name in TIMES:
            old, offered = outbound_messages.c[name], insert.excluded[name]
            earliest[name] = case((offered < old, offered), else_=func.coalesce(old, offered))
        db.execute(insert.on_conflict_do_update(index_elements=KEY, set_=earliest))


def _retract_times(db: Connection, discounted: Sequence[Event]) -> None:
    """Where an event that set a time no longer counts, use the next counted event's time."""
    for name, (kind, only_counted) in TIMES.items():
        if only_counted and (gone := [each for each in discounted if each.kind is kind]):
            time = outbound_messages.c[name]
            set_by = bulk.unpacked(db, gone, *KEY, events.c.timestamp)
            following = select(events.c.timestamp).where(
                same_message(events, outbound_messages),
                events.c.timestamp >= time,
                is_of(kind, True),
            )
            db.execute(
                update(outbound_messages)
                .where(tuple_(*KEY, time).in_(select(set_by)))
                .values({name: following.order_by(events.c.timestamp).limit(1).scalar_subquery()})
            )


def next_counted(db: Connection, discounted: Sequence[Event]) -> list[Event]:
    """For each of these events, the next counted one of the same message, kind and link."""
    if not (of_messages := [event for event in discounted if key_of(event)]):
        return []
    columns = (*KEY, events.c.kind, events.c.link_hash, events.c.timestamp)
    gone = bulk.unpacked(db, of_messages, *columns)
    like_it = select(events.c.event_id).where(
        same_message(events, gone),
        events.c.timestamp >= gone.c.timestamp,
        events.c.kind == gone.c.kind,
        events.c.link_hash.is_not_distinct_from(gone.c.link_hash),
        events.c.counted,
        ~has_reason(Reason.NOT_SHARED),
    )
    first = like_it.order_by(events.c.timestamp).limit(1).correlate(gone).scalar_subquery()
    return by_ids(db, list(filter(None, db.scalars(select(first).select_from(gone)))))


def recompute_times(db: Connection, keys: Sequence[MessageKey], kept_since: Timestamp) -> None:
    """Set times from the stored events. One stays if its event may have been purged or archived."""
    times = {}
    for name, (kind, only_counted) in TIMES.items():
        earliest = select(func.min(events.c.timestamp)).where(
            same_message(events, outbound_messages), is_of(kind, only_counted)
        )
        old = outbound_messages.c[name]
        stays = (old < kept_since) | (old <= _LAST_ARCHIVED_AT)
        times[name] = case((stays, old), else_=earliest.scalar_subquery())
    db.execute(update(outbound_messages).where(among(db, outbound_messages, keys)).values(times))


def keys_after(db: Connection, after: MessageKey | None, limit: int) -> list[MessageKey]:
    query = select(*KEY).order_by(*KEY).limit(limit)
    rows = db.execute(query.where(tuple_(*KEY) > tuple_(*after)) if after else query)
    return [MessageKey(*row) for row in rows]
