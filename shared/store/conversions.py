"""Storing conversions, and matching them with their clicks, whichever comes first."""

import re
from collections import defaultdict
from collections.abc import Sequence
from uuid import UUID

import msgspec
from msgspec.structs import replace
from sqlalchemy import Connection, null, select, update

from shared.db import bulk, conversions, events, tables
from shared.db.conversions import StoredConversion
from shared.db.database import Lock, lock
from shared.db.messages import MessageKey, among, belongs_to
from shared.db.tables import CLICK_LABELS
from shared.event import Event, click_id_of
from shared.kinds import Kind
from shared.records import Postback
from shared.store import conversion_deliveries
from shared.store.deliveries import Target
from shared.store.merging import merged

_table = tables.conversions


def add_postbacks(
    db: Connection,
    batch: Sequence[Postback],
    forward_to: Sequence[Target] = (),
    *,
    only_news: bool = False,
) -> list[Postback]:
    """Returns those that changed a conversion. With `only_news`, the others leave no trace."""
    if not batch:
        return []
    # Whole, so that a click and its conversion can't be stored at once and miss each other.
    lock(db, Lock.EVENTS)
    by_id = defaultdict(list)
    for postback in batch:
        by_id[postback.conversion_id].append(postback)
    old = {x.conversion.conversion_id: x for x in conversions.by_ids(db, list(by_id))}
    new = {name: merged(old.get(name), postbacks) for name, postbacks in by_id.items()}
    ids = [x.conversion.click_id or "" for x in new.values() if not x.conversion.matched]
    clicks = events.by_ids(db, [str(UUID(x)) for x in ids if re.fullmatch("[0-9a-f]{32}", x)])
    _match(list(new.values()), clicks)
    changed = {
        name: stored
        for name, stored in new.items()
        if name not in old or stored.conversion != old[name].conversion
    }
    for name in changed.keys() & old.keys():
        changed[name].conversion.changed_at = max(each.timestamp for each in by_id[name])
    conversions.save(db, list((changed if only_news else new).values()))
    conversion_deliveries.schedule(db, [x.conversion for x in changed.values()], forward_to)
    return [postback for name in changed for postback in by_id[name]]


def follow_clicks(db: Connection, current: Sequence[Event], forward_to: Sequence[Target]) -> None:
    """Give new or corrected clicks' labels to the conversions that name them."""
    if not current or not db.scalar(select(_table.c.conversion_id).limit(1)):
        return
    naming = bulk.among(db, _table.c.click_id, [click_id_of(x.event_id) for x in current])
    changed = _match(conversions.fetch(db, select(_table).where(naming)), current)
    conversions.save(db, changed)
    conversion_deliveries.schedule(db, [x.conversion for x in changed], forward_to)


def follow_campaigns(db: Connection, keys: Sequence[MessageKey]) -> None:
    message = tables.outbound_messages.c
    its = (message.tenant_id == _table.c.tenant_id, message.message_id == _table.c.message_id)
    campaign = select(message.campaign).where(*its).scalar_subquery()
    db.execute(update(_table).where(among(db, _table, keys)).values(campaign=campaign))


def unlink(db: Connection, key: MessageKey) -> None:
    """The money stays, with nothing of the message."""
    unmatched = dict.fromkeys(CLICK_LABELS, null()) | {"timestamp": _table.c.occurred_at}
    unlinking = update(_table).where(belongs_to(_table, key)).values(unmatched)
    ids = db.scalars(unlinking.returning(_table.c.conversion_id)).all()
    lock(db, Lock.DELIVERIES)
    conversion_deliveries.forget_ga4(db, ids)


def _match(batch: Sequence[StoredConversion], clicks: Sequence[Event]) -> list[StoredConversion]:
    """Returns those that were given labels."""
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
