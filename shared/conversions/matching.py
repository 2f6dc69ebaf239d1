"""Storing conversions, and matching them with their clicks, whichever comes first."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple
from uuid import UUID

import msgspec
from msgspec.structs import replace
from sqlalchemy import ColumnElement, Connection, null, select, update

from shared.conversions import conversion_store, history
from shared.conversions.postback import Postback
from shared.conversions.state import Conversion, StoredConversion, merged
from shared.conversions.tables import CLICK_LABELS, conversions
from shared.db import bulk
from shared.db.database import Lock, lock
from shared.events import event_store
from shared.events.event import CLICK_ID, Event, click_id_of
from shared.kinds import Kind
from shared.messages import message_store
from shared.messages.message import MessageKey, among, key_of, keys_of, same_message
from shared.messages.tables import outbound_messages


class Update(NamedTuple):
    """What some new reports did to their conversion."""

    before: Conversion | None
    after: Conversion
    reports: list[Postback]


def changed_in(updates: Sequence[Update]) -> list[Conversion]:
    return [update.after for update in updates if update.after != update.before]


def unmatched_clicks(batch: Iterable[Conversion]) -> list[str]:
    """The event ids of the clicks that these conversions name, and have not been matched with."""
    click_ids = {each.click_id or "" for each in batch if not each.matched}
    return [str(UUID(each)) for each in click_ids if CLICK_ID.fullmatch(each)]


def add_postbacks(db: Connection, batch: Sequence[Postback]) -> list[Update]:
    """Store and match reports, repeatably. Raises `InvalidInput` if they can't be added up."""
    if not batch:
        return []
    # Exclusive, or a click and its conversion could be stored at once and miss each other.
    lock(db, Lock.EVENTS)
    by_id = defaultdict(list)
    for postback in batch:
        by_id[postback.conversion_id].append(postback)
    stored = {x.conversion.conversion_id: x for x in conversion_store.by_ids(db, list(by_id))}
    new = {}
    for name, postbacks in by_id.items():
        old = stored.get(name)
        history.note_arrival(postbacks, old.reports if old else [])
        if (result := merged(old, postbacks)).reports != (old and old.reports):
            new[name] = result
    clicks = event_store.by_ids(db, unmatched_clicks(x.conversion for x in new.values()))
    _match(list(new.values()), without_erased(db, clicks))
    updates = []
    for name, result in new.items():
        before = stored[name].conversion if name in stored else None
        updates.append(Update(before, result.conversion, by_id[name]))
    conversion_store.save(db, list(new.values()))
    return updates


def follow_clicks(db: Connection, current: Sequence[Event]) -> list[Conversion]:
    """Give new or corrected clicks' labels to the conversions that name them."""
    if not current or not db.scalar(select(conversions.c.conversion_id).limit(1)):
        return []
    naming = bulk.among(db, conversions.c.click_id, [click_id_of(x.event_id) for x in current])
    changed = _match(conversion_store.fetch(db, select(conversions).where(naming)), current)
    conversion_store.save(db, changed)
    return [x.conversion for x in changed]


def on_undone_clicks(db: Connection, ids: Sequence[str]) -> list[Conversion]:
    """Each conversion as rejected, once for every click that an undone import had given it."""
    former = []
    for stored in conversion_store.by_ids(db, ids):
        rejected = replace(stored.conversion, status="rejected", matched=False)
        former += [
            StoredConversion(replace(rejected, click_id=x.click_id), x.clicks_since, [])
            for x in stored.reports
            if x.is_undo
        ]
    if not (event_ids := unmatched_clicks(x.conversion for x in former)):
        return []
    clicks = without_erased(db, event_store.by_ids(db, event_ids))
    return [x.conversion for x in _match(former, clicks)]


def follow_campaigns(db: Connection, keys: Sequence[MessageKey]) -> None:
    is_its = same_message(outbound_messages, conversions)
    campaign = select(outbound_messages.c.campaign).where(is_its).scalar_subquery()
    db.execute(update(conversions).where(among(db, conversions, keys)).values(campaign=campaign))


def unlink(db: Connection, which: ColumnElement[bool]) -> Sequence[str]:
    """Take the labels of removed clicks off their conversions, and return those ids."""
    unmatched = dict.fromkeys(CLICK_LABELS, null()) | {"timestamp": conversions.c.occurred_at}
    unlinking = update(conversions).where(which).values(unmatched)
    return db.scalars(unlinking.returning(conversions.c.conversion_id)).all()


def without_erased(db: Connection, clicks: Sequence[Event]) -> Sequence[Event]:
    """Leave out erased messages' clicks, which are deleted only a chunk at a time."""
    keys = keys_of(clicks)
    erased = message_store.erased(db, keys) if keys else set()
    return [click for click in clicks if key_of(click) not in erased]


def _match(batch: Sequence[StoredConversion], clicks: Sequence[Event]) -> list[StoredConversion]:
    """Copy each click's labels to the conversions that name it, and return those."""
    by_id = {click_id_of(x.event_id): x for x in clicks if x.kind is not Kind.EMAIL_OPEN}
    matched = []
    for stored in batch:
        click = by_id.get(stored.conversion.click_id or "")
        if click and click.timestamp >= stored.clicks_since:
            fields = msgspec.json.decode(msgspec.json.encode(click))
            labels = {name: fields[name] for name in CLICK_LABELS if fields.get(name) is not None}
            stored.conversion = replace(stored.conversion, matched=True, click=labels)
            matched.append(stored)
    return matched
