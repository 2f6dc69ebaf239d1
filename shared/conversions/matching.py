"""Storing conversions, and matching them with their clicks, whichever comes first."""

import re
from collections import defaultdict
from collections.abc import Sequence
from uuid import UUID

import msgspec
from msgspec.structs import replace
from sqlalchemy import Connection, null, select, update

from shared.conversions import conversion_store
from shared.conversions.postback import Postback
from shared.conversions.state import Conversion, StoredConversion, merged
from shared.conversions.tables import CLICK_LABELS, conversions
from shared.db import bulk
from shared.db.database import Lock, lock
from shared.events import event_store
from shared.events.event import Event, click_id_of
from shared.kinds import Kind
from shared.messages.message import MessageKey, among, belongs_to
from shared.messages.tables import outbound_messages


def add_postbacks(
    db: Connection, batch: Sequence[Postback], *, only_news: bool = False
) -> list[Conversion]:
    """Returns the conversions that changed. With `only_news`, the others are not written."""
    if not batch:
        return []
    # Exclusive, or a click and its conversion could be stored at once and miss each other.
    lock(db, Lock.EVENTS)
    by_id = defaultdict(list)
    for postback in batch:
        by_id[postback.conversion_id].append(postback)
    old = {x.conversion.conversion_id: x for x in conversion_store.by_ids(db, list(by_id))}
    new = {name: merged(old.get(name), postbacks) for name, postbacks in by_id.items()}
    ids = [x.conversion.click_id or "" for x in new.values() if not x.conversion.matched]
    clicks = event_store.by_ids(db, [str(UUID(x)) for x in ids if re.fullmatch("[0-9a-f]{32}", x)])
    _match(list(new.values()), clicks)
    changed = {
        name: stored
        for name, stored in new.items()
        if name not in old or stored.conversion != old[name].conversion
    }
    for name in changed.keys() & old.keys():
        changed[name].conversion.changed_at = max(each.timestamp for each in by_id[name])
    conversion_store.save(db, list((changed if only_news else new).values()))
    return [x.conversion for x in changed.values()]


def follow_clicks(db: Connection, current: Sequence[Event]) -> list[Conversion]:
    """Give new or corrected clicks' labels to the conversions that name them."""
    if not current or not db.scalar(select(conversions.c.conversion_id).limit(1)):
        return []
    naming = bulk.among(db, conversions.c.click_id, [click_id_of(x.event_id) for x in current])
    changed = _match(conversion_store.fetch(db, select(conversions).where(naming)), current)
    conversion_store.save(db, changed)
    return [x.conversion for x in changed]


def follow_campaigns(db: Connection, keys: Sequence[MessageKey]) -> None:
    message = outbound_messages.c
    its = (
        message.tenant_id == conversions.c.tenant_id,
        message.message_id == conversions.c.message_id,
    )
    campaign = select(message.campaign).where(*its).scalar_subquery()
    db.execute(update(conversions).where(among(db, conversions, keys)).values(campaign=campaign))


def unlink(db: Connection, key: MessageKey) -> Sequence[str]:
    """Take an erased message's labels off its conversions, and return their ids."""
    unmatched = dict.fromkeys(CLICK_LABELS, null()) | {"timestamp": conversions.c.occurred_at}
    unlinking = update(conversions).where(belongs_to(conversions, key)).values(unmatched)
    return db.scalars(unlinking.returning(conversions.c.conversion_id)).all()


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
