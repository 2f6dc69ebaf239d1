"""What identifies a message, its registration, and which of its events set its times."""

import hashlib
import json
from collections.abc import Iterable, Sequence
from enum import StrEnum
from typing import NamedTuple

from msgspec import Struct
from sqlalchemy import (
    ColumnElement,
    Connection,
    FromClause,
    Subquery,
    Table,
    and_,
    case,
    func,
    null,
    select,
    tuple_,
)

from shared.db import bulk
from shared.events.event import Event
from shared.events.tables import events
from shared.kinds import Kind
from shared.messages.tables import outbound_messages
from shared.timestamps import Timestamp


class Tracking(StrEnum):
    """What may be, or can be, recorded of a message."""

    BOTH = "both"
    OPENS = "opens"
    CLICKS = "clicks"
    NONE = "none"

    @classmethod
    def of(cls, *, opens: bool, clicks: bool) -> "Tracking":
        return (cls.BOTH if clicks else cls.OPENS) if opens else cls.CLICKS if clicks else cls.NONE

    @property
    def opens(self) -> bool:
        return self in (Tracking.BOTH, Tracking.OPENS)

    @property
    def clicks(self) -> bool:
        return self in (Tracking.BOTH, Tracking.CLICKS)

    def allows(self, kind: Kind) -> bool:
        return self.opens if kind is Kind.EMAIL_OPEN else self.clicks

    def __and__(self, other: "Tracking") -> "Tracking":
        return Tracking.of(opens=self.opens and other.opens, clicks=self.clicks and other.clicks)

    def __or__(self, other: "Tracking") -> "Tracking":
        return Tracking.of(opens=self.opens or other.opens, clicks=self.clicks or other.clicks)


class Sent(Struct, tag_field="record", tag="sent", omit_defaults=True):
    """The record that registers a message as sent."""

    tenant_id: str
    message_id: str
    timestamp: Timestamp
    campaign: str | None = None
    arrived: int | None = None
    """In microseconds. Of two campaigns, the one that arrived later wins."""
    signed_for: Tracking | None = None
    """The tracking that was put in the mail, if that is known."""
    recipients: Sequence[str] = ()
    """Their hashes."""
    address: str | None = None
    """Only with STORE_ADDRESSES, and never in a log."""
    only_recipients: bool = False
    """The sender switched tracking off, so it doesn't count as sent. Its recipients are kept,
    for a choice from its preferences link to reach them."""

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


def keys_of(batch: Iterable[Event]) -> list[MessageKey]:
    """The events' messages, each once."""
    return list(set(filter(None, map(key_of, batch))))


def belongs_to(table: Table, key: MessageKey) -> ColumnElement[bool]:
    return and_(table.c.tenant_id == key.tenant_id, table.c.message_id == key.message_id)


def among(db: Connection, table: Table, keys: Sequence[MessageKey]) -> ColumnElement[bool]:
    return tuple_(table.c.tenant_id, table.c.message_id).in_(select(unpacked_keys(db, keys)))


def unpacked_keys(db: Connection, keys: Iterable[tuple[str, str]]) -> Subquery:
    rows = [{"tenant_id": tenant_id, "message_id": message_id} for tenant_id, message_id in keys]
    return bulk.unpacked(db, rows, *KEY)


def same_message(one: FromClause, other: FromClause) -> ColumnElement[bool]:
    return and_(one.c.tenant_id == other.c.tenant_id, one.c.message_id == other.c.message_id)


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
"""The outcomes that each word covers."""
_ALL, _OPENED, _CLICKED = COUNTS_AS["total"], COUNTS_AS["opened"], COUNTS_AS["clicked"]
SUMS = {
    "total": (_ALL, tuple(Tracking)),
    "prefetched": (("prefetched",), (Tracking.BOTH, Tracking.OPENS)),
    "opened": (_OPENED, (Tracking.BOTH, Tracking.OPENS)),
    "clicked": (_CLICKED, (Tracking.BOTH,)),
    "untracked": (_ALL, (Tracking.NONE,)),
    "opens_only": (_ALL, (Tracking.OPENS,)),
    "opens_only_opened": (_OPENED, (Tracking.OPENS,)),
    "clicks_only": (_ALL, (Tracking.CLICKS,)),
    "clicks_only_clicked": (_CLICKED, (Tracking.CLICKS,)),
}
"""Each sum of `campaign_totals`, with the outcomes and the tracking of the messages in it."""
TRACKING = func.coalesce(_message.tracking, Tracking.BOTH.value)
SLOT_SECONDS = (86400, 900)
"""Campaigns are totalled by UTC day and by quarter hour, on which any zone's days begin."""
