"""What identifies a message, its registration, and which of its events set its times."""

import hashlib
import json
from collections.abc import Sequence
from typing import NamedTuple

from msgspec import Struct
from sqlalchemy import ColumnElement, Connection, Table, and_, case, null, select, tuple_

from shared.db import bulk
from shared.events.event import Event
from shared.events.tables import events
from shared.kinds import Kind
from shared.messages.tables import outbound_messages
from shared.timestamps import Timestamp


class Sent(Struct, tag_field="record", tag="sent", omit_defaults=True):
    """The record that registers a message as sent."""

    tenant_id: str
    message_id: str
    timestamp: Timestamp
    campaign: str | None = None
    arrived: int | None = None
    """In microseconds. Of two campaigns, the one that arrived later wins."""

    @property
    def key(self) -> "MessageKey":
        return MessageKey(self.tenant_id, self.message_id)


class Erased(Struct, tag_field="record", tag="erased"):
    """The record of a message's erasure, by which replaying a log erases it again."""

    tenant_id: str
    message_id: str
    timestamp: Timestamp


# Each column holds the time of the first GET of a kind. True means the first counted one.
TIMES = {
    "opened_at": (Kind.EMAIL_OPEN, False),
    "clicked_at": (Kind.EMAIL_CLICK, False),
    "human_opened_at": (Kind.EMAIL_OPEN, True),
    "human_clicked_at": (Kind.EMAIL_CLICK, True),
}
KEY = (outbound_messages.c.tenant_id, outbound_messages.c.message_id)


class MessageKey(NamedTuple):
    tenant_id: str
    message_id: str

    @property
    def hash(self) -> str:
        return hashlib.sha256(json.dumps(self).encode()).hexdigest()


def key_of(event: Event) -> MessageKey | None:
    if event.message_id is None or event.tenant_id is None:
        return None
    return MessageKey(event.tenant_id, event.message_id)


def belongs_to(table: Table, key: MessageKey) -> ColumnElement[bool]:
    return and_(table.c.tenant_id == key.tenant_id, table.c.message_id == key.message_id)


def among(db: Connection, table: Table, keys: Sequence[MessageKey]) -> ColumnElement[bool]:
    wanted = bulk.unpacked(db, [key._asdict() for key in keys], *KEY)
    return tuple_(table.c.tenant_id, table.c.message_id).in_(select(wanted))


def is_of(kind: Kind, only_counted: bool) -> ColumnElement[bool]:
    which = events.c.counted if only_counted else events.c.method.is_(None)
    return and_(events.c.kind == kind.value, which)


_message = outbound_messages.c
# The most that people did with a message. `prefetched` means that only a machine opened it.
OUTCOME = case(
    (_message.sent_at.is_(None), null()),
    (_message.human_clicked_at.is_not(None), "clicked"),
    (_message.human_opened_at.is_not(None), "opened"),
    (_message.opened_at.is_not(None), "prefetched"),
    else_="sent",
)
COUNTS_AS = {
    "total": ("sent", "prefetched", "opened", "clicked"),
    "prefetched": ("prefetched",),
    "opened": ("opened", "clicked"),
    "clicked": ("clicked",),
}
"""Each of `campaign_totals`' sums, with the outcomes that are in it."""
SLOT_SECONDS = (86400, 900)
"""Campaigns are totalled by UTC day and by quarter hour, on which any zone's days begin."""
